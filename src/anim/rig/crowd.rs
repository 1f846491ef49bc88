//! The matrices of a register's worth of characters, one in each lane. A node must wait for its
//! parent, but no character waits for another, so every lane is busy.
//!
//! Poses are sampled into a grid of blocks, with a row for each slot and a column for each
//! character. A slot that no clip writes is left out, and read from the rest pose.

use super::animation::{Animation, Playback};
use super::blend::Active;
use super::local::NodeBlocks;
use super::outputs::Outputs;
use super::skeleton::Rig;
use super::{lockstep, sample};
use crate::formula::affine::affine_product;
use crate::formula::rig::blend_property_unless;
use crate::formula::transform::local_rows;
use crate::kernels::access::Sink;
use crate::lanes::{Array, V4, lit};
use crate::memory::blocks::{Block, BlockTable, Blocks, WIDEST};
use crate::memory::element::Single;
use crate::memory::gather::Offsets;
use crate::{Element, FieldMut, Mat3x4};
use bytemuck::must_cast_slice;

/// How many floats a [`CharacterGroup`] needs as scratch, on any backend.
pub fn scratch_len(nodes: usize, blends: bool) -> usize {
    let each = if blends { 2 * 12 + 4 } else { 12 + 4 };
    // Without SIMD there are no crowds. Otherwise the registers are those of the grids and `spare`,
    // twelve for each world slot, and one for alignment.
    if cfg!(simd128) { (each * nodes + 12 * (nodes + 1) + 1) * WIDEST } else { 0 }
}

