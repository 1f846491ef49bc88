//! The types that slices and fields can hold, and where their floats are.

use super::element::{Element, Single};
use crate::lanes::{Array, Float};
use bytemuck::Pod;

/// Other crates cannot name this, so they cannot implement a trait that mentions it.
pub struct Private;

/// A type with the floats of an `E` in the same order, so that a slice of it can be an operand:
/// `E` itself, an array such as `[f32; 4]`, or glam's type. Each is [`Stored`] too. Sealed.
#[diagnostic::on_unimplemented(
    message = "this operand holds `{Self}` values, but the batch call needs `{E}`",
    label = "holds `{Self}`",
    note = "all operands of a call have the same precision, f32 or f64",
    note = "slices of glam's types need quatlane's feature for their version: `glam`, `glam033`, `glam032` or `glam030`"
)]
pub trait Record<E: Element>: Pod {
    #[doc(hidden)]
    const SEAL: Private;
}

#[diagnostic::do_not_recommend]
impl<E: Element> Record<E> for E {
    const SEAL: Private = Private;
}

/// A type that holds an `E`, so that a slice or field of it can be an operand: any [`Record`],
/// [`Wxyz`](crate::Wxyz), a flag or whole number, and the types of glam, nalgebra and mint under their
/// features. Sealed.
///
/// # Safety
/// The type must be aligned for `E`'s floats, and hold one at each of `PLACES`, whose bits may be any.
/// Or it must be the integer or `bool` that `PLACES` says it is.
#[diagnostic::on_unimplemented(
    message = "this operand holds `{Self}` values, but the batch call needs `{E}`",
    label = "holds `{Self}`",
    note = "all operands of a call have the same precision, f32 or f64",
    note = "another crate's types need quatlane's feature: `glam` (0.34), `glam033`, `glam032`, `glam030`, `nalgebra` or `mint`"
)]
pub unsafe trait Stored<E: Element>: Copy {
    #[doc(hidden)]
    const PLACES: Places;
}

// SAFETY: a record is plain data, and `Places::of` checks its size and alignment.
#[diagnostic::do_not_recommend]
unsafe impl<E: Element, R: Record<E>> Stored<E> for R {
    const PLACES: Places = Places::of::<E, R>(&[]);
}

/// Implements `Stored` for a type that consists of floats, and perhaps padding, in a defined layout.
/// The list gives the place of each of the element's floats; an empty one counts up from zero.
macro_rules! stored {
    ([$($generics:tt)*] $record:ty => $element:ty, $places:expr) => {
        // SAFETY: the macro's contract. `Places::of` checks that the places are within the type.
        #[allow(unsafe_code)]
        #[diagnostic::do_not_recommend]
        unsafe impl<$($generics)*> $crate::memory::record::Stored<$element> for $record {
            const PLACES: $crate::memory::record::Places =
                $crate::memory::record::Places::of::<$element, Self>(&$places);
        }
    };
}

/// The place of a float that is not stored, and reads as zero.
pub const ZERO: u8 = 254;
/// The place of a float that is not stored, and reads as one.
pub const ONE: u8 = 255;

/// The most floats in an element, or in a record.
pub const MOST: usize = 16;

/// What a record is made of.
#[derive(Clone, Copy)]
enum Contents {
    /// Floats, or an integer of a float's size, which is moved as one.
    Floats,
    /// One integer of 1, 2 or 4 bytes, which is smaller than a float.
    Integer,
    /// One `bool`.
    Flag,
}

/// Where each float of an element is in a record, counted in floats.
#[derive(Clone, Copy)]
pub struct Places {
    contents: Contents,
    each: [u8; MOST],
    /// A bit for each float of the record that is used.
    pub(super) used: u32,
    /// Whether the record is the element's floats and nothing else.
    pub(crate) dense: bool,
    /// Whether the record is dense, and has the floats in the same order as the element.
    pub(super) same: bool,
}

impl Places {
    /// The places of a `bool`.
    pub(super) const FLAG: Self =
        Self { contents: Contents::Flag, each: [ZERO; MOST], used: 0, dense: false, same: false };

    /// The places of the integer type `R`.
    pub(super) const fn of_integer<E: Element, R>() -> Self {
        assert!(matches!(size_of::<R>(), 1 | 2 | 4));
        if size_of::<R>() == size_of::<E>() {
            Self::of::<E, R>(&[])
        } else {
            Self { contents: Contents::Integer, ..Self::FLAG }
        }
    }

    /// Whether the record is a flag or an integer that is smaller than the lane that it goes to.
    pub(crate) const fn is_narrow(&self) -> bool {
        !matches!(self.contents, Contents::Floats)
    }

