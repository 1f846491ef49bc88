//! One call of a crowd, as a job for a backend. Each goes through the characters a register at a time.

use super::poses::Poses;
use crate::anim::rig::group::{Group, GroupScratch, at_rest};
use crate::anim::rig::job::Characters;
use crate::anim::rig::outputs::Outputs;
use crate::anim::rig::skeleton::Rig;
use crate::anim::rig::stack::Character;
use crate::anim::rig::walk::{local, walk};
use crate::formula::affine::{self, Rows, affine_product};
use crate::formula::ik::{self, Limb};
use crate::formula::matrix::apply;
use crate::formula::rig::{ROTATION, SCALE, TRANSLATION};
use crate::lanes::{Array, V3, V4, Vector, lit};
use crate::memory::blocks::{BlockJob, Blocks, WIDEST};
use crate::memory::element::Single;
use crate::{Element, Mat3x4, Vec3};
use core::ops::Range;

/// The columns that a call's operands are copied to: a target, then a pole or an axis, then a weight. `world`
/// uses all twelve for its matrices.
pub const OPERAND_COLUMNS: usize = 12;

/// What a call does. A chain lists nodes from a root down, each the parent of the next.
pub enum Task<'a> {
    /// With a flag for each slot, as scratch.
    Sample(Characters<'a>, &'a mut [bool]),
    /// The matrices of some of the characters, the first of which starts a register.
    Finish(Range<usize>, Outputs<'a>),
    World(&'a [u32]),
    Aim(&'a [u32]),
    /// A chain to the end of the limb, and the places of the hip and the knee in it.
    Reach(&'a [u32], [usize; 2]),
}

/// A call that has been checked.
pub struct CrowdJob<'a> {
    pub rig: &'a Rig,
    pub poses: &'a mut Poses,
    pub group: &'a mut GroupScratch,
    pub operands: &'a mut [f32],
    pub task: Task<'a>,
}

impl BlockJob for CrowdJob<'_> {
    #[inline(always)]
    fn run<L: Blocks, B: Blocks>(self) {
        let Self { rig, poses, group, operands, task } = self;
        match task {
            Task::Sample(playbacks, posed) => {
                framed!(sample::<L, B>(rig, poses, Group::new(rig, group), playbacks, posed))
            }
            Task::Finish(part, mut out) => {
                let (world_slots, poses) = (Group::<L>::new(rig, group).world_slots, &*poses);
                for first in part.clone().step_by(L::WIDTH) {
                    walk(
                        rig,
                        world_slots,
                        L::WIDTH.min(part.end - first),
                        #[inline(always)]
                        move |node, property| poses.load(rig, first, node, property),
                        out.starting_at(rig, first - part.start),
                    );
                }
            }
            task => {
                for first in (0..poses.characters).step_by(L::WIDTH) {
                    let mut register = Register { rig, poses, operands, first };
                    match task {
                        Task::World(chain) => framed!(register.world::<L>(chain)),
                        Task::Aim(chain) => L::outlined(
                            #[inline(always)]
                            || register.aim::<L>(chain),
                        ),
                        Task::Reach(chain, places) => L::outlined(
                            #[inline(always)]
                            || register.reach::<L>(chain, places),
                        ),
                        Task::Sample(..) | Task::Finish(..) => (),
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn sample<L: Blocks, B: Blocks>(
    rig: &Rig,
    poses: &mut Poses,
    mut group: Group<'_, L>,
    playbacks: Characters<'_>,
    posed: &mut [bool],
) {
    posed.fill(false);
    for first in (0..poses.characters).step_by(L::WIDTH) {
        let members = &mut [Character::AT_REST; WIDEST][..L::WIDTH];
        for (index, member) in (first..).zip(&mut *members) {
            *member = Character::of(playbacks(index.min(poses.characters - 1)));
        }
        framed!(group.sample::<B>(members, &rig.visits, &[]));
        for node in 0..rig.nodes() {
            <[(); 3]>::each_index(
                #[inline(always)]
                |property| match 3 * node + property {
                    slot if group.posed[slot] => {
                        posed[slot] = true;
                        framed!(poses.store(first, node, property, group.pose[slot]));
                    }
                    slot if poses.posed[slot] => framed!(poses.store(
                        first,
                        node,
                        property,
                        at_rest::<L>(rig, node, property).to_array()
                    )),
                    _ => (),
                },
            );
        }
    }
    poses.posed.copy_from_slice(posed);
}

/// The register's worth of characters from `first` on.
struct Register<'a> {
    rig: &'a Rig,
    poses: &'a mut Poses,
    operands: &'a mut [f32],
    first: usize,
}

impl Register<'_> {
    /// The product of the local matrices of `nodes`.
    #[inline(always)]
    fn product<L: Blocks>(&self, nodes: &[u32]) -> Rows<L> {
        L::outlined(
            #[inline(always)]
            move || {
                let mut product = Mat3x4::IDENTITY.broadcast();
                for &node in nodes {
                    let own = local(
                        self.rig,
                        node as usize,
                        #[inline(always)]
                        |node, property| self.poses.load(self.rig, self.first, node, property),
                    );
                    product = affine_product(product, own);
                }
                product
            },
        )
    }

    /// The call's operands: two vectors and a weight.
    #[inline(always)]
    fn operands<L: Blocks>(&self) -> (V3<L>, V3<L>, L) {
        let [x, y, z, a, b, c, weight, _] = Array::from_fn(
            #[inline(always)]
            |k| L::read(&self.operands[k * self.poses.stride + self.first..]),
        );
        (Vec3::nest([x, y, z]), Vec3::nest([a, b, c]), weight)
    }

    /// The vectors from `node` to two points, in the space of its parent, and `weight`. `above` has the node's
    /// ancestors. Where those flatten that space, the weight becomes zero.
    #[inline(always)]
    fn seen_from<L: Blocks>(
        &self,
        node: u32,
        above: &[u32],
        points: [V3<L>; 2],
        weight: L,
    ) -> ([V3<L>; 2], L) {
        let parent = self.product::<L>(above);
        let (inverse, singular) = framed!(affine::inverse(parent));
        let vectors = Array::from_fn(
            #[inline(always)]
            |k| {
                framed!(
                    apply(affine::linear_part(inverse), points[k]) + affine::translation(inverse)
                        - self.load(node, TRANSLATION).xyz()
                )
            },
        );
        (vectors, L::select(singular, lit(0.0), weight))
    }

    #[inline(always)]
    fn world<L: Blocks>(&mut self, chain: &[u32]) {
        for (k, component) in Mat3x4::flatten(self.product::<L>(chain)).into_iter().enumerate() {
            component.write(&mut self.operands[k * self.poses.stride + self.first..][..L::WIDTH]);
        }
    }

    #[inline(always)]
    fn load<L: Blocks>(&self, node: u32, property: usize) -> V4<L> {
        framed!(self.poses.load(self.rig, self.first, node as usize, property))
    }

    #[inline(always)]
    fn set_rotation<L: Blocks>(&mut self, node: u32, rotation: V4<L>) {
        framed!(self.poses.store(self.first, node as usize, ROTATION, rotation.to_array()));
    }

    #[inline(always)]
    fn aim<L: Blocks>(&mut self, chain: &[u32]) {
        let Some((&node, above)) = chain.split_last() else { return };
        let (target, axis, weight) = framed!(self.operands::<L>());
        let ([direction, _], weight) = framed!(self.seen_from(node, above, [target; 2], weight));
        let axis = framed!(axis.times(self.load(node, SCALE).xyz()));
        let aimed = framed!(ik::aim(self.load(node, ROTATION), axis, direction, weight));
        self.set_rotation(node, aimed);
    }

    #[inline(always)]
    fn reach<L: Blocks>(&mut self, chain: &[u32], [hip, knee]: [usize; 2]) {
        let (target, pole, weight) = framed!(self.operands::<L>());
        let ([target, pole], weight) =
            framed!(self.seen_from(chain[hip], &chain[..hip], [target, pole], weight));
        let limb = framed!({
            let (thigh, shin) =
                (self.product::<L>(&chain[hip..knee]), self.product::<L>(&chain[knee..]));
            let (origin, knee_origin) = (
                self.load(chain[hip], TRANSLATION).xyz(),
                self.load(chain[knee], TRANSLATION).xyz(),
            );
            let knee_axes = affine::linear_part(thigh);
            Limb {
                rotations: [self.load(chain[hip], ROTATION), self.load(chain[knee], ROTATION)],
                upper: framed!(
                    apply(knee_axes, knee_origin) + (affine::translation(thigh) - origin)
                ),
                knee_axes,
                lower: framed!(affine::translation(shin) - knee_origin),
            }
        });
        let (new_hip, new_knee) = framed!(ik::reach(limb, target, pole, weight));
        self.set_rotation(chain[hip], new_hip);
        self.set_rotation(chain[knee], new_knee);
    }
}
