//! What building a rig or a clip refuses, drops and allocates, and what a player refuses.

use crate::rig_frames::{local, lone_node, sample};
use crate::*;
use quatlane::Interpolation::{CubicSpline, Slerp, Squad, Step};
use quatlane::rig::{Animation, Channel, LocalTransform, PlayError, Player, Rig, RigNode};
use quatlane::{Mat3x4, Mat4};
use quatlane_conformance::authored::{Authored, Keyed, Shape, Values};
use quatlane_conformance::stream::Stream;

fn node(parent: usize) -> RigNode {
    RigNode::new(Some(parent), LocalTransform::IDENTITY)
}

#[test]
fn a_bad_rig_is_named() {
    let (root, good) = (RigNode::new(None, LocalTransform::IDENTITY), Mat4::IDENTITY);
    let (projective, nan) = (
        Mat4 { z_axis: [0.0, 0.0, 1.0, -1.0], ..good },
        Mat4::from_translation(Vec3::splat(f32::NAN)),
    );
    let unturned = RigNode::new(None, LocalTransform::new(Quat::ZERO, Vec3::ZERO, Vec3::ONE));
    type Case<'a> = (&'a [RigNode], &'a [usize], &'a [Mat4], &'a str);
    let cases: [Case<'_>; 8] = [
        (&[root, node(7)], &[], &[], "node 1 has parent 7, and there is no such node"),
        (
            &[node(3), node(2), node(3), node(1)],
            &[0],
            &[good],
            "node 1 is its own ancestor, in a cycle of length 3",
        ),
        (&[root, node(1)], &[0], &[good], "node 1 is its own ancestor, in a cycle of length 1"),
        (
            &[root, unturned],
            &[],
            &[],
            "node 1 has a transform that is not finite, or a zero rotation",
        ),
        (&[RigNode::fixed(None, nan)], &[], &[], "node 0: the matrix is not finite"),
        (&[root], &[0, 4], &[good; 2], "joint 1 is node 4, and there is no such node"),
        (&[root], &[0], &[], "1 joints need as many inverse bind matrices, found 0"),
        (
            &[root],
            &[0, 0],
            &[good, projective],
            "the inverse bind of joint 1: the matrix is projective",
        ),
    ];
    for (nodes, joints, binds, message) in cases {
        let error = Rig::new(nodes, joints, binds).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn a_bad_channel_is_named_with_its_key() {
    let rig = Rig::new(&[RigNode::fixed(None, Mat4::IDENTITY), node(0)], &[], &[]).unwrap();
    let (ones, nan, zero) = (
        [Vec3::ONE; 2],
        [Vec3::ONE, Vec3::splat(f32::NAN)],
        [Quat::IDENTITY, Quat::ZERO, Quat::ZERO],
    );
    let good = Channel::scale(1, &[0.0, 1.0], &ones, Slerp);
    for (bad, message) in [
        (Channel::scale(2, &[0.0, 1.0], &ones, Slerp), "scale of node 2: the rig has no such node"),
        (Channel::scale(0, &[0.0, 1.0], &ones, Slerp), "scale of node 0: the node has a matrix"),
        (good, "scale of node 1: channel 0 animates that already"),
        (Channel::translation(1, &[0.0, 1.0], &ones, Squad), "does not play squad"),
        (Channel::translation(1, &[], &[], Step), "translation of node 1: there are no key times"),
        (Channel::translation(1, &[1.0, 0.0], &ones, Step), "key time 1 is earlier"),
        (Channel::translation(1, &[0.0, 3e38], &ones, Step), "key time 1 is not finite"),
        (Channel::translation(1, &[0.0, 1.0], &ones, CubicSpline), "need 6 keys, found 2"),
        (Channel::translation(1, &[0.0, 1.0], &nan, Slerp), "key 1 is not finite"),
        (Channel::rotation(1, &[0.0], &zero, CubicSpline), "rotation of node 1: key 1 is zero"),
    ] {
        let error = Animation::new(&rig, &[good, bad]).unwrap_err().to_string();
        assert!(error.starts_with("channel 1, the ") && error.contains(message), "{error}");
    }
    for tolerance in [-1.0, f32::NAN, f32::INFINITY] {
        assert!(
            Animation::with_tolerance(&rig, &[], tolerance)
                .unwrap_err()
                .to_string()
                .contains("tolerance")
        );
    }
}

#[test]
fn a_refused_frame_writes_nothing() {
    let shifted = RigNode::new(None, LocalTransform::new(Quat::IDENTITY, Vec3::X, Vec3::ONE));
    let (rig, other) =
        (Rig::new(&[shifted, node(0)], &[1], &[Mat4::IDENTITY]).unwrap(), lone_node());
    let [own, foreign] = [&rig, &other].map(|rig| Animation::new(rig, &[]).unwrap());
    let (mut player, one) = (Player::new(&rig, 1), [own.at(0.0)]);
    let (mut skin, mut world, mut poses) =
        ([Mat3x4::IDENTITY; 2], [Mat3x4::IDENTITY; 4], [LocalTransform::IDENTITY; 4]);
    let errors = [
        player.play(&rig, &[one], &mut skin),
        player.play_with_world(&rig, &[one; 2], &mut skin, &mut world[..3]),
        player.sample(&rig, &[one], &mut poses),
        player.finish(&rig, &poses[..3], &mut skin),
        player.play(&rig, &[one, [foreign.at(0.0)]], &mut skin),
        player.play(&rig, &[&one[..], &[one[0]; 2]], &mut skin),
        Player::new(&other, 1).play(&rig, &[one; 2], &mut skin),
    ];
    assert!(
        matches!(
            errors.map(Result::unwrap_err),
            [
                PlayError::Skin(_),
                PlayError::World(_),
                PlayError::Pose(_),
                PlayError::Pose(_),
                PlayError::OtherRig { character: 1 },
                PlayError::TooManyPlaybacks { character: 1 },
                PlayError::RigTooLarge,
            ]
        ),
        "{errors:?}"
    );
    assert_eq!(
        (skin, world, poses),
        ([Mat3x4::IDENTITY; 2], [Mat3x4::IDENTITY; 4], [LocalTransform::IDENTITY; 4])
    );
}

#[test]
fn a_clip_takes_at_most_twice_its_source() {
    for seed in 0..300 {
        let stream = &mut Stream::new(seed, false);
        let authored = Authored::new(Shape::draw(stream, 1 + seed as usize % 20), stream);
        let rig = authored.rig().unwrap();
        let bytes = |channel: &Keyed| match &channel.values {
            Values::Rotation(keys) => size_of_val(&keys[..]) + 4 * channel.times.len(),
            Values::Translation(keys) | Values::Scale(keys) => {
                size_of_val(&keys[..]) + 4 * channel.times.len()
            }
        };
        // Each channel alone too, where there is nothing to share.
        for channels in authored.clips[0].chunks(1).chain([&authored.clips[1][..]]) {
            let clip = Animation::with_tolerance(
                &rig,
                &Vec::from_iter(channels.iter().map(Keyed::channel)),
                0.0,
            )
            .unwrap();
            let source: usize = channels.iter().map(bytes).sum();
            assert!(clip.heap_size() <= 2 * source, "{} bytes from {source}", clip.heap_size());
        }
    }
}

#[test]
fn only_what_is_within_the_tolerance_is_dropped() {
    let (rig, mut dropped) = (lone_node(), 0);
    for seed in 0..600 {
        let stream = &mut Stream::new(seed, false);
        let (tolerance, interpolation) =
            (stream.pick(&[1e-4, 1e-2]), stream.pick(&[Step, Slerp, CubicSpline]));
        let (reach, turn) = (
            tolerance * stream.pick(&[0.1, 0.3, 0.6, 2.0]),
            stream.pick(&[Quat::IDENTITY, Quat::from_rotation_x(1.0)]),
        );
        let is_spline = interpolation == CubicSpline;
        let entries = (0..if is_spline { 9 } else { 3 }).map(|k| {
            let [x, y, z] = [(); 3].map(|()| stream.within::<f32>(reach));
            // A spline's keys agree, and it is its tangents that move it.
            if !is_spline {
                (1.0, Vec3::new(x, y, z))
            } else if k % 3 == 1 {
                (1.0, Vec3::ZERO)
            } else {
                (0.0, Vec3::new(x, y, z))
            }
        });
        let values = match seed % 2 {
            0 => Values::Rotation(
                entries.map(|(w, v)| turn * Quat::from_xyzw(v.x, v.y, v.z, w)).collect(),
            ),
            _ => Values::Scale(entries.map(|(w, v)| turn * Vec3::ONE * w + v).collect()),
        };
        let channel = Keyed { node: 0, times: vec![0.0, 4.0, 10.0], values, interpolation };
        let clip = Animation::with_tolerance(&rig, &[channel.channel()], tolerance).unwrap();
        dropped += usize::from(local(&rig, &[clip.at(1.0)]) == local(&rig, &[clip.at(5.0)]));
        for time in (0..=20).map(|step| step as f32 / 2.0) {
            let ((part, exact), found) =
                (sample(&channel, time.into()), local(&rig, &[clip.at(time)]));
            let found = if part == 0 {
                found.rotation
            } else {
                Quat::from_xyzw(found.scale.x, found.scale.y, found.scale.z, 0.0)
            };
            let error = exact.distance(found.as_dquat().to_array().into());
            assert!(error <= f64::from(tolerance + 4.0 * EPS), "{error} at {time} of {channel:?}");
        }
    }
    assert!((150..450).contains(&dropped), "{dropped}");
}

#[test]
fn a_rig_in_small_units_keeps_its_motion_and_quantised_keys_are_normalised() {
    let (rig, tiny, long) =
        (lone_node(), [Vec3::X * 1e-6, Vec3::X * 3e-6], [Quat::from_xyzw(0.0, 0.0, 3.0, 4.0)]);
    let channels = [
        Channel::translation(0, &[0.0, 1.0], &tiny, Slerp),
        Channel::rotation(0, &[0.0], &long, Slerp),
    ];
    let found = local(&rig, &[Animation::new(&rig, &channels).unwrap().at(0.5)]);
    assert_near(found.translation, Vec3::X * 2e-6, 1e-12);
    assert_same(found.rotation, quat(0.0, 0.0, 0.6, 0.8), EPS);
}

/// `first`, and then enough still nodes that a clip bakes their matrices. The joints are the first two.
fn mostly_still(first: [RigNode; 2]) -> Rig {
    let nodes = [&first[..], &[RigNode::new(None, LocalTransform::IDENTITY); 38]].concat();
    Rig::new(&nodes, &[0, 1], &[Mat4::IDENTITY; 2]).unwrap()
}

#[test]
fn a_clip_plays_on_a_rig_with_its_rest_pose_unless_it_changes_a_fixed_node() {
    let sheared = Mat4 { y_axis: [0.5, 1.0, 0.0, 0.0], ..Mat4::from_translation(Vec3::Y) };
    let (scale, rotation, translation) = sheared.to_scale_rotation_translation();
    let bone = LocalTransform::new(rotation, translation, scale);
    let (free, fixed) =
        (|parent| RigNode::new(parent, bone), |parent| RigNode::fixed(parent, sheared));
    let times: Vec<f32> = (0..400_u16).map(f32::from).collect();
    let keys: Vec<Quat> = times.iter().map(|&time| Quat::from_rotation_z(time)).collect();
    let moving = [Channel::rotation(1, &times, &keys, Slerp)];
    let constant = [Channel::rotation(1, &times[1..2], &keys[1..2], Slerp)];

    let able =
        [[free(None), free(Some(0))], [free(Some(1)), free(None)], [fixed(None), free(Some(0))]]
            .map(mostly_still);
    let unable = mostly_still([free(None), fixed(Some(0))]);
    let play = |rig: &Rig, clip: &Animation, playbacks: usize, count: usize| {
        let both = [clip.at(0.5), clip.at(2.0)];
        let mut skin = vec![Mat3x4::IDENTITY; 2 * count];
        Player::new(rig, 2).play(rig, &vec![&both[..playbacks]; count], &mut skin).map(|()| skin)
    };
    for (source, channels) in able.iter().flat_map(|rig| [(rig, moving), (rig, constant)]) {
        let clip = Animation::new(source, &channels).unwrap();
        for (playbacks, count) in [(1, 1), (2, 1), (1, 17)] {
            for rig in &able {
                let own = Animation::new(rig, &channels).unwrap();
                let expected = play(rig, &own, playbacks, count).unwrap();
                assert_eq!(play(rig, &clip, playbacks, count), Ok(expected));
            }
            let refusal = play(&unable, &clip, playbacks, count);
            assert_eq!(refusal, Err(PlayError::OtherRig { character: 0 }));
        }
    }
}
