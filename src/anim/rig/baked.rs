//! The local matrices of the nodes that a clip does not move, computed when the clip is built. A
//! character that is played on its own, with one plain clip or two, then makes matrices only
//! for the nodes that move.

use super::local::NodeBlocks;
use super::skeleton::Rig;
use super::storage::ChannelStorage;
use crate::formula::transform::local_rows;
use crate::lanes::V4;
use crate::memory::blocks::{Block, BlockTable, WIDEST};
use alloc::{boxed::Box, vec::Vec};
use bytemuck::{must_cast, must_cast_slice};

/// The `moving_index` of a node that does not move.
pub const STILL: u32 = u32::MAX;

/// One clip's baked matrices, and the list of the nodes that have none.
#[derive(Clone, Debug)]
pub struct Baked {
    /// The rows of each node's local matrix. Those of a node that moves are not read.
    pub rows: Box<[[Block; 3]]>,
    /// Each node's index in `moving`, or [`STILL`].
    pub moving_index: Box<[u32]>,
    /// The nodes that move, padded with node zero to a multiple of the widest register.
    pub moving: Box<[u32]>,
    /// Each moving node's rest transform with the clip's constants written over it. Sampling starts
    /// from that.
    pub templates: Box<[NodeBlocks]>,
}

/// Which of a character's local matrices are baked, and which have to be made. The fields are as in
/// [`Baked`].
#[derive(Clone, Copy)]
pub struct BakePlan<'a> {
    pub rows: &'a [[Block; 3]],
    pub moving_index: &'a [u32],
    pub moving: &'a [u32],
    /// How many nodes move. Beyond them, `moving` is padded with valid nodes to fill the widest
    /// register.
    pub len: usize,
    /// Present only in a clip's own plan.
    pub templates: Option<&'a [NodeBlocks]>,
}

impl Baked {
    /// `None` unless at least half of the nodes are still.
    pub fn new(rig: &Rig, channels: &ChannelStorage) -> Option<Self> {
        let mut moving: Vec<u32> = channels.moving_slots().map(|slot| slot / 3).collect();
        moving.sort_unstable();
        moving.dedup();
        if 2 * moving.len() > rig.nodes() {
            return None;
        }
        let mut pose: Vec<NodeBlocks> = must_cast_slice(&rig.rest).into();
        channels.write_constants(BlockTable::new(pose.as_flattened_mut(), 1).column(0));
        let still = |blocks: &NodeBlocks| {
            let [rotation, translation, scale] = blocks.map(V4::from_array);
            local_rows(scale.xyz(), rotation, translation.xyz()).map(V4::to_array)
        };
        let mut rows: Box<[_]> = pose.iter().map(still).collect();
        rig.fixed.iter().for_each(|&(node, fixed)| rows[node as usize] = fixed);
        let mut moving_index: Box<[u32]> = pose.iter().map(|_| STILL).collect();
        (0..).zip(&moving).for_each(|(index, &node)| moving_index[node as usize] = index);
        let templates = moving.iter().map(|&node| pose[node as usize]).collect();
        moving.resize(moving.len().next_multiple_of(WIDEST), 0);
        Some(Self { rows, moving_index, moving: moving.into(), templates })
    }

    /// The plan for a character that plays only this clip.
    #[inline]
    pub fn plan(&self) -> BakePlan<'_> {
        BakePlan {
            rows: &self.rows,
            moving_index: &self.moving_index,
            moving: &self.moving,
            len: self.templates.len(),
            templates: Some(&self.templates),
        }
    }

    /// The bytes that are allocated.
    pub fn heap_size(&self) -> usize {
        size_of_val(&*self.rows)
            + size_of_val(&*self.moving_index)
            + size_of_val(&*self.moving)
            + size_of_val(&*self.templates)
    }
}

/// Makes the plan for a blend. A node keeps the first clip's baked matrix if no clip moves it, no additive
/// clip has it, and all the others give it the same constants.
pub struct Planner<'a> {
    rows: &'a [[Block; 3]],
    constants: &'a [(u32, Block)],
    moving_index: &'a mut [u32],
    moving: &'a mut [u32],
    len: usize,
}

impl<'a> Planner<'a> {
    /// Starts with the first clip. `scratch` has two words for each node of a padded pose.
    #[inline]
    pub fn new(first: &'a Baked, channels: &'a ChannelStorage, scratch: &'a mut [u32]) -> Self {
        let (moving_index, moving) = scratch.split_at_mut(first.moving_index.len());
        moving_index.copy_from_slice(&first.moving_index);
        moving[..first.moving.len()].copy_from_slice(&first.moving);
        Self {
            rows: &first.rows,
            constants: &channels.constants,
            moving_index,
            moving,
            len: first.templates.len(),
        }
    }

    #[inline]
    fn add(&mut self, node: u32) {
        if self.moving_index[node as usize] == STILL {
            (self.moving_index[node as usize], self.moving[self.len]) = (self.len as u32, node);
            self.len += 1;
        }
    }

    /// Adds an additive clip.
    pub fn add_layer(&mut self, channels: &ChannelStorage) {
        channels.slots().for_each(|slot| self.add(slot / 3));
    }

    /// Adds any other clip.
    pub fn add_pose(&mut self, baked: &Baked, channels: &ChannelStorage) {
        baked.moving[..baked.templates.len()].iter().for_each(|&node| self.add(node));
        // Merge the two sorted lists of constants, and add each node on which they differ.
        let (mut a, mut b) = (self.constants.iter(), channels.constants.iter());
        while let (Some(x), Some(y)) = (a.as_slice().first(), b.as_slice().first()) {
            if x.0 != y.0 || must_cast::<_, u128>(x.1) != must_cast(y.1) {
                self.add(x.0.min(y.0) / 3);
            }
            if x.0 <= y.0 {
                a.next();
            }
            if y.0 <= x.0 {
                b.next();
            }
        }
        a.chain(b).for_each(|&(slot, _)| self.add(slot / 3));
    }

    #[inline]
    pub fn finish(self) -> BakePlan<'a> {
        let Self { rows, moving_index, moving, len, .. } = self;
        // Pad with a node that will be sampled. Any other holds stale values, which could send the
        // blend down its slow path.
        let filler = moving.first().copied().unwrap_or(0);
        moving[len..len.next_multiple_of(WIDEST)].fill(filler);
        BakePlan { rows, moving_index, moving, len, templates: None }
    }
}
