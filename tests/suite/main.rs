//! Behaviour, one module a topic. `tests/same_bits` compares the backends.

#[path = "../support/mod.rs"]
mod support;

#[path = "../support/checks.rs"]
mod checks;

mod accuracy;
mod affine;
mod algebra;
mod batches;
mod conversions;
mod directx;
mod duals;
mod feedback;
mod fields;
mod fixed;
mod formats;
mod frames;
mod game_loops;
mod hard_cases;
mod interpolation;
mod kernel_calls;
mod kernels;
mod layers;
mod meshes;
mod numbers;
mod outside_data;
mod physics;
mod porting;
mod poses;
mod rig_building;
mod rig_frames;
mod robustness;
mod selections;
mod soa;
mod tracks;
mod transforms;
mod values;
mod vec4;
mod vectors;
mod whole_numbers;

use checks::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use quatlane::{DQuat, DVec3, Mat3, Quat, Vec3};

fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1843),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn rows(rows: [[f64; 3]; 3]) -> Mat3 {
    quatlane::DMat3::from_cols_array_2d(&rows).transpose().as_mat3()
}

fn rotation() -> impl Strategy<Value = Quat> {
    any::<u64>().prop_map(|seed| {
        DQuat::from_array(support::sampler::Sampler::new(seed, -8.0).rotation()).as_quat()
    })
}

fn direction() -> impl Strategy<Value = Vec3> {
    any::<u64>().prop_map(|seed| {
        DVec3::from_array(support::sampler::Sampler::new(seed, -8.0).axis()).as_vec3()
    })
}

/// Ten to a uniform power.
fn magnitude(low: f32, high: f32) -> impl Strategy<Value = f32> {
    (low..high).prop_map(|power| 10_f32.powf(power))
}

/// Compares up to sign, without the crate's own comparisons.
#[track_caller]
fn assert_same(found: Quat, expected: Quat, tolerance: f32) {
    let within = |sign: f32| {
        found
            .to_array()
            .iter()
            .zip(expected.to_array())
            .all(|(a, b)| (a - sign * b).abs() <= tolerance)
    };
    assert!(within(1.0) || within(-1.0), "found {found}, expected {expected}");
}
