//! The calls that need a heap. Each file imports only from those before it.

#[macro_use]
pub mod handle;

pub mod rig;

pub mod layers;

pub mod crowd;
pub mod player;
pub mod root_motion;
pub mod skin;
