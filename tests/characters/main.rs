//! Whole characters: layers, masks, crowds, IK and root motion.

mod crowds;
mod ik;
mod layers;
mod root_motion;

use quatlane::rig::{LocalTransform, Rig, RigNode};
use quatlane::{Mat4, Quat, Vec3};

fn bone(offset: Vec3) -> LocalTransform {
    LocalTransform::new(Quat::IDENTITY, offset, Vec3::ONE)
}

/// A rig in which each node is a joint, and the child of the one before.
fn chain(locals: &[LocalTransform]) -> Rig {
    let nodes = Vec::from_iter(
        locals.iter().enumerate().map(|(k, &own)| RigNode::new(k.checked_sub(1), own)),
    );
    Rig::new(&nodes, &Vec::from_iter(0..nodes.len()), &vec![Mat4::IDENTITY; nodes.len()]).unwrap()
}

#[track_caller]
fn assert_close(found: LocalTransform, expected: LocalTransform, tolerance: f32) {
    assert!(
        found.to_mat4().abs_diff_eq(expected.to_mat4(), tolerance),
        "found {found:?}, expected {expected:?}"
    );
}
