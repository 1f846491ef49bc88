//! Reference values from others, read from the folder that `QUATLANE_TEST_DATA` names.
//!
//! - `cmsis-dsp/`: the quaternion test patterns of Arm's CMSIS-DSP (Apache-2.0).
//! - `broad_gyro.csv`: part of BROAD, by Laidig, Caruso, Cereatti and Seel, Data 6(7), 2021 (CC BY 4.0).

use crate::*;
use quatlane::batch::Kernels;

fn read(name: &str) -> String {
    let folder =
        std::env::var("QUATLANE_TEST_DATA").expect("QUATLANE_TEST_DATA names the data folder");
    std::fs::read_to_string(format!("{folder}/{name}")).unwrap()
}

fn pattern<const N: usize>(name: &str) -> Vec<[f32; N]> {
    let text = read(&format!("cmsis-dsp/{name}_f32.txt"));
    let words = text.lines().filter_map(|line| line.trim().strip_prefix("0x"));
    let floats: Vec<f32> =
        words.map(|hex| f32::from_bits(u32::from_str_radix(hex, 16).unwrap())).collect();
    assert_eq!(floats.len(), 128 * N);
    floats.as_chunks().0.to_vec()
}

fn quats(name: &str) -> Vec<Quat> {
    pattern(name).into_iter().map(Quat::from_wxyz_array).collect()
}

fn matrices(name: &str) -> Vec<Mat3> {
    pattern(name).iter().map(|by_rows| Mat3::from_cols_array(by_rows).transpose()).collect()
}

#[test]
#[ignore = "needs the outside data that QUATLANE_TEST_DATA names"]
fn cmsis_dsp() {
    let (a, b) = (quats("Input1"), quats("Input2"));
    for ((q, [norm]), matrix) in a.iter().zip(pattern("Reference1")).zip(matrices("Reference6")) {
        assert_near([q.length()], [norm], 2.0 * EPS * norm);
        assert_near(q.to_scaled_mat3(), matrix, 4.0 * EPS * norm * norm);
    }
    for kernels in Kernels::available().flat_map(|kernels| [kernels, kernels.fused()]) {
        let mut out = [(); 5].map(|()| vec![Quat::ZERO; 128]);
        kernels.inverse(&a, &mut out[0]).unwrap();
        kernels.conjugate(&a, &mut out[1]).unwrap();
        kernels.normalize(&a, &mut out[2]).unwrap();
        kernels.mul(&a, &b, &mut out[3]).unwrap();
        kernels.from_mat3(&matrices("Input7"), &mut out[4]).unwrap();
        for (all, number) in out.iter().zip([2, 3, 4, 5, 7]) {
            for (&found, expected) in all.iter().zip(quats(&format!("Reference{number}"))) {
                let found = if number == 7 { found.aligned_with(expected) } else { found };
                assert_near(found, expected, 2.0 * EPS * expected.length());
            }
        }
    }
}

#[test]
#[ignore = "needs the outside data that QUATLANE_TEST_DATA names"]
fn a_real_gyro_follows_the_optical_truth() {
    let text = read("broad_gyro.csv");
    let numbers =
        |line: &str| line.split(',').map(|cell| cell.parse().unwrap()).collect::<Vec<f64>>();
    let rows: Vec<_> = text
        .lines()
        .skip(1)
        .map(numbers)
        .map(|n| (DVec3::new(n[0], n[1], n[2]), DQuat::from_xyzw(n[3], n[4], n[5], n[6])))
        .collect();
    let follow = |step: &dyn Fn(DQuat, DVec3) -> DQuat| {
        rows[1..].iter().fold((rows[0].1, 0_f64), |(q, worst), &(gyro, truth)| {
            let q = step(q, gyro);
            (q, worst.max(q.angle_between(truth).to_degrees()))
        })
    };
    let (dt, end) =
        (7.0 / 2000.0, DQuat::from_xyzw(-0.98243781, 0.08531011, -0.05746044, 0.15568052));
    let single = |step: fn(Quat, Vec3, f32) -> Quat| {
        follow(&|q, gyro| step(q.as_quat(), gyro.as_vec3(), dt as f32).as_dquat())
    };
    for ((last, worst), tolerance) in [
        (follow(&|q, gyro| q.integrate_exact_body(gyro, dt)), 1e-7),
        (single(Quat::integrate_exact_body), 2e-5),
        (single(Quat::integrate_body), 1e-4),
    ] {
        assert!(last.is_same_rotation(end, tolerance) && worst < 3.715, "{last}, {worst}°");
    }
    let steps = rows[1..].iter().map(|(gyro, _)| support::fixed::nearest((*gyro * dt).to_array()));
    let [angle, length] = fixed::drift(rows[0].1.normalize().to_array(), steps);
    assert!(angle < 1e-5 && length < 3e-9, "in fixed point, {angle} rad and {length}");
    assert!((single(Quat::integrate_exact).1 - 9.99).abs() < 0.01, "the wrong frame strays");
}
