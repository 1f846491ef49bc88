//! Times the loops of `game_loops`, and what reading a flag costs beside reading a float.

use crate::game_loops::{self, Scene, Visitor};
use crate::harness::{Suite, backends, repeat};
use quatlane::batch::Kernels;
use quatlane::{Vec3, fields, kernel};

impl Visitor for Suite {
    fn visit<A: Scene, B: Scene>(
        &mut self,
        job: &'static str,
        kernel: fn(Kernels, &mut A),
        glam: fn(&mut B),
    ) {
        // The boids' work grows with the square of their number.
        let lengths: &[usize] = if job == "loop boids" { &[1024] } else { &[1024, 102_400] };
        for (name, kernels) in backends() {
            self.add(job, &name, lengths, move |len| {
                repeat(A::new(len), move |scene| kernel(kernels, scene))
            });
        }
        self.add(job, "glam", lengths, move |len| repeat(B::new(len), glam));
    }
}

struct Mover {
    at: Vec3,
    velocity: Vec3,
    asleep: bool,
    drowsiness: f32,
}

kernel! {
    fn unless_flagged(at: &mut Vec3, velocity: Vec3, asleep: bool) {
        *at = select(asleep, *at, *at + velocity);
    }

    fn unless_positive(at: &mut Vec3, velocity: Vec3, drowsiness: f32) {
        *at = select(drowsiness.gt(0.0), *at, *at + velocity);
    }
}

fn movers(len: usize) -> Vec<Mover> {
    let mover = |asleep: bool| Mover {
        at: Vec3::ZERO,
        velocity: Vec3::ONE,
        asleep,
        drowsiness: asleep.into(),
    };
    (0..len).map(|index| mover(index.is_multiple_of(3))).collect()
}

pub fn add(suite: &mut Suite) {
    game_loops::each(suite);
    suite.add("condition", "flag", &[1024], |len| {
        repeat(movers(len), |all| {
            let (at, velocity, asleep) = fields!(all => Mover { at, velocity, asleep });
            unless_flagged::on(Kernels::best(), at, velocity, asleep).unwrap();
        })
    });
    suite.add("condition", "float", &[1024], |len| {
        repeat(movers(len), |all| {
            let (at, velocity, drowsiness) = fields!(all => Mover { at, velocity, drowsiness });
            unless_positive::on(Kernels::best(), at, velocity, drowsiness).unwrap();
        })
    });
}
