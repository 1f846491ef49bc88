//! What the fuzz targets share: numbers from bytes, and checks against the tests' reference.

pub mod guard;
#[path = "../../tests/support/reference.rs"]
pub mod reference;
#[path = "../../tests/support/rigid.rs"]
pub mod rigid;

use quatlane::{Quaternion, Vector3};
use quatlane_conformance::stream::Float;
use reference::{self as r, Fine, Precision};
use std::array::from_fn;

/// `f32` or `f64`.
pub trait Number: Float + Precision {}
impl<T: Float + Precision> Number for T {}

/// Defines a target that runs `$check::<T>(&mut Bytes)` in the precision that the first byte picks.
#[macro_export]
macro_rules! target {
    ($check:ident) => {
        libfuzzer_sys::fuzz_target!(|data: &[u8]| {
            let bytes = &mut $crate::Bytes(data);
            if bytes.byte() % 2 == 0 { $check::<f32>(bytes) } else { $check::<f64>(bytes) }
        });
    };
}

/// The fuzzer's input. It goes on in zeros when it runs out.
pub struct Bytes<'a>(pub &'a [u8]);

impl Bytes<'_> {
    /// The next byte.
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// The next `count` bytes, as a little-endian number.
    pub fn word(&mut self, count: usize) -> u64 {
        (0..count).fold(0, |word, place| word | u64::from(self.byte()) << (8 * place))
    }

    /// Any bit pattern.
    pub fn any<T: Number>(&mut self) -> T {
        T::with_bits(self.word(size_of::<T>()))
    }

    /// Any finite number.
    pub fn finite<T: Number>(&mut self) -> T {
        Some(self.any::<T>()).filter(|number| number.widen().is_finite()).unwrap_or_default()
    }

    /// A number in `[0, 1]`.
    pub fn fraction<T: Number>(&mut self) -> T {
        let number = self.finite::<T>().widen().abs();
        T::round(if number <= 1.0 { number } else { 1.0 / number })
    }

    /// Any finite vector.
    pub fn vector<T: Number>(&mut self) -> Vector3<T> {
        Vector3::from_array(from_fn(|_| self.finite()))
    }

    /// Any finite quaternion.
    pub fn quaternion<T: Number>(&mut self) -> Quaternion<T> {
        Quaternion::from_array(from_fn(|_| self.finite()))
    }

    /// A unit quaternion, correctly rounded.
    pub fn rotation<T: Number>(&mut self) -> Quaternion<T> {
        Quaternion::from_array(rounded(rotation(self.quaternion::<T>())))
    }
}

/// Widens exactly.
pub fn fine<T: Number, const N: usize>(floats: impl Into<[T; N]>) -> [T::Fine; N] {
    floats.into().map(Precision::fine)
}

/// Rounds to nearest.
pub fn rounded<T: Number, const N: usize>(floats: [T::Fine; N]) -> [T; N] {
    floats.map(|float| T::round(float.rounded()))
}

/// The direction of a vector of any finite size, or zero.
pub fn direction<T: Number, const N: usize>(floats: impl Into<[T; N]>) -> [T::Fine; N] {
    let floats = floats.into().map(Precision::widen);
    let largest = floats.iter().fold(f64::MIN_POSITIVE, |most, float| most.max(float.abs()));
    let power_of_two = f64::from_bits(largest.to_bits() >> 52 << 52);
    r::unit(floats.map(|float| Fine::of(float / power_of_two)))
}

/// The rotation of a quaternion of any finite size; zero counts as the identity.
pub fn rotation<T: Number>(q: Quaternion<T>) -> [T::Fine; 4] {
    direction(if q == Quaternion::ZERO { Quaternion::IDENTITY } else { q })
}

/// Asserts that two vectors' components are within `bound` ε.
#[track_caller]
pub fn assert_near<T: Number, const N: usize>(
    found: [T::Fine; N],
    exact: [T::Fine; N],
    bound: f64,
) {
    let close = found.iter().zip(exact).all(|(&a, b)| (a - b).rounded().abs() <= bound * T::EPS);
    assert!(close, "{}: found {found:?}, expected {exact:?}", T::NAME);
}

/// Asserts that `found` is `exact` or its negative, to within `bound` ε.
#[track_caller]
pub fn assert_same<T: Number>(found: Quaternion<T>, exact: [T::Fine; 4], bound: f64) {
    assert_near::<T, 4>(fine(found), r::toward(exact, fine(found)), bound);
}

/// Asserts a length within `bound` ε of one.
#[track_caller]
pub fn assert_unit<T: Number>(q: Quaternion<T>, bound: f64) {
    assert_near::<T, 1>([r::length(fine(q))], [Fine::of(1.0)], bound);
}
