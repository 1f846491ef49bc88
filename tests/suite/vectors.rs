//! Vector and matrix calls against glam's `f64` ones, and at the edges where glam's give NaN.

use crate::*;
use quatlane::{
    Clip, DMat3, DMat4, DTransform, Interpolation, Mat4, MatrixError, SoaVec, Track, Transform,
};
use std::f32::consts::PI;

fn theirs(v: Vec3) -> glam::DVec3 {
    v.as_dvec3().to_array().into()
}

fn their_matrix(m: Mat4) -> glam::DMat4 {
    glam::DMat4::from_cols_array(&m.as_dmat4().to_cols_array())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn vectors_of_any_size(a in direction(), b in direction(), size in magnitude(-30.0, 30.0), other in magnitude(-30.0, 30.0)) {
        let (a, b) = (a * size, b * other);
        let (x, y, near) = (theirs(a), theirs(b), 4.0 * EPS * size);
        for (found, expected, tolerance) in [
            (a.min(b), x.min(y), 0.0),
            (a.max(b), x.max(y), 0.0),
            (a.abs(), x.abs(), 0.0),
            (a.clamp(-b.abs(), b.abs()), x.clamp(-y.abs(), y.abs()), 0.0),
            (a.normalize_or_zero(), x.normalize_or_zero(), 2.0 * EPS),
            (a.clamp_length(other, 2.0 * other), x.clamp_length(other.into(), (2.0 * other).into()), 6.0 * EPS * other),
            (a.project_onto(b), x.project_onto(y), near),
            (a.reject_from(b), x.reject_from(y), near),
            (a.reflect(b), x.reflect(y.normalize()), 2.0 * near),
            (Vec3::splat(a.distance(b)), glam::DVec3::splat(x.distance(y)), 2.0 * EPS * (size + other)),
            (Vec3::splat(a.angle_between(b)), glam::DVec3::splat(x.cross(y).length().atan2(x.dot(y))), 4.0 * EPS),
        ] {
            assert_near(found, expected.as_vec3().to_array(), tolerance);
        }
    }

    #[test]
    fn a_matrix_of_any_scale_inverts(q in rotation(), shift in direction(), far in magnitude(-3.0, 6.0), size in magnitude(-25.0, 25.0), squash in magnitude(-4.0, 0.0)) {
        let m = Mat4::from_scale_rotation_translation(Vec3::new(1.0, squash, -2.0) * size, q, shift * far);
        let (found, exact) = (their_matrix(m.try_inverse().unwrap()).transpose(), their_matrix(m).inverse().transpose());
        for row in 0..4 {
            let reach = exact.col(row).truncate().length().max(if row == 3 { 1.0 } else { 0.0 }) * 1e-5;
            assert!(found.col(row).truncate().abs_diff_eq(exact.col(row).truncate(), reach), "{found}, expected {exact}");
            assert!((found.col(row).w - exact.col(row).w).abs() <= reach * f64::from(far.max(1.0)), "{found}, expected {exact}");
        }
    }

    #[test]
    fn any_matrix_matches_glam(floats in prop::array::uniform16(-2.0_f64..2.0)) {
        let (ours, theirs) = (DMat4::from_cols_array(&floats), glam::DMat4::from_cols_array(&floats));
        assert_eq!(ours.transpose().to_cols_array(), theirs.transpose().to_cols_array());
        assert!((ours.determinant() - theirs.determinant()).abs() < 1e-13);
        let inverse = glam::DMat4::from_cols_array(&ours.inverse().to_cols_array());
        assert!(inverse.abs_diff_eq(theirs.inverse(), 1e-11 / theirs.determinant().powi(2).min(1.0)));
    }

    #[test]
    fn constructors_match_glam(q in rotation(), v in direction()) {
        let (their_q, their_v) = (glam::Quat::from_array(q.to_array()), glam::Vec3::from(v.to_array()));
        assert_near(Mat4::from_translation(v), glam::Mat4::from_translation(their_v).to_cols_array(), 0.0);
        assert_near(Mat4::from_rotation_translation(q, v), glam::Mat4::from_rotation_translation(their_q, their_v).to_cols_array(), 4.0 * EPS);
        let [x, y, z] = glam::Vec3::AXES.map(|axis| Vec3::from((their_q * axis).to_array()));
        assert_same(Quat::from_rotation_axes(x, y, z), q, 4.0 * EPS);
    }

    #[test]
    fn the_twist_angle_is_signed(axis in direction(), across in direction(), twist in -3.1_f32..3.1, swing in 0.0_f32..2.5) {
        let q = Quat::from_axis_angle(axis.cross(across + Vec3::splat(0.1)), swing) * Quat::from_axis_angle(axis, twist);
        assert_near([q.twist_angle(axis * 3.0), (-q).twist_angle(axis), -q.twist_angle(-axis)], [twist; 3], 1e-4);
    }

    #[test]
    fn a_transform_comes_back_from_its_matrix(q in rotation(), v in direction(), size in magnitude(-20.0, 20.0), mirrored: bool) {
        let placed = Transform::new(q, v, if mirrored { -size } else { size });
        let found = Transform::try_from_mat4(&placed.to_mat4()).unwrap();
        assert_same(found.rotation, q, 4.0 * EPS);
        assert_near([found.scale / size, found.translation.x], [placed.scale / size, v.x], 6.0 * EPS);
    }

    #[test]
    fn a_printed_or_widened_rotation_is_accepted(q in rotation()) {
        let exact = glam::DMat3::from_quat(glam::DQuat::from_array(q.as_dquat().to_array()).normalize()).to_cols_array();
        let printed = DMat3::from(exact.map(|entry| format!("{entry:.6}").parse::<f64>().unwrap()));
        for m in [printed, q.to_mat3().as_dmat3()] {
            assert_same(DQuat::try_from_mat3(&m).unwrap().as_quat(), q, 2e-6);
            assert!(DMat4::from_mat3(m).try_to_scale_rotation_translation().is_ok());
            assert!(DTransform::try_from_mat4(&DMat4::from_mat3(m)).is_ok());
        }
        assert_eq!(DQuat::try_from_mat3(&DMat3::from(exact.map(|entry| entry * 1.0001))), Err(MatrixError::Scaled));
    }

    #[test]
    fn a_blend_ends_exactly(from in magnitude(-5.0, 9.0), to in magnitude(-5.0, 9.0)) {
        let [a, b] = [from, to].map(|x| Transform::new(Quat::IDENTITY, Vec3::splat(x), x));
        assert_eq!((a.translation.lerp(b.translation, 1.0), a.blend(b, 1.0)), (b.translation, b));
        assert_eq!(Transform::IDENTITY.add_layer(b, 1.0), b);
        assert_eq!(quatlane::lerp_angle(from, to % 3.0, 1.0), to % 3.0);
        // Just before the last key, the progress rounds to one.
        let (times, keys, soa) = ([-100.0, 1.0], [a, b], SoaVec::from(&[a, b][..]));
        for time in [1_f32.next_down(), 1.0] {
            assert_eq!(Track::new(&times, &keys, Interpolation::Slerp).unwrap().sample(time), b);
            assert_eq!(Clip::new(&times, soa.as_slice()).unwrap().at(time).get(0), Some(b));
        }
    }
}

