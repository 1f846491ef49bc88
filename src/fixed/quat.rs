//! The type, and its algebra.

use super::ONE;
use super::length::{shorten, unit};
use super::product::{cross, difference, dot, hamilton, products, round};
use core::ops::{Mul, MulAssign};

/// A quaternion of four Q1.30 numbers, with the conventions of [`crate::Quat`].
///
/// A call that assumes unit input does not check it. Given other bits it still returns, with the same result on
/// every target: the formula's value, wrapped if that is outside the range from −2 to 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Quat {
    /// The factor of i.
    pub x: i32,
    /// The factor of j.
    pub y: i32,
    /// The factor of k.
    pub z: i32,
    /// The real part.
    pub w: i32,
}

impl Quat {
    /// No rotation.
    pub const IDENTITY: Self = Self::from_bits([0, 0, 0, ONE]);

    /// The quaternion with these x, y, z and w, as they are.
    #[inline]
    #[must_use]
    pub const fn from_bits([x, y, z, w]: [i32; 4]) -> Self {
        Self { x, y, z, w }
    }

    /// Its x, y, z and w.
    #[inline]
    #[must_use]
    pub const fn to_bits(self) -> [i32; 4] {
        [self.x, self.y, self.z, self.w]
    }

    /// The opposite rotation. A component of `i32::MIN` has no negative, and stays as it is.
    #[doc(alias = "inverse")]
    #[inline]
    #[must_use]
    pub const fn conjugate(self) -> Self {
        Self::from_bits([
            self.x.wrapping_neg(),
            self.y.wrapping_neg(),
            self.z.wrapping_neg(),
            self.w,
        ])
    }

    /// The dot product of two unit quaternions, in Q1.30.
    #[must_use]
    pub fn dot(self, rhs: Self) -> i32 {
        round(dot(self.to_bits(), rhs.to_bits()), 30)
    }

    /// The unit quaternion in the same direction, for any bits. Zero gives the identity.
    #[inline]
    #[must_use]
    pub fn normalize(self) -> Self {
        unit(self.to_bits()).map_or(Self::IDENTITY, Self::from_bits)
    }

    /// Turns `v` by this unit quaternion. `v` is in any unit, and no longer than 2³⁰; a longer one may wrap.
    ///
    /// The result is off by a few of those units, so shift a small vector left first if they matter.
    #[inline]
    #[must_use]
    pub fn rotate(self, v: [i32; 3]) -> [i32; 3] {
        // v + 2(w·t + u × t), where u is the vector part and t = u × v.
        let u = [self.x, self.y, self.z];
        let [tx, ty, tz] = cross(u, v);
        let t = [round(tx, 30), round(ty, 30), round(tz, 30)];
        let moved = |k: usize, next: usize, last: usize| {
            v[k].wrapping_add(round(
                products([self.w, u[next], u[last]], [t[k], t[last], t[next]], 1),
                29,
            ))
        };
        [moved(0, 1, 2), moved(1, 2, 0), moved(2, 0, 1)]
    }

    /// Undoes [`rotate`](Self::rotate), and assumes the same.
    #[inline]
    #[must_use]
    pub fn rotate_inverse(self, v: [i32; 3]) -> [i32; 3] {
        self.conjugate().rotate(v)
    }

    /// The normalised straight blend of two unit quaternions, the short way round. `t` is in Q1.30, and
    /// extrapolates outside `0..=ONE`. The result is unit for any bits.
    #[must_use]
    pub fn nlerp(self, end: Self, t: i32) -> Self {
        let (a, b) = (self.to_bits(), end.to_bits());
        let is_far = dot(a, b) < 0;
        let chord = core::array::from_fn(|k| {
            let b = if is_far { b[k].wrapping_neg() } else { b[k] };
            difference(b, t, a[k], t).wrapping_add(i64::from(a[k]) << 30)
        });
        Self::from_bits(shorten(chord)).normalize()
    }
}

impl Default for Quat {
    /// The identity.
    #[inline]
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl Mul for Quat {
    type Output = Self;

    /// The rotation `rhs`, then `self`, for unit quaternions. Each component is rounded once, to the nearest.
    /// A long chain of products drifts from unit length, so [`normalize`](Self::normalize) it now and then.
    #[inline]
    fn mul(self, rhs: Self) -> Self {
        Self::from_bits(hamilton(self.to_bits(), rhs.to_bits(), |sum| round(sum, 30)))
    }
}

impl MulAssign for Quat {
    #[inline]
    fn mul_assign(&mut self, rhs: Self) {
        *self = *self * rhs;
    }
}
