//! Rotation, translation and uniform scale together.

use super::affine::from_parts;
use super::algebra::{local_difference, product, rotate_xyz, short_way};
use super::interpolate::{lerp, lerp_number, nlerp, slerp_long};
use super::length::hold_unit;
use super::matrix::{M4, affine, factor, linear_part, rotation_of_axes, scale_columns, to_mat3};
use crate::lanes::{Float, Lanes, Mask, Quad, V3, V4, Vector, lit};
use crate::math;

/// A transform as two sets of four components.
#[derive(Clone, Copy)]
pub struct Joint<Q> {
    /// The unit rotation.
    pub rotation: Q,
    /// The translation in x, y and z, and the scale in w.
    pub place: Q,
}

/// No change.
#[inline(always)]
pub fn identity<L: Lanes, Q: Quad<L>>() -> Joint<Q> {
    Joint { rotation: Q::identity(), place: Q::identity() }
}

/// `v` scaled and rotated, in the first three components.
#[inline(always)]
pub fn apply_to_vector<L: Lanes, Q: Quad<L>>(joint: Joint<Q>, v: Q) -> Q {
    rotate_xyz(joint.rotation, v * joint.place.w())
}

/// `point` scaled, rotated and moved, in the first three components.
#[inline(always)]
pub fn apply_to_point<L: Lanes, Q: Quad<L>>(joint: Joint<Q>, point: Q) -> Q {
    apply_to_vector(joint, point) + joint.place
}

/// `b`, then `a`.
#[inline(always)]
pub fn compose<L: Lanes, Q: Quad<L>>(a: Joint<Q>, b: Joint<Q>) -> Joint<Q> {
    framed!({
        let place = apply_to_point(a, b.place).with_w_of(b.place * a.place.w());
        Joint { rotation: product(a.rotation, b.rotation), place }
    })
}

/// `1 / scale`, or zero for zero.
#[inline(always)]
pub fn undo_scale<L: Lanes>(scale: L) -> L {
    L::select(scale.equals(lit(0.0)), lit(0.0), lit::<L>(1.0) / scale)
}

/// [`undo_scale`] of each axis.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn undo_scales<L: Lanes>(scale: V3<L>) -> V3<L> {
    V3 { x: undo_scale(scale.x), y: undo_scale(scale.y), z: undo_scale(scale.z) }
}

/// The transform that undoes `joint`. A zero scale stays zero.
#[inline(always)]
pub fn invert<L: Lanes, Q: Quad<L>>(joint: Joint<Q>) -> Joint<Q> {
    framed!({
        let (rotation, scale) = (joint.rotation.conjugate(), joint.place.w());
        let back = rotate_xyz(rotation, -joint.place).with_w_of(Q::identity());
        // A zero scale gives zeros, except that a NaN in the translation is passed on.
        let zero = Q::zero() + joint.place * lit(0.0);
        Joint { rotation, place: Q::select(scale.equals(lit(0.0)), zero, back.over(scale)) }
    })
}

/// nlerp of the rotations, and the straight blend of the rest.
#[inline(always)]
pub fn blend<L: Lanes, Q: Quad<L>>(a: Joint<Q>, b: Joint<Q>, t: L) -> Joint<Q> {
    Joint { rotation: nlerp(a.rotation, b.rotation, t), place: lerp(a.place, b.place, t) }
}

/// What `add_layer` must add to `reference`, at weight one, to get `pose`.
#[inline(always)]
pub fn layer_from<L: Lanes, Q: Quad<L>>(pose: Joint<Q>, reference: Joint<Q>) -> Joint<Q> {
    let place =
        (pose.place - reference.place).with_w_of(pose.place * undo_scale(reference.place.w()));
    Joint { rotation: hold_unit(local_difference(reference.rotation, pose.rotation)), place }
}

/// True where a layer's weight is outside `[0, 1]`.
#[inline(always)]
fn is_beyond<L: Lanes>(weight: L) -> L::Mask {
    weight.less(lit(0.0)) | lit::<L>(1.0).less(weight)
}

