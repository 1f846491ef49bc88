//! Integrates a gyro into an attitude, corrects its tilt from gravity, and prints Euler angles.
#![no_std]
#![no_main]

mod filter;
mod sensor;

use quatlane::{EulerRot, Quat};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut attitude = Quat::IDENTITY;
    for phase in &sensor::SCRIPT {
        for reading in phase.readings() {
            attitude = filter::update(attitude, reading, sensor::DT);
        }
        show(phase.name, attitude.to_euler(EulerRot::ZYX));
    }
    stop()
}

#[cfg(feature = "print")]
fn show(phase: &str, (yaw, pitch, roll): (f32, f32, f32)) {
    let [yaw, pitch, roll] = [yaw, pitch, roll].map(f32::to_degrees);
    semihosting::println!("{phase:>14}: yaw {yaw:6.1}  pitch {pitch:6.1}  roll {roll:6.1}");
}

#[cfg(feature = "print")]
fn stop() -> ! {
    semihosting::process::exit(0)
}

#[cfg(not(feature = "print"))]
fn show(_: &str, angles: (f32, f32, f32)) {
    core::hint::black_box(angles);
}

#[cfg(not(feature = "print"))]
fn stop() -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[cfg(not(feature = "print"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    stop()
}
