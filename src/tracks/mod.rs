//! Tracks, clips and hierarchies: animation over borrowed data, in either precision, with no allocator.
//!
//! They are written in the same operands and loops as any other batch call. New animation features
//! belong in `anim`.

pub mod batch;
mod blended;
mod clip;
mod hierarchy;
mod layer;
pub mod timeline;
mod track;

pub use blended::BlendedPose;
pub use clip::{Clip, ClipPose};
pub use hierarchy::{Hierarchy, Node};
pub use layer::Layer;
pub use timeline::Cursor;
pub use track::{Interpolation, Key, Track, align_keys};
