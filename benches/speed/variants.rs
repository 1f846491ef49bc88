//! The main kernels on the narrower backends, fused, in `f64` and on glam's types, and their floors.

use crate::floor;
use crate::harness::{CACHED, LARGE, Suite, T, backends};
use quatlane::batch::{self, Kernels};
use quatlane::{DMat3, DQuat, DVec3, Mat3, Mat4, Quat, SoaVec, Vec3};
use std::hint::black_box;

pub fn add(suite: &mut Suite) {
    let others = backends().skip(1).map(|(_, kernels)| (kernels.name(), kernels));
    for (name, kernels) in others.chain([("fused", Kernels::best().fused())]) {
        each_kernel!(suite, &format!("soa+{name}"), CACHED, SoaVec, kernels.);
        each_kernel!(suite, &format!("slices+{name}"), CACHED, Vec, kernels.);
    }

    type Quats = SoaVec<Quat>;
    type Vectors = SoaVec<Vec3>;
    let lengths = &[256, 8192, 16_384, LARGE];
    for job in ["mul", "nlerp"] {
        suite.call(job, "floor", lengths, |a: &Quats, b: &Quats, out: &mut Quats| {
            floor::run::<8, _>([&a.columns(), &b.columns()], out.columns_mut());
        });
    }
    suite.call("rotate", "floor", lengths, |q: &Quats, v: &Vectors, out: &mut Vectors| {
        floor::run::<7, _>([&q.columns(), &v.columns()], out.columns_mut());
    });
    suite.call("to_mat3", "floor", lengths, |q: &Quats, (): &(), out: &mut SoaVec<Mat3>| {
        floor::run::<4, _>([&q.columns(), &[]], out.columns_mut());
    });
    suite.call("to_mat4", "floor", lengths, |q: &Quats, (): &(), out: &mut SoaVec<Mat4>| {
        floor::run::<4, _>([&q.columns(), &[]], out.columns_mut());
    });

    type Doubles = SoaVec<DQuat>;
    let t = || black_box(f64::from(T));
    suite.call("f64 mul", "soa", CACHED, |a: &Doubles, b: &Doubles, out: &mut Doubles| {
        batch::mul(a, b, out).unwrap()
    });
    suite.call(
        "f64 rotate",
        "soa",
        CACHED,
        |a: &Doubles, b: &SoaVec<DVec3>, out: &mut SoaVec<DVec3>| batch::rotate(a, b, out).unwrap(),
    );
    suite.call("f64 to_mat3", "soa", CACHED, |a: &Doubles, (): &(), out: &mut SoaVec<DMat3>| {
        batch::to_mat3(a, out).unwrap()
    });
    suite.call("f64 nlerp", "soa", CACHED, move |a: &Doubles, b: &Doubles, out: &mut Doubles| {
        batch::nlerp(a, b, t(), out).unwrap()
    });
    suite.call("f64 slerp", "soa", CACHED, move |a: &Doubles, b: &Doubles, out: &mut Doubles| {
        batch::slerp(a, b, t(), out).unwrap()
    });

    #[cfg(feature = "glam")]
    suite.call(
        "rotate",
        "glam slices",
        CACHED,
        |a: &Vec<glam::Quat>, b: &Vec<glam::Vec3>, out: &mut Vec<glam::Vec3>| {
            batch::rotate(a, b, out).unwrap();
        },
    );
}
