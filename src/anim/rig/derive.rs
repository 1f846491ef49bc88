//! Clips that are made from other clips: a built clip is taken apart into channels, changed, and built again.

use super::animation::Animation;
use super::channel::Channel;
use super::error::AnimationError;
use super::local::LocalTransform;
use super::skeleton::Rig;
use super::storage::Curve;
use crate::formula::length::unit;
use crate::formula::transform::undo_scales;
use crate::memory::blocks::Block;
use crate::memory::element::Components;
use crate::{Interpolation, LengthError, Quat, Vec3};
use alloc::{vec, vec::Vec};

/// A channel that owns its keys. A vector is in the first three floats of its key.
pub struct OwnedChannel {
    pub slot: usize,
    pub times: Vec<f32>,
    pub keys: Vec<Quat>,
    pub interpolation: Interpolation,
}

impl OwnedChannel {
    fn constant(slot: usize, value: Block) -> Self {
        Self {
            slot,
            times: vec![0.0],
            keys: vec![Quat::from_array(value)],
            interpolation: Interpolation::Step,
        }
    }
}

impl Animation {
    /// An additive clip, to be [`added`](super::Playback::added) to any pose. Each node's transform is this
    /// clip's [`layer_from`](LocalTransform::layer_from) that node in `reference`, so adding it to
    /// `reference` at weight one gives this clip again.
    ///
    /// The reference is most often the rest pose, or the clip's own first frame. The result also holds a
    /// constant wherever this clip has no channel and the reference is not at rest.
    ///
    /// # Errors
    /// If this clip is of another rig or is additive already, or `reference` is not one finite transform
    /// for each node.
    #[doc(alias = "additive")]
    pub fn relative_to(
        &self,
        rig: &Rig,
        reference: &[LocalTransform],
    ) -> Result<Self, AnimationError> {
        let mut channels = self.take_apart(rig)?;
        LengthError::check(rig.nodes(), reference.len())
            .map_err(AnimationError::ReferenceLength)?;
        let is_sound = |own: &LocalTransform| {
            own.rotation.try_normalize().is_some()
                && own.translation.is_finite()
                && own.scale.is_finite()
        };
        if let Some(node) = reference.iter().position(|own| !is_sound(own)) {
            return Err(AnimationError::Reference { node });
        }
        let mut has_channel = vec![false; 3 * rig.nodes()];
        channels.iter().for_each(|channel| has_channel[channel.slot] = true);
        for slot in
            (0..has_channel.len()).filter(|&slot| !has_channel[slot] && !rig.is_fixed(slot / 3))
        {
            channels.push(OwnedChannel::constant(slot, rig.unanimated(slot / 3, false)[slot % 3]));
        }
        for channel in &mut channels {
            let LocalTransform { rotation, translation, scale, .. } = reference[channel.slot / 3];
            let rotation = Quat::from_components(unit(rotation.components()));
            let undone = Vec3::from_components(undo_scales(scale.components()));
            let is_spline = channel.interpolation == Interpolation::CubicSpline;
            for (index, key) in channel.keys.iter_mut().enumerate() {
                // A key that equals the reference becomes exactly the identity, so that a still channel is dropped.
                let is_value = !is_spline || index % 3 == 1;
                *key = match channel.slot % 3 {
                    0 if is_value && *key == rotation => Quat::IDENTITY,
                    0 => rotation.conjugate() * *key,
                    1 if is_value => as_key(key.xyz() - translation),
                    1 => *key,
                    _ if is_value && key.xyz() == scale => as_key(Vec3::ONE),
                    _ => as_key(key.xyz() * undone),
                };
            }
        }
        Self::put_together(rig, &channels, self.duration(), true)
    }

    /// Every channel that does not stay at rest.
    pub(super) fn take_apart(&self, rig: &Rig) -> Result<Vec<OwnedChannel>, AnimationError> {
        if !self.plays_on(rig) {
            return Err(AnimationError::OtherRig);
        } else if self.is_additive {
            return Err(AnimationError::Additive);
        }
        let storage = &self.channels;
        let constants = storage
            .constants
            .iter()
            .map(|&(slot, value)| OwnedChannel::constant(slot as usize, value));
        let moving = storage.moving().map(|channel| {
            let (interpolation, blocks) = match channel.curve {
                Curve::Slerp | Curve::Lerp => (Interpolation::Slerp, 1),
                Curve::Nlerp => (Interpolation::Nlerp, 1),
                Curve::Step => (Interpolation::Step, 1),
                Curve::Spline => (Interpolation::CubicSpline, 3),
            };
            let keys =
                channel.times.keys().flat_map(|key| &storage.keys[channel.index(key)..][..blocks]);
            OwnedChannel {
                slot: channel.slot as usize,
                times: channel
                    .times
                    .keys()
                    .map(|key| f32::from_bits(storage.time_tables.words[key as usize]))
                    .collect(),
                keys: keys.copied().map(Quat::from_array).collect(),
                interpolation,
            }
        });
        Ok(constants.chain(moving).collect())
    }

    /// Undoes `take_apart`.
    pub(super) fn put_together(
        rig: &Rig,
        owned: &[OwnedChannel],
        duration: f32,
        is_additive: bool,
    ) -> Result<Self, AnimationError> {
        let vectors: Vec<Vec<Vec3>> = owned
            .iter()
            .map(|channel| channel.keys.iter().map(|key| key.xyz()).collect())
            .collect();
        let channels = owned.iter().zip(&vectors).map(
            |(&OwnedChannel { slot, ref times, ref keys, interpolation }, vectors)| match slot % 3 {
                0 => Channel::rotation(slot / 3, times, keys, interpolation),
                1 => Channel::translation(slot / 3, times, vectors, interpolation),
                _ => Channel::scale(slot / 3, times, vectors, interpolation),
            },
        );
        // This tolerance leaves the channels as they are, and keeps out only the
        // components whose squares would be subnormal.
        const TOLERANCE: f32 = 1e-18;
        Self::build(rig, &channels.collect::<Vec<_>>(), TOLERANCE, duration, is_additive)
    }
}

/// A vector as an [`OwnedChannel`] holds it.
pub fn as_key(vector: Vec3) -> Quat {
    Quat::from_xyzw(vector.x, vector.y, vector.z, 0.0)
}
