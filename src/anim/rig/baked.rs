//! The local matrices of the nodes that a clip does not move, made beforehand. They spare a
//! character that plays that clip, alone or with one more, most of the work before its walk.

use super::local::Parts;
use super::{Animation, Rig, sample};
use crate::formula::transform::local_rows;
use crate::lanes::V4;
use crate::memory::blocks::{Block, Table, WIDEST};
use alloc::{boxed::Box, vec::Vec};
use bytemuck::{must_cast, must_cast_slice};

/// The place of a node that does not move.
pub const STILL: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub struct Baked {
    /// The rows of each node's local matrix, if it is still.
    pub rows: Box<[[Block; 3]]>,
    /// Each node's index among those that move, or [`STILL`].
    pub places: Box<[u32]>,
    /// The nodes that move, and then the first node to fill the widest register.
    pub nodes: Box<[u32]>,
    /// What each of those that move is, but for its moving channels.
    pub parts: Box<[Parts]>,
}

/// Which of a character's local matrices are baked, as in [`Baked`], and which have to be made.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub rows: &'a [[Block; 3]],
    pub places: &'a [u32],
    pub nodes: &'a [u32],
    /// How many of `nodes` count. Any nodes fill the widest register after them.
    pub len: usize,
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
            local_rows(scale.xyz(), rotation, translation.xyz()).map(V4::to_array)
        };
        let mut rows: Box<[_]> = pose.iter().map(still).collect();
        rig.fixed.iter().for_each(|&(node, fixed)| rows[node as usize] = fixed);
        let mut places: Box<[u32]> = pose.iter().map(|_| STILL).collect();
        (0..).zip(&nodes).for_each(|(index, &node)| places[node as usize] = index);
        let parts = nodes.iter().map(|&node| pose[node as usize]).collect();
        nodes.resize(nodes.len().next_multiple_of(WIDEST), 0);
        Some(Self { rows, places, nodes: nodes.into(), parts })
    }

    /// For its clip alone.
    #[inline]
    pub fn plan(&self) -> Plan<'_> {
        Plan { rows: &self.rows, places: &self.places, nodes: &self.nodes, len: self.parts.len() }
    }

    /// The bytes that it has allocated.
    pub fn heap_size(&self) -> usize {
        size_of_val(&*self.rows)
            + size_of_val(&*self.places)
            + size_of_val(&*self.nodes)
            + size_of_val(&*self.parts)
    }
}

/// For a blend of two clips, if both are baked. A node that neither moves, and that they agree on, stays
/// so. `room` has two words for each node of a padded pose.
pub fn blended<'a>(rig: &Rig, [a, b]: [&'a Animation; 2], room: &'a mut [u32]) -> Option<Plan<'a>> {
    let (first, second) = (a.baked_for(rig)?.plan(), b.baked_for(rig)?.plan());
    let (places, nodes) = room.split_at_mut(first.places.len());
    places.copy_from_slice(first.places);
    nodes[..first.nodes.len()].copy_from_slice(first.nodes);
    let mut len = first.len;
    let mut add = |node: u32| {
        if places[node as usize] == STILL {
            (places[node as usize], nodes[len]) = (len as u32, node);
            len += 1;
        }
    };
    for &node in &second.nodes[..second.len] {
        add(node);
    }
    let (mut a, mut b) = (a.constants.iter(), b.constants.iter());
    while let (Some(x), Some(y)) = (a.as_slice().first(), b.as_slice().first()) {
        if x.0 != y.0 || must_cast::<_, u128>(x.1) != must_cast(y.1) {
            add(x.0.min(y.0) / 3);
        }
        if x.0 <= y.0 {
            a.next();
        }
        if y.0 <= x.0 {
            b.next();
        }
    }
    for &(slot, _) in if a.len() > 0 { a } else { b } {
        add(slot / 3);
    }
    // Only these nodes will be sampled, and a stale one could take the blend's slow path.
    let filler = nodes.first().copied().unwrap_or(0);
    nodes[len..len.next_multiple_of(WIDEST)].fill(filler);
    Some(Plan { rows: first.rows, places, nodes, len })
}
