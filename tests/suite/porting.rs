//! glam's and nalgebra's columns of `docs/porting.md`, row by row, against those crates themselves.
//! `directx.rs` has the other column.

use crate::*;
use glam::DQuat as G;
use nalgebra as na;
use quatlane::{DMat3, DMat4, EulerRot};
use std::f64::consts::{FRAC_PI_2, PI, TAU};
use support::reference::repeats_an_axis;

type N = na::UnitQuaternion<f64>;

fn g(q: DQuat) -> G {
    G::from_array(q.to_array())
}

fn raw(q: DQuat) -> na::Quaternion<f64> {
    na::Quaternion::new(q.w, q.x, q.y, q.z)
}

fn n(q: DQuat) -> N {
    N::new_unchecked(raw(q))
}

fn gv(v: DVec3) -> glam::DVec3 {
    v.to_array().into()
}

fn nv(v: DVec3) -> na::Vector3<f64> {
    v.to_array().into()
}

/// glam's order of the same name.
fn order(ours: EulerRot) -> glam::EulerRot {
    use glam::EulerRot::*;
    let all = [
        ZYX, ZXY, YXZ, YZX, XYZ, XZY, ZYZ, ZXZ, YXY, YZY, XYX, XZX, ZYXEx, ZXYEx, YXZEx, YZXEx,
        XYZEx, XZYEx, ZYZEx, ZXZEx, YXYEx, YZYEx, XYXEx, XZXEx,
    ];
    all.into_iter().find(|theirs| format!("{theirs:?}") == format!("{ours:?}")).unwrap()
}

fn close<const K: usize>(ours: impl Into<[f64; K]>, theirs: impl Into<[f64; K]>) -> bool {
    ours.into().iter().zip(theirs.into()).all(|(a, b)| (a - b).abs() < 1e-7)
}

fn turn(ours: DQuat, theirs: impl Into<[f64; 4]> + Copy) -> bool {
    close(ours, theirs) || close(-ours, theirs)
}

fn angles(ours: (f64, f64, f64), theirs: (f64, f64, f64)) -> bool {
    let (ours, theirs): ([f64; 3], [f64; 3]) = (ours.into(), theirs.into());
    ours.iter().zip(theirs).all(|(a, b)| ((a - b + PI).rem_euclid(TAU) - PI).abs() < 1e-6)
}

/// Rotations with both signs of w, some at the poles of Euler orders.
fn rotations() -> Vec<DQuat> {
    let mut sampler = support::sampler::Sampler::<f64>::new(5, -1.0);
    let poles =
        [(EulerRot::ZYX, FRAC_PI_2), (EulerRot::YXZ, -FRAC_PI_2), (EulerRot::ZXZ, PI - 1e-3)]
            .map(|(order, middle)| DQuat::from_euler(order, 0.4, middle, 0.9));
    let some = (0..12).map(|_| DQuat::from_array(sampler.direction()));
    some.chain(poles).chain([DQuat::from_rotation_y(4.0)]).flat_map(|q| [q, -q]).collect()
}

macro_rules! hold {
    ($context:expr; $($claim:expr,)*) => { $(assert!($claim, "{}, for {:?}", stringify!($claim), $context);)* };
}

