//! The float types, and the value types seen as rows of floats.

use crate::lanes::{Array, Float, Lanes};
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
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of quatlane's numbers, vectors, quaternions, matrices or transforms",
    note = "a kernel's parameters have quatlane's types, such as `quatlane::Quat`, whatever its operands hold",
    note = "mark a parameter `#[uniform]` if it is one plain value for all elements"
)]
pub trait Element: Pod + Debug + PartialEq + Send + Sync + Sealed {
    /// The float that it is made of.
    type Scalar: Real;
    /// `[U; N]`, with one `U` for each of its `N` floats, in memory order.
    type Columns<U>: Array<U>;

    /// Where each column of a structure of arrays starts.
    #[doc(hidden)]
    type Starts: Array<*mut Self::Scalar> + Copy;
    /// The value as formulas take it, with an `L` for each float.
    #[doc(hidden)]
    type Components<L: Copy>: Copy;
    /// From an `L` for each float, in memory order, to the form that formulas take.
    #[doc(hidden)]
    fn nest<L: Lanes>(flat: Self::Columns<L>) -> Self::Components<L>;
    /// Undoes `nest`.
    #[doc(hidden)]
    fn flatten<L: Lanes>(components: Self::Components<L>) -> Self::Columns<L>;
}

/// Keeps other crates from implementing a trait.
pub trait Sealed {}

/// A single value, seen as its floats.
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
    fn broadcast<L: Lanes<Elem = Self::Scalar>>(self) -> Self::Components<L> {
        Self::nest(Array::from_fn(
            #[inline(always)]
            |k| L::splat(self.floats()[k]),
        ))
    }

    /// The value in the first lane.
    #[inline(always)]
    fn first_lane<L: Lanes<Elem = Self::Scalar>>(flat: Self::Columns<L>) -> Self {
        Self::from_floats(
            #[inline(always)]
            |k| flat[k].first(),
        )
    }
}

impl<E: Element> Single for E {}

/// A value that can be handed to a formula, and made from a formula's result.
pub(crate) trait Components: Copy {
    /// The value as formulas take it: each of its floats as lanes, such as a `V4` for a quaternion.
    type Form: Copy;
    /// To that form.
    fn components(self) -> Self::Form;
    /// From that form.
    fn from_components(form: Self::Form) -> Self;
}

// A single value's lanes are plain floats.
impl<E: Element> Components for E {
    type Form = E::Components<E::Scalar>;
    #[inline(always)]
    fn components(self) -> Self::Form {
        self.broadcast()
    }
    #[inline(always)]
    fn from_components(form: Self::Form) -> Self {
        let flat = E::flatten(form);
        E::from_floats(
            #[inline(always)]
            |k| flat[k],
        )
    }
}

/// Implements `Components` for a type that formulas take as it is.
macro_rules! own_components {
    ($name:ty) => {
        impl $crate::memory::element::Components for $name {
            type Form = Self;
            #[inline(always)]
            fn components(self) -> Self {
                self
            }
            #[inline(always)]
            fn from_components(form: Self) -> Self {
                form
            }
        }
    };
}

/// Marks a type as plain data of so many floats, or bytes. It must be `repr(C)` or transparent, and
/// hold nothing else.
macro_rules! plain_data {
    ($name:ident<T>: $floats:literal floats) => {
        plain_data!(@mark [T: $crate::Real] $name<T>);
        const _: () = assert!(size_of::<$name<f32>>() == 4 * $floats && size_of::<$name<f64>>() == 8 * $floats);
    };
    ($name:ident: $bytes:literal bytes) => {
        plain_data!(@mark [] $name);
        const _: () = assert!(size_of::<$name>() == $bytes);
    };
    (@mark [$($generics:tt)*] $name:ty) => {
        // SAFETY: the type holds only floats or integers, and its size shows that it has no padding.
        #[allow(unsafe_code)]
        unsafe impl<$($generics)*> bytemuck::Zeroable for $name {}
        // SAFETY: as above.
        #[allow(unsafe_code)]
        unsafe impl<$($generics)*> bytemuck::Pod for $name {}
    };
}

/// Implements `Element`, given the floats' names twice: in a row, and nested as formulas take them.
macro_rules! element {
    ($name:ty: $count:literal, $components:ty, $flat:tt <=> $($nested:tt)*) => {
        impl<T: $crate::Real> $crate::memory::element::Sealed for $name {}

        #[diagnostic::do_not_recommend]
        impl<T: $crate::Real> $crate::Element for $name {
            type Scalar = T;
            type Columns<U> = [U; $count];
            type Starts = [*mut T; $count];
            type Components<L: Copy> = $components;

            #[inline(always)]
            fn nest<L: $crate::lanes::Lanes>($flat: [L; $count]) -> $components {
                $($nested)*
            }
            #[inline(always)]
            fn flatten<L: $crate::lanes::Lanes>($($nested)*: $components) -> [L; $count] {
                $flat
            }
        }
    };
}

element!(T: 1, L, [value] <=> value);
