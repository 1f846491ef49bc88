//! The matrices of as many characters as there are lanes, one in each, where none waits for another.
//!
//! Poses are sampled into the columns of a grid, whose rows are their slots. A slot that is at rest
//! in every character stays out of the grid.

use super::blend::Blend;
use super::local::Parts;
use super::single::Outputs;
use super::{Animation, Playback, Rig, sample, unison};
use crate::batching::access::Sink;
use crate::formula::rig::{affine_product, blend_part_unless};
use crate::formula::transform::local_rows;
use crate::lanes::{Array, V4, lit};
use crate::memory::blocks::{Block, Blocks, Table, WIDEST};
use crate::memory::element::Single;
use crate::memory::gather::Offsets;
use crate::{Element, Mat3x4};
use bytemuck::must_cast_slice;

/// How many floats a [`Crowd`] needs as scratch, on any backend.
pub fn scratch_len(nodes: usize, blends: bool) -> usize {
    let each = if blends { 2 * 12 + 4 } else { 12 + 4 };
    // Without SIMD there are no crowds. Otherwise: the grids with the spare registers, the homes, and one
    // for alignment.
    if cfg!(simd128) { (each * nodes + 12 * (nodes + 1) + 1) * WIDEST } else { 0 }
}

/// One call's state, from group to group.
pub struct Crowd<'a, L> {
    rig: &'a Rig,
    /// For each slot a block for each character: of its first playback, and of its second if any
    /// character may have one.
    grids: [&'a mut [[L; 4]]; 2],
    /// Four registers for each node: a sheet's weights while sampling, and a blend's rotations in the walk.
    spare: &'a mut [[L; 4]],
    /// Whether each slot is in the grids.
    touched: &'a mut [bool],
    /// Whose constants each column of each grid has.
    holds: [[Option<&'a Animation>; WIDEST]; 2],
    homes: &'a mut [[L; 12]],
    /// The share of each character's second playback, if any has one. The others' is negative.
    shares: Option<L>,
}

fn same(a: Option<&Animation>, b: Option<&Animation>) -> bool {
    a.map(core::ptr::from_ref) == b.map(core::ptr::from_ref)
}

impl<'a, L: Blocks> Crowd<'a, L> {
    /// With every character at rest.
    #[inline(always)]
    pub fn new(
        rig: &'a Rig,
        blends: bool,
        scratch: &'a mut [f32],
        touched: &'a mut [bool],
    ) -> Self {
        let slots = 3 * rig.nodes();
        let (homes, grids) = L::registers(scratch).split_at_mut(12 * rig.homes);
        let (first, second) = grids.as_chunks_mut().0.split_at_mut(slots);
        let (homes, touched) = (homes.as_chunks_mut().0, &mut touched[..slots]);
        homes[0] = Mat3x4::flatten(Mat3x4::IDENTITY.broadcast());
        touched.fill(false);
        let (second, spare) = second.split_at_mut(if blends { slots } else { 0 });
        Self {
            rig,
            grids: [first, second],
            spare,
            touched,
            holds: [[None; WIDEST]; 2],
            homes,
            shares: None,
        }
    }

    /// Samples each character, but leaves at rest those with [`Blend::Many`]. Meanwhile it
    /// fetches the memory that their `skin` will be written to.
    #[inline(always)]
    pub fn sample<B: Blocks>(&mut self, blends: &[Blend<'a>], mut skin: &[Mat3x4]) {
        let mut playbacks: [[Option<&Playback<'_>>; WIDEST]; 2] = [[None; WIDEST]; 2];
        let (mut shares, mut blending, mut changed) = ([-1.0; WIDEST], false, false);
        for (lane, &blend) in blends[..L::WIDTH].iter().enumerate() {
            // The transpose takes a lane from register `lane % 4`, block `lane / 4`.
            let column = lane % 4 * L::COUNT + lane / 4;
            match blend {
                Blend::One(playback) => playbacks[0][column] = Some(playback),
                Blend::Two(a, b, t) => {
                    (playbacks[0][column], playbacks[1][column]) = (Some(a), Some(b));
                    (shares[lane], blending) = (t, true);
                    changed |= self.hold(1, column, Some(b.animation));
                }
                Blend::Rest | Blend::Many(_) => (),
            }
            changed |=
                self.hold(0, column, playbacks[0][column].map(|playback| playback.animation));
        }
        self.shares = if blending { Some(L::read(&shares)) } else { None };
        if changed {
            framed!(self.reset());
        }
        for (grid, playbacks) in
            self.grids.iter_mut().zip(&playbacks).take(1 + usize::from(blending))
        {
            let (wanted, room) =
                (core::mem::take(&mut skin), self.spare.as_flattened_mut().as_chunks_mut().0);
            if !unison::moving(playbacks, grid, room, wanted) {
                sample::moving::<L, B>(
                    &playbacks[..L::WIDTH],
                    L::blocks(grid.as_flattened_mut()),
                    wanted,
                );
            }
        }
    }

    /// Gives a column to an animation, and says whether that is a change.
    #[inline(always)]
    fn hold(&mut self, grid: usize, column: usize, animation: Option<&'a Animation>) -> bool {
        if same(self.holds[grid][column], animation) {
            return false;
        }
        if let Some(new) = animation
            && !self.holds[grid].iter().any(|&held| same(held, animation))
        {
            new.slots().for_each(|slot| self.touched[slot as usize] = true);
        }
        self.holds[grid][column] = animation;
        true
    }

    /// Writes all of the grids that does not move.
    #[inline(always)]
    fn reset(&mut self) {
        let rest = must_cast_slice::<_, Block>(&self.rig.rest);
        for grid in 0..2 {
            for ((row, rest), &touched) in self.grids[grid].iter_mut().zip(rest).zip(&*self.touched)
            {
                if touched {
                    *row = [L::repeat(rest); 4];
                }
            }
            for column in 0..L::WIDTH {
                if let Some(animation) = self.holds[grid][column] {
                    let blocks = L::blocks(self.grids[grid].as_flattened_mut());
                    sample::constants(animation, Table::new(blocks, L::WIDTH).column(column));
                }
            }
        }
    }

    /// Takes `L::WIDTH` finished poses, in place of sampling.
    #[inline(always)]
    pub fn copy(&mut self, poses: &[Parts]) {
        let (slots, blocks) = (self.touched.len(), poses.as_flattened());
        self.touched.fill(true);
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

    /// One part of a node, for every character's first playback.
    #[inline(always)]
    fn first(&self, node: usize, part: usize) -> V4<L> {
        let slot = 3 * node + part;
        if self.touched[slot] {
            return L::components(self.grids[0][slot]);
        }
        let rest: &Parts = bytemuck::must_cast_ref(&self.rig.rest[node]);
        crate::Quat::from_array(rest[part]).broadcast()
    }

    /// The same, blended with the second.
    #[inline(always)]
    fn part(&self, node: usize, part: usize) -> V4<L> {
        let (first, slot) = (self.first(node, part), 3 * node + part);
        match self.shares {
            Some(shares) if self.touched[slot] => {
                let second = L::components(self.grids[1][slot]);
                blend_part_unless(shares.less(lit(0.0)), part == 0, first, second, shares)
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
                let (mut joints, mut fixed) = (rig.step_joints.iter(), rig.fixed.iter().peekable());
                let steps = &rig.steps[..rig.walked(out.world.is_some())];
                // A blend's root and quotient are slow, and only a short loop overlaps them.
                if self.shares.is_some() {
                    for (turn, step) in steps.iter().enumerate() {
                        self.spare[turn] = framed!(self.part(step.node as usize, 0)).to_array();
                    }
                }
                for (turn, step) in steps.iter().enumerate() {
                    let node = step.node as usize;
                    let rotation = match self.shares {
                        Some(_) => V4::from_array(self.spare[turn]),
                        None => framed!(self.first(node, 0)),
                    };
                    let local = match fixed.next_if(|fixed| fixed.0 == step.node) {
                        Some(&(_, rows)) => Mat3x4 { rows }.broadcast(),
                        None => {
                            let (translation, scale) =
                                (framed!(self.part(node, 1)), framed!(self.part(node, 2)));
                            local_rows(scale.xyz(), rotation, translation.xyz())
                        }
                    };
                    let world =
                        affine_product(Mat3x4::nest(self.homes[step.above as usize]), local);
                    self.homes[step.home as usize] = Mat3x4::flatten(world);
                    if let Some(out) = &mut out.world {
                        Sink::<Mat3x4>::scatter(out, worlds.from(node), world);
                    }
                    for &joint in joints.by_ref().take(step.joints as usize) {
                        let (_, rows) = rig.binds[joint as usize];
                        let skin = affine_product(world, Mat3x4 { rows }.broadcast());
                        Sink::<Mat3x4>::scatter(&mut out.skin, skins.from(joint as usize), skin);
                    }
                }
            },
        );
    }
}
