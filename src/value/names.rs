//! The names that `kernel!` imports into a body.
//!
//! They hide the user's own, so a name that is added here can change what a released program means.
#![allow(missing_docs)]

pub use super::number::{lerp_angle, number, select, wrap_angle};
pub use super::vec4::Truncate as _;

macro_rules! aliases {
    ($($file:ident::$wide:ident: $generic:ident $single:ident $double:ident;)*) => {$(
        pub use super::$file::$wide as $generic;
        pub type $single<L> = $generic<f32, L>;
        pub type $double<L> = $generic<f64, L>;
    )*};
}

aliases! {
    quaternion::WideQuat: Quaternion Quat DQuat;
    vec3::WideVec3: Vector3 Vec3 DVec3;
    mat3::WideMat3: Matrix3 Mat3 DMat3;
    mat4::WideMat4: Matrix4 Mat4 DMat4;
    mat3x4::WideMat3x4: Matrix3x4 Mat3x4 DMat3x4;
    transform::WideTransform: Similarity Transform DTransform;
    dual::WideDualQuat: DualQuaternion DualQuat DDualQuat;
}
