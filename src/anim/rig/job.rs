//! One call of a player, as a job for a backend. Characters go in groups that fill the lanes, and
//! those that are left go one at a time, to the same bits.

use super::blend::PoseScratch;
use super::group::{Group, GroupScratch, MOST_TIERS, at_rest};
use super::local::NodeBlocks;
use super::outputs::Outputs;
use super::playback::Playback;
use super::single;
use super::skeleton::Rig;
use super::stack::Character;
use super::walk::walk;
use crate::lanes::V4;
use crate::memory::blocks::{BlockJob, Blocks, WIDEST};
use alloc::{boxed::Box, vec};

/// A player's memory. Nothing in it lasts from one call to the next.
#[derive(Clone)]
pub struct Scratch {
    /// The most nodes that a rig may have.
    pub nodes: usize,
    /// The most playbacks that a character may have.
    pub playbacks: usize,
    poses: PoseScratch,
    /// For `single::finish` and `Sampled::write`.
    single: Box<[f32]>,
    group: GroupScratch,
}

impl Scratch {
    pub fn new(nodes: usize, playbacks: usize) -> Self {
        // A character with only layers has one more tier, for the rest pose under them. Without SIMD there
        // are no groups.
        let tiers = playbacks + 1;
        Self {
            nodes,
            playbacks,
            poses: PoseScratch::new(nodes, tiers),
            single: vec![0.0; single::scratch_len(nodes)].into(),
            group: GroupScratch::new(nodes, if cfg!(simd128) { tiers.min(MOST_TIERS) } else { 0 }),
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
                for index in 0..characters {
                    let character = Character::of(playbacks(index));
                    let sampled = framed!(scratch.poses.sample::<L, B>(rig, character, false));
                    framed!(sampled.write(
                        rig,
                        &mut scratch.single,
                        &mut poses[index * nodes..][..nodes]
                    ));
                }
                return;
            }
        };
        let mut done = 0;
        if const { L::IS_SIMD } && characters >= L::WIDTH {
            done =
                framed!(play_groups::<L, B>(rig, characters, input, &mut scratch.group, &mut out));
        }
        for index in done..characters {
            let poses = &mut scratch.poses;
            let sampled = match input {
                PoseInput::Poses(given) => poses.copy(&given[index * nodes..][..nodes]),
                PoseInput::Playbacks(playbacks) => {
                    poses.sample::<L, B>(rig, Character::of(playbacks(index)), true)
                }
            };
            single::finish::<L>(rig, sampled, &mut scratch.single, out.starting_at(rig, index));
        }
    }
}

/// Plays the first characters in groups of `L::WIDTH`, and returns how many. There must be at least
/// one group's worth. It stops at a character with more tiers than a group has room for.
#[inline(always)]
fn play_groups<L: Blocks, B: Blocks>(
    rig: &Rig,
    characters: usize,
    input: PoseInput<'_>,
    scratch: &mut GroupScratch,
    out: &mut Outputs<'_>,
) -> usize {
    let (room, visits) = (scratch.tiers(), &rig.visits[..rig.walked(out.world.is_some())]);
    let (mut group, mut done) = (Group::<L>::new(rig, scratch), 0);
    // If more than half a group is left over, one more group that overlaps the last is cheaper than
    // playing those characters one at a time.
    while characters - done > L::WIDTH / 2 {
        let first = done.min(characters - L::WIDTH);
        match input {
            PoseInput::Poses(poses) => framed!(group.copy(&poses[first * rig.nodes()..])),
            PoseInput::Playbacks(playbacks) => {
                let members = &mut [Character::AT_REST; WIDEST][..L::WIDTH];
                (first..)
                    .zip(&mut *members)
                    .for_each(|(index, member)| *member = Character::of(playbacks(index)));
                if members.iter().any(|member| member.tiers > room) {
                    break;
                }
                let skin = &out.skin[first * rig.joints()..][..L::WIDTH * rig.joints()];
                framed!(group.sample::<B>(members, visits, skin));
            }
        }
        let (pose, posed) = (&*group.pose, &group.posed[..group.pose.len()]);
        walk(
            rig,
            group.world_slots,
            L::WIDTH,
            #[inline(always)]
            move |node, property| match 3 * node + property {
                slot if posed[slot] => V4::from_array(pose[slot]),
                _ => at_rest(rig, node, property),
            },
            out.starting_at(rig, first),
        );
        done = first + L::WIDTH;
    }
    done
}
