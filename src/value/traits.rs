//! What the value types have in common: checks, formatting, and array and precision conversions.

use crate::memory::element::{Element, Single};
use crate::{DualQuaternion, Matrix3, Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3};
use bytemuck::{must_cast, must_cast_mut, must_cast_ref};
use core::fmt::{self, Debug, Display, Formatter};

/// Writes `[a, b, c]`, each with the formatter's precision and width.
fn list<I>(
    f: &mut Formatter<'_>,
    items: &[I],
    write: impl Fn(&I, &mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    f.write_str("[")?;
    for (index, item) in items.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { ", " })?;
        write(item, f)?;
    }
    f.write_str("]")
}

/// Writes the floats of a value as one list, or as a list of lists of `N`.
fn nested<E: Element, const N: usize>(
    f: &mut Formatter<'_>,
    value: &E,
    write: impl Fn(&E::Scalar, &mut Formatter<'_>) -> fmt::Result + Copy,
) -> fmt::Result {
    match value.floats().as_chunks::<N>().0 {
        [only] => list(f, only, write),
        several => list(f, several, |group, f| list(f, group, write)),
    }
}

macro_rules! common {
    ($($name:ident: $single:ident $as_single:ident, $double:ident $as_double:ident;)*) => {$(
        /// # Checks
        impl<T: Real> $name<T> {
            /// Whether no component is infinite or NaN.
            #[doc(alias = "XMQuaternionIsInfinite")]
            #[inline]
            #[must_use]
            pub fn is_finite(self) -> bool {
                self.floats().iter().all(|c| c.magnitude() <= T::MAX)
            }

            /// Whether any component is NaN.
            #[doc(alias = "XMQuaternionIsNaN")]
            #[inline]
            #[must_use]
            pub fn is_nan(self) -> bool {
                self.floats().iter().any(|&c| !c.equals(c))
            }

            /// Whether each component is within `max_abs_diff` of its match in `other`.
            #[inline]
            #[must_use]
            pub fn abs_diff_eq(self, other: Self, max_abs_diff: T) -> bool {
                self.floats().iter().zip(other.floats()).all(|(&a, &b)| (a - b).magnitude() <= max_abs_diff)
            }
        }

        impl $name<f32> {
            /// The same components in `f64`. Also `From`.
            #[inline]
            #[must_use]
            pub fn $as_double(self) -> crate::$double {
                Single::from_floats(|k| self.floats()[k].into())
            }
        }

        impl $name<f64> {
            /// The components rounded to `f32`.
            #[inline]
            #[must_use]
            pub fn $as_single(self) -> crate::$single {
                Single::from_floats(|k| self.floats()[k] as f32)
            }
        }

        impl From<$name<f32>> for $name<f64> {
            #[inline]
            fn from(value: $name<f32>) -> Self {
                value.$as_double()
            }
        }
    )*};
}

common! {
    Quaternion: Quat as_quat, DQuat as_dquat;
    Vector3: Vec3 as_vec3, DVec3 as_dvec3;
    Matrix3: Mat3 as_mat3, DMat3 as_dmat3;
    Matrix4: Mat4 as_mat4, DMat4 as_dmat4;
    Matrix3x4: Mat3x4 as_mat3x4, DMat3x4 as_dmat3x4;
    Similarity: Transform as_transform, DTransform as_dtransform;
    DualQuaternion: DualQuat as_dual_quat, DDualQuat as_ddual_quat;
}

macro_rules! arrays {
    ($($name:ident $short:literal: $floats:literal in groups of $group:literal;)*) => {$(
        impl<T: Real> From<[T; $floats]> for $name<T> {
            #[inline]
            fn from(floats: [T; $floats]) -> Self {
                must_cast(floats)
            }
        }

        impl<T: Real> From<$name<T>> for [T; $floats] {
            #[inline]
            fn from(value: $name<T>) -> Self {
                must_cast(value)
            }
        }

        impl<T: Real> AsRef<[T; $floats]> for $name<T> {
            #[inline]
            fn as_ref(&self) -> &[T; $floats] {
                must_cast_ref(self)
            }
        }

        impl<T: Real> AsMut<[T; $floats]> for $name<T> {
            #[inline]
            fn as_mut(&mut self) -> &mut [T; $floats] {
                must_cast_mut(self)
            }
        }

        impl<T: Real> Display for $name<T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                nested::<_, $group>(f, self, Display::fmt)
            }
        }

        impl<T: Real> Debug for $name<T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_str(if T::BITS == 64 { concat!("D", $short) } else { $short })?;
                nested::<_, $group>(f, self, Debug::fmt)
            }
        }
    )*};
}

arrays! {
    Quaternion "Quat": 4 in groups of 4;
    Vector3 "Vec3": 3 in groups of 3;
    Matrix3 "Mat3": 9 in groups of 3;
    Matrix4 "Mat4": 16 in groups of 4;
    Matrix3x4 "Mat3x4": 12 in groups of 4;
    DualQuaternion "DualQuat": 8 in groups of 4;
}

macro_rules! identity_by_default {
    ($($name:ident),*) => {$(
        impl<T: Real> Default for $name<T> {
            /// The identity.
            #[inline]
            fn default() -> Self {
                Self::IDENTITY
            }
        }
    )*};
}

identity_by_default!(Quaternion, Matrix3, Matrix4, Matrix3x4, Similarity, DualQuaternion);

impl<T: Real> PartialEq for Quaternion<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Real> Display for Similarity<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let parts: [&dyn Display; 3] = [&self.rotation, &self.translation, &self.scale];
        list(f, &parts, Display::fmt)
    }
}
