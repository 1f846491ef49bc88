//! From skinning matrices to dual quaternions.

use crate::formula::dual;
use crate::kernels::access::map;
use crate::lanes::{Job, Lanes};
use crate::{DualQuat, Field, FieldMut, LengthError, Mat3x4};

/// A job that writes [`DualQuat::from_mat3x4`] of each matrix.
pub struct ToDual<'a>(pub &'a [Mat3x4], pub &'a mut [DualQuat]);

impl Job<f32> for ToDual<'_> {
    type Output = Result<(), LengthError>;

    #[inline(always)]
    fn run<L: Lanes<Elem = f32>>(self) -> Self::Output {
        map::<L, Mat3x4, DualQuat, _, _>(
            Field::of_slice(self.0),
            &mut FieldMut::of_slice(self.1),
            #[inline(always)]
            |rows| dual::from_rows(rows),
        )
    }
}
