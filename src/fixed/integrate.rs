//! Gyro steps.

use super::length::reciprocal_root_near_one;
use super::product::{dot, hamilton, round, wide};
use super::{ONE, Quat};

impl Quat {
    /// This attitude after a turn of `step` in its own frame, as a gyro gives it. `step` is ω·dt in Q1.30 radians.
    ///
    /// The turn is exact for a constant ω, and the result is unit for any bits; zero counts as the identity. A step of more than
    /// 0.176 rad, or an attitude that is far from unit, takes several times as long.
    #[must_use]
    pub fn integrate_body(self, step: [i32; 3]) -> Self {
        self.small_step(step).unwrap_or_else(|| self.any_step(step))
    }

    /// As [`integrate_body`](Self::integrate_body), with `step` in the world's frame.
    #[inline]
    #[must_use]
    pub fn integrate(self, step: [i32; 3]) -> Self {
        // Turning the conjugate backwards in its own frame is the same. Only `i32::MIN` has no negative, and moves by one.
        let negated = |bits: [i32; 3]| bits.map(i32::saturating_neg);
        let [x, y, z] = negated([self.x, self.y, self.z]);
        Self { x, y, z, w: self.w }.integrate_body(negated(step)).conjugate()
    }

    /// For a turn by θ, the step's quaternion is parallel to `(step / 2, (θ/2) cot(θ/2))`. In that form the vector part
    /// is exact. Rounding it, as the usual form must, would add the same error in every step at a steady rate.
    #[inline(always)]
    fn small_step(self, step: [i32; 3]) -> Option<Self> {
        let square = dot(step, step) as u64;
        if square >= 1 << 55 {
            return None;
        }
        // The real part is 1 - θ²/12 - θ⁴/720. `square` is θ² in Q35, and `shortfall` in Q31, as `step` is of half the angle.
        let square = (square >> 25) as i32;
        let shortfall = round(wide(square, ONE / 6 * 4 + (((square >> 15) * 46_603) >> 12)), 37);

        let q = self.to_bits();
        let noise = scramble((q[0] ^ q[1] << 3 ^ q[2] << 7 ^ q[3] << 11) as u32);
        let change =
            hamilton(q, [step[0], step[1], step[2], -shortfall], |sum| dither(sum, 31, noise));
        // `map` is not always inlined on these cores, and would then keep its bounds checks and their panic.
        let sum = |k: usize| q[k].wrapping_add(change[k]);
        let turned = [sum(0), sum(1), sum(2), sum(3)];

        // A component that has wrapped is still near 2 in size, and so fails this test too.
        let excess = dot(turned, turned).wrapping_sub(1 << 60);
        if excess.unsigned_abs() >= 1 << 52 {
            return None;
        }
        let (factor, noise) = (reciprocal_root_near_one(round(excess, 30)), noise << 16);
        let scaled = |k: usize| dither(wide(turned[k], factor), 30, noise);
        Some(Self::from_bits([scaled(0), scaled(1), scaled(2), scaled(3)]))
    }

    #[cold]
    fn any_step(self, step: [i32; 3]) -> Self {
        // Taking the step as a quaternion keeps a second copy of `unit` out of flash. Zero gives a zero axis and angle.
        let Self { x, y, z, .. } = Self::from_bits([step[0], step[1], step[2], 0]).normalize();
        let turn = Self::about_unit([x, y, z], round(dot([x, y, z], step), 31));
        (self.normalize() * turn).normalize()
    }
}

/// `sum / 2^shift`, rounded up or down by the top bits of `noise`, so that it is right on average.
///
/// A slow turn adds nearly the same fraction to a component in every step, so rounding to the nearest would drift.
#[inline(always)]
fn dither(sum: i64, shift: u32, noise: u32) -> i32 {
    (sum.wrapping_add(i64::from(noise >> (32 - shift))) >> shift) as i32
}

/// Bits that look random. They depend only on `bits`, so a step gives the same result every time.
#[inline(always)]
fn scramble(bits: u32) -> u32 {
    let mix = |bits: u32| {
        let product = bits.wrapping_mul(0x9e37_79b9);
        product ^ product >> 15
    };
    mix(mix(bits))
}