#[test]
fn rows_of_one_rotation() {
    let v = DVec3::new(0.3, -1.2, 0.7);
    hold! { ();
        close(DQuat::IDENTITY, G::IDENTITY) && close(DQuat::IDENTITY, N::identity().coords),
        close(DQuat::from_xyzw(1., 2., 3., 4.), G::from_xyzw(1., 2., 3., 4.)),
        close(DQuat::from_wxyz(1., 2., 3., 4.), na::Quaternion::new(1., 2., 3., 4.).coords),
        -DQuat::IDENTITY != DQuat::IDENTITY && -G::IDENTITY != G::IDENTITY,
        G::from_array([0.0; 4]).length_recip() == DQuat::ZERO.length_recip(),
        raw(DQuat::ZERO).normalize().w.is_nan(),
    }
    for odd in [f64::NAN, f64::INFINITY, 1.0].map(|x| DQuat::from_xyzw(x, 0.0, 0.0, 1.0)) {
        hold! { odd; odd.is_nan() == g(odd).is_nan(), odd.is_finite() == g(odd).is_finite(), }
    }
    for q in rotations() {
        let (long, short) = (q * 1.7, if q.w < 0.0 { -q } else { q });
        let ((axis, angle), (their_axis, their_angle)) =
            (q.to_axis_angle(), g(short).to_axis_angle());
        let (n_axis, n_angle) = n(q).axis_angle().unwrap();
        let (m3, m4) = (q.to_mat3(), q.to_mat4());
        let n_m3 = na::Matrix3::from_column_slice(&m3.to_cols_array());
        hold! { q;
            close(q * v, g(q) * gv(v)) && close(q * v, n(q) * nv(v)),
            close(q.rotate_inverse(v), g(q).inverse() * gv(v)),
            close(q.rotate_inverse(v), n(q).inverse_transform_vector(&nv(v))),
            close(q.conjugate(), g(q).conjugate()) && close(q.conjugate(), g(q).inverse()),
            close(q.conjugate(), n(q).conjugate().coords) && close(q.conjugate(), n(q).inverse().coords),
            close(long.inverse(), raw(long).try_inverse().unwrap().coords),
            close([long.length(), long.length_squared()], [g(long).length(), g(long).length_squared()]),
            close([long.length(), long.length_squared()], [raw(long).norm(), raw(long).norm_squared()]),
            close([long.length_recip()], [g(long).length_recip()]),
            close(long.normalize(), g(long).normalize()),
            close(long.normalize(), N::new_normalize(raw(long)).coords),
            q != -q && g(q) != g(-q) && raw(q) != raw(-q),
            q.is_same_rotation(-q, 0.0) && n(q) == n(-q),
            close(long.ln(), raw(long).ln().coords) && close(long.exp(), raw(long).exp().coords),
            close(q.to_scaled_axis(), n(q).ln().imag()),
            close(long.powf(0.3), raw(long).powf(0.3).coords),
            close(short.powf(0.3), n(q).powf(0.3).coords),
            turn(q.powf(0.3), n(q).powf(0.3).coords) == (q.w > 0.0),
            close(axis * angle, their_axis * their_angle) && close(axis * angle, *n_axis * n_angle),
            close([angle], [g(q).to_axis_angle().1]) == (q.w > 0.0),
            close(q.to_scaled_axis(), g(short).to_scaled_axis()) && close(q.to_scaled_axis(), n(q).scaled_axis()),
            close(q.to_scaled_axis(), g(q).to_scaled_axis()) == (q.w > 0.0),
            close(DQuat::from_axis_angle(axis, 5.0), G::from_axis_angle(gv(axis), 5.0)),
            close(DQuat::from_axis_angle(axis, 5.0), N::from_axis_angle(&n_axis, 5.0).coords),
            close(DQuat::from_scaled_axis(axis * 5.0), G::from_scaled_axis(gv(axis) * 5.0)),
            close(DQuat::from_scaled_axis(axis * 5.0), N::from_scaled_axis(nv(axis) * 5.0).coords),
            close(m3, glam::DMat3::from_quat(g(q)).to_cols_array()),
            close(m4, glam::DMat4::from_quat(g(q)).to_cols_array()),
            close(m3, DMat3::from_cols_array_2d(&n(q).to_rotation_matrix().into_inner().into())),
            close(m4, DMat4::from_cols_array_2d(&n(q).to_homogeneous().into())),
            turn(DQuat::from_mat3(&m3), G::from_mat3(&glam::DMat3::from_cols_array(&m3.to_cols_array()))),
            turn(DQuat::from_mat4(&m4), G::from_mat4(&glam::DMat4::from_cols_array(&m4.to_cols_array()))),
            turn(DQuat::from_mat3(&m3), N::from_rotation_matrix(&na::Rotation3::from_matrix_unchecked(n_m3)).coords),
            turn(
                DQuat::nearest_to_mat3(&(m3 * DMat3::from_diagonal(DVec3::new(1.0, 1.1, 0.9)))),
                N::from_matrix(&(n_m3 * na::Matrix3::from_diagonal(&[1.0, 1.1, 0.9].into()))).coords,
            ),
            turn(DQuat::from_rotation_axes(m3.x_axis, m3.y_axis, m3.z_axis), G::from_rotation_axes(gv(m3.x_axis), gv(m3.y_axis), gv(m3.z_axis))),
            turn(DQuat::from_mat3(&m3), N::from_basis_unchecked(&[m3.x_axis, m3.y_axis, m3.z_axis].map(nv)).coords),
            turn(DQuat::from_rotation_arc(axis, v), G::from_rotation_arc(gv(axis), gv(v).normalize())),
            turn(DQuat::from_rotation_arc(axis, v), N::rotation_between(&nv(axis), &nv(v)).unwrap().coords),
            turn(DQuat::look_rotation(axis, v), N::face_towards(&nv(axis), &nv(v)).coords),
        }
    }
}

