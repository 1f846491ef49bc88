//! nalgebra's types: conversions, and operands that need no copy.

use crate::Vector4;
use crate::formula::length::normalize_beyond;
use crate::lanes::{Lanes, Quad, lit};
use crate::memory::record::ONE;
use crate::value::Quads;
use crate::{DualQuaternion, Matrix3, Matrix4, MatrixError, Quaternion, Real, Similarity, Vector3};
use nalgebra as na;

macro_rules! conversions {
    ($($(#[$doc:meta])* |$value:ident: $from:ty| -> $to:ty $body:block)*) => {$(
        $(#[$doc])*
        impl<T: Real + na::RealField> From<$from> for $to {
            #[inline]
            fn from($value: $from) -> Self $body
        }
    )*};
}

conversions! {
    |q: na::Quaternion<T>| -> Quaternion<T> { Self::from_array(q.coords.into()) }
    |q: Quaternion<T>| -> na::Quaternion<T> { Self::from_vector(q.to_array().into()) }
    |q: na::UnitQuaternion<T>| -> Quaternion<T> { q.into_inner().into() }
    /// Normalises, unless the length is one to within rounding already. Zero gives the identity.
    |q: Quaternion<T>| -> na::UnitQuaternion<T> {
        let slack = Lanes::splat(T::EPSILON * lit(8.0));
        Self::new_unchecked(Quaternion::<T>::from_quads(normalize_beyond(q.quads(), slack, Quad::identity())).into())
    }
    |v: na::Vector3<T>| -> Vector3<T> { Self::from_array(v.into()) }
    |v: Vector3<T>| -> na::Vector3<T> { v.to_array().into() }
    |p: na::Point3<T>| -> Vector3<T> { p.coords.into() }
    |v: Vector3<T>| -> na::Point3<T> { v.to_array().into() }
    |v: na::Vector4<T>| -> Vector4<T> { Self::from_array(v.into()) }
    |v: Vector4<T>| -> na::Vector4<T> { v.to_array().into() }
    |m: na::Matrix3<T>| -> Matrix3<T> { Self::from_cols_array_2d(&m.into()) }
    |m: Matrix3<T>| -> na::Matrix3<T> { m.to_cols_array_2d().into() }
    |m: na::Matrix4<T>| -> Matrix4<T> { Self::from_cols_array_2d(&m.into()) }
    |m: Matrix4<T>| -> na::Matrix4<T> { m.to_cols_array_2d().into() }
    |a: na::Isometry3<T>| -> Similarity<T> { Self::new(a.rotation.into(), a.translation.vector.into(), T::ONE) }
    |a: na::Similarity3<T>| -> Similarity<T> { Self { scale: a.scaling(), ..a.isometry.into() } }
    |q: na::DualQuaternion<T>| -> DualQuaternion<T> { Self::new(q.real.into(), q.dual.into()) }
    |q: DualQuaternion<T>| -> na::DualQuaternion<T> { Self::from_real_and_dual(q.real.into(), q.dual.into()) }
    |q: na::UnitDualQuaternion<T>| -> DualQuaternion<T> { q.into_inner().into() }
    /// Normalises.
    |q: DualQuaternion<T>| -> na::UnitDualQuaternion<T> { Self::new_unchecked(q.normalize().into()) }
}

/// Fails for a zero scale, which nalgebra does not allow.
impl<T: Real + na::RealField> TryFrom<Similarity<T>> for na::Similarity3<T> {
    type Error = MatrixError;

    #[inline]
    fn try_from(a: Similarity<T>) -> Result<Self, MatrixError> {
        if a.scale == T::ZERO {
            return Err(MatrixError::Singular);
        }
        Ok(Self::from_parts(a.translation.to_array().into(), a.rotation.into(), a.scale))
    }
}

/// These are `repr(C)` or transparent around arrays of floats. What nalgebra promises of their
/// values, such as unit length, no `unsafe` code of its relies on: it has safe ways to break it.
macro_rules! operands {
    ($($theirs:ident => $ours:ident, $places:expr;)*) => {$(
        stored!([T: Real + na::RealField] na::$theirs<T> => $ours<T>, $places);
        one_for_all!([T: Real + na::RealField] na::$theirs<T> => $ours<T>);
    )*};
}

operands! {
    Quaternion => Quaternion, [];
    UnitQuaternion => Quaternion, [];
    Vector3 => Vector3, [];
    UnitVector3 => Vector3, [];
    Point3 => Vector3, [];
    Translation3 => Vector3, [];
    Vector4 => Vector4, [];
    Matrix3 => Matrix3, [];
    Rotation3 => Matrix3, [];
    Matrix4 => Matrix4, [];
    DualQuaternion => DualQuaternion, [];
    UnitDualQuaternion => DualQuaternion, [];
    Similarity3 => Similarity, [];
    Isometry3 => Similarity, [0, 1, 2, 3, 4, 5, 6, ONE];
}

/// Lets nalgebra's types be in a kernel's signature, and their values mix with a body's. `Translation3` is
/// left out: its `*` adds, and a vector's does not.
macro_rules! in_kernels {
    ($($theirs:ident => $ours:ident $operators:tt)*) => {$(
        foreign_value!([T: Real + na::RealField] na::$theirs<T>: T => $ours);
        plain_left!([T: Real + na::RealField] na::$theirs<T>: T => $ours $operators);
    )*};
}

in_kernels! {
    Vector3 => Vector3 { Add add: Vector3; Sub sub: Vector3; Mul mul: Number; }
    Point3 => Vector3 { Add add: Vector3; Sub sub: Vector3; }
    UnitVector3 => Vector3 {}
    Vector4 => Vector4 { Add add: Vector4; Sub sub: Vector4; Mul mul: Number; }
    Quaternion => Quaternion { Mul mul: Quaternion; }
    UnitQuaternion => Quaternion { Mul mul: Vector3, Quaternion; }
    Matrix3 => Matrix3 { Mul mul: Vector3, Matrix3; }
    Rotation3 => Matrix3 { Mul mul: Vector3, Matrix3; }
    Matrix4 => Matrix4 { Mul mul: Vector4, Matrix4; }
    DualQuaternion => DualQuaternion { Mul mul: DualQuaternion; }
    UnitDualQuaternion => DualQuaternion { Mul mul: DualQuaternion; }
    Similarity3 => Similarity { Mul mul: Similarity; }
    Isometry3 => Similarity { Mul mul: Similarity; }
}
