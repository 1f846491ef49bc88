//! Fast `no_std` quaternions that give the same bits on every machine and no NaN at the poles.
//!
//! One rotation is a [`Quat`], with glam's names. Many go through [`batch`], or through a loop of your
//! own in [`kernel!`], on [`fields!`] of your structs. Both find AVX2 or AVX-512 at run time, in a plain
//! `cargo build --release`.
//!
//! ```
//! use quatlane::{Quat, SoaVec, Vec3, batch};
//!
//! let turn = Quat::from_rotation_z(std::f32::consts::FRAC_PI_2);
//! assert!((turn * Vec3::X).abs_diff_eq(Vec3::Y, 1e-6));
//!
//! // An operand is a structure of arrays (the fastest), an ordinary slice, or one value for all.
//! let keys: SoaVec<Quat> = (0..100).map(|i| Quat::from_rotation_x(i as f32)).collect();
//! let mut blended = vec![Quat::IDENTITY; 100];
//! batch::slerp(&keys, turn, 0.25, &mut blended)?;
//! assert_eq!(blended[7], Quat::from_rotation_x(7.0).slerp(turn, 0.25)); // the very same bits
//! # Ok::<(), quatlane::LengthError>(())
//! ```
//!
//! # Where things are
//!
//! | For | `f32` | `f64` | Methods are listed at |
//! |---|---|---|---|
//! | A rotation | [`Quat`] | [`DQuat`] | [`Quaternion`] |
//! | A vector | [`Vec3`] | [`DVec3`] | [`Vector3`] |
//! | A colour or a plane | [`Vec4`] | [`DVec4`] | [`Vector4`] |
//! | A rotation, on a chip with no FPU | | | [`fixed::Quat`] |
//! | A number | `f32` | `f64` | [`scalar`] |
//! | Matrices | [`Mat3`], [`Mat4`], [`Mat3x4`] | [`DMat3`], [`DMat4`], [`DMat3x4`] | [`Matrix3`], [`Matrix4`], [`Matrix3x4`] |
//! | Rotation, translation and scale | [`Transform`] | [`DTransform`] | [`Similarity`] |
//! | A rigid motion, to blend along a screw | [`DualQuat`] | [`DDualQuat`] | [`DualQuaternion`] |
//!
//! Batches are stored in a `SoaVec` or [`SoaArray`], or viewed through [`SoaSlice`] and
//! [`SoaSliceMut`]. Skeletal animation is in the `rig` module, and vertex skinning in `mesh`. [`Track`],
//! [`Clip`], [`Layer`] and [`Hierarchy`] are lower-level parts, which need no allocator. For networks
//! and files there are [`PackedQuat32`], [`PackedQuat48`] and [`PackedQuat64`].
//!
//! # Conventions
//!
//! - Hamilton product, right-handed, active rotations, radians. `a * b` applies `b` first.
//! - Memory order is x, y, z, w. Matrices are column-major and act on column vectors.
//! - No maths panics. NaN propagates. Degenerate input gets a documented, usable answer, and a
//!   `try_` form says that it was degenerate.
//! - Results have the same bits on every backend and target, apart from the sign and payload of
//!   a NaN, unless a call opts in to [`fused`](batch::Kernels::fused) arithmetic.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `alloc` (default) | `rig`, `mesh`, `SoaVec`, and `Vec` as an operand |
//! | `glam` (0.34), `glam033`, `glam032`, `glam030`, `nalgebra`, `mint` | Conversions; their values, slices and fields as operands, without a copy; their types in a kernel's signature |
//! | `approx`, `serde`, `rand`, `defmt` | Their traits |
//! | `rayon` | `batch::parallel`; the only feature that needs `std` |
#![no_std]
// Private supertraits keep the lanes' methods out of the API of `Real`.
#![allow(private_bounds)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;

/// Evaluates an expression through `lanes::in_own_frame`.
macro_rules! framed {
    ($work:expr) => {
        $crate::lanes::in_own_frame(
            #[inline(always)]
            || $work,
        )
    };
}

