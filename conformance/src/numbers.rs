//! A kernel that rounds numbers. Most backends do that with an instruction of their own, which a single
//! value never uses.

use crate::digest::{Digest, same_bits};
use crate::kernels::Mismatch;
use crate::stream::{Float, Stream};
use quatlane::batch::Kernels;
use quatlane::{Real, Vector4, kernel, scalar};

kernel! {
    fn round<T: Real>(x: T, y: T, out: &mut Vector4<T>) {
        *out = Vector3::new(x.floor(), x.round(), x.rem_euclid(y)).extend(y.powf(x));
    }
}

/// Holds the results to the single-value calls, and digests them.
///
/// # Errors
/// If a result differs.
pub fn check<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let reach = T::of(stream.pick(&[1.0, 1.0, 20.0, 1e7]));
    let xs: [T; 21] = core::array::from_fn(|_| stream.draw::<T>() * reach);
    let ys: [T; 21] = core::array::from_fn(|_| stream.draw());
    let mut results = [Vector4::ZERO; 21];
    round::on(kernels, &xs, &ys, &mut results)?;
    for (index, ((x, y), found)) in xs.into_iter().zip(ys).zip(&results).enumerate() {
        let expected = Vector4::new(
            scalar::floor(x),
            scalar::round(x),
            scalar::rem_euclid(x, y),
            scalar::powf(y, x),
        );
        if !same_bits(found, &expected) {
            return Err(Mismatch::Element(index));
        }
        digest.element(found);
    }
    Ok(())
}
