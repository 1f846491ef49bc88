//! Packing and unpacking. Each part of a batch is read whole before it is written, so the output may
//! be the input.

use crate::operand::{check, check_output};
use crate::status::*;
use crate::types::ql_quat;
use bytemuck::Pod;
use core::ffi::c_void;
use quatlane::{LengthError, PackedQuat, PackedQuat32, PackedQuat48, PackedQuat64, batch};

const PART: usize = 64;

/// The first element, and the stride.
type Strided = (*mut c_void, usize);

/// Has `kernel` turn `A`s into `B`s, a part at a time.
///
/// # Safety
/// Unless they are refused, the elements must be readable at `from`, and writable at `to`.
unsafe fn convert<A: Pod, B: Pod>(
    (from, from_stride): Strided,
    (to, to_stride): Strided,
    count: usize,
    kernel: impl Fn(&[A], &mut [B]) -> Result<(), LengthError>,
) -> Outcome {
    check(from, size_of::<A>(), from_stride, count)?;
    check_output(to, size_of::<B>(), to_stride, count)?;
    let (mut inputs, mut outputs) = ([A::zeroed(); PART], [B::zeroed(); PART]);
    for first in (0..count).step_by(PART) {
        let len = PART.min(count - first);
        let from = from.cast::<A>().wrapping_byte_add(first * from_stride);
        let to = to.cast::<B>().wrapping_byte_add(first * to_stride);
        // SAFETY: each address is that of an element, and no reference to the input outlives the kernel.
        unsafe {
            if from_stride == size_of::<A>() && from.is_aligned() {
                ran(kernel(core::slice::from_raw_parts(from, len), &mut outputs[..len]))?;
            } else {
                if from_stride > 0 || first == 0 {
                    (0..len)
                        .for_each(|k| inputs[k] = from.byte_add(k * from_stride).read_unaligned());
                }
                ran(kernel(&inputs[..len], &mut outputs[..len]))?;
            }
            if to_stride == size_of::<B>() {
                to.cast::<u8>().copy_from_nonoverlapping(outputs.as_ptr().cast(), len * to_stride);
            } else {
                (0..len).for_each(|k| to.byte_add(k * to_stride).write_unaligned(outputs[k]));
            }
        }
    }
    Ok(())
}

macro_rules! either_way {
    ($($name:ident($from:ty => $to:ty) = $kernel:ident;)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(bytes: usize, from: *const $from, from_stride: usize, to: *mut $to, to_stride: usize, count: usize) -> ql_status {
            let (from, to) = ((from.cast_mut().cast(), from_stride), (to.cast(), to_stride));
            // SAFETY: the header asks that of the caller.
            status(|| unsafe {
                match bytes {
                    4 => convert(from, to, count, $kernel::<PackedQuat32>),
                    6 => convert(from, to, count, $kernel::<PackedQuat48>),
                    8 => convert(from, to, count, $kernel::<PackedQuat64>),
                    _ => Err(QL_ERROR_ARGUMENT),
                }
            })
        }
    )*};
}

fn pack<P: PackedQuat>(from: &[[f32; 4]], to: &mut [P]) -> Result<(), LengthError> {
    batch::pack(from, to)
}

fn unpack<P: PackedQuat>(from: &[P], to: &mut [[f32; 4]]) -> Result<(), LengthError> {
    batch::unpack(from, to)
}

either_way! {
    ql_batch_pack(ql_quat => c_void) = pack;
    ql_batch_unpack(c_void => ql_quat) = unpack;
}
