//! Animation: rigs as they are authored, and tracks, clips and hierarchies over borrowed data.

pub mod batch;
mod blended;
mod clip;
mod hierarchy;
mod layer;
#[cfg(feature = "alloc")]
pub mod mesh;
#[cfg(feature = "alloc")]
pub mod rig;
mod timeline;
mod track;

pub use blended::BlendedPose;
pub use clip::{Clip, ClipPose};
pub use hierarchy::{Hierarchy, Node};
pub use layer::Layer;
pub use timeline::Cursor;
pub use track::{Interpolation, Key, Track, align_keys};
