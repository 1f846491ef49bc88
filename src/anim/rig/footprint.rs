//! A small summary of a set of slots.

/// For each property, a bit for each node, counted modulo 64. So in a large rig it may claim a slot that is
/// not in the set, but it never misses one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Footprint([u64; 3]);

impl Footprint {
    pub const ALL: Self = Self([u64::MAX; 3]);
    pub const ROTATIONS: Self = Self([u64::MAX, 0, 0]);

    pub fn of(slots: impl Iterator<Item = u32>) -> Self {
        let mut bits = [0; 3];
        slots.for_each(|slot| bits[slot as usize % 3] |= Self::bit(slot as usize / 3));
        Self(bits)
    }

    /// The bit that stands for a node.
    #[inline(always)]
    pub fn bit(node: usize) -> u64 {
        1 << (node % 64)
    }

    /// Whether the set may have `property` of any of the nodes whose [bits](Self::bit) are in `nodes`.
    #[inline(always)]
    pub fn may_have(&self, property: usize, nodes: u64) -> bool {
        self.0[property] & nodes != 0
    }

    #[inline(always)]
    pub fn union(self, Self([a, b, c]): Self) -> Self {
        Self([self.0[0] | a, self.0[1] | b, self.0[2] | c])
    }
}
