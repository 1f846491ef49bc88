//! From authored channels to the forms that are played.

use super::animation::{Curve, Origin, Sheet, Strand};
use super::baked::Baked;
use super::local::Parts;
use super::times::{Clock, Line, Times, push_line};
use super::{Animation, AnimationError, Channel, ChannelFault, Property, Rig};
use crate::Interpolation;
use crate::formula::rig::slerp_bend;
use crate::lanes::{V4, Vector};
use crate::memory::blocks::Block;
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};
use bytemuck::must_cast_slice;

/// Fewer channels than this would not fill a block of lanes.
const LEAST_SHEET: usize = 4;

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
        _ => Curve::Straight,
    }
}

/// The keys and bends of an animation so far.
#[derive(Default)]
struct Pool {
    keys: Vec<Block>,
    bends: Vec<f32>,
}

impl Pool {
    /// Adds the first key of each channel, then the second, and so on.
    fn push(&mut self, curve: Curve, channels: &[Moving<'_>]) -> Origin {
        let (start, len) = (self.keys.len(), channels[0].channel.len());
        for index in 0..len {
            self.keys.extend(channels.iter().map(|moving| moving.channel.key(index)));
        }
        if curve <= Curve::Nlerp {
            let keys = &self.keys[start..];
            self.bends.extend(keys.iter().enumerate().map(|(index, key)| {
                let next = keys.get(index + channels.len()).unwrap_or(key);
                let (key, next) = (V4::from_array(*key), V4::from_array(*next));
                if curve == Curve::Slerp { slerp_bend(key, next) } else { key.dot(next) }
            }));
        }
        let size = (self.keys.len() - start) / channels[0].channel.times.len();
        Origin::new(start, channels[0].line, size)
    }
}

struct Moving<'a> {
    curve: Curve,
    line: Line,
    channel: &'a Channel<'a>,
}

pub fn animation(
    rig: &Rig,
    channels: &[Channel<'_>],
    tolerance: f32,
) -> Result<Animation, AnimationError> {
    if !(0.0..=f32::MAX).contains(&tolerance) {
        return Err(AnimationError::Tolerance);
    }
    check(rig, channels)?;
    let all_times = || channels.iter().flat_map(|channel| channel.times).copied();
    let (first, last) = (all_times().reduce(f32::min), all_times().reduce(f32::max));
    let clock = Clock::new(first.unwrap_or(0.0), last.unwrap_or(0.0));

    let rest = must_cast_slice::<_, Parts>(&rig.rest).as_flattened();
    let (mut constants, mut moving) = (Vec::new(), Vec::new());
    let (mut words, mut lines) = (Vec::new(), BTreeMap::<&[u32], Line>::new());
    for channel in channels {
        if channel.stays_near(rest[channel.slot()], tolerance) {
            continue;
        }
        if channel.times.len() == 1 || channel.stays_near(channel.value(0), tolerance) {
            constants.push((channel.slot() as u32, channel.value(0)));
            continue;
        }
        let line = *lines
            .entry(must_cast_slice(channel.times))
            .or_insert_with(|| push_line(&mut words, &clock, channel.times));
        moving.push(Moving { curve: curve(channel), line, channel });
    }

    constants.sort_unstable_by_key(|&(slot, _)| slot);
    moving.sort_unstable_by_key(|moving| (moving.curve, moving.line, moving.channel.slot()));
    let (mut pool, mut sheets, mut strands) = (Pool::default(), Vec::new(), Vec::new());
    let mut runs = [(Curve::Slerp, 0); 5];
    for alike in moving.chunk_by(|a, b| (a.curve, a.line) == (b.curve, b.line)) {
        let Moving { curve, line, .. } = alike[0];
        let slots = alike.iter().map(|moving| moving.channel.slot() as u32);
        if alike.len() >= LEAST_SHEET && curve <= Curve::Straight {
            sheets.push(Sheet {
                curve,
                line,
                keys: pool.push(curve, alike),
                slots: slots.collect(),
            });
        } else {
            for (alone, slot) in alike.chunks(1).zip(slots) {
                strands.push(Strand { line, keys: pool.push(curve, alone), slot });
            }
            if let Some(run) = runs.iter_mut().find(|run| run.0 == curve || run.1 == 0) {
                *run = (curve, run.1 + alike.len() as u32);
            }
        }
    }
    if runs[0].1 > 0 && runs[0].0 <= Curve::Nlerp {
        // A strand reads four bends at a time.
        pool.bends.extend([0.0; 2]);
    }
    let straight = runs.iter().all(|&(curve, len)| curve == Curve::Straight || len == 0);
    let shared = |&line: &Line| straight && moving.iter().all(|own| own.line == line);
    let mut animation = Animation {
        rig: rig.fingerprint,
        duration: last.filter(|&last| last > 0.0).unwrap_or(0.0),
        times: Times { clock, words: words.into() },
        line: moving.first().map(|first| first.line).filter(shared),
        constants: constants.into(),
        sheets: sheets.into(),
        strands: strands.into(),
        runs,
        keys: pool.keys.into(),
        bends: pool.bends.into(),
        baked: None,
    };
    // Twice the bytes of the keys, of which the smallest is three floats.
    let keys: usize = channels.iter().map(Channel::len).sum();
    let room = keys.saturating_mul(24).saturating_sub(animation.heap_size());
    animation.baked = Baked::new(rig, &animation).filter(|baked| baked.heap_size() <= room);
    Ok(animation)
}
