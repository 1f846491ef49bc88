//! One call of a player, as a job for a backend. Characters go in groups that fill the lanes, and
//! those that are left go one at a time, to the same bits.

use super::blend::{self, Blend};
use super::crowd::{self, Crowd};
use super::local::Parts;
use super::single::{self, Outputs, Poses};
use super::{Playback, Rig, baked, sample};
use crate::memory::blocks::{BlockJob, Blocks, WIDEST};
use alloc::{boxed::Box, vec};

/// A player's memory. Nothing in it lasts from one call to the next.
#[derive(Clone)]
pub struct Scratch {
    /// The most nodes that a rig may have.
    pub nodes: usize,
    /// The most playbacks that a character may have.
    pub playbacks: usize,
    /// A character's padded pose, and one for each playback of a blend.
    poses: Box<[Parts]>,
    /// For the plan of a blend.
    plan: Box<[u32]>,
    single: Box<[f32]>,
    crowd: Box<[f32]>,
    touched: Box<[bool]>,
}

impl Scratch {
    pub fn new(nodes: usize, playbacks: usize) -> Self {
        let poses = if playbacks > 1 { 1 + playbacks } else { 1 };
        Self {
            nodes,
            playbacks,
            poses: vec![Parts::default(); poses * blend::padded(nodes)].into(),
            plan: vec![0; if playbacks > 1 { 2 * blend::padded(nodes) } else { 0 }].into(),
            single: vec![0.0; single::scratch_len(nodes)].into(),
            crowd: vec![0.0; crowd::scratch_len(nodes, playbacks > 1)].into(),
            touched: vec![false; 3 * nodes].into(),
        }
    }
}

/// Gives each character's playbacks.
pub type Characters<'a> = &'a dyn Fn(usize) -> &'a [Playback<'a>];

/// What the characters' matrices are made from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Playbacks(Characters<'a>),
    Poses(&'a [Parts]),
}

/// What a call does.
pub enum Task<'a> {
    Poses(Characters<'a>, &'a mut [Parts]),
    Matrices(Source<'a>, Outputs<'a>),
}

/// A call whose lengths have been checked.
pub struct Frame<'a> {
    pub rig: &'a Rig,
    pub characters: usize,
    pub scratch: &'a mut Scratch,
    pub task: Task<'a>,
}

impl BlockJob for Frame<'_> {
    #[inline(always)]
    fn run<L: Blocks, B: Blocks>(self) {
        let Self { rig, characters, scratch, task } = self;
        let nodes = rig.nodes();
        let (source, mut out) = match task {
            Task::Matrices(source, out) => (source, out),
            Task::Poses(playbacks, poses) => {
                let (pose, layers) = scratch.poses.split_at_mut(blend::padded(nodes));
                for index in 0..characters {
                    blend::pose::<L, B>(rig, Blend::of(playbacks(index)), layers, pose);
                    poses[index * nodes..][..nodes].copy_from_slice(&pose[..nodes]);
                }
                return;
            }
        };
        let mut done = 0;
        if const { L::IS_REGISTER } && characters >= L::WIDTH {
            done = framed!(groups::<L, B>(rig, characters, source, scratch, &mut out));
        }
        for index in done..characters {
            let Scratch { poses, plan, single, .. } = scratch;
            let poses = match source {
                Source::Poses(given) => {
                    poses[..nodes].copy_from_slice(&given[index * nodes..][..nodes]);
                    Poses::whole(poses)
                }
                Source::Playbacks(playbacks) => {
                    sample::<L, B>(rig, Blend::of(playbacks(index)), poses, plan)
                }
            };
            single::finish::<L>(rig, poses, single, out.of(rig, index));
        }
    }
}

/// Samples one character into `poses`. A blend of two is left to be done on the way to its matrices.
#[inline(always)]
fn sample<'a, L: Blocks, B: Blocks>(
    rig: &Rig,
    blend: Blend<'a>,
    poses: &'a mut [Parts],
    room: &'a mut [u32],
) -> Poses<'a> {
    let (pose, layers) = poses.split_at_mut(blend::padded(rig.nodes()));
    if let Blend::One(playback) = blend
        && let Some(baked) = playback.animation.baked_for(rig)
    {
        baked
            .nodes
            .iter()
            .zip(&baked.parts)
            .for_each(|(&node, &parts)| pose[node as usize] = parts);
        sample::moving::<L, B>(&[Some(playback)], pose.as_flattened_mut(), &[]);
        return Poses { own: pose, other: None, plan: Some(baked.plan()) };
    }
    if let Blend::Two(a, b, t) = blend {
        let plan = baked::blended(rig, [a.animation, b.animation], room);
        for (playback, pose) in [(a, &mut *pose), (b, &mut *layers)] {
            blend::sample::<L, B>(rig, playback, plan.map(|plan| &plan.nodes[..plan.len]), pose);
        }
        return Poses { own: pose, other: Some((layers, t)), plan };
    }
    blend::pose::<L, B>(rig, blend, layers, pose);
    Poses::whole(pose)
}

/// Does at least `L::WIDTH` characters in groups, and returns how many, from the first, are done.
#[inline(always)]
fn groups<L: Blocks, B: Blocks>(
    rig: &Rig,
    characters: usize,
    source: Source<'_>,
    scratch: &mut Scratch,
    out: &mut Outputs<'_>,
) -> usize {
    let Scratch { poses, plan, single, crowd, touched, playbacks, .. } = scratch;
    let mut crowd = Crowd::<L>::new(rig, *playbacks > 1, crowd, touched);
    let mut done = 0;
    // A remainder of more than half a group is worth one that overlaps the last.
    while characters - done > L::WIDTH / 2 {
        let first = done.min(characters - L::WIDTH);
        let blends = &mut [Blend::Rest; WIDEST][..L::WIDTH];
        match source {
            Source::Poses(poses) => crowd.copy(&poses[first * rig.nodes()..]),
            Source::Playbacks(playbacks) => {
                (first..)
                    .zip(&mut *blends)
                    .for_each(|(index, blend)| *blend = Blend::of(playbacks(index)));
                framed!(crowd.sample::<B>(
                    blends,
                    &out.skin[first * rig.joints()..][..L::WIDTH * rig.joints()]
                ));
            }
        }
        crowd.finish(out.of(rig, first));
        for (index, &blend) in (first..).zip(&*blends) {
            if let Blend::Many(_) = blend {
                single::finish::<L>(
                    rig,
                    sample::<L, B>(rig, blend, poses, plan),
                    single,
                    out.of(rig, index),
                );
            }
        }
        done = first + L::WIDTH;
    }
    done
}
