//! Vertex skinning, by matrices or by dual quaternions. It needs the `alloc` feature.
//!
//! Build a [`Skin`] once, from each vertex's joints and weights. Each frame, it moves positions,
//! normals and tangents where they are, in any layout, and allocates nothing.
//!
//! ```
//! use quatlane::mesh::Skin;
//! use quatlane::{DualQuat, Quat, Vec3, fields};
//!
//! #[derive(Clone)]
//! struct Vertex { position: Vec3, normal: Vec3, joints: [u8; 2], weights: [u8; 2] }
//!
//! let rest = vec![Vertex { position: Vec3::X, normal: Vec3::X, joints: [0, 1], weights: [127, 127] }; 100];
//! let skin = Skin::new(rest.iter().map(|vertex| (vertex.joints, vertex.weights)), 2)?;
//!
//! // Each frame:
//! let joints = [DualQuat::IDENTITY, DualQuat::from_rotation(Quat::from_rotation_z(180_f32.to_radians() - 1e-6))];
//! let mut posed = rest.clone();
//! let (position, normal) = fields!(&mut posed => Vertex { position, normal });
//! skin.apply_dual(&joints, position, normal, ())?;
//! assert!(posed[99].position.abs_diff_eq(Vec3::Y, 1e-5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Everything here is `f32`, and has the same bits on every backend and target.

// The files from the bottom up. Each imports only from those before it: `error`, `attribute`,
// `influences`, `palette`, `strip`, `pass`, `skin`.

mod attribute;
mod error;
mod influences;
mod palette;
mod pass;
mod skin;
mod strip;

pub use attribute::Attribute;
pub use error::SkinError;
pub use skin::Skin;
