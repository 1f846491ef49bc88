//! The dual quaternion type.

use super::quads::Quads;
use super::quaternion::WideQuat;
use super::wide::{Like, Number};
use crate::formula::algebra;
use crate::formula::dual::{self, Dual};
use crate::formula::matrix::linear_part;
use crate::formula::transform::{self, Joint};
use crate::lanes::{Lanes, Quad, V4, Vector, lit};
use crate::memory::element::Components;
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

methods! {
    impl DualQuaternion as q {
        /// No motion.
        pub const IDENTITY: Self = Self::from_rotation(Quaternion::IDENTITY);

        /// From its two parts as given.
        pub const fn new(real: Quaternion<T>, dual: Quaternion<T>) -> Self {
            Self { real, dual }
        }
        in a body: Dual { real, dual };

        /// A unit rotation alone.
        pub const fn from_rotation(rotation: Quaternion<T>) -> Self {
            Self::new(rotation, Quaternion::ZERO)
        }
        in a body: Dual { real: rotation, dual: V4::zero() };

        /// A translation alone.
        pub fn from_translation(translation: Vector3<T>) -> Self =
            dual::from_parts(V4::identity(), translation);

        /// A unit rotation, and then a translation.
        pub fn from_rotation_translation(rotation: Quaternion<T>, translation: Vector3<T>) -> Self =
            dual::from_parts(rotation, translation);

        /// The rotation and the translation.
        pub fn to_rotation_translation(self) -> (Quaternion<T>, Vector3<T>) =
            (q.real, dual::translation(q));

        /// A transform's rotation and translation. Its scale is not read.
        pub fn from_transform(transform: Similarity<T>) -> Self =
            dual::from_parts(transform.rotation, transform.place.xyz());

        /// The transform, with a scale of one.
        pub fn to_transform(self) -> Similarity<T> = to_transform(q);

        /// The nearest rotation to a matrix, and its translation. Scale and shear are dropped, and so is a
        /// mirror, which counts as a negative scale in x. The bottom row is not read.
        ///
        /// Without shear, this is the rotation that [`Matrix4::to_scale_rotation_translation`] finds. With
        /// it, it is that of [`Quaternion::nearest_to_mat3`], which takes several times as long. A matrix that
        /// flattens space to a plane still has its rotation; one that leaves only a line or a point gives
        /// some unit rotation.
        pub fn from_mat4(m: &Matrix4<T>) -> Self = dual::from_affine(linear_part(m), m[3].xyz());

        /// As [`from_mat4`](Self::from_mat4), for its top three rows.
        pub fn from_mat3x4(m: &Matrix3x4<T>) -> Self = dual::from_rows(m);

        /// The 4×4 matrix.
        pub fn to_mat4(self) -> Matrix4<T> = transform::to_mat4(to_transform(q));

        /// The top three rows of the 4×4 matrix.
        pub fn to_mat3x4(self) -> Matrix3x4<T> = transform::to_rows(to_transform(q));

        /// `self * child`: `child`, then `self`.
        pub fn compose(self, child: Self) -> Self = @quads dual::product(q, child);

        /// The conjugate of both parts: the inverse of a unit one, at less cost.
        pub fn conjugate(self) -> Self = @quads dual::conjugate(q);

        /// The inverse, at any length. If the real part is zero, it is the identity.
        pub fn inverse(self) -> Self = @quads dual::inverse(q);

        /// The unit one of the same motion. If the real part is zero, it is the identity.
        pub fn normalize(self) -> Self = @quads dual::normalize(q);

        /// Rotates and translates a point.
        pub fn transform_point3(self, point: Vector3<T>) -> Vector3<T> =
            dual::apply_to_point(q, point);

        /// Rotates a vector.
        pub fn transform_vector3(self, v: Vector3<T>) -> Vector3<T> =
            @quads algebra::rotate_xyz(q.real, v);

        /// The exponential of a twist: the motion in unit time at these constant velocities, both in the
        /// moving frame. Its rotation is `from_scaled_axis(angular)`, by the whole angle.
        #[doc(alias = "from_twist")]
        pub fn exp(angular: Vector3<T>, linear: Vector3<T>) -> Self = dual::exp(angular, linear);

        /// The `(angular, linear)` whose [`exp`](Self::exp) is this motion, with an angle of at most π.
        #[doc(alias = "log", alias = "to_twist")]
        pub fn ln(self) -> (Vector3<T>, Vector3<T>) = dual::ln(q);

        /// The blend at constant angular and linear velocity, along a screw, the short way round.
        ///
        /// `t = 0` gives exactly `self`, and `t = 1` exactly `end` or `-end`. Any other `t` gives a unit
        /// result, and one outside `[0, 1]` carries on along the screw. At a half turn, the signs as
        /// given choose the way.
        pub fn sclerp(self, end: Self, t: T) -> Self = @quads dual::sclerp(q, end, t);

        /// The normalised weighted sum of `(motion, weight)` pairs, each with the sign that is nearer
        /// to the sum of those before it. The order counts only among rotations that are far apart.
        ///
        /// Only the weights' ratios count, up to weights of 1e30, and a negative weight counts as zero.
        /// If none is positive, the result is the first motion; if there is none, the identity.
        #[doc(alias = "dlb")]
        pub fn weighted_blend(items: impl IntoIterator<Item = (Self, T)>) -> Self {
            Self::from_quads(dual::blend(
                items.into_iter().map(|(q, weight)| (q.quads(), weight.quads())),
            ))
        }
        in a body:
        pub fn weighted_blend(items: impl IntoIterator<Item: Like<(Self, Number<T, L>)>>) -> Self {
            let items = items.into_iter().map(#[inline(always)] |item| item.widen().components());
            Self::from_components(dual::blend(items))
        }
    }
}

/// A [`DualQuaternion`] in each lane: what the name means in a kernel's body.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct WideDualQuat<T, L> {
    pub real: WideQuat<T, L>,
    pub dual: WideQuat<T, L>,
}

value_type! {
    DualQuaternion: DualQuat as_dual_quat, DDualQuat as_ddual_quat;
    floats: 8 [x, y, z, w, a, b, c, d];
    components: Dual<V4<L>> = { Dual { real: V4 { x, y, z, w }, dual: V4 { x: a, y: b, z: c, w: d } } };
    wide: WideDualQuat = { WideDualQuat { real: WideQuat { x, y, z, w }, dual: WideQuat { x: a, y: b, z: c, w: d } } };
    stored as: [[T; 4]; 2];
}
float_array!(DualQuaternion "DualQuat": 8 in groups of 4);
identity_by_default!(DualQuaternion);

impl<T: Real> Quads for DualQuaternion<T> {
    type Form = Dual<T::Quad>;
    #[inline(always)]
    fn quads(self) -> Self::Form {
        Dual { real: self.real.quads(), dual: self.dual.quads() }
    }
    #[inline(always)]
    fn from_quads(Dual { real, dual }: Self::Form) -> Self {
        Self::new(Quaternion::from_quads(real), Quaternion::from_quads(dual))
    }
}
quads_are_components!(WideDualQuat);

/// The same motion as a transform, with a scale of one.
#[inline(always)]
fn to_transform<L: Lanes>(q: Dual<V4<L>>) -> Joint<V4<L>> {
    Joint { rotation: q.real, place: dual::translation(q).extend(lit(1.0)) }
}
