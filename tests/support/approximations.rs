//! The calls that trade accuracy for speed or size, and the bounds that their docs state.

use super::reference as r;
use super::sampler::Sampler;
use quatlane::{DQuat, PackedQuat32, PackedQuat48, PackedQuat64, Quat};

/// The worst angle, in radians, between an approximation and the truth.
pub struct Approximation {
    pub name: &'static str,
    pub bound: f64,
    pub error: fn(&mut Sampler<f64>) -> f64,
}

fn narrow(q: [f64; 4]) -> Quat {
    DQuat::from_array(q).as_quat()
}

fn blend_error(g: &mut Sampler<f64>, blend: fn(Quat, Quat, f32) -> Quat) -> f64 {
    let ([a, b], t) = (g.pair().map(narrow), g.between(0.0, 1.0) as f32);
    let [a64, b64] = [a, b.aligned_with(a)].map(|q| q.as_dquat().to_array());
    r::angle(blend(a, b, t).as_dquat().to_array(), r::slerp_long(a64, b64, t.into()))
}

/// Packing is at its worst where all four components are equally large.
fn packing_error(g: &mut Sampler<f64>, round_trip: fn(Quat) -> Quat) -> f64 {
    let q = if g.near {
        r::mul([0.5; 4], r::turn(g.direction(), g.magnitude(-4.0, -1.0)))
    } else {
        g.direction()
    };
    r::angle(round_trip(narrow(q)).as_dquat().to_array(), narrow(q).as_dquat().to_array())
}

pub const APPROXIMATIONS: [Approximation; 5] = [
    Approximation {
        name: "`nlerp` against slerp",
        bound: 0.15,
        error: |g| blend_error(g, Quat::nlerp),
    },
    Approximation {
        name: "`nlerp_corrected` against slerp",
        bound: 5.5e-4,
        error: |g| blend_error(g, Quat::nlerp_corrected),
    },
    Approximation {
        name: "`PackedQuat32`",
        bound: 4.9e-3,
        error: |g| packing_error(g, |q| PackedQuat32::pack(q).unpack()),
    },
    Approximation {
        name: "`PackedQuat48`",
        bound: 1.6e-4,
        error: |g| packing_error(g, |q| PackedQuat48::pack(q).unpack()),
    },
    Approximation {
        name: "`PackedQuat64`",
        bound: 6.4e-6,
        error: |g| packing_error(g, |q| PackedQuat64::pack(q).unpack()),
    },
];

impl Approximation {
    pub fn worst(&self, samples: u64) -> f64 {
        (0..samples)
            .map(|seed| (self.error)(&mut Sampler::new(seed, -8.0)))
            .max_by(f64::total_cmp)
            .unwrap()
    }
}
