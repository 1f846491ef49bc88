//! One clip in a character's list: its time, its weight and its role.

use super::animation::Animation;
use super::error::PlayError;
use super::local::LocalTransform;
use super::mask::Mask;
use super::one_node::NodeSampler;
use super::skeleton::Rig;
use crate::tracks::timeline::wrap;
use core::ops::Range;

/// How a playback joins a character's pose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    Over,
    Added,
}

/// An [`Animation`] at one time, with its weight and its role in a character's pose. [`Animation::at`] makes
/// a plain one.
///
/// A character's plain playbacks are blended first, by the ratios of their weights. Then each layer, which is
/// a playback that is [`over`](Self::over) or [`added`](Self::added), is applied in the order of the list.
#[derive(Clone, Copy, Debug)]
pub struct Playback<'a> {
    pub(super) animation: &'a Animation,
    pub(super) time: f32,
    pub(super) weight: f32,
    pub(super) role: Role,
    pub(super) mask: Option<&'a Mask>,
}

impl Animation {
    /// This clip at `time`, with weight one. Before its first key and after its last, each channel
    /// holds that key. A NaN time gives NaN in the channels that move smoothly.
    #[inline]
    #[must_use]
    pub const fn at(&self, time: f32) -> Playback<'_> {
        Playback { animation: self, time, weight: 1.0, role: Role::Plain, mask: None }
    }
}

impl<'a> Playback<'a> {
    /// Repeats the whole animation. This is [`looping_over`](Self::looping_over) the range from
    /// zero to its [`duration`](Animation::duration).
    #[inline]
    #[must_use]
    pub fn looping(self) -> Self {
        self.looping_over(0.0..self.animation.duration())
    }

    /// Brings the time into `range`, which repeats before and after. At its end the time is its
    /// start again, and an empty or reversed range stays at its start. Otherwise an infinite time
    /// becomes NaN. The range's length must be finite.
    #[inline]
    #[must_use]
    pub fn looping_over(self, range: Range<f32>) -> Self {
        Self { time: wrap(self.time, [range.start, range.end]), ..self }
    }

    /// Sets the weight. Among a character's plain playbacks only the ratios count, and a negative weight
    /// counts as zero. In a blend, NaN gives NaN, and so may weights whose sum is not finite.
    #[inline]
    #[must_use]
    pub const fn weighted(self, weight: f32) -> Self {
        Self { weight, ..self }
    }

    /// Makes this a layer that replaces the pose under it by the share `weight`: each node becomes
    /// [`pose.blend(layer, weight)`](LocalTransform::blend). A weight of zero changes no bit.
    #[doc(alias = "override")]
    #[inline]
    #[must_use]
    pub const fn over(self, weight: f32) -> Self {
        Self { weight, role: Role::Over, ..self }
    }

    /// Makes this a layer that is added to the pose under it: each node becomes
    /// [`pose.add_layer(layer, weight)`](LocalTransform::add_layer). The clip must come from
    /// [`Animation::relative_to`]. A weight of zero changes no bit.
    #[doc(alias = "additive")]
    #[inline]
    #[must_use]
    pub const fn added(self, weight: f32) -> Self {
        Self { weight, role: Role::Added, ..self }
    }

    /// Multiplies a layer's weight, at each node, by that node's in `mask`. A plain playback cannot have a mask.
    #[inline]
    #[must_use]
    pub const fn masked(self, mask: &'a Mask) -> Self {
        Self { mask: Some(mask), ..self }
    }

    /// One node's transform in this clip at this time, without sampling the others. The weight, role and
    /// mask play no part.
    ///
    /// # Errors
    /// If the rig has no such node, or the clip is of another rig.
    pub fn sample_node(self, rig: &Rig, node: usize) -> Result<LocalTransform, PlayError> {
        if !self.animation.plays_on(rig) {
            return Err(PlayError::OtherRig { character: 0 });
        }
        rig.check_node(node)?;
        Ok(NodeSampler::new(self.animation, rig, node).at(self.time))
    }

    /// Checks that `character` can play this on `rig`.
    #[inline]
    pub(super) fn check(&self, rig: &Rig, character: usize) -> Result<(), PlayError> {
        if !self.animation.plays_on(rig) || self.mask.is_some_and(|mask| !mask.fits(rig)) {
            Err(PlayError::OtherRig { character })
        } else if self.animation.is_additive != (self.role == Role::Added)
            || self.role == Role::Plain && self.mask.is_some()
        {
            Err(PlayError::WrongRole { character })
        } else {
            Ok(())
        }
    }
}

/// Checks each character's playbacks, of which it may have at most `most`.
pub(super) fn check_characters<'a>(
    rig: &Rig,
    characters: &[impl AsRef<[Playback<'a>]>],
    most: usize,
) -> Result<(), PlayError> {
    for (character, playbacks) in characters.iter().map(AsRef::as_ref).enumerate() {
        if playbacks.len() > most {
            return Err(PlayError::TooManyPlaybacks { character });
        }
        playbacks.iter().try_for_each(|playback| playback.check(rig, character))?;
    }
    Ok(())
}
