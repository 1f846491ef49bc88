//! The bounds of `docs/accuracy.md`.

use crate::support::approximations::APPROXIMATIONS;
use crate::support::cases;
use crate::support::reference::{self as r, Precision};
use quatlane::{DQuat, Quat, wrap_angle};
use twofloat::TwoFloat;

fn hold_bounds<T: Precision>(samples: u64) {
    let mut over = Vec::new();
    for case in cases::all::<T>() {
        let modes = [
            ("default", Some(case.worst(samples, &case.single))),
            ("fused", case.worst_fused(samples / 4)),
        ];
        for (mode, worst) in modes {
            if let Some((error, input)) = worst.filter(|worst| worst.0 > case.bound) {
                over.push(format!(
                    "{} {mode}: {error:.2} ε, over {}, at {input:?}",
                    case.name, case.bound
                ));
            }
        }
    }
    assert!(over.is_empty(), "{}", over.join("\n"));
}

#[test]
fn f32_bounds() {
    hold_bounds::<f32>(4000);
}

#[test]
fn f64_bounds() {
    hold_bounds::<f64>(1000);
}

#[test]
fn approximations_keep_their_stated_bounds() {
    for item in APPROXIMATIONS {
        let worst = item.worst(10_000);
        assert!(item.bound / 2.0 < worst && worst <= item.bound, "{}: {worst}", item.name);
    }
}

/// The expected values are mpmath's, as pairs of `f64`.
#[test]
fn the_double_double_reference_is_much_finer_than_f64() {
    let of = TwoFloat::from;
    let checks = [
        (r::div(of(1.0), of(3.0)), 0.3333333333333333, 1.850371707708594e-17),
        (of(2.0).sqrt(), std::f64::consts::SQRT_2, -9.667293313452913e-17),
        (of(0.75).sin(), 0.6816387600233341, 4.410467313197903e-17),
        (of(2.5).cos(), -0.8011436155469337, -1.8674742705085553e-17),
        (r::atan2(of(3.0), of(-2.0)), 2.158798930342464, 2.1958367134601997e-16),
        (r::exp(of(-17.25)), 3.2241867372567335e-08, -1.9497408478858684e-24),
        (r::ln(of(1e15)), 34.538776394910684, 1.184757763427252e-15),
    ];
    for (index, (found, high, low)) in checks.into_iter().enumerate() {
        assert!(((found - high - low).hi() / high).abs() < 1e-19, "check {index}");
    }
}

#[test]
fn huge_angles_are_reduced_exactly() {
    for angle in std::iter::successors(Some(1.234_f64), |angle| Some(angle * -1.37))
        .take_while(|angle| angle.is_finite())
    {
        let (sin, cos) = libm::sincos(angle / 2.0);
        let (q, expected) = (DQuat::from_rotation_x(angle), DQuat::from_xyzw(sin, 0.0, 0.0, cos));
        assert!(q.abs_diff_eq(expected, 3.0 * f64::EPSILON), "{angle}: {q}");
        assert!(
            (wrap_angle(angle) - libm::sin(angle).atan2(libm::cos(angle))).abs()
                <= 4.0 * f64::EPSILON,
            "{angle}"
        );

        let angle = angle as f32;
        if angle.is_finite() {
            let (sin, cos) = libm::sincos(f64::from(angle) / 2.0);
            crate::assert_near(
                Quat::from_rotation_z(angle),
                crate::quat(0.0, 0.0, sin, cos),
                3.0 * crate::EPS,
            );
        }
    }
    assert!(Quat::from_rotation_x(f32::INFINITY).is_nan());
}
