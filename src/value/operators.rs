//! Arithmetic operators, for single values and for a kernel's body, and sums and products of iterators.

use super::Quads;
use super::wide::{Like, Number};
use crate::formula::vector::divide4;
use crate::lanes::{Vector, Width};
use crate::memory::element::Components;
use crate::{
    DualQuaternion, Matrix3, Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3, Vector4,
};
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// What can stand to the right of `Left` and the operator `SIGN` in a body. A body's operators go
/// through this trait for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "there is no operator {SIGN} for a `{Left}` and a `{Self}`",
    note = "a body has the operators of single values, with a value of the body or a plain one on the right",
    note = "all values in a kernel have the same precision, that of its first float"
)]
pub trait RightOf<Left, const SIGN: char> {
    /// The result.
    type Output;
    /// `left SIGN self`.
    fn after(self, left: Left) -> Self::Output;
}

/// The single-value type of a name in the table below.
macro_rules! single_type {
    (Self) => { Self };
    (T) => { T };
    ($value:ident) => { $value<T> };
}

/// Defines operators. Each has its left side and sign, and for each right side an expression that is
/// compiled for single values and for a body. The result has the left side's type, unless one is named.
macro_rules! operators {
    ($($left:ident $sign:tt { $($entries:tt)* })*) => { $(operators!(@name $sign $left { $($entries)* });)* };
    (@name + $($rest:tt)*) => { operators!(@define ('+' Add add AddAssign add_assign) $($rest)*); };
    (@name - $($rest:tt)*) => { operators!(@define ('-' Sub sub SubAssign sub_assign) $($rest)*); };
    (@name * $($rest:tt)*) => { operators!(@define ('*' Mul mul MulAssign mul_assign) $($rest)*); };
    (@name / $($rest:tt)*) => { operators!(@define ('/' Div div DivAssign div_assign) $($rest)*); };
    (@define $operator:tt $left:ident { $($right:ident $(-> $result:ident)?: |$a:ident, $b:ident| $value:expr;)* }) => {
        operators!(@any_right $operator $left);
        $(
            operators!(@single $left $operator $right $($result)?, |$a, $b| $value);
            operators!(@both $left $operator $right [$($result)? $left], |$a, $b| $value);
        )*
    };

    // `f32` and `f64` have their own operators, and get the others from `number_times!`.
    (@single T $($rest:tt)*) => {};
    (@single $left:ident ($sign:literal $trait:ident $method:ident $assign:ident $assign_method:ident) $right:ident, $($value:tt)*) => {
        operators!(@single $left ($sign $trait $method) $right Self, $($value)*);

        impl<T: Real> $assign<single_type!($right)> for $left<T> {
            #[inline]
            fn $assign_method(&mut self, rhs: single_type!($right)) {
                *self = self.$method(rhs);
            }
        }
    };
    (@single $left:ident ($sign:literal $trait:ident $method:ident $($assign:ident)*) $right:ident $result:ident, |$a:ident, $b:ident| $value:expr) => {
        impl<T: Real> $trait<single_type!($right)> for $left<T> {
            type Output = single_type!($result);
            #[inline]
            fn $method(self, $b: single_type!($right)) -> single_type!($result) {
                let $a = self;
                $value
            }
        }
    };

    // In a body, the right side is a wide value or a plain one.
    (@both $left:ident $operator:tt Self $($rest:tt)*) => { operators!(@both $left $operator $left $($rest)*); };
    (@both $left:ident $operator:tt $right:ident $result:tt, $($value:tt)*) => {
        operators!(@wide $left $operator $right $result, wide_type!($right), $($value)*);
        operators!(@wide $left $operator $right $result, single_type!($right), $($value)*);
    };
    (@wide $left:ident ($sign:literal $($names:ident)*) $right:ident [$result:ident $($unused:ident)?], $given:ty, |$a:ident, $b:ident| $value:expr) => {
        #[allow(clippy::needless_borrows_for_generic_args)]
        #[diagnostic::do_not_recommend]
        impl<T: Real, L: Width<T>> RightOf<wide_type!($left), $sign> for $given {
            type Output = wide_type!($result);
            #[inline(always)]
            fn after(self, $a: wide_type!($left)) -> Self::Output {
                framed!({
                    let $b: wide_type!($right) = self.widen();
                    $value
                })
            }
        }
    };
    (@any_right ($sign:literal $trait:ident $method:ident $assign:ident $assign_method:ident) $left:ident) => {
        impl<T: Real, L: Width<T>, R: RightOf<Self, $sign>> $trait<R> for wide_type!($left) {
            type Output = R::Output;
            #[inline(always)]
            fn $method(self, right: R) -> R::Output {
                right.after(self)
            }
        }

        impl<T: Real, L: Width<T>, R: RightOf<Self, $sign, Output = Self>> $assign<R> for wide_type!($left) {
            #[inline(always)]
            fn $assign_method(&mut self, right: R) {
                *self = right.after(*self);
            }
        }
    };
}

