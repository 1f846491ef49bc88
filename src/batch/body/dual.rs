//! The calls of `DualQuaternion`, in a body.

use super::types::{Number, WideDualQuat, WideMat3x4, WideMat4, WideQuat, WideTransform, WideVec3};
use super::{Like, Wide};
use crate::Real;
use crate::formula::dual::{self, Dual};
use crate::formula::matrix::linear_part;
use crate::formula::transform::Joint;
use crate::lanes::{Quad, V4, Vector, Width, lit};

methods! { WideDualQuat as q:
    fn new(real: WideQuat<T, L>, dual: WideQuat<T, L>) -> Self = Dual { real, dual };
    fn from_rotation(rotation: WideQuat<T, L>) -> Self = Dual { real: rotation, dual: V4::zero() };
    fn from_translation(translation: WideVec3<T, L>) -> Self = dual::from_parts(V4::identity(), translation);
    fn from_rotation_translation(rotation: WideQuat<T, L>, translation: WideVec3<T, L>) -> Self = dual::from_parts(rotation, translation);
    fn to_rotation_translation(self) -> (WideQuat<T, L>, WideVec3<T, L>) = (q.real, dual::translation(q));
    fn from_transform(transform: WideTransform<T, L>) -> Self = dual::from_parts(transform.rotation, transform.place.xyz());
    fn to_transform(self) -> WideTransform<T, L> = Joint { rotation: q.real, place: dual::translation(q).extend(lit(1.0)) };
    fn from_mat4(m: WideMat4<T, L>) -> Self = dual::from_affine(linear_part(m), m[3].xyz());
    fn from_mat3x4(m: WideMat3x4<T, L>) -> Self = dual::from_rows(m);
    fn to_mat4(self) -> WideMat4<T, L> = Self::from_raw(q).to_transform().to_mat4().raw();
    fn to_mat3x4(self) -> WideMat3x4<T, L> = Self::from_raw(q).to_transform().to_mat3x4().raw();

    fn compose(self, child: Self) -> Self = dual::product(q, child);
    fn conjugate(self) -> Self = dual::conjugate(q);
    fn inverse(self) -> Self = dual::inverse(q);
    fn normalize(self) -> Self = dual::normalize(q);
    fn transform_point3(self, point: WideVec3<T, L>) -> WideVec3<T, L> = dual::apply_to_point(q, point);
    fn transform_vector3(self, v: WideVec3<T, L>) -> WideVec3<T, L> = dual::apply_to_vector(q, v);
    fn exp(angular: WideVec3<T, L>, linear: WideVec3<T, L>) -> Self = dual::exp(angular, linear);
    fn ln(self) -> (WideVec3<T, L>, WideVec3<T, L>) = dual::ln(q);
    fn sclerp(self, end: Self, t: Number<T, L>) -> Self = dual::sclerp(q, end, t);
}

impl<T: Real, L: Width<T>> WideDualQuat<T, L> {
    /// As for one value.
    #[inline(always)]
    #[must_use]
    pub fn weighted_blend(items: impl IntoIterator<Item: Like<(Self, Number<T, L>)>>) -> Self {
        Self::from_raw(dual::blend(items.into_iter().map(
            #[inline(always)]
            |item| item.widen().raw(),
        )))
    }
}
