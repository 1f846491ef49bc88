//! The keys of one property of one node, as they were authored.

use super::error::ChannelFault;
use super::property::Property;
use super::skeleton::Rig;
use super::times::MAX_TIME;
use crate::formula::length::{length, unit};
use crate::lanes::{V4, Vector};
use crate::memory::blocks::Block;
use crate::memory::element::Components;
use crate::{Interpolation, Quat, Track, TrackError, Vec3};

#[derive(Clone, Copy, Debug)]
enum Keys<'a> {
    Rotations(&'a [Quat]),
    Vectors(&'a [Vec3]),
}

/// The keys of one property of one node, borrowed until an [`Animation`](super::Animation) is
/// built.
///
/// Times and keys mean what they do in a [`Track`]: one key for each time, or three for a
/// [`CubicSpline`](Interpolation::CubicSpline). glTF's `LINEAR` is [`Slerp`](Interpolation::Slerp).
#[derive(Clone, Copy, Debug)]
pub struct Channel<'a> {
    pub(super) node: usize,
    pub(super) property: Property,
    pub(super) times: &'a [f32],
    keys: Keys<'a>,
    pub(super) interpolation: Interpolation,
    /// The most that a component of a key may be, and still be taken as zero.
    negligible: f32,
}

impl<'a> Channel<'a> {
    /// A node's rotation. Keys that are not unit, such as quantised ones, are normalised; a spline
    /// is normalised when it is sampled.
    #[must_use]
    pub const fn rotation(
        node: usize,
        times: &'a [f32],
        keys: &'a [Quat],
        interpolation: Interpolation,
    ) -> Self {
        let (property, keys) = (Property::Rotation, Keys::Rotations(keys));
        Self { node, property, times, keys, interpolation, negligible: 0.0 }
    }

    /// A node's translation.
    #[must_use]
    pub const fn translation(
        node: usize,
        times: &'a [f32],
        keys: &'a [Vec3],
        interpolation: Interpolation,
    ) -> Self {
        let (property, keys) = (Property::Translation, Keys::Vectors(keys));
        Self { node, property, times, keys, interpolation, negligible: 0.0 }
    }

    /// A node's scale for each axis.
    #[must_use]
    pub const fn scale(
        node: usize,
        times: &'a [f32],
        keys: &'a [Vec3],
        interpolation: Interpolation,
    ) -> Self {
        Self { property: Property::Scale, ..Self::translation(node, times, keys, interpolation) }
    }

    /// The slot of a pose that this channel writes.
    pub(super) fn slot(&self) -> usize {
        3 * self.node + self.property as usize
    }

    fn is_spline(&self) -> bool {
        self.interpolation == Interpolation::CubicSpline
    }

    /// The number of keys, with a spline's tangents.
    pub(super) fn len(&self) -> usize {
        self.times.len() * if self.is_spline() { 3 } else { 1 }
    }

    /// The key or tangent at `index`, as it is stored. A rotation is normalised, unless it is a
    /// spline's.
    pub(super) fn key(&self, index: usize) -> Block {
        let key = match self.keys {
            Keys::Vectors(keys) => keys[index].components().extend(0.0).to_array(),
            Keys::Rotations(keys) if self.is_spline() => keys[index].to_array(),
            Keys::Rotations(keys) => unit(keys[index].components()).to_array(),
        };
        // A matrix multiplies two such components, and the walk two matrices. Four factors of 2⁻³⁰ still
        // make a normal number.
        let largest = key.iter().fold(0.0, |largest, component| component.abs().max(largest));
        let limit = self.negligible.min(largest / (1 << 30) as f32);
        key.map(|component| if component.abs() < limit { component * 0.0 } else { component })
    }

    /// The same channel, with zero for each component of a key that is within `tolerance` of that, and too
    /// small beside the others to matter.
    pub(super) fn flushing_below(self, tolerance: f32) -> Self {
        Self { negligible: tolerance, ..self }
    }

    /// Checks everything that does not depend on other channels.
    pub(super) fn check(&self, rig: &Rig) -> Result<(), ChannelFault> {
        if self.node >= rig.nodes() {
            return Err(ChannelFault::NoSuchNode);
        } else if rig.is_fixed(self.node) {
            return Err(ChannelFault::FixedNode);
        } else if self.interpolation == Interpolation::Squad {
            return Err(ChannelFault::Interpolation);
        }
        match self.keys {
            Keys::Rotations(keys) => Track::new(self.times, keys, self.interpolation).map(drop),
            Keys::Vectors(keys) => Track::new(self.times, keys, self.interpolation).map(drop),
        }
        .map_err(ChannelFault::Times)?;
        if let Some(index) = self.times.iter().position(|time| time.abs() > MAX_TIME) {
            return Err(ChannelFault::Times(TrackError::NotFinite { index }));
        }
        (0..self.len()).try_for_each(|key| {
            let is_rotation =
                self.property == Property::Rotation && (!self.is_spline() || key % 3 == 1);
            match Quat::from_array(self.key(key)) {
                value if !value.is_finite() => Err(ChannelFault::NotFinite { key }),
                value if is_rotation && value == Quat::ZERO => {
                    Err(ChannelFault::ZeroRotation { key })
                }
                _ => Ok(()),
            }
        })
    }

    /// The value of the curve at `self.times[index]`.
    pub(super) fn value(&self, index: usize) -> Block {
        let key = self.key(if self.is_spline() { 3 * index + 1 } else { index });
        match self.property {
            Property::Rotation => unit(V4::from_array(key)).to_array(),
            _ => key,
        }
    }

    /// Whether the curve, between its keys too, stays within a distance `tolerance` of `constant`.
    /// If `constant` is a vector shorter than one, the tolerance is relative to its length.
    pub(super) fn stays_near(&self, constant: Block, tolerance: f32) -> bool {
        let (constant, key) = (V4::from_array(constant), |k| V4::from_array(self.key(k)));
        let rotates = self.property == Property::Rotation;
        // Testing the keys is enough: a ball about a rotation, if its radius is at most a half,
        // holds the short arc between any two of its points.
        let limit =
            if rotates { tolerance.min(0.5) } else { tolerance * length(constant).min(1.0) };
        if !self.is_spline() {
            let off = |v: V4<f32>| match rotates {
                true => length(v - constant).min(length(v + constant)),
                false => length(v - constant),
            };
            return (0..self.len()).all(|k| off(key(k)) <= limit);
        }
        // A spline keeps its keys' signs, and lies within the hull of its Bézier points.
        // Normalising a rotation can double its distance from `constant`, so rotations get half the
        // limit.
        let constant = constant.negate_if(rotates && key(1).dot(constant) < 0.0);
        let limit = if rotates { limit * 0.5 } else { limit };
        (0..self.times.len()).all(|k| {
            let length_after =
                |from: usize| self.times.get(from + 1).map_or(0.0, |to| to - self.times[from]);
            let before = k.checked_sub(1).map_or(0.0, length_after);
            let offset = key(3 * k + 1) - constant;
            let points = [
                offset,
                offset - key(3 * k) * (before / 3.0),
                offset + key(3 * k + 2) * (length_after(k) / 3.0),
            ];
            points.into_iter().all(|point| length(point) <= limit)
        })
    }
}
