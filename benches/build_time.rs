//! Calls each of the benchmark's loops that no `--cfg` leaves out. `scripts/compare` times its builds.
#![allow(unexpected_cfgs)]

#[cfg(not(all(no_deskew, no_step, no_blend, no_covariance, no_aim, no_attach)))]
#[path = "speed/loop_kernels.rs"]
mod kernels;

fn main() -> Result<(), quatlane::LengthError> {
    use quatlane::{Mat3, Mat4, Quat, Vec3, fields};
    use std::hint::black_box;

    type Item = (Vec3, Quat, Vec3, Vec3, f32);
    fn any<S>() -> &'static mut [S] {
        black_box(&mut [])
    }

    let (q, v, t) = black_box((Quat::IDENTITY, Vec3::X, 0.3));
    let (position, time) = fields!(any::<Item>() => Item { 0, 4 });
    #[cfg(not(no_deskew))]
    kernels::deskew(position, time, q, black_box(q), v)?;
    let (position, rotation, velocity, omega) = fields!(any::<Item>() => Item { 0, 1, 2, 3 });
    #[cfg(not(no_step))]
    kernels::step(position, rotation, velocity, omega, t)?;
    let [(p0, q0, s0), (p1, q1, s1)] =
        [(); 2].map(|()| fields!(&*any::<Item>() => Item { 0, 1, 2 }));
    #[cfg(not(no_blend))]
    kernels::blend(p0, q0, s0, p1, q1, s1, t, any::<Mat4>())?;
    #[cfg(not(no_covariance))]
    kernels::covariance(s0, q0, any::<Mat3>())?;
    let (position, rotation, target) = fields!(any::<Item>() => Item { 0, 1, 2 });
    #[cfg(not(no_aim))]
    kernels::aim(position, rotation, target, t)?;
    let (offset, out) = fields!(any::<Item>() => Item { 0, 2 });
    #[cfg(not(no_attach))]
    kernels::attach(p0, q0, offset, out)?;
    Ok(())
}
