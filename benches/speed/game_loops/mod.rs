//! Eight hot loops of games, each as one kernel and as a glam loop. `tests/suite/game_loops.rs` checks that
//! the two do the same job.
//!
//! The jobs are those of Avian (velocities, joints), Bevy (culling), lightyear (snapshots), bevy_firework
//! (particles), bevy_vrm1 (spring bones), smooth-bevy-cameras, and the usual all-pairs boids.

mod kernels;
mod plain;

use quatlane::batch::Kernels;
use quatlane_conformance::stream::Stream;

/// Not a sixtieth, so that `powf(dt * 60)` has work to do.
const DT: f32 = 1.0 / 72.0;
/// The current tick, and how far past it the frame is.
const TICK: (u16, f32) = (2, 0.4);

macro_rules! scenes {
    ($($name:ident: $library:ident),*) => {$(
        #[path = ""]
        #[allow(clippy::duplicate_mod)]
        mod $name {
            use ::$library as library;
            #[path = "scenes.rs"]
            mod scenes;
            pub use scenes::*;
        }
    )*};
}

scenes!(ours: quatlane, theirs: glam);

/// The data of one loop.
pub trait Scene: 'static {
    /// A scene of `len` elements.
    fn new(len: usize) -> Self;
    /// All that the loop writes.
    #[allow(dead_code)]
    fn results(&self) -> Vec<f32>;
}

/// What is done with each loop: timing it, or testing it.
pub trait Visitor {
    fn visit<A: Scene, B: Scene>(
        &mut self,
        job: &'static str,
        kernel: fn(Kernels, &mut A),
        glam: fn(&mut B),
    );
}

pub fn each(visitor: &mut impl Visitor) {
    visitor.visit("loop velocities", kernels::velocities, plain::velocities);
    visitor.visit("loop joints", kernels::joints, plain::joints);
    visitor.visit("loop boids", kernels::boids, plain::boids);
    visitor.visit("loop cameras", kernels::cameras, plain::cameras);
    visitor.visit("loop culling", kernels::culling, plain::culling);
    visitor.visit("loop particles", kernels::particles, plain::particles);
    visitor.visit("loop snapshots", kernels::snapshots, plain::snapshots);
    visitor.visit("loop spring bones", kernels::spring_bones, plain::spring_bones);
}

/// Seeded random numbers.
pub struct Draw(Stream);

impl Draw {
    fn each<S>(len: usize, seed: u64, make: impl Fn(&mut Self) -> S) -> Vec<S> {
        let draw = &mut Self(Stream::new(seed, false));
        (0..len).map(|_| make(draw)).collect()
    }

    fn between(&mut self, low: f32, high: f32) -> f32 {
        (low + high + self.0.within::<f32>(high - low)) / 2.0
    }

    fn one_in(&mut self, count: u64) -> bool {
        self.0.word().is_multiple_of(count)
    }

    fn rotation(&mut self) -> quatlane::Quat {
        quatlane::Quat::from_array([(); 4].map(|()| self.0.within(1.0))).normalize()
    }
}
