//! One call of a player, as a job for a backend. Characters go in groups that fill the lanes, and
//! those that are left go one at a time, to the same bits.

use super::animation::Playback;
use super::blend::{self, Active};
use super::crowd::{self, CharacterGroup};
use super::local::NodeBlocks;
use super::outputs::Outputs;
use super::single::{self, SampledPose};
use super::skeleton::Rig;
use super::{baked, sample};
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
    poses: Box<[NodeBlocks]>,
    /// The lists of the plan that `baked::blended` makes.
    plan: Box<[u32]>,
    /// For `single::finish`.
    single: Box<[f32]>,
    /// This and the next are for a `CharacterGroup`.
    crowd: Box<[f32]>,
    in_grids: Box<[bool]>,
}

impl Scratch {
    pub fn new(nodes: usize, playbacks: usize) -> Self {
        let poses = if playbacks > 1 { 1 + playbacks } else { 1 };
        Self {
            nodes,
            playbacks,
            poses: vec![NodeBlocks::default(); poses * blend::padded(nodes)].into(),
            plan: vec![0; if playbacks > 1 { 2 * blend::padded(nodes) } else { 0 }].into(),
            single: vec![0.0; single::scratch_len(nodes)].into(),
            crowd: vec![0.0; crowd::scratch_len(nodes, playbacks > 1)].into(),
            in_grids: vec![false; 3 * nodes].into(),
        }
    }
}

/// Gives the playbacks of the character at an index. Being `dyn`, it keeps the job from being
/// generic.
pub type Characters<'a> = &'a dyn Fn(usize) -> &'a [Playback<'a>];

/// What the characters' matrices are made from.
#[derive(Clone, Copy)]
pub enum PoseInput<'a> {
    Playbacks(Characters<'a>),
    Poses(&'a [NodeBlocks]),
}

/// What a call does.
pub enum Task<'a> {
    Poses(Characters<'a>, &'a mut [NodeBlocks]),
    Matrices(PoseInput<'a>, Outputs<'a>),
}

/// A call whose lengths have been checked.
pub struct PlayJob<'a> {
    pub rig: &'a Rig,
    pub characters: usize,
    pub scratch: &'a mut Scratch,
    pub task: Task<'a>,
}

impl BlockJob for PlayJob<'_> {
    #[inline(always)]
    fn run<L: Blocks, B: Blocks>(self) {
        let Self { rig, characters, scratch, task } = self;
        let nodes = rig.nodes();
        let (input, mut out) = match task {
            Task::Matrices(input, out) => (input, out),
            Task::Poses(playbacks, poses) => {
                let (pose, others) = scratch.poses.split_at_mut(blend::padded(nodes));
                for index in 0..characters {
                    blend::pose::<L, B>(rig, Active::of(playbacks(index)), others, pose);
                    poses[index * nodes..][..nodes].copy_from_slice(&pose[..nodes]);
                }
                return;
            }
        };
        let mut done = 0;
        if const { L::IS_SIMD } && characters >= L::WIDTH {
            done = framed!(play_groups::<L, B>(rig, characters, input, scratch, &mut out));
        }
        for index in done..characters {
            let Scratch { poses, plan, single, .. } = scratch;
            let poses = match input {
                PoseInput::Poses(given) => {
                    poses[..nodes].copy_from_slice(&given[index * nodes..][..nodes]);
                    SampledPose::whole(poses)
                }
                PoseInput::Playbacks(playbacks) => {
                    sample::<L, B>(rig, Active::of(playbacks(index)), poses, plan)
                }
            };
            single::finish::<L>(rig, poses, single, out.starting_at(rig, index));
        }
    }
}

/// Samples one character into `poses`. Two playbacks are left as two poses, which `single` blends
/// as it makes their matrices.
#[inline(always)]
fn sample<'a, L: Blocks, B: Blocks>(
    rig: &Rig,
    active: Active<'a>,
    poses: &'a mut [NodeBlocks],
    plan_scratch: &'a mut [u32],
) -> SampledPose<'a> {
    let (pose, others) = poses.split_at_mut(blend::padded(rig.nodes()));
    if let Active::One(playback) = active
        && let Some(baked) = playback.animation.baked_for(rig)
    {
        baked
            .moving
            .iter()
            .zip(&baked.templates)
            .for_each(|(&node, &template)| pose[node as usize] = template);
        sample::moving::<L, B>(&[Some(playback)], pose.as_flattened_mut(), &[]);
        return SampledPose { own: pose, other: None, plan: Some(baked.plan()) };
    }
    if let Active::Two(a, b, t) = active {
        let (of_a, of_b) = (a.animation, b.animation);
        let plan = of_a.baked_for(rig).zip(of_b.baked_for(rig)).map(|(first, second)| {
            baked::blended([(first, &of_a.channels), (second, &of_b.channels)], plan_scratch)
        });
        for (playback, pose) in [(a, &mut *pose), (b, &mut *others)] {
            blend::sample::<L, B>(rig, playback, plan.map(|plan| &plan.moving[..plan.len]), pose);
        }
        return SampledPose { own: pose, other: Some((others, t)), plan };
    }
    blend::pose::<L, B>(rig, active, others, pose);
    SampledPose::whole(pose)
}

/// Plays the first characters in groups of `L::WIDTH`, and returns how many. There must be at least
/// one group.
#[inline(always)]
fn play_groups<L: Blocks, B: Blocks>(
    rig: &Rig,
    characters: usize,
    input: PoseInput<'_>,
    scratch: &mut Scratch,
    out: &mut Outputs<'_>,
) -> usize {
    let Scratch { poses, plan, single, crowd, in_grids, playbacks, .. } = scratch;
    let mut crowd = CharacterGroup::<L>::new(rig, *playbacks > 1, crowd, in_grids);
    let mut done = 0;
    // If more than half a group is left over, one more group that overlaps the last is cheaper than
    // playing those characters one at a time.
    while characters - done > L::WIDTH / 2 {
        let first = done.min(characters - L::WIDTH);
        let actives = &mut [Active::Rest; WIDEST][..L::WIDTH];
        match input {
            PoseInput::Poses(poses) => crowd.copy(&poses[first * rig.nodes()..]),
            PoseInput::Playbacks(playbacks) => {
                (first..)
                    .zip(&mut *actives)
                    .for_each(|(index, active)| *active = Active::of(playbacks(index)));
                framed!(crowd.sample::<B>(
                    actives,
                    &out.skin[first * rig.joints()..][..L::WIDTH * rig.joints()]
                ));
            }
        }
        crowd.finish(out.starting_at(rig, first));
        // The group left at rest the characters that blend three or more clips.
        for (index, &active) in (first..).zip(&*actives) {
            if let Active::Many(_) = active {
                single::finish::<L>(
                    rig,
                    sample::<L, B>(rig, active, poses, plan),
                    single,
                    out.starting_at(rig, index),
                );
            }
        }
        done = first + L::WIDTH;
    }
    done
}
