//! Speeds up a loop in a glam or Bevy project without touching its data:
//! `cargo run --release --features glam --example glam_project`.
//!
//! The three lines to change are the dependency, the `use` and the loop.

use glam::{Quat, Vec3};
use quatlane::batch;

fn main() -> Result<(), quatlane::LengthError> {
    let rotations: Vec<Quat> = (0..1000_u16).map(|k| Quat::from_rotation_y(f32::from(k))).collect();
    let offsets: Vec<Vec3> =
        (0..1000_u16).map(|k| Vec3::new(1.0, f32::from(k) / 1000.0, 0.0)).collect();
    let (mut before, mut after) = (vec![Vec3::ZERO; 1000], vec![Vec3::ZERO; 1000]);

    // Before:
    for ((out, &rotation), &offset) in before.iter_mut().zip(&rotations).zip(&offsets) {
        *out = rotation * offset;
    }

    // After. glam's slices are read and written where they are.
    batch::rotate(&rotations, &offsets, &mut after)?;

    let worst = before.iter().zip(&after).map(|(a, b)| a.distance(*b)).fold(0.0, f32::max);
    println!(
        "rotated {} points on {}, within {worst:.1e} of glam",
        after.len(),
        batch::Kernels::best().name()
    );
    Ok(())
}
