//! The operators of a body.

use super::types::{
    Number, Truth, WideDualQuat, WideMat3, WideMat4, WideQuat, WideTransform, WideVec3,
};
use super::{Like, Wide};
use crate::formula::{algebra, dual, matrix, transform};
use crate::lanes::{Vector, Width};
use crate::{DualQuaternion, Matrix3, Matrix4, Quaternion, Real, Similarity, Vector3};
use core::cmp::Ordering;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not};

/// What can stand to the right of `Left` and the operator `SIGN`.
#[diagnostic::on_unimplemented(
    message = "there is no operator {SIGN} for a `{Left}` and a `{Self}`",
    note = "a body has the operators of single values, with a value of the body or a plain one on the right",
    note = "all values in a kernel have the same precision, that of its first parameter"
)]
pub trait RightOf<Left, const SIGN: char> {
    /// The result.
    type Output;
    /// `left SIGN self`.
    fn after(self, left: Left) -> Self::Output;
}

/// Each entry is an operator with its right side in both forms.
macro_rules! table {
    ($($left:ident $sign:literal $right:ident | $plain:ty => $result:ident, |$a:ident, $b:ident| $formula:expr;)*) => {$(
        table!(@one $left $sign $right, $right<T, L> => $result, |$a, $b| $formula);
        table!(@one $left $sign $right, $plain => $result, |$a, $b| $formula);
    )*};
    (@one $left:ident $sign:literal $right:ident, $given:ty => $result:ident, |$a:ident, $b:ident| $formula:expr) => {
        #[diagnostic::do_not_recommend]
        impl<T: Real, L: Width<T>> RightOf<$left<T, L>, $sign> for $given {
            type Output = $result<T, L>;
            #[inline(always)]
            fn after(self, left: $left<T, L>) -> $result<T, L> {
                framed!({
                    let ($a, $b) = (left.raw(), Like::<$right<T, L>>::widen(self).raw());
                    Wide::from_raw($formula)
                })
            }
        }
    };
}

table! {
    Number '+' Number | T => Number, |a, b| a + b;
    Number '-' Number | T => Number, |a, b| a - b;
    Number '*' Number | T => Number, |a, b| a * b;
    Number '/' Number | T => Number, |a, b| a / b;
    Number '*' WideVec3 | Vector3<T> => WideVec3, |k, v| v * k;
    Number '*' WideQuat | Quaternion<T> => WideQuat, |k, q| q * k;

    WideVec3 '+' WideVec3 | Vector3<T> => WideVec3, |a, b| a + b;
    WideVec3 '-' WideVec3 | Vector3<T> => WideVec3, |a, b| a - b;
    WideVec3 '*' WideVec3 | Vector3<T> => WideVec3, |a, b| a.times(b);
    WideVec3 '*' Number | T => WideVec3, |v, k| v * k;
    WideVec3 '/' Number | T => WideVec3, |v, k| v.over(k);

    WideQuat '+' WideQuat | Quaternion<T> => WideQuat, |a, b| a + b;
    WideQuat '-' WideQuat | Quaternion<T> => WideQuat, |a, b| a - b;
    WideQuat '*' WideQuat | Quaternion<T> => WideQuat, |a, b| on_quads!(algebra::product(a, b));
    WideQuat '*' WideVec3 | Vector3<T> => WideVec3, |q, v| on_quads!(algebra::rotate_xyz(q, v.extend(v.z))).xyz();
    WideQuat '*' Number | T => WideQuat, |q, k| q * k;
    WideQuat '/' Number | T => WideQuat, |q, k| q.over(k);

    WideMat3 '*' WideMat3 | Matrix3<T> => WideMat3, |a, b| matrix::product3(a, b);
    WideMat3 '*' WideVec3 | Vector3<T> => WideVec3, |m, v| matrix::apply(m, v);
    WideMat4 '*' WideMat4 | Matrix4<T> => WideMat4, |a, b| matrix::product4(a, b);
    WideTransform '*' WideTransform | Similarity<T> => WideTransform, |a, b| transform::compose(a, b);
    WideDualQuat '*' WideDualQuat | DualQuaternion<T> => WideDualQuat, |a, b| dual::product(a, b);
}

/// Gives types an operator, and its assigning form, with whatever the table has.
macro_rules! operator {
    ($sign:literal $trait:ident $method:ident $assign:ident $assign_method:ident: $($left:ident)*) => {$(
        impl<T: Real, L: Width<T>, R: RightOf<Self, $sign>> $trait<R> for $left<T, L> {
            type Output = R::Output;
            #[inline(always)]
            fn $method(self, right: R) -> R::Output {
                right.after(self)
            }
        }

        impl<T: Real, L: Width<T>, R: RightOf<Self, $sign, Output = Self>> $assign<R> for $left<T, L> {
            #[inline(always)]
            fn $assign_method(&mut self, right: R) {
                *self = right.after(*self);
            }
        }
    )*};
}