#[test]
fn degenerate_vectors_and_matrices_have_answers() {
    let (v, zero) = (Vec3::new(3.0, 0.0, 4.0), Vec3::ZERO);
    assert_eq!(
        [
            v.project_onto(zero),
            zero.clamp_length(1.0, 2.0),
            Vec3::splat(f32::NAN).normalize_or_zero()
        ],
        [zero; 3]
    );
    assert_eq!([v.reject_from(zero), v.reflect(zero), v.clamp_length(0.0, f32::INFINITY)], [v; 3]);
    assert_eq!([v.angle_between(zero), v.angle_between(v), v.angle_between(-v)], [0.0, 0.0, PI]);
    assert_near([Vec3::X.angle_between(Vec3::new(1.0, 1e-20, 0.0)) * 1e20], [1.0], 2.0 * EPS);
    assert_eq!(Vec3::splat(100.0).lerp(Vec3::splat(0.1), 1.0).x, 0.1);

    let scaled = |x| {
        Mat4::from_scale_rotation_translation(Vec3::new(x, 1.0, 1.0), Quat::from_rotation_z(1.0), v)
    };
    assert_eq!(
        (scaled(0.0).inverse().to_cols_array(), scaled(0.0).try_inverse()),
        ([0.0; 16], None)
    );
    assert_eq!(scaled(f32::NAN).try_inverse(), None);
    let errors =
        [0.0, 1.01, f32::INFINITY].map(|x| Transform::try_from_mat4(&scaled(x)).unwrap_err());
    assert_eq!(errors, [MatrixError::Singular, MatrixError::UnevenScale, MatrixError::NotFinite]);

    let printed =
        DMat3::from([0.97437006, 0.22495105, 0.0, -0.22495105, 0.97437006, 0.0, 0.0, 0.0, 1.0]);
    assert_same(
        DQuat::try_from_mat3(&printed).unwrap().as_quat(),
        Quat::from_rotation_z(13_f32.to_radians()),
        EPS,
    );
}

