//! The formats in which orientation sensors report. `docs/formats.md` says which sensor has which.

use super::Quat;
use super::length::shorten;
use super::product::dot;

impl Quat {
    /// The unit quaternion of four Q14 numbers with w last, as a BNO08x gives them. Zeros give the identity.
    #[must_use]
    pub fn from_q14_xyzw(raw: [i16; 4]) -> Self {
        Self::from_bits(raw.map(i32::from)).normalize()
    }

    /// The unit quaternion of four Q14 numbers with w first, as a BNO055 gives them. Zeros give the identity.
    #[must_use]
    pub fn from_q14_wxyz([w, x, y, z]: [i16; 4]) -> Self {
        Self::from_q14_xyzw([x, y, z, w])
    }

    /// The unit quaternion of four Q30 numbers with w first, as the DMP of an MPU-6050 gives them. Zeros give the identity.
    #[must_use]
    pub fn from_q30_wxyz([w, x, y, z]: [i32; 4]) -> Self {
        Self { x, y, z, w }.normalize()
    }

    /// The unit quaternion with this vector part in Q30, as the DMP of an ICM-20948 gives it. Its w is not negative.
    /// A vector part that is longer than one is shortened, and gives a half turn.
    #[must_use]
    pub fn from_q30_xyz([x, y, z]: [i32; 3]) -> Self {
        match (1_u64 << 60).checked_sub(dot([x, y, z], [x, y, z]) as u64) {
            Some(square) => Self { x, y, z, w: square.isqrt() as i32 },
            None => Self { x, y, z, w: 0 }.normalize(),
        }
    }

    /// As [`from_q30_xyz`](Self::from_q30_xyz), from the bits of three half floats, as an LSM6DSV gives them. An infinity
    /// or a NaN among them gives the identity.
    #[must_use]
    pub fn from_f16_xyz(raw: [u16; 3]) -> Self {
        match raw.map(half_in_q30) {
            // Shortening leaves a vector that was too long at least 2³⁰ long.
            [Some(x), Some(y), Some(z)] => Self::from_q30_xyz(shorten([x, y, z])),
            _ => Self::IDENTITY,
        }
    }
}

/// The exact value of a finite half float, times 2³⁰.
fn half_in_q30(bits: u16) -> Option<i64> {
    let (exponent, fraction) = (bits >> 10 & 31, i64::from(bits & 0x3ff));
    let size = match exponent {
        0 => fraction << 6,
        31 => return None,
        _ => (fraction + 0x400) << (exponent + 5),
    };
    Some(if bits >> 15 == 0 { size } else { -size })
}
