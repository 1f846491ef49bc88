//! How `kernel!` turns the types in a signature into a precision and into operands' elements.
//!
//! A macro cannot tell what a type is, so each question is asked of `Known`, in a constant, and the answer
//! picks a type. That also keeps errors short. If a parameter's type is unknown, its constant fails, and the
//! compiler says nothing more about anything that depends on it.

use crate::value::wide::{Known, Parameter};
use crate::{Element, Real};

/// `K::FLOAT_BITS`.
#[must_use]
pub const fn float_bits<K: Known + ?Sized>() -> u32 {
    K::FLOAT_BITS
}

/// `K::IS_ELEMENT`.
#[must_use]
pub const fn is_element<K: Known + ?Sized>() -> bool {
    K::IS_ELEMENT
}

/// A size of floats, as a type.
pub struct Bits<const BITS: u32>;

/// Picks a float type.
pub trait Float {
    type Of;
}

// A kernel of flags and whole numbers alone runs in `f32` lanes, of which a register has the most.
impl Float for Bits<0> {
    type Of = f32;
}

impl Float for Bits<32> {
    type Of = f32;
}

impl Float for Bits<64> {
    type Of = f64;
}

/// The float type of that many bits.
pub type FloatOf<const BITS: u32> = <Bits<BITS> as Float>::Of;

/// The answer of `is_element`, as a type.
pub struct Answer<const IS_ELEMENT: bool>;

/// Gives `K` back.
pub trait Same<K: ?Sized> {
    type Of: ?Sized;
}

impl<K: ?Sized, const IS_ELEMENT: bool> Same<K> for Answer<IS_ELEMENT> {
    type Of = K;
}

/// `K`, provided that the constant compiles.
pub type Checked<K, const IS_ELEMENT: bool> = <Answer<IS_ELEMENT> as Same<K>>::Of;

/// Picks the element that the operands of a parameter of type `K` supply, in a kernel of precision `T`.
pub trait Supplied<K: ?Sized, T> {
    type Of;
}

// This is not left to `Parameter::Element`, from which a caller of a generic kernel could not infer `T`.
impl<K: Element, T> Supplied<K, T> for Answer<true> {
    type Of = K;
}

impl<K: Parameter<T>, T: Real> Supplied<K, T> for Answer<false> {
    type Of = K::Element;
}

/// What the operands of a parameter of type `K` supply.
pub type ElementOf<K, T, const IS_ELEMENT: bool> = <Answer<IS_ELEMENT> as Supplied<K, T>>::Of;
