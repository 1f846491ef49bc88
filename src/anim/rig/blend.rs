//! One character's local pose: each tier is sampled into a pose of its own, and those are blended with a
//! node in each lane.

use super::baked::{BakePlan, Planner};
use super::footprint::Footprint;
use super::local::{LocalTransform, NodeBlocks};
use super::nodes::{InOrder, Nodes, Wanted};
use super::playback::Playback;
use super::sample;
use super::skeleton::Rig;
use super::stack::{Character, Stack, Tier, Tiers};
use crate::formula::rig::{ROTATION, SCALE, TRANSLATION};
use crate::lanes::{Array, V4};
use crate::memory::blocks::{BlockTable, Blocks, WIDEST};
use alloc::{boxed::Box, vec};
use bytemuck::{must_cast, must_cast_slice};

/// The length of a pose in the scratch: the number of nodes, rounded up to fill the widest
/// register.
#[inline]
pub fn padded(nodes: usize) -> usize {
    nodes.next_multiple_of(WIDEST)
}

/// The memory for sampling one character.
#[derive(Clone)]
pub struct PoseScratch {
    /// A padded pose for each tier, and as many masks' weights.
    poses: Box<[NodeBlocks]>,
    masks: Box<[f32]>,
    tiers: Box<[Tier]>,
    /// For a `Planner`.
    plan: Box<[u32]>,
}

/// A character's sampled tiers, ready to be blended.
#[derive(Clone, Copy)]
pub struct Sampled<'a, L> {
    poses: &'a [NodeBlocks],
    masks: &'a [f32],
    /// The length of each pose and mask.
    size: usize,
    /// Present if there is more than one tier, with the footprint of the slots that the blend may change.
    stack: Option<(Stack<'a, L>, Footprint)>,
    /// If there is a plan, only its moving nodes are valid in the poses.
    pub plan: Option<BakePlan<'a>>,
}

impl PoseScratch {
    pub fn new(nodes: usize, tiers: usize) -> Self {
        // The padding takes part in every blend, so it must be a pose that needs no slow path.
        let (size, identity) = (padded(nodes), must_cast(LocalTransform::IDENTITY));
        Self {
            poses: vec![identity; tiers * size].into(),
            masks: vec![0.0; tiers * size].into(),
            tiers: vec![Tier::default(); tiers].into(),
            plan: vec![0; 2 * size].into(),
        }
    }

    /// Takes a finished pose, in place of sampling.
    #[inline(always)]
    pub fn copy<L>(&mut self, pose: &[NodeBlocks]) -> Sampled<'_, L> {
        self.poses[..pose.len()].copy_from_slice(pose);
        Sampled {
            poses: &self.poses,
            masks: &[],
            size: padded(pose.len()),
            stack: None,
            plan: None,
        }
    }

    /// Samples each tier. With `may_bake`, it leaves out the nodes whose matrices were baked, if it can.
    #[inline(always)]
    pub fn sample<'a, L: Blocks, B: Blocks>(
        &'a mut self,
        rig: &Rig,
        mut character: Character<'a>,
        may_bake: bool,
    ) -> Sampled<'a, L> {
        let (size, tiers) = (padded(rig.nodes()), &mut self.tiers[..character.tiers]);
        let plan = if may_bake { plan(rig, character, &mut self.plan) } else { None };
        let mut footprint = Footprint::default();
        for (index, tier) in tiers.iter_mut().enumerate() {
            let ((playback, weight), pose) =
                (character.take(index), &mut self.poses[index * size..][..rig.nodes()]);
            framed!(sample_tier::<L, B>(rig, playback, plan, pose));
            if character.tiers == 1 {
                return Sampled { poses: &self.poses, masks: &[], size, stack: None, plan };
            }
            tier.clear();
            (tier.weights, tier.roles) = ([weight; WIDEST], [tier.note(playback); WIDEST]);
            tier.footprint =
                playback.map_or_else(Footprint::default, |own| own.animation.channels.footprint);
            footprint = footprint.union(tier.footprint);
            if let Some(mask) = playback.and_then(|playback| playback.mask) {
                self.masks[index * size..][..rig.nodes()].copy_from_slice(mask.weights());
            }
        }
        let stack = Stack::new(rig, tiers, |_| character.plain());
        Sampled {
            poses: &self.poses,
            masks: &self.masks,
            size,
            stack: Some((stack, footprint.union(stack.restless))),
            plan,
        }
    }
}

/// The nodes whose baked matrices the character can use. A blend of three or more leaves none as it is.
#[inline(always)]
fn plan<'a>(
    rig: &Rig,
    mut character: Character<'a>,
    scratch: &'a mut [u32],
) -> Option<BakePlan<'a>> {
    let first = character.take(0).0.filter(|_| character.plain() <= 2)?.animation;
    let baked = first.baked_for(rig)?;
    if character.tiers == 1 {
        return Some(baked.plan());
    }
    let mut planner = Planner::new(baked, &first.channels, scratch);
    for tier in 1..character.tiers {
        match character.take(tier).0?.animation {
            layer if layer.is_additive => planner.add_layer(&layer.channels),
            other => planner.add_pose(other.baked_for(rig)?, &other.channels),
        }
    }
    Some(planner.finish())
}

