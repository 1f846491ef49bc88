//! What the values in a kernel's body are made of, and the traits that tie them to single values.
//!
//! Each such value is wide: it has one element in every lane. Users never name these types.

use crate::lanes::{Array, Width, constant};
use crate::memory::element::Components;
use crate::{Element, Real};
use core::marker::PhantomData;

/// A number in each lane.
#[derive(Clone, Copy)]
pub struct Number<T, L>(pub(super) L, pub(super) PhantomData<T>);

/// A truth value in each lane. Its name is what the compiler prints when one is used as a `bool`.
#[derive(Clone, Copy)]
pub struct UseSelectInsteadOfIf<T, L: Width<T>>(L::Mask, PhantomData<T>);

pub use UseSelectInsteadOfIf as Truth;

/// A type that a kernel or helper of precision `T` can have in its signature.
#[diagnostic::on_unimplemented(
    message = "a kernel of precision `{T}` cannot have a `{Self}`",
    note = "all values in a kernel have the same precision, that of its first float: use `Quat`, `Vec3` and `f32`, or `DQuat`, `DVec3` and `f64`"
)]
pub trait Value<T> {
    /// What stands for this type in the body.
    type InBody<L: Width<T>>: Copy;
}

/// What stands for a `V` in the body.
pub type InBody<V, T, L> = <V as Value<T>>::InBody<L>;

/// A type that a kernel's parameter can have, in one precision or the other.
#[diagnostic::on_unimplemented(
    message = "a kernel cannot have a parameter of type `{Self}`",
    label = "not a type that can differ by element",
    note = "use a number, vector, quaternion, matrix or transform of quatlane's, or `bool`, `u8`, `u16`, `u32` or `i32`",
    note = "for one plain value that all elements share, such as settings or a list, mark the parameter `#[uniform]`",
    note = "for a struct, give each field a parameter of its own, and pass them with `fields!`",
    note = "another crate's types need quatlane's feature: `glam` (0.34), `glam033`, `glam032`, `glam030`, `nalgebra` or `mint`"
)]
pub trait Known {
    /// The size of its floats, or zero for a flag or a whole number.
    const FLOAT_BITS: u32;
}

/// A type that a kernel of precision `T` can read from an operand and write to one.
#[diagnostic::on_unimplemented(
    message = "a kernel of precision `{T}` cannot have a `{Self}`",
    note = "all values in a kernel have the same precision, that of its first float"
)]
pub trait Parameter<T: Real>: Value<T> {
    /// What its operands supply.
    type Element: Element<Scalar = T>;
    /// The body's value, from the components that an operand loads.
    fn enter<L: Width<T>>(components: Loaded<Self, T, L>) -> Self::InBody<L>;
    /// Undoes `enter`.
    fn leave<L: Width<T>>(value: Self::InBody<L>) -> Loaded<Self, T, L>;
}

/// What an operand loads for a parameter of type `P`.
pub type Loaded<P, T, L> = <<P as Parameter<T>>::Element as Element>::Components<L>;

/// What can be given where a `W` is wanted: a `W`, or one plain value for all lanes.
#[diagnostic::on_unimplemented(
    message = "expected a `{W}` here, but found `{Self}`",
    note = "pass a value of that kind from the body, or a plain one such as a literal or a constant",
    note = "all values in a kernel have the same precision, that of its first float"
)]
pub trait Like<W>: Copy {
    /// The value in every lane.
    fn widen(self) -> W;
}

/// In a kernel's body, a plain value as one of the body's: the same in every element.
///
/// A plain value needs no lifting as an argument, or on the right of an operator. Lift it to call a method
/// on it with a value of the body, to put it on the left of an operator, or to start a variable from it.
///
/// ```
/// use quatlane::{Vec3, kernel, lift};
///
/// kernel! {
///     fn fade(age: u16, out: &mut Vec3, #[uniform] from: Vec3, #[uniform] to: Vec3) {
///         *out = lift(from).lerp(to, age.to_f32() / 60.0);
///     }
/// }
/// ```
#[inline(always)]
pub fn lift<W>(plain: impl Like<W>) -> W {
    plain.widen()
}

/// What `select` can choose between.
pub(crate) trait Choose<T, L: Width<T>> {
    /// `yes` where `mask` is true, `no` elsewhere.
    fn choose(mask: L::Mask, yes: Self, no: Self) -> Self;
}

