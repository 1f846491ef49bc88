//! Euler angles in all 24 conventions, from one formula each way.
//!
//! Renaming the axes turns every order into x-y-z or x-y-x; where the renaming is a mirror image,
//! the third axis changes sign. An extrinsic order is the intrinsic one read backwards.

use super::algebra::moderate;
use crate::lanes::{Float, Lanes, Mask, V3, V4, Vector, X, Y, lit};
use crate::math::{atan2, sin_cos};

/// One of the 24 conventions.
#[derive(Clone, Copy)]
pub struct Order {
    /// The first axis of the intrinsic order.
    first: usize,
    /// Whether the second axis comes before the first in the cycle x, y, z.
    mirrored: bool,
    /// Whether the third axis is the first again.
    repeated: bool,
    extrinsic: bool,
}

impl Order {
    /// From the axes as the convention lists them.
    pub const fn new([a, b, c]: [usize; 3], extrinsic: bool) -> Self {
        let first = if extrinsic { c } else { a };
        Self { first, mirrored: b != (first + 1) % 3, repeated: a == c, extrinsic }
    }

    /// `q` with the first axis as x and the second as y.
    #[inline(always)]
    fn rename<L: Lanes>(self, q: V4<L>) -> V4<L> {
        let [x, y, z] = match self.first {
            X => [q.x, q.y, q.z],
            Y => [q.y, q.z, q.x],
            _ => [q.z, q.x, q.y],
        };
        V4::from_array(if self.mirrored { [x, z, -y, q.w] } else { [x, y, z, q.w] })
    }

    /// Undoes `rename`.
    #[inline(always)]
    fn restore<L: Lanes>(self, q: V4<L>) -> V4<L> {
        let [x, y, z] = if self.mirrored { [q.x, -q.z, q.y] } else { [q.x, q.y, q.z] };
        V4::from_array(match self.first {
            X => [x, y, z, q.w],
            Y => [z, x, y, q.w],
            _ => [y, z, x, q.w],
        })
    }

    /// Swaps the outer angles of an extrinsic order.
    #[inline(always)]
    fn reverse<L: Lanes>(self, angles: V3<L>) -> V3<L> {
        if self.extrinsic { V3 { x: angles.z, y: angles.y, z: angles.x } } else { angles }
    }

    /// Whether `rename` reverses the sense of the third angle.
    #[inline(always)]
    fn mirrors_third(self) -> bool {
        self.mirrored && !self.repeated
    }
}

/// The rotation of three angles.
#[inline(always)]
pub fn from_euler<L: Lanes>(order: Order, angles: V3<L>) -> V4<L> {
    framed!({
        let half = order.reverse(angles) * lit(0.5);
        let ((s1, c1), (s2, c2)) = (sin_cos(half.x), sin_cos(half.y));
        let (s3, c3) = sin_cos(if order.mirrors_third() { -half.z } else { half.z });
        // The first two turns, then the third about x or z.
        let q = V4 { x: s1 * c2, y: c1 * s2, z: s1 * s2, w: c1 * c2 };
        let across = if order.repeated { [q.w, q.z, -q.y, -q.x] } else { [q.y, -q.x, q.w, -q.z] };
        order.restore((q * c3).add_scaled(V4::from_array(across), s3))
    })
}

/// A complex number.
#[derive(Clone, Copy)]
struct Phase<L> {
    re: L,
    im: L,
}

impl<L: Lanes> Phase<L> {
    #[inline(always)]
    fn square(self) -> L {
        self.re.mul_add(self.re, self.im * self.im)
    }

    #[inline(always)]
    fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    #[inline(always)]
    fn select(mask: L::Mask, yes: Self, no: Self) -> Self {
        Self { re: L::select(mask, yes.re, no.re), im: L::select(mask, yes.im, no.im) }
    }

    /// The sum of the two angles, already wrapped, as the angle of the product.
    #[inline(always)]
    fn angle_plus(self, other: Self) -> L {
        let im = self.re * other.im + self.im * other.re;
        atan2(im, self.im.neg_mul_add(other.im, self.re * other.re))
    }
}

