//! Every backend, layout and kernel gives the bits of the single-value call, and writes nothing
//! outside its output. The scalar backend is one of those compared.

mod no_allocation;

use quatlane::batch::Kernels;
use quatlane_conformance::authored::{Authored, Shape};
use quatlane_conformance::digest::Digest;
use quatlane_conformance::kernels::{Case, arena, table};
use quatlane_conformance::layout::{Layout, One, Records, Soa, Writable};
use quatlane_conformance::stream::{Float, Stream};
use quatlane_conformance::{STACK, animation, report, rigs};
use std::io::Write;

fn run<T: Float, A: Layout, B: Layout, O: Writable>(
    kernels: Kernels,
    lengths: impl Iterator<Item = usize>,
) {
    for len in lengths {
        let mut floats = vec![T::default(); 26 * (len + 1) + 80];
        let values = &Stream::new(len as u64, len % 4 != 3);
        let case = Case { kernels, len, offset: len * 7 % 16, tight: false, values, words: &[] };
        for (name, check) in table::<T, A, B, O>() {
            assert_eq!(
                check(&case, &mut arena(&mut floats), &mut Digest::new()),
                Ok(()),
                "{name}, {kernels:?}, {len} elements"
            );
        }
    }
}

fn every_backend<T: Float, A: Layout, B: Layout, O: Writable>() {
    for kernels in Kernels::available() {
        run::<T, A, B, O>(kernels, (0..=70).chain([255, 256, 1031]));
        // Fused bits are the backend's own, but do not depend on an element's place.
        run::<T, A, B, O>(kernels.fused(), [1, 7, 37].into_iter());
    }
}

macro_rules! layouts {
    ($($name:ident: $float:ty, $a:ty, $b:ty, $out:ty;)*) => {$(
        #[test]
        fn $name() {
            every_backend::<$float, $a, $b, $out>();
        }
    )*};
}

layouts! {
    f32_soa: f32, Soa, Soa, Soa;
    f32_slices: f32, Records, Records, Records;
    f32_slices_and_one_value_to_soa: f32, Records, One, Soa;
    f32_one_value_and_soa_to_slices: f32, One, Soa, Records;
    f64_soa: f64, Soa, Soa, Soa;
    f64_slices: f64, Records, Records, Records;
    f64_soa_and_one_value_to_slices: f64, Soa, One, Records;
}

#[test]
fn tracks_poses_hierarchies_and_packing() {
    for (name, check) in animation::table::<f32>().into_iter().chain(animation::table::<f64>()) {
        for kernels in Kernels::available() {
            for (len, odd) in (0..=animation::MAX_LEN).flat_map(|len| [(len, false), (len, true)]) {
                let outcome =
                    check(kernels, &mut Stream::new(len as u64, odd), len, &mut Digest::new());
                assert_eq!(outcome, Ok(()), "{name}, {kernels:?}, {len} elements");
            }
        }
    }
}

#[test]
fn a_character_has_the_same_bits_alone_and_in_any_crowd() {
    for (count, kernels) in (0..36).flat_map(|count| Kernels::available().map(move |k| (count, k)))
    {
        let stream = &mut Stream::new(count, count % 3 == 0);
        let authored = Authored::new(
            if count % 8 == 3 { Shape::ROBOT } else { Shape::draw(stream, 20) },
            stream,
        );
        let rig = authored.rig().unwrap();
        let clips = authored.animations(&rig).unwrap();
        // Neighbours mostly differ, or else all play the same clips.
        let mut character = |_| match count % 4 {
            1 => vec![clips[0].at(stream.draw()), clips[1].at(stream.draw())],
            _ => rigs::character(&clips, stream),
        };
        let characters: Vec<_> = (0..count).map(&mut character).collect();
        assert_eq!(
            rigs::play(kernels, &rig, &characters, &mut Digest::new()),
            Ok(()),
            "{count} on {kernels:?}"
        );
    }
}

/// If a change of bits is meant, say so in the changelog and run `scripts/cross pin`.
#[test]
fn the_digests_are_the_pinned_ones_on_a_small_stack() {
    for kernels in Kernels::available() {
        let work = move || {
            let mut text = String::new();
            report(kernels, &mut text).map(|()| text).unwrap()
        };
        let text =
            std::thread::Builder::new().stack_size(STACK).spawn(work).unwrap().join().unwrap();
        let pinned = include_str!("../../conformance/digests.txt").lines();
        assert_eq!(text.lines().count(), pinned.clone().count() + 1);
        for (found, pinned) in text.lines().skip(1).zip(pinned) {
            assert_eq!(found, pinned, "on {}", kernels.name());
        }
    }
}

#[test]
fn the_best_backend_is_the_widest_and_missing_ones_are_named() {
    let names: Vec<_> = Kernels::available().map(Kernels::name).collect();
    let all = ["scalar", "simd128", "avx2", "avx512"];
    assert_eq!(names, all[..names.len()]);
    assert_eq!(Some(Kernels::best()), Kernels::available().last());
    #[cfg(target_arch = "x86_64")]
    {
        assert_eq!(
            names.contains(&"avx2"),
            is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
        );
        assert_eq!(names.contains(&"avx512"), is_x86_feature_detected!("avx512vl"));
    }
    for missing in &all[names.len()..] {
        // Not `eprintln!`, which the harness would swallow.
        writeln!(std::io::stderr(), "SKIPPED: this CPU has no {missing} backend").unwrap();
    }
}
