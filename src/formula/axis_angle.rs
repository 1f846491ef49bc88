//! Axes, angles and rotation vectors. Angles come from `atan2`, since `acos` loses half the
//! digits of a small one.

use super::algebra::{local_difference, moderate, short_way};
use super::length::{is_zero, length, polar, unit};
use crate::lanes::{Float, Lanes, Mask, Quad, V3, V4, Vector, X, lit};
use crate::math::{atan2, polynomial, sin_cos, sinc_near_zero, tables};

/// `(axis sin φ, cos φ)`: a turn by `2φ` about a unit axis.
#[inline(always)]
pub fn from_half_angle<L: Lanes>(axis: V3<L>, half_angle: L) -> V4<L> {
    framed!({
        let (sin, cos) = sin_cos(half_angle);
        (axis * sin).extend(cos)
    })
}

/// A turn about axis `X`, `Y` or `Z`.
#[inline(always)]
pub fn about<L: Lanes>(axis: usize, angle: L) -> V4<L> {
    let ((sin, cos), mut vector) = (sin_cos(angle * lit(0.5)), [lit(0.0); 3]);
    vector[axis] = sin;
    V3::from_array(vector).extend(cos)
}

/// The axis (X if there is none) and the `φ` in `[0, π]` of `q = |q| (axis sin φ, cos φ)`.
#[inline(always)]
pub fn to_half_angle<L: Lanes>(q: V4<L>) -> (V3<L>, L) {
    framed!({
        let (axis, sine) = polar(q.xyz(), V3::axis(X));
        (axis, atan2(sine, q.w))
    })
}

/// A turn about an axis of any length; none about a zero axis.
#[inline(always)]
pub fn from_axis_angle<L: Lanes>(axis: V3<L>, angle: L) -> V4<L> {
    let axis = unit(axis);
    from_half_angle(axis, L::select(is_zero(axis), angle * lit(0.0), angle * lit(0.5)))
}

/// The unit axis and the angle in `[0, π]`.
#[inline(always)]
pub fn to_axis_angle<L: Lanes>(q: V4<L>) -> (V3<L>, L) {
    let (axis, half_angle) = to_half_angle(short_way(moderate(q)));
    (axis, half_angle + half_angle)
}

/// The exponential of the pure quaternion `v`: a turn by `2|v|` about `v`.
#[inline(always)]
pub fn exp_pure<L: Lanes>(v: V3<L>) -> V4<L> {
    framed!({
        let (small, large) = exp_of_small(v, lit(0.0));
        if large.any() { V4::select(large, exp_of_large(v, large), small) } else { small }
    })
}

/// [`exp_pure`] minus the real number `minus`, which is zero or one, by polynomials that need no
/// square root. Subtracting the one here, before rounding, keeps every digit of a tiny turn.
///
/// The mask is true where the turn is more than a quarter turn. The result is not valid in those
/// lanes.
#[inline(always)]
pub fn exp_of_small<L: Lanes>(v: V3<L>, minus: L) -> (V4<L>, L::Mask) {
    framed!({
        let (square, eighth_turn) = (v.dot(v), L::splat(Float::PI) * lit(0.25));
        let real = square.mul_add(polynomial(square, tables::COS), lit::<L>(1.0) - minus);
        ((v * sinc_near_zero(square)).extend(real), !square.at_most(eighth_turn * eighth_turn))
    })
}

/// [`exp_pure`] for any size of turn, in the lanes that are `large`. The other lanes mean nothing.
#[inline(always)]
pub fn exp_of_large<L: Lanes>(v: V3<L>, large: L::Mask) -> V4<L> {
    L::outlined(
        #[inline(always)]
        move || {
            let (axis, half_angle) = polar(V3::select(large, v, V3::axis(X)), V3::axis(X));
            from_half_angle(axis, half_angle)
        },
    )
}

/// A turn by `|v|` about `v`.
#[inline(always)]
pub fn from_scaled_axis<L: Lanes>(v: V3<L>) -> V4<L> {
    exp_pure(v * lit(0.5))
}

/// The axis times the angle in `[0, π]`.
#[inline(always)]
pub fn to_scaled_axis<L: Lanes>(q: V4<L>) -> V3<L> {
    let (axis, angle) = to_axis_angle(q);
    axis * angle
}

/// The angle in `[0, π]` of the turn from `a` to `b`, whatever their lengths.
#[inline(always)]
pub fn angle_between<L: Lanes>(a: V4<L>, b: V4<L>) -> L {
    let step = local_difference(moderate(a), moderate(b));
    atan2(length(step.xyz()), step.w().magnitude()) * lit(2.0)
}

/// Whether the turn is by at most ten times `Float::TOLERANCE`.
#[inline(always)]
pub fn is_near_identity<L: Lanes>(q: V4<L>) -> L::Mask {
    angle_between(q, V4::identity()).at_most(L::splat(Float::TOLERANCE) * lit(10.0))
}

/// A uniformly distributed rotation from three uniform numbers in `[0, 1]`, after Shoemake.
#[inline(always)]
pub fn from_uniform<L: Lanes>(u: V3<L>) -> V4<L> {
    let share = u.x.capped(lit(1.0)).floored(lit(0.0));
    let (first, second) = ((lit::<L>(1.0) - share).sqrt(), share.sqrt());
    let angles = u.limited(L::splat(Float::HUGE)) * (L::splat(Float::PI) * lit(2.0));
    let ((sin_y, cos_y), (sin_z, cos_z)) = (sin_cos(angles.y), sin_cos(angles.z));
    V4 { x: first * sin_y, y: first * cos_y, z: second * sin_z, w: second * cos_z }
}
