//! Arithmetic operators, and sums and products of iterators.

use super::quaternion::spread;
use crate::lanes::Vector;
use crate::memory::element::Single;
use crate::{DualQuaternion, Matrix3, Matrix4, Quaternion, Real, Similarity, Vector3};
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// An operator whose result has the type of its left side, and its assigning form.
macro_rules! operators {
    ($name:ident: $($trait:ident $method:ident $assign:ident $assign_method:ident |$a:ident, $b:ident: $rhs:ty| $body:expr;)*) => {$(
        impl<T: Real> $trait<$rhs> for $name<T> {
            type Output = Self;
            #[inline]
            fn $method(self, $b: $rhs) -> Self {
                let $a = self;
                $body
            }
        }

        impl<T: Real> $assign<$rhs> for $name<T> {
            #[inline]
            fn $assign_method(&mut self, rhs: $rhs) {
                *self = self.$method(rhs);
            }
        }
    )*};
}

operators! { Quaternion:
    Add add AddAssign add_assign |a, b: Self| Self::from_quad(a.quad() + b.quad());
    Sub sub SubAssign sub_assign |a, b: Self| Self::from_quad(a.quad() - b.quad());
    Mul mul MulAssign mul_assign |a, b: Self| a.mul_quat(b);
    Mul mul MulAssign mul_assign |q, k: T| Self::from_quad(q.quad() * spread(k));
    Div div DivAssign div_assign |q, k: T| Self::from_quad(q.quad().over(spread(k)));
}

operators! { Vector3:
    Add add AddAssign add_assign |a, b: Self| Self::from_wide(a.wide() + b.wide());
    Sub sub SubAssign sub_assign |a, b: Self| Self::from_wide(a.wide() - b.wide());
    Mul mul MulAssign mul_assign |a, b: Self| Self::from_wide(a.wide().times(b.wide()));
    Mul mul MulAssign mul_assign |v, k: T| Self::from_wide(v.wide() * k);
    Div div DivAssign div_assign |v, k: T| Self::from_wide(v.wide().over(k));
}

operators! { Matrix3: Mul mul MulAssign mul_assign |a, b: Self| a.mul_mat3(&b); }
operators! { Matrix4: Mul mul MulAssign mul_assign |a, b: Self| a.mul_mat4(&b); }
operators! { Similarity: Mul mul MulAssign mul_assign |a, b: Self| a.compose(b); }
operators! { DualQuaternion: Mul mul MulAssign mul_assign |a, b: Self| a.compose(b); }

impl<T: Real> Neg for DualQuaternion<T> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.real, -self.dual)
    }
}

impl<T: Real> Neg for Quaternion<T> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::from_quad(-self.quad())
    }
}

impl<T: Real> Neg for Vector3<T> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::from_wide(-self.wide())
    }
}

impl<T: Real> Mul<Vector3<T>> for Quaternion<T> {
    type Output = Vector3<T>;
    #[inline]
    fn mul(self, v: Vector3<T>) -> Vector3<T> {
        self.rotate(v)
    }
}

impl<T: Real> Mul<Vector3<T>> for Matrix3<T> {
    type Output = Vector3<T>;
    #[inline]
    fn mul(self, v: Vector3<T>) -> Vector3<T> {
        self.mul_vec3(v)
    }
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
    Quaternion: Product product from IDENTITY by mul;
    Matrix3: Product product from IDENTITY by mul;
    Matrix4: Product product from IDENTITY by mul;
    Similarity: Product product from IDENTITY by mul;
    DualQuaternion: Product product from IDENTITY by mul;
}
