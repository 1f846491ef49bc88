//! The main kernels on the narrower backends, fused, in `f64` and on other operands, and their floors.

use crate::floor;
use crate::harness::{CACHED, Data, LARGE, Suite, T, backends, repeat};
use quatlane::batch::{self, Kernels};
use quatlane::{
    DMat3, DQuat, DVec3, Mat3, Mat4, Quat, SoaArray, SoaSlice, SoaSliceMut, SoaVec, Vec3,
};
use std::hint::black_box;

fn add_array<const N: usize>(suite: &mut Suite) {
    let make = |seed| {
        let all = Vec::<Quat>::make(N, seed);
        Box::new(SoaArray::<Quat, N>::from_fn(|index| all[index]))
    };
    suite.add("mul", "soa+array", &[N], move |_| {
        repeat([1, 2, 3].map(make), |[a, b, out]| batch::mul(&**a, &**b, &mut **out).unwrap())
    });
}

/// Each component is a `Vec` of its own, and each call makes its views.
fn add_columns(suite: &mut Suite) {
    suite.add("mul", "soa+columns", &[1, 2, 4, 7, 15, 8192], |len| {
        let make = |seed| SoaVec::<Quat>::make(len, seed).columns().map(<[f32]>::to_vec);
        repeat([1, 2, 3].map(make), |[a, b, out]| {
            let a = SoaSlice::<Quat>::from_columns(a.each_ref().map(Vec::as_slice)).unwrap();
            let b = SoaSlice::<Quat>::from_columns(b.each_ref().map(Vec::as_slice)).unwrap();
            let out = SoaSliceMut::<Quat>::from_columns(out.each_mut().map(Vec::as_mut_slice));
            batch::mul(a, b, out.unwrap()).unwrap();
        })
    });
}

pub fn add(suite: &mut Suite) {
    for add in [
        add_array::<1>,
        add_array::<2>,
        add_array::<4>,
        add_array::<7>,
        add_array::<15>,
        add_array::<8192>,
        add_columns,
    ] {
        add(suite);
    }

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
