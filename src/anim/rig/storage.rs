//! A clip's channels, laid out to be sampled fast. Each is a constant, a member of a
//! [`ChannelGroup`] or a [`LoneChannel`], and names the slot of the pose that it writes.

use super::footprint::Footprint;
use super::times::{KeyTimes, TimeTables};
use crate::formula::rig::{nlerp_weights, slerp_weights};
use crate::lanes::{Lanes, lit};
use crate::memory::blocks::{Block, BlockColumn};
use alloc::boxed::Box;

/// How a channel gets from key to key. The order matters: the curves up to `Nlerp` have arc terms,
/// and those up to `Lerp` are a weighted sum of two keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Curve {
    Slerp,
    Nlerp,
    Lerp,
    Step,
    Spline,
}

impl Curve {
    /// The weights of two keys at `t`, for a curve up to `Lerp`. `Lerp` does not call `arc_terms`.
    #[inline(always)]
    pub fn weights<L: Lanes>(self, arc_terms: impl Fn() -> L, t: L) -> [L; 2] {
        match self {
            Self::Slerp => slerp_weights(arc_terms(), t),
            Self::Nlerp => nlerp_weights(arc_terms(), t),
            _ => [lit::<L>(1.0) - t, t],
        }
    }
}

/// Turns a key's number into the index of its blocks in [`ChannelStorage::keys`].
///
/// A list's keys are not numbered from zero; see [`KeyTimes::keys`]. The offset takes off the first
/// key's number beforehand, so it may wrap around.
#[derive(Clone, Copy, Debug)]
pub struct KeyOffset(u32);

impl KeyOffset {
    /// For keys that are stored from the index `start` on, with `size` blocks for each of `times`.
    pub fn new(start: usize, times: KeyTimes, size: usize) -> Self {
        Self((start as u32).wrapping_sub(times.keys().start.wrapping_mul(size as u32)))
    }

    /// The index of the first of a key's `size` blocks.
    #[inline(always)]
    pub fn at(self, key: u32, size: usize) -> usize {
        self.0.wrapping_add(key.wrapping_mul(size as u32)) as usize
    }
}

/// Four or more channels with the same times and the same curve, which is one up to `Lerp`. All
/// their keys for one time are stored together, so one search and a few whole-register loads serve
/// every channel.
#[derive(Clone, Debug)]
pub struct ChannelGroup {
    pub curve: Curve,
    pub times: KeyTimes,
    pub keys: KeyOffset,
    /// The slot that each channel writes.
    pub slots: Box<[u32]>,
}

/// A moving channel that is in no group, and so needs a search of its own.
#[derive(Clone, Copy, Debug)]
pub struct LoneChannel {
    pub times: KeyTimes,
    pub keys: KeyOffset,
    pub slot: u32,
}

/// Where the keys of one moving channel are, whether it is in a group or not.
#[derive(Clone, Copy)]
pub struct Moving {
    pub slot: u32,
    pub curve: Curve,
    pub times: KeyTimes,
    keys: KeyOffset,
    /// How many blocks are stored for each time, and which of those is this channel's first.
    size: usize,
    place: usize,
}

impl Moving {
    /// The index of a key's first block.
    pub fn index(self, key: u32) -> usize {
        self.keys.at(key, self.size) + self.place
    }
}

/// Every channel of a clip that does not stay at rest.
#[derive(Clone, Debug)]
pub struct ChannelStorage {
    pub time_tables: TimeTables,
    /// Of the slots that any channel writes.
    pub footprint: Footprint,
    /// The times that all moving channels share, if they do and every lone channel is a `Lerp`.
    /// Only such a clip can be sampled in lockstep with others.
    pub shared_times: Option<KeyTimes>,
    /// The slot and the value of each channel that does not move, sorted by slot.
    pub constants: Box<[(u32, Block)]>,
    pub groups: Box<[ChannelGroup]>,
    /// Sorted by curve.
    pub lone: Box<[LoneChannel]>,
    /// Each curve that occurs in `lone`, in order, with its number of channels. Unused entries
    /// count zero.
    pub lone_counts: [(Curve, u32); 5],
    /// The keys of all moving channels. Those of `Slerp` and `Nlerp` come first.
    pub keys: Box<[Block]>,
    /// At the index of each `Slerp` or `Nlerp` key, a number that describes the arc to the
    /// channel's next key: the `slerp_arc_term` of the two, or for `Nlerp` their dot product.
    pub arc_terms: Box<[f32]>,
}

impl ChannelStorage {
    /// The bytes that are allocated.
    pub fn heap_size(&self) -> usize {
        let slots: usize = self.groups.iter().map(|group| size_of_val(&*group.slots)).sum();
        let headers = size_of_val(&*self.groups) + slots + size_of_val(&*self.lone);
        let keys = size_of_val(&*self.constants) + size_of_val(&*self.keys);
        headers + keys + size_of_val(&*self.arc_terms) + size_of_val(&*self.time_tables.words)
    }

    /// Each curve that lone channels have, with those channels.
    #[inline(always)]
    pub fn lone_by_curve(&self) -> impl Iterator<Item = (Curve, &[LoneChannel])> {
        let mut rest = &*self.lone;
        let counts = self.lone_counts.iter().take_while(|&&(_, len)| len > 0);
        counts.map_while(move |&(curve, len)| Some((curve, rest.split_off(..len as usize)?)))
    }

    /// Every channel that changes with time.
    pub fn moving(&self) -> impl Iterator<Item = Moving> {
        let grouped =
            self.groups.iter().flat_map(|&ChannelGroup { curve, times, keys, ref slots }| {
                slots.iter().enumerate().map(move |(place, &slot)| Moving {
                    slot,
                    curve,
                    times,
                    keys,
                    size: slots.len(),
                    place,
                })
            });
        grouped.chain(self.lone_by_curve().flat_map(|(curve, lone)| {
            let size = if curve == Curve::Spline { 3 } else { 1 };
            lone.iter().map(move |&LoneChannel { times, keys, slot }| Moving {
                slot,
                curve,
                times,
                keys,
                size,
                place: 0,
            })
        }))
    }

    /// The slots that any channel writes.
    pub fn slots(&self) -> impl Iterator<Item = u32> {
        self.constants.iter().map(|&(slot, _)| slot).chain(self.moving_slots())
    }

    /// The slots whose values change with time.
    pub fn moving_slots(&self) -> impl Iterator<Item = u32> {
        let grouped = self.groups.iter().flat_map(|group| group.slots.iter().copied());
        grouped.chain(self.lone.iter().map(|channel| channel.slot))
    }

    /// Writes the channels that do not move to `pose`.
    #[inline]
    pub fn write_constants(&self, mut pose: BlockColumn<'_>) {
        for &(slot, value) in &self.constants {
            *pose.row(slot) = value;
        }
    }
}
