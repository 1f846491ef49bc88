//! Integrates a gyro into an attitude, corrects its tilt from gravity, and prints Euler angles.
#![no_std]
#![no_main]

#[cfg_attr(feature = "fixed", path = "filter_fixed.rs")]
mod filter;
mod sensor;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut attitude = filter::Attitude::IDENTITY;
    for phase in &sensor::SCRIPT {
        for reading in phase.readings() {
            attitude = filter::update(attitude, reading);
        }
        show(phase.name, filter::tenths_of_degrees(attitude));
    }
    stop()
}

#[cfg(feature = "print")]
fn show(phase: &str, angles: [i32; 3]) {
    semihosting::print!("{phase:>14}:");
    for (name, tenths) in ["yaw", "pitch", "roll"].into_iter().zip(angles) {
        let (sign, size) = (if tenths < 0 { '-' } else { '+' }, tenths.unsigned_abs());
        semihosting::print!("  {name} {sign}{:03}.{}", size / 10, size % 10);
    }
    semihosting::println!();
}

#[cfg(feature = "print")]
fn stop() -> ! {
    semihosting::process::exit(0)
}

#[cfg(not(feature = "print"))]
fn show(_: &str, angles: [i32; 3]) {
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
