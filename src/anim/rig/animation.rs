//! A built clip.

use super::baked::Baked;
use super::build;
use super::channel::Channel;
use super::error::AnimationError;
use super::skeleton::{Fingerprint, Rig};
use super::storage::ChannelStorage;

/// A clip for one [`Rig`], in the cheapest form that each of its channels allows. It owns its keys,
/// and any number of characters and threads can play it at once.
#[doc(alias = "clip")]
#[derive(Clone, Debug)]
pub struct Animation {
    /// Of the rig that the clip was built for.
    rig: Fingerprint,
    duration: f32,
    pub(super) channels: ChannelStorage,
    /// Whether the clip holds differences from a pose. What has no channel is then the identity, and not
    /// the rest pose.
    pub(super) is_additive: bool,
    /// Present if most nodes are still, and the matrices fit in the promised
    /// [`heap_size`](Self::heap_size).
    baked: Option<Baked>,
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
    /// A channel that stays within `tolerance` of a constant becomes that constant. A key's component that is
    /// within it of zero, and under a billionth of the key's largest, becomes zero, since its products would be
    /// subnormal and slow. Nothing else is dropped or approximated. The tolerance is a distance between local values. Between
    /// unit quaternions that is about half the angle. For a vector shorter than one, it is relative
    /// to the length, so that a rig in small units keeps its detail. A tolerance of zero keeps
    /// every difference.
    ///
    /// # Errors
    /// If a channel is wrong, or the tolerance is negative or not finite.
    pub fn with_tolerance(
        rig: &Rig,
        channels: &[Channel<'_>],
        tolerance: f32,
    ) -> Result<Self, AnimationError> {
        let ends = channels.iter().filter_map(|channel| channel.times.last().copied());
        let duration = ends.filter(|&end| end > 0.0).fold(0.0, f32::max);
        Self::build(rig, channels, tolerance, duration, false)
    }

    pub(super) fn build(
        rig: &Rig,
        channels: &[Channel<'_>],
        tolerance: f32,
        duration: f32,
        is_additive: bool,
    ) -> Result<Self, AnimationError> {
        let storage = build::storage(rig, channels, tolerance, is_additive)?;
        // A clip may allocate twice the bytes of its keys, and the smallest key is three floats.
        let budget = channels.iter().map(Channel::len).sum::<usize>().saturating_mul(2 * 12);
        let unspent = budget.saturating_sub(storage.heap_size());
        let baked = if is_additive { None } else { Baked::new(rig, &storage) };
        let baked = baked.filter(|baked| baked.heap_size() <= unspent);
        Ok(Self { rig: rig.fingerprint, duration, channels: storage, is_additive, baked })
    }

    /// The time from zero to the last key of any channel, constant ones included.
    #[inline]
    #[must_use]
    pub fn duration(&self) -> f32 {
        self.duration
    }

    /// The bytes that the clip has allocated: at most twice those of its channels' times and keys.
    #[must_use]
    pub fn heap_size(&self) -> usize {
        self.channels.heap_size() + self.baked.as_ref().map_or(0, Baked::heap_size)
    }

    /// Whether every channel can play on `rig`, which need not be the rig that it was built for.
    #[inline]
    pub(super) fn plays_on(&self, rig: &Rig) -> bool {
        self.rig == rig.fingerprint
            || self.rig.rest == rig.fingerprint.rest && !self.changes_a_fixed_node(rig)
    }

    #[cold]
    fn changes_a_fixed_node(&self, rig: &Rig) -> bool {
        self.channels.slots().any(|slot| rig.is_fixed(slot as usize / 3))
    }

    /// The baked matrices, if there are any and they were made from the same fixed matrices as
    /// `rig` has.
    #[inline]
    pub(super) fn baked_for(&self, rig: &Rig) -> Option<&Baked> {
        self.baked.as_ref().filter(|_| self.rig.fixed == rig.fingerprint.fixed)
    }
}
