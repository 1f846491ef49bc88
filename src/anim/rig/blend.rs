//! Chooses which of a character's playbacks count, and blends them into one local pose.

use super::animation::Playback;
use super::local::NodeBlocks;
use super::sample;
use super::skeleton::Rig;
use crate::formula::rig::{blend_property, mix_property};
use crate::lanes::{Array, V4};
use crate::memory::blocks::{BlockTable, Blocks, WIDEST};
use bytemuck::must_cast_slice;

/// The playbacks that contribute to a character's pose.
#[derive(Clone, Copy)]
pub enum Active<'a> {
    /// The character has no playbacks.
    Rest,
    One(&'a Playback<'a>),
    /// The number is the second playback's share of the weight.
    Two(&'a Playback<'a>, &'a Playback<'a>, f32),
    /// All of the character's playbacks, of which three or more have weight.
    Many(&'a [Playback<'a>]),
}

/// The playbacks whose weight is positive. A NaN weight counts too, so that it reaches the result.
fn with_weight<'a>(
    playbacks: &'a [Playback<'a>],
) -> impl Iterator<Item = &'a Playback<'a>> + Clone {
    playbacks.iter().filter(|playback| playback.weight > 0.0 || playback.weight.is_nan())
}

impl<'a> Active<'a> {
    #[inline(always)]
    pub fn of(playbacks: &'a [Playback<'a>]) -> Self {
        let first = match playbacks {
            [] => return Self::Rest,
            [only] => return Self::One(only),
            [first, ..] => first,
        };
        let mut weighted = with_weight(playbacks);
        match (weighted.next(), weighted.next(), weighted.next()) {
            (Some(a), Some(b), None) => Self::Two(a, b, b.weight / (a.weight + b.weight)),
            (.., Some(_)) => Self::Many(playbacks),
            (only, ..) => Self::One(only.unwrap_or(first)),
        }
    }
}

/// The length of a pose in the scratch: the number of nodes, rounded up to fill the widest
/// register.
#[inline]
pub fn padded(nodes: usize) -> usize {
    nodes.next_multiple_of(WIDEST)
}

/// Writes one playback's local pose. If `only` lists nodes, just those are valid afterwards; the
/// list must include every node that the clip moves.
#[inline(always)]
pub fn sample<L: Blocks, B: Blocks>(
    rig: &Rig,
    playback: &Playback<'_>,
    only: Option<&[u32]>,
    pose: &mut [NodeBlocks],
) {
    let rest: &[NodeBlocks] = must_cast_slice(&rig.rest);
    match only {
        Some(nodes) => nodes.iter().for_each(|&node| pose[node as usize] = rest[node as usize]),
        None => pose[..rest.len()].copy_from_slice(rest),
    }
    playback
        .animation
        .channels
        .write_constants(BlockTable::new(pose.as_flattened_mut(), 1).column(0));
    sample::moving::<L, B>(&[Some(playback)], pose.as_flattened_mut(), &[]);
}

/// Writes a character's local pose to `out`, which is [`padded`]. `scratch` has room for such a
/// pose for each playback of a blend.
#[inline(always)]
pub fn pose<L: Blocks, B: Blocks>(
    rig: &Rig,
    active: Active<'_>,
    scratch: &mut [NodeBlocks],
    out: &mut [NodeBlocks],
) {
    let size = out.len();
    L::outlined(
        #[inline(always)]
        move || match active {
            Active::Rest => out[..rig.nodes()].copy_from_slice(must_cast_slice(&rig.rest)),
            Active::One(playback) => sample::<L, B>(rig, playback, None, out),
            Active::Two(a, b, t) => {
                let (first, second) = scratch.split_at_mut(size);
                sample::<L, B>(rig, a, None, first);
                sample::<L, B>(rig, b, None, second);
                store_properties(
                    rig.nodes(),
                    out,
                    #[inline(always)]
                    |at, property| {
                        blend_property(
                            property == 0,
                            load_property(&first[at..], property),
                            load_property(&second[at..], property),
                            L::splat(t),
                        )
                    },
                );
            }
            Active::Many(playbacks) => {
                let (mut count, mut total) = (0, 0.0);
                for playback in with_weight(playbacks) {
                    sample::<L, B>(rig, playback, None, &mut scratch[count * size..]);
                    (count, total) = (count + 1, total + playback.weight);
                }
                let share = |k| with_weight(playbacks).nth(k).map_or(0.0, |own| own.weight / total);
                store_properties(
                    rig.nodes(),
                    out,
                    #[inline(always)]
                    |at, property| {
                        mix_property(
                            property == 0,
                            count,
                            #[inline(always)]
                            |k| {
                                (
                                    load_property(&scratch[k * size + at..], property),
                                    L::splat(share(k)),
                                )
                            },
                        )
                    },
                );
            }
        },
    );
}

/// One property of the first `L::WIDTH` nodes of `pose`, with a node in each lane.
#[inline(always)]
pub fn load_property<L: Blocks>(pose: &[NodeBlocks], property: usize) -> V4<L> {
    let pose = &pose[..L::WIDTH];
    L::gather_components(
        #[inline(always)]
        |register, k| &pose[register * L::COUNT + k][property],
    )
}

/// Writes the first `nodes` of `pose`, a register at a time. `value(first_node, property)` gives
/// the values, in the order of lanes that [`load_property`] has.
#[inline(always)]
fn store_properties<L: Blocks>(
    nodes: usize,
    pose: &mut [NodeBlocks],
    value: impl Fn(usize, usize) -> V4<L>,
) {
    for at in (0..nodes).step_by(L::WIDTH) {
        for property in 0..3 {
            let registers = L::from_components(framed!(value(at, property)));
            let mut nodes = BlockTable::new(pose[at..][..L::WIDTH].as_flattened_mut(), 3);
            <[L; 4]>::each_index(
                #[inline(always)]
                |register| {
                    nodes.column(property).scatter(
                        registers[register],
                        #[inline(always)]
                        |k| register * L::COUNT + k,
                    );
                },
            );
        }
    }
}
