//! No bits make a fixed-point call panic, and each call keeps its bound.
#![no_main]

#[path = "../../tests/support/fixed.rs"]
#[allow(dead_code)]
mod cases;

use cases::{Arguments, CASES, nearest, real};
use quatlane::fixed::{ONE, Quat};
use quatlane_fuzz::{Bytes, reference};
use std::array::from_fn;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let bytes = &mut Bytes(data);
    let [a, b, c, d, e]: [[i32; 4]; 5] = from_fn(|_| from_fn(|_| bytes.word(4) as i32));
    quatlane_conformance::fixed::call_each(a, b, &mut |_, _| ());

    let unit = |bits| {
        if bits == [0; 4] {
            Quat::IDENTITY
        } else {
            Quat::from_bits(nearest(reference::unit(real(bits))))
        }
    };
    let [u, v, angles] = [c, d, e].map(|[x, y, z, _]| [x, y, z]);
    let (halves, t) = (from_fn(|_| bytes.word(2) as u16), c[3].rem_euclid(ONE + 1));
    let arguments =
        Arguments { a: unit(a), b: unit(b), any: Quat::from_bits(a), u, v, angles, halves, t };
    for case in CASES {
        let error = case.error(&arguments);
        assert!(error <= case.bound, "{} is off by {error} for {arguments:?}", case.name);
    }
});
