//! The dual quaternion type.

use super::quaternion::spread;
use crate::formula::dual::{self, Dual};
use crate::formula::matrix::linear_part;
use crate::lanes::V4;
use crate::memory::element::Single;
use crate::{Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3};

/// A rotation and then a translation, in a form that blends well. Use it as [`DualQuat`] or
/// [`DDualQuat`].
///
/// It is unit when `real` is, and `dual` is perpendicular to it. Every constructor but `new` gives a
/// unit one, and every method but `inverse` and `normalize` assumes one. `q` and `-q` are the same motion.
///
/// ```
/// # use quatlane::{DualQuat, Quat, Vec3};
/// // Half a turn about the vertical line through (1, 0, 0).
/// let swing = DualQuat::from_rotation_translation(Quat::from_rotation_z(3.14159), Vec3::X * 2.0);
/// let halfway = DualQuat::IDENTITY.sclerp(swing, 0.5);
/// assert!(halfway.transform_point3(Vec3::ZERO).abs_diff_eq(Vec3::new(1.0, -1.0, 0.0), 1e-5));
/// ```
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct DualQuaternion<T: Real> {
    /// The rotation.
    pub real: Quaternion<T>,
    /// Half the translation, as a pure quaternion, times the rotation.
    pub dual: Quaternion<T>,
}

/// An `f32` [`DualQuaternion`]: 32 bytes, 16-aligned.
pub type DualQuat = DualQuaternion<f32>;

/// An `f64` [`DualQuaternion`]: 64 bytes.
pub type DDualQuat = DualQuaternion<f64>;

plain_data!(DualQuaternion<T>: 8 floats);
element!(DualQuaternion<T>: 8, Dual<V4<L>>, [x, y, z, w, a, b, c, d] <=> Dual {
    real: V4 { x, y, z, w }, dual: V4 { x: a, y: b, z: c, w: d },
});

impl<T: Real> DualQuaternion<T> {
    /// No motion.
    pub const IDENTITY: Self = Self::from_rotation(Quaternion::IDENTITY);

    /// From its two parts as given.
    #[inline]
    #[must_use]
    pub const fn new(real: Quaternion<T>, dual: Quaternion<T>) -> Self {
        Self { real, dual }
    }

    /// A unit rotation alone.
    #[inline]
    #[must_use]
    pub const fn from_rotation(rotation: Quaternion<T>) -> Self {
        Self::new(rotation, Quaternion::ZERO)
    }

    /// A translation alone.
    #[inline]
    #[must_use]
    pub fn from_translation(translation: Vector3<T>) -> Self {
        Self::from_rotation_translation(Quaternion::IDENTITY, translation)
    }

    /// A unit rotation, and then a translation.
    #[inline]
    #[must_use]
    pub fn from_rotation_translation(rotation: Quaternion<T>, translation: Vector3<T>) -> Self {
        Self::from_wide(dual::from_parts(rotation.wide(), translation.wide()))
    }

    /// The rotation and the translation.
    #[inline]
    #[must_use]
    pub fn to_rotation_translation(self) -> (Quaternion<T>, Vector3<T>) {
        (self.real, Vector3::from_wide(dual::translation(self.wide())))
    }

    /// A transform's rotation and translation. Its scale is not read.
    #[inline]
    #[must_use]
    pub fn from_transform(transform: Similarity<T>) -> Self {
        Self::from_rotation_translation(transform.rotation, transform.translation)
    }

    /// The transform, with a scale of one.
    #[inline]
    #[must_use]
    pub fn to_transform(self) -> Similarity<T> {
        Similarity::new(self.real, self.to_rotation_translation().1, T::ONE)
    }

    /// The nearest rotation to a matrix, and its translation. Scale and shear are dropped, and so is a
    /// mirror, which counts as a negative scale in x. The bottom row is not read.
    ///
    /// Without shear, this is the rotation that [`Matrix4::to_scale_rotation_translation`] finds. With
    /// it, it is that of [`Quaternion::nearest_to_mat3`], which takes several times as long. A matrix that
    /// flattens space to a plane still has its rotation; one that leaves only a line or a point gives
    /// some unit rotation.
    #[must_use]
    pub fn from_mat4(m: &Matrix4<T>) -> Self {
        let columns = m.wide();
        Self::from_wide(dual::from_affine(linear_part(columns), columns[3].xyz()))
    }