operator!('+' Add add AddAssign add_assign: Number WideVec3 WideQuat);
operator!('-' Sub sub SubAssign sub_assign: Number WideVec3 WideQuat);
operator!('*' Mul mul MulAssign mul_assign: Number WideVec3 WideQuat WideMat3 WideMat4 WideTransform WideDualQuat);
operator!('/' Div div DivAssign div_assign: Number WideVec3 WideQuat);

/// A plain value on the left. Only operators that have several right sides already can get another:
/// a second would break programs that leave theirs to be inferred, as in `v + w.into()`.
macro_rules! plain_left {
    ($([$($generic:ident)?] $float:ty: $plain:ty as $left:ident, $trait:ident $method:ident $right:ident => $result:ident;)*) => {$(
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<$($generic: Real,)? L: Width<$float>> $trait<$right<$float, L>> for $plain {
            type Output = $result<$float, L>;
            #[inline(always)]
            fn $method(self, right: $right<$float, L>) -> Self::Output {
                Like::<$left<$float, L>>::widen(self).$method(right)
            }
        }
    )*};
    ($($float:ty),*) => {$(
        plain_left! {
            [] $float: $float as Number, Add add Number => Number;
            [] $float: $float as Number, Sub sub Number => Number;
            [] $float: $float as Number, Mul mul Number => Number;
            [] $float: $float as Number, Div div Number => Number;
            [] $float: $float as Number, Mul mul WideVec3 => WideVec3;
            [] $float: $float as Number, Mul mul WideQuat => WideQuat;
        }
    )*};
}

plain_left!(f32, f64);
plain_left! {
    [T] T: Vector3<T> as WideVec3, Mul mul Number => WideVec3;
    [T] T: Vector3<T> as WideVec3, Mul mul WideVec3 => WideVec3;
    [T] T: Quaternion<T> as WideQuat, Mul mul Number => WideQuat;
    [T] T: Quaternion<T> as WideQuat, Mul mul WideVec3 => WideVec3;
    [T] T: Quaternion<T> as WideQuat, Mul mul WideQuat => WideQuat;
    [T] T: Matrix3<T> as WideMat3, Mul mul WideVec3 => WideVec3;
    [T] T: Matrix3<T> as WideMat3, Mul mul WideMat3 => WideMat3;
}

macro_rules! unary {
    ($($trait:ident $method:ident $name:ident),*) => {$(
        impl<T: Real, L: Width<T>> $trait for $name<T, L> {
            type Output = Self;
            #[inline(always)]
            fn $method(self) -> Self {
                Self::from_raw(self.raw().$method())
            }
        }
    )*};
}

unary!(Neg neg Number, Neg neg WideVec3, Neg neg WideQuat, Not not Truth);

impl<T: Real, L: Width<T>> Neg for WideDualQuat<T, L> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { real: -self.real, dual: -self.dual }
    }
}

macro_rules! logic {
    ($($trait:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl<T: Real, L: Width<T>> $trait for Truth<T, L> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self::from_raw(self.raw().$method(other.raw()))
            }
        }

        impl<T: Real, L: Width<T>> $assign for Truth<T, L> {
            #[inline(always)]
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    )*};
}

logic!(BitAnd bitand BitAndAssign bitand_assign, BitOr bitor BitOrAssign bitor_assign);

/// Nothing implements this. A comparison that needs it gets its message.
#[diagnostic::on_unimplemented(
    message = "a kernel cannot branch on a value, or compare it with `<` or `==`: it is many elements at once",
    label = "each element has its own answer",
    note = "in place of `if a < b {{ x }} else {{ y }}`, write `select(a.lt(b), x, y)`",
    note = "the comparisons are `lt`, `le`, `gt`, `ge`, `eq` and `ne`; join them with `&`, `|` and `!`"
)]
pub trait Comparable {}

/// Asks that of a tuple. Asked of the value itself, the compiler would give `PartialEq`'s message.
pub trait Compared {}

impl<R> Compared for R where (R,): Comparable {}

macro_rules! refused {
    ($($name:ident)*) => {$(
        impl<T, L, R: Compared> PartialEq<R> for $name<T, L> {
            fn eq(&self, _: &R) -> bool {
                false
            }
        }

        impl<T, L, R: Compared> PartialOrd<R> for $name<T, L> {
            fn partial_cmp(&self, _: &R) -> Option<Ordering> {
                None
            }
        }
    )*};
}

refused!(Number WideVec3 WideQuat WideMat3 WideMat4 WideTransform WideDualQuat);
