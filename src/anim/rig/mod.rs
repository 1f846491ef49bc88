//! Skeletal animation as it is authored, played at full speed. It needs the `alloc` feature.
//!
//! Build a [`Rig`] and its [`Animation`]s once, from what a file holds. Then a [`Player`] turns
//! each character's [`Playback`]s into skinning matrices, in one call that allocates nothing. A
//! [`Crowd`] does the same in steps, with IK and your own kernels between them.
//!
//! ```
//! use quatlane::rig::{Animation, Channel, LocalTransform, Player, Rig, RigNode};
//! use quatlane::{Interpolation, Mat3x4, Mat4, Quat, Vec3};
//!
//! let hand = LocalTransform::new(Quat::IDENTITY, Vec3::X, Vec3::ONE);
//! let nodes = [RigNode::new(Some(1), hand), RigNode::new(None, LocalTransform::IDENTITY)];
//! let rig = Rig::new(&nodes, &[1, 0], &[Mat4::IDENTITY; 2])?;
//!
//! let keys = [Quat::IDENTITY, Quat::from_rotation_z(2.0)];
//! let wave = Animation::new(&rig, &[Channel::rotation(1, &[0.0, 2.0], &keys, Interpolation::Slerp)])?;
//!
//! let characters = [[wave.at(0.5)], [wave.at(7.0).looping()]];
//! let mut matrices = [Mat3x4::IDENTITY; 2 * 2];
//! Player::new(&rig, 1).play(&rig, &characters, &mut matrices)?;
//! assert!((matrices[3].rows[1][3] - 1_f32.sin()).abs() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Everything here is `f32`, and has the same bits on every backend and target, and for a character
//! alone or in a crowd.

// The files from the bottom up. Each imports only from those before it.
//
// - The data: `property`, `error`, `local`, `footprint`, `skeleton`, `mask`, `times`, `storage`.
// - Building a clip: `channel`, `build`, `baked`, `animation`, `one_node`, `derive`, `root_motion`.
// - Playing it: `playback`, `sample`, `lockstep`, `stack`, `outputs`.
// - One character: `nodes`, `blend`, `single`. A register's worth of them: `group`, `walk`.
// - The calls: `dual`, `job`, `player`, `crowd`.
//
// A *block* is four floats: a rotation, a vector or a row of a matrix. A pose has three blocks for
// each node, and a *slot* is the index of one of them: `3 * node + property`.

mod animation;
mod baked;
mod blend;
mod build;
mod channel;
mod crowd;
mod derive;
mod dual;
mod error;
mod footprint;
mod group;
mod job;
mod local;
mod lockstep;
mod mask;
mod nodes;
mod one_node;
mod outputs;
mod playback;
mod player;
mod property;
mod root_motion;
mod sample;
mod single;
mod skeleton;
mod stack;
mod storage;
mod times;
mod walk;

pub use animation::Animation;
pub use channel::Channel;
pub use crowd::Crowd;
pub use error::{AnimationError, ChannelFault, MaskError, PlayError, RigError};
pub use local::LocalTransform;
pub use mask::Mask;
pub use playback::Playback;
pub use player::Player;
pub use property::Property;
pub use root_motion::RootMotion;
pub use skeleton::{Rig, RigNode};
