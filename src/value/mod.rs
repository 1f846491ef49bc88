//! The value types, one file a type or topic.
//!
//! Each type has two forms. `Quaternion` is a single value. `WideQuat` has a quaternion in each lane,
//! and is what the name `Quat` means in a kernel's body. `value_type!` joins the two, and `methods!`
//! gives both their methods from one definition.

#[macro_use]
mod checks;
#[macro_use]
mod define;
#[macro_use]
mod float_array;
#[macro_use]
mod methods;
#[macro_use]
mod quads;
#[macro_use]
mod stand_in;

mod algebra;
mod angle;
mod axis_angle;
mod blend_buffer;
mod direction;
mod dual;
mod euler;
mod fixed;
mod ik;
mod interpolate;
mod mat3;
mod mat3x4;
mod mat4;
mod matrix;
pub mod names;
mod number;
mod operators;
mod packed;
mod physics;
mod quaternion;
pub mod scalar;
mod transform;
mod truth;
mod vec3;
mod vec4;
pub mod whole;
pub mod wide;
mod wxyz;

pub use angle::{lerp_angle, wrap_angle};
pub use dual::{DDualQuat, DualQuat, DualQuaternion};
pub use euler::EulerRot;
pub use mat3::{DMat3, Mat3, Matrix3};
pub use mat3x4::{DMat3x4, Mat3x4, Matrix3x4};
pub(crate) use mat4::decomposition_faults;
pub use mat4::{DMat4, Mat4, Matrix4};
pub(crate) use methods::wide_types;
pub(crate) use operators::RightOf;
pub use packed::{PackedQuat, PackedQuat32, PackedQuat48, PackedQuat64};
pub(crate) use packed::{from_words, to_words};
pub(crate) use quads::Quads;
pub use quaternion::{DQuat, Quat, Quaternion, Xyzw};
pub use transform::{DTransform, Similarity, Transform};
pub use vec3::{DVec3, Vec3, Vector3};
pub use vec4::{DVec4, Vec4, Vector4};
pub use wxyz::Wxyz;
