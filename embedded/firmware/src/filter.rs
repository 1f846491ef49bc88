//! A complementary filter: the gyro leads, and gravity slowly pulls the tilt right.

use super::sensor::RATE;
pub use quatlane::Quat as Attitude;
use quatlane::{EulerRot, Vec3, scalar};

/// One sample, in the board's axes.
#[derive(Clone, Copy)]
pub struct Reading {
    /// In radians a second.
    pub gyro: Vec3,
    /// In any unit. At rest it points up.
    pub acceleration: Vec3,
}

impl Reading {
    /// For the scripted sensor, from radians a second and metres a second squared.
    pub const fn scripted(gyro: Vec3, acceleration: Vec3) -> Self {
        Self { gyro, acceleration }
    }
}

/// The share of a small tilt error that is removed each second. Gravity cannot correct yaw.
const GAIN: f32 = 2.0;

/// The attitude, from the board's axes to a world with Z up, after one more reading.
pub fn update(attitude: Attitude, reading: Reading) -> Attitude {
    // In free fall, or with a dead accelerometer, there is no "up" and so no correction.
    let measured_up = reading.acceleration.try_normalize().unwrap_or(Vec3::ZERO);
    let correction = measured_up.cross(attitude.rotate_inverse(Vec3::Z)) * GAIN;
    let next = attitude.integrate_exact_body(reading.gyro + correction, 1.0 / RATE as f32);
    // One corrupt gyro reading must not poison every later attitude.
    if next.is_finite() { next } else { attitude }
}

/// Yaw, pitch and roll.
pub fn tenths_of_degrees(attitude: Attitude) -> [i32; 3] {
    <[f32; 3]>::from(attitude.to_euler(EulerRot::ZYX))
        .map(|angle| scalar::round(10.0 * angle.to_degrees()) as i32)
}
