//! What a rig needs beyond other formulas: blends of two keys as two weights, with part of the work
//! done when the clip is built, and products of affine matrices with a row in each block.

use super::affine::entry;
use super::algebra::align;
use super::interpolate::nlerp;
use super::length::length;
use super::mix;
use super::transform::{Joint, add_layer, scale_shares};
use crate::lanes::{Lanes, Quad, V3, V4, Vector, X, Y, Z, lit};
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

/// The indices of a node's rotation, translation and scale, in the order of `rig::Property`. A blend takes
/// the index as a constant, so that each property's code is compiled without the others'.
pub const ROTATION: usize = 0;
pub const TRANSLATION: usize = 1;
pub const SCALE: usize = 2;

/// True where two values of a property are equal. A vector's fourth float means nothing.
#[inline(always)]
fn are_equal<L: Lanes, const PROPERTY: usize>(a: V4<L>, b: V4<L>) -> L::Mask {
    let same = a.x.equals(b.x) & a.y.equals(b.y) & a.z.equals(b.z);
    if const { PROPERTY == ROTATION } { same & a.w.equals(b.w) } else { same }
}

/// The blend of one property of two poses. The result is exactly `a` where `kept` is true, and where `a`
/// equals `b`. So a caller may skip the blend for a node that both poses share.
#[inline(always)]
pub fn blend_property_unless<L: Lanes, const PROPERTY: usize>(
    kept: L::Mask,
    a: V4<L>,
    b: V4<L>,
    t: L,
) -> V4<L> {
    framed!({
        let kept = kept | are_equal::<L, PROPERTY>(a, b);
        if const { PROPERTY == ROTATION } {
            V4::select(kept, a, nlerp(a, b, t))
        } else {
            V3::select(kept, a.xyz(), a.xyz().add_scaled(b.xyz() - a.xyz(), t)).extend(lit(0.0))
        }
    })
}

/// One property of `pose` under an override layer, where `applies` is true. At weight one it is exactly the
/// layer's, and where the two are equal exactly the pose's.
#[inline(always)]
pub fn override_property<L: Lanes, const PROPERTY: usize>(
    applies: L::Mask,
    pose: V4<L>,
    layer: V4<L>,
    weight: L,
) -> V4<L> {
    framed!({
        let whole = applies & weight.equals(lit(1.0)) & !are_equal::<L, PROPERTY>(pose, layer);
        V4::select(
            whole,
            layer,
            blend_property_unless::<L, PROPERTY>(!applies, pose, layer, weight),
        )
    })
}

/// One property of `pose` with a share of an additive layer, where `applies` is true. Where the layer is
/// the identity the result is exactly `pose`.
#[inline(always)]
pub fn add_property<L: Lanes, const PROPERTY: usize>(
    applies: L::Mask,
    pose: V4<L>,
    layer: V4<L>,
    weight: L,
) -> V4<L> {
    // The other lanes get a weight that takes no slow path.
    let weight = L::select(applies, weight, lit(0.0));
    let (identity, sum) = match const { PROPERTY } {
        ROTATION => framed!((V4::identity(), add_rotation(pose, layer, weight))),
        TRANSLATION => {
            framed!((V4::zero(), pose.xyz().add_scaled(layer.xyz(), weight).extend(pose.w)))
        }
        _ => {
            let shares = framed!(scale_shares(layer.xyz(), weight));
            framed!((V4::splat(lit(1.0)), pose.xyz().times(shares).extend(pose.w)))
        }
    };
    framed!(V4::select(applies & !are_equal::<L, PROPERTY>(layer, identity), sum, pose))
}

/// The rotation of [`add_layer`].
#[inline(always)]
fn add_rotation<L: Lanes>(pose: V4<L>, layer: V4<L>, weight: L) -> V4<L> {
    let place = V4::identity();
    add_layer(Joint { rotation: pose, place }, Joint { rotation: layer, place }, weight).rotation
}

/// The weighted blend of one property of `count` poses. `item(k)` gives a value, its weight, and perhaps a
/// mask of the lanes that have no such pose. Each lane's weights add up to one. Vectors are summed as
/// offsets from the first, so equal vectors come back exactly.
#[inline(always)]
pub fn mix_property<L: Lanes, const PROPERTY: usize>(
    count: usize,
    item: impl Fn(usize) -> (V4<L>, L, Option<L::Mask>),
) -> V4<L> {
    if const { PROPERTY == ROTATION } {
        // Adding `-0` changes no bit, so a lane gets what it would with fewer poses.
        return mix::rotations(
            count,
            #[inline(always)]
            move |index| match item(index) {
                (q, weight, None) => (q, weight),
                (q, weight, Some(absent)) => (
                    V4::select(absent, V4::splat(lit(-0.0)), q),
                    L::select(absent, lit(0.0), weight),
                ),
            },
        );
    }
    framed!({
        let first = item(0).0.xyz();
        let mut sum = first;
        for index in 1..count {
            let (vector, weight, absent) = item(index);
            let more = sum.add_scaled(vector.xyz() - first, weight);
            sum = if let Some(absent) = absent { V3::select(absent, sum, more) } else { more };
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
