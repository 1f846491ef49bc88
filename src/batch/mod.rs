//! Operations on many values at once, on the widest SIMD that the CPU has.
//!
//! Every function gives each element the same bits as the single-value call that it names, and
//! allocates nothing. Outputs come last; an operand that is changed in place is an [`Output`] too.
//!
//! | An operand can be | As an [`Input`] | As an [`Output`] |
//! |---|---|---|
//! | A structure of arrays (the fastest) | `&SoaVec`, `&SoaArray`, `SoaSlice` | `&mut SoaVec`, `&mut SoaArray`, `SoaSliceMut` |
//! | An ordinary slice, array or `Vec` | `&[Quat]`, `&[[f32; 4]]`, `&[glam::Quat]` | the same, `&mut` |
//! | One value that stands for all | `Quat`, `Vec3`, `0.25` | |
//!
//! All operands must be as long as the output. If one is not, the call returns a [`LengthError`](crate::LengthError)
//! and writes nothing.
//!
//! ```
//! use quatlane::{Mat4, Quat, SoaVec, batch};
//!
//! let from: SoaVec<Quat> = (0..50).map(|i| Quat::from_rotation_y(i as f32)).collect();
//! let to = vec![Quat::IDENTITY; 50];
//! let mut pose = SoaVec::filled(50, Quat::IDENTITY);
//! let mut matrices = vec![Mat4::IDENTITY; 50];
//!
//! batch::nlerp(&from, &to, 0.25, &mut pose)?;
//! batch::mul_assign(&mut pose, Quat::from_rotation_x(0.1))?;
//! batch::to_mat4(&pose, &mut matrices)?;
//! assert!(batch::to_mat4(&pose, &mut matrices[..49]).is_err());
//! # Ok::<(), quatlane::LengthError>(())
//! ```
//!
//! [`Kernels`] has the same calls as methods, to choose a backend or opt in to fused arithmetic.

#[macro_use]
mod define;

mod algebra;
mod anim;
mod convert;
mod crowd;
mod frame;
mod interpolate;
mod kernels;
pub(crate) mod operand;
mod packed;
#[cfg(feature = "rayon")]
mod parallel;
mod physics;
mod transform;

pub use algebra::*;
pub use anim::*;
pub use convert::*;
pub use crowd::*;
pub use frame::*;
pub use interpolate::*;
pub use kernels::Kernels;
pub use operand::{Input, Output, Record};
pub use packed::*;
#[cfg(feature = "rayon")]
pub use parallel::{Split, parallel};
pub use physics::*;
pub use transform::*;
