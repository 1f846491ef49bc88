//! A built clip, and one character's place in it.

use super::baked::Baked;
use super::skeleton::Fingerprint;
use super::times::{Line, Times};
use super::{AnimationError, Channel, Rig, build};
use crate::anim::timeline::wrap;
use crate::formula::rig::{nlerp_weights, slerp_weights};
use crate::lanes::{Lanes, lit};
use crate::memory::blocks::Block;
use alloc::boxed::Box;
use core::ops::Range;

/// How a channel gets from key to key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Curve {
    Slerp,
    Nlerp,
    Straight,
    Step,
    Spline,
}

impl Curve {
    /// What two keys count for at `t`, for one of the first three.
    #[inline(always)]
    pub fn weights<L: Lanes>(self, bends: impl Fn() -> L, t: L) -> [L; 2] {
        match self {
            Self::Slerp => slerp_weights(bends(), t),
            Self::Nlerp => nlerp_weights(bends(), t),
            _ => [lit::<L>(1.0) - t, t],
        }
    }
}

/// Where some keys would start if their line's first key had the number zero. It may wrap around.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin(u32);

impl Origin {
    /// For `size` blocks for each key of `line`, from `start` on.
    pub fn new(start: usize, line: Line, size: usize) -> Self {
        Self((start as u32).wrapping_sub(line.keys().start.wrapping_mul(size as u32)))
    }

    /// Where the blocks of a key start.
    #[inline(always)]
    pub fn at(self, key: u32, size: usize) -> usize {
        self.0.wrapping_add(key.wrapping_mul(size as u32)) as usize
    }
}

/// Four or more channels with the same times and the same curve, one of the first three. Their keys
/// are stored a time at a time, so one search and a few whole loads serve all.
#[derive(Clone, Debug)]
pub(super) struct Sheet {
    pub curve: Curve,
    pub line: Line,
    pub keys: Origin,
    /// The block of a pose that each channel animates.
    pub slots: Box<[u32]>,
}

/// A channel that is searched on its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strand {
    pub line: Line,
    pub keys: Origin,
    /// The block of a pose that it animates.
    pub slot: u32,
}

/// A clip for one [`Rig`], in the cheapest form that each of its channels allows. It owns its keys,
/// and any number of characters and threads can play it at once.
#[doc(alias = "clip")]
#[derive(Clone, Debug)]
pub struct Animation {
    pub(super) rig: Fingerprint,
    pub(super) duration: f32,
    pub(super) times: Times,
    /// The times of every channel that moves, if they share them and every strand is straight.
    pub(super) line: Option<Line>,
    /// The channels that do not move and are not at rest, in the order of their slots.
    pub(super) constants: Box<[(u32, Block)]>,
    pub(super) sheets: Box<[Sheet]>,
    /// In the order of their curves.
    pub(super) strands: Box<[Strand]>,
    /// The curves that they have, in order, and how many strands each has.
    pub(super) runs: [(Curve, u32); 5],
    /// Those of `Slerp` and `Nlerp` come first.
    pub(super) keys: Box<[Block]>,
    /// For each key of those two, what its curve needs to know of the step to the next.
    pub(super) bends: Box<[f32]>,
    /// If it pays, and there is room for it.
    pub(super) baked: Option<Baked>,
}

