//! Samples the moving channels of a clip into a local pose, which is a [`BlockColumn`] of slots.
//!
//! The weights of the keys are computed with a channel in each lane. They are then applied with a
//! whole key in each block, so keys and poses are never transposed.

use super::one_node::spline;
use super::playback::Playback;
use super::storage::{ChannelGroup, ChannelStorage, Curve, LoneChannel};
use super::times::{Locator, Segment};
use crate::Mat3x4;
use crate::lanes::{Array, V4, lit};
use crate::memory::blocks::{Block, BlockColumn, BlockTable, Blocks, WIDEST, lanes_of_blocks};
use crate::memory::prefetch::prefetch;
use core::ops::Range;

/// How many lone channels are searched before any of them is blended.
const BATCH: usize = 64;

/// Writes the moving channels of each of `playbacks` to its own column of `table`. Before each
/// playback, an equal share of `to_prefetch` is fetched into the cache.
#[inline(always)]
pub fn moving<L: Blocks, B: Blocks>(
    playbacks: &[Option<&Playback<'_>>],
    table: &mut [Block],
    to_prefetch: &[Mat3x4],
) {
    L::outlined(
        #[inline(always)]
        move || {
            // A group can do nothing until its search is done. So every playback's first group is
            // searched here, where the CPU can overlap the searches.
            let mut segments = [Segment::default(); WIDEST];
            for (segment, playback) in segments.iter_mut().zip(playbacks) {
                if let Some(Playback { animation, time, .. }) = playback
                    && let Some(group) = animation.channels.groups.first()
                {
                    *segment = framed!(
                        Locator::new(&animation.channels.time_tables, *time).search(group.times)
                    );
                }
            }
            let share = to_prefetch.len() / playbacks.len();
            let (mut batch, mut poses) = (None, BlockTable::new(table, playbacks.len()));
            for (column, (playback, &segment)) in playbacks.iter().zip(&segments).enumerate() {
                prefetch(&to_prefetch[column * share..][..share]);
                let Some(&Playback { animation, time, .. }) = *playback else { continue };
                let storage = &animation.channels;
                let (pose, locator) =
                    (&mut poses.column(column), &mut Locator::new(&storage.time_tables, time));
                if let Some(group) = storage.groups.first() {
                    locator.remember(group.times, segment);
                }
                for group in &storage.groups {
                    framed!(sample_group::<L, B>(
                        storage,
                        group,
                        locator.locate(group.times),
                        pose
                    ));
                }
                for (curve, lone) in storage.lone_by_curve() {
                    if curve > Curve::Lerp || curve == Curve::Lerp && lone.len() < 4 {
                        framed!(one_by_one::<B>(storage, curve, lone, locator, pose));
                        continue;
                    }
                    let batch = batch.get_or_insert(LoneBatch::EMPTY);
                    for lone in lone.chunks(BATCH) {
                        framed!(batch.sample::<L, B>(storage, curve, lone, locator, pose));
                    }
                }
            }
        },
    );
}

/// Samples a group with the widest lanes `L`, and its last few channels with the single block `B`.
#[inline(always)]
fn sample_group<L: Blocks, B: Blocks>(
    storage: &ChannelStorage,
    group: &ChannelGroup,
    segment: Segment,
    pose: &mut BlockColumn<'_>,
) {
    let (slots, len) = (&*group.slots, group.slots.len());
    let Some(last) = len.checked_sub(4) else { return };
    let [from, to] = [segment.from, segment.to].map(|key| group.keys.at(key, len));
    let keys = [&storage.keys[from..][..len], &storage.keys[to..][..len]];
    // A `Lerp` has no arc terms and reads none, so any floats can stand in. Giving every slice the
    // same length lets the compiler share their bounds checks.
    let arc_terms =
        &storage.arc_terms.get(from..from + len).unwrap_or(keys[0].as_flattened())[..len];
    let between = GroupKeys { curve: group.curve, slots, keys, arc_terms, last, t: segment.t };
    let mut first = 0;
    while const { L::COUNT > 1 } && first < last {
        framed!(between.sample::<L>(first, between.weights(first), pose));
        first += L::WIDTH;
    }
    while first < len {
        framed!(between.sample::<B>(first, between.weights(first), pose));
        first += B::WIDTH;
    }
}

/// A group's keys at the two ends of a segment.
struct GroupKeys<'a> {
    curve: Curve,
    slots: &'a [u32],
    keys: [&'a [Block]; 2],
    arc_terms: &'a [f32],
    /// Where the last four channels start.
    last: usize,
    t: f32,
}

impl GroupKeys<'_> {
    /// The four channels from `first + 4 * fours` on. If the group ends sooner, they are its last
    /// four, which overlap those before them.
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
                        self.arc_terms[self.channels(first, four)]
                            .first_chunk()
                            .unwrap_or(&[0.0; 4])
                    },
                )
                .dealt()
            },
            L::splat(self.t),
        )
    }

    /// Blends the keys of `L::WIDTH` channels from `first` on, by their [`weights`](Self::weights).
    #[inline(always)]
    fn sample<L: Blocks>(
        &self,
        first: usize,
        [of_from, of_to]: [L; 2],
        pose: &mut BlockColumn<'_>,
    ) {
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

/// Scratch for sampling up to [`BATCH`] lone channels of one curve.
struct LoneBatch {
    /// The index in the clip's keys at which each channel's [window](Locator::window) starts.
    keys: [u32; BATCH],
    /// The four times of each window, and its four arc terms.
    windows: [[Block; BATCH]; 2],
    /// Three columns, in the order of the lanes. The first has the number of keys from the window's
    /// start to the segment's, as an integer in a float's bits. The others have the weights of the
    /// segment's two keys.
    results: [[f32; BATCH]; 3],
}

impl LoneBatch {
    const EMPTY: Self =
        Self { keys: [0; BATCH], windows: [[[0.0; 4]; BATCH]; 2], results: [[0.0; BATCH]; 3] };

    /// Samples the channels. Each stage is a short loop of its own, so that the CPU overlaps many
    /// channels.
    #[inline(always)]
    fn sample<L: Blocks, B: Blocks>(
        &mut self,
        storage: &ChannelStorage,
        curve: Curve,
        lone: &[LoneChannel],
        locator: &Locator<'_>,
        pose: &mut BlockColumn<'_>,
    ) {
        let Self { keys: starts, windows: [times, arc_terms], results } = self;
        let (all_terms, keys) = (&*storage.arc_terms, &*storage.keys);
        for (index, channel) in (0..BATCH).zip(lone) {
            let (first, window) = locator.window(channel.times);
            (starts[index], times[index]) = (channel.keys.at(first, 1) as u32, *window);
        }
        if curve != Curve::Lerp {
            for (arc_terms, &key) in arc_terms.iter_mut().zip(&starts[..lone.len()]) {
                arc_terms.copy_from_slice(&all_terms[key as usize..key as usize + 4]);
            }
        }
        for at in (0..lone.len()).step_by(L::WIDTH) {
            let (times, arc_terms) = (&times[at..][..L::WIDTH], &arc_terms[at..][..L::WIDTH]);
            let window = L::read_components(times);
            let V4 { x, y, z, w } = window;
            let [of_from, of_to] = curve.weights(
                #[inline(always)]
                || locator.choose(window, L::read_components(arc_terms).xyz().to_array()),
                locator
                    .progress(locator.choose(window, [x, y, z]), locator.choose(window, [y, z, w])),
            );
            let steps = [lit(0.0), lit(f32::from_bits(1)), lit(f32::from_bits(2))];
            locator.choose(window, steps).write(&mut results[0][at..][..L::WIDTH]);
            of_from.write(&mut results[1][at..][..L::WIDTH]);
            of_to.write(&mut results[2][at..][..L::WIDTH]);
        }
        let lanes = const { &lanes_of_blocks::<L, BATCH>() };
        for ((channel, &first), &lane) in lone.iter().zip(&*starts).zip(lanes) {
            let lane = usize::from(lane) % BATCH;
            let key = first as usize + results[0][lane].to_bits() as usize;
            // From a channel's last key on, the block after that key has no weight. It belongs to
            // another channel, or at the very end does not exist.
            let (from, to) = match keys.get(key..key + 2) {
                Some([from, to]) => (B::read(from), B::read(to)),
                _ => B::rarely(
                    #[inline(always)]
                    || (B::read(&keys[key]), lit(0.0)),
                ),
            };
            (from * B::splat(results[1][lane]) + to * B::splat(results[2][lane]))
                .write(pose.row(channel.slot));
        }
    }
}

/// Samples lone channels whose curve has no arc terms, each on its own.
#[inline(always)]
fn one_by_one<B: Blocks>(
    storage: &ChannelStorage,
    curve: Curve,
    lone: &[LoneChannel],
    locator: &mut Locator<'_>,
    pose: &mut BlockColumn<'_>,
) {
    let keys = &*storage.keys;
    let key = |channel: &LoneChannel, key: u32| &keys[channel.keys.at(key, 1)];
    match curve {
        Curve::Lerp => {
            for channel in lone {
                let segment = locator.locate(channel.times);
                let (from, to) =
                    (B::read(key(channel, segment.from)), B::read(key(channel, segment.to)));
                let t = B::splat(segment.t);
                (from * (lit::<B>(1.0) - t) + to * t).write(pose.row(channel.slot));
            }
        }
        Curve::Spline => {
            for channel in lone {
                let segment = locator.locate(channel.times);
                let ends = [segment.from, segment.to].map(|key| channel.keys.at(key, 3));
                *pose.row(channel.slot) = spline(keys, ends, segment, channel.slot);
            }
        }
        _ => {
            for channel in lone {
                *pose.row(channel.slot) = *key(channel, locator.locate(channel.times).from);
            }
        }
    }
}
