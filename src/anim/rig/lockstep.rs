//! Samples a register's worth of characters at once, with the weights of one character in each
//! lane.
//!
//! The characters may play different clips at different times, if the clips move the same channels
//! by the same curves, and each clip has a single list of times. Each gets the bits that `sample`
//! would give it.

use super::playback::Playback;
use super::storage::{ChannelGroup, ChannelStorage, Curve};
use super::times::{Locator, Segment};
use crate::Mat3x4;
use crate::lanes::Array;
use crate::memory::blocks::{Block, Blocks, WIDEST};
use crate::memory::prefetch::prefetch;

/// The clip and the segment of each column of a crowd's grid.
struct Lockstep<'a, L> {
    clips: [&'a ChannelStorage; WIDEST],
    segments: [Segment; WIDEST],
    /// How far along its segment each character is, in the order of the lanes.
    t: L,
}

/// Whether two clips have the same groups and lone channels, apart from their keys and times.
fn same_layout(a: &ChannelStorage, b: &ChannelStorage) -> bool {
    (a.groups.len(), a.lone.len()) == (b.groups.len(), b.lone.len())
        && a.groups.iter().zip(&b.groups).all(|(a, b)| a.curve == b.curve && a.slots == b.slots)
        && a.lone.iter().zip(&b.lone).all(|(a, b)| a.slot == b.slot)
}

/// The lane in which a column of the grid lands when a row is transposed.
#[inline(always)]
fn lane<L: Blocks>(column: usize) -> usize {
    column % L::COUNT * 4 + column / L::COUNT
}

/// Writes the moving channels of `L::WIDTH` playbacks to their columns of `grid`, and meanwhile
/// fetches `to_prefetch` into the cache. If they cannot be sampled in lockstep, it does nothing and
/// returns false. `weights` is scratch, with two registers for each channel of a group.
#[inline(always)]
pub fn moving<L: Blocks>(
    playbacks: &[Option<&Playback<'_>>; WIDEST],
    grid: &mut [[L; 4]],
    weights: &mut [[L; 2]],
    mut to_prefetch: &[Mat3x4],
) -> bool {
    L::outlined(
        #[inline(always)]
        move || {
            let Some(&Playback { animation, .. }) = playbacks[0] else { return false };
            let lead = &animation.channels;
            let mut all = Lockstep {
                clips: [lead; WIDEST],
                segments: [Segment::default(); WIDEST],
                t: L::splat(0.0),
            };
            let mut t = [0.0; WIDEST];
            for column in 0..L::WIDTH {
                let Some(&Playback { animation, time, .. }) = playbacks[column] else {
                    return false;
                };
                let clip = &animation.channels;
                let Some(times) = clip.shared_times else { return false };
                if !core::ptr::eq(clip, lead) && !same_layout(clip, lead) {
                    return false;
                }
                let segment = framed!(Locator::new(&clip.time_tables, time).search(times));
                (all.clips[column], all.segments[column], t[lane::<L>(column)]) =
                    (clip, segment, segment.t);
            }
            all.t = L::read(&t);
            for (index, group) in lead.groups.iter().enumerate() {
                framed!(all.group(index, group, grid, weights, &mut to_prefetch));
            }
            for (index, lone_channel) in lead.lone.iter().enumerate() {
                grid[lone_channel.slot as usize] = framed!(all.lone_channel(index));
            }
            prefetch(to_prefetch);
            true
        },
    )
}

impl<L: Blocks> Lockstep<'_, L> {
    /// Samples each clip's group at `index`. `lead` is the first clip's. Each stage is a short loop
    /// of its own, so that the CPU overlaps many channels.
    #[inline(always)]
    fn group(
        &self,
        index: usize,
        lead: &ChannelGroup,
        grid: &mut [[L; 4]],
        weights: &mut [[L; 2]],
        to_prefetch: &mut &[Mat3x4],
    ) {
        let (curve, slots, len) = (lead.curve, &*lead.slots, lead.slots.len());
        let (weights, mut starts) = (&mut weights[..len], [[0; 2]; WIDEST]);
        for (column, start) in starts[..L::WIDTH].iter_mut().enumerate() {
            let (keys, Segment { from, to, .. }) =
                (self.clips[column].groups[index].keys, self.segments[column]);
            *start = [keys.at(from, len), keys.at(to, len)];
        }
        if curve != Curve::Lerp {
            let mut rows = [&[][..]; WIDEST];
            for column in 0..L::WIDTH {
                rows[column] = &self.clips[column].arc_terms[starts[column][0]..][..len];
            }
            for done in (0..len).step_by(4) {
                // The last four channels may overlap those before them.
                let first = done.min(len - 4);
                let arc_terms = L::gather_components(
                    #[inline(always)]
                    |register, k| &rows[register * L::COUNT + k][first..first + 4].as_chunks().0[0],
                );
                for (pair, term) in weights[first..first + 4].iter_mut().zip(arc_terms.to_array()) {
                    // The arc term waits here until the next loop replaces it by the weights.
                    pair[0] = term;
                }
            }
        }
        for pair in &mut *weights {
            if let Some(share) = to_prefetch.split_off(..L::WIDTH) {
                prefetch(share);
            }
            *pair = curve.weights(
                #[inline(always)]
                || pair[0],
                self.t,
            );
        }
        <[L; 4]>::each_index(
            #[inline(always)]
            |register| {
                let rows = <[[&[Block]; 2]; 4]>::from_fn(
                    #[inline(always)]
                    |k| {
                        let column = register * L::COUNT + k % L::COUNT;
                        let (keys, [from, to]) = (&self.clips[column].keys, starts[column]);
                        [&keys[from..][..len], &keys[to..][..len]]
                    },
                );
                for channel in 0..len {
                    grid[slots[channel] as usize][register] = blend(
                        register,
                        weights[channel],
                        #[inline(always)]
                        |k, end| &rows[k][end][channel],
                    );
                }
            },
        );
    }

    /// Samples each clip's lone channel at `index`, whose curve is `Lerp`, as one row of the grid.
    #[inline(always)]
    fn lone_channel(&self, index: usize) -> [L; 4] {
        let weights = Curve::Lerp.weights(
            #[inline(always)]
            || self.t,
            self.t,
        );
        Array::from_fn(
            #[inline(always)]
            |register| {
                blend(
                    register,
                    weights,
                    #[inline(always)]
                    |k, end| {
                        let column = register * L::COUNT + k;
                        let (clip, Segment { from, to, .. }) =
                            (self.clips[column], self.segments[column]);
                        &clip.keys[clip.lone[index].keys.at([from, to][end], 1)]
                    },
                )
            },
        )
    }
}

/// Blends one register of a grid's row. `key(k, end)` is the key for the register's block `k`, at
/// the start (0) or the end (1) of its segment. `weights` has those two ends' weights, with a
/// character in each lane.
#[inline(always)]
fn blend<'a, L: Blocks>(
    register: usize,
    weights: [L; 2],
    key: impl Fn(usize, usize) -> &'a Block,
) -> L {
    framed!({
        let [from, to] = <[L; 2]>::from_fn(
            #[inline(always)]
            |end| {
                L::gather(
                    #[inline(always)]
                    |k| key(k, end),
                ) * weights[end].lanes_to_blocks()[register]
            },
        );
        from + to
    })
}