impl Animation {
    /// [`with_tolerance`](Self::with_tolerance) of 10⁻⁵, which covers the noise that exporters
    /// leave in constant channels.
    ///
    /// # Errors
    /// If a channel is wrong; the error names it, and the key.
    pub fn new(rig: &Rig, channels: &[Channel<'_>]) -> Result<Self, AnimationError> {
        Self::with_tolerance(rig, channels, 1e-5)
    }

    /// Builds a clip from its channels, in any order. What has no channel stays at rest.
    ///
    /// A channel that never leaves a constant by more than `tolerance` becomes that constant, and
    /// nothing else is dropped or approximated. The distance is between local values: vectors, or
    /// unit quaternions, where it is about half the angle. For a vector shorter than one it is
    /// relative, so that a rig in small units keeps its detail. Zero keeps every difference.
    ///
    /// # Errors
    /// If a channel is wrong, or the tolerance is negative or not finite.
    pub fn with_tolerance(
        rig: &Rig,
        channels: &[Channel<'_>],
        tolerance: f32,
    ) -> Result<Self, AnimationError> {
        build::animation(rig, channels, tolerance)
    }

    /// The time from zero to the last key of any channel, constant ones included.
    #[inline]
    #[must_use]
    pub fn duration(&self) -> f32 {
        self.duration
    }

    /// The bytes that it has allocated: at most twice those of its channels' times and keys.
    #[must_use]
    pub fn heap_size(&self) -> usize {
        let slots: usize = self.sheets.iter().map(|sheet| size_of_val(&*sheet.slots)).sum();
        let headers = size_of_val(&*self.sheets) + slots + size_of_val(&*self.strands);
        let keys = size_of_val(&*self.constants) + size_of_val(&*self.keys);
        let baked = self.baked.as_ref().map_or(0, Baked::heap_size);
        headers + keys + baked + size_of_val(&*self.bends) + size_of_val(&*self.times.words)
    }

    /// This clip at `time`, with weight one. Before its first key and after its last, each channel
    /// holds that key. A NaN time gives NaN in the channels that move smoothly.
    #[inline]
    #[must_use]
    pub const fn at(&self, time: f32) -> Playback<'_> {
        Playback { animation: self, time, weight: 1.0 }
    }

    /// Whether every channel can play on `rig`, which need not be the rig that it was built for.
    #[inline]
    pub(super) fn plays_on(&self, rig: &Rig) -> bool {
        self.rig == rig.fingerprint
            || self.rig.rest == rig.fingerprint.rest && !self.changes_a_fixed_node(rig)
    }

    #[cold]
    fn changes_a_fixed_node(&self, rig: &Rig) -> bool {
        self.slots().any(|slot| rig.is_fixed(slot as usize / 3))
    }

    /// Its baked matrices, unless it has none or `rig` has other fixed matrices than they were made from.
    #[inline]
    pub(super) fn baked_for(&self, rig: &Rig) -> Option<&Baked> {
        self.baked.as_ref().filter(|_| self.rig.fixed == rig.fingerprint.fixed)
    }

    /// The strands of each curve that has any.
    #[inline(always)]
    pub(super) fn strands(&self) -> impl Iterator<Item = (Curve, &[Strand])> {
        let mut rest = &*self.strands;
        let runs = self.runs.iter().take_while(|&&(_, len)| len > 0);
        runs.map_while(move |&(curve, len)| Some((curve, rest.split_off(..len as usize)?)))
    }

    /// The slots of a pose that it changes.
    pub(super) fn slots(&self) -> impl Iterator<Item = u32> {
        self.constants.iter().map(|&(slot, _)| slot).chain(self.moving_slots())
    }

    /// Those of them that change with time.
    pub(super) fn moving_slots(&self) -> impl Iterator<Item = u32> {
        let sheets = self.sheets.iter().flat_map(|sheet| sheet.slots.iter().copied());
        sheets.chain(self.strands.iter().map(|strand| strand.slot))
    }
}

/// An [`Animation`] at one time, with its weight in a character's blend. [`Animation::at`] makes one.
#[derive(Clone, Copy, Debug)]
pub struct Playback<'a> {
    pub(super) animation: &'a Animation,
    pub(super) time: f32,
    pub(super) weight: f32,
}

impl Playback<'_> {
    /// Takes whole runs of the animation off the time: [`looping_over`](Self::looping_over) the
    /// range from zero to its [`duration`](Animation::duration).
    #[inline]
    #[must_use]
    pub fn looping(self) -> Self {
        self.looping_over(0.0..self.animation.duration)
    }

    /// Brings the time into `range`, which repeats before and after. At its end the time is its
    /// start again, and an empty or reversed range stays at its start. Otherwise an infinite time
    /// becomes NaN. The range's length must be finite.
    #[inline]
    #[must_use]
    pub fn looping_over(self, range: Range<f32>) -> Self {
        Self { time: wrap(self.time, [range.start, range.end]), ..self }
    }

    /// Sets the weight. Only the ratios of a character's weights count, and a negative one counts
    /// as zero. In a blend, NaN gives NaN, and so may weights whose sum is not finite.
    #[inline]
    #[must_use]
    pub const fn weighted(self, weight: f32) -> Self {
        Self { weight, ..self }
    }
}
