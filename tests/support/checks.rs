//! Assertions that `suite` and `features` share.
#![allow(dead_code)]

use quatlane::batch::{Kernels, Stored};
use quatlane::{DQuat, Quat, SoaVec, fields};
use quatlane_conformance::stream::{Sample, Stream};

pub const EPS: f32 = f32::EPSILON;

pub fn quat(x: f64, y: f64, z: f64, w: f64) -> Quat {
    DQuat::from_xyzw(x, y, z, w).as_quat()
}

#[track_caller]
pub fn assert_near<const N: usize>(
    found: impl Into<[f32; N]>,
    expected: impl Into<[f32; N]>,
    tolerance: f32,
) {
    approx::assert_abs_diff_eq!(found.into()[..], expected.into()[..], epsilon = tolerance);
}

#[track_caller]
pub fn assert_unit(q: Quat) {
    let length = q.to_array().map(|c| f64::from(c).powi(2)).iter().sum::<f64>().sqrt();
    assert!((length - 1.0).abs() <= 2.0 * f64::from(EPS), "{q} has length {length}");
}

/// Copies `R`s out of a slice and a field and into both, on every backend. `make` and `read` are the
/// type's own conversions.
pub fn round_trips<E: Sample, R: Stored<E>>(make: impl Fn(E) -> R, read: impl Fn(R) -> E) {
    for (len, kernels) in
        [0, 1, 3, 19, 32].into_iter().flat_map(|len| Kernels::available().map(move |k| (len, k)))
    {
        let stream = &mut Stream::new(len as u64, false);
        let mut records = || (0..len).map(|_| make(stream.draw())).collect::<Vec<R>>();
        let (from, mut to) = (records(), records());
        let mut structs: Vec<_> =
            records().into_iter().map(|record| (0x55_u8, record, 0x66_u32)).collect();
        let expected: Vec<E> = from.iter().map(|&record| read(record)).collect();

        let mut between = SoaVec::filled(len, E::zeroed());
        kernels.copy::<E>(&from, &mut between).unwrap();
        assert!(between.iter().eq(expected.iter().copied()), "{len} on {kernels:?}");
        let mut field = fields!(&mut structs => (u8, R, u32) { 1 });
        kernels.copy::<E>(&between, &mut field).unwrap();
        kernels.copy::<E>(field, &mut to).unwrap();
        for ((&(before, record, after), &copied), &expected) in
            structs.iter().zip(&to).zip(&expected)
        {
            assert_eq!(
                (before, read(record), after, read(copied)),
                (0x55, expected, 0x66, expected)
            );
        }
    }
}