operators! {
    T + { Self: |a, b| Components::from_components(a.components() + b.components()); }
    T - { Self: |a, b| Components::from_components(a.components() - b.components()); }
    T / { Self: |a, b| Components::from_components(a.components() / b.components()); }
    T * {
        Self: |a, b| Components::from_components(a.components() * b.components());
        Vector3 -> Vector3: |k, v| Components::from_components(v.components() * k.components());
        Vector4 -> Vector4: |k, v| Components::from_components(v.components() * k.components());
        Quaternion -> Quaternion: |k, q| Quads::from_quads(q.quads() * k.quads());
    }

    Vector3 + { Self: |a, b| Components::from_components(a.components() + b.components()); }
    Vector3 - { Self: |a, b| Components::from_components(a.components() - b.components()); }
    Vector3 / { T: |v, k| Components::from_components(v.components().over(k.components())); }
    Vector3 * {
        Self: |a, b| Components::from_components(a.components().times(b.components()));
        T: |v, k| Components::from_components(v.components() * k.components());
    }

    Vector4 + { Self: |a, b| Components::from_components(a.components() + b.components()); }
    Vector4 - { Self: |a, b| Components::from_components(a.components() - b.components()); }
    Vector4 / {
        Self: |a, b| Components::from_components(divide4(a.components(), b.components()));
        T: |v, k| Components::from_components(v.components().over(k.components()));
    }
    Vector4 * {
        Self: |a, b| Components::from_components(a.components().times(b.components()));
        T: |v, k| Components::from_components(v.components() * k.components());
    }

    Quaternion + { Self: |a, b| Quads::from_quads(a.quads() + b.quads()); }
    Quaternion - { Self: |a, b| Quads::from_quads(a.quads() - b.quads()); }
    Quaternion / { T: |q, k| Quads::from_quads(q.quads().over(k.quads())); }
    Quaternion * {
        Self: |a, b| a.mul_quat(b);
        Vector3 -> Vector3: |q, v| q.rotate(v);
        T: |q, k| Quads::from_quads(q.quads() * k.quads());
    }

    Matrix3 * {
        Self: |a, b| a.mul_mat3(&b);
        Vector3 -> Vector3: |m, v| m.mul_vec3(v);
    }
    Matrix4 * { Self: |a, b| a.mul_mat4(&b); }
    Matrix3x4 * { Self: |a, b| a.mul_mat3x4(&b); }
    Similarity * { Self: |a, b| a.compose(b); }
    DualQuaternion * { Self: |a, b| a.compose(b); }
}

// Only a body has these two. For a single value each operator has just one right side, which programs can
// leave to be inferred, as in `v / n.into()`. A second would break them.
operators!(@both Vector3 ('/') Vector3 [Vector3], |a, b| a.div_vec3(b));
operators!(@both Matrix4 ('*') Vector4 [Vector4], |m, v| m.mul_vec4(v));

/// Defines `-` from an expression that is compiled for single values and for a body.
macro_rules! negations {
    ($($name:ident: |$a:ident| $value:expr;)*) => {$(
        negations!([] $name<T>, inline, |$a| $value);
        negations!([L: Width<T>] wide_type!($name), inline(always), |$a| $value);
    )*};
    ([$($lanes:tt)*] $name:ty, $inline:meta, |$a:ident| $value:expr) => {
        impl<T: Real, $($lanes)*> Neg for $name {
            type Output = Self;
            #[$inline]
            fn neg(self) -> Self {
                let $a = self;
                $value
            }
        }
    };
}

negations!([L: Width<T>] Number<T, L>, inline(always), |x| Self::from_components(-x.components()));
negations! {
    Vector3: |v| Self::from_components(-v.components());
    Vector4: |v| Self::from_components(-v.components());
    Quaternion: |q| Self::from_quads(-q.quads());
    DualQuaternion: |q| Self { real: -q.real, dual: -q.dual };
}

macro_rules! number_times {
    ($($float:ident * $name:ident),*) => {$(
        impl Mul<$name<$float>> for $float {
            type Output = $name<$float>;
            #[inline]
            fn mul(self, value: $name<$float>) -> $name<$float> {
                value * self
            }
        }
    )*};
}

number_times!(f32 * Quaternion, f64 * Quaternion, f32 * Vector3, f64 * Vector3);
number_times!(f32 * Vector4, f64 * Vector4);

macro_rules! float_on_the_left {
    ($($float:ty),*) => {$(
        plain_left!([] $float: $float => Number { Add add: Number; Sub sub: Number; Div div: Number; });
        plain_left!([] $float: $float => Number { Mul mul: Number, Vector3, Vector4, Quaternion; });
    )*};
}

float_on_the_left!(f32, f64);
plain_left!([T: Real] Vector3<T>: T => Vector3 { Mul mul: Number, Vector3; });
plain_left!([T: Real] Vector4<T>: T => Vector4 { Mul mul: Number, Vector4; });
plain_left!([T: Real] Quaternion<T>: T => Quaternion { Mul mul: Number, Vector3, Quaternion; });
plain_left!([T: Real] Matrix3<T>: T => Matrix3 { Mul mul: Vector3, Matrix3; });

macro_rules! folds {
    ($($name:ident: $trait:ident $method:ident from $start:ident by $step:ident;)*) => {$(
        impl<T: Real> $trait for $name<T> {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::$start, Self::$step)
            }
        }

        impl<'a, T: Real> $trait<&'a Self> for $name<T> {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().$method()
            }
        }
    )*};
}

folds! {
    Quaternion: Sum sum from ZERO by add;
    Vector3: Sum sum from ZERO by add;
    Vector4: Sum sum from ZERO by add;
    Quaternion: Product product from IDENTITY by mul;
    Matrix3: Product product from IDENTITY by mul;
    Matrix4: Product product from IDENTITY by mul;
    Matrix3x4: Product product from IDENTITY by mul;
    Similarity: Product product from IDENTITY by mul;
    DualQuaternion: Product product from IDENTITY by mul;
}
