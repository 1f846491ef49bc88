//! Vectors and quaternions as formulas take them.
//!
//! A batch has one register for each component (`V3`, `V4`). A single quaternion has all four in one
//! register (`InRegister`). A formula over [`Quad`] serves both, with the same operations in the same
//! order, which is why they have the same bits.

use super::{Lanes, lit};
use core::ops::{Add, Mul, Neg, Sub};

/// The index of x in a swizzle.
pub const X: usize = 0;
/// The index of y in a swizzle.
pub const Y: usize = 1;
/// The index of z in a swizzle.
pub const Z: usize = 2;
/// The index of w in a swizzle.
pub const W: usize = 3;

/// Components with arithmetic. `*` scales by a number.
pub trait Vector<L: Lanes>:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<L, Output = Self> + Neg<Output = Self>
{
    /// `value` in every component.
    fn splat(value: L) -> Self;
    /// The product of matching components.
    fn times(self, other: Self) -> Self;
    /// Each component divided by a number.
    fn over(self, divisor: L) -> Self;
    /// `self + a.times(b)`.
    fn add_product(self, a: Self, b: Self) -> Self;
    /// `self - a.times(b)`.
    fn sub_product(self, a: Self, b: Self) -> Self;
    /// `yes` where `mask` is true, `no` elsewhere.
    fn select(mask: L::Mask, yes: Self, no: Self) -> Self;
    /// `-self` where `mask` is true.
    fn negate_if(self, mask: L::Mask) -> Self;
    /// Each component brought within `±limit`. A NaN stays.
    fn limited(self, limit: L) -> Self;
    /// The dot product.
    fn dot(self, other: Self) -> L;

    /// Whether a squared length of this type has full precision in every lane. NaN has not.
    #[inline(always)]
    fn is_ordinary(square: L) -> bool {
        square.is_ordinary()
    }

    /// All zeros.
    #[inline(always)]
    fn zero() -> Self {
        Self::splat(lit(0.0))
    }

    /// `self + other * factor`.
    #[inline(always)]
    fn add_scaled(self, other: Self, factor: L) -> Self {
        self.add_product(other, Self::splat(factor))
    }
}

/// Four components that can be rearranged.
pub trait Quad<L: Lanes>: Vector<L> {
    /// The given x, y, z and w.
    fn constant(xyzw: [f32; 4]) -> Self;
    /// The components at the four indices.
    fn swizzle<const A: usize, const B: usize, const C: usize, const D: usize>(self) -> Self;
    /// The last component.
    fn w(self) -> L;
    /// x, y and z of `self` with w of `other`.
    fn with_w_of(self, other: Self) -> Self;
    /// `(x, y, z, -w)`.
    fn negate_w(self) -> Self;
    /// `(-x, -y, -z, w)`.
    fn conjugate(self) -> Self;
    /// Each component as a number.
    fn components(self) -> V4<L>;
    /// Undoes `components`.
    fn from_components(components: V4<L>) -> Self;

    /// `(0, 0, 0, 1)`.
    #[inline(always)]
    fn identity() -> Self {
        Self::constant([0.0, 0.0, 0.0, 1.0])
    }
}

macro_rules! vector {
    (
        $(#[$doc:meta])* $name:ident { $($field:ident),* } $(where $bound:ident)?,
        |$a:ident, $b:ident| $dot:expr $(, $special:item)?
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<L> { $(pub $field: L),* }

        vector!(@operator $name { $($field),* } Add add);
        vector!(@operator $name { $($field),* } Sub sub);

        impl<L: Lanes> Mul<L> for $name<L> {
            type Output = Self;
            #[inline(always)]
            fn mul(self, factor: L) -> Self {
                small!(L, Self { $($field: self.$field * factor),* })
            }
        }

        impl<L: Lanes> Neg for $name<L> {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                small!(L, Self { $($field: -self.$field),* })
            }
        }

        impl<L: Lanes> Vector<L> for $name<L> $(where L: $bound)? {
            #[inline(always)]
            fn splat(value: L) -> Self {
                Self { $($field: value),* }
            }
            #[inline(always)]
            fn times(self, other: Self) -> Self {
                small!(L, Self { $($field: self.$field * other.$field),* })
            }
            #[inline(always)]
            fn over(self, divisor: L) -> Self {
                small!(L, Self { $($field: self.$field / divisor),* })
            }
            #[inline(always)]
            fn add_product(self, a: Self, b: Self) -> Self {
                small!(L, Self { $($field: a.$field.mul_add(b.$field, self.$field)),* })
            }
            #[inline(always)]
            fn sub_product(self, a: Self, b: Self) -> Self {
                small!(L, Self { $($field: a.$field.neg_mul_add(b.$field, self.$field)),* })
            }
            #[inline(always)]
            fn select(mask: L::Mask, yes: Self, no: Self) -> Self {
                small!(L, Self { $($field: L::select(mask, yes.$field, no.$field)),* })
            }
            #[inline(always)]
            fn negate_if(self, mask: L::Mask) -> Self {
                small!(L, Self { $($field: self.$field.negate_if(mask)),* })
            }
            #[inline(always)]
            fn limited(self, limit: L) -> Self {
                small!(L, Self { $($field: self.$field.capped(limit).floored(-limit)),* })
            }
            #[inline(always)]
            fn dot(self, other: Self) -> L {
                let ($a, $b) = (self, other);
                small!(L, $dot)
            }
            $($special)?
        }
    };
    (@operator $name:ident { $($field:ident),* } $trait:ident $method:ident) => {
        impl<L: Lanes> $trait for $name<L> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                small!(L, Self { $($field: self.$field.$method(other.$field)),* })
            }
        }
    };
}