    /// Fails the build unless the places are distinct and within `R`.
    pub(crate) const fn of<E: Element, R>(listed: &[u8]) -> Self {
        let (count, float) = (E::Columns::<()>::LEN, size_of::<E::Scalar>());
        assert!(align_of::<R>() >= align_of::<E::Scalar>() && size_of::<R>() <= MOST * float);
        assert!(listed.len() == count || listed.is_empty() && size_of::<R>() == count * float);
        let (mut each, mut used, mut in_order, mut k) = ([ZERO; MOST], 0_u32, true, 0);
        while k < count {
            each[k] = if listed.is_empty() { k as u8 } else { listed[k] };
            in_order &= each[k] as usize == k;
            if each[k] < ZERO {
                assert!((each[k] as usize) < size_of::<R>() / float && used & 1 << each[k] == 0);
                used |= 1 << each[k];
            }
            k += 1;
        }
        let dense = size_of::<R>() == count * float && used.count_ones() as usize == count;
        Self { contents: Contents::Floats, each, used, dense, same: dense && in_order }
    }

    /// The place of the element's float `k`, or else the value that it always has.
    #[inline(always)]
    pub(super) fn find<T: Float>(&self, k: usize) -> Result<usize, T> {
        match self.each[k] {
            ZERO => Err(T::ZERO),
            ONE => Err(T::ONE),
            place => Ok(place.into()),
        }
    }
}

/// Reads the element in a record, and none of its padding.
///
/// # Safety
/// An `R` must be readable at `from`, and aligned if `aligned`.
#[inline(always)]
pub(super) unsafe fn read<E: Element, R: Stored<E>>(from: *const R, aligned: bool) -> E {
    if const { R::PLACES.is_narrow() } {
        // SAFETY: the record is an integer of that size, or a `bool`.
        let word: u32 = unsafe {
            match size_of::<R>() {
                1 => from.cast::<u8>().read().into(),
                2 => from.cast::<u16>().read_unaligned().into(),
                _ => from.cast::<u32>().read_unaligned(),
            }
        };
        return E::from_floats(
            #[inline(always)]
            |_| Float::from_word(word.into()),
        );
    }
    // If a quaternion were read float by float, the compiler would not merge those into one load.
    #[cfg(simd128)]
    if const { R::PLACES.same && size_of::<E>() == 16 } {
        #[repr(C, packed)]
        struct Whole(wide::f32x4);
        // SAFETY: the record is those 16 bytes, and `Whole` needs no alignment.
        return bytemuck::cast(unsafe { (*from.cast::<Whole>()).0 });
    }
    E::from_floats(
        #[inline(always)]
        |k| match R::PLACES.find(k) {
            // SAFETY: the record has a float there.
            Ok(place) => unsafe {
                let float = from.cast::<E::Scalar>().add(place);
                if aligned { float.read() } else { float.read_unaligned() }
            },
            Err(constant) => constant,
        },
    )
}

/// Writes the element in a record, and none of its padding.
///
/// # Safety
/// An `R` must be writable at `to`, and aligned if `aligned`.
#[inline(always)]
pub(super) unsafe fn write<E: Element, R: Stored<E>>(to: *mut R, aligned: bool, value: E) {
    if const { R::PLACES.is_narrow() } {
        let word = value.floats()[0].to_word();
        // SAFETY: the record is an integer of that size, or a `bool`, which gets 0 or 1.
        return unsafe {
            match (R::PLACES.contents, size_of::<R>()) {
                (Contents::Flag, _) => to.cast::<u8>().write(word as u8 & 1),
                (_, 1) => to.cast::<u8>().write(word as u8),
                (_, 2) => to.cast::<u16>().write_unaligned(word as u16),
                _ => to.cast::<u32>().write_unaligned(word as u32),
            }
        };
    }
    E::Columns::<()>::each_index(
        #[inline(always)]
        |k| {
            if let Ok(place) = R::PLACES.find::<E::Scalar>(k) {
                // SAFETY: the record has a float there, whose bits may be any.
                unsafe {
                    let (slot, float) = (to.cast::<E::Scalar>().add(place), value.floats()[k]);
                    if aligned { slot.write(float) } else { slot.write_unaligned(float) }
                }
            }
        },
    );
}

/// The element that a record holds.
#[inline(always)]
pub fn element_of<E: Element, R: Stored<E>>(record: &R) -> E {
    // SAFETY: a reference is readable and aligned.
    unsafe { read(record, true) }
}
