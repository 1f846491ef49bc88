//! A kernel such as users write, on fields of a struct, with every function that only a body has.

use crate::digest::{Digest, same_bits};
use crate::kernels::Mismatch;
use crate::stream::{Float, Stream};
use quatlane::batch::Kernels;
use quatlane::{Quaternion, Real, Vector3, Wxyz, fields, kernel};

#[derive(Clone, Copy)]
struct Particle<T: Real> {
    position: Vector3<T>,
    label: u8,
    rotation: Wxyz<T>,
    time: T,
    angles: [T; 4],
}

kernel! {
    fn advance<T: Real>(position: &mut Vector3<T>, rotation: Quaternion<T>, t: T, angles: &mut Quaternion<T>) {
        let Vector3 { x, y, z } = *position;
        let angle = select(x.lt(y), x.atan2(t), t.acos());
        *angles = Quaternion::from_xyzw(angle, y.exp(), z.ln(), t.sin().min(x).max(y).to_degrees());
        *position += rotation * *position * t;
    }

    fn turn<T: Real>(by: Quaternion<T>, rotation: &mut Quaternion<T>) {
        *rotation = by * *rotation;
    }
}

/// Holds the positions to the single-value calls, and digests all.
///
/// # Errors
/// If a position differs, or another field was written.
pub fn check<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let before: [Particle<T>; 21] = core::array::from_fn(|index| Particle {
        position: stream.draw(),
        label: index as u8,
        rotation: stream.draw::<Quaternion<T>>().into(),
        time: stream.draw(),
        angles: [T::default(); 4],
    });
    let mut after = before;
    let (position, rotation, time, angles) =
        fields!(&mut after => Particle<T> { position, rotation, time, angles });
    advance::on(kernels, position, rotation, time, angles)?;
    // Slices of nothing but quaternions take a path of their own.
    let turns = before.map(|old| Quaternion::from(old.rotation));
    let mut turned = after.map(|new| Quaternion::from_array(new.angles));
    turn::on(kernels, &turns, &mut turned)?;
    for (index, (old, new)) in before.iter().zip(&after).enumerate() {
        let expected = old.position + Quaternion::from(old.rotation) * old.position * old.time;
        let product = turns[index] * Quaternion::from_array(new.angles);
        if !same_bits(&new.position, &expected) || !same_bits(&turned[index], &product) {
            return Err(Mismatch::Element(index));
        } else if new.label != old.label || !same_bits(&new.time, &old.time) {
            return Err(Mismatch::Overrun);
        }
        digest.element(&new.position);
        digest.element(&Quaternion::from_array(new.angles));
    }
    Ok(())
}
