//! A kernel on flags and whole numbers, with a table and a selection. Their bits travel in float lanes,
//! so every target must move those unchanged, even where they spell a NaN or a subnormal number.

use crate::digest::{Digest, same_bits};
use crate::kernels::Mismatch;
use crate::stream::{Float, Stream};
use quatlane::batch::Kernels;
use quatlane::{Real, Selection, fields, kernel};

#[derive(Clone, Copy)]
struct Counter<T> {
    on: bool,
    level: T,
    tick: u16,
    word: u32,
}

kernel! {
    fn count<T: Real>(on: &mut bool, level: &mut T, tick: u16, word: &mut u32, #[uniform] table: &[T]) {
        let next = level.to_i32().to_u32() + tick.to_u32();
        *level = (tick & 7).lookup(table) + word.to_float();
        *on ^= next.lt(*word);
        *word = select(*on, next, *word);
    }
}

/// Holds the results to plain integer arithmetic, and digests them.
///
/// # Errors
/// If a result differs, or an element that was not selected is written.
pub fn check<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let table: [T; 5] = core::array::from_fn(|_| stream.draw());
    let before: [Counter<T>; 23] = core::array::from_fn(|_| {
        let any = stream.word();
        let word = stream.pick(&[any as u32, any as u32, 1, 0x7f80_0001, 0xffff_ffff]);
        Counter {
            on: any >> 63 == 1,
            level: stream.draw::<T>() * T::of(1e9),
            tick: (any >> 32) as u16,
            word,
        }
    });
    // Every element but those at 0 and 18.
    let chosen: [u32; 21] = core::array::from_fn(|k| (5 * k as u32 + 5) % 23);
    let selection = Selection::new(&chosen, 23).map_err(|_| Mismatch::Overrun)?;
    let mut after = before;
    let (on, level, tick, word) = fields!(&mut after => Counter<T> { on, level, tick, word });
    let ([on], [level]) = (selection.of(on)?, selection.of(level)?);
    let ([tick], [word]) = (selection.of(tick)?, selection.of(word)?);
    count::on(kernels, on, level, tick, word, &table)?;

    for (index, (mut expected, found)) in before.into_iter().zip(after).enumerate() {
        if chosen.contains(&(index as u32)) {
            let next = (expected.level.as_i32() as u32).wrapping_add(expected.tick.into());
            expected.level =
                table[usize::from(expected.tick & 7).min(4)] + T::of_u32(expected.word);
            expected.on ^= next < expected.word;
            expected.word = if expected.on { next } else { expected.word };
        }
        if (found.on, found.tick, found.word) != (expected.on, expected.tick, expected.word)
            || !same_bits(&found.level, &expected.level)
        {
            return Err(Mismatch::Element(index));
        }
        digest.word(u64::from(found.word) << 1 | u64::from(found.on));
        digest.element(&found.level);
    }
    Ok(())
}
