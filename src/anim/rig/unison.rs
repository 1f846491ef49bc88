//! Samples a register's worth of characters at once, one in each lane, to the bits that `sample` gives
//! each. They may have their own clips and times, if the clips move the same channels by the same
//! curves, and each has one list of times.

use super::animation::{Curve, Sheet};
use super::times::{Locator, Span};
use super::{Animation, Playback};
use crate::Mat3x4;
use crate::lanes::Array;
use crate::memory::blocks::{Block, Blocks, WIDEST};
use crate::memory::prefetch::prefetch;

/// What the columns of a grid play.
struct Unison<'a, L> {
    clips: [&'a Animation; WIDEST],
    spans: [Span; WIDEST],
    /// How far along its span each is, in the order of the lanes.
    t: L,
}

/// Whether two clips have the same sheets and strands, but for their keys.
fn alike(a: &Animation, b: &Animation) -> bool {
    (a.sheets.len(), a.strands.len()) == (b.sheets.len(), b.strands.len())
        && a.sheets.iter().zip(&b.sheets).all(|(a, b)| a.curve == b.curve && a.slots == b.slots)
        && a.strands.iter().zip(&b.strands).all(|(a, b)| a.slot == b.slot)
}

/// The lane that the transpose of a grid's row gives to a column.
#[inline(always)]
fn lane<L: Blocks>(column: usize) -> usize {
    column % L::COUNT * 4 + column / L::COUNT
}

/// Writes the moving channels of `L::WIDTH` playbacks to their columns of `grid`, and meanwhile fetches
/// `wanted` into the cache. If they are not in unison, it does nothing and returns false.
/// `room` has two registers for each channel of a sheet.
#[inline(always)]
pub fn moving<L: Blocks>(
    playbacks: &[Option<&Playback<'_>>; WIDEST],
    grid: &mut [[L; 4]],
    room: &mut [[L; 2]],
    mut wanted: &[Mat3x4],
) -> bool {
    L::outlined(
        #[inline(always)]
        move || {
            let Some(&Playback { animation: lead, .. }) = playbacks[0] else { return false };
            let mut all = Unison {
                clips: [lead; WIDEST],
                spans: [Span::default(); WIDEST],
                t: L::splat(0.0),
            };
            let mut t = [0.0; WIDEST];
            for column in 0..L::WIDTH {
                let Some(&Playback { animation, time, .. }) = playbacks[column] else {
                    return false;
                };
                let Some(line) = animation.line else { return false };
                if !core::ptr::eq(animation, lead) && !alike(animation, lead) {
                    return false;
                }
                let span = framed!(Locator::new(&animation.times, time).search(line));
                (all.clips[column], all.spans[column], t[lane::<L>(column)]) =
                    (animation, span, span.t);
            }
            all.t = L::read(&t);
            for (index, sheet) in lead.sheets.iter().enumerate() {
                framed!(all.sheet(index, sheet, grid, room, &mut wanted));
            }
            for (index, strand) in lead.strands.iter().enumerate() {
                grid[strand.slot as usize] = framed!(all.strand(index));
            }
            prefetch(wanted);
            true
        },
    )
}

impl<L: Blocks> Unison<'_, L> {
    /// Each clip's sheet at `index`, in short loops so that no channel waits for the one before.
    #[inline(always)]
    fn sheet(
        &self,
        index: usize,
        lead: &Sheet,
        grid: &mut [[L; 4]],
        room: &mut [[L; 2]],
        wanted: &mut &[Mat3x4],
    ) {
        let (curve, slots, len) = (lead.curve, &*lead.slots, lead.slots.len());
        let (room, mut starts) = (&mut room[..len], [[0; 2]; WIDEST]);
        for (column, start) in starts[..L::WIDTH].iter_mut().enumerate() {
            let (keys, Span { from, to, .. }) =
                (self.clips[column].sheets[index].keys, self.spans[column]);
            *start = [keys.at(from, len), keys.at(to, len)];
        }
        if curve != Curve::Straight {
            let mut rows = [&[][..]; WIDEST];
            for column in 0..L::WIDTH {
                rows[column] = &self.clips[column].bends[starts[column][0]..][..len];
            }
            for done in (0..len).step_by(4) {
                // The last four overlap those before them.
                let first = done.min(len - 4);
                let bends = L::gather_components(
                    #[inline(always)]
                    |register, k| &rows[register * L::COUNT + k][first..first + 4].as_chunks().0[0],
                );
                for (room, bend) in room[first..first + 4].iter_mut().zip(bends.to_array()) {
                    room[0] = bend;
                }
            }
        }
        for room in &mut *room {
            if let Some(share) = wanted.split_off(..L::WIDTH) {
                prefetch(share);
            }
            *room = curve.weights(
                #[inline(always)]
                || room[0],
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
                        room[channel],
                        #[inline(always)]
                        |k, end| &rows[k][end][channel],
                    );
                }
            },
        );
    }

    /// Each clip's strand at `index`, which is straight.
    #[inline(always)]
    fn strand(&self, index: usize) -> [L; 4] {
        let weights = Curve::Straight.weights(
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
                        let (clip, Span { from, to, .. }) =
                            (self.clips[column], self.spans[column]);
                        &clip.keys[clip.strands[index].keys.at([from, to][end], 1)]
                    },
                )
            },
        )
    }
}

/// One register of a grid's row, from `key(block, end)` and the weights of the two ends in lanes.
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
