//! glam's types: conversions, and operands that need no copy. This is compiled once for each
//! version, which the parent module names `glam`.

use super::glam;
use crate::kernels::operand::{Private, Record};
use crate::memory::record::{ONE, ZERO, element_of};
use crate::{DMat3, DMat3x4, DMat4, DQuat, DVec3, DVec4, Mat3, Mat3x4, Mat4, Quat, Vec3, Vec4};
use bytemuck::must_cast;

macro_rules! same_floats {
    ($($name:ident),*) => {$(
        impl From<glam::$name> for $name {
            #[inline]
            fn from(value: glam::$name) -> Self {
                must_cast(value)
            }
        }

        impl From<$name> for glam::$name {
            #[inline]
            fn from(value: $name) -> Self {
                must_cast(value)
            }
        }

        #[diagnostic::do_not_recommend]
        impl Record<$name> for glam::$name {
            const SEAL: Private = Private;
        }

        one_for_all!([] glam::$name => $name);
    )*};
}

same_floats!(Quat, Vec3, Vec4, Mat3, Mat4, DQuat, DVec3, DVec4, DMat3, DMat4);

/// Types that are columns of floats in a `repr(C)` struct, some with padding after each.
macro_rules! other_layouts {
    ($($theirs:ident => $ours:ident, $places:expr;)*) => {$(
        stored!([] glam::$theirs => $ours, $places);
        one_for_all!([] glam::$theirs => $ours);
    )*};
}

other_layouts! {
    Vec3A => Vec3, [0, 1, 2];
    Mat3A => Mat3, [0, 1, 2, 4, 5, 6, 8, 9, 10];
    Affine3A => Mat4, [0, 1, 2, ZERO, 4, 5, 6, ZERO, 8, 9, 10, ZERO, 12, 13, 14, ONE];
    Affine3A => Mat3x4, [0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14];
    DAffine3 => DMat4, [0, 1, 2, ZERO, 3, 4, 5, ZERO, 6, 7, 8, ZERO, 9, 10, 11, ONE];
    DAffine3 => DMat3x4, [0, 3, 6, 9, 1, 4, 7, 10, 2, 5, 8, 11];
}

macro_rules! conversions {
    ($($theirs:ident <=> $ours:ident, |$value:ident| $back:expr;)*) => {$(
        impl From<glam::$theirs> for $ours {
            #[inline]
            fn from($value: glam::$theirs) -> Self {
                element_of(&$value)
            }
        }

        impl From<$ours> for glam::$theirs {
            #[inline]
            fn from($value: $ours) -> Self {
                $back
            }
        }
    )*};
}

conversions! {
    Vec3A <=> Vec3, |v| Self::from_array(v.to_array());
    Mat3A <=> Mat3, |m| Self::from_cols_array(&m.to_cols_array());
    Affine3A <=> Mat3x4, |m| Self::from_mat4(m.to_mat4().into());
    DAffine3 <=> DMat3x4, |m| Self::from_mat4(m.to_mat4().into());
}

/// Lets glam's types be in a kernel's signature, and their values mix with a body's.
macro_rules! in_kernels {
    ($($single:ident $($double:ident)? => $ours:ident $operators:tt)*) => {$(
        in_kernels!(@one $single: f32 => $ours $operators);
        $(in_kernels!(@one $double: f64 => $ours $operators);)?
    )*};
    (@one $theirs:ident: $float:ty => $ours:ident $operators:tt) => {
        foreign_value!([] glam::$theirs: $float => $ours);
        plain_left!([] glam::$theirs: $float => $ours $operators);
    };
}

in_kernels! {
    Vec3 DVec3 => Vector3 { Add add: Vector3; Sub sub: Vector3; Mul mul: Number, Vector3; Div div: Number, Vector3; }
    Vec3A => Vector3 { Add add: Vector3; Sub sub: Vector3; Mul mul: Number, Vector3; Div div: Number, Vector3; }
    Vec4 DVec4 => Vector4 { Add add: Vector4; Sub sub: Vector4; Mul mul: Number, Vector4; Div div: Number, Vector4; }
    Quat DQuat => Quaternion { Mul mul: Number, Vector3, Quaternion; }
    Mat3 DMat3 => Matrix3 { Mul mul: Vector3, Matrix3; }
    Mat3A => Matrix3 { Mul mul: Vector3, Matrix3; }
    Mat4 DMat4 => Matrix4 { Mul mul: Vector4, Matrix4; }
    Affine3A DAffine3 => Matrix3x4 { Mul mul: Matrix3x4; }
}
