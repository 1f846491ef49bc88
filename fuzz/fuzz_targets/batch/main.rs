//! Any kernel on any backend, at any length and offset and with any bit patterns, gives the bits
//! of the single-value call. Each operand ends where its allocation does, for AddressSanitizer.
#![no_main]

mod free_calls;

use quatlane::batch::Kernels;
use quatlane_conformance::animation;
use quatlane_conformance::digest::Digest;
use quatlane_conformance::kernels::{Case, Check, table};
use quatlane_conformance::layout::{Records, Soa};
use quatlane_conformance::stream::Stream;
use quatlane_fuzz::{Bytes, Number};

fn check<T: Number>(kernels: Kernels, table: &[(&str, Check<T>)], bytes: &mut Bytes<'_>) {
    let (pick, len, offset) = (
        usize::from(bytes.byte()),
        usize::from(bytes.byte() % 100),
        usize::from(bytes.byte() % 16),
    );
    let values = &mut Stream::new(bytes.word(2), true);
    let Some((name, check)) = table.get(pick % 64) else {
        let (name, check) = values.pick(&animation::table::<T>());
        return assert_eq!(
            check(kernels, values, len % animation::MAX_LEN, &mut Digest::new()),
            Ok(()),
            "{name}"
        );
    };
    let words: Vec<u64> =
        (0..bytes.0.len() / size_of::<T>()).map(|_| bytes.word(size_of::<T>())).collect();
    let kernels = if pick >= 192 { kernels.fused() } else { kernels };
    let case = Case { kernels, len, offset, tight: true, values, words: &words };

    let mut allocations: [Vec<T>; 5] = Default::default();
    let mut unused = allocations.iter_mut();
    let mut memory = |count: usize| {
        let allocation = unused.next().expect("no kernel has more operands");
        *allocation = vec![T::default(); count];
        &mut allocation[..]
    };
    assert_eq!(check(&case, &mut memory, &mut Digest::new()), Ok(()), "{name} on {kernels:?}");
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let bytes = &mut Bytes(data);
    let choice = usize::from(bytes.byte());
    let kernels = Kernels::available().nth(choice % 4).unwrap_or_default();
    match choice / 4 % 4 {
        0 => check(kernels, table::<f32, Soa, Records, Soa>(), bytes),
        1 => check(kernels, table::<f32, Records, Soa, Records>(), bytes),
        2 => check(kernels, table::<f64, Records, Soa, Records>(), bytes),
        _ => free_calls::check(bytes),
    }
});
