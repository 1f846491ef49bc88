//! How `kernel!` turns the types in a signature into a precision and into operands' elements.
//!
//! A macro cannot tell what a type is. So one constant asks `Known` for the size of each type's floats, and
//! its value picks the kernel's float type. Every other type in the kernel is made to depend on that one.
//! If a parameter is wrong, the constant fails, and the compiler says nothing about what depends on it.

use crate::value::wide::{Known, Parameter};
use crate::{Element, Real};
use core::marker::PhantomData;

/// The size of the floats in a kernel's parameter of type `K`.
#[must_use]
pub const fn kernel_bits<K: Known + ?Sized>() -> u32 {
    K::FLOAT_BITS
}

/// The size of the floats in a helper's parameter or result of type `K`.
#[must_use]
pub const fn helper_bits<K: InHelper + ?Sized>() -> u32 {
    K::BITS
}

/// The size that some types' floats have in common, or zero if none has floats.
///
/// # Panics
/// If the sizes differ. It runs only at compile time.
#[must_use]
pub const fn common_bits(bits: &[u32]) -> u32 {
    let [first, rest @ ..] = bits else { return 0 };
    let all = *first | common_bits(rest);
    assert!(
        all.count_ones() < 2,
        "all values in a kernel have the same precision: use `Quat`, `Vec3` and `f32`, or `DQuat`, `DVec3` and `f64`"
    );
    all
}

/// What a helper can take and return: what a kernel can take, and tuples of that.
#[diagnostic::on_unimplemented(
    message = "a helper cannot take or return a `{Self}`",
    label = "not a type that can differ by element",
    note = "use the types that a kernel's parameters can have, or a tuple of those",
    note = "for one plain value that all elements share, such as settings or a list, mark the parameter `#[uniform]`"
)]
pub trait InHelper {
    /// The size of its floats, or zero.
    const BITS: u32;
}

#[diagnostic::do_not_recommend]
impl<K: Known + ?Sized> InHelper for K {
    const BITS: u32 = K::FLOAT_BITS;
}

macro_rules! tuple {
    ($($name:ident $index:tt)*) => {
        #[diagnostic::do_not_recommend]
        impl<$($name: InHelper),*> InHelper for ($($name,)*) {
            const BITS: u32 = common_bits(&[$($name::BITS),*]);
        }
    };
}

tuple!();
for_each_tuple!(tuple);

/// A size of floats, as a type.
pub struct Bits<const BITS: u32>;

/// A type that picks a float type: a `Bits`, or the empty enum that has a kernel's name.
pub trait Picks {
    /// `f32` or `f64`.
    type Float;
}

// A kernel of flags and whole numbers alone runs in `f32` lanes, of which a register has the most.
impl Picks for Bits<0> {
    type Float = f32;
}

impl Picks for Bits<32> {
    type Float = f32;
}

impl Picks for Bits<64> {
    type Float = f64;
}

/// The float type that `X` picks.
pub type FloatOf<X> = <X as Picks>::Float;

/// Gives `K` back.
pub trait Same<K: ?Sized> {
    /// `K`.
    type Type: ?Sized;
}

impl<K: ?Sized, F> Same<K> for F {
    type Type = K;
}

/// `K`, made to depend on the type `F`.
pub type Checked<K, F> = <F as Same<K>>::Type;

/// Says whether `K` is an `Element`, without an error if it is not: `Probe::<K>::IS_ELEMENT` is the inherent
/// constant where that exists, and `NoElement`'s otherwise.
pub struct Probe<K: ?Sized>(PhantomData<K>);

impl<K: Element> Probe<K> {
    /// It is one.
    pub const IS_ELEMENT: bool = true;
}

/// The answer of a `Probe` for any other type.
pub trait NoElement {
    /// It is not one.
    const IS_ELEMENT: bool = false;
}

impl<K: ?Sized> NoElement for Probe<K> {}

/// The answer of a `Probe`, as a type.
pub struct Answer<const IS_ELEMENT: bool>;

/// Picks the element that the operands of a parameter of type `K` supply, in a kernel of precision `T`.
pub trait Supplied<K, T> {
    /// The element.
    type Element;
}

// This is not left to `Parameter`, through which the caller of a generic kernel could not infer `T`.
impl<K, T> Supplied<K, T> for Answer<true> {
    type Element = K;
}

impl<K: Parameter<T>, T: Real> Supplied<K, T> for Answer<false> {
    type Element = K::Element;
}

/// What the operands of a parameter of type `K` supply.
pub type ElementOf<K, T, const IS_ELEMENT: bool> = <Answer<IS_ELEMENT> as Supplied<K, T>>::Element;
