//! What a rig needs beyond other formulas: blends of two keys as two weights, with part of the work
//! done when the clip is built, and products of affine matrices with a row in each block.

use super::affine::entry;
use super::algebra::align;
use super::interpolate::nlerp;
use super::length::length;
use super::mix;
use crate::lanes::{Lanes, V3, V4, Vector, X, Y, Z, lit};
use crate::math::{atan2, cos_near_zero, sinc_near_zero};
use crate::memory::blocks::Blocks;

/// All that [`slerp_weights`] needs to know of two unit keys: the square of half the arc between
/// them, which is the `φ²` of `interpolate::slerp`. Its sign is negative if the short way leads to
/// `-b`.
pub fn slerp_arc_term(a: V4<f32>, b: V4<f32>) -> f32 {
    let near = align(b, a);
    let half_arc = atan2(length(near - a), length(near + a));
    (half_arc * half_arc).negate_if(a.dot(b) < 0.0)
}

/// The weights of two keys in their slerp, from their [`slerp_arc_term`]. At either end of the
/// segment the weights are exactly one and zero.
#[inline(always)]
pub fn slerp_weights<L: Lanes>(arc_term: L, t: L) -> [L; 2] {
    framed!({
        let (half, half_u, whole) = (lit::<L>(0.5), t - lit(0.5), arc_term.magnitude());
        let part = whole * (half_u * half_u * lit(4.0));
        let of_sum = cos_near_zero(part) / cos_near_zero(whole) * half;
        let of_difference = sinc_near_zero(part) / sinc_near_zero(whole) * half_u;
        [of_sum - of_difference, (of_sum + of_difference).xor(arc_term.and(lit(-0.0)))]
    })
}

/// The weights of two unit keys in their nlerp, from their dot product. They include the
/// normalisation.
#[inline(always)]
pub fn nlerp_weights<L: Lanes>(dot: L, t: L) -> [L; 2] {
    let (one, rest) = (lit::<L>(1.0), lit::<L>(1.0) - t);
    let factor = (one - (t + t) * rest * (one - dot.magnitude())).recip_sqrt();
    [rest * factor, (t * factor).negate_if(dot.less(lit(0.0)))]
}

/// The blend of one property of two poses: a rotation if `rotates`, and otherwise a vector. Where
/// `a` equals `b` the result is exactly `a`, so a caller may skip the blend for a node that both
/// poses share.
#[inline(always)]
pub fn blend_property<L: Lanes>(rotates: bool, a: V4<L>, b: V4<L>, t: L) -> V4<L> {
    blend_property_unless(t.less(t), rotates, a, b, t)
}

/// [`blend_property`], but `a` where `kept` is true.
#[inline(always)]
pub fn blend_property_unless<L: Lanes>(
    kept: L::Mask,
    rotates: bool,
    a: V4<L>,
    b: V4<L>,
    t: L,
) -> V4<L> {
    framed!({
        let same = a.x.equals(b.x) & a.y.equals(b.y) & a.z.equals(b.z);
        if rotates {
            V4::select(same & a.w.equals(b.w) | kept, a, nlerp(a, b, t))
        } else {
            V3::select(same | kept, a.xyz(), a.xyz().add_scaled(b.xyz() - a.xyz(), t))
                .extend(lit(0.0))
        }
    })
}

/// The weighted blend of one property of `count` poses. `item(k)` gives a value and its weight, and
/// the weights add up to one. Vectors are summed as offsets from the first, so equal vectors come
/// back exactly.
#[inline(always)]
pub fn mix_property<L: Lanes>(
    rotates: bool,
    count: usize,
    item: impl Fn(usize) -> (V4<L>, L),
) -> V4<L> {
    if rotates {
        return mix::rotations(count, item);
    }
    framed!({
        let first = item(0).0.xyz();
        let mut sum = first;
        for index in 1..count {
            let (vector, weight) = item(index);
            sum = sum.add_scaled(vector.xyz() - first, weight);
        }
        sum.extend(lit(0.0))
    })
}

/// Rows of the affine product `a b`. Each block of `rows` is a row of `a`, and gives that row of
/// the product. Each register of `b` repeats one row of `b` in every block.
#[inline(always)]
pub fn rows_times<L: Blocks>(rows: L, b: [L; 3]) -> L {
    framed!({
        let a =
            [rows.splat_in_blocks::<X>(), rows.splat_in_blocks::<Y>(), rows.splat_in_blocks::<Z>()];
        entry(a, b, Some(rows.only_w()))
    })
}
