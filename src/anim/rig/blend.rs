//! What a character's playbacks come to, and its blended local pose.

use super::local::Parts;
use super::{Playback, Rig, sample};
use crate::formula::rig::{blend_part, mix_part};
use crate::lanes::{Array, V4};
use crate::memory::blocks::{Blocks, Table, WIDEST};
use bytemuck::must_cast_slice;

/// The playbacks that count.
#[derive(Clone, Copy)]
pub enum Blend<'a> {
    Rest,
    One(&'a Playback<'a>),
    /// With the share of the second.
    Two(&'a Playback<'a>, &'a Playback<'a>, f32),
    /// Three or more of these count.
    Many(&'a [Playback<'a>]),
}

fn counting<'a>(playbacks: &'a [Playback<'a>]) -> impl Iterator<Item = &'a Playback<'a>> + Clone {
    playbacks.iter().filter(|playback| playback.weight > 0.0 || playback.weight.is_nan())
}

impl<'a> Blend<'a> {
    #[inline(always)]
    pub fn of(playbacks: &'a [Playback<'a>]) -> Self {
        let first = match playbacks {
            [] => return Self::Rest,
            [only] => return Self::One(only),
            [first, ..] => first,
        };
        let mut counting = counting(playbacks);
        match (counting.next(), counting.next(), counting.next()) {
            (Some(a), Some(b), None) => Self::Two(a, b, b.weight / (a.weight + b.weight)),
            (.., Some(_)) => Self::Many(playbacks),
            (only, ..) => Self::One(only.unwrap_or(first)),
        }
    }
}

/// The transforms in a pose of the scratch: a rig's nodes, and more to fill the last register.
#[inline]
pub fn padded(nodes: usize) -> usize {
    nodes.next_multiple_of(WIDEST)
}

/// Replaces the nodes of `pose` with one playback's. Given `only` some, the others mean nothing.
#[inline(always)]
pub fn sample<L: Blocks, B: Blocks>(
    rig: &Rig,
    playback: &Playback<'_>,
    only: Option<&[u32]>,
    pose: &mut [Parts],
) {
    let rest: &[Parts] = must_cast_slice(&rig.rest);
    match only {
        Some(nodes) => nodes.iter().for_each(|&node| pose[node as usize] = rest[node as usize]),
        None => pose[..rest.len()].copy_from_slice(rest),
    }
    sample::constants(playback.animation, Table::new(pose.as_flattened_mut(), 1).column(0));
    sample::moving::<L, B>(&[Some(playback)], pose.as_flattened_mut(), &[]);
}

/// Writes a character's local pose to `out`, which is [`padded`]. `layers` has room for such a pose
/// for each playback of a blend.
#[inline(always)]
pub fn pose<L: Blocks, B: Blocks>(
    rig: &Rig,
    blend: Blend<'_>,
    layers: &mut [Parts],
    out: &mut [Parts],
) {
    let size = out.len();
    L::outlined(
        #[inline(always)]
        move || match blend {
            Blend::Rest => out[..rig.nodes()].copy_from_slice(must_cast_slice(&rig.rest)),
            Blend::One(playback) => sample::<L, B>(rig, playback, None, out),
            Blend::Two(a, b, t) => {
                let (first, second) = layers.split_at_mut(size);
                sample::<L, B>(rig, a, None, first);
                sample::<L, B>(rig, b, None, second);
                fill(
                    rig.nodes(),
                    out,
                    #[inline(always)]
                    |at, part| {
                        blend_part(
                            part == 0,
                            get(&first[at..], part),
                            get(&second[at..], part),
                            L::splat(t),
                        )
                    },
                );
            }
            Blend::Many(playbacks) => {
                let (mut count, mut total) = (0, 0.0);
                for playback in counting(playbacks) {
                    sample::<L, B>(rig, playback, None, &mut layers[count * size..]);
                    (count, total) = (count + 1, total + playback.weight);
                }
                let share = |k| counting(playbacks).nth(k).map_or(0.0, |own| own.weight / total);
                fill(
                    rig.nodes(),
                    out,
                    #[inline(always)]
                    |at, part| {
                        mix_part(
                            part == 0,
                            count,
                            #[inline(always)]
                            |k| (get(&layers[k * size + at..], part), L::splat(share(k))),
                        )
                    },
                );
            }
        },
    );
}

/// One part of the `L::WIDTH` nodes that `pose` starts with.
#[inline(always)]
pub fn get<L: Blocks>(pose: &[Parts], part: usize) -> V4<L> {
    let pose = &pose[..L::WIDTH];
    L::gather_components(
        #[inline(always)]
        |register, k| &pose[register * L::COUNT + k][part],
    )
}

/// Sets each part of the `nodes` to `value(first node, part)`, laid out as [`get`] gives it.
#[inline(always)]
fn fill<L: Blocks>(nodes: usize, pose: &mut [Parts], value: impl Fn(usize, usize) -> V4<L>) {
    for at in (0..nodes).step_by(L::WIDTH) {
        for part in 0..3 {
            let registers = L::from_components(framed!(value(at, part)));
            let mut nodes = Table::new(pose[at..][..L::WIDTH].as_flattened_mut(), 3);
            <[L; 4]>::each_index(
                #[inline(always)]
                |register| {
                    nodes.column(part).scatter(
                        registers[register],
                        #[inline(always)]
                        |k| register * L::COUNT + k,
                    );
                },
            );
        }
    }
}
