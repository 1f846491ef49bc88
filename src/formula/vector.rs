//! Component-wise choices, and lengths, angles and projections of vectors of any finite size.

use super::algebra::cross;
use super::length::{is_finite, length, normalize_or, polar, rescale, unit};
use crate::lanes::{Lanes, V3, Vector, lit};
use crate::math::atan2;

/// `a × b` for unit vectors, computed as `a × (b ∓ a)`. When they are nearly parallel or opposite,
/// that difference is exact, so the small result keeps its full relative precision.
#[inline(always)]
pub fn cross_of_units<L: Lanes>(a: V3<L>, b: V3<L>) -> V3<L> {
    framed!(cross(a, b - a.negate_if(a.dot(b).less(lit(0.0)))))
}

/// A vector perpendicular to a unit `v`, and at least 0.7 long. For a `v` in the xz plane it is +Y.
#[inline(always)]
pub fn perpendicular<L: Lanes>(v: V3<L>) -> V3<L> {
    framed!({
        let level = v.x.mul_add(v.x, v.z * v.z);
        let upward = V3 { x: -(v.y * v.x), y: level, z: -(v.y * v.z) };
        V3::select(level.less(lit(0.5)), V3 { x: lit(0.0), y: -v.z, z: v.y }, upward)
    })
}

/// `pick` of each pair of components, or NaN where either is.
#[inline(always)]
fn each<L: Lanes>(a: V3<L>, b: V3<L>, pick: impl Fn(L, L) -> L) -> V3<L> {
    V3 {
        x: L::select(b.x.equals(b.x), pick(a.x, b.x), b.x),
        y: L::select(b.y.equals(b.y), pick(a.y, b.y), b.y),
        z: L::select(b.z.equals(b.z), pick(a.z, b.z), b.z),
    }
}

/// The lesser of each pair of components.
#[inline(always)]
pub fn min<L: Lanes>(a: V3<L>, b: V3<L>) -> V3<L> {
    each(a, b, L::capped)
}

/// The greater of each pair of components.
#[inline(always)]
pub fn max<L: Lanes>(a: V3<L>, b: V3<L>) -> V3<L> {
    each(a, b, L::floored)
}

/// Each component without its sign.
#[inline(always)]
pub fn abs<L: Lanes>(v: V3<L>) -> V3<L> {
    V3 { x: v.x.magnitude(), y: v.y.magnitude(), z: v.z.magnitude() }
}

/// The direction of `v`, or zero if it has none or is not finite.
#[inline(always)]
pub fn normalize_or_zero<L: Lanes>(v: V3<L>) -> V3<L> {
    V3::select(is_finite(v), normalize_or(v, V3::zero()), V3::zero())
}

/// `v` with its length brought to at least `least`, and then to at most `most`. Zero stays zero.
#[inline(always)]
pub fn clamp_length<L: Lanes>(v: V3<L>, least: L, most: L) -> V3<L> {
    let (direction, length) = polar(v, V3::zero());
    let wanted = min(max(V3::splat(length), V3::splat(least)), V3::splat(most)).x.floored(lit(0.0));
    V3::select(wanted.equals(length), v, direction * wanted)
}

/// The angle in `[0, π]` between two directions; zero if either is zero.
#[inline(always)]
pub fn angle_between<L: Lanes>(a: V3<L>, b: V3<L>) -> L {
    let (a, b) = (unit(a), unit(b));
    atan2(length(cross_of_units(a, b)), a.dot(b))
}

/// The part of `v` along `onto`; zero if that is zero.
#[inline(always)]
pub fn project<L: Lanes>(v: V3<L>, onto: V3<L>) -> V3<L> {
    let ((v, factor), axis) = (rescale(v), unit(onto));
    (axis * v.dot(axis)).over(factor)
}

/// The part of `v` across `from`; all of it if that is zero. As a cross product, it is
/// perpendicular even when it is a tiny part.
#[inline(always)]
pub fn reject<L: Lanes>(v: V3<L>, from: V3<L>) -> V3<L> {
    let ((scaled, factor), axis) = (rescale(v), unit(from));
    let across = cross(cross(axis, scaled), axis).over(factor);
    V3::select(axis.dot(axis).equals(lit(0.0)), v, across)
}

/// `v` mirrored in the plane that has this normal; itself if that is zero.
#[inline(always)]
pub fn reflect<L: Lanes>(v: V3<L>, normal: V3<L>) -> V3<L> {
    let along = project(v, normal);
    (v - along) - along
}
