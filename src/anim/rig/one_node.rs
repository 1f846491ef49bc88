//! Samples one node of a clip, with no scratch memory.

use super::animation::Animation;
use super::local::{LocalTransform, NodeBlocks};
use super::skeleton::Rig;
use super::storage::{ChannelStorage, Curve, Moving};
use super::times::{Locator, Segment};
use crate::Quat;
use crate::formula::interpolate::hermite;
use crate::formula::length::normalize_sum;
use crate::lanes::V4;
use crate::memory::blocks::Block;
use crate::value::Quads;

/// One node's channels in a clip.
pub struct NodeSampler<'a> {
    storage: &'a ChannelStorage,
    /// The properties that do not move.
    still: NodeBlocks,
    moving: [Option<Moving>; 3],
}

impl<'a> NodeSampler<'a> {
    /// `node` must exist.
    pub fn new(animation: &'a Animation, rig: &Rig, node: usize) -> Self {
        let mut sampler = Self::still(animation, rig, node);
        for channel in sampler.storage.moving().filter(|channel| channel.slot as usize / 3 == node)
        {
            sampler.moving[channel.slot as usize % 3] = Some(channel);
        }
        sampler
    }

    /// As `new`, for a node that is known not to move.
    pub fn still(animation: &'a Animation, rig: &Rig, node: usize) -> Self {
        let (storage, mut still) =
            (&animation.channels, *rig.unanimated(node, animation.is_additive));
        for (slot, block) in (3 * node as u32..).zip(&mut still) {
            if let Ok(index) = storage.constants.binary_search_by_key(&slot, |constant| constant.0)
            {
                *block = storage.constants[index].1;
            }
        }
        Self { storage, still, moving: [None; 3] }
    }

    pub fn at(&self, time: f32) -> LocalTransform {
        let locator = Locator::new(&self.storage.time_tables, time);
        let [rotation, translation, scale] = [0, 1, 2].map(|property| {
            let moved = self.moving[property]
                .map(|channel| value(self.storage, channel, locator.search(channel.times)));
            Quat::from_array(moved.unwrap_or(self.still[property]))
        });
        LocalTransform::new(rotation, translation.xyz(), scale.xyz())
    }
}

fn value(storage: &ChannelStorage, channel: Moving, segment: Segment) -> Block {
    let [from, to] = [segment.from, segment.to].map(|key| channel.index(key));
    match channel.curve {
        Curve::Step => storage.keys[from],
        Curve::Spline => spline(&storage.keys, [from, to], segment, channel.slot),
        curve => {
            let [of_from, of_to] = curve.weights(|| storage.arc_terms[from], segment.t);
            (V4::from_array(storage.keys[from]) * of_from
                + V4::from_array(storage.keys[to]) * of_to)
                .to_array()
        }
    }
}

/// The value of a spline whose segment has its two keys' three blocks at `start` and `end`.
#[inline(always)]
pub fn spline(keys: &[Block], [start, end]: [usize; 2], segment: Segment, slot: u32) -> Block {
    let quad = |index: usize| Quat::from_array(keys[index]).quads();
    let points = [quad(start + 1), quad(start + 2), quad(end), quad(end + 1)];
    let length = if start == end { 0.0 } else { segment.length };
    let mut value = hermite(points, segment.t.quads(), length.quads());
    if slot.is_multiple_of(3) {
        value = normalize_sum(value, points[0]);
    }
    Quat::from_quads(value).to_array()
}
