//! Each formula once, for any width and precision.
//!
//! A branch here may skip work that no lane needs, but never changes a lane's result: what a slow
//! path computes is selected lane by lane. No result depends on the sign of a NaN, which differs
//! between machines.

pub mod affine;
pub mod algebra;
pub mod axis_angle;
pub mod crossfade;
pub mod curve;
pub mod direction;
pub mod dual;
pub mod eigen;
pub mod euler;
pub mod ik;
pub mod interpolate;
pub mod invert;
pub mod length;
pub mod matrix;
pub mod mix;
#[cfg(feature = "alloc")]
pub mod normal;
pub mod pack;
pub mod physics;
pub mod power;
#[cfg(feature = "alloc")]
pub mod rig;
pub mod rotation_part;
pub mod skin;
pub mod transform;
pub mod twist;
pub mod vector;
