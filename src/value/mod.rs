//! The value types, one file a topic. Each method unpacks its values, calls a formula and packs
//! the result.

mod algebra;
mod axis_angle;
mod direction;
mod dual;
mod euler;
mod interpolate;
mod kept;
mod mat3;
mod mat4;
mod matrix;
mod operators;
mod packed;
mod physics;
mod quaternion;
mod traits;
mod transform;
mod vec3;
mod wxyz;

pub use dual::{DDualQuat, DualQuat, DualQuaternion};
pub use euler::{EulerRot, lerp_angle, wrap_angle};
pub(crate) use kept::ROOM as KEPT;
pub use mat3::{DMat3, Mat3, Matrix3};
pub(crate) use mat4::decomposition_faults;
pub use mat4::{DMat3x4, DMat4, Mat3x4, Mat4, Matrix3x4, Matrix4};
pub use packed::{PackedQuat, PackedQuat32, PackedQuat48, PackedQuat64};
pub(crate) use packed::{from_words, to_words};
#[cfg(feature = "alloc")]
pub(crate) use quaternion::spread;
pub use quaternion::{DQuat, Quat, Quaternion, Xyzw};
pub use transform::{DTransform, Similarity, Transform};
pub use vec3::{DVec3, Vec3, Vector3};
pub use wxyz::Wxyz;
