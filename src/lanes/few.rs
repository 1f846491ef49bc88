//! Lanes for the few elements that would not fill a register. Their arithmetic is ordinary, but their
//! [`Shape`] has a kernel's body work on quaternions in a form that wastes fewer lanes.

use super::shape::{InHalves, Whole};
use super::{Extension, Lanes, Shape, Words};
use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Neg, Sub};

/// The lanes `L`, in code that has the instructions of the host `H`, with the shape `S`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Few<L, H, S>(L, PhantomData<(H, S)>);

/// A plain float.
pub type Solo<H> = Few<<H as Lanes>::Elem, H, Whole>;

/// Four `f32`, of which only the first two get their own results.
pub type Duo<L> = Few<L, L, InHalves>;

/// Methods that leave the work to `L`.
macro_rules! forward {
    ($($method:ident($($other:ident)? $(; $plain:ident: $kind:ty)?);)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)? $(, $plain: $kind)?) -> Self {
            Self(self.0.$method($($other.0,)? $($plain)?), PhantomData)
        }
    )*};
    ($($comparison:ident),*) => {$(
        #[inline(always)]
        fn $comparison(self, other: Self) -> L::Mask {
            self.0.$comparison(other.0)
        }
    )*};
}

macro_rules! few_operators {
    ($($trait:ident $method:ident($($other:ident)?)),*) => {$(
        impl<L: Lanes, H, S> $trait for Few<L, H, S> {
            type Output = Self;
            forward!($method($($other)?););
        }
    )*};
}

few_operators!(Add add(other), Sub sub(other), Mul mul(other), Div div(other), Neg neg());

impl<L: Lanes, H: Lanes<Elem = L::Elem>, S: Shape + Copy> Lanes for Few<L, H, S> {
    type Elem = L::Elem;
    type Mask = L::Mask;
    type Host = H;
    type Shape = S;
    const WIDTH: usize = L::WIDTH;
    const NEEDS: Extension = H::NEEDS;

    forward! {
        sqrt();
        magnitude();
        capped(limit);
        floored(limit);
        and(other);
        or(other);
        xor(other);
        shift_left(; places: u32);
        shift_right(; places: u32);
        shuffle(other; words: &Words);
    }

    forward!(less, at_most, equals);

    #[inline(always)]
    fn splat(value: L::Elem) -> Self {
        Self(L::splat(value), PhantomData)
    }
    #[inline(always)]
    fn select(mask: L::Mask, yes: Self, no: Self) -> Self {
        Self(L::select(mask, yes.0, no.0), PhantomData)
    }
    #[inline(always)]
    fn negate_if(self, mask: L::Mask) -> Self {
        Self(self.0.negate_if(mask), PhantomData)
    }
    #[inline(always)]
    fn is_ordinary(self) -> bool {
        self.0.is_ordinary()
    }
    #[inline(always)]
    fn first(self) -> L::Elem {
        self.0.first()
    }
    #[inline(always)]
    fn outlined<R>(work: impl FnOnce() -> R) -> R {
        H::outlined(work)
    }
}

#[cfg(all(test, simd128))]
mod tests {
    use crate::lanes::simd128::single::Simd128;
    use crate::lanes::{Lanes, Quad, V4, vector::Halves};

    /// Each way to rearrange 1 2 3 4 and 5 6 7 8, as `read` finds the two afterward.
    fn rearranges<L: Lanes, Q: Quad<L>>(q: Q, read: impl Fn(Q) -> [[f32; 4]; 2]) {
        assert_eq!(read(q.swizzle::<3, 0, 0, 2>()), [[4., 1., 1., 3.], [8., 5., 5., 7.]]);
        assert_eq!(read(Q::splat(q.w())), [[4.; 4], [8.; 4]]);
        assert_eq!(read(Q::splat(q.dot(q))), [[30.; 4], [174.; 4]]);
        assert_eq!(read(q.with_w_of(Q::identity())), [[1., 2., 3., 1.], [5., 6., 7., 1.]]);
        assert_eq!(read(q.negate_w()), [[1., 2., 3., -4.], [5., 6., 7., -8.]]);
        assert_eq!(read(q.conjugate()), [[-1., -2., -3., 4.], [-5., -6., -7., 8.]]);
        let V4 { x, y, z, w } = q.components();
        let reversed = Q::from_components(V4::from_array([w, z, y, x]));
        assert_eq!(read(reversed), [[4., 3., 2., 1.], [8., 7., 6., 5.]]);
    }

    fn two<L: Lanes<Elem = f32>>() -> V4<L> {
        V4::from_array([1, 2, 3, 4].map(|k| L::from_lanes(|lane| (k + 4 * lane) as f32)))
    }

    fn first_two<L: Lanes<Elem = f32>>(q: V4<L>) -> [[f32; 4]; 2] {
        [0, 1].map(|lane| q.to_array().map(|component| component.to_lanes()[lane]))
    }

    #[test]
    fn halves_keep_their_quaternions_apart() {
        rearranges(Halves::join(two::<Simd128<false>>()), |q| first_two(q.part()));
    }

    #[cfg(x86_dispatch)]
    #[test]
    fn twins_keep_their_quaternions_apart() {
        use crate::lanes::{Avx2, Job, pair::Pair, vector::Twins};
        struct Check;
        impl Job<f32> for Check {
            type Output = ();
            fn run<L: Lanes<Elem = f32>>(self) {
                let twins = Twins::<L>::join(two::<Pair<f32>>());
                rearranges(twins, |q| first_two(q.part::<Pair<f32>>()));
            }
        }
        match Avx2::find() {
            Some(avx2) => avx2.run(Check),
            None => {
                extern crate std;
                std::eprintln!("SKIPPED: this CPU has no AVX2");
            }
        }
    }
}
