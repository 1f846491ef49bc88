//! Random rotations.

use crate::{DQuat, Quat};
use rand::Rng;
use rand::distr::{Distribution, StandardUniform};

macro_rules! uniform {
    ($($name:ident),*) => {$(
        /// Uniformly distributed rotations.
        impl Distribution<$name> for StandardUniform {
            #[inline]
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $name {
                $name::from_uniform(self.sample(rng), self.sample(rng), self.sample(rng))
            }
        }
    )*};
}

uniform!(Quat, DQuat);
