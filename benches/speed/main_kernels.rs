//! The seven main kernels as most users call them, beside glam's loops.

use crate::harness::{LENGTHS, Suite, T, items};
use alloc::vec::Vec;
use bytemuck::cast;
use core::hint::black_box;
use quatlane::{Mat3, Mat4, Quat, SoaVec, Vec3, batch};

items! {
    glam::Quat = |q: Quat| cast(q);
    glam::Vec3 = |v: Vec3| cast(v);
    glam::Vec3A = |v: Vec3| v.to_array().into();
    glam::Mat3 = |m: Mat3| cast(m);
    glam::Mat3A = |m: Mat3| glam::Mat3A::from_cols_array(&m.into());
    glam::Mat4 = |m: Mat4| cast(m);
}

/// Adds each kernel on one kind of container. A call starts with `$prefix`.
macro_rules! each_kernel {
    ($suite:ident, $contender:expr, $lengths:expr, $all:ident, $($prefix:tt)*) => {{
        let (name, lengths): (&str, &[usize]) = ($contender, $lengths);
        type Quats = $all<Quat>;
        $suite.call("mul", name, lengths, move |a: &Quats, b: &Quats, out: &mut Quats| $($prefix)* mul(a, b, out).unwrap());
        $suite.call("rotate", name, lengths, move |q: &Quats, v: &$all<Vec3>, out: &mut $all<Vec3>| $($prefix)* rotate(q, v, out).unwrap());
        $suite.call("to_mat3", name, lengths, move |q: &Quats, (): &(), out: &mut $all<Mat3>| $($prefix)* to_mat3(q, out).unwrap());
        $suite.call("nlerp", name, lengths, move |a: &Quats, b: &Quats, out: &mut Quats| $($prefix)* nlerp(a, b, black_box(T), out).unwrap());
        $suite.call("slerp", name, lengths, move |a: &Quats, b: &Quats, out: &mut Quats| $($prefix)* slerp(a, b, black_box(T), out).unwrap());
        $suite.call("to_mat4", name, lengths, move |q: &Quats, (): &(), out: &mut $all<Mat4>| $($prefix)* to_mat4(q, out).unwrap());
        $suite.call("normalize", name, lengths, move |q: &Quats, (): &(), out: &mut Quats| $($prefix)* normalize(q, out).unwrap());
    }};
}

/// The blend factor is a constant for glam, which can only help it.
pub fn add(suite: &mut Suite) {
    use glam::Quat as Q;
    each_kernel!(suite, "soa", LENGTHS, SoaVec, batch::);
    each_kernel!(suite, "slices", LENGTHS, Vec, batch::);

    suite.each("mul", "glam", LENGTHS, |a: Q, b: Q| a * b);
    suite.each("rotate", "glam", LENGTHS, |q: Q, v: glam::Vec3| q * v);
    suite.each("rotate", "glam padded", LENGTHS, |q: Q, v: glam::Vec3A| q * v);
    suite.each("to_mat3", "glam", LENGTHS, |q: Q, ()| glam::Mat3::from_quat(q));
    suite.each("to_mat3", "glam padded", LENGTHS, |q: Q, ()| glam::Mat3A::from_quat(q));
    suite.each("nlerp", "glam", LENGTHS, |a: Q, b: Q| a.lerp(b, T));
    suite.each("slerp", "glam", LENGTHS, |a: Q, b: Q| a.slerp(b, T));
    suite.each("to_mat4", "glam", LENGTHS, |q: Q, ()| glam::Mat4::from_quat(q));
    suite.each("normalize", "glam", LENGTHS, |q: Q, ()| q.normalize());
}
