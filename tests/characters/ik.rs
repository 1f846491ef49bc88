//! IK, judged by where glam's `f64` matrices put the nodes afterwards.

use crate::*;
use glam::{DAffine3, DQuat, DVec3};
use quatlane::rig::Crowd;
use quatlane::{DTransform, Transform};
use quatlane_conformance::stream::Stream;

fn wide(v: Vec3) -> DVec3 {
    v.as_dvec3().to_array().into()
}

fn narrow(v: DVec3) -> Vec3 {
    v.as_vec3().to_array().into()
}

fn turn(q: Quat) -> DQuat {
    DQuat::from_array(q.as_dquat().to_array()).normalize()
}

/// The world matrix of each node of a chain.
fn worlds(locals: &[LocalTransform]) -> Vec<DAffine3> {
    let step = |world: &mut DAffine3, own: &LocalTransform| {
        *world *= DAffine3::from_scale_rotation_translation(
            wide(own.scale),
            turn(own.rotation),
            wide(own.translation),
        );
        Some(*world)
    };
    locals.iter().scan(DAffine3::IDENTITY, step).collect()
}

/// The chain after `pose` has run on a crowd of one.
fn posed(locals: &[LocalTransform], pose: impl FnOnce(&mut Crowd, &Rig)) -> Vec<LocalTransform> {
    let rig = chain(locals);
    let mut crowd = Crowd::new(&rig, 1, 1);
    pose(&mut crowd, &rig);
    let own = |node: usize| {
        LocalTransform::new(
            crowd.rotations(node).unwrap().get(0).unwrap(),
            locals[node].translation,
            locals[node].scale,
        )
    };
    (0..locals.len()).map(own).collect()
}

fn reached(
    locals: &[LocalTransform],
    limb: [usize; 3],
    target: Vec3,
    pole: Vec3,
    weight: f32,
) -> Vec<LocalTransform> {
    posed(locals, |crowd, rig| crowd.reach(rig, limb, target, pole, weight).unwrap())
}

fn vector(stream: &mut Stream, reach: f32) -> Vec3 {
    Vec3::from_array([(); 3].map(|()| stream.within(reach)))
}

/// Six nodes: a parent, a hip, one between, a knee, one between, and an end.
fn any_leg(stream: &mut Stream, scale: impl Fn(&mut Stream, usize) -> Vec3) -> Vec<LocalTransform> {
    let node = |k| {
        let rotation = Quat::from_scaled_axis(vector(stream, 2.0));
        LocalTransform::new(rotation, vector(stream, 1.0), scale(stream, k))
    };
    (0..6).map(node).collect()
}

const LIMB: [usize; 3] = [1, 3, 5];

#[test]
fn the_end_lands_and_the_knee_stays_a_hinge_under_any_scale() {
    let stream = &mut Stream::new(1, false);
    for round in 0..1500 {
        // The parent's scale is always uneven. In every third round, so are the others.
        let leg = any_leg(stream, |stream, node| {
            let sizes = if node == 0 || round % 3 == 0 {
                Vec3::ONE + vector(stream, 0.2)
            } else {
                Vec3::splat(stream.pick(&[0.5, 1.0, 2.0]))
            };
            sizes * stream.pick(&[Vec3::ONE, Vec3::new(-1.0, 1.0, 1.0)])
        });
        let before = worlds(&leg);
        // The hinge, in the space of the knee's parent.
        let [hip, knee, end] =
            LIMB.map(|node| before[2].inverse().transform_point3(before[node].translation));
        let hinge = (knee - hip).cross(end - knee).normalize();

        // A target that is known to be within reach: the end, after some turn of the hinge and of the hip.
        let mut moved = leg.clone();
        moved[3].rotation =
            Quat::from_axis_angle(narrow(hinge), stream.within(3.2)) * leg[3].rotation;
        moved[1].rotation = Quat::from_scaled_axis(vector(stream, 3.0));
        let (target, pole) = (narrow(worlds(&moved)[5].translation), vector(stream, 5.0));

        let solved = reached(&leg, LIMB, target, pole, 1.0);
        let [hip, knee, end] = LIMB.map(|node| worlds(&solved)[node].translation);
        let miss = end.distance(wide(target)) / (hip.distance(knee) + knee.distance(end));
        assert!(miss < 1e-5, "round {round} misses by {miss:e}");
        let bend = turn(solved[3].rotation) * turn(leg[3].rotation).inverse();
        assert!(bend.xyz().cross(hinge).length() < 1e-4, "round {round} twists the knee");

        // In the parent's space, the knee is in the half plane that the line to the target and the pole span. An
        // uneven scale within the limb can leave it in the other half.
        let [knee, line, pole] = [knee, wide(target), wide(pole)]
            .map(|point| before[0].inverse().transform_vector3(point - hip));
        let [knee, pole] = [knee, pole].map(|point| point.reject_from(line));
        assert!(
            knee.reject_from(pole).length() < 1e-4 && (knee.dot(pole) > -1e-4 || round % 3 == 0),
            "round {round} ignores the pole"
        );
    }
}

