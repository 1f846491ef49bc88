//! A complementary filter: the gyro leads, and gravity slowly pulls the tilt right.

use crate::sensor::Reading;
use quatlane::{Quat, Vec3};

/// The share of a small tilt error that is removed each second. Gravity cannot correct yaw.
const GAIN: f32 = 2.0;

/// The attitude, from the board's axes to a world with Z up, after one more reading.
pub fn update(attitude: Quat, reading: Reading, dt: f32) -> Quat {
    // In free fall, or with a dead accelerometer, there is no "up" and so no correction.
    let measured_up = reading.acceleration.try_normalize().unwrap_or(Vec3::ZERO);
    let correction = measured_up.cross(attitude.rotate_inverse(Vec3::Z)) * GAIN;
    let next = attitude.integrate_exact_body(reading.gyro + correction, dt);
    // One corrupt gyro reading must not poison every later attitude.
    if next.is_finite() { next } else { attitude }
}
