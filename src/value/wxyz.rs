//! Quaternions that are stored with the real part first.

use crate::memory::field::{Field, FieldMut, Owner};
use crate::{Quaternion, Real};

/// A quaternion stored w first, as splat files and CMSIS-DSP have them. Slices and fields of it are
/// operands wherever a [`Quaternion`] is.
///
/// ```
/// use quatlane::{Quat, Wxyz, batch};
///
/// let mut floats = [2.0_f32, 0.0, 0.0, 0.0, 0.0, 3.0, 0.0, 0.0];
/// batch::normalize_in_place(bytemuck::cast_slice_mut::<_, Wxyz<f32>>(&mut floats))?;
/// assert_eq!(floats, [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
/// # Ok::<(), quatlane::LengthError>(())
/// ```
///
/// For a field that is a plain `[f32; 4]`, see [`Field::w_first`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Wxyz<T> {
    /// The real part.
    pub w: T,
    /// The factor of i.
    pub x: T,
    /// The factor of j.
    pub y: T,
    /// The factor of k.
    pub z: T,
}

plain_data!(Wxyz<T>: 4 floats);
stored!([T: Real] Wxyz<T> => Quaternion<T>, [1, 2, 3, 0]);
foreign_value!([T: Real] Wxyz<T>: T => Quaternion);

impl<T: Real> From<Quaternion<T>> for Wxyz<T> {
    #[inline]
    fn from(q: Quaternion<T>) -> Self {
        Self { w: q.w, x: q.x, y: q.y, z: q.z }
    }
}

impl<T: Real> From<Wxyz<T>> for Quaternion<T> {
    #[inline]
    fn from(Wxyz { w, x, y, z }: Wxyz<T>) -> Self {
        Self::from_wxyz(w, x, y, z)
    }
}

macro_rules! w_first {
    ($($view:ident),*) => {$(
        impl<'a, T: Real, S: Owner + ?Sized> $view<'a, [T; 4], S> {
            /// The same arrays, taken as quaternions that are stored w first.
            #[inline]
            #[must_use]
            pub fn w_first(self) -> $view<'a, Wxyz<T>, S> {
                self.cast()
            }
        }
    )*};
}

w_first!(Field, FieldMut);
