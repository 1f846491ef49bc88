//! A weight for each node, which limits a layer to part of the body.

use super::error::MaskError;
use super::skeleton::Rig;
use crate::LengthError;
use alloc::{boxed::Box, vec};

/// A weight for each node of a [`Rig`], for [`Playback::masked`](super::Playback::masked). It serves any rig
/// with the same rest pose.
#[derive(Clone, Debug, PartialEq)]
pub struct Mask {
    /// The fingerprint of the rig's rest pose.
    rig: u64,
    weights: Box<[f32]>,
}

impl Mask {
    /// A mask with these weights, in the order of the nodes. They are usually from zero to one.
    ///
    /// # Errors
    /// If there is not one for each node, or one is not finite.
    pub fn new(rig: &Rig, weights: &[f32]) -> Result<Self, MaskError> {
        LengthError::check(rig.nodes(), weights.len()).map_err(MaskError::Length)?;
        match weights.iter().position(|weight| !weight.is_finite()) {
            Some(node) => Err(MaskError::NotFinite { node }),
            None => Ok(Self { rig: rig.fingerprint.rest, weights: weights.into() }),
        }
    }

    /// One for `node` and all its descendants, and zero for the other nodes.
    ///
    /// # Errors
    /// If the rig has no such node.
    pub fn below(rig: &Rig, node: usize) -> Result<Self, MaskError> {
        let mut weights = vec![0.0; rig.nodes()];
        *weights.get_mut(node).ok_or(MaskError::NoSuchNode { node })? = 1.0;
        // A walk visits parents before their children.
        for child in rig.visits.iter().map(|visit| visit.node as usize) {
            if rig.parent(child).is_some_and(|parent| weights[parent] == 1.0) {
                weights[child] = 1.0;
            }
        }
        Self::new(rig, &weights)
    }

    /// Each node's weight.
    #[inline]
    #[must_use]
    pub fn weights(&self) -> &[f32] {
        &self.weights
    }

    #[inline]
    pub(super) fn fits(&self, rig: &Rig) -> bool {
        self.rig == rig.fingerprint.rest && self.weights.len() == rig.nodes()
    }
}
