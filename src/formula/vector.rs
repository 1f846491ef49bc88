//! Component-wise choices, and lengths, angles and projections of vectors of any finite size.

use super::algebra::cross;
use super::length::{length, normalize_beyond, polar, rescale, unit};
use crate::lanes::{Float, Lanes, V3, V4, Vector, lit};
use crate::math::{self, atan2};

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

/// The unit vector perpendicular to `v` of Duff and others, which is also glam's. Zero gives +Y.
#[inline(always)]
pub fn any_orthonormal<L: Lanes>(v: V3<L>) -> V3<L> {
    framed!({
        // The slack lets the result of a `normalize` pass, so that the usual input takes no slow path.
        let V3 { x, y, z } = normalize_beyond(v, L::splat(Float::EPSILON) * lit(4.0), V3::zero());
        let sign = math::signum(z);
        let factor = lit::<L>(-1.0) / (sign + z);
        V3 { x: x * y * factor, y: (y * y).mul_add(factor, sign), z: -y }
    })
}

/// `combine` of each pair of components.
#[inline(always)]
fn each<L: Lanes>(a: V3<L>, b: V3<L>, combine: impl Fn(L, L) -> L) -> V3<L> {
    V3 { x: combine(a.x, b.x), y: combine(a.y, b.y), z: combine(a.z, b.z) }
}

/// The lesser number, or NaN if either is.
#[inline(always)]
fn lesser<L: Lanes>(a: L, b: L) -> L {
    L::select(b.equals(b), a.capped(b), b)
}

/// The greater number, or NaN if either is.
#[inline(always)]
fn greater<L: Lanes>(a: L, b: L) -> L {
    L::select(b.equals(b), a.floored(b), b)
}

/// The lesser of each pair of components.
#[inline(always)]
pub fn min<L: Lanes>(a: V3<L>, b: V3<L>) -> V3<L> {
    each(a, b, lesser)
}

/// The greater of each pair of components.
#[inline(always)]
pub fn max<L: Lanes>(a: V3<L>, b: V3<L>) -> V3<L> {
    each(a, b, greater)
}

/// [`min`] of four components.
#[inline(always)]
pub fn min4<L: Lanes>(a: V4<L>, b: V4<L>) -> V4<L> {
    min(a.xyz(), b.xyz()).extend(lesser(a.w, b.w))
}

/// [`max`] of four components.
#[inline(always)]
pub fn max4<L: Lanes>(a: V4<L>, b: V4<L>) -> V4<L> {
    max(a.xyz(), b.xyz()).extend(greater(a.w, b.w))
}

/// The quotient of each pair of components.
#[inline(always)]
pub fn divide<L: Lanes>(a: V3<L>, b: V3<L>) -> V3<L> {
    small!(L, V3 { x: a.x / b.x, y: a.y / b.y, z: a.z / b.z })
}

/// [`divide`] of four components.
#[inline(always)]
pub fn divide4<L: Lanes>(a: V4<L>, b: V4<L>) -> V4<L> {
    divide(a.xyz(), b.xyz()).extend(a.w / b.w)
}

/// [`math::rem_euclid`] of each pair of components.
#[inline(always)]
pub fn rem_euclid<L: Lanes>(v: V3<L>, moduli: V3<L>) -> V3<L> {
    V3 {
        x: math::rem_euclid(v.x, moduli.x),
        y: math::rem_euclid(v.y, moduli.y),
        z: math::rem_euclid(v.z, moduli.z),
    }
}

/// Each component without its sign.
#[inline(always)]
pub fn abs<L: Lanes>(v: V3<L>) -> V3<L> {
    V3 { x: v.x.magnitude(), y: v.y.magnitude(), z: v.z.magnitude() }
}

/// `v` with its length brought to at least `least`, and then to at most `most`. Zero stays zero.
#[inline(always)]
pub fn clamp_length<L: Lanes>(v: V3<L>, least: L, most: L) -> V3<L> {
    let (direction, length) = polar(v, V3::zero());
    let wanted = lesser(greater(length, least), most).floored(lit(0.0));
    V3::select(wanted.equals(length), v, direction * wanted)
}

/// [`clamp_length`] with no lower limit.
#[inline(always)]
pub fn clamp_length_max<L: Lanes>(v: V3<L>, most: L) -> V3<L> {
    framed!({
        let (direction, length) = polar(v, V3::zero());
        let most = most.floored(lit(0.0));
        V3::select(length.at_most(most), v, direction * most)
    })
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
