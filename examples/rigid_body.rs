//! Three boxes tumble freely, each spun almost about one of its axes:
//! `cargo run --release --example rigid_body`.
//!
//! The one spun about its middle axis keeps turning over, and the other two stay steady.

use quatlane::{LengthError, Mat3, Quat, SoaArray, Vec3, batch};

const DT: f32 = 1e-4;
const AXES: [Vec3; 3] = [Vec3::X, Vec3::Y, Vec3::Z];
/// One over the moment of inertia about each of the box's own axes.
const INVERSE_MOMENTS: Vec3 = Vec3::new(3.0, 2.0, 1.0);

fn main() -> Result<(), LengthError> {
    // With no torque, angular momentum is constant in the world frame.
    let momentum = AXES.map(|axis| axis * 3.0 + Vec3::splat(0.01));
    let mut orientation = SoaArray::<Quat, 3>::default();
    let mut inverse_inertia = [Mat3::from_diagonal(INVERSE_MOMENTS); 3];

    println!("how far each box's spin axis is from where it began, in degrees");
    println!("time     X     Y     Z");
    for second in 0..=10 {
        let tilt = orientation
            .iter()
            .zip(AXES)
            .map(|(q, axis)| Quat::from_rotation_arc(axis, q * axis).to_axis_angle().1);
        println!(
            "{second:4}{}",
            tilt.map(|angle| format!("{:6.0}", angle.to_degrees())).collect::<String>()
        );
        for _ in 0..(1.0 / DT) as u32 {
            let omega: [Vec3; 3] =
                std::array::from_fn(|body| inverse_inertia[body] * momentum[body]);
            batch::integrate_with_inertia(
                &mut orientation,
                &omega,
                DT,
                INVERSE_MOMENTS,
                &mut inverse_inertia,
            )?;
        }
    }
    Ok(())
}
