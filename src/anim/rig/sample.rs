//! Animations at one time each, to local poses. The weights of keys are found with a channel in each
//! lane, and applied with a key in each block.
//!
//! A pose is a [`Column`] of slots: each node's rotation, translation and scale.

use super::animation::{Curve, Sheet, Strand};
use super::times::{Locator, Span};
use super::{Animation, Playback};
use crate::formula::interpolate::hermite;
use crate::formula::length::normalize_sum;
use crate::lanes::{Array, V4, lit};
use crate::memory::blocks::{Block, Blocks, Column, Table, WIDEST, lanes_of_blocks};
use crate::memory::prefetch::prefetch;
use crate::value::spread;
use crate::{Mat3x4, Quat};
use core::ops::Range;

/// How many strands are searched before any is blended.
const BATCH: usize = 64;

/// Writes the channels that do not move.
#[inline]
pub fn constants(animation: &Animation, mut pose: Column<'_>) {
    for &(slot, value) in &animation.constants {
        *pose.row(slot) = value;
    }
}

/// Writes the channels that move. `table` has a column for each of `playbacks`. With each, a
/// share of `wanted` is fetched into the cache.
#[inline(always)]
pub fn moving<L: Blocks, B: Blocks>(
    playbacks: &[Option<&Playback<'_>>],
    table: &mut [Block],
    wanted: &[Mat3x4],
) {
    L::outlined(
        #[inline(always)]
        move || {
            // Every first search is begun here, since a sheet can do nothing until its own is done.
            let mut spans = [Span::default(); WIDEST];
            for (span, playback) in spans.iter_mut().zip(playbacks) {
                if let Some(Playback { animation, time, .. }) = playback
                    && let Some(sheet) = animation.sheets.first()
                {
                    *span = framed!(Locator::new(&animation.times, *time).search(sheet.line));
                }
            }
            let share = wanted.len() / playbacks.len();
            let (mut found, mut poses) = (None, Table::new(table, playbacks.len()));
            for (column, (playback, &span)) in playbacks.iter().zip(&spans).enumerate() {
                prefetch(&wanted[column * share..][..share]);
                let Some(&Playback { animation, time, .. }) = *playback else { continue };
                let (pose, locator) =
                    (&mut poses.column(column), &mut Locator::new(&animation.times, time));
                if let Some(sheet) = animation.sheets.first() {
                    locator.remember(sheet.line, span);
                }
                for own in &animation.sheets {
                    framed!(sheet::<L, B>(animation, own, locator.locate(own.line), pose));
                }
                for (curve, strands) in animation.strands() {
                    if curve > Curve::Straight || curve == Curve::Straight && strands.len() < 4 {
                        framed!(one_by_one::<B>(animation, curve, strands, locator, pose));
                        continue;
                    }
                    let found = found.get_or_insert(Found::EMPTY);
                    for strands in strands.chunks(BATCH) {
                        framed!(found.sample::<L, B>(animation, curve, strands, locator, pose));
                    }
                }
            }
        },
    );
}

#[inline(always)]
fn sheet<L: Blocks, B: Blocks>(
    animation: &Animation,
    sheet: &Sheet,
    span: Span,
    pose: &mut Column<'_>,
) {
    let (slots, len) = (&*sheet.slots, sheet.slots.len());
    let Some(last) = len.checked_sub(4) else { return };
    let [from, to] = [span.from, span.to].map(|key| sheet.keys.at(key, len));
    let keys = [&animation.keys[from..][..len], &animation.keys[to..][..len]];
    // A straight curve has no bends and reads none. Slices of one length share their checks.
    let bends = &animation.bends.get(from..from + len).unwrap_or(keys[0].as_flattened())[..len];
    let rows = Rows { curve: sheet.curve, slots, keys, bends, last, t: span.t };
    let mut first = 0;
    while const { L::COUNT > 1 } && first < last {
        framed!(rows.sample::<L>(first, rows.weights(first), pose));
        first += L::WIDTH;
    }
    while first < len {
        framed!(rows.sample::<B>(first, rows.weights(first), pose));
        first += B::WIDTH;
    }
}

/// The two rows of a sheet's keys that a time is between.
struct Rows<'a> {
    curve: Curve,
    slots: &'a [u32],
    keys: [&'a [Block]; 2],
    bends: &'a [f32],
    /// Where the last four channels start.
    last: usize,
    t: f32,
}

impl Rows<'_> {
    /// Four channels, some `fours` after `first`. The sheet's last four overlap those before them.
    #[inline(always)]
    fn channels(&self, first: usize, fours: usize) -> Range<usize> {
        let start = self.last.min(first + 4 * fours);
        start..start + 4
    }

    /// The weights of `L::WIDTH` channels from `first` on.
    #[inline(always)]
    fn weights<L: Blocks>(&self, first: usize) -> [L; 2] {
        self.curve.weights(
            #[inline(always)]
            || {
                L::gather(
                    #[inline(always)]
                    |four| {
                        self.bends[self.channels(first, four)].first_chunk().unwrap_or(&[0.0; 4])
                    },
                )
                .dealt()
            },
            L::splat(self.t),
        )
    }

    /// Blends the keys of those channels.
    #[inline(always)]
    fn sample<L: Blocks>(&self, first: usize, [of_from, of_to]: [L; 2], pose: &mut Column<'_>) {
        let Self { slots, keys: [from, to], last, .. } = *self;
        let (of_from, of_to) = (of_from.lanes_to_blocks(), of_to.lanes_to_blocks());
        <[L; 4]>::each_index(
            #[inline(always)]
            |register| {
                let (four, within) = (register * L::COUNT / 4, register * L::COUNT % 4);
                if four > 1 && first + 4 * four >= last + 4 {
                    return;
                }
                framed!({
                    let from = L::read(from[self.channels(first, four)][within..].as_flattened());
                    let to = L::read(to[self.channels(first, four)][within..].as_flattened());
                    let slots = &slots[self.channels(first, four)][within..];
                    pose.scatter(
                        from * of_from[register] + to * of_to[register],
                        #[inline(always)]
                        |k| slots[k] as usize,
                    );
                });
            },
        );
    }
}

