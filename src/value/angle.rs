//! Arithmetic on angles.

use crate::{Real, math};

/// The angle in `[-π, π]` that points the same way as any finite `angle`. One that is in range
/// comes back unchanged.
#[inline]
#[must_use]
pub fn wrap_angle<T: Real>(angle: T) -> T {
    math::wrap_angle(angle)
}

/// The angle a share `t` of the way from `from` to `to`, the short way round, in `[-π, π]`.
///
/// ```
/// let halfway = quatlane::lerp_angle(170_f32.to_radians(), -170_f32.to_radians(), 0.5);
/// assert!((halfway.to_degrees().abs() - 180.0).abs() < 1e-4);
/// ```
#[inline]
#[must_use]
pub fn lerp_angle<T: Real>(from: T, to: T, t: T) -> T {
    math::lerp_angle(from, to, t)
}
