//! Why a mesh was refused.

use core::error::Error;
use core::fmt::{self, Display, Formatter};

/// Why joints and weights do not make a [`Skin`](super::Skin).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SkinError {
    /// A vertex has a joint index that is out of range, even if its weight is zero.
    Joint {
        /// The first such vertex.
        vertex: usize,
        /// The joint index.
        joint: usize,
    },
    /// A weight is negative, infinite or NaN.
    Weight {
        /// The first vertex with such a weight.
        vertex: usize,
    },
}

impl Display for SkinError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Joint { vertex, joint } => {
                write!(f, "vertex {vertex} names joint {joint}, and there is no such joint")
            }
            Self::Weight { vertex } => {
                write!(f, "vertex {vertex} has a weight that is negative or not finite")
            }
        }
    }
}

impl Error for SkinError {}
