//! The caller's slices of matrices.

use super::skeleton::Rig;
use crate::Mat3x4;

/// Where skinning matrices go, and world matrices if they are wanted. One character's follow
/// another's.
pub struct Outputs<'a> {
    pub skin: &'a mut [Mat3x4],
    pub world: Option<&'a mut [Mat3x4]>,
}

impl Outputs<'_> {
    /// The same slices, without the matrices of the characters before `character`.
    #[inline(always)]
    pub fn starting_at(&mut self, rig: &Rig, character: usize) -> Outputs<'_> {
        Outputs {
            skin: &mut self.skin[character * rig.joints()..],
            world: self.world.as_mut().map(|world| &mut world[character * rig.nodes()..]),
        }
    }
}