/// What the searches of a batch of strands found.
struct Found {
    /// Where the first key of each one's window is.
    keys: [u32; BATCH],
    /// The times and the bends of the window.
    windows: [[Block; BATCH]; 2],
    /// In the order of the lanes: the bits of the step from that key to the span's, and the weights.
    results: [[f32; BATCH]; 3],
}

impl Found {
    const EMPTY: Self =
        Self { keys: [0; BATCH], windows: [[[0.0; 4]; BATCH]; 2], results: [[0.0; BATCH]; 3] };

    /// Samples up to [`BATCH`] strands, in short loops so that none waits for the one before.
    #[inline(always)]
    fn sample<L: Blocks, B: Blocks>(
        &mut self,
        animation: &Animation,
        curve: Curve,
        strands: &[Strand],
        locator: &Locator<'_>,
        pose: &mut Column<'_>,
    ) {
        let Self { keys: found, windows: [times, bends], results } = self;
        let (all_bends, keys) = (&*animation.bends, &*animation.keys);
        for (index, strand) in (0..BATCH).zip(strands) {
            let (first, window) = locator.window(strand.line);
            (found[index], times[index]) = (strand.keys.at(first, 1) as u32, *window);
        }
        if curve != Curve::Straight {
            for (bends, &key) in bends.iter_mut().zip(&found[..strands.len()]) {
                bends.copy_from_slice(&all_bends[key as usize..key as usize + 4]);
            }
        }
        for at in (0..strands.len()).step_by(L::WIDTH) {
            let (times, bends) = (&times[at..][..L::WIDTH], &bends[at..][..L::WIDTH]);
            let window = L::read_components(times);
            let V4 { x, y, z, w } = window;
            let [of_from, of_to] = curve.weights(
                #[inline(always)]
                || locator.choose(window, L::read_components(bends).xyz().to_array()),
                locator
                    .progress(locator.choose(window, [x, y, z]), locator.choose(window, [y, z, w])),
            );
            let steps = [lit(0.0), lit(f32::from_bits(1)), lit(f32::from_bits(2))];
            locator.choose(window, steps).write(&mut results[0][at..][..L::WIDTH]);
            of_from.write(&mut results[1][at..][..L::WIDTH]);
            of_to.write(&mut results[2][at..][..L::WIDTH]);
        }
        let lanes = const { &lanes_of_blocks::<L, BATCH>() };
        for ((strand, &first), &lane) in strands.iter().zip(&*found).zip(lanes) {
            let lane = usize::from(lane) % BATCH;
            let key = first as usize + results[0][lane].to_bits() as usize;
            // At a strand's last key, whatever follows it has no weight.
            let (from, to) = match keys.get(key..key + 2) {
                Some([from, to]) => (B::read(from), B::read(to)),
                _ => B::rarely(
                    #[inline(always)]
                    || (B::read(&keys[key]), lit(0.0)),
                ),
            };
            (from * B::splat(results[1][lane]) + to * B::splat(results[2][lane]))
                .write(pose.row(strand.slot));
        }
    }
}

/// Samples strands whose curve has no bend, each on its own.
#[inline(always)]
fn one_by_one<B: Blocks>(
    animation: &Animation,
    curve: Curve,
    strands: &[Strand],
    locator: &mut Locator<'_>,
    pose: &mut Column<'_>,
) {
    let keys = &*animation.keys;
    let key = |strand: &Strand, key: u32| &keys[strand.keys.at(key, 1)];
    match curve {
        Curve::Straight => {
            for strand in strands {
                let span = locator.locate(strand.line);
                let (from, to) = (B::read(key(strand, span.from)), B::read(key(strand, span.to)));
                let t = B::splat(span.t);
                (from * (lit::<B>(1.0) - t) + to * t).write(pose.row(strand.slot));
            }
        }
        Curve::Spline => {
            for strand in strands {
                let Span { from, to, t, length } = locator.locate(strand.line);
                let [start, end] = [from, to].map(|key| strand.keys.at(key, 3));
                let quad = |index: usize| Quat::from_array(keys[index]).quad();
                let points = [quad(start + 1), quad(start + 2), quad(end), quad(end + 1)];
                let length = if from == to { 0.0 } else { length };
                let mut value = hermite(points, spread(t), spread(length));
                if strand.slot.is_multiple_of(3) {
                    value = normalize_sum(value, points[0]);
                }
                *pose.row(strand.slot) = Quat::from_quad(value).to_array();
            }
        }
        _ => {
            for strand in strands {
                *pose.row(strand.slot) = *key(strand, locator.locate(strand.line).from);
            }
        }
    }
}
