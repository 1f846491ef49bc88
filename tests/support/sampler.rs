//! Seeded inputs, half of them on a log scale toward a singular point.

use super::reference::{self as r, Fine, Q, V};
use quatlane::EulerRot;
use quatlane_conformance::stream::Stream;
use std::array::from_fn;
use std::marker::PhantomData;

pub struct Sampler<R> {
    stream: Stream,
    nearest: f64,
    /// Whether this sample is to be near a singular point.
    pub near: bool,
    fine: PhantomData<R>,
}

impl<R: Fine> Sampler<R> {
    pub fn new(seed: u64, nearest: f64) -> Self {
        Self { stream: Stream::new(seed, false), nearest, near: seed % 2 == 1, fine: PhantomData }
    }

    pub fn pick<A: Copy>(&mut self, options: &[A]) -> A {
        self.stream.pick(options)
    }

    pub fn between(&mut self, low: f64, high: f64) -> R {
        R::of(low + (high - low) * (self.stream.within::<f64>(0.5) + 0.5))
    }

    pub fn sign(&mut self) -> R {
        R::of(self.pick(&[1.0, -1.0]))
    }

    /// Ten to a uniform power.
    pub fn magnitude(&mut self, low: f64, high: f64) -> R {
        R::of(10_f64.powf(self.between(low, high).rounded()))
    }

    /// A distance from a singular point.
    pub fn small(&mut self) -> R {
        self.magnitude(self.nearest, -1.0)
    }

    pub fn direction<const N: usize>(&mut self) -> [R; N] {
        loop {
            let v = from_fn(|_| self.between(-1.0, 1.0));
            if r::dot(v, v) <= R::one() {
                return r::unit(v);
            }
        }
    }

    /// A direction; often one of the axes, where components vanish.
    pub fn axis(&mut self) -> V<R> {
        let (any, k) = (self.direction(), self.pick(&[0, 1, 2]));
        let along = r::scale(r::axis(k), self.sign());
        self.pick(&[any, any, any, along])
    }

    /// An angle in `[0, π]`, or near one of its ends.
    pub fn angle(&mut self) -> R {
        let small = self.small();
        if self.near {
            self.pick(&[small, R::PI() - small])
        } else {
            self.between(0.0, std::f64::consts::PI)
        }
    }

    /// A rotation with either sign: any, or near the identity or a half turn.
    pub fn rotation(&mut self) -> Q<R> {
        if self.near {
            r::scale(r::turn(self.axis(), self.angle()), self.sign())
        } else {
            self.direction()
        }
    }

    /// Two rotations: any, or nearly equal or nearly a half turn apart, with either sign.
    pub fn pair(&mut self) -> [Q<R>; 2] {
        let a = self.direction();
        [a, r::mul(a, self.rotation())]
    }

    /// Rotations within about a radian of each other, or much nearer.
    pub fn cluster<const N: usize>(&mut self) -> [Q<R>; N] {
        let centre = self.direction();
        from_fn(|_| {
            let angle = if self.near { self.small() } else { self.between(0.0, 1.0) };
            r::mul(centre, r::turn(self.direction(), angle))
        })
    }

    /// Two directions: any, or nearly parallel or opposite.
    pub fn directions(&mut self) -> [V<R>; 2] {
        let from = self.axis();
        [from, r::rotate(r::turn(r::cross(from, self.direction()), self.angle()), from)]
    }

    /// The number of a convention, and angles: any, or near one of its poles.
    pub fn euler(&mut self) -> (usize, V<R>) {
        let (number, pi) = (self.pick(&from_fn::<_, 24, _>(|k| k)), std::f64::consts::PI);
        let shift =
            R::of(if r::repeats_an_axis(EulerRot::ALL[number]) { 0.0 } else { 0.5 }) * R::PI();
        (number, [self.between(-pi, pi), self.angle() - shift, self.between(-pi, pi)])
    }
}
