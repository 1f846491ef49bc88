//! Why a rig or an animation was not built, or a frame not played.

use super::property::Property;
use crate::{LengthError, MatrixError, TrackError};
use core::error::Error;
use core::fmt::{self, Display, Formatter};

/// Why nodes and joints do not make a [`Rig`](super::Rig).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RigError {
    /// A node's parent index is out of range.
    Parent {
        /// Which node.
        node: usize,
        /// The index that the node gave as its parent.
        parent: usize,
    },
    /// A node is its own ancestor.
    Cycle {
        /// The first node on the cycle.
        node: usize,
        /// How many nodes the cycle has.
        len: usize,
    },
    /// A node's rest transform is not finite, or its rotation is zero.
    Rest {
        /// Which node.
        node: usize,
    },
    /// A node's fixed matrix is not finite, or is projective.
    Matrix {
        /// Which node.
        node: usize,
        /// What is wrong with the matrix.
        cause: MatrixError,
    },
    /// A joint's node index is out of range.
    Joint {
        /// Which joint.
        joint: usize,
        /// The index that the joint gave as its node.
        node: usize,
    },
    /// There is not one inverse bind matrix for each joint.
    InverseBindCount(LengthError),
    /// An inverse bind matrix is not finite, or is projective.
    InverseBind {
        /// Which joint's.
        joint: usize,
        /// What is wrong with the matrix.
        cause: MatrixError,
    },
    /// There are more than 2²⁴ nodes or joints.
    TooLarge,
}

impl Display for RigError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parent { node, parent } => {
                write!(f, "node {node} has parent {parent}, and there is no such node")
            }
            Self::Cycle { node, len } => {
                write!(f, "node {node} is its own ancestor, in a cycle of length {len}")
            }
            Self::Rest { node } => {
                write!(f, "node {node} has a transform that is not finite, or a zero rotation")
            }
            Self::Matrix { node, cause } => write!(f, "node {node}: {cause}"),
            Self::Joint { joint, node } => {
                write!(f, "joint {joint} is node {node}, and there is no such node")
            }
            Self::InverseBindCount(LengthError { expected, found }) => {
                write!(f, "{expected} joints need as many inverse bind matrices, found {found}")
            }
            Self::InverseBind { joint, cause } => {
                write!(f, "the inverse bind of joint {joint}: {cause}")
            }
            Self::TooLarge => f.write_str("there are more than 2^24 nodes or joints"),
        }
    }
}

/// Why channels do not make an [`Animation`](super::Animation).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AnimationError {
    /// A channel is wrong.
    Channel {
        /// The index of the first such channel.
        channel: usize,
        /// The node that it animates.
        node: usize,
        /// What it animates.
        property: Property,
        /// What is wrong with it.
        fault: ChannelFault,
    },
    /// The tolerance is negative or not finite.
    Tolerance,
    /// There are more than 2³⁰ keys.
    TooLarge,
}

impl Display for AnimationError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Channel { channel, node, property, fault } => {
                write!(f, "channel {channel}, the {property} of node {node}: {fault}")
            }
            Self::Tolerance => f.write_str("the tolerance is negative or not finite"),
            Self::TooLarge => f.write_str("there are more than 2^30 keys"),
        }
    }
}

/// What is wrong with a [`Channel`](super::Channel).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ChannelFault {
    /// The rig has no such node.
    NoSuchNode,
    /// The node has a fixed matrix.
    FixedNode,
    /// An earlier channel animates the same property of the node.
    Repeated {
        /// Which channel.
        earlier: usize,
    },
    /// The interpolation is [`Squad`](crate::Interpolation::Squad), which only a track plays.
    Interpolation,
    /// The times are wrong, or there are not as many keys as they need. A time beyond ±10³⁷ counts
    /// as not finite.
    Times(TrackError),
    /// A key is infinite or NaN.
    NotFinite {
        /// The index of the key, where a spline's tangents count too.
        key: usize,
    },
    /// A rotation key is zero.
    ZeroRotation {
        /// The index of the key, where a spline's tangents count too.
        key: usize,
    },
}

impl Display for ChannelFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchNode => f.write_str("the rig has no such node"),
            Self::FixedNode => f.write_str("the node has a matrix, which cannot be animated"),
            Self::Repeated { earlier } => write!(f, "channel {earlier} animates that already"),
            Self::Interpolation => f.write_str("a rig does not play squad; sample it as a Track"),
            Self::Times(error) => error.fmt(f),
            Self::NotFinite { key } => write!(f, "key {key} is not finite"),
            Self::ZeroRotation { key } => write!(f, "key {key} is zero, which is no rotation"),
        }
    }
}

/// Why a [`Player`](super::Player) refused a call. Nothing was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PlayError {
    /// There is not one skinning matrix for each joint of each character.
    Skin(LengthError),
    /// There is not one world matrix for each node of each character.
    World(LengthError),
    /// There is not one local transform for each node of each character.
    Pose(LengthError),
    /// The rig has more nodes than the one that the player was made for.
    RigTooLarge,
    /// A character plays an animation that was built for another rig: one with a different number
    /// of nodes or a different rest pose, or one in which a node that the animation changes is not
    /// [fixed](super::RigNode::fixed) as it is here. The parents, joints and inverse binds may
    /// differ.
    OtherRig {
        /// The first such character.
        character: usize,
    },
    /// A character has more playbacks than the player was made for.
    TooManyPlaybacks {
        /// The first such character.
        character: usize,
    },
}

impl Display for PlayError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Skin(error) => write!(f, "the skinning matrices: {error}"),
            Self::World(error) => write!(f, "the world matrices: {error}"),
            Self::Pose(error) => write!(f, "the local poses: {error}"),
            Self::RigTooLarge => f.write_str("the player was made for a rig with fewer nodes"),
            Self::OtherRig { character } => {
                write!(f, "character {character} plays an animation of another rig")
            }
            Self::TooManyPlaybacks { character } => {
                write!(f, "character {character} has more playbacks than the player has room for")
            }
        }
    }
}

impl Error for RigError {}
impl Error for AnimationError {}
impl Error for PlayError {}
