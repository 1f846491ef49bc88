//! A scripted sensor. Replace it with your driver.

use super::filter::Reading;
use core::f32::consts::FRAC_PI_2;
use quatlane::Vec3;

/// Readings a second.
pub const RATE: usize = 200;

/// Some seconds of one reading.
pub struct Phase {
    pub name: &'static str,
    seconds: usize,
    reading: Reading,
}

impl Phase {
    const fn new(name: &'static str, seconds: usize, gyro: Vec3, acceleration: Vec3) -> Self {
        Self { name, seconds, reading: Reading::scripted(gyro, acceleration) }
    }

    /// Hidden from the compiler, as a real sensor's would be.
    pub fn readings(&self) -> impl Iterator<Item = Reading> {
        core::iter::repeat_n(self.reading, self.seconds * RATE).map(core::hint::black_box)
    }
}

const LEVEL: Vec3 = Vec3::new(0.0, 0.0, 9.81);

/// In the last phase the board has rolled by 30° without the gyro noticing.
pub const SCRIPT: [Phase; 5] = [
    Phase::new("still", 1, Vec3::ZERO, LEVEL),
    Phase::new("zero reading", 1, Vec3::ZERO, Vec3::ZERO),
    Phase::new("quarter turn", 1, Vec3::new(0.0, 0.0, FRAC_PI_2), LEVEL),
    Phase::new("corrupt", 1, Vec3::splat(f32::NAN), Vec3::splat(f32::NAN)),
    Phase::new("unseen roll", 5, Vec3::ZERO, Vec3::new(0.0, 4.905, 8.4957)),
];
