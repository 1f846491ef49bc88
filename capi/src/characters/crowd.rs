//! A frame in steps, with IK between them.

use super::handle::{create, object};
use super::layers::{Lists, played, ql_layer};
use super::player::Motions;
use super::rig::ql_rig;
use crate::operand::{In, Out, array};
use crate::status::*;
use crate::types::*;
use core::ptr;
use quatlane::Mat3x4;
use quatlane::rig::Crowd;

pub struct ql_crowd {
    crowd: Crowd,
    lists: Lists,
    motions: Motions,
}

destroy!(ql_crowd_destroy: ql_crowd);

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_crowd_create(
    rig: *const ql_rig,
    count: usize,
    each: usize,
    out: *mut *mut ql_crowd,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe {
        create(out, ptr::null_mut(), || {
            let (rig, lists) = (object(rig)?, Lists::new(each, 32)?);
            // A character takes under 64 bytes for each node, and as much again for the operands of IK.
            isize::try_from(count.saturating_mul(rig.nodes() + 1).saturating_mul(64))
                .map_err(|_| QL_ERROR_OVERFLOW)?;
            Ok(ql_crowd { crowd: Crowd::new(rig, count, each), lists, motions: Motions::default() })
        })
    }
}

/// Defines calls that take a crowd and a rig first. Each body has those two, and the number of characters.
macro_rules! steps {
    (|$this:ident, $rig:ident, $count:ident| $($name:ident($($argument:ident: $kind:ty),*) $body:block)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(crowd: *mut ql_crowd, rig: *const ql_rig, $($argument: $kind),*) -> ql_status {
            // SAFETY: the header asks that each pointer is valid, if it is not null.
            status(|| unsafe {
                let ($this, $rig) = (crowd.as_mut().ok_or(QL_ERROR_NULL)?, object(rig)?);
                let $count = $this.crowd.len();
                $body
            })
        }
    )*};
}

steps! {
    |this, rig, count|

    ql_crowd_sample(layers: *const ql_layer) {
        played(this.crowd.sample(rig, this.lists.read(layers, count)?))
    }

    ql_crowd_world(node: u32, out: *mut ql_mat3x4, out_stride: usize) {
        played(this.crowd.world(rig, node as usize, Out::new(out, out_stride, count)?.strided()))
    }

    ql_crowd_reach(
        hip: u32, knee: u32, end: u32, target: *const ql_vec3, target_stride: usize,
        pole: *const ql_vec3, pole_stride: usize, weight: *const f32, weight_stride: usize
    ) {
        let (target, pole) = (In::new(target, target_stride, count)?, In::new(pole, pole_stride, count)?);
        let (limb, weight) = ([hip, knee, end].map(|node| node as usize), In::new(weight, weight_stride, count)?);
        played(this.crowd.reach(rig, limb, target.strided(), pole.strided(), weight.strided()))
    }

    ql_crowd_aim(
        node: u32, axis: *const ql_vec3, axis_stride: usize,
        target: *const ql_vec3, target_stride: usize, weight: *const f32, weight_stride: usize
    ) {
        let (axis, target) = (In::new(axis, axis_stride, count)?, In::new(target, target_stride, count)?);
        let weight = In::new(weight, weight_stride, count)?;
        played(this.crowd.aim(rig, node as usize, axis.strided(), target.strided(), weight.strided()))
    }

    ql_crowd_finish(skin: *mut ql_mat3x4) {
        played(this.crowd.finish(rig, &mut *array(skin.cast::<Mat3x4>(), count.saturating_mul(rig.joints()))?))
    }

    ql_crowd_finish_dual(skin: *mut ql_dual_quat) {
        this.motions.write(skin, count.saturating_mul(rig.joints()), |out| this.crowd.finish_dual(rig, out))
    }
}