/// Writes one playback's local pose, or the rest pose. With a plan, only its moving nodes are valid afterwards.
#[inline(always)]
fn sample_tier<L: Blocks, B: Blocks>(
    rig: &Rig,
    playback: Option<&Playback<'_>>,
    plan: Option<BakePlan<'_>>,
    pose: &mut [NodeBlocks],
) {
    let Some(Playback { animation, .. }) = playback else {
        return pose.copy_from_slice(must_cast_slice(&rig.rest));
    };
    if let Some(BakePlan { moving, templates: Some(templates), .. }) = plan {
        moving.iter().zip(templates).for_each(|(&node, &template)| pose[node as usize] = template);
    } else {
        match plan {
            Some(plan) if animation.is_additive => {
                plan.moving[..plan.len]
                    .iter()
                    .for_each(|&node| pose[node as usize] = must_cast(LocalTransform::IDENTITY));
            }
            Some(plan) => {
                let rest: &[NodeBlocks] = must_cast_slice(&rig.rest);
                plan.moving[..plan.len]
                    .iter()
                    .for_each(|&node| pose[node as usize] = rest[node as usize]);
            }
            None if animation.is_additive => pose.fill(must_cast(LocalTransform::IDENTITY)),
            None => pose.copy_from_slice(must_cast_slice(&rig.rest)),
        }
        animation.channels.write_constants(BlockTable::new(pose.as_flattened_mut(), 1).column(0));
    }
    sample::moving::<L, B>(&[playback], pose.as_flattened_mut(), &[]);
}

/// One property of some nodes, in each tier.
struct Property<'a, N, const PROPERTY: usize> {
    poses: &'a [NodeBlocks],
    masks: &'a [f32],
    size: usize,
    tiers: &'a [Tier],
    nodes: N,
    bits: u64,
}

impl<L: Blocks, N: Nodes, const PROPERTY: usize> Tiers<L> for Property<'_, N, PROPERTY> {
    #[inline(always)]
    fn value(&self, tier: usize) -> V4<L> {
        self.nodes.load(&self.poses[tier * self.size..], PROPERTY)
    }
    #[inline(always)]
    fn has(&self, tier: usize) -> bool {
        self.tiers[tier].footprint.may_have(PROPERTY, self.bits)
    }
    #[inline(always)]
    fn mask(&self, tier: usize) -> L {
        let weights = &self.masks[tier * self.size..];
        L::from_lanes(
            #[inline(always)]
            |lane| weights[self.nodes.at(lane % 4 * L::COUNT + lane / 4)],
        )
    }
}

impl<L: Blocks> Sampled<'_, L> {
    /// Blends the tiers of the `wanted` nodes into `out`, which has three equal parts, one for each property.
    /// A property that no tier changes is not written, so read the results through [`blended`](Self::blended).
    #[inline(always)]
    pub fn blend(&self, wanted: impl Wanted, out: &mut [[L; 4]]) {
        if let Some((stack, footprint)) = &self.stack {
            self.blend_property::<ROTATION>(stack, *footprint, wanted, out);
            self.blend_property::<TRANSLATION>(stack, *footprint, wanted, out);
            self.blend_property::<SCALE>(stack, *footprint, wanted, out);
        }
    }

    /// Fills one property's part of `out`. The loop is a function of its own, which keeps the build short.
    #[inline(always)]
    fn blend_property<const PROPERTY: usize>(
        &self,
        stack: &Stack<'_, L>,
        footprint: Footprint,
        wanted: impl Wanted,
        out: &mut [[L; 4]],
    ) {
        if !footprint.may_have(PROPERTY, u64::MAX) {
            return;
        }
        L::outlined(
            #[inline(always)]
            move || {
                let (Self { poses, masks, size, .. }, stack, third) =
                    (*self, *stack, out.len() / 3);
                for (register, nodes) in wanted.registers::<L>() {
                    let (tiers, bits) = (stack.tiers, nodes.bits::<L>());
                    if footprint.may_have(PROPERTY, bits) {
                        let from =
                            Property::<_, PROPERTY> { poses, masks, size, tiers, nodes, bits };
                        out[PROPERTY * third + register] =
                            framed!(stack.blend::<PROPERTY>(&from)).to_array();
                    }
                }
            },
        );
    }

    /// The rotations, translations and scales of a register's nodes. `from` is what [`blend`](Self::blend)
    /// wrote.
    #[inline(always)]
    pub fn blended(&self, register: usize, nodes: impl Nodes, from: &[[L; 4]]) -> [V4<L>; 3] {
        let (footprint, bits) = match self.stack {
            Some((_, footprint)) => (footprint, nodes.bits::<L>()),
            None => Default::default(),
        };
        Array::from_fn(
            #[inline(always)]
            |property| {
                if footprint.may_have(property, bits) {
                    V4::from_array(from[property * (from.len() / 3) + register])
                } else {
                    framed!(nodes.load(self.poses, property))
                }
            },
        )
    }

    /// Writes the blended pose to `out`, which has one transform for each node. There must be no plan.
    /// `scratch` needs twelve floats for each node of a [`padded`] pose, and a register to spare.
    #[inline(always)]
    pub fn write(&self, rig: &Rig, scratch: &mut [f32], out: &mut [NodeBlocks]) {
        if self.stack.is_none() {
            return out.copy_from_slice(&self.poses[..out.len()]);
        }
        let blends =
            &mut L::registers(scratch).as_chunks_mut().0[..3 * out.len().div_ceil(L::WIDTH)];
        self.blend(InOrder { rig, all: true }, blends);
        for (register, out) in out.chunks_mut(L::WIDTH).enumerate() {
            let values = framed!(self.blended(register, register * L::WIDTH, blends));
            for (property, value) in values.into_iter().enumerate() {
                let registers = &mut L::from_components(value);
                out.iter_mut()
                    .zip(L::blocks(registers))
                    .for_each(|(node, block)| node[property] = *block);
            }
        }
    }
}
