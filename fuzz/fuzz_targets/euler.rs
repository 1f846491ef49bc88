//! Euler angles are in range and give the rotation back, in every convention.
#![no_main]

use quatlane::{EulerRot, Quaternion};
use quatlane_fuzz::{reference as r, *};
use std::f64::consts::PI;

fn check<T: Number>(bytes: &mut Bytes<'_>) {
    let order = EulerRot::ALL[usize::from(bytes.byte() % 24)];
    let (v, pole) = (bytes.vector::<T>(), T::round(PI / 2.0 * (f64::from(bytes.byte() % 4) - 1.0)));
    let from_angles = Quaternion::from_euler(order, v.x, v.y + pole, v.z);
    assert_unit(from_angles, 3.0);

    let [low, high] =
        if r::repeats_an_axis(order) { [0.0, PI] } else { [-PI / 2.0, PI / 2.0] }.map(T::round);
    for q in [from_angles, bytes.quaternion()] {
        let (a, b, c) = q.to_euler(order);
        let turn = T::round(-PI)..=T::round(PI);
        assert!(
            turn.contains(&a) && (low..=high).contains(&b) && turn.contains(&c),
            "{order:?} of {q}"
        );
        assert_near::<T, 1>(
            [r::angle(r::euler(order, fine([a, b, c])), rotation(q))],
            fine([T::default()]),
            6.0,
        );
        assert!(
            !q.is_gimbal_locked(order) || c == T::default() && (b == low || b == high),
            "{order:?} of {q}"
        );
    }
}

target!(check);