/// The factor by which a layer scales at `weight`. Up to weight one, it is the straight blend from
/// one to `ratio`. Beyond, it is `|ratio|^weight` with the sign of `ratio`. A negative weight gives
/// the reciprocal.
#[inline(always)]
pub fn scale_share<L: Lanes>(ratio: L, weight: L) -> L {
    let straight = lerp_number(lit(1.0), ratio, weight.magnitude());
    if !is_beyond(weight).any() {
        return straight;
    }
    framed!({
        let (size, most) = (ratio.magnitude(), weight.magnitude().capped(L::splat(Float::HUGE)));
        let power = math::exp(most * math::ln(size.floored(L::splat(Float::TINY))));
        let power = L::select(size.equals(lit(0.0)), ratio, power.negate_if(ratio.less(lit(0.0))));
        let share = L::select(lit::<L>(1.0).less(most), power, straight);
        L::select(weight.less(lit(0.0)), undo_scale(share), share)
    })
}

/// [`scale_share`] of each axis.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn scale_shares<L: Lanes>(ratios: V3<L>, weight: L) -> V3<L> {
    V3 {
        x: scale_share(ratios.x, weight),
        y: scale_share(ratios.y, weight),
        z: scale_share(ratios.z, weight),
    }
}

/// An additive layer at any `weight`. Up to weight one, it is the blend from the identity to the
/// layer. Beyond, the rotation and the scale are raised to that power. A negative weight undoes the
/// positive one.
#[inline(always)]
fn layer_share<L: Lanes, Q: Quad<L>>(layer: Joint<Q>, weight: L) -> Joint<Q> {
    framed!({
        let (size, beyond) = (weight.magnitude(), is_beyond(weight));
        let within = blend(identity(), layer, size);
        if !beyond.any() {
            return within;
        }
        L::outlined(
            #[inline(always)]
            move || {
                let turn = short_way(layer.rotation).components();
                let power = Q::from_components(slerp_long(V4::identity(), turn, size));
                let turn = Q::select(lit::<L>(1.0).less(size), power, within.rotation);
                let scale = Q::splat(scale_share(layer.place.w(), weight));
                Joint {
                    rotation: Q::select(weight.less(lit(0.0)), turn.conjugate(), turn),
                    place: Q::select(beyond, (layer.place * weight).with_w_of(scale), within.place),
                }
            },
        )
    })
}

/// `base` with a share of an additive layer.
#[inline(always)]
pub fn add_layer<L: Lanes, Q: Quad<L>>(base: Joint<Q>, layer: Joint<Q>, weight: L) -> Joint<Q> {
    let share = layer_share(layer, weight);
    let place = (base.place + share.place).with_w_of(base.place.times(share.place));
    Joint { rotation: hold_unit(product(base.rotation, share.rotation)), place }
}

/// The 4×4 matrix.
#[inline(always)]
pub fn to_mat4<L: Lanes>(joint: Joint<V4<L>>) -> M4<L> {
    scale_rotate_translate(V3::splat(joint.place.w), joint.rotation, joint.place.xyz())
}

/// The top three rows of the 4×4 matrix.
#[inline(always)]
pub fn to_rows<L: Lanes>(joint: Joint<V4<L>>) -> [V4<L>; 3] {
    local_rows(V3::splat(joint.place.w), joint.rotation, joint.place.xyz())
}

/// The top three rows of [`scale_rotate_translate`].
#[inline(always)]
pub fn local_rows<L: Lanes>(scale: V3<L>, rotation: V4<L>, translation: V3<L>) -> [V4<L>; 3] {
    framed!(from_parts(scale_columns(to_mat3(rotation), scale), translation))
}

/// The matrix that scales each axis, rotates, then translates.
#[inline(always)]
pub fn scale_rotate_translate<L: Lanes>(
    scale: V3<L>,
    rotation: V4<L>,
    translation: V3<L>,
) -> M4<L> {
    affine(scale_columns(to_mat3(rotation), scale), translation)
}

/// Undoes [`scale_rotate_translate`].
#[inline(always)]
pub fn decompose<L: Lanes>(m: M4<L>) -> (V3<L>, V4<L>, V3<L>) {
    let factors = factor(linear_part(m));
    (factors.scale, rotation_of_axes(factors.axes), m[3].xyz())
}
