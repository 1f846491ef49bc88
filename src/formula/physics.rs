//! Angular velocity, its integration, and inertia tensors.

use super::algebra::{cross, normalize, product};
use super::axis_angle::{exp_of_large, exp_of_small, to_scaled_axis};
use super::length::{normalize_sum, polar};
use super::matrix::{M3, product3, scale_columns, to_mat3, transpose};
use crate::lanes::{Float, Lanes, Mask, Quad, V3, V4, Vector, lit};

/// The frame that an angular velocity is given in.
#[derive(Clone, Copy)]
pub enum Frame {
    /// Fixed axes: steps multiply from the left.
    World,
    /// The body's own axes, as a gyro measures: steps multiply from the right.
    Body,
}

/// The product of `q` and the pure quaternion `v`, on the side that `frame` implies.
#[inline(always)]
fn spin<L: Lanes>(frame: Frame, q: V4<L>, v: V3<L>) -> V4<L> {
    framed!({
        let across = match frame {
            Frame::World => cross(v, q.xyz()),
            Frame::Body => cross(q.xyz(), v),
        };
        across.add_scaled(v, q.w).extend(-v.dot(q.xyz()))
    })
}

/// `½ωq` or `½qω`.
#[inline(always)]
pub fn derivative<L: Lanes>(frame: Frame, q: V4<L>, omega: V3<L>) -> V4<L> {
    spin(frame, q, omega * lit(0.5))
}

/// `½ω dt`.
#[inline(always)]
fn half_step<L: Lanes>(omega: V3<L>, dt: L) -> V3<L> {
    omega * (dt * lit(0.5))
}

/// One first-order step, renormalised.
#[inline(always)]
pub fn integrate<L: Lanes>(frame: Frame, q: V4<L>, omega: V3<L>, dt: L) -> V4<L> {
    let half = half_step(omega, dt).limited(L::splat(Float::HUGE));
    normalize_sum(q + spin(frame, q, half), V4::identity())
}

/// The product of `q` and `step`, on the side that `frame` implies.
#[inline(always)]
fn turn<L: Lanes>(frame: Frame, q: V4<L>, step: V4<L>) -> V4<L> {
    match frame {
        Frame::World => product(step, q),
        Frame::Body => product(q, step),
    }
}

/// One step that is exact for a constant `ω`, renormalised.
#[inline(always)]
pub fn integrate_exact<L: Lanes>(frame: Frame, q: V4<L>, omega: V3<L>, dt: L) -> V4<L> {
    // `q + q (step - 1)` rounds a tiny change once, where `q step` would round each of its terms.
    let half = half_step(omega, dt);
    let (change, large) = exp_of_small(half, lit(1.0));
    let next = q + turn(frame, q, change);
    if const { L::WIDTH == 1 } {
        return finish_step(frame, q, half, large, next);
    }
    // With SIMD, one test covers both slow paths, a large step and an extreme length. Two would
    // spill registers.
    let square = next.dot(next);
    if L::select(large, lit(0.0), square).is_ordinary() {
        return next * square.recip_sqrt();
    }
    let finished = L::outlined(
        #[inline(always)]
        move || finish_step(frame, q, half, large, next),
    );
    // Without this product, the fast path's result would be passed through memory too.
    finished * lit(1.0)
}

/// Normalises `next`, which is first computed again in the lanes whose `half` step is `large`.
#[inline(always)]
fn finish_step<L: Lanes>(
    frame: Frame,
    q: V4<L>,
    half: V3<L>,
    large: L::Mask,
    mut next: V4<L>,
) -> V4<L> {
    if large.any() {
        next = L::outlined(
            #[inline(always)]
            move || {
                let step = exp_of_large(half.limited(L::splat(Float::HUGE)), large);
                V4::select(large, turn(frame, q, step), next)
            },
        );
    }
    normalize(next)
}

/// The constant angular velocity that makes the turn `step` in `dt`; zero if `dt` is.
#[inline(always)]
pub fn angular_velocity<L: Lanes>(step: V4<L>, dt: L) -> V3<L> {
    let turn = to_scaled_axis(step);
    V3::select(dt.equals(lit(0.0)), turn * lit(0.0), turn.over(dt))
}

/// `r × v / |r|²`; zero if `r` is.
#[inline(always)]
pub fn angular_velocity_of_point<L: Lanes>(offset: V3<L>, velocity: V3<L>) -> V3<L> {
    let (direction, distance) = polar(offset, V3::zero());
    cross(direction, velocity).over(L::select(distance.equals(lit(0.0)), lit(1.0), distance))
}

/// `left Rᵀ`, which must be symmetric. Copying one triangle to the other makes it exactly so, and
/// lets the compiler drop the other's arithmetic.
#[inline(always)]
fn times_transpose<L: Lanes>(left: M3<L>, rotation: M3<L>) -> M3<L> {
    let [x, y, z] = product3(left, transpose(rotation));
    [x, V3 { x: x.y, ..y }, V3 { x: x.z, y: y.z, z: z.z }]
}

/// `R I Rᵀ` for a symmetric `I`.
#[inline(always)]
pub fn inertia_to_world<L: Lanes>(q: V4<L>, inertia: M3<L>) -> M3<L> {
    let rotation = to_mat3(q);
    times_transpose(product3(rotation, inertia), rotation)
}

/// `R diag(moments) Rᵀ`.
#[inline(always)]
pub fn principal_inertia_to_world<L: Lanes>(q: V4<L>, moments: V3<L>) -> M3<L> {
    let rotation = to_mat3(q);
    times_transpose(scale_columns(rotation, moments), rotation)
}
