//! Root motion: taking it out of a clip, and moving a character by it.

use super::handle::{bad_data, create, object, ql_error};
use super::rig::{ql_animation, ql_rig};
use crate::operand::array;
use crate::status::*;
use crate::types::*;
use alloc::boxed::Box;
use core::ffi::c_int;
use quatlane::Transform;
use quatlane::rig::RootMotion;

pub type ql_root_motion = RootMotion;

pub const QL_X: c_int = 1;
pub const QL_Y: c_int = 2;
pub const QL_Z: c_int = 4;

#[repr(C)]
pub struct ql_travel {
    pub motion: *const ql_root_motion,
    pub from: f32,
    pub to: f32,
    pub weight: f32,
    pub looping: c_int,
}

destroy!(ql_root_motion_destroy: ql_root_motion);

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_root_motion_create(
    rig: *const ql_rig,
    animation: *const ql_animation,
    node: u32,
    travel: c_int,
    turn: *const ql_vec3,
    in_place: *mut *mut ql_animation,
    out: *mut *mut ql_root_motion,
    error: *mut ql_error,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe {
        create(out, error, || {
            if in_place.is_null() {
                return Err(QL_ERROR_NULL.into());
            }
            if travel & !(QL_X | QL_Y | QL_Z) != 0 {
                return Err(QL_ERROR_ARGUMENT.into());
            }
            let (travel, turn) = (
                [QL_X, QL_Y, QL_Z].map(|axis| travel & axis != 0),
                turn.as_ref().map(|axis| axis.value()),
            );
            let (clip, motion) = object(animation)?
                .split_root_motion(object(rig)?, node as usize, travel, turn)
                .map_err(bad_data)?;
            in_place.write(Box::into_raw(Box::new(clip)));
            Ok(motion)
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_root_motion_apply(
    travels: *const ql_travel,
    count: usize,
    place: *mut ql_pose,
) -> ql_status {
    // SAFETY: as above.
    status(|| unsafe {
        let (travels, place) = (&*array(travels, count)?, place.as_mut().ok_or(QL_ERROR_NULL)?);
        let step = Transform::weighted_blend(travels.iter().map(|travel| {
            let between =
                if travel.looping == 0 { RootMotion::between } else { RootMotion::between_looping };
            let motion = travel.motion.as_ref();
            (
                motion
                    .map_or(Transform::IDENTITY, |motion| between(motion, travel.from, travel.to)),
                travel.weight,
            )
        }));
        let moved = Transform::new(place.rotation.value(), place.translation.value(), 1.0) * step;
        *place = ql_pose {
            rotation: Floats::of(moved.rotation),
            translation: Floats::of(moved.translation),
        };
        Ok(())
    })
}
