//! The values in a kernel's body: each value type with one element in every lane, under the same
//! names. Users never name these types; `kernel!` brings in `names`.

/// Methods that each call one formula. In that call `$this` and the arguments are as formulas take
/// them. An argument may be given as a plain value too.
macro_rules! methods {
    ($owner:ident as $this:ident: $(fn $name:ident $parameters:tt -> $result:ty = $formula:expr;)*) => {
        impl<T: Real, L: Width<T>> $owner<T, L> {
            $(methods!(@one $this $name $parameters $result, $formula);)*
        }
    };
    (@one $this:ident $name:ident (self $(, $argument:ident: $kind:ty)*) $result:ty, $formula:expr) => {
        /// As for one value.
        #[inline(always)]
        #[must_use]
        pub fn $name(self $(, $argument: impl Like<$kind>)*) -> $result {
            framed!({
                let ($this, $($argument,)*) = (self.raw(), $($argument.widen().raw(),)*);
                Wide::from_raw($formula)
            })
        }
    };
    (@one $this:ident $name:ident ($($argument:ident: $kind:ty),*) $result:ty, $formula:expr) => {
        /// As for one value.
        #[inline(always)]
        #[must_use]
        pub fn $name($($argument: impl Like<$kind>),*) -> $result {
            framed!({
                let ($($argument,)*) = ($($argument.widen().raw(),)*);
                Wide::from_raw($formula)
            })
        }
    };
}

/// Calls a formula over `Quad` on some `V4`s, and perhaps a number, in the shape that the lanes ask for.
macro_rules! on_quads {
    ($($formula:ident)::+($($quad:expr),+ $(; $number:expr)?)) => {{
        use $crate::lanes::Shape;
        L::Shape::part::<L>($($formula)::+($(L::Shape::join($quad),)+ $(L::Shape::number($number))?))
    }};
}

mod dual;
mod matrices;
mod number;
mod operators;
mod quaternion;
mod transform;
mod types;
mod vector;

use crate::formula::euler::Order;
use crate::lanes::{Array, Width};
use crate::{Element, EulerRot, Real};

/// What a body can name without importing it.
#[allow(missing_docs)]
pub mod names {
    pub use super::number::{lerp_angle, number, select, wrap_angle};

    macro_rules! aliases {
        ($($wide:ident: $generic:ident $single:ident $double:ident;)*) => {$(
            pub use super::types::$wide as $generic;
            pub type $single<L> = $generic<f32, L>;
            pub type $double<L> = $generic<f64, L>;
        )*};
    }

    aliases! {
        WideQuat: Quaternion Quat DQuat;
        WideVec3: Vector3 Vec3 DVec3;
        WideMat3: Matrix3 Mat3 DMat3;
        WideMat4: Matrix4 Mat4 DMat4;
        WideMat3x4: Matrix3x4 Mat3x4 DMat3x4;
        WideTransform: Similarity Transform DTransform;
        WideDualQuat: DualQuaternion DualQuat DDualQuat;
    }
}

/// A type that a kernel or helper of precision `T` can have in its signature.
#[diagnostic::on_unimplemented(
    message = "a kernel of precision `{T}` cannot have a `{Self}`",
    note = "all values in a kernel have the same precision, that of its first parameter: use `Quat`, `Vec3` and `f32`, or `DQuat`, `DVec3` and `f64`"
)]
pub trait Value<T> {
    /// What stands for it in the body.
    type InBody<L: Width<T>>: Copy;
}

/// What stands for a `V` in the body.
pub type InBody<V, T, L> = <V as Value<T>>::InBody<L>;

/// An element that a kernel can read and write.
pub(crate) trait Kind<T: Real>: Element<Scalar = T> + Value<T> {
    /// From the form that operands give.
    fn enter<L: Width<T>>(raw: Self::Wide<L>) -> Self::InBody<L>;
    /// Undoes `enter`.
    fn leave<L: Width<T>>(value: Self::InBody<L>) -> Self::Wide<L>;
    /// Any value, for an output that is about to be overwritten.
    fn blank<L: Width<T>>() -> Self::InBody<L>;
}

/// A value of the body, which is one of the formulas' under other names.
pub(crate) trait Wide: Copy {
    /// The value as formulas take it.
    type Raw: Copy;
    /// To that form.
    fn raw(self) -> Self::Raw;
    /// From that form.
    fn from_raw(raw: Self::Raw) -> Self;
}

/// What can be given where a `W` is wanted: that, or one plain value for all lanes.
#[diagnostic::on_unimplemented(
    message = "expected a `{W}` here, but found `{Self}`",
    note = "pass a value of that kind from the body, or a plain one such as a literal or a constant",
    note = "all values in a kernel have the same precision, that of its first parameter"
)]
pub trait Like<W>: Copy {
    /// The value in every lane.
    fn widen(self) -> W;
}

/// What `select` can choose between.
pub(crate) trait Choose<T, L: Width<T>> {
    /// `yes` where `mask` is true, `no` elsewhere.
    fn choose(mask: L::Mask, yes: Self, no: Self) -> Self;
}

/// A convention, which is the same in all lanes.
#[derive(Clone, Copy)]
pub struct Convention(Order);

impl Like<Convention> for EulerRot {
    #[inline(always)]
    fn widen(self) -> Convention {
        Convention(self.order())
    }
}

impl Wide for Convention {
    type Raw = Order;
    #[inline(always)]
    fn raw(self) -> Order {
        self.0
    }
    #[inline(always)]
    fn from_raw(order: Order) -> Self {
        Self(order)
    }
}

macro_rules! arrays {
    ($($len:literal)*) => {$(
        impl<W: Wide> Wide for [W; $len] {
            type Raw = [W::Raw; $len];
            #[inline(always)]
            fn raw(self) -> Self::Raw {
                Array::from_fn(#[inline(always)] |k| self[k].raw())
            }
            #[inline(always)]
            fn from_raw(raw: Self::Raw) -> Self {
                Array::from_fn(#[inline(always)] |k| W::from_raw(raw[k]))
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
        impl<$($name: Wide),*> Wide for ($($name,)*) {
            type Raw = ($($name::Raw,)*);
            #[inline(always)]
            fn raw(self) -> Self::Raw {
                ($(self.$index.raw(),)*)
            }
            #[inline(always)]
            fn from_raw(raw: Self::Raw) -> Self {
                ($($name::from_raw(raw.$index),)*)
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
