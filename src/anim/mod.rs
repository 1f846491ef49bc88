//! Keyframes, poses and joint hierarchies, all over borrowed data.

mod blended;
mod clip;
mod hierarchy;
mod layer;
mod timeline;
mod track;

pub use blended::BlendedPose;
pub use clip::{Clip, ClipPose};
pub use hierarchy::{Hierarchy, Node};
pub use layer::Layer;
pub use timeline::Cursor;
pub use track::{Interpolation, Key, Track, align_keys};
