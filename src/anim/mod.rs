//! Characters as they are authored: rigs, and the meshes that they skin.

pub mod mesh;
pub mod rig;
