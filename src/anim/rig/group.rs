//! The local poses of a register's worth of characters, one in each lane.
//!
//! Each tier is sampled into a grid of blocks, with a row for each slot and a column for each character. A
//! slot that none of the tier's clips writes is left out of its grid, and read from the rest pose. The
//! tiers are then transposed and blended, one slot at a time.

use super::footprint::Footprint;
use super::local::NodeBlocks;
use super::playback::Playback;
use super::skeleton::{Rig, Visit};
use super::stack::{Character, Stack, Tier, Tiers};
use super::{lockstep, sample};
use crate::formula::rig::{ROTATION, SCALE, TRANSLATION};
use crate::lanes::{Array, V4, lit};
use crate::memory::blocks::{BlockTable, Blocks, WIDEST};
use crate::memory::element::Single;
use crate::{Mat3x4, Quat};
use alloc::{boxed::Box, vec};
use core::ptr;

/// The most tiers in a group: 32 layers over the rest pose.
pub const MOST_TIERS: usize = 33;

/// The addresses of the clip and the mask that each character had in a tier, or zero. They only show
/// whether the next group has the same.
type Contents = [[usize; WIDEST]; 2];

/// The memory of a [`Group`], for any backend.
#[derive(Clone)]
pub struct GroupScratch {
    floats: Box<[f32]>,
    flags: Box<[bool]>,
    lists: Box<[u32]>,
    tiers: Box<[Tier]>,
    contents: Box<[Contents]>,
}

impl GroupScratch {
    pub fn new(nodes: usize, tiers: usize) -> Self {
        // For each node: a grid's three rows and a mask's weight in each tier, the blended pose, and a world
        // slot. Then the identity's world slot, and one register for alignment.
        let registers = if tiers == 0 { 0 } else { (13 * tiers + 24) * nodes + 13 };
        Self {
            floats: vec![0.0; registers * WIDEST].into(),
            flags: vec![false; (tiers + 2) * 3 * nodes].into(),
            lists: vec![0; 3 * nodes].into(),
            tiers: vec![Tier::default(); tiers].into(),
            contents: vec![Contents::default(); tiers].into(),
        }
    }

    /// The most tiers that a character may have.
    pub fn tiers(&self) -> usize {
        self.tiers.len()
    }
}

/// `L::WIDTH` characters. One value serves every group of a call, so that constants and masks stay in
/// place while the clips stay the same.
pub struct Group<'a, L> {
    rig: &'a Rig,
    /// Each tier's grid, and whether each of its slots is in use.
    grids: &'a mut [[L; 4]],
    in_grid: &'a mut [bool],
    /// Whether each slot is in any tier's grid.
    in_any: &'a mut [bool],
    /// For each property in turn, room for a list of every node. The lists have the nodes that are `posed`.
    lists: &'a mut [u32],
    /// The lengths of the lists, and the `restless` of the stack that they were made for. `None` if they
    /// must be made again.
    listed: Option<([usize; 3], Footprint)>,
    /// For each tier, each node's weight in its masks.
    masks: &'a mut [L],
    tiers: &'a mut [Tier],
    contents: &'a mut [Contents],
    /// How many tiers have been used in this call.
    started: usize,
    /// The components of each slot's result, and whether that may differ from the rest pose. While sampling,
    /// `pose` holds a channel group's weights.
    pub pose: &'a mut [[L; 4]],
    pub posed: &'a mut [bool],
    /// For the walk.
    pub world_slots: &'a mut [[L; 12]],
}

/// The column of a grid that a lane comes from. The transpose takes it from register `lane % 4`, block
/// `lane / 4`.
#[inline(always)]
fn column<L: Blocks>(lane: usize) -> usize {
    lane % 4 * L::COUNT + lane / 4
}

/// One property of a node at rest, in every lane.
#[inline(always)]
pub fn at_rest<L: Blocks>(rig: &Rig, node: usize, property: usize) -> V4<L> {
    Quat::from_array(rig.unanimated(node, false)[property]).broadcast()
}

impl<'a, L: Blocks> Group<'a, L> {
    /// `scratch` must have at least one tier, and room for the rig.
    #[inline(always)]
    pub fn new(rig: &'a Rig, scratch: &'a mut GroupScratch) -> Self {
        let (slots, tiers) = (3 * rig.nodes(), scratch.tiers());
        let (world_slots, registers) =
            L::registers(&mut scratch.floats).split_at_mut(12 * rig.world_slots);
        let (pose, registers) = registers.split_at_mut(4 * slots);
        let (grids, masks) = registers.split_at_mut(4 * slots * tiers);
        let (posed, flags) = scratch.flags.split_at_mut(slots);
        let (in_any, in_grid) = flags.split_at_mut(slots);
        in_any.fill(false);
        Self {
            rig,
            grids: grids.as_chunks_mut().0,
            in_grid,
            in_any,
            lists: &mut scratch.lists,
            listed: None,
            masks,
            tiers: &mut scratch.tiers,
            contents: &mut scratch.contents,
            started: 0,
            pose: pose.as_chunks_mut().0,
            posed,
            world_slots: world_slots.as_chunks_mut().0,
        }
    }

