//! `approx`'s comparisons, component by component: `q` and `-q` differ.

use crate::memory::element::Single;
use crate::{
    DualQuaternion, Element, Matrix3, Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3,
    Vector4,
};
use approx::{AbsDiffEq, RelativeEq, UlpsEq};

fn all_pairs<E: Element>(a: &E, b: &E, close: impl Fn(&E::Scalar, &E::Scalar) -> bool) -> bool {
    a.floats().iter().zip(b.floats()).all(|(a, b)| close(a, b))
}

macro_rules! comparisons {
    ($($name:ident),*) => {$(
        impl<T: Real + AbsDiffEq<Epsilon = T>> AbsDiffEq for $name<T> {
            type Epsilon = T;
            fn default_epsilon() -> T {
                T::default_epsilon()
            }
            fn abs_diff_eq(&self, other: &Self, epsilon: T) -> bool {
                all_pairs(self, other, |a, b| a.abs_diff_eq(b, epsilon))
            }
        }

        impl<T: Real + RelativeEq<Epsilon = T>> RelativeEq for $name<T> {
            fn default_relative_epsilon() -> T {
                T::default_relative_epsilon()
            }
            fn default_max_relative() -> T {
                T::default_max_relative()
            }
            fn relative_eq(&self, other: &Self, epsilon: T, max_relative: T) -> bool {
                all_pairs(self, other, |a, b| a.relative_eq(b, epsilon, max_relative))
            }
        }

        impl<T: Real + UlpsEq<Epsilon = T>> UlpsEq for $name<T> {
            fn default_max_ulps() -> u32 {
                T::default_max_ulps()
            }
            fn ulps_eq(&self, other: &Self, epsilon: T, max_ulps: u32) -> bool {
                all_pairs(self, other, |a, b| a.ulps_eq(b, epsilon, max_ulps))
            }
        }
    )*};
}

comparisons!(Quaternion, Vector3, Vector4, Matrix3, Matrix4, Matrix3x4, Similarity, DualQuaternion);
