//! `Vec4` and the columns of matrices.

use crate::*;
use quatlane::batch::Kernels;
use quatlane::{DVec4, Mat4, Vec4, kernel};
use quatlane_conformance::stream::Stream;

fn theirs(v: Vec4) -> glam::Vec4 {
    glam::Vec4::new(v.x, v.y, v.z, v.w)
}

#[test]
fn arithmetic_is_glams() {
    let stream = &mut Stream::new(4, false);
    for _ in 0..200 {
        let (a, b, t): (Vec4, Vec4, f32) = (stream.draw(), stream.draw(), stream.draw());
        let (c, d) = (theirs(a), theirs(b));
        let ours = [
            a + b,
            a - b,
            a * b,
            a / b,
            a * t,
            t * a,
            a / t,
            -a,
            a.min(b),
            a.max(b),
            [a, b].iter().sum(),
        ];
        let expected =
            [c + d, c - d, c * d, c / d, c * t, t * c, c / t, -c, c.min(d), c.max(d), c + d];
        assert_eq!(ours.map(theirs), expected);
        assert_eq!(
            theirs(a.clamp(Vec4::ZERO, Vec4::ONE)),
            c.clamp(glam::Vec4::ZERO, glam::Vec4::ONE)
        );
        assert_near(a.lerp(b, t), c.lerp(d, t), 1e-5);
        assert_near([a.dot(b)], [c.dot(d)], 2e-6);
        assert_eq!(a.truncate().to_array(), c.truncate().to_array());
        assert_eq!(theirs(a.truncate().extend(t)), c.truncate().extend(t));
    }
    assert_eq!([Vec4::X, Vec4::Y, Vec4::Z, Vec4::W].map(theirs), glam::Vec4::AXES);
}

#[test]
fn a_nan_passes_through_min_and_max() {
    let odd = Vec4::new(1.0, 2.0, 3.0, f32::NAN);
    for found in [odd.min(Vec4::ONE), Vec4::ONE.min(odd), odd.max(Vec4::ONE), Vec4::ONE.max(odd)] {
        assert!(found.w.is_nan() && found.truncate().is_finite());
    }
}

#[test]
fn it_prints_and_converts() {
    let v = Vec4::new(1.0, 2.0, 3.0, 4.5);
    assert_eq!(format!("{v} {:?}", v.as_dvec4()), "[1, 2, 3, 4.5] DVec4[1.0, 2.0, 3.0, 4.5]");
    assert_eq!(DVec4::from([1.0, 2.0, 3.0, 4.5]).as_vec4(), v);
}

#[test]
fn slices_and_fields_are_operands() {
    round_trips(|v: Vec4| v, |v| v);
    round_trips(|v: DVec4| v, |v| v);
}

#[test]
fn columns_are_glams() {
    let floats: [f32; 16] = std::array::from_fn(|k| (k * k) as f32);
    let (ours, expected) = (Mat4::from_cols_array(&floats), glam::Mat4::from_cols_array(&floats));
    let [x, y, z, w] = [0, 1, 2, 3].map(|k| ours.col(k));
    assert_eq!([x, y, z, w].map(theirs), [0, 1, 2, 3].map(|k| expected.col(k)));
    assert_eq!(Mat4::from_cols(x, y, z, w), ours);
    assert_eq!(theirs(ours.mul_vec4(y)), expected * theirs(y));

    let small = Mat3::from_mat4(ours);
    assert_eq!([0, 1, 2].map(|k| small.col(k)), [x, y, z].map(Vec4::truncate));
    assert_eq!((ours.col(4), small.col(usize::MAX)), (w, z.truncate()));
}

#[test]
fn a_body_spells_columns_and_quotients_as_glam_does() {
    kernel! {
        fn spelt(m: Mat4, v: &mut Vec3, c: &mut Vec4, t: f32, #[uniform] tint: Vec4) {
            *v = m.y_axis.truncate() / *v / 2.0;
            *v /= Vec3::ONE + Vec3::X;
            *c = m * (tint * *c + tint * t + 2.0 * *c + t * *c);
        }
    }
    let stream = &mut Stream::new(5, false);
    let (m, v, c, tint): (Mat4, Vec3, Vec4, Vec4) =
        (stream.draw(), stream.draw(), stream.draw(), stream.draw());
    for kernels in Kernels::available() {
        let (mut vs, mut cs) = ([v; 19], [c; 19]);
        spelt::on(kernels, m, &mut vs, &mut cs, 0.5, tint).unwrap();
        assert_eq!(
            vs,
            [(m.col(1).truncate().div_vec3(v) / 2.0).div_vec3(Vec3::new(2.0, 1.0, 1.0)); 19]
        );
        assert_eq!(cs, [m.mul_vec4(tint * c + tint * 0.5 + 2.0 * c + 0.5 * c); 19]);
    }
}

/// The names that a body imports hide the user's own, so `Vec4` must not be among them.
#[test]
fn a_users_own_vec4_keeps_its_meaning_in_a_body() {
    struct Vec4(f32);
    kernel! {
        fn double(x: &mut f32) {
            *x *= Vec4(2.0).0;
        }
    }
    let mut numbers = [1.0, 2.0];
    double(&mut numbers).unwrap();
    assert_eq!(numbers, [2.0, 4.0]);
}
