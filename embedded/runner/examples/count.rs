//! Prints `LIBRARY OPERATION INSTRUCTIONS STACK ERROR` for each call. Under QEMU's `-icount`, time
//! is a count of instructions, and SysTick reads it.
#![no_std]
#![no_main]

use core::hint::black_box;
use cortex_m::peripheral::{SYST, syst::SystClkSource};
use quatlane::{DQuat, DVec3, EulerRot, Quat, Vec3};
use quatlane_conformance::stream::Stream;
use quatlane_runner::bodies::{by_kernel, by_loop};
use quatlane_runner::calls::{CALLS, Input, Output};

type Function = extern "C" fn(&Input, &mut Output);

/// Exactly 100 instructions more than `only_return`.
#[unsafe(naked)]
extern "C" fn hundred(_: &Input, _: &mut Output) {
    core::arch::naked_asm!(".rept 100", "nop", ".endr", "bx lr");
}

#[unsafe(naked)]
extern "C" fn only_return(_: &Input, _: &mut Output) {
    core::arch::naked_asm!("bx lr");
}

#[inline(never)]
fn ticks(function: Function, inputs: &[Input]) -> f32 {
    let (function, mut out) = (black_box(function), Output::default());
    let start = SYST::get_current();
    inputs.iter().for_each(|input| function(input, &mut out));
    (start.wrapping_sub(SYST::get_current()) & 0xff_ffff) as f32
}

/// The deepest stack of any call, in bytes, by painting below the stack pointer.
#[inline(never)]
fn stack(function: Function, inputs: &[Input]) -> usize {
    const PAINT: u32 = 0xa5c3_5a3c;
    let (function, mut out) = (black_box(function), Output::default());
    let top = cortex_m::register::msp::read() as *mut u32;
    for depth in 1..=512 {
        // SAFETY: nothing lives just below the stack pointer, and no interrupt is enabled.
        unsafe { top.sub(depth).write_volatile(PAINT) };
    }
    for input in inputs {
        function(input, &mut out);
    }
    // SAFETY: as above.
    (1..=512).rev().find(|&depth| unsafe { top.sub(depth).read_volatile() } != PAINT).unwrap_or(0)
        * 4
}

/// The worst component error against `f64`; for Euler angles, that of the rotation they give.
fn error(name: &str, function: Function, x: &Input) -> f64 {
    let mut out = Output::default();
    function(x, &mut out);
    let [a, b, mut found] = [x.a, x.b, out.0].map(|q| Quat::from(q).as_dquat());
    let v: DVec3 = Vec3::from(x.v).as_dvec3();
    let exact = match name {
        "mul" => a * b,
        "rotate" => DQuat::from_xyzw((a * v).x, (a * v).y, (a * v).z, 0.0),
        "normalize" => b.normalize(),
        "nlerp" => a.nlerp(b, x.t.into()),
        "slerp" => a.slerp(b, x.t.into()),
        "from_axis_angle" => DQuat::from_axis_angle(v, x.angle.into()),
        _ => {
            found = DQuat::from_euler(EulerRot::ZYX, found.x, found.y, found.z).aligned_with(a);
            a
        }
    };
    (found - exact).to_array().into_iter().map(f64::abs).max_by(f64::total_cmp).unwrap_or_default()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: nothing else uses the peripherals.
    let mut clock = unsafe { cortex_m::Peripherals::steal() }.SYST;
    clock.set_clock_source(SystClkSource::Core);
    clock.set_reload(0xff_ffff);
    clock.enable_counter();

    let stream = &mut Stream::new(1, false);
    let inputs: [Input; 500] = core::array::from_fn(|_| Input {
        a: stream.draw::<Quat>().into(),
        b: stream.draw::<Quat>().into(),
        v: stream.draw::<Vec3>().normalize().into(),
        t: stream.within::<f32>(0.5) + 0.5,
        angle: stream.within(core::f32::consts::PI),
    });
    let idle = ticks(only_return, &inputs);
    let per_instruction = (ticks(hundred, &inputs) - idle) / 100.0;
    for &(library, name, function) in CALLS {
        let instructions = (ticks(function, &inputs) - idle) / per_instruction;
        let worst = inputs
            .iter()
            .map(|input| error(name, function, input))
            .max_by(f64::total_cmp)
            .unwrap_or_default();
        semihosting::println!(
            "{library} {name} {instructions:.0} {} {worst:.0e}",
            stack(function, &inputs)
        );
    }
    for (owner, function) in [("kernel", by_kernel as Function), ("loop", by_loop)] {
        let instructions = (ticks(function, &inputs) - idle) / per_instruction;
        semihosting::println!("{owner} bodies {:.0}", instructions / 16.0);
    }
    semihosting::process::exit(0)
}
