//! Rotations defined by directions.

use super::algebra::{cross, normalize};
use super::length::{is_zero, normalize_or, unit};
use super::matrix::from_mat3;
use super::vector::{cross_of_units, perpendicular};
use crate::lanes::{Float, Lanes, Mask, Quad, V3, V4, Vector, Z, lit};
use crate::math::{atan2, sin_cos};

/// The smallest rotation that takes the direction of `from` to that of `to`; none if one is zero.
#[inline(always)]
pub fn rotation_arc<L: Lanes>(from: V3<L>, to: V3<L>) -> V4<L> {
    framed!({
        let (from, to) = (unit(from), unit(to));
        let (cos, normal) = (from.dot(to), cross_of_units(from, to));
        let (obtuse, sin_squared) = (cos.less(lit(0.0)), normal.dot(normal));
        // The rotation is along (normal, 1 + cos). For an obtuse angle 1 + cos would cancel, so
        // both parts are multiplied by 1 - cos, which turns that sum into sin².
        let safe = lit::<L>(1.0) + cos.magnitude();
        let mut q = V4::select(obtuse, (normal * safe).extend(sin_squared), normal.extend(safe));
        let noise = L::splat(Float::EPSILON) * lit(0.5);
        let opposite = obtuse & sin_squared.at_most(noise * noise);
        if opposite.any() {
            q = V4::select(opposite, perpendicular(from).extend(lit(0.0)), q);
        }
        normalize(q)
    })
}

/// The rotation that takes +Z to `forward`, and +Y as near to `up` as it can. The mask is true
/// where `up` is zero or parallel to `forward`. The rotation is then the smallest one from +Z to
/// `forward`.
#[inline(always)]
pub fn look_rotation<L: Lanes>(forward: V3<L>, up: V3<L>) -> (V4<L>, L::Mask) {
    let z = unit(forward);
    let side = cross_of_units(unit(up), z);
    let noise = L::splat(Float::EPSILON) * lit(4.0);
    let no_side = side.dot(side).at_most(noise * noise);
    let x = normalize_or(side, V3::zero());
    let q = V4::select(no_side, rotation_arc(V3::axis(Z), z), from_mat3([x, cross(z, x), z]));
    // A zero `forward` gives the identity, or NaN if `up` is not finite.
    let level = V4::identity() + V4::splat(up.dot(V3::zero()));
    (V4::select(is_zero(z), level, q), no_side)
}

/// The angle about +Y from +Z toward +X, and the angle above the xz plane.
#[inline(always)]
pub fn to_heading_pitch<L: Lanes>(direction: V3<L>) -> (L, L) {
    let v = unit(direction);
    (atan2(v.x, v.z), atan2(v.y, v.x.mul_add(v.x, v.z * v.z).sqrt()))
}

/// The unit vector of a heading and a pitch.
#[inline(always)]
pub fn from_heading_pitch<L: Lanes>(heading: L, pitch: L) -> V3<L> {
    let ((sin, cos), (rise, level)) = (sin_cos(heading), sin_cos(pitch));
    V3 { x: level * sin, y: rise, z: level * cos }
}
