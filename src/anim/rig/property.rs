//! The three properties of a node.

use core::fmt::{self, Display, Formatter};

/// The part of a [`LocalTransform`](super::LocalTransform) that a channel animates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Property {
    /// The node's rotation.
    Rotation,
    /// The node's translation.
    Translation,
    /// The node's scale.
    Scale,
}

impl Display for Property {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(["rotation", "translation", "scale"][*self as usize])
    }
}
