//! Root motion, against paths that are known in closed form, and against the clip that it came from.

use crate::*;
use quatlane::rig::{Animation, AnimationError, Channel, Player};
use quatlane::{Interpolation, Mat3x4, Transform};
use std::f32::consts::TAU;

const GROUND: [bool; 3] = [true, false, true];

/// A clip of two seconds in which node `node` walks a quarter of a circle of radius three, bobbing and leaning.
fn quarter_circle(rig: &Rig, node: usize, into_parent: LocalTransform) -> Animation {
    let times = Vec::from_iter((0..=16_u8).map(|key| f32::from(key) / 8.0));
    let at = |&time: &f32| {
        let (heading, bob) = (Quat::from_rotation_y(time * TAU / 8.0), (time * TAU).sin() * 0.1);
        let place = Vec3::new(3.0, 1.0 + bob, 0.0) - heading * Vec3::X * 3.0;
        let own = into_parent
            * LocalTransform::new(heading * Quat::from_rotation_x(bob), place, Vec3::ONE);
        (own.rotation, own.translation)
    };
    let (turns, places): (Vec<Quat>, Vec<Vec3>) = times.iter().map(at).unzip();
    let channels = [
        Channel::rotation(node, &times, &turns, Interpolation::Slerp),
        Channel::translation(node, &times, &places, Interpolation::Slerp),
    ];
    Animation::new(rig, &channels).unwrap()
}

#[track_caller]
fn assert_same(found: Transform, expected: Transform, tolerance: f32) {
    assert_close(found.into(), expected.into(), tolerance);
}

#[test]
fn a_walk_in_a_circle_closes_forwards_and_backwards() {
    // The parent is as an exporter leaves it: in centimetres, with Z up.
    let parent = LocalTransform::new(Quat::from_rotation_x(-TAU / 4.0), Vec3::X, Vec3::splat(0.01));
    let rig = chain(&[parent, bone(Vec3::ZERO)]);
    let (_, motion) = quarter_circle(&rig, 1, parent.inverse())
        .split_root_motion(&rig, 1, GROUND, Some(Vec3::Y))
        .unwrap();
    let along = |seconds: f32| {
        let heading = Quat::from_rotation_y(seconds * TAU / 8.0);
        Transform::new(heading, Vec3::X * 3.0 - heading * Vec3::X * 3.0, 1.0)
    };
    for (from, to) in [
        (0.0, 0.5),
        (1.75, 2.25),
        (0.5, 7.0),
        (3.0, -4.5),
        (-1.0, -0.25),
        (2.0, 2.0),
        (0.25, 80.25),
    ] {
        assert_same(motion.between_looping(from, to), along(to - from), 1e-4);
    }
    for step in [1.0 / 60.0, -0.37] {
        let times = Vec::from_iter(
            (0..)
                .map(|frame| frame as f32 * step)
                .take_while(|time| time.abs() < 8.0)
                .chain([8.0_f32.copysign(step)]),
        );
        let place: Transform =
            times.windows(2).map(|pair| motion.between_looping(pair[0], pair[1])).product();
        assert_same(place, Transform::IDENTITY, 1e-4);
    }
    assert_same(motion.between(-5.0, 9.0), along(2.0), 1e-5);
    assert_same(motion.between(1.5, 0.5), along(-1.0), 1e-5);
    assert!(
        motion.between_looping(0.0, f32::MAX).is_finite()
            && !motion.between_looping(0.0, f32::INFINITY).is_finite()
    );
    assert!(!motion.between(f32::NAN, 0.0).is_finite() && motion.duration() == 2.0);
}

fn world(rig: &Rig, clip: &Animation, time: f32) -> Mat4 {
    let mut skin = vec![Mat3x4::IDENTITY; rig.joints()];
    Player::new(rig, 1).play(rig, &[[clip.at(time)]], &mut skin).unwrap();
    skin[rig.joints() - 1].to_mat4()
}