#[test]
fn hard_cases_end_as_near_as_they_can() {
    let (down, points) = (
        Vec3::NEG_Y,
        [
            Vec3::ZERO,
            Vec3::NEG_Y,
            Vec3::Y,
            Vec3::Y * -2.0,
            Vec3::Y * 9.0,
            Vec3::X,
            Vec3::X * 1e-20,
            Vec3::Z * 1e25,
        ],
    );
    let shins = [
        down,
        -down,
        down * 0.5,
        down * -3.0,
        Vec3::ZERO,
        Vec3::Z,
        down + Vec3::X * 9e-4,
        Vec3::X * 9e-4 - down,
        down + Vec3::X * 2e-3,
    ];
    for (thigh, shin) in
        [down, Vec3::ZERO].into_iter().flat_map(|thigh| shins.map(|shin| (thigh, shin)))
    {
        for (target, pole) in
            points.into_iter().flat_map(|target| points.map(|pole| (target, pole)))
        {
            let leg = [bone(Vec3::ZERO), bone(thigh), bone(shin)];
            let solved = reached(&leg, [0, 1, 2], target, pole, 1.0);
            let (a, b, distance) =
                (wide(thigh).length(), wide(shin).length(), wide(target).length());
            let (end, nearest) =
                (worlds(&solved)[2].translation, distance.clamp((a - b).abs(), a + b));
            let miss = if distance > 0.0 {
                end.distance(wide(target) / distance * nearest)
            } else {
                (end.length() - nearest).abs()
            };
            assert!(miss <= 1e-5 * (a + b), "{thigh} {shin} to {target}, pole {pole}: {miss:e}");

            let (hip, knee) = Transform::IDENTITY.reach(
                Transform::from_translation(thigh),
                shin,
                target,
                pole,
                1.0,
            );
            assert_eq!((hip, knee), (solved[0].rotation, solved[1].rotation));
        }
    }
    // A straight limb that lies along no axis, with the target and the pole in line with it.
    let (skew, target) = (Vec3::new(1.0, 2.0, 2.0), Vec3::new(1.5, 3.0, 3.0));
    let solved = reached(&[bone(Vec3::ZERO), bone(skew), bone(skew)], [0, 1, 2], target, skew, 1.0);
    assert!(worlds(&solved)[2].translation.distance(wide(target)) < 6e-5);

    let flattened =
        [LocalTransform::new(Quat::IDENTITY, down, Vec3::X), bone(down), bone(down), bone(down)];
    assert_eq!(reached(&flattened, [1, 2, 3], Vec3::X, Vec3::Z, 1.0), flattened);
    assert!(
        reached(&flattened, [0, 1, 2], Vec3::X, Vec3::Z, 1.0)
            .iter()
            .all(|own| own.rotation.is_normalized())
    );
}