/// Nothing implements this trait. A call that needs it gets its message.
#[diagnostic::on_unimplemented(
    message = "a kernel cannot change precision",
    note = "all values in a kernel have the same precision; convert before or after the call"
)]
pub trait OtherPrecision {}

/// A kernel's float type, if that is `F`.
#[diagnostic::on_unimplemented(
    message = "a kernel cannot change precision: this one has `{Self}`, not `{F}`",
    note = "`to_float` converts to the kernel's own float type"
)]
pub trait Precision<F> {}

impl<T: Real> Precision<T> for T {}

/// Nothing implements this trait. A comparison that needs it gets its message.
#[diagnostic::on_unimplemented(
    message = "a kernel cannot branch on a value, or compare it with `<` or `==`: it is many elements at once",
    label = "each element has its own answer",
    note = "in place of `if a < b {{ x }} else {{ y }}`, write `select(a.lt(b), x, y)`",
    note = "the comparisons are `lt`, `le`, `gt`, `ge`, `eq` and `ne`; join them with `&`, `|` and `!`"
)]
pub trait Comparable {}

/// The bound on the right side of a comparison. It asks for `Comparable` of a tuple, because for the
/// value itself the compiler would print `PartialEq`'s message.
pub trait Compared {}

impl<R> Compared for R where (R,): Comparable {}

impl<T: Real, L: Width<T>> Number<T, L> {
    /// `value` in every lane, at compile time.
    pub(super) const fn of(value: T) -> Self {
        Self(constant(value), PhantomData)
    }
}

one_component!(Number: L, Truth: L::Mask);
stands_for!(Number, T);

impl<T: Real, L: Width<T>> From<T> for Number<T, L> {
    #[inline(always)]
    fn from(value: T) -> Self {
        value.widen()
    }
}

macro_rules! arrays {
    ($($len:literal)*) => {$(
        impl<W: Components> Components for [W; $len] {
            type Form = [W::Form; $len];
            #[inline(always)]
            fn components(self) -> Self::Form {
                Array::from_fn(#[inline(always)] |k| self[k].components())
            }
            #[inline(always)]
            fn from_components(form: Self::Form) -> Self {
                Array::from_fn(#[inline(always)] |k| W::from_components(form[k]))
            }
        }

        impl<W, X: Like<W>> Like<[W; $len]> for [X; $len] {
            #[inline(always)]
            fn widen(self) -> [W; $len] {
                Array::from_fn(#[inline(always)] |k| self[k].widen())
            }
        }

        impl<W, X: Like<W>> Like<[W; $len]> for &[X; $len] {
            #[inline(always)]
            fn widen(self) -> [W; $len] {
                (*self).widen()
            }
        }
    )*};
}

arrays!(3 4 8 9 12 16);

impl<T> Value<T> for () {
    type InBody<L: Width<T>> = ();
}

macro_rules! tuple_of_values {
    ($($name:ident $index:tt)*) => {
        impl<T, $($name: Value<T>),*> Value<T> for ($($name,)*) {
            type InBody<L: Width<T>> = ($($name::InBody<L>,)*);
        }
    };
}

for_each_tuple!(tuple_of_values);

macro_rules! short_tuples {
    ($(($($name:ident $like:ident $index:tt),*))*) => {$(
        impl<$($name: Components),*> Components for ($($name,)*) {
            type Form = ($($name::Form,)*);
            #[inline(always)]
            fn components(self) -> Self::Form {
                ($(self.$index.components(),)*)
            }
            #[inline(always)]
            fn from_components(form: Self::Form) -> Self {
                ($($name::from_components(form.$index),)*)
            }
        }

        impl<$($name, $like: Like<$name>),*> Like<($($name,)*)> for ($($like,)*) {
            #[inline(always)]
            fn widen(self) -> ($($name,)*) {
                ($(self.$index.widen(),)*)
            }
        }

        impl<T, L: Width<T>, $($name: Choose<T, L>),*> Choose<T, L> for ($($name,)*) {
            #[inline(always)]
            fn choose(mask: L::Mask, yes: Self, no: Self) -> Self {
                ($($name::choose(mask, yes.$index, no.$index),)*)
            }
        }
    )*};
}

short_tuples! { (A X 0, B Y 1) (A X 0, B Y 1, C Z 2) }