#[test]
fn normalize_or_falls_back_only_without_a_direction() {
    let fallback = Vec3::new(7.0, 8.0, 9.0);
    for v in
        [Vec3::ZERO, -Vec3::ZERO, Vec3::new(1.0, f32::NAN, 0.0), Vec3::new(0.0, 1.0, f32::INFINITY)]
    {
        assert_eq!(v.normalize_or(fallback), fallback, "{v}");
    }
    for size in [f32::from_bits(1), 1e-30, 1.0, 1e30, f32::MAX / 8.0] {
        assert_near(
            (Vec3::new(3.0, 0.0, -4.0) * size).normalize_or(fallback),
            [0.6, 0.0, -0.8],
            EPS,
        );
    }
}

#[test]
fn clamp_length_max_only_shortens() {
    let v = Vec3::new(3.0, 0.0, -4.0);
    for max in [5.0, 6.0, f32::INFINITY] {
        assert_eq!(v.clamp_length_max(max), v);
    }
    assert_near((v * 1e30).clamp_length_max(10.0), v * 2.0, 8.0 * EPS);
    for (v, max) in [(v, 0.0), (v, -1.0), (Vec3::ZERO, 0.0), (Vec3::ZERO, 1.0)] {
        assert_eq!(v.clamp_length_max(max), Vec3::ZERO);
    }
    assert!(v.clamp_length_max(f32::NAN).is_nan() && (v * f32::NAN).clamp_length_max(1.0).is_nan());
}

#[test]
fn any_vector_has_an_orthonormal_one() {
    assert_eq!(Vec3::ZERO.any_orthonormal_vector(), Vec3::Y);
    assert_eq!((-Vec3::ZERO).any_orthonormal_vector(), Vec3::Y);
    for size in [1e-40, 0.5, 1e38] {
        let found = (Vec3::new(2.0, -1.0, -2.0) * size).any_orthonormal_vector();
        assert_near([found.length(), found.dot(Vec3::new(2.0, -1.0, -2.0))], [1.0, 0.0], 6.0 * EPS);
    }
    assert!(Vec3::new(0.0, 0.0, f32::NAN).any_orthonormal_vector().is_nan());
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn quotients_limits_and_perpendiculars_are_glams(a in direction(), b in direction(), size in magnitude(-2.0, 5.0)) {
        let (long, divisor) = (a * size, b + Vec3::splat(0.25));
        let [unit, theirs, their_divisor] = [a, long, divisor].map(|v| glam::Vec3::from_array(v.to_array()));
        assert_eq!(long.div_vec3(divisor).to_array(), (theirs / their_divisor).to_array());
        assert_eq!(long.rem_euclid(divisor).to_array(), theirs.rem_euclid(their_divisor).to_array());
        assert_near(long.clamp_length_max(2.0), theirs.clamp_length_max(2.0), 4.0 * EPS);
        assert_near(long.normalize_or(b), theirs.normalize_or(their_divisor), 2.0 * EPS);
        assert_near(a.any_orthonormal_vector(), unit.any_orthonormal_vector(), 2.0 * EPS);
    }
}