    /// As [`from_mat4`](Self::from_mat4), for its top three rows.
    #[must_use]
    pub fn from_mat3x4(m: &Matrix3x4<T>) -> Self {
        Self::from_wide(dual::from_rows(m.wide()))
    }

    /// The 4×4 matrix.
    #[inline]
    #[must_use]
    pub fn to_mat4(self) -> Matrix4<T> {
        self.to_transform().to_mat4()
    }

    /// The top three rows of the 4×4 matrix.
    #[inline]
    #[must_use]
    pub fn to_mat3x4(self) -> Matrix3x4<T> {
        self.to_transform().to_mat3x4()
    }

    /// `self * child`: `child`, then `self`.
    #[inline]
    #[must_use]
    pub fn compose(self, child: Self) -> Self {
        Self::from_quads(dual::product(self.quads(), child.quads()))
    }

    /// The conjugate of both parts: the inverse of a unit one, at less cost.
    #[inline]
    #[must_use]
    pub fn conjugate(self) -> Self {
        Self::from_quads(dual::conjugate(self.quads()))
    }

    /// The inverse, at any length. If the real part is zero, it is the identity.
    #[inline]
    #[must_use]
    pub fn inverse(self) -> Self {
        Self::from_quads(dual::inverse(self.quads()))
    }

    /// The unit one of the same motion. If the real part is zero, it is the identity.
    #[inline]
    #[must_use]
    pub fn normalize(self) -> Self {
        Self::from_quads(dual::normalize(self.quads()))
    }

    /// Rotates and translates a point.
    #[inline]
    #[must_use]
    pub fn transform_point3(self, point: Vector3<T>) -> Vector3<T> {
        Vector3::from_wide(dual::apply_to_point(self.wide(), point.wide()))
    }

    /// Rotates a vector.
    #[inline]
    #[must_use]
    pub fn transform_vector3(self, v: Vector3<T>) -> Vector3<T> {
        self.real.rotate(v)
    }

    /// The exponential of a twist: the motion in unit time at these constant velocities, both in the
    /// moving frame. Its rotation is `from_scaled_axis(angular)`, by the whole angle.
    #[doc(alias = "from_twist")]
    #[must_use]
    pub fn exp(angular: Vector3<T>, linear: Vector3<T>) -> Self {
        Self::from_wide(dual::exp(angular.wide(), linear.wide()))
    }

    /// The `(angular, linear)` whose [`exp`](Self::exp) is this motion, with an angle of at most π.
    #[doc(alias = "log", alias = "to_twist")]
    #[must_use]
    pub fn ln(self) -> (Vector3<T>, Vector3<T>) {
        let (angular, linear) = dual::ln(self.wide());
        (Vector3::from_wide(angular), Vector3::from_wide(linear))
    }

    /// The blend at constant angular and linear velocity, along a screw, the short way round.
    ///
    /// `t = 0` gives exactly `self`, and `t = 1` exactly `end` or `-end`. Any other `t` gives a unit
    /// result, and one outside `[0, 1]` carries on along the screw. At a half turn, the signs as
    /// given choose the way.
    #[inline]
    #[must_use]
    pub fn sclerp(self, end: Self, t: T) -> Self {
        Self::from_quads(dual::sclerp(self.quads(), end.quads(), spread(t)))
    }

    /// The normalised weighted sum of `(motion, weight)` pairs, each with the sign that is nearer
    /// to the sum of those before it. The order counts only among rotations that are far apart.
    ///
    /// Only the weights' ratios count, up to weights of 1e30, and a negative weight counts as zero.
    /// If none is positive, the result is the first motion; if there is none, the identity.
    #[doc(alias = "dlb")]
    #[must_use]
    pub fn weighted_blend(items: impl IntoIterator<Item = (Self, T)>) -> Self {
        Self::from_quads(dual::blend(
            items.into_iter().map(|(q, weight)| (q.quads(), spread(weight))),
        ))
    }

    #[inline(always)]
    fn quads(self) -> Dual<T::Quad> {
        Dual { real: self.real.quad(), dual: self.dual.quad() }
    }

    #[inline(always)]
    fn from_quads(parts: Dual<T::Quad>) -> Self {
        Self::new(Quaternion::from_quad(parts.real), Quaternion::from_quad(parts.dual))
    }
}
