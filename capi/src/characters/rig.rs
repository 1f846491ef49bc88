//! Rigs, and their clips and masks.

use super::handle::{Refusal, bad_data, create, object, ql_error};
use crate::operand::array;
use crate::status::*;
use crate::types::*;
use alloc::{vec, vec::Vec};
use core::ffi::c_int;
use quatlane::rig::{Animation, Channel, LocalTransform, Mask, Rig, RigNode};
use quatlane::{Interpolation, Mat4, Quat, Vec3};

pub type ql_rig = Rig;
pub type ql_animation = Animation;
pub type ql_mask = Mask;

pub const QL_ROTATION: c_int = 0;
pub const QL_TRANSLATION: c_int = 1;
pub const QL_SCALE: c_int = 2;
pub const QL_STEP: c_int = 0;
pub const QL_LINEAR: c_int = 1;
pub const QL_CUBIC_SPLINE: c_int = 2;

#[repr(C)]
pub struct ql_node {
    pub parent: i32,
    pub rotation: ql_quat,
    pub translation: ql_vec3,
    pub scale: ql_vec3,
    pub matrix: *const ql_mat4,
}

#[repr(C)]
pub struct ql_channel {
    pub node: u32,
    pub property: c_int,
    pub interpolation: c_int,
    pub times: *const f32,
    pub keys: *const f32,
    pub time_count: usize,
}

destroy!(ql_rig_destroy: ql_rig);
destroy!(ql_animation_destroy: ql_animation);
destroy!(ql_mask_destroy: ql_mask);

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_rig_create(
    nodes: *const ql_node,
    node_count: usize,
    joints: *const u32,
    inverse_binds: *const ql_mat4,
    joint_count: usize,
    out: *mut *mut ql_rig,
    error: *mut ql_error,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe {
        create(out, error, || {
            let node = |node: &ql_node| {
                let parent = (node.parent != -1).then_some(node.parent as usize);
                let rest = LocalTransform::new(
                    node.rotation.value(),
                    node.translation.value(),
                    node.scale.value(),
                );
                node.matrix.as_ref().map_or_else(
                    || RigNode::new(parent, rest),
                    |m| RigNode::fixed(parent, m.value()),
                )
            };
            let (nodes, joints) = (&*array(nodes, node_count)?, &*array(joints, joint_count)?);
            let inverse_binds = &*array(inverse_binds.cast::<Mat4>(), joint_count)?;
            let joints: Vec<usize> = joints.iter().map(|&joint| joint as usize).collect();
            Rig::new(&nodes.iter().map(node).collect::<Vec<_>>(), &joints, inverse_binds)
                .map_err(bad_data)
        })
    }
}

/// A channel's interpolation and its number of keys.
fn keys(channel: &ql_channel) -> Outcome<(Interpolation, usize)> {
    match channel.interpolation {
        QL_STEP => Ok((Interpolation::Step, channel.time_count)),
        QL_LINEAR => Ok((Interpolation::Slerp, channel.time_count)),
        QL_CUBIC_SPLINE => Ok((Interpolation::CubicSpline, channel.time_count.saturating_mul(3))),
        _ => Err(QL_ERROR_ARGUMENT),
    }
}

/// # Safety
/// Each channel's pointers must be valid, if they are not null.
unsafe fn build(rig: &Rig, channels: &[ql_channel]) -> Result<Animation, Refusal> {
    // Rotations are copied, since a `Quat` is aligned to 16.
    let (mut rotations, mut built) = (vec![Vec::<Quat>::new(); channels.len()], Vec::new());
    for (channel, rotations) in channels.iter().zip(&mut rotations) {
        let (node, (interpolation, count)) = (channel.node as usize, keys(channel)?);
        // SAFETY: the caller's contract.
        built.push(unsafe {
            let times = &*array(channel.times, channel.time_count)?;
            let vectors = || array(channel.keys.cast::<Vec3>(), count).map(|all| &*all);
            match channel.property {
                QL_TRANSLATION => Channel::translation(node, times, vectors()?, interpolation),
                QL_SCALE => Channel::scale(node, times, vectors()?, interpolation),
                QL_ROTATION => {
                    rotations.extend(
                        (*array(channel.keys.cast::<ql_quat>(), count)?).iter().map(|q| q.value()),
                    );
                    Channel::rotation(node, times, rotations, interpolation)
                }
                _ => return Err(QL_ERROR_ARGUMENT.into()),
            }
        });
    }
    Animation::new(rig, &built).map_err(bad_data)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_animation_create(
    rig: *const ql_rig,
    channels: *const ql_channel,
    count: usize,
    out: *mut *mut ql_animation,
    error: *mut ql_error,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe { create(out, error, || build(object(rig)?, &*array(channels, count)?)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_animation_duration(animation: *const ql_animation) -> f32 {
    // SAFETY: as above.
    unsafe { animation.as_ref() }.map_or(0.0, Animation::duration)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_mask_create(
    rig: *const ql_rig,
    weights: *const f32,
    count: usize,
    out: *mut *mut ql_mask,
    error: *mut ql_error,
) -> ql_status {
    // SAFETY: as above.
    unsafe {
        create(out, error, || Mask::new(object(rig)?, &*array(weights, count)?).map_err(bad_data))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_mask_create_below(
    rig: *const ql_rig,
    node: u32,
    out: *mut *mut ql_mask,
    error: *mut ql_error,
) -> ql_status {
    // SAFETY: as above.
    unsafe { create(out, error, || Mask::below(object(rig)?, node as usize).map_err(bad_data)) }
}
