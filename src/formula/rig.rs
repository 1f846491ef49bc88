//! What a rig needs beyond other formulas: blends of two keys as two weights, with part of the work
//! done when the clip is built, and products of affine matrices held by rows.

use super::algebra::align;
use super::interpolate::nlerp;
use super::length::length;
use super::mix;
use crate::lanes::{Array, Lanes, V3, V4, Vector, X, Y, Z, lit};
use crate::math::{atan2, cos_near_zero, sinc_near_zero};
use crate::memory::blocks::Blocks;

/// The `φ²` of `interpolate::slerp` for two unit keys, negated if the short way leads to `-b`.
pub fn slerp_bend(a: V4<f32>, b: V4<f32>) -> f32 {
    let near = align(b, a);
    let half_arc = atan2(length(near - a), length(near + a));
    (half_arc * half_arc).negate_if(a.dot(b) < 0.0)
}

/// What the two keys count for in their slerp. At either end these are exactly one and zero.
#[inline(always)]
pub fn slerp_weights<L: Lanes>(bend: L, t: L) -> [L; 2] {
    framed!({
        let (half, half_u, whole) = (lit::<L>(0.5), t - lit(0.5), bend.magnitude());
        let part = whole * (half_u * half_u * lit(4.0));
        let of_sum = cos_near_zero(part) / cos_near_zero(whole) * half;
        let of_difference = sinc_near_zero(part) / sinc_near_zero(whole) * half_u;
        [of_sum - of_difference, (of_sum + of_difference).xor(bend.and(lit(-0.0)))]
    })
}

/// What two unit keys with this dot product count for in their nlerp.
#[inline(always)]
pub fn nlerp_weights<L: Lanes>(dot: L, t: L) -> [L; 2] {
    let (one, rest) = (lit::<L>(1.0), lit::<L>(1.0) - t);
    let factor = (one - (t + t) * rest * (one - dot.magnitude())).recip_sqrt();
    [rest * factor, (t * factor).negate_if(dot.less(lit(0.0)))]
}

/// The blend of two poses' rotations, or of their vectors. What both agree on comes back exactly,
/// so a kernel may skip the blend there.
#[inline(always)]
pub fn blend_part<L: Lanes>(rotates: bool, a: V4<L>, b: V4<L>, t: L) -> V4<L> {
    blend_part_unless(t.less(t), rotates, a, b, t)
}

/// [`blend_part`], but `a` where `kept` is true.
#[inline(always)]
pub fn blend_part_unless<L: Lanes>(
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

/// The mix of the rotations or vectors of `count` poses, which `item` gives with weights that add
/// up to one. Vectors count by their offsets from the first, so what all agree on comes back exactly.
#[inline(always)]
pub fn mix_part<L: Lanes>(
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

/// One entry of a product of affine matrices, from three pairs of factors. `last` is the row's
/// translation in the last column. Elsewhere it is nothing, or `-0`, whose addition changes no bit.
#[inline(always)]
fn entry<L: Lanes>([a, b, c]: [L; 3], [x, y, z]: [L; 3], last: Option<L>) -> L {
    let third = if let Some(last) = last { c * z + last } else { c * z };
    (a * x + b * y) + third
}

/// The rows of `a b` for those of an affine `a` that `rows` has, one in each block. Each row of `b`
/// fills a register.
#[inline(always)]
pub fn rows_times<L: Blocks>(rows: L, b: [L; 3]) -> L {
    framed!({
        let a =
            [rows.splat_in_blocks::<X>(), rows.splat_in_blocks::<Y>(), rows.splat_in_blocks::<Z>()];
        entry(a, b, Some(rows.only_w()))
    })
}

/// `a b` for affine matrices held by rows, one in each lane.
#[inline(always)]
pub fn affine_product<L: Lanes>(a: [V4<L>; 3], [x, y, z]: [V4<L>; 3]) -> [V4<L>; 3] {
    Array::from_fn(
        #[inline(always)]
        |row| {
            framed!({
                let (row, last) = (a[row].xyz().to_array(), a[row].w);
                V4 {
                    x: entry(row, [x.x, y.x, z.x], None),
                    y: entry(row, [x.y, y.y, z.y], None),
                    z: entry(row, [x.z, y.z, z.z], None),
                    w: entry(row, [x.w, y.w, z.w], Some(last)),
                }
            })
        },
    )
}
