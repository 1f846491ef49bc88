//! Fixed point and the sensors' formats.

use crate::support::fixed::{Arguments, CASES, STEP, nearest, radians, real};
use crate::support::{fixed_samples, reference as r};
use crate::{seeded, support::sampler::Sampler};
use proptest::prelude::*;
use quatlane::fixed::{ONE, PI, Quat};
use quatlane::{DQuat, EulerRot};
use quatlane_conformance::fixed::call_each;
use std::f64::consts::FRAC_PI_2;

const EDGES: [i32; 9] = [i32::MIN, -ONE, -1, 0, 1, ONE / 2, ONE, PI, i32::MAX];

#[test]
fn each_call_keeps_its_bound() {
    for case in CASES {
        let (error, seed) = fixed_samples::worst(case, 2000);
        assert!(
            error <= case.bound,
            "{} is off by {error} for {:?}",
            case.name,
            fixed_samples::arguments(seed)
        );
    }
}

fn bits() -> impl Strategy<Value = i32> {
    prop_oneof![
        any::<i32>(),
        prop::sample::select(&EDGES[..]),
        (any::<i32>(), 0..32).prop_map(|(bits, shift)| bits >> shift)
    ]
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_bits_keep_the_bounds(seed: u64, any in [bits(), bits(), bits(), bits()], [u, v, angles] in [(); 3].map(|()| [bits(), bits(), bits()])) {
        let arguments = Arguments { any: Quat::from_bits(any), u, v, angles, ..fixed_samples::arguments(seed) };
        for case in CASES {
            prop_assert!(case.error(&arguments) <= case.bound, "{} is off by {}", case.name, case.error(&arguments));
        }
    }
}

/// The tests are built with overflow checks.
#[test]
fn every_mix_of_extreme_components_has_an_answer() {
    let all: Vec<[i32; 4]> =
        (0..9_usize.pow(4)).map(|k| [1, 9, 81, 729].map(|place| EDGES[k / place % 9])).collect();
    for (k, &a) in all.iter().enumerate() {
        for b in [a, a.map(i32::wrapping_neg), all[k * 1843 % all.len()]] {
            call_each(a, b, &mut |_, _| ());
            let [a, b] = [a, b].map(Quat::from_bits);
            for q in [
                a.nlerp(b, b.x),
                a.integrate([b.x, b.y, b.z]),
                Quat::from_rotation_arc([a.x, a.y, a.z], [b.x, b.y, b.z]),
            ] {
                assert!(
                    (r::length(real(q.to_bits())) - 1.0).abs() < 4.0 * STEP,
                    "{a:?}, {b:?}: {q:?}"
                );
            }
        }
    }
}

#[test]
fn simple_rotations_are_exact() {
    let q = Quat::from_axis_angle([3, -4, 12], PI / 3);
    assert_eq!([q * Quat::IDENTITY, Quat::IDENTITY * q], [q; 2]);
    assert_eq!(Quat::IDENTITY.rotate([7, -9, ONE - 1]), [7, -9, ONE - 1]);
    assert_eq!(Quat::IDENTITY.to_mat3(), [[ONE, 0, 0], [0, ONE, 0], [0, 0, ONE]]);
    assert_eq!(
        (Quat::IDENTITY.to_yaw_pitch_roll(), Quat::IDENTITY.to_axis_angle()),
        ((0, 0, 0), ([ONE, 0, 0], 0))
    );
    let zero = Quat::from_bits([0; 4]);
    for q in [
        Quat::default(),
        zero.normalize(),
        Quat::from_bits([0, 0, 0, 1]).normalize(),
        Quat::IDENTITY.integrate_body([0; 3]),
        Quat::from_yaw_pitch_roll(0, 0, 0),
        Quat::from_axis_angle([0; 3], PI),
        Quat::from_rotation_arc([0; 3], [1, 2, 3]),
        Quat::from_rotation_arc([1, 2, 3], [2, 4, 6]),
    ] {
        assert_eq!(q, Quat::IDENTITY);
    }
    assert_eq!((zero.to_yaw_pitch_roll(), zero.to_axis_angle()), ((0, 0, 0), ([ONE, 0, 0], 0)));
}

#[test]
fn half_turns_and_opposite_vectors() {
    assert_eq!(Quat::from_axis_angle([0, 5, 0], PI).to_bits(), [0, ONE, 0, 0]);
    assert_eq!(Quat::from_bits([0, 0, -ONE, 0]).to_axis_angle(), ([0, 0, -ONE], PI));
    let (yaw, pitch, roll) = Quat::from_bits([0, 0, ONE, 0]).to_yaw_pitch_roll();
    assert!(PI - yaw.abs() <= 2 && (pitch, roll) == (0, 0));
    for from in [[1, 0, 0], [0, -1, 0], [0, 0, 1], [1, 1, 1], [-3, 4, 12]] {
        let turn = Quat::from_rotation_arc(from, from.map(|c| -1000 * c));
        assert_eq!(
            (turn.w, turn.rotate(from.map(|c| 99 * c)).map(|c| (c as f32 / 99.0).round() as i32)),
            (0, from.map(|c| -c))
        );
    }
}

