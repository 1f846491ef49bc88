//! The local matrices of the nodes that a clip does not move, made beforehand. They spare a
//! character that plays that clip alone most of the work before its walk.

use super::local::Parts;
use super::{Animation, Rig, sample};
use crate::formula::transform::local_rows;
use crate::lanes::V4;
use crate::memory::blocks::{Block, Table, WIDEST};
use alloc::{boxed::Box, vec::Vec};
use bytemuck::must_cast_slice;

/// Where a node's local matrix comes from.
#[derive(Clone, Copy, Debug)]
pub enum Local {
    /// These are its rows.
    Still([Block; 3]),
    /// It has this index among the nodes that move.
    Moving(u32),
}

#[derive(Clone, Debug)]
pub struct Baked {
    /// For each node.
    pub locals: Box<[Local]>,
    /// The nodes that move, and then the first node to fill the widest register.
    pub nodes: Box<[u32]>,
    /// What each of those that move is, but for its moving channels.
    pub parts: Box<[Parts]>,
}

impl Baked {
    /// `None` unless at least half of the nodes are still.
    pub fn new(rig: &Rig, animation: &Animation) -> Option<Self> {
        let mut nodes: Vec<u32> = animation.moving_slots().map(|slot| slot / 3).collect();
        nodes.sort_unstable();
        nodes.dedup();
        if 2 * nodes.len() > rig.nodes() {
            return None;
        }
        let mut pose: Vec<Parts> = must_cast_slice(&rig.rest).into();
        sample::constants(animation, Table::new(pose.as_flattened_mut(), 1).column(0));
        let still = |parts: &Parts| {
            let [rotation, translation, scale] = parts.map(V4::from_array);
            Local::Still(local_rows(scale.xyz(), rotation, translation.xyz()).map(V4::to_array))
        };
        let mut locals: Box<[Local]> = pose.iter().map(still).collect();
        rig.fixed.iter().for_each(|&(node, rows)| locals[node as usize] = Local::Still(rows));
        (0..).zip(&nodes).for_each(|(index, &node)| locals[node as usize] = Local::Moving(index));
        let parts = nodes.iter().map(|&node| pose[node as usize]).collect();
        nodes.resize(nodes.len().next_multiple_of(WIDEST), 0);
        Some(Self { locals, nodes: nodes.into(), parts })
    }

    /// The bytes that it has allocated.
    pub fn heap_size(&self) -> usize {
        size_of_val(&*self.locals) + size_of_val(&*self.nodes) + size_of_val(&*self.parts)
    }
}