/// Two numbers whose angles are half the sum and half the difference of the outer Euler angles,
/// after Bernardes and Viollet. At a pole one of them vanishes, and its angle stops mattering, so
/// the rounding in it does no harm to the rotation.
#[inline(always)]
fn phases<L: Lanes>(order: Order, q: V4<L>) -> (Phase<L>, Phase<L>) {
    framed!({
        if order.repeated {
            (Phase { re: q.w, im: q.x }, Phase { re: q.y, im: q.z })
        } else {
            (Phase { re: q.w + q.y, im: q.x + q.z }, Phase { re: q.w - q.y, im: q.x - q.z })
        }
    })
}

/// True where `phase` is no larger than the rounding error of `other`, which is within 3ε radians
/// of a pole.
#[inline(always)]
fn vanishes<L: Lanes>(phase: Phase<L>, other: Phase<L>) -> L::Mask {
    let ratio = L::splat(Float::EPSILON) * lit(1.5);
    phase.square().at_most(other.square() * (ratio * ratio))
}

/// True where the outer axes coincide.
#[inline(always)]
pub fn is_gimbal_locked<L: Lanes>(order: Order, q: V4<L>) -> L::Mask {
    let (sum, difference) = phases(order, order.rename(moderate(q)));
    vanishes(sum, difference) | vanishes(difference, sum)
}

/// `q` with its axes renamed, its [`phases`], and their squares.
#[inline(always)]
fn prepare<L: Lanes>(order: Order, q: V4<L>) -> (V4<L>, Phase<L>, Phase<L>, L, L) {
    framed!({
        let q = order.rename(q);
        let (sum, difference) = phases(order, q);
        (q, sum, difference, sum.square(), difference.square())
    })
}

/// The three angles. At a pole the last one, as the convention lists them, is zero.
#[inline(always)]
pub fn to_euler<L: Lanes>(order: Order, given: V4<L>) -> V3<L> {
    framed!({
        let (mut q, mut sum, mut difference, mut sum_squared, mut difference_squared) =
            prepare(order, if const { L::SOFT } { given } else { moderate(given) });
        // Without an FPU it pays to skip `moderate`, which leaves a nearly unit quaternion as it
        // is. The length is tested here instead: `total` is the squared length if the order repeats
        // an axis, and else twice that.
        let (total, [least, most]) = (
            sum_squared + difference_squared,
            if order.repeated { [0.625, 1.375] } else { [1.25, 2.75] },
        );
        if const { L::SOFT } && (!(lit::<L>(least).less(total) & total.less(lit(most)))).any() {
            (q, sum, difference, sum_squared, difference_squared) = L::rarely(
                #[inline(always)]
                move || prepare(order, moderate(given)),
            );
        }
        let mut off_pole = (sum_squared * difference_squared).sqrt();

        let (no_sum, no_difference) = (vanishes(sum, difference), vanishes(difference, sum));
        if (no_sum | no_difference).any() {
            // Give the vanished phase the angle that makes the last Euler angle zero.
            let kept = Phase::select(no_sum, difference, sum);
            let stand_in = if order.extrinsic { kept.conjugate() } else { kept };
            sum = Phase::select(no_sum, stand_in, sum);
            difference = Phase::select(no_difference, stand_in, difference);
            off_pole = L::select(no_sum | no_difference, lit(0.0), off_pole);
        }

        let (sin, cos) = if order.repeated {
            (off_pole + off_pole, sum_squared - difference_squared)
        } else {
            (q.w.mul_add(q.y, q.x * q.z) * lit(2.0), off_pole)
        };
        // Negating the angle itself would turn a zero into -0.
        let (ahead, behind) =
            if order.mirrors_third() { (difference, sum) } else { (sum, difference) };
        let third = ahead.angle_plus(behind.conjugate());
        order.reverse(V3 { x: sum.angle_plus(difference), y: atan2(sin, cos), z: third })
    })
}