#[test]
fn the_motion_and_what_is_left_make_the_clip_again() {
    use Interpolation::{CubicSpline, Nlerp, Slerp, Step};
    let turns = [0.0, 0.4, 1.1, 0.3, 0.9, 1.6, 2.0, 2.2, 2.5]
        .map(|k: f32| Quat::from_rotation_y(k) * Quat::from_rotation_z((3.0 * k).sin() * 0.3));
    let places =
        [0.0, 0.4, 1.1, 0.3, 0.9, 1.6, 2.0, 2.2, 2.5].map(|k: f32| Vec3::new(k.cos(), 0.2 * k, k));
    for (interpolation, mirror) in
        [Slerp, Nlerp, Step, CubicSpline].into_iter().flat_map(|own| [(own, 1.0), (own, -1.0)])
    {
        let parent = LocalTransform::new(
            Quat::from_rotation_z(0.3),
            Vec3::Z,
            Vec3::new(mirror, 1.0, 1.0) * 0.5,
        );
        let rig = chain(&[parent, bone(Vec3::Y), bone(Vec3::X)]);
        let keys = if interpolation == CubicSpline { 9 } else { 3 };
        let channels = [
            Channel::rotation(1, &[0.0, 0.4, 1.0], &turns[..keys], interpolation),
            Channel::translation(1, &[0.1, 0.7, 0.7], &places[..keys], interpolation),
            Channel::rotation(2, &[0.0, 0.5, 1.5], &turns[..keys], interpolation),
        ];
        let clip = Animation::new(&rig, &channels).unwrap();
        for (travel, turn) in [
            (GROUND, Some(Vec3::Y * 2.0)),
            ([false, false, true], None),
            ([false; 3], Some(Vec3::Y)),
            ([true; 3], None),
        ] {
            let (left, motion) = clip.split_root_motion(&rig, 1, travel, turn).unwrap();
            assert_eq!(left.duration(), 1.5);
            let place = |time| {
                parent.transform_point3(left.at(time).sample_node(&rig, 1).unwrap().translation)
            };
            for time in
                (-5..160).map(|step| step as f32 / 100.0).chain([0.4, 0.7, 0.7_f32.next_down()])
            {
                let again = motion.between(0.0, time).to_mat4() * world(&rig, &left, time);
                assert!(
                    again.abs_diff_eq(world(&rig, &clip, time), 5e-4),
                    "{interpolation:?}, {travel:?} at {time}"
                );
                let moved = (place(time) - place(0.0)) * Vec3::from_array(travel.map(f32::from));
                assert!(moved.length() < 1e-5, "{interpolation:?}, {travel:?} at {time}");
            }
        }
    }
}

#[test]
fn a_node_that_cannot_carry_the_motion_is_refused() {
    let stretched = LocalTransform::new(Quat::IDENTITY, Vec3::ZERO, Vec3::new(1.0, 1.0, 2.0));
    let rig = chain(&[stretched, bone(Vec3::Y), bone(Vec3::Y)]);
    let clip = quarter_circle(&rig, 1, LocalTransform::IDENTITY);
    let split = |node, turn| clip.split_root_motion(&rig, node, GROUND, turn).err();
    assert_eq!(split(1, None), None);
    assert_eq!(split(1, Some(Vec3::Y)), Some(AnimationError::Root { node: 1 }));
    assert_eq!(split(2, None), Some(AnimationError::Root { node: 2 }));
    assert_eq!(split(3, None), Some(AnimationError::Root { node: 3 }));
    assert_eq!(split(0, Some(Vec3::ZERO)), Some(AnimationError::TurnAxis));

    let (_, none) = Animation::new(&rig, &[])
        .unwrap()
        .split_root_motion(&rig, 0, GROUND, Some(Vec3::Y))
        .unwrap();
    assert_eq!(none.between_looping(-3.0, 8.0), Transform::IDENTITY);
}