/// Evaluates an expression through `Inlining::small`. The closure moves its operands, because the inliner
/// would count each borrowed one as a load, and find the piece too large.
macro_rules! small {
    ($lanes:ty, $work:expr) => {
        <$lanes>::small(
            #[inline(always)]
            move || $work,
        )
    };
}

/// Invokes a macro for each length of tuple up to 16, with a type's name and an index for each item.
macro_rules! for_each_tuple {
    ($then:ident) => {
        for_each_tuple!($then [] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 M 11 N 12 O 13 P 14 Q 15);
    };
    ($then:ident [$($done:tt)*]) => {};
    ($then:ident [$($done:tt)*] $name:ident $index:tt $($rest:tt)*) => {
        $then!($($done)* $name $index);
        for_each_tuple!($then [$($done)* $name $index] $($rest)*);
    };
}

// Each of these imports only from those before it.
mod error;

pub mod fixed;

mod lanes;

#[macro_use]
mod memory;

mod math;

mod formula;

#[macro_use]
mod value;

mod soa;

#[macro_use]
mod kernels;

mod tracks;

pub mod batch;

#[cfg(feature = "alloc")]
mod anim;

mod interop;

#[cfg(feature = "alloc")]
pub use anim::{mesh, rig};
pub use error::{
    DecomposeError, FieldError, HierarchyError, LengthError, LookError, MatrixError,
    SelectionError, TrackError,
};
pub use memory::element::{Element, Real};
pub use memory::field::{Field, FieldMut};
pub use memory::interleaved::{Interleaved, InterleavedMut};
pub use memory::selection::{Selected, Selection};
#[cfg(feature = "alloc")]
pub use soa::SoaVec;
pub use soa::{SoaArray, SoaIter, SoaSlice, SoaSliceMut};
pub use tracks::{
    BlendedPose, Clip, ClipPose, Cursor, Hierarchy, Interpolation, Key, Layer, Node, Track,
    align_keys,
};
pub use value::wide::lift;
pub use value::{DDualQuat, DualQuat, DualQuaternion};
pub use value::{DMat3, DMat3x4, DMat4, DQuat, DTransform, DVec3};
pub use value::{DVec4, Vec4, Vector4};
pub use value::{EulerRot, lerp_angle, scalar, wrap_angle};
pub use value::{Mat3, Mat3x4, Mat4, Quat, Transform, Vec3};
pub use value::{Matrix3, Matrix3x4, Matrix4, Quaternion, Similarity, Vector3, Wxyz, Xyzw};
pub use value::{PackedQuat, PackedQuat32, PackedQuat48, PackedQuat64};

/// What the code that `kernel!` and `fields!` write needs, and the C library. It is not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::kernels::argument::{Read, Uniform, Write};
    pub use crate::kernels::arguments::Body;
    pub use crate::kernels::call::{run, run_on};
    pub use crate::kernels::clash::ours;
    pub use crate::kernels::signature::{
        Bits, Checked, ElementOf, FloatOf, NoElement, Picks, Probe,
    };
    pub use crate::kernels::signature::{common_bits, helper_bits, kernel_bits};
    pub use crate::kernels::text::{BodyHints, has_closure, may_read};
    pub use crate::lanes::{Width, in_own_frame};
    pub use crate::memory::field::Dense;
    pub use crate::memory::foreign::{Aliased, columns, records, records_mut};
    pub use crate::memory::structs::{Cut, Structs, field_type, of};
    pub use crate::value::names;
    pub use crate::value::wide::{InBody, Like};
    pub use core::mem::offset_of;
}

/// Compiles and runs the examples in the manual.
#[cfg(all(doctest, feature = "alloc"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/animation.md")]
#[doc = include_str!("../docs/conventions.md")]
struct Manual;

/// Compiles the programs that the macros must refuse.
#[cfg(doctest)]
#[doc = include_str!("refusals.md")]
struct Refusals;