#[test]
fn at_a_pole_the_yaw_has_the_whole_turn() {
    for (sign, seed) in (0..400).map(|seed| (if seed % 2 == 0 { 1 } else { -1 }, seed)) {
        let g = &mut Sampler::<f64>::new(seed, -8.0);
        let (yaw, roll) = (g.between(-1.5, 1.5), g.between(-1.5, 1.5));
        let q = Quat::from_bits(nearest(r::euler(
            EulerRot::ZYX,
            [yaw, f64::from(sign) * FRAC_PI_2, roll],
        )));
        let found = q.to_yaw_pitch_roll();
        assert_eq!((found.1, found.2), (sign * (PI / 2), 0));
        let again =
            Quat::from_yaw_pitch_roll(found.0, found.1, seed as i32 * 999_999).to_yaw_pitch_roll();
        assert_eq!((again.1, again.2), (found.1, 0));
        assert!((radians(found.0) - (yaw - f64::from(sign) * roll)).abs() < 3e-8);
    }
}

#[test]
fn its_bits_are_q30_in_xyzw_order() {
    let q = Quat::from_bits([0x0666_6666, -0x2ccc_cccd, 0x4000_0000, i32::MIN]);
    assert_eq!(Quat::from_dquat(DQuat::from_xyzw(0.1, -0.7, 1.0, -2.0)), q);
    assert_eq!(q.as_dquat().to_array(), real(q.to_bits()));
    assert!((radians(PI) - std::f64::consts::PI).abs() < STEP);
    assert_eq!(bytemuck::cast::<_, [i32; 4]>(q), [q.x, q.y, q.z, q.w]);
    assert_eq!(align_of::<Quat>(), 4);
}

#[test]
fn floats_convert_both_ways() {
    let q = crate::quat(0.25, -0.75, 0.1, 0.6);
    assert_eq!(Quat::from_quat(q).as_quat(), q);
    assert_eq!(
        Quat::from_quat(crate::quat(2.0, -9.0, f64::INFINITY, 7e-10)).to_bits(),
        [i32::MAX, i32::MIN, i32::MAX, 1]
    );
    assert_eq!(Quat::from_quat(crate::quat(0.5, f64::NAN, 0.5, 0.5)), Quat::IDENTITY);
}

/// A quarter turn about X, as each sensor would report it.
#[test]
fn each_sensor_format_has_its_order() {
    use quatlane::Quat as Float;
    let (q14, q30, half) = (11_585, 759_250_125, 0x39a8);
    for (q, tolerance) in [
        (Float::from_q14_wxyz([q14, q14, 0, 0]), 1e-7),
        (Float::from_q14_xyzw([q14, 0, 0, q14]), 1e-7),
        (Float::from_q30_wxyz([q30, q30, 0, 0]), 1e-7),
        (Float::from_q30_xyz([q30, 0, 0]), 1e-7),
        (Float::from_f16_xyz([half, 0, 0]), 1e-4),
    ] {
        crate::assert_near(q, crate::quat(0.5_f64.sqrt(), 0.0, 0.0, 0.5_f64.sqrt()), tolerance);
    }
    // Here 1 - x² - y² - z² is below zero.
    assert_eq!(Float::from_f16_xyz([0x39a9, 0xb9a9, 0]).w, 0.0);
    for bits in 0..=u16::MAX {
        let q = Float::from_f16_xyz([bits, 0x3400, bits.swap_bytes() & 0xb7ff]);
        assert!((q.as_dquat().length() - 1.0).abs() < 1e-7 && q.w >= 0.0, "{bits:#x}: {q}");
    }
}

/// Follows gyro steps beside `f64`. Returns the largest angle between the two, and the largest error in length.
pub fn drift(start: [f64; 4], steps: impl Iterator<Item = [i32; 3]>) -> [f64; 2] {
    let (mut q, mut worst) = (Quat::from_bits(nearest(start)), [0_f64; 2]);
    let (mut exact, mut last) = (start, [0; 3]);
    // Equal steps are one turn, so the reference takes a run of them at once.
    let (after, mut run) =
        (|exact, step, run| r::mul(exact, r::from_vector(r::scale(real(step), run))), 0.0);
    for (k, step) in steps.enumerate() {
        if step != last {
            (exact, run) = (after(exact, last, run), 0.0);
        }
        (q, last, run) = (q.integrate_body(step), step, run + 1.0);
        if k % 100 == 99 {
            let found = real(q.to_bits());
            worst = [
                worst[0].max(r::angle(found, after(exact, step, run))),
                worst[1].max((r::length(found) - 1.0).abs()),
            ];
        }
    }
    worst
}

/// A steady rate is the hard case, as every step could round the same way.
#[test]
fn an_hour_at_a_kilohertz_stays_unit_and_on_course() {
    // Ten minutes each, from a gyro's bias to the top of its range, and then a rate that keeps changing.
    let steady = [
        [9, 0, -2],
        [101, -37, 3],
        [70_001, 50_000, -60_003],
        [1, 1_000_001, 0],
        [40_000_001, -60_000_003, 777],
    ];
    let steady = steady.map(|step| std::iter::repeat_n(step, 600_000));
    let g = &mut Sampler::<f64>::new(0, -8.0);
    let changing = (0..12_000).flat_map(|_| {
        std::iter::repeat_n(nearest(r::scale(g.direction(), g.magnitude(-6.0, -1.5))), 50)
    });
    let [angle, length] =
        drift(r::unit([1.0, 2.0, -3.0, 4.0]), steady.into_iter().flatten().chain(changing));
    assert!(angle < 1e-4 && length < 3.0 * STEP, "{angle} rad, {length}");
}
