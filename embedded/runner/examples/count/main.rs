//! Prints `LIBRARY OPERATION INSTRUCTIONS STACK ERROR` for each call, and then the instructions of whole loops.
#![no_std]
#![no_main]

mod core_parts;
mod firmware;

use core::hint::black_box;
use core_parts::{hundred, only_return, stack_pointer, start_clock, ticks_of};
use quatlane::{DQuat, DVec3, EulerRot, Quat, Vec3, fixed};
use quatlane_conformance::stream::Stream;
use quatlane_runner::bodies::{by_kernel, by_loop};
use quatlane_runner::calls::{Bits, CALLS, Input, Output};

type Function = extern "C" fn(&Input, &mut Output);

const ONE: f64 = fixed::ONE as f64;

#[inline(never)]
fn ticks(function: Function, inputs: &[Input]) -> f32 {
    let (function, mut out) = (black_box(function), Output::default());
    ticks_of(|| inputs.iter().for_each(|input| function(input, &mut out)))
}

/// The deepest stack of any call, in bytes, by painting below the stack pointer.
#[inline(never)]
fn stack(function: Function, inputs: &[Input]) -> usize {
    const PAINT: u32 = 0xa5c3_5a3c;
    let (function, mut out) = (black_box(function), Output::default());
    let top = stack_pointer();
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
fn error(library: &str, name: &str, function: Function, x: &Input) -> f64 {
    let mut out = Output::default();
    function(x, &mut out);
    let [mut a, mut b, mut found] = [x.a, x.b, out.0].map(|q| Quat::from(q).as_dquat());
    let [mut v, mut step] = [x.v, x.step].map(|v| Vec3::from(v).as_dvec3());
    let (mut t, mut angle) = (f64::from(x.t), f64::from(x.angle));
    if library == "fixed" {
        found = fixed::Quat::from_bits(out.0.map(|float| float.to_bits() as i32)).as_dquat();
        found = if name == "to_euler" { found * 2.0 } else { found };
        [a, b] = [x.bits.a, x.bits.b].map(fixed::Quat::as_dquat);
        [v, step] = [x.bits.v, x.bits.step].map(|v| DVec3::from(v.map(f64::from)) / ONE);
        (t, angle) = (f64::from(x.bits.t) / ONE, 2.0 * f64::from(x.bits.angle) / ONE);
    }
    let exact = match name {
        "mul" => a * b,
        "rotate" => DQuat::from_xyzw((a * v).x, (a * v).y, (a * v).z, 0.0),
        "normalize" => b.normalize(),
        "nlerp" => a.nlerp(b, t),
        "slerp" => a.slerp(b, t),
        "from_axis_angle" => DQuat::from_axis_angle(v, angle),
        "gyro_step" => a * DQuat::from_scaled_axis(step),
        _ => {
            found = DQuat::from_euler(EulerRot::ZYX, found.x, found.y, found.z).aligned_with(a);
            a
        }
    };
    (found - exact).to_array().into_iter().map(f64::abs).max_by(f64::total_cmp).unwrap_or_default()
}

fn draw(stream: &mut Stream) -> Input {
    let (a, b, v): (Quat, Quat, _) =
        (stream.draw(), stream.draw(), stream.draw::<Vec3>().normalize());
    let (t, angle) = (stream.within::<f32>(0.5) + 0.5, stream.within(core::f32::consts::PI));
    // Up to 10 rad/s about each axis, at 200 Hz.
    let step = [(); 3].map(|()| stream.within(0.05));
    let bits = |float: f32| (f64::from(float) * ONE) as i32;
    let [unit_a, unit_b] = [a, b].map(|q| fixed::Quat::from_dquat(q.as_dquat().normalize()));
    let bits = Bits {
        a: unit_a,
        b: unit_b,
        v: (v * 0.999).to_array().map(bits),
        t: bits(t),
        angle: bits(angle / 2.0),
        step: step.map(bits),
    };
    Input { a: a.into(), b: b.into(), v: v.into(), t, angle, step, bits }
}

#[cfg_attr(target_arch = "arm", cortex_m_rt::entry)]
#[cfg_attr(target_arch = "riscv32", riscv_rt::entry)]
fn main() -> ! {
    start_clock();
    let stream = &mut Stream::new(1, false);
    let inputs: [Input; 500] = core::array::from_fn(|_| draw(stream));
    let idle = ticks(only_return, &inputs);
    let per_instruction = (ticks(hundred, &inputs) - idle) / 100.0;
    for &(library, name, function) in CALLS {
        let instructions = (ticks(function, &inputs) - idle) / per_instruction;
        let worst = inputs
            .iter()
            .map(|input| error(library, name, function, input))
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
    firmware::compare(per_instruction / inputs.len() as f32);
    semihosting::process::exit(0)
}
