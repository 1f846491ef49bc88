//! A physics step: integrate each orientation, renormalise it, and take the body's inverse
//! inertia to the world frame.

use crate::crowd::variants;
use crate::harness::{Data, Suite, repeat};
use quatlane::{Mat3, Quat, SoaVec, Vec3};

const DT: f32 = 1.0 / 60.0;
const LENGTHS: &[usize] = &[100_000, 1_000_000];

macro_rules! with_glam {
    ($suite:ident, $name:literal, $vector:ident, $matrix:ident) => {{
        use glam::{$matrix, $vector};

        #[inline]
        fn step(
            all: &mut [glam::Quat],
            omega: &[$vector],
            moments: &[$vector],
            out: &mut [$matrix],
        ) {
            for (((q, &omega), moments), out) in all.iter_mut().zip(omega).zip(moments).zip(out) {
                *q =
                    (*q + glam::Quat::from_vec4((omega * (DT / 2.0)).extend(0.0)) * *q).normalize();
                let r = $matrix::from_quat(*q);
                *out = $matrix::from_cols(
                    r.x_axis * moments.x,
                    r.y_axis * moments.y,
                    r.z_axis * moments.z,
                ) * r.transpose();
            }
        }

        $suite.add("physics", $name, LENGTHS, |len| {
            let (mut q, omega, moments, mut out) =
                (Vec::make(len, 1), Vec::make(len, 2), Vec::make(len, 3), Vec::make(len, 4));
            step(&mut q, &omega, &moments, &mut out);
            let ours = Vec::<Quat>::make(1, 1)[0]
                .integrate(Vec::make(1, 2)[0], DT)
                .principal_inertia_to_world(Vec::make(1, 3)[0]);
            assert!(ours.abs_diff_eq(out[0].to_cols_array().into(), 1e-5), "it is the same job");
            repeat((q, omega, moments, out), |(q, omega, moments, out)| {
                step(q, omega, moments, out)
            })
        });
    }};
}

pub fn add(suite: &mut Suite) {
    for (name, kernels) in variants() {
        suite.add("physics", name, LENGTHS, move |len| {
            let (q, out) = (SoaVec::<Quat>::make(len, 1), SoaVec::<Mat3>::make(len, 4));
            repeat(
                (q, SoaVec::<Vec3>::make(len, 2), SoaVec::<Vec3>::make(len, 3), out),
                move |(q, omega, moments, out)| {
                    kernels.integrate_with_inertia(q, &*omega, DT, &*moments, out).unwrap();
                },
            )
        });
    }
    with_glam!(suite, "glam", Vec3, Mat3);
    with_glam!(suite, "glam padded", Vec3A, Mat3A);
}
