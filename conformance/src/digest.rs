//! Folds results into 64 bits, with all NaNs made equal.

use crate::stream::{Float, floats};
use quatlane::{DualQuaternion, Element, LookError, MatrixError};
use quatlane::{Matrix3, Matrix3x4, Matrix4, Quaternion, Similarity, Vector3, Vector4};

/// A running digest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digest(u64);

/// The finaliser of SplitMix64: every input bit affects every output bit.
pub fn scramble(word: u64) -> u64 {
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

impl Digest {
    /// The digest of nothing.
    pub const fn new() -> Self {
        Self(0)
    }

    /// Adds a word.
    pub fn word(&mut self, word: u64) {
        self.0 = scramble(self.0.wrapping_add(0x9e37_79b9_7f4a_7c15) ^ word);
    }

    /// Adds each float of an element.
    #[inline(never)]
    pub fn element<E: Element<Scalar: Float>>(&mut self, value: &E) {
        floats(value).iter().for_each(|float| self.word(float.canonical_bits()));
    }

    /// The digest so far.
    pub const fn value(self) -> u64 {
        self.0
    }
}

/// Whether two elements have the same bits, taking all NaNs as equal.
pub fn same_bits<E: Element<Scalar: Float>>(a: &E, b: &E) -> bool {
    floats(a).iter().zip(floats(b)).all(|(a, b)| a.canonical_bits() == b.canonical_bits())
}

/// A result that can be digested.
pub trait Fold {
    /// Adds it to `digest`.
    fn fold(&self, digest: &mut Digest);
}

macro_rules! folds {
    ($([$($generics:tt)*] $name:ty: |$this:ident, $digest:ident| $body:expr;)*) => {$(
        impl<$($generics)*> Fold for $name {
            fn fold(&self, $digest: &mut Digest) {
                let $this = self;
                $body
            }
        }
    )*};
}

folds! {
    [T: Float] T: |value, digest| digest.element(value);
    [T: Float] Quaternion<T>: |value, digest| digest.element(value);
    [T: Float] Vector3<T>: |value, digest| digest.element(value);
    [T: Float] Vector4<T>: |value, digest| digest.element(value);
    [T: Float] Matrix3<T>: |value, digest| digest.element(value);
    [T: Float] Matrix4<T>: |value, digest| digest.element(value);
    [T: Float] Matrix3x4<T>: |value, digest| digest.element(value);
    [T: Float] Similarity<T>: |value, digest| digest.element(value);
    [T: Float] DualQuaternion<T>: |value, digest| digest.element(value);
    [] bool: |value, digest| digest.word(u64::from(*value));
    [] u8: |value, digest| digest.word(u64::from(*value));
    [] MatrixError: |error, digest| digest.word(*error as u64);
    [] LookError: |error, digest| digest.word(*error as u64);
    [A: Fold, const N: usize] [A; N]: |all, digest| all.iter().for_each(|one| one.fold(digest));
    [A: Fold, B: Fold] (A, B): |pair, digest| { pair.0.fold(digest); pair.1.fold(digest) };
    [A: Fold, B: Fold, C: Fold] (A, B, C): |all, digest| { all.0.fold(digest); all.1.fold(digest); all.2.fold(digest) };
    [A: Fold] Option<A>: |maybe, digest| match maybe { Some(value) => value.fold(digest), None => digest.word(1) };
    [A: Fold, B: Fold] Result<A, B>: |result, digest| match result { Ok(a) => a.fold(digest), Err(b) => b.fold(digest) };
}
