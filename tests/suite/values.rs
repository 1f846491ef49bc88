//! Constructors, standard traits and precision conversions.

use crate::*;
use quatlane::{DTransform, Mat4, Quaternion, Real, Transform};

#[test]
fn constructors_are_const_and_agree_on_order() {
    const Q: Quat = Quat::from_xyzw(1.0, 2.0, 3.0, 4.0);
    const ALL: [Quat; 3] = [
        Quat::from_array(Q.to_array()),
        Quat::from_wxyz(4.0, 1.0, 2.0, 3.0),
        Quat::from_wxyz_array(Q.to_wxyz_array()),
    ];
    const PLACED: Transform = Transform::new(Q, Q.xyz(), 2.0);
    assert_eq!(ALL, [PLACED.rotation; 3]);
    assert_eq!((Q.x, Q.y, Q.z, Q.w, Q.to_wxyz_array()), (1.0, 2.0, 3.0, 4.0, [4.0, 1.0, 2.0, 3.0]));
    let mut q = Quat::from([1.0, 2.0, 3.0, 4.0]);
    q.y = 7.0;
    assert_eq!(q.as_ref(), &[1.0, 7.0, 3.0, 4.0]);
}

#[test]
fn defaults_are_identities() {
    assert_eq!(
        (Quat::default(), Mat3::default(), Mat4::default()),
        (Quat::IDENTITY, Quat::IDENTITY.to_mat3(), Quat::IDENTITY.to_mat4())
    );
    assert_eq!((Transform::default().to_mat4(), Vec3::default()), (Mat4::IDENTITY, Vec3::ZERO));
}

#[test]
fn display_honours_precision() {
    assert_eq!(
        format!("{:.2} {}", quat(0.125, 0., -1., 0.5), Vec3::X),
        "[0.12, 0.00, -1.00, 0.50] [1, 0, 0]"
    );
    assert_eq!(
        format!("{:.1}", Mat3::IDENTITY),
        "[[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]"
    );
    assert_eq!(
        format!("{:.1}", DTransform::IDENTITY),
        "[[0.0, 0.0, 0.0, 1.0], [0.0, 0.0, 0.0], 1.0]"
    );
    assert_eq!(format!("{:?}", DQuat::IDENTITY), "DQuat[0.0, 0.0, 0.0, 1.0]");
}

#[test]
fn sums_products_and_assignments() {
    let (i, j) = (quat(1., 0., 0., 0.), quat(0., 1., 0., 0.));
    assert_eq!(
        ([i, j].iter().sum::<Quat>(), [i, j].into_iter().product::<Quat>()),
        (quat(1., 1., 0., 0.), quat(0., 0., 1., 0.))
    );
    let mut q = i;
    q *= j;
    q += i;
    q -= j;
    q *= 6.0;
    q /= 2.0;
    assert_eq!(q, quat(3., -3., 3., 0.));
}

#[test]
fn precisions_convert_both_ways() {
    let double =
        DTransform::new(DQuat::from_xyzw(0.1, 0.2, 0.3, 0.4), DVec3::new(0.5, 0.6, 0.7), 0.8);
    let single = Transform::new(Quat::from_xyzw(0.1, 0.2, 0.3, 0.4), Vec3::new(0.5, 0.6, 0.7), 0.8);
    assert_eq!(double.as_transform(), single);
    assert_eq!(DTransform::from(single).translation.y, f64::from(0.6_f32));
}

/// `sqrt` and `EPSILON` would be ambiguous if `Real` showed what it is built on.
#[test]
fn real_combines_with_other_crates_float_traits() {
    fn length<T: Real + num_traits::Float>(q: Quaternion<T>) -> T {
        (q.dot(q) + q.x * q.y).sqrt()
    }
    assert_eq!((length(Quat::IDENTITY * 3.0), length(DQuat::IDENTITY)), (3.0, 1.0));
}
