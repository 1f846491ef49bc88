//! A rotation as a twist about an axis followed by a swing of that axis.

use super::algebra::{difference, normalize, product, short_way};
use super::axis_angle::{from_half_angle, to_half_angle};
use super::length::{hold_unit, is_zero, unit};
use crate::lanes::{Float, Lanes, Quad, V3, V4, Vector, lit};
use crate::math::{atan2, wrap_angle};

/// The `(swing, twist)` of `q = swing * twist`. Where the swing is a half turn, the twist is
/// undetermined and taken as none.
#[inline(always)]
pub fn swing_twist<L: Lanes>(q: V4<L>, axis: V3<L>) -> (V4<L>, V4<L>) {
    let axis = unit(axis);
    let along = q.xyz().dot(axis);
    let pair = normalize(V4 { x: along, y: lit(0.0), z: lit(0.0), w: q.w });
    let undetermined = along
        .mul_add(along, q.w * q.w)
        .at_most(L::splat(Float::EPSILON) * L::splat(Float::EPSILON));
    let twist = V4::select(undetermined, V4::identity(), (axis * pair.x).extend(pair.w));
    (hold_unit(difference(twist, q)), twist)
}

/// The angle in `[-π, π]` of a twist about a unit axis.
#[inline(always)]
pub fn twist_angle<L: Lanes>(twist: V4<L>, axis: V3<L>) -> L {
    let twist = short_way(twist);
    atan2(twist.xyz().dot(axis), twist.w) * lit(2.0)
}

/// `q` with its swing within a cone and its twist within a range of angles.
#[inline(always)]
pub fn clamp_swing_twist<L: Lanes>(
    q: V4<L>,
    axis: V3<L>,
    max_swing: L,
    min_twist: L,
    max_twist: L,
) -> V4<L> {
    let (axis, half) = (unit(axis), lit::<L>(0.5));
    let (swing, twist) = swing_twist(q, axis);
    let (swing_axis, half_swing) = to_half_angle(short_way(swing));
    let half_cone = max_swing.floored(lit(0.0)) * half;

    // The twist is measured from the middle of its range, so one that is outside goes to the nearer
    // end.
    let twist = short_way(twist);
    let angle = twist_angle(twist, axis);
    let pi = L::splat(Float::PI);
    let (low, high) = (min_twist.floored(-pi).capped(pi), max_twist.floored(-pi).capped(pi));
    let (middle, reach) = ((low + high) * half, ((high - low) * half).floored(lit(0.0)));
    let offset = wrap_angle(angle - middle);
    let twist_fits = offset.magnitude().at_most(reach) | is_zero(axis);
    let limit = middle + reach.negate_if(offset.less(lit(0.0)));

    let swing_fits = half_swing.at_most(half_cone);
    let swing = V4::select(swing_fits, swing, from_half_angle(swing_axis, half_cone));
    let twist = V4::select(twist_fits, twist, from_half_angle(axis, limit * half));
    let clamped = V4::select(swing_fits & twist_fits, q, hold_unit(product(swing, twist)));
    V4::select(reach.equals(reach), clamped, V4::splat(reach))
}