vector! {
    /// Three components, one register each.
    V3 { x, y, z },
    |a, b| a.z.mul_add(b.z, a.y.mul_add(b.y, a.x * b.x))
}

vector! {
    /// Four components, one register each.
    V4 { x, y, z, w },
    |a, b| a.z.mul_add(b.z, a.x * b.x) + a.w.mul_add(b.w, a.y * b.y)
}

/// Lanes that are exactly four floats.
#[cfg(simd128)]
pub trait FourLanes {
    /// `(x + z) + (y + w)` in every lane: the order of `V4`'s dot product.
    fn sum(self) -> Self;
}

#[cfg(simd128)]
vector! {
    /// Four components in the lanes of one register. A number that goes with it is a register too, with
    /// the same value in every lane.
    InRegister { all } where FourLanes,
    |a, b| (a.all * b.all).sum(),
    // All lanes of the square are equal. Testing just one takes integer instructions, which leaves the
    // vector units free.
    #[inline(always)]
    fn is_ordinary(square: L) -> bool {
        square.to_lanes()[0].is_ordinary()
    }
}

impl<L: Lanes> V3<L> {
    /// From x, y and z.
    #[inline(always)]
    pub fn from_array([x, y, z]: [L; 3]) -> Self {
        Self { x, y, z }
    }

    /// x, y and z.
    #[inline(always)]
    pub fn to_array(self) -> [L; 3] {
        [self.x, self.y, self.z]
    }

    /// The unit vector of axis [`X`], [`Y`] or [`Z`].
    #[inline(always)]
    pub fn axis(index: usize) -> Self {
        let on = |axis: usize| if axis == index { 1.0 } else { 0.0 };
        Self::from_array([lit(on(X)), lit(on(Y)), lit(on(Z))])
    }

    /// `(x, y, z, w)`.
    #[inline(always)]
    pub fn extend(self, w: L) -> V4<L> {
        V4::from_array([self.x, self.y, self.z, w])
    }
}

impl<L: Lanes> V4<L> {
    /// From x, y, z and w.
    #[inline(always)]
    pub fn from_array([x, y, z, w]: [L; 4]) -> Self {
        Self { x, y, z, w }
    }

    /// x, y, z and w.
    #[inline(always)]
    pub fn to_array(self) -> [L; 4] {
        [self.x, self.y, self.z, self.w]
    }

    /// The first three components.
    #[inline(always)]
    pub fn xyz(self) -> V3<L> {
        V3::from_array([self.x, self.y, self.z])
    }
}

impl<L: Lanes> Quad<L> for V4<L> {
    #[inline(always)]
    fn constant([x, y, z, w]: [f32; 4]) -> Self {
        Self::from_array([lit(x), lit(y), lit(z), lit(w)])
    }
    #[inline(always)]
    fn swizzle<const A: usize, const B: usize, const C: usize, const D: usize>(self) -> Self {
        framed!({
            let all = self.to_array();
            Self::from_array([all[A], all[B], all[C], all[D]])
        })
    }
    #[inline(always)]
    fn w(self) -> L {
        self.w
    }
    #[inline(always)]
    fn with_w_of(self, other: Self) -> Self {
        Self { w: other.w, ..self }
    }
    #[inline(always)]
    fn negate_w(self) -> Self {
        Self { w: -self.w, ..self }
    }
    #[inline(always)]
    fn conjugate(self) -> Self {
        (-self.xyz()).extend(self.w)
    }
    #[inline(always)]
    fn components(self) -> Self {
        self
    }
    #[inline(always)]
    fn from_components(components: Self) -> Self {
        components
    }
}