/// `L::WIDTH` characters on their way to matrices. One value serves every group of a call, so that
/// constants stay in the grids while the clips stay the same.
pub struct CharacterGroup<'a, L> {
    rig: &'a Rig,
    /// The grid of each character's first playback, and that of its second. The second grid is
    /// empty if the player does not blend.
    grids: [&'a mut [[L; 4]]; 2],
    /// Four registers for each node. They hold a channel group's weights while sampling, and the
    /// blended rotations during the walk.
    spare: &'a mut [[L; 4]],
    /// Whether each slot is in the grids.
    in_grids: &'a mut [bool],
    /// For each column of each grid, the clip whose constants it holds.
    clips: [[Option<&'a Animation>; WIDEST]; 2],
    world_slots: &'a mut [[L; 12]],
    /// The share of each character's second playback, or a negative number if it has none. `None`
    /// if no character has one.
    shares: Option<L>,
}

fn same(a: Option<&Animation>, b: Option<&Animation>) -> bool {
    a.map(core::ptr::from_ref) == b.map(core::ptr::from_ref)
}

impl<'a, L: Blocks> CharacterGroup<'a, L> {
    /// With every character at rest.
    #[inline(always)]
    pub fn new(
        rig: &'a Rig,
        blends: bool,
        scratch: &'a mut [f32],
        in_grids: &'a mut [bool],
    ) -> Self {
        let slots = 3 * rig.nodes();
        let (world_slots, grids) = L::registers(scratch).split_at_mut(12 * rig.world_slots);
        let (first, second) = grids.as_chunks_mut().0.split_at_mut(slots);
        let (world_slots, in_grids) = (world_slots.as_chunks_mut().0, &mut in_grids[..slots]);
        world_slots[0] = Mat3x4::flatten(Mat3x4::IDENTITY.broadcast());
        in_grids.fill(false);
        let (second, spare) = second.split_at_mut(if blends { slots } else { 0 });
        Self {
            rig,
            grids: [first, second],
            spare,
            in_grids,
            clips: [[None; WIDEST]; 2],
            world_slots,
            shares: None,
        }
    }

    /// Samples each character, but leaves at rest those with [`Active::Many`]. Meanwhile it
    /// fetches `skin`, where their matrices will be written, into the cache.
    #[inline(always)]
    pub fn sample<B: Blocks>(&mut self, characters: &[Active<'a>], mut skin: &[Mat3x4]) {
        let mut playbacks: [[Option<&Playback<'_>>; WIDEST]; 2] = [[None; WIDEST]; 2];
        let (mut shares, mut blending, mut changed) = ([-1.0; WIDEST], false, false);
        for (lane, &active) in characters[..L::WIDTH].iter().enumerate() {
            // The transpose takes a lane from register `lane % 4`, block `lane / 4`.
            let column = lane % 4 * L::COUNT + lane / 4;
            match active {
                Active::One(playback) => playbacks[0][column] = Some(playback),
                Active::Two(a, b, t) => {
                    (playbacks[0][column], playbacks[1][column]) = (Some(a), Some(b));
                    (shares[lane], blending) = (t, true);
                    changed |= self.assign(1, column, Some(b.animation));
                }
                Active::Rest | Active::Many(_) => (),
            }
            changed |=
                self.assign(0, column, playbacks[0][column].map(|playback| playback.animation));
        }
        self.shares = if blending { Some(L::read(&shares)) } else { None };
        if changed {
            framed!(self.reset());
        }
        for (grid, playbacks) in
            self.grids.iter_mut().zip(&playbacks).take(1 + usize::from(blending))
        {
            let (to_prefetch, weights) =
                (core::mem::take(&mut skin), self.spare.as_flattened_mut().as_chunks_mut().0);
            if !lockstep::moving(playbacks, grid, weights, to_prefetch) {
                sample::moving::<L, B>(
                    &playbacks[..L::WIDTH],
                    L::blocks(grid.as_flattened_mut()),
                    to_prefetch,
                );
            }
        }
    }

    /// Records which clip a column plays, and returns whether that is a change.
    #[inline(always)]
    fn assign(&mut self, grid: usize, column: usize, animation: Option<&'a Animation>) -> bool {
        if same(self.clips[grid][column], animation) {
            return false;
        }
        if let Some(new) = animation
            && !self.clips[grid].iter().any(|&other| same(other, animation))
        {
            new.channels.slots().for_each(|slot| self.in_grids[slot as usize] = true);
        }
        self.clips[grid][column] = animation;
        true
    }

    /// Writes the rest pose to both grids, and then each column's constants.
    #[inline(always)]
    fn reset(&mut self) {
        let rest = must_cast_slice::<_, Block>(&self.rig.rest);
        for grid in 0..2 {
            for ((row, rest), &in_grids) in
                self.grids[grid].iter_mut().zip(rest).zip(&*self.in_grids)
            {
                if in_grids {
                    *row = [L::repeat(rest); 4];
                }
            }
            for column in 0..L::WIDTH {
                if let Some(animation) = self.clips[grid][column] {
                    let blocks = L::blocks(self.grids[grid].as_flattened_mut());
                    animation
                        .channels
                        .write_constants(BlockTable::new(blocks, L::WIDTH).column(column));
                }
            }
        }
    }

    /// Takes `L::WIDTH` finished poses, in place of sampling.
    #[inline(always)]
    pub fn copy(&mut self, poses: &[NodeBlocks]) {
        let (slots, blocks) = (self.in_grids.len(), poses.as_flattened());
        self.in_grids.fill(true);
        for (slot, row) in self.grids[0].iter_mut().enumerate() {
            *row = framed!(Array::from_fn(
                #[inline(always)]
                |register| {
                    L::gather(
                        #[inline(always)]
                        |k| &blocks[(4 * k + register) * slots + slot],
                    )
                }
            ));
        }
    }

    /// One property of a node, from every character's first playback.
    #[inline(always)]
    fn first(&self, node: usize, property: usize) -> V4<L> {
        let slot = 3 * node + property;
        if self.in_grids[slot] {
            return L::components(self.grids[0][slot]);
        }
        let rest: &NodeBlocks = bytemuck::must_cast_ref(&self.rig.rest[node]);
        crate::Quat::from_array(rest[property]).broadcast()
    }

    /// One property of a node, from the blend of every character's two playbacks.
    #[inline(always)]
    fn blended(&self, node: usize, property: usize) -> V4<L> {
        let (first, slot) = (self.first(node, property), 3 * node + property);
        match self.shares {
            Some(shares) if self.in_grids[slot] => {
                let second = L::components(self.grids[1][slot]);
                blend_property_unless(shares.less(lit(0.0)), property == 0, first, second, shares)
            }
            _ => first,
        }
    }

    /// Walks the hierarchy, and writes each character's matrices.
    #[inline(always)]
    pub fn finish(&mut self, mut out: Outputs<'_>) {
        L::outlined(
            #[inline(always)]
            move || {
                let rig = self.rig;
                let skins = Offsets::<L>::new(|lane| lane * rig.joints());
                let worlds = Offsets::<L>::new(|lane| lane * rig.nodes());
                let (mut joints, mut fixed) =
                    (rig.visit_joints.iter(), rig.fixed.iter().peekable());
                let visits = &rig.visits[..rig.walked(out.world.is_some())];
                // Blending rotations takes a square root and a division, which are slow. In a short
                // loop of their own, the CPU overlaps those of several nodes.
                if self.shares.is_some() {
                    for (index, visit) in visits.iter().enumerate() {
                        self.spare[index] =
                            framed!(self.blended(visit.node as usize, 0)).to_array();
                    }
                }
                for (index, visit) in visits.iter().enumerate() {
                    let node = visit.node as usize;
                    let rotation = match self.shares {
                        Some(_) => V4::from_array(self.spare[index]),
                        None => framed!(self.first(node, 0)),
                    };
                    let local = match fixed.next_if(|fixed| fixed.0 == visit.node) {
                        Some(&(_, rows)) => Mat3x4 { rows }.broadcast(),
                        None => {
                            let (translation, scale) =
                                (framed!(self.blended(node, 1)), framed!(self.blended(node, 2)));
                            local_rows(scale.xyz(), rotation, translation.xyz())
                        }
                    };
                    let world = affine_product(
                        Mat3x4::nest(self.world_slots[visit.parent_slot as usize]),
                        local,
                    );
                    self.world_slots[visit.world_slot as usize] = Mat3x4::flatten(world);
                    if let Some(out) = &mut out.world {
                        Sink::<Mat3x4>::scatter(
                            &mut FieldMut::of_slice(out),
                            worlds.from(node),
                            world,
                        );
                    }
                    for &joint in joints.by_ref().take(visit.joints as usize) {
                        let (_, rows) = rig.binds[joint as usize];
                        let skin = affine_product(world, Mat3x4 { rows }.broadcast());
                        Sink::<Mat3x4>::scatter(
                            &mut FieldMut::of_slice(out.skin),
                            skins.from(joint as usize),
                            skin,
                        );
                    }
                }
            },
        );
    }
}
