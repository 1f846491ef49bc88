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
    /// The clip to make another from was built for [another rig](PlayError::OtherRig).
    OtherRig,
    /// The clip to make another from is additive.
    Additive,
    /// The reference pose does not have one transform for each node.
    ReferenceLength(LengthError),
    /// A transform of the reference pose is not finite, or its rotation is zero.
    Reference {
        /// The first such node.
        node: usize,
    },
    /// The node cannot carry root motion.
    Root {
        /// Which node.
        node: usize,
    },
    /// The axis of the root's turn is zero or not finite.
    TurnAxis,
}

impl Display for AnimationError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Channel { channel, node, property, fault } => {
                write!(f, "channel {channel}, the {property} of node {node}: {fault}")
            }
            Self::Tolerance => f.write_str("the tolerance is negative or not finite"),
            Self::TooLarge => f.write_str("there are more than 2^30 keys"),
            Self::OtherRig => f.write_str("the clip is of another rig"),
            Self::Additive => f.write_str("the clip is additive"),
            Self::ReferenceLength(error) => write!(f, "the reference pose: {error}"),
            Self::Reference { node } => {
                write!(f, "node {node} of the reference pose is not a finite transform")
            }
            Self::Root { node } => write!(
                f,
                "node {node} cannot carry root motion: it must exist and not be fixed, and its ancestors must be still and evenly scaled"
            ),
            Self::TurnAxis => f.write_str("the axis of the turn is zero or not finite"),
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
    /// differ. Or it has a mask of a rig with a different rest pose.
    OtherRig {
        /// The first such character.
        character: usize,
    },
    /// A character has more playbacks than the player was made for.
    TooManyPlaybacks {
        /// The first such character.
        character: usize,
    },
    /// A character has an additive clip that is not [`added`](super::Playback::added), adds one that is not
    /// additive, or has a mask on a plain playback.
    WrongRole {
        /// The first such character.
        character: usize,
    },
    /// The crowd was made for a rig with other nodes or another rest pose.
    OtherCrowd,
    /// A list or an operand does not have one element for each character of the crowd.
    Characters(LengthError),
    /// The rig has no node of this index.
    NoSuchNode {
        /// The index.
        node: usize,
    },
    /// A node that IK must turn has a fixed matrix.
    FixedNode {
        /// Which node.
        node: usize,
    },
    /// A node of a limb is not a descendant of the one before it.
    NotBelow {
        /// Which node.
        node: usize,
        /// The one before it.
        above: usize,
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
            Self::WrongRole { character } => write!(
                f,
                "character {character} has a playback in the wrong role: additive clips and no others are `added`, and only layers have masks"
            ),
            Self::OtherCrowd => f.write_str("the crowd was made for another rig"),
            Self::Characters(error) => write!(f, "one for each character is needed: {error}"),
            Self::NoSuchNode { node } => write!(f, "the rig has no node {node}"),
            Self::FixedNode { node } => {
                write!(f, "node {node} has a fixed matrix, and cannot be turned")
            }
            Self::NotBelow { node, above } => write!(f, "node {node} is not below node {above}"),
        }
    }
}

/// Why weights do not make a [`Mask`](super::Mask).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum MaskError {
    /// There is not one weight for each node.
    Length(LengthError),
    /// A weight is infinite or NaN.
    NotFinite {
        /// The first node with such a weight.
        node: usize,
    },
    /// The rig has no node of this index.
    NoSuchNode {
        /// The index.
        node: usize,
    },
}

impl Display for MaskError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length(error) => write!(f, "the mask's weights: {error}"),
            Self::NotFinite { node } => write!(f, "the weight of node {node} is not finite"),
            Self::NoSuchNode { node } => write!(f, "the rig has no node {node}"),
        }
    }
}

impl Error for MaskError {}
impl Error for RigError {}
impl Error for AnimationError {}
impl Error for PlayError {}
