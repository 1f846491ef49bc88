//! Seeded arguments for the fixed-point calls.

use super::fixed::{Arguments, Case, nearest};
use super::reference as r;
use super::sampler::Sampler;
use quatlane::EulerRot;
use quatlane::fixed::{ONE, Quat};
use std::array::from_fn;
use std::f64::consts::{FRAC_PI_2, PI};

/// Half of the seeds give rotations near a pole or a half turn, and vectors that are nearly parallel or opposite.
pub fn arguments(seed: u64) -> Arguments {
    let g = &mut Sampler::<f64>::new(seed, -10.0);
    let [any, b] = g.pair();
    let by_angles =
        r::euler(EulerRot::ZYX, [g.between(-PI, PI), g.angle() - FRAC_PI_2, g.between(-PI, PI)]);
    let singular = g.rotation();
    let [a, b] = [g.pick(&[any, any, by_angles, singular]), b].map(|q| Quat::from_bits(nearest(q)));
    let size = |g: &mut Sampler<f64>| {
        let sizes = [1.0, g.between(0.5, 3.0), g.magnitude(-9.5, 0.3), g.between(0.0, 0.2)];
        g.pick(&sizes)
    };
    let [u, v] = g.directions().map(|direction| nearest(r::scale(direction, size(g))));
    let (direction, vector) = (g.rotation(), r::xyz(g.rotation()));
    let halves = [
        vector.map(|c| half::f16::from_f64(c).to_bits()),
        from_fn(|_| g.between(0.0, 65536.0) as u16),
    ];
    Arguments {
        a,
        b,
        any: Quat::from_bits(nearest(r::scale(direction, size(g)))),
        u,
        v,
        angles: nearest(r::scale(g.axis(), size(g))),
        halves: g.pick(&halves),
        t: (g.between(-0.1, 1.1).clamp(0.0, 1.0) * f64::from(ONE)) as i32,
    }
}

/// A call's worst error, and the seed that gave it.
pub fn worst(case: &Case, samples: u64) -> (f64, u64) {
    (0..samples)
        .map(|seed| (case.error(&arguments(seed)), seed))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap()
}
