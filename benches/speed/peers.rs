//! The main kernels in ultraviolet, nalgebra, `directx_math` and glam's `f64`, each in its own types.
//! Where a peer's blend does not take the short way, the sign flip is added, for equal work.

use crate::harness::{CACHED, Item, LENGTHS, Suite, T, items};
use bytemuck::cast;
use directx_math as dx;
use nalgebra as na;
use quatlane::{DMat3, DQuat, DVec3, DualQuat, Mat3, Mat4, Quat, Vec3};
use quatlane_conformance::stream::Stream;
use std::array::from_fn;
use ultraviolet::{self as uv, Lerp, Slerp, f32x8};

items! {
    glam::DQuat = |q: DQuat| cast(q);
    glam::DVec3 = |v: DVec3| cast(v);
    glam::DMat3 = |m: DMat3| cast(m);
    na::UnitQuaternion<f32> = |q: Quat| Self::new_unchecked(q.to_array().into());
    na::Quaternion<f32> = |q: Quat| q.to_array().into();
    na::Vector3<f32> = |v: Vec3| v.to_array().into();
    na::Matrix3<f32> = |m: Mat3| m.to_cols_array_2d().into();
    na::Matrix4<f32> = |m: Mat4| m.to_cols_array_2d().into();
    na::UnitQuaternion<f64> = |q: DQuat| Self::new_unchecked(q.to_array().into());
    na::Vector3<f64> = |v: DVec3| v.to_array().into();
    na::Matrix3<f64> = |m: DMat3| m.to_cols_array_2d().into();
    DualQuat = |q: DualQuat| q;
    na::UnitDualQuaternion<f32> = |q: DualQuat| Self::new_unchecked(na::DualQuaternion::from_real_and_dual(q.real.to_array().into(), q.dual.to_array().into()));
    Xm = |q: Quat| Xm(dx::XMVectorSet(q.x, q.y, q.z, q.w));
    dx::XMMATRIX = |q: Quat| dx::XMMatrixRotationQuaternion(dx::XMVectorSet(q.x, q.y, q.z, q.w));
}

#[derive(Clone, Copy)]
struct Xm(dx::XMVECTOR);

/// Eight values, one register a component.
fn eight<const N: usize>(mut draw: impl FnMut() -> [f32; N]) -> [f32x8; N] {
    let values: [[f32; N]; 8] = from_fn(|_| draw());
    from_fn(|k| values.map(|value| value[k]).into())
}

macro_rules! wide_items {
    ($($name:ty = |$stream:ident| $draw:expr;)*) => {$(
        impl Item for $name {
            const ELEMENTS: usize = 8;
            fn draw($stream: &mut Stream) -> Self {
                $draw
            }
        }
    )*};
}

wide_items! {
    uv::Rotor3x8 = |stream| {
        let [x, y, z, w] = eight(|| stream.draw::<Quat>().into());
        Self::new(w, uv::Bivec3x8::new(-z, y, -x))
    };
    uv::Vec3x8 = |stream| eight(|| stream.draw::<Vec3>().into()).into();
    uv::Mat3x8 = |_stream| Self::identity();
    uv::Mat4x8 = |_stream| Self::identity();
}

#[inline(always)]
fn short_way(a: uv::Rotor3x8, b: uv::Rotor3x8) -> uv::Rotor3x8 {
    let dot = a.dot(b);
    uv::Rotor3x8::new(
        b.s.flip_signs(dot),
        uv::Bivec3x8::new(
            b.bv.xy.flip_signs(dot),
            b.bv.xz.flip_signs(dot),
            b.bv.yz.flip_signs(dot),
        ),
    )
}

