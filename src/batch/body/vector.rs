//! The calls of `Vector3`, in a body.

use super::types::{Number, WideVec3};
use super::{Like, Wide};
use crate::Real;
use crate::formula::{algebra, direction, interpolate, length, physics, vector};
use crate::lanes::{V3, Vector, Width};

methods! { WideVec3 as v:
    fn new(x: Number<T, L>, y: Number<T, L>, z: Number<T, L>) -> Self = V3 { x, y, z };
    fn splat(value: Number<T, L>) -> Self = V3::splat(value);
    fn from_array(xyz: [Number<T, L>; 3]) -> Self = V3::from_array(xyz);
    fn to_array(self) -> [Number<T, L>; 3] = v.to_array();

    fn dot(self, rhs: Self) -> Number<T, L> = v.dot(rhs);
    fn cross(self, rhs: Self) -> Self = algebra::cross(v, rhs);
    fn length(self) -> Number<T, L> = length::length(v);
    fn length_squared(self) -> Number<T, L> = v.dot(v);
    fn distance(self, rhs: Self) -> Number<T, L> = length::length(v - rhs);
    fn normalize(self) -> Self = length::normalize_or(v, V3::zero());
    fn normalize_or_zero(self) -> Self = vector::normalize_or_zero(v);
    fn lerp(self, end: Self, t: Number<T, L>) -> Self = interpolate::lerp(v, end, t);

    fn min(self, rhs: Self) -> Self = vector::min(v, rhs);
    fn max(self, rhs: Self) -> Self = vector::max(v, rhs);
    fn clamp(self, min: Self, max: Self) -> Self = vector::min(vector::max(v, min), max);
    fn abs(self) -> Self = vector::abs(v);
    fn clamp_length(self, min: Number<T, L>, max: Number<T, L>) -> Self = vector::clamp_length(v, min, max);
    fn angle_between(self, rhs: Self) -> Number<T, L> = vector::angle_between(v, rhs);
    fn project_onto(self, rhs: Self) -> Self = vector::project(v, rhs);
    fn reject_from(self, rhs: Self) -> Self = vector::reject(v, rhs);
    fn reflect(self, normal: Self) -> Self = vector::reflect(v, normal);

    fn to_heading_pitch(self) -> (Number<T, L>, Number<T, L>) = direction::to_heading_pitch(v);
    fn from_heading_pitch(heading: Number<T, L>, pitch: Number<T, L>) -> Self = direction::from_heading_pitch(heading, pitch);
    fn angular_velocity_of_point(offset: Self, velocity: Self) -> Self =
        physics::angular_velocity_of_point(offset, velocity);
}
