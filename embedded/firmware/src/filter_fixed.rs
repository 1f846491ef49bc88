//! The filter of `filter.rs` in integers, on a sensor's raw counts. Floats appear only in constants.

use super::sensor::RATE;
use quatlane::Vec3;
use quatlane::fixed::ONE;
pub use quatlane::fixed::Quat as Attitude;

/// The gyro's scale, which here is an MPU-6050's at ±250° a second.
const COUNTS_PER_RADIAN: f32 = 131.0_f32.to_degrees();

/// One sample, in the board's axes.
#[derive(Clone, Copy)]
pub struct Reading {
    /// In the gyro's counts.
    pub gyro: [i16; 3],
    /// In any unit. At rest it points up.
    pub acceleration: [i16; 3],
}

impl Reading {
    /// For the scripted sensor, from radians a second and metres a second squared. Counts have no NaN, so a corrupt
    /// reading is zeros, as a driver would give after a failed checksum.
    pub const fn scripted(gyro: Vec3, acceleration: Vec3) -> Self {
        const fn counts(v: Vec3, scale: f32) -> [i16; 3] {
            [nearest(v.x * scale) as i16, nearest(v.y * scale) as i16, nearest(v.z * scale) as i16]
        }
        Self {
            gyro: counts(gyro, COUNTS_PER_RADIAN),
            acceleration: counts(acceleration, 16_384.0 / 9.81),
        }
    }
}

/// The share of a small tilt error that is removed each second. Gravity cannot correct yaw.
const GAIN: f32 = 2.0;

/// That share for one sample, in Q16.
const CORRECTION: i32 = nearest(65_536.0 * GAIN / RATE as f32);

/// The turn of one count in one sample, in Q1.30 radians with six more bits. Times any count, it must fit an `i32`.
const STEP: i32 = nearest(64.0 * ONE as f32 / COUNTS_PER_RADIAN / RATE as f32);
const _: () = assert!(STEP < 1 << 16);

/// The attitude, from the board's axes to a world with Z up, after one more reading.
pub fn update(attitude: Attitude, reading: Reading) -> Attitude {
    // A vector is normalised as a quaternion with no real part. In free fall, or with a dead accelerometer, that
    // gives the identity, whose vector part is zero: there is no "up", and so no correction.
    let [x, y, z] = reading.acceleration.map(i32::from);
    let measured = Attitude::from_bits([x, y, z, 0]).normalize().to_bits();
    let expected = attitude.rotate_inverse([0, 0, ONE]);
    let step = |axis: usize, next: usize, last: usize| {
        // Fifteen bits of each factor are more than an accelerometer has, and their product is Q1.30.
        let cross = (measured[next] >> 15) * (expected[last] >> 15)
            - (measured[last] >> 15) * (expected[next] >> 15);
        ((i32::from(reading.gyro[axis]) * STEP + 32) >> 6)
            + ((cross + (1 << 15)) >> 16) * CORRECTION
    };
    attitude.integrate_body([step(0, 1, 2), step(1, 2, 0), step(2, 0, 1)])
}

/// Yaw, pitch and roll.
pub fn tenths_of_degrees(attitude: Attitude) -> [i32; 3] {
    // An angle is cut to Q15 and this is in Q5, so that their product fits.
    const PER_RADIAN: i32 = nearest(320.0_f32.to_degrees());
    let angles: [i32; 3] = attitude.to_yaw_pitch_roll().into();
    angles.map(|angle| ((angle >> 14) * PER_RADIAN + (1 << 19)) >> 20)
}

/// Rounds a constant.
const fn nearest(number: f32) -> i32 {
    (number + 0.5_f32.copysign(number)) as i32
}
