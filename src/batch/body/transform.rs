//! The calls of `Similarity`, in a body.

use super::types::{Number, WideMat3x4, WideMat4, WideQuat, WideTransform, WideVec3};
use super::{Like, Wide};
use crate::Real;
use crate::formula::mix::Mix;
use crate::formula::transform::{self, Joint};
use crate::lanes::{Quad, V4, Width, lit};
use crate::value::KEPT;

methods! { WideTransform as a:
    fn new(rotation: WideQuat<T, L>, translation: WideVec3<T, L>, scale: Number<T, L>) -> Self =
        Joint { rotation, place: translation.extend(scale) };
    fn from_rotation(rotation: WideQuat<T, L>) -> Self = Joint { rotation, place: V4::identity() };
    fn from_translation(translation: WideVec3<T, L>) -> Self =
        Joint { rotation: V4::identity(), place: translation.extend(lit(1.0)) };

    fn compose(self, child: Self) -> Self = transform::compose(a, child);
    fn inverse(self) -> Self = transform::invert(a);
    fn transform_point3(self, point: WideVec3<T, L>) -> WideVec3<T, L> = transform::apply_to_point(a, point.extend(lit(0.0))).xyz();
    fn transform_vector3(self, v: WideVec3<T, L>) -> WideVec3<T, L> = transform::apply_to_vector(a, v.extend(lit(0.0))).xyz();
    fn blend(self, end: Self, t: Number<T, L>) -> Self = transform::blend(a, end, t);
    fn layer_from(self, reference: Self) -> Self = transform::layer_from(a, reference);
    fn add_layer(self, layer: Self, weight: Number<T, L>) -> Self = transform::add_layer(a, layer, weight);
    fn to_mat4(self) -> WideMat4<T, L> = transform::to_mat4(a);
    fn to_mat3x4(self) -> WideMat3x4<T, L> = transform::to_rows(a);
}

impl<T: Real, L: Width<T>> WideTransform<T, L> {
    /// As for one value, of an array of pairs.
    #[inline(always)]
    #[must_use]
    pub fn weighted_blend<const N: usize>(items: [impl Like<(Self, Number<T, L>)>; N]) -> Self {
        const { assert!(N <= KEPT, "a kernel blends at most 32 transforms at once") };
        framed!({
            let Some((first, rest)) = items.split_first() else { return Self::IDENTITY };
            let (first, weight) = first.widen().raw();
            let mut mix = Mix::new(first, weight);
            for item in rest {
                let (joint, weight) = item.widen().raw();
                mix.add(joint, weight);
            }
            Self::from_raw(mix.finish(
                N,
                #[inline(always)]
                move |index| {
                    let (joint, weight) = items[index].widen().raw();
                    (joint.rotation, weight)
                },
            ))
        })
    }
}