    /// Samples and blends the nodes of `visits`, which must be the same each time, for `L::WIDTH` characters
    /// whose tiers fit. Meanwhile it fetches `skin`, where their matrices will be written, into the cache.
    #[inline(always)]
    pub fn sample<B: Blocks>(
        &mut self,
        characters: &mut [Character<'_>],
        visits: &[Visit],
        mut skin: &[Mat3x4],
    ) {
        let characters = &mut characters[..L::WIDTH];
        let count = characters.iter().fold(1, |most, character| most.max(character.tiers));
        for index in 0..count {
            let (tier, mut playbacks) = (&mut self.tiers[index], [None; WIDEST]);
            tier.clear();
            for (lane, character) in characters.iter_mut().enumerate() {
                let (playback, weight) = character.take(index);
                (tier.weights[lane], tier.roles[lane]) = (weight, tier.note(playback));
                playbacks[column::<L>(lane)] = playback;
            }
            framed!(self.prepare(index, &playbacks));

            let grid = &mut self.grids[index * self.pose.len()..][..self.pose.len()];
            let (to_prefetch, weights) =
                (core::mem::take(&mut skin), self.pose.as_flattened_mut().as_chunks_mut().0);
            if !lockstep::moving(&playbacks, grid, weights, to_prefetch) {
                sample::moving::<L, B>(
                    &playbacks[..L::WIDTH],
                    L::blocks(grid.as_flattened_mut()),
                    to_prefetch,
                );
            }
        }
        framed!(self.blend(characters, count, visits));
    }

    /// Brings a tier's constants and masks up to date, if its clips or masks are not the last group's.
    #[inline(always)]
    fn prepare(&mut self, tier: usize, playbacks: &[Option<&Playback<'_>>; WIDEST]) {
        let (slots, is_new) = (self.pose.len(), tier == self.started);
        if is_new {
            self.in_grid[tier * slots..][..slots].fill(false);
            (self.contents[tier], self.started) = (Contents::default(), tier + 1);
        }
        let ([clips, masks], mut changed) = (&mut self.contents[tier], [false; 2]);
        for (column, playback) in playbacks[..L::WIDTH].iter().enumerate() {
            let Some(&Playback { animation, mask, .. }) = *playback else {
                // Only the first tier is read where it has no playback.
                changed[0] |= tier == 0 && core::mem::take(&mut clips[column]) != 0;
                continue;
            };
            let (clip, mask) = (
                ptr::from_ref(animation).addr(),
                mask.map_or(1, |mask| ptr::from_ref(mask).addr()),
            );
            if clips[column] != clip {
                if !clips.contains(&clip) {
                    self.listed = None;
                    for slot in animation.channels.slots().map(|slot| slot as usize) {
                        (self.in_grid[tier * slots + slot], self.in_any[slot]) = (true, true);
                    }
                }
                (clips[column], changed[0]) = (clip, true);
            }
            changed[1] |= core::mem::replace(&mut masks[column], mask) != mask;
        }
        if changed[0] {
            // The columns with no playback are about to lose their constants.
            clips
                .iter_mut()
                .zip(playbacks)
                .filter(|(_, own)| own.is_none())
                .for_each(|(clip, _)| *clip = 0);
            framed!(self.write_constants(tier, playbacks));
        }
        if !self.tiers[tier].any_masked {
            self.contents[tier][1] = [0; WIDEST];
        } else if changed[1] {
            framed!(self.write_masks(tier, playbacks));
        }
    }

    /// Writes to a tier's grid what each column has where its clip does not move.
    #[inline(always)]
    fn write_constants(&mut self, tier: usize, playbacks: &[Option<&Playback<'_>>; WIDEST]) {
        let (rig, slots) = (self.rig, self.pose.len());
        let grid = &mut self.grids[tier * slots..][..slots];
        let is_additive =
            |column: usize| playbacks[column].is_some_and(|own| own.animation.is_additive);
        let additive = <[L; 4]>::from_fn(
            #[inline(always)]
            |register| L::from_lanes(|lane| is_additive(register * L::COUNT + lane / 4).into()),
        );
        for (slot, (row, _)) in grid
            .iter_mut()
            .zip(&self.in_grid[tier * slots..])
            .enumerate()
            .filter(|(_, (_, used))| **used)
        {
            let rest = L::repeat(&rig.unanimated(slot / 3, false)[slot % 3]);
            let identity = L::repeat(&rig.unanimated(0, true)[slot % 3]);
            *row = Array::from_fn(
                #[inline(always)]
                |register| L::select(lit::<L>(0.0).less(additive[register]), identity, rest),
            );
        }
        let mut table = BlockTable::new(L::blocks(grid.as_flattened_mut()), L::WIDTH);
        for (column, playback) in playbacks[..L::WIDTH].iter().enumerate() {
            if let Some(playback) = playback {
                playback.animation.channels.write_constants(table.column(column));
            }
        }
    }

    /// Writes each node's weight in each character's mask, or one if it has none.
    #[inline(always)]
    fn write_masks(&mut self, tier: usize, playbacks: &[Option<&Playback<'_>>; WIDEST]) {
        let nodes = self.rig.nodes();
        let floats = L::blocks(&mut self.masks[tier * nodes..][..nodes]).as_flattened_mut();
        for lane in 0..L::WIDTH {
            let own = floats.iter_mut().skip(lane).step_by(L::WIDTH);
            match playbacks[column::<L>(lane)].map(|playback| playback.mask) {
                Some(Some(mask)) => {
                    own.zip(mask.weights()).for_each(|(float, &weight)| *float = weight)
                }
                Some(None) => own.for_each(|float| *float = 1.0),
                None => (),
            }
        }
    }

    /// Lists the slots of `visits` that are in a grid or in `restless`, marks them as posed, and returns the
    /// lengths of the lists.
    #[inline(always)]
    fn list(&mut self, visits: &[Visit], restless: Footprint) -> [usize; 3] {
        if let Some((lens, _)) = self.listed.filter(|&(_, made_for)| made_for == restless) {
            return lens;
        }
        let mut lens = [0; 3];
        for node in visits.iter().map(|visit| visit.node as usize) {
            for (property, len) in lens.iter_mut().enumerate() {
                let slot = 3 * node + property;
                self.posed[slot] =
                    self.in_any[slot] || restless.may_have(property, Footprint::bit(node));
                self.lists[property * self.rig.nodes() + *len] = node as u32;
                *len += usize::from(self.posed[slot]);
            }
        }
        self.listed = Some((lens, restless));
        lens
    }

    /// Blends the first `count` tiers into `pose`.
    #[inline(always)]
    fn blend(&mut self, characters: &[Character<'_>], count: usize, visits: &[Visit]) {
        let tiers = core::mem::take(&mut self.tiers);
        let stack = Stack::<L>::new(self.rig, &tiers[..count], |lane| characters[lane].plain());
        let lens = self.list(visits, stack.restless);
        self.blend_listed::<ROTATION>(&stack, lens[ROTATION]);
        self.blend_listed::<TRANSLATION>(&stack, lens[TRANSLATION]);
        self.blend_listed::<SCALE>(&stack, lens[SCALE]);
        self.tiers = tiers;
    }

    /// Blends one property of the `len` nodes in its list. A blend of rotations takes a square root and a
    /// division, which are slow, and in a short loop the CPU overlaps those of several nodes.
    #[inline(always)]
    fn blend_listed<const PROPERTY: usize>(&mut self, stack: &Stack<'_, L>, len: usize) {
        L::outlined(
            #[inline(always)]
            move || {
                let (stack, rig, nodes) = (*stack, self.rig, self.rig.nodes());
                let (rows, pose) = (3 * nodes * stack.tiers.len(), &mut *self.pose);
                let (grids, in_grid, masks) =
                    (&self.grids[..rows], &self.in_grid[..rows], &*self.masks);
                for &node in &self.lists[PROPERTY * nodes..][..len] {
                    let from = Slot::<L, PROPERTY> {
                        rig,
                        grids,
                        in_grid,
                        masks,
                        nodes,
                        node: node as usize,
                    };
                    pose[from.row(0)] = framed!(stack.blend::<PROPERTY>(&from)).to_array();
                }
            },
        );
    }

    /// Takes `L::WIDTH` finished poses, in place of sampling.
    #[inline(always)]
    pub fn copy(&mut self, poses: &[NodeBlocks]) {
        let (slots, blocks) = (self.pose.len(), poses.as_flattened());
        self.posed.fill(true);
        for (slot, components) in self.pose.iter_mut().enumerate() {
            *components = L::gather_components(
                #[inline(always)]
                |register, k| &blocks[(4 * k + register) * slots + slot],
            )
            .to_array();
        }
    }
}

/// One property of one node, in each tier.
struct Slot<'a, L, const PROPERTY: usize> {
    rig: &'a Rig,
    grids: &'a [[L; 4]],
    in_grid: &'a [bool],
    masks: &'a [L],
    nodes: usize,
    node: usize,
}

impl<L, const PROPERTY: usize> Slot<'_, L, PROPERTY> {
    #[inline(always)]
    fn row(&self, tier: usize) -> usize {
        3 * (tier * self.nodes + self.node) + PROPERTY
    }
}

impl<L: Blocks, const PROPERTY: usize> Tiers<L> for Slot<'_, L, PROPERTY> {
    #[inline(always)]
    fn value(&self, tier: usize) -> V4<L> {
        if self.has(tier) {
            L::components(self.grids[self.row(tier)])
        } else {
            at_rest(self.rig, self.node, PROPERTY)
        }
    }
    #[inline(always)]
    fn has(&self, tier: usize) -> bool {
        self.in_grid[self.row(tier)]
    }
    #[inline(always)]
    fn mask(&self, tier: usize) -> L {
        self.masks[tier * self.nodes + self.node]
    }
}