/// The factor is a constant here, which can only help the peers.
pub fn add(suite: &mut Suite) {
    macro_rules! peer {
        ($name:literal, $lengths:ident: $($job:literal $one:expr;)*) => { $(suite.each($job, $name, $lengths, $one);)* };
    }
    macro_rules! nalgebra {
        ($lengths:ident, $float:ty, $mul:literal $rotate:literal $to_mat3:literal $nlerp:literal $slerp:literal) => {
            peer! { "nalgebra", $lengths:
                $mul |a: Unit<$float>, b: Unit<$float>| a * b;
                $rotate |q: Unit<$float>, v: na::Vector3<$float>| q * v;
                $to_mat3 |q: Unit<$float>, ()| q.to_rotation_matrix().into_inner();
                $nlerp |a: Unit<$float>, b: Unit<$float>| a.nlerp(&Unit::new_unchecked(*b * a.dot(&b).signum()), <$float>::from(T));
                $slerp |a: Unit<$float>, b: Unit<$float>| a.try_slerp(&b, <$float>::from(T), <$float>::EPSILON).unwrap_or(a);
            }
        };
    }
    type Unit<F> = na::UnitQuaternion<F>;
    nalgebra!(LENGTHS, f32, "mul" "rotate" "to_mat3" "nlerp" "slerp");
    nalgebra!(CACHED, f64, "f64 mul" "f64 rotate" "f64 to_mat3" "f64 nlerp" "f64 slerp");

    type Duals = Vec<DualQuat>;
    suite.call("sclerp", "slices", CACHED, |a: &Duals, b: &Duals, out: &mut Duals| {
        quatlane::batch::sclerp(a, b, std::hint::black_box(T), out).unwrap()
    });
    suite.each("sclerp", "slices+single", CACHED, |a: DualQuat, b| a.sclerp(b, T));
    suite.each("sclerp", "nalgebra", CACHED, |a: na::UnitDualQuaternion<f32>, b| {
        a.try_sclerp(&b, T, f32::EPSILON).unwrap_or(a)
    });

    peer! { "glam", CACHED:
        "f64 mul" |a: glam::DQuat, b: glam::DQuat| a * b;
        "f64 rotate" |q: glam::DQuat, v: glam::DVec3| q * v;
        "f64 to_mat3" |q: glam::DQuat, ()| glam::DMat3::from_quat(q);
        "f64 nlerp" |a: glam::DQuat, b: glam::DQuat| a.lerp(b, T.into());
        "f64 slerp" |a: glam::DQuat, b: glam::DQuat| a.slerp(b, T.into());
    }
    peer! { "nalgebra", LENGTHS:
        "to_mat4" |q: Unit<f32>, ()| q.to_homogeneous();
        "normalize" |q: na::Quaternion<f32>, ()| q.normalize();
    }
    peer! { "ultraviolet", LENGTHS:
        "mul" |a: uv::Rotor3x8, b: uv::Rotor3x8| a * b;
        "rotate" |q: uv::Rotor3x8, v: uv::Vec3x8| q * v;
        "to_mat3" |q: uv::Rotor3x8, ()| q.into_matrix();
        "to_mat4" |q: uv::Rotor3x8, ()| q.into_matrix().into_homogeneous();
        "nlerp" |a: uv::Rotor3x8, b| a.lerp(short_way(a, b), f32x8::splat(T)).normalized();
        "slerp" |a: uv::Rotor3x8, b| a.slerp(short_way(a, b), f32x8::splat(T));
        "normalize" |q: uv::Rotor3x8, ()| q.normalized();
    }
    peer! { "directx_math", LENGTHS:
        "mul" |Xm(a), Xm(b)| Xm(dx::XMQuaternionMultiply(b, a));
        "rotate" |Xm(q), Xm(v)| Xm(dx::XMVector3Rotate(v, q));
        "to_mat3" |Xm(q), ()| dx::XMMatrixRotationQuaternion(q);
        "to_mat4" |Xm(q), ()| dx::XMMatrixRotationQuaternion(q);
        "nlerp" |Xm(a), Xm(b)| {
            let sign = dx::XMVectorAndInt(dx::XMQuaternionDot(a, b), dx::XMVectorSplatSignMask());
            Xm(dx::XMQuaternionNormalize(dx::XMVectorLerp(a, dx::XMVectorXorInt(b, sign), T)))
        };
        "slerp" |Xm(a), Xm(b)| Xm(dx::XMQuaternionSlerp(a, b, T));
        "normalize" |Xm(q), ()| Xm(dx::XMQuaternionNormalize(q));
    }
}
