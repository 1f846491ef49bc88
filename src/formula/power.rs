//! The logarithm, exponential and powers of quaternions of any length.

use super::algebra::moderate;
use super::axis_angle::{exp_pure, from_half_angle, to_half_angle};
use super::length::{is_zero, rescale};
use crate::lanes::{Float, Lanes, Quad, V4, Vector, lit};
use crate::math;

/// `ln |q|`, which is `-∞` for zero.
#[inline(always)]
fn ln_length<L: Lanes>(q: V4<L>) -> L {
    let (scaled, factor) = rescale(q);
    let ln = math::ln(scaled.dot(scaled)) * lit(0.5) - math::ln(factor);
    L::select(is_zero(q), lit(f32::NEG_INFINITY), ln)
}

/// `q e^x`. In two steps, so that a zero component stays zero when the length overflows.
#[inline(always)]
fn times_exp<L: Lanes>(q: V4<L>, x: L) -> V4<L> {
    let root = math::exp(x * lit(0.5));
    q * root * root
}

/// `(axis φ, ln |q|)` for `q = |q| (axis sin φ, cos φ)`.
#[inline(always)]
pub fn ln<L: Lanes>(q: V4<L>) -> V4<L> {
    let (axis, half_angle) = to_half_angle(moderate(q));
    (axis * half_angle).extend(ln_length(q))
}

/// `e^w (v/|v| sin |v|, cos |v|)` for `q = (v, w)`.
#[inline(always)]
pub fn exp<L: Lanes>(q: V4<L>) -> V4<L> {
    // The limit keeps `|v|` finite; an angle that large has no digits left to lose.
    times_exp(exp_pure(q.xyz().limited(L::splat(Float::MAX) * lit(0.5))), q.w)
}

/// `exp(n ln q)`, with `q⁰` the identity for every finite `q`.
#[inline(always)]
pub fn powf<L: Lanes>(q: V4<L>, n: L) -> V4<L> {
    let (axis, half_angle) = to_half_angle(moderate(q));
    let limit = L::splat(Float::HUGE);
    let turned = from_half_angle(axis, half_angle * n.capped(limit).floored(-limit));
    V4::select(is_zero(q) & n.equals(lit(0.0)), V4::identity(), times_exp(turned, n * ln_length(q)))
}