#[test]
fn rows_of_two_rotations() {
    let all = rotations();
    for (a, b) in all.iter().flat_map(|&a| all.iter().map(move |&b| (a, b))) {
        let near = b.aligned_with(a);
        hold! { (a, b);
            close(a * b, g(a) * g(b)) && close(a * b, (n(a) * n(b)).coords),
            close([a.dot(b); 2], [g(a).dot(g(b)), n(a).dot(&n(b))]),
            close(a.lerp(b, 0.3), g(a).lerp(g(b), 0.3)),
            close(a.nlerp(b, 0.3), n(a).nlerp(&n(near), 0.3).coords),
            close(a.slerp(b, 0.3), g(a).slerp(g(b), 0.3)) && close(a.slerp(b, 0.3), n(a).slerp(&n(b), 0.3).coords),
            close([a.angle_between(b); 2], [g(a).angle_between(g(b)), n(a).angle_to(&n(b))]),
            close(a.difference(b), n(a).rotation_to(&n(b)).coords),
        }
    }
}

#[test]
fn nalgebras_mean_has_its_components_moved_by_one() {
    for q in rotations() {
        let some = [q, -q * DQuat::from_rotation_x(0.3), q * DQuat::from_rotation_y(0.5)];
        let theirs = N::mean_of(some.map(n));
        hold! { q; turn(DQuat::mean(some), [theirs.w, theirs.i, theirs.j, theirs.k]), }
    }
}

#[test]
fn euler_angles_away_from_a_pole() {
    for (q, ours) in rotations().into_iter().flat_map(|q| EulerRot::ALL.map(|order| (q, order))) {
        let (a, b, c) = q.to_euler(ours);
        hold! { (q, ours); close(DQuat::from_euler(ours, a, b, c), G::from_euler(order(ours), a, b, c)), }
        if q.is_gimbal_locked(ours) {
            continue;
        }
        let other = ["ZXZ", "YZY", "XYX"].contains(&&format!("{ours:?}")[..3]);
        let expected = if other { (a + PI, -b, c + PI) } else { (a, b, c) };
        hold! { (q, ours, g(q).to_euler(order(ours)), expected); angles(expected, g(q).to_euler(order(ours))), }
        if ours == EulerRot::ZYX {
            hold! { q;
                close(DQuat::from_euler(ours, a, b, c), N::from_euler_angles(c, b, a).coords),
                angles((c, b, a), n(q).euler_angles()),
            }
        }
    }
}

#[test]
fn euler_angles_at_a_pole() {
    for ours in EulerRot::ALL {
        for middle in if repeats_an_axis(ours) { [0.0, PI] } else { [-FRAC_PI_2, FRAC_PI_2] } {
            let q = -DQuat::from_euler(ours, 0.4, middle, 0.9);
            let (found, theirs) = (q.to_euler(ours), g(q).to_euler(order(ours)));
            let extrinsic = format!("{ours:?}").ends_with("Ex");
            hold! { (ours, middle, found, theirs);
                found.2 == 0.0,
                if extrinsic { theirs.0 == 0.0 } else { theirs.2 == 0.0 && close([found.0], [theirs.0]) },
                turn(q, G::from_euler(order(ours), theirs.0, theirs.1, theirs.2)),
            }
        }
    }
}

#[test]
fn the_tests_for_unit_and_identity() {
    for (angle, ours, theirs) in
        [(0.0019, true, true), (0.0025, false, true), (0.003, false, false)]
    {
        for q in [Quat::from_rotation_x(angle), -Quat::from_rotation_x(angle)] {
            let glams = glam::Quat::from_array(q.to_array()).is_near_identity();
            assert_eq!((q.is_near_identity(), glams), (ours, theirs), "{angle}");
        }
    }
    for length in [1.00009, 1.0002] {
        let q = Quat::IDENTITY * length;
        assert_eq!(q.is_normalized(), glam::Quat::from_array(q.to_array()).is_normalized());
    }
    let (q, small) = (DQuat::IDENTITY * 1.000001, DQuat::from_rotation_x(2e-7));
    hold! { (); !q.is_normalized() && g(q).is_normalized(), !small.is_near_identity() && g(small).is_near_identity(), }
}
