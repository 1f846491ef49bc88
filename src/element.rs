//! The float types, and the value types seen as rows of floats.

use crate::formula::matrix::{M3, M4};
use crate::formula::transform::Joint;
use crate::lanes::{Array, Float, Lanes, V3, V4};
use crate::{Matrix3, Matrix3x4, Matrix4, Quaternion, Similarity, Vector3};
use bytemuck::Pod;
use core::fmt::Debug;
use core::slice;

/// `f32` or `f64`. Sealed; use it to write code that serves both precisions.
///
/// It implies `Copy`, `PartialOrd`, `Default`, `Debug`, `Display`, `Pod`, `Send`, `Sync` and the
/// arithmetic operators. Whatever else its private supertraits offer is not part of the API.
pub trait Real: Float {}

impl Real for f32 {}
impl Real for f64 {}

/// A value that batches work on: a number, quaternion, vector, matrix or transform. Sealed.
pub trait Element: Pod + Debug + PartialEq + Send + Sync + Sealed {
    /// The float that it is made of.
    type Scalar: Real;
    /// `[U; N]`, with one `U` for each of its `N` floats, in memory order.
    type Columns<U>: Array<U>;

    /// Where each run of a structure of arrays starts.
    #[doc(hidden)]
    type Starts: Array<*mut Self::Scalar> + Copy;
    /// The value as formulas take it.
    #[doc(hidden)]
    type Wide<L: Copy>: Copy;
    #[doc(hidden)]
    fn nest<L: Lanes>(flat: Self::Columns<L>) -> Self::Wide<L>;
    #[doc(hidden)]
    fn flatten<L: Lanes>(wide: Self::Wide<L>) -> Self::Columns<L>;
}

/// Keeps other crates from implementing a trait.
pub trait Sealed {}

/// Moves one value into and out of formulas.
pub(crate) trait Single: Element {
    /// The floats, in memory order.
    #[inline(always)]
    fn floats(&self) -> &[Self::Scalar] {
        bytemuck::must_cast_slice(slice::from_ref(self))
    }

    /// The value whose float `k` is `float(k)`.
    #[inline(always)]
    fn from_floats(mut float: impl FnMut(usize) -> Self::Scalar) -> Self {
        let mut value = Self::zeroed();
        let floats = bytemuck::must_cast_slice_mut(slice::from_mut(&mut value));
        Self::Columns::<()>::each_index(
            #[inline(always)]
            |k| floats[k] = float(k),
        );
        value
    }

    /// The value in every lane.
    #[inline(always)]
    fn broadcast<L: Lanes<Elem = Self::Scalar>>(self) -> Self::Wide<L> {
        Self::nest(Array::from_fn(
            #[inline(always)]
            |k| L::splat(self.floats()[k]),
        ))
    }

    /// The value in one lane.
    #[inline(always)]
    fn wide(self) -> Self::Wide<Self::Scalar> {
        self.broadcast()
    }

    /// Undoes `wide`.
    #[inline(always)]
    fn from_wide(wide: Self::Wide<Self::Scalar>) -> Self {
        let flat = Self::flatten(wide);
        Self::from_floats(
            #[inline(always)]
            |k| flat[k],
        )
    }
}

impl<E: Element> Single for E {}

/// Each entry gives the floats' names twice: in a row, and nested as formulas take them.
macro_rules! elements {
    ($($name:ty: $count:literal, $wide:ty, $flat:tt <=> ($($nested:tt)*);)*) => {$(
        impl<T: Real> Sealed for $name {}

        impl<T: Real> Element for $name {
            type Scalar = T;
            type Columns<U> = [U; $count];
            type Starts = [*mut T; $count];
            type Wide<L: Copy> = $wide;

            #[inline(always)]
            fn nest<L: Lanes>($flat: [L; $count]) -> $wide {
                $($nested)*
            }
            #[inline(always)]
            fn flatten<L: Lanes>($($nested)*: $wide) -> [L; $count] {
                $flat
            }
        }
    )*};
}

elements! {
    T: 1, L, [value] <=> (value);
    Vector3<T>: 3, V3<L>, [x, y, z] <=> (V3 { x, y, z });
    Quaternion<T>: 4, V4<L>, [x, y, z, w] <=> (V4 { x, y, z, w });
    Similarity<T>: 8, Joint<V4<L>>, [x, y, z, w, a, b, c, d] <=> (
        Joint { rotation: V4 { x, y, z, w }, place: V4 { x: a, y: b, z: c, w: d } }
    );
    Matrix3<T>: 9, M3<L>, [a, b, c, d, e, f, g, h, i] <=> (
        [V3 { x: a, y: b, z: c }, V3 { x: d, y: e, z: f }, V3 { x: g, y: h, z: i }]
    );
    Matrix3x4<T>: 12, [V4<L>; 3], [a, b, c, d, e, f, g, h, i, j, k, l] <=> (
        [V4 { x: a, y: b, z: c, w: d }, V4 { x: e, y: f, z: g, w: h }, V4 { x: i, y: j, z: k, w: l }]
    );
    Matrix4<T>: 16, M4<L>, [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] <=> ([
        V4 { x: a, y: b, z: c, w: d }, V4 { x: e, y: f, z: g, w: h },
        V4 { x: i, y: j, z: k, w: l }, V4 { x: m, y: n, z: o, w: p },
    ]);
}