#[test]
fn a_slowly_moving_target_makes_no_jump() {
    for (shin, weight) in [Vec3::NEG_Y, Vec3::new(0.0, -0.6, -0.5), Vec3::Y * 0.9]
        .into_iter()
        .flat_map(|shin| [(shin, 1.0), (shin, 0.5)])
    {
        let (hip, knee) =
            (DTransform::IDENTITY, DTransform::from_translation(quatlane::DVec3::NEG_Y));
        // It spirals in and out of reach. At full weight it goes right round, past the opposite of the limb.
        let at = |step: u32| {
            let (angle, radius) = (
                (f64::from(step) * 5e-4).sin() * if weight < 1.0 { 1.0 } else { 4.0 },
                1.4 + 1.2 * (f64::from(step) * 2e-3).sin(),
            );
            let target = quatlane::DVec3::new(angle.sin(), -angle.cos(), 0.0) * radius;
            hip.reach(knee, shin.as_dvec3(), target, quatlane::DVec3::Z * 5.0, weight)
        };
        for step in 0..13_000 {
            let ((a, b), (c, d)) = (at(step), at(step + 1));
            // The knee is fastest as the limb straightens, where its angle goes as a square root.
            assert!(
                a.angle_between(c) < 0.07 && b.angle_between(d) < 0.13,
                "{shin} at step {step}"
            );
        }
    }
}

#[test]
fn double_precision_lands_to_its_own_rounding() {
    let stream = &mut Stream::new(2, false);
    for _ in 0..500 {
        let [mut hip, mut knee, other] = [(); 3].map(|()| {
            DTransform::new(quatlane::DQuat::from_scaled_axis(stream.draw()), stream.draw(), -1.5)
        });
        let end = stream.draw();
        let target = (DTransform { rotation: other.rotation, ..hip }
            * DTransform { rotation: other.rotation, ..knee })
        .transform_point3(end);
        (hip.rotation, knee.rotation) = hip.reach(knee, end, target, stream.draw(), 1.0);
        assert!(
            (hip * knee).transform_point3(end).distance(target)
                < 1e-13 * (knee.translation.length() + end.length())
        );
    }
}

#[test]
fn aim_points_the_axis_by_the_least_turn() {
    let stream = &mut Stream::new(3, false);
    for round in 0..400 {
        let nodes = &any_leg(stream, |stream, _| {
            (Vec3::ONE + vector(stream, 0.4)) * stream.pick(&[1.0, -1.0])
        })[..3];
        let (axis, before) = (vector(stream, 2.0), worlds(nodes)[2]);
        let behind = before.transform_point3(-wide(axis));
        let target = if round % 8 == 0 { narrow(behind) } else { vector(stream, 9.0) };
        let aimed =
            |weight| posed(nodes, |crowd, rig| crowd.aim(rig, 2, axis, target, weight).unwrap());
        let (pointing, wanted) = (
            worlds(&aimed(1.0))[2].transform_vector3(wide(axis)),
            wide(target) - before.translation,
        );
        assert!(pointing.normalize().distance(wanted.normalize()) < 1e-5, "round {round}");

        let in_parent = |v| worlds(nodes)[1].inverse().transform_vector3(v);
        let least =
            in_parent(before.transform_vector3(wide(axis))).angle_between(in_parent(wanted));
        for (weight, share) in [(7.0, 1.0), (0.5, 0.5)] {
            let turned = turn(aimed(weight)[2].rotation).angle_between(turn(nodes[2].rotation));
            assert!((turned - least * share).abs() < 1e-3, "round {round}");
        }
    }
    let node = Transform::new(Quat::from_rotation_x(1.0), Vec3::Y, 1.0);
    assert_eq!(
        [node.aim(Vec3::Z, Vec3::Y, 1.0), node.aim(Vec3::ZERO, Vec3::X, 1.0)],
        [node.rotation; 2]
    );
}

#[test]
fn a_weight_of_zero_changes_no_bit() {
    let leg = any_leg(&mut Stream::new(4, false), |_, _| Vec3::ONE);
    let (unchanged, nan) = (posed(&leg, |_, _| ()), Vec3::splat(f32::NAN));
    for (target, weight) in [(Vec3::X, 0.0), (nan, 0.0), (Vec3::X, -1.0)] {
        assert_eq!(reached(&leg, LIMB, target, Vec3::Z, weight), unchanged);
        assert_eq!(
            posed(&leg, |crowd, rig| crowd.aim(rig, 3, Vec3::Z, target, weight).unwrap()),
            unchanged
        );
    }
    assert!(reached(&leg, LIMB, nan, Vec3::Z, 1.0)[1].rotation.is_nan());
}
