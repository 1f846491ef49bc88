//! One loop over structs, as a `kernel!` and as plain code, to compare their instructions.

use crate::calls::{Input, Output};
use core::hint::black_box;
use quatlane::{Quat, Vec3, fields, kernel};

#[derive(Clone, Copy)]
struct Body {
    position: Vec3,
    rotation: Quat,
    velocity: Vec3,
    omega: Vec3,
}

kernel! {
    fn step(position: &mut Vec3, rotation: &mut Quat, velocity: Vec3, omega: Vec3, dt: f32) {
        *position += velocity * dt;
        *rotation = rotation.integrate_exact(omega, dt);
    }
}

#[inline(always)]
fn on_bodies(x: &Input, out: &mut Output, run: impl FnOnce(&mut [Body])) {
    let v = x.v.into();
    let mut bodies = [Body { position: v, rotation: x.a.into(), velocity: v, omega: v }; 16];
    run(black_box(&mut bodies));
    out.0 = black_box(&bodies)[15].rotation.into();
}

/// Steps 16 bodies by the kernel.
pub extern "C" fn by_kernel(x: &Input, out: &mut Output) {
    on_bodies(x, out, |bodies| {
        let (p, q, v, w) = fields!(bodies => Body { position, rotation, velocity, omega });
        let _ = step(p, q, v, w, x.t);
    });
}

/// Steps them in a loop.
pub extern "C" fn by_loop(x: &Input, out: &mut Output) {
    on_bodies(x, out, |bodies| {
        for body in bodies {
            body.position += body.velocity * x.t;
            body.rotation = body.rotation.integrate_exact(body.omega, x.t);
        }
    });
}
