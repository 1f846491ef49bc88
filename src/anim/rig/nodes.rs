//! The nodes of one character's pose, taken a register's worth at a time, with a node in each lane.

use super::baked::BakePlan;
use super::footprint::Footprint;
use super::local::NodeBlocks;
use super::skeleton::Rig;
use crate::lanes::V4;
use crate::memory::blocks::{Blocks, WIDEST};

/// A register's worth of a pose's nodes.
pub trait Nodes: Copy {
    /// The node at a place, from zero to `L::WIDTH`.
    fn at(self, place: usize) -> usize;
    /// The [bits](Footprint::bit) of them all.
    fn bits<L: Blocks>(self) -> u64;
    /// One property of each. Place `register * L::COUNT + k` goes to lane `4 k + register`.
    fn load<L: Blocks>(self, pose: &[NodeBlocks], property: usize) -> V4<L>;
}

/// Consecutive nodes, given by the index of the first. That index is a multiple of the number of lanes.
impl Nodes for usize {
    #[inline(always)]
    fn at(self, place: usize) -> usize {
        self + place
    }
    #[inline(always)]
    fn bits<L: Blocks>(self) -> u64 {
        Footprint::bit(self).wrapping_mul((1 << L::WIDTH) - 1)
    }
    #[inline(always)]
    fn load<L: Blocks>(self, pose: &[NodeBlocks], property: usize) -> V4<L> {
        let pose = &pose[self..][..L::WIDTH];
        L::gather_components(
            #[inline(always)]
            |register, k| &pose[register * L::COUNT + k][property],
        )
    }
}

/// The nodes in a list.
impl Nodes for &[u32] {
    #[inline(always)]
    fn at(self, place: usize) -> usize {
        self[place] as usize
    }
    #[inline(always)]
    fn bits<L: Blocks>(self) -> u64 {
        self[..L::WIDTH].iter().fold(0, |bits, &node| bits | Footprint::bit(node as usize))
    }
    #[inline(always)]
    fn load<L: Blocks>(self, pose: &[NodeBlocks], property: usize) -> V4<L> {
        L::gather_components(
            #[inline(always)]
            |register, k| &pose[self.at(register * L::COUNT + k)][property],
        )
    }
}

/// The nodes that a call works on.
pub trait Wanted: Copy {
    /// Splits the nodes into runs of `L::WIDTH`. Each item is the index of the register that holds a run's
    /// results, and then the run.
    fn registers<L: Blocks>(self) -> impl Iterator<Item = (usize, impl Nodes)>;
}

/// A rig's nodes in order. Unless `all` is set, a run of nodes that no joint depends on is left out.
#[derive(Clone, Copy)]
pub struct InOrder<'a> {
    pub rig: &'a Rig,
    pub all: bool,
}

impl Wanted for InOrder<'_> {
    #[inline(always)]
    fn registers<L: Blocks>(self) -> impl Iterator<Item = (usize, impl Nodes)> {
        let flags =
            self.rig.needed.chunks_exact(L::WIDTH).take(self.rig.nodes().div_ceil(L::WIDTH));
        flags
            .enumerate()
            .filter(move |(_, needed)| self.all || *needed != &[false; WIDEST][..L::WIDTH])
            .map(|(register, _)| (register, register * L::WIDTH))
    }
}

/// A plan's moving nodes, in the order of that list.
impl Wanted for BakePlan<'_> {
    #[inline(always)]
    fn registers<L: Blocks>(self) -> impl Iterator<Item = (usize, impl Nodes)> {
        self.moving.chunks_exact(L::WIDTH).take(self.len.div_ceil(L::WIDTH)).enumerate()
    }
}
