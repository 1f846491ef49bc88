//! Checks authored channels, and lays them out as a [`ChannelStorage`].

use super::channel::Channel;
use super::error::{AnimationError, ChannelFault};
use super::footprint::Footprint;
use super::property::Property;
use super::skeleton::Rig;
use super::storage::{ChannelGroup, ChannelStorage, Curve, KeyOffset, LoneChannel};
use super::times::{KeyTimes, TickScale, TimeTables, push_times};
use crate::Interpolation;
use crate::formula::rig::slerp_arc_term;
use crate::lanes::{V4, Vector};
use crate::memory::blocks::Block;
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};
use bytemuck::must_cast_slice;

/// The fewest channels in a group. With fewer, their weights would not fill a 128-bit register.
const MIN_GROUP: usize = 4;

fn check(rig: &Rig, channels: &[Channel<'_>]) -> Result<(), AnimationError> {
    let mut owners = vec![None; 3 * rig.nodes()];
    let mut keys = 0;
    for (index, channel @ &Channel { node, property, .. }) in channels.iter().enumerate() {
        let blame = |fault| AnimationError::Channel { channel: index, node, property, fault };
        channel.check(rig).map_err(blame)?;
        if let Some(earlier) = owners[channel.slot()].replace(index) {
            return Err(blame(ChannelFault::Repeated { earlier }));
        }
        keys += channel.len();
        if keys > 1 << 30 {
            return Err(AnimationError::TooLarge);
        }
    }
    Ok(())
}

fn curve(channel: &Channel<'_>) -> Curve {
    match (channel.interpolation, channel.property) {
        (Interpolation::Step, _) => Curve::Step,
        (Interpolation::CubicSpline, _) => Curve::Spline,
        (Interpolation::Nlerp, Property::Rotation) => Curve::Nlerp,
        (_, Property::Rotation) => Curve::Slerp,
        _ => Curve::Lerp,
    }
}

/// A clip's keys and arc terms, while they are being collected.
#[derive(Default)]
struct KeyPool {
    keys: Vec<Block>,
    arc_terms: Vec<f32>,
}

impl KeyPool {
    /// Adds the first key of each channel, then the second, and so on.
    fn push(&mut self, curve: Curve, channels: &[MovingChannel<'_>]) -> KeyOffset {
        let (start, len) = (self.keys.len(), channels[0].channel.len());
        for index in 0..len {
            self.keys.extend(channels.iter().map(|moving| moving.channel.key(index)));
        }
        if curve <= Curve::Nlerp {
            let keys = &self.keys[start..];
            self.arc_terms.extend(keys.iter().enumerate().map(|(index, key)| {
                let next = keys.get(index + channels.len()).unwrap_or(key);
                let (key, next) = (V4::from_array(*key), V4::from_array(*next));
                if curve == Curve::Slerp { slerp_arc_term(key, next) } else { key.dot(next) }
            }));
        }
        let size = (self.keys.len() - start) / channels[0].channel.times.len();
        KeyOffset::new(start, channels[0].times, size)
    }
}

struct MovingChannel<'a> {
    curve: Curve,
    times: KeyTimes,
    channel: &'a Channel<'a>,
}

/// Drops the channels that stay at rest, and sorts the others into constants, groups and lone
/// channels.
pub fn storage(
    rig: &Rig,
    channels: &[Channel<'_>],
    tolerance: f32,
    is_additive: bool,
) -> Result<ChannelStorage, AnimationError> {
    if !(0.0..=f32::MAX).contains(&tolerance) {
        return Err(AnimationError::Tolerance);
    }
    check(rig, channels)?;
    let all_times = || channels.iter().flat_map(|channel| channel.times).copied();
    let (first, last) = (all_times().reduce(f32::min), all_times().reduce(f32::max));
    let ticks = TickScale::new(first.unwrap_or(0.0), last.unwrap_or(0.0));

    let flushed: Vec<_> =
        channels.iter().map(|channel| channel.flushing_below(tolerance)).collect();
    let (mut constants, mut moving) = (Vec::new(), Vec::new());
    let (mut words, mut lists) = (Vec::new(), BTreeMap::<&[u32], KeyTimes>::new());
    for channel in &flushed {
        if channel.stays_near(
            rig.unanimated(channel.node, is_additive)[channel.property as usize],
            tolerance,
        ) {
            continue;
        }
        if channel.times.len() == 1 || channel.stays_near(channel.value(0), tolerance) {
            constants.push((channel.slot() as u32, channel.value(0)));
            continue;
        }
        let times = *lists
            .entry(must_cast_slice(channel.times))
            .or_insert_with(|| push_times(&mut words, &ticks, channel.times));
        moving.push(MovingChannel { curve: curve(channel), times, channel });
    }

    constants.sort_unstable_by_key(|&(slot, _)| slot);
    moving.sort_unstable_by_key(|moving| (moving.curve, moving.times, moving.channel.slot()));
    let (mut pool, mut groups, mut lone) = (KeyPool::default(), Vec::new(), Vec::new());
    let mut lone_counts = [(Curve::Slerp, 0); 5];
    for alike in moving.chunk_by(|a, b| (a.curve, a.times) == (b.curve, b.times)) {
        let MovingChannel { curve, times, .. } = alike[0];
        let slots = alike.iter().map(|moving| moving.channel.slot() as u32);
        if alike.len() >= MIN_GROUP && curve <= Curve::Lerp {
            groups.push(ChannelGroup {
                curve,
                times,
                keys: pool.push(curve, alike),
                slots: slots.collect(),
            });
        } else {
            for (alone, slot) in alike.chunks(1).zip(slots) {
                lone.push(LoneChannel { times, keys: pool.push(curve, alone), slot });
            }
            if let Some(count) =
                lone_counts.iter_mut().find(|count| count.0 == curve || count.1 == 0)
            {
                *count = (curve, count.1 + alike.len() as u32);
            }
        }
    }
    if lone_counts[0].1 > 0 && lone_counts[0].0 <= Curve::Nlerp {
        // A lone channel reads four arc terms at a time, starting as late as its last key but one.
        pool.arc_terms.extend([0.0; 2]);
    }
    let only_lerps = lone_counts.iter().all(|&(curve, len)| curve == Curve::Lerp || len == 0);
    let shared = |&times: &KeyTimes| only_lerps && moving.iter().all(|own| own.times == times);
    let slots = constants
        .iter()
        .map(|constant| constant.0)
        .chain(moving.iter().map(|moving| moving.channel.slot() as u32));
    Ok(ChannelStorage {
        footprint: Footprint::of(slots),
        time_tables: TimeTables { ticks, words: words.into() },
        shared_times: moving.first().map(|first| first.times).filter(shared),
        constants: constants.into(),
        groups: groups.into(),
        lone: lone.into(),
        lone_counts,
        keys: pool.keys.into(),
        arc_terms: pool.arc_terms.into(),
    })
}
