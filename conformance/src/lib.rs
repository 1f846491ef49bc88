//! Runs every public operation of quatlane over a seeded stream of ordinary and odd inputs, and
//! folds the bits of the results into digests that must be equal on every target.
//!
//! It needs no `std`, and allocates little. The tests and the fuzzer use its checks too.
#![no_std]

extern crate alloc;

pub mod animation;
pub mod authored;
pub mod characters;
pub mod digest;
pub mod fixed;
pub mod integers;
pub mod kernels;
pub mod layout;
pub mod lists;
pub mod meshes;
pub mod numbers;
pub mod own;
pub mod rigs;
pub mod singles;
pub mod stream;

use core::fmt::{self, Write};
use digest::Digest;
use kernels::{Case, Mismatch};
use layout::{Records, Soa};
use quatlane::batch::Kernels;
use stream::{Float, Stream};

/// The bytes of stack that any public call fits in. A whole report does too, with its own buffers.
pub const STACK: usize = 128 << 10;

/// Calls `report` with each operation's name and its digest, or where a batch left the single form.
/// Only the check of `sample_and_skin` allocates, for its buffers.
pub fn each_operation<T: Float>(
    kernels: Kernels,
    report: &mut dyn FnMut(&str, Result<Digest, Mismatch>),
) {
    singles::each::<T>(&mut |name, digest| report(name, Ok(digest)));

    let mut arena = [T::default(); 1410];
    for (name, check) in kernels::table::<T, Records, Soa, Records>() {
        let mut digest = Digest::new();
        // 53 takes every path of the widest backend: a pair of registers, one, and a remainder.
        let outcome = (0..8).try_for_each(|seed| {
            let values = Stream::new(seed, seed % 4 < 2);
            let case =
                Case { kernels, len: 53, offset: 1, tight: false, values: &values, words: &[] };
            check(&case, &mut kernels::arena(&mut arena), &mut digest)
        });
        report(name, outcome.map(|()| digest));
    }
    for (name, check) in animation::table::<T>() {
        let mut digest = Digest::new();
        let outcome = (0..16).try_for_each(|seed| {
            check(kernels, &mut Stream::new(seed, seed % 2 == 0), 19, &mut digest)
        });
        report(name, outcome.map(|()| digest));
    }
    type Check = fn(Kernels, &mut Stream, &mut Digest) -> Result<(), Mismatch>;
    let own_kernels: [(&str, Check); 3] = [
        ("kernel!", own::check::<T>),
        ("kernel!<numbers>", numbers::check::<T>),
        ("kernel!<integers>", integers::check::<T>),
    ];
    for (name, check) in own_kernels {
        let mut digest = Digest::new();
        let outcome = (0..16).try_for_each(|seed| {
            check(kernels, &mut Stream::new(seed, seed % 2 == 0), &mut digest)
        });
        report(name, outcome.map(|()| digest));
    }
}

/// Writes `backend NAME`, a line `OPERATION HEX` for each operation, and `digest HEX` for them all.
/// A batch that differs from its single form gets `MISMATCH` and the place instead of its digest.
///
/// It is generic, so that only the programs that call it spend minutes compiling every kernel.
///
/// # Errors
/// If `out` fails.
pub fn report(kernels: Kernels, out: &mut impl Write) -> fmt::Result {
    let mut total = Digest::new();
    let mut written = writeln!(out, "backend {}", kernels.name());
    let mut line = |precision: &str, name: &str, outcome: Result<Digest, Mismatch>| {
        total.word(outcome.map_or(0, Digest::value));
        written = written.and(match outcome {
            Ok(digest) => writeln!(out, "{precision}::{name} {:016x}", digest.value()),
            Err(mismatch) => writeln!(out, "{precision}::{name} MISMATCH {mismatch:?}"),
        });
    };
    each_operation::<f32>(kernels, &mut |name, outcome| line("f32", name, outcome));
    each_operation::<f64>(kernels, &mut |name, outcome| line("f64", name, outcome));
    let (mut frames, mut locals) = (Digest::new(), Digest::new());
    let outcome = (0..12).try_for_each(|seed| {
        let stream = &mut Stream::new(seed, seed % 3 == 0);
        (0..10).for_each(|_| rigs::local_transforms(stream, &mut locals));
        rigs::check(kernels, stream, &mut frames)
    });
    line("f32", "rig::LocalTransform", Ok(locals));
    let mut products = Digest::new();
    (0..120)
        .for_each(|seed| rigs::local_algebra(&mut Stream::new(seed, seed % 2 == 1), &mut products));
    line("f32", "rig::LocalTransform::compose", Ok(products));
    line("f32", "rig::Player", outcome.map(|()| frames));
    let mut whole = Digest::new();
    let outcome = (0..12).try_for_each(|seed| {
        characters::check(kernels, &mut Stream::new(seed, seed % 4 == 0), &mut whole)
    });
    line("f32", "rig::Crowd", outcome.map(|()| whole));
    for (name, scales) in
        [("mesh::Skin", [1.0; _]), ("mesh::Skin<extreme>", meshes::EXTREME_SCALES)]
    {
        let mut vertices = Digest::new();
        let outcome = (0..8).try_for_each(|seed| {
            let (stream, len) =
                (&mut Stream::new(seed, seed % 2 == 0), if seed < 6 { 37 } else { 165 });
            meshes::check_scaled(kernels, stream, len, seed as usize + 1, scales, &mut vertices)
        });
        line("f32", name, outcome.map(|()| vertices));
    }
    fixed::each(&mut |name, digest| line("fixed", name, Ok(digest)));
    // These calls have their digests above, so only a mismatch gets a line.
    let outcome = (0..lists::LENGTHS)
        .try_for_each(|len| lists::check(&mut Stream::new(len as u64, len % 3 == 0), len));
    if let Err(mismatch) = outcome {
        line("f32", "lists", Err(mismatch));
    }
    written.and(writeln!(out, "digest {:016x}", total.value()))
}
