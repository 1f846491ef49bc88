//! Vertex skinning.

use super::handle::{bad_data, create, ql_error};
use crate::operand::{In, Out, array, check};
use crate::status::*;
use crate::types::*;
use alloc::vec::Vec;
use core::ffi::{c_int, c_void};
use quatlane::mesh::Skin;
use quatlane::{DualQuat, Mat3x4};

pub type ql_skin = Skin;

pub const QL_U8: c_int = 0;
pub const QL_U16: c_int = 1;
pub const QL_F32: c_int = 2;

#[repr(C)]
pub struct ql_vertices {
    pub positions: *mut ql_vec3,
    pub normals: *mut ql_vec3,
    pub tangents: *mut f32,
    pub position_stride: usize,
    pub normal_stride: usize,
    pub tangent_stride: usize,
}

destroy!(ql_skin_destroy: ql_skin);

/// Checks `count` rows of `len` numbers of one of the header's types, and gives a way to read a row,
/// followed by zeros.
///
/// # Safety
/// Unless they are refused, the rows must be readable, and no other may be asked for.
unsafe fn rows(
    kind: c_int,
    first: *const c_void,
    len: usize,
    stride: usize,
    count: usize,
) -> Outcome<impl Fn(usize) -> [f32; 8]> {
    if ![QL_U8, QL_U16, QL_F32].contains(&kind) || !(1..=8).contains(&len) {
        return Err(QL_ERROR_ARGUMENT);
    }
    check(first, len << kind, stride, count)?;
    Ok(move |row: usize| {
        let row = first.wrapping_byte_add(row * stride);
        // SAFETY: the caller's contract.
        core::array::from_fn(|k| unsafe {
            match kind {
                _ if k >= len => 0.0,
                QL_U8 => row.cast::<u8>().add(k).read().into(),
                QL_U16 => row.cast::<u16>().add(k).read_unaligned().into(),
                _ => row.cast::<f32>().add(k).read_unaligned(),
            }
        })
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_skin_create(
    influences: usize,
    joint_type: c_int,
    joints: *const c_void,
    joint_stride: usize,
    weight_type: c_int,
    weights: *const c_void,
    weight_stride: usize,
    count: usize,
    joint_count: usize,
    out: *mut *mut ql_skin,
    error: *mut ql_error,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe {
        create(out, error, || {
            if joint_type == QL_F32 {
                return Err(QL_ERROR_ARGUMENT.into());
            }
            let joints = rows(joint_type, joints, influences, joint_stride, count)?;
            let weights = rows(weight_type, weights, influences, weight_stride, count)?;
            // With strides of zero, nothing else bounds the count.
            isize::try_from(count.saturating_mul(64)).map_err(|_| QL_ERROR_OVERFLOW)?;
            let vertex = |index: usize| (joints(index).map(|joint| joint as u16), weights(index));
            Skin::new((0..count).map(vertex), joint_count).map_err(bad_data)
        })
    }
}

/// Both sides of an attribute, or none if it is not to be written.
///
/// # Safety
/// That of the two operands.
unsafe fn sides<C: Floats>(
    from: (*mut C, usize),
    to: (*mut C, usize),
    count: usize,
) -> Outcome<Option<(In<C>, Out<C>)>> {
    if to.0.is_null() {
        return Ok(None);
    }
    // SAFETY: the caller's contract.
    unsafe { Ok(Some((In::new(from.0, from.1, count)?, Out::new(to.0, to.1, count)?))) }
}

macro_rules! either_way {
    ($($name:ident($joint:ty) = $apply:ident, |$given:ident, $spare:ident| $palette:expr;)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(skin: *const ql_skin, joints: *const $joint, from: *const ql_vertices, to: *const ql_vertices) -> ql_status {
            // SAFETY: the header asks that each pointer is valid, if it is not null.
            status(|| unsafe {
                let ((skin, from), to) = skin.as_ref().zip(from.as_ref()).zip(to.as_ref()).ok_or(QL_ERROR_NULL)?;
                let ($given, $spare, count) = (&*array(joints, skin.joints())?, &mut Vec::<DualQuat>::new(), skin.vertices());
                let mut positions = sides((from.positions, from.position_stride), (to.positions, to.position_stride), count)?;
                let mut normals = sides((from.normals, from.normal_stride), (to.normals, to.normal_stride), count)?;
                let mut tangents = sides::<ql_quat>((from.tangents.cast(), from.tangent_stride), (to.tangents.cast(), to.tangent_stride), count)?;
                let Some((from, to)) = &mut positions else { return if count == 0 { Ok(()) } else { Err(QL_ERROR_NULL) } };
                ran(skin.$apply(
                    $palette,
                    (from.strided(), to.strided()),
                    normals.as_mut().map(|(from, to)| (from.strided(), to.strided())),
                    tangents.as_mut().map(|(from, to)| (from.strided(), to.strided())),
                ))
            })
        }
    )*};
}

either_way! {
    ql_skin_apply(ql_mat3x4) = apply, |given, _spare| bytemuck::must_cast_slice::<_, Mat3x4>(given);
    ql_skin_apply_dual(ql_dual_quat) = apply_dual, |given, spare| bytemuck::try_cast_slice(given).unwrap_or_else(|_| {
        spare.extend(given.iter().map(|motion| motion.value()));
        spare
    });
}
