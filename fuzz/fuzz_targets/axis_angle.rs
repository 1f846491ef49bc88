//! Axes, angles, rotation vectors and swing-twist give the rotation back.
#![no_main]

use quatlane::Quaternion;
use quatlane_fuzz::{reference as r, *};

fn check<T: Number>(bytes: &mut Bytes<'_>) {
    let (q, v) = (bytes.quaternion::<T>(), bytes.vector::<T>());
    let (axis, angle) = q.to_axis_angle();
    assert!(T::default() <= angle && angle <= T::round(std::f64::consts::PI));
    assert_near::<T, 3>(fine(axis), direction(axis), 2.0);
    assert_same(Quaternion::from_axis_angle(axis, angle), rotation(q), 5.0);
    assert_same(Quaternion::from_scaled_axis(q.to_scaled_axis()), rotation(q), 5.0);
    assert_same(q.normalize().ln().exp(), rotation(q), 7.0);

    assert_unit(Quaternion::from_scaled_axis(v), 3.0);
    assert_unit(Quaternion::from_axis_angle(v, bytes.finite()), 3.0);
    let (swing, twist) = q.normalize().to_swing_twist(v);
    assert_same(swing * twist, rotation(q), 8.0);
    assert_near::<T, 1>([r::dot(fine(swing.xyz()), direction(v))], fine([T::default()]), 5.0);
}

target!(check);
