//! Rotations in 32, 48 and 64 bits.

use crate::formula::pack::{self, PackedWords};
use crate::lanes::{Float, Lanes};
use crate::memory::element::{Components, Sealed};
use crate::{Quaternion, Real};
use bytemuck::Pod;

/// [`PackedQuat32`], [`PackedQuat48`] or [`PackedQuat64`]. Sealed.
///
/// Format version 1, the same bytes on every machine: read as one little-endian integer, bits 0
/// and 1 name the largest component (0 for w, then x, y, z), which is made positive and dropped.
/// The other three follow in xyzw order as two's complement fields, whose largest value stands
/// for 1/√2. Spare top bits are written as zero and not read. All zeros is the identity.
pub trait PackedQuat: Pod + Send + Sync + Sealed {
    /// The bits in each of the three fields.
    const FIELD_BITS: u32;
}

/// Each lane's packed rotation, as words for a formula.
#[inline(always)]
pub(crate) fn to_words<L: Lanes, P: PackedQuat>(packed: impl Fn(usize) -> P) -> PackedWords<L> {
    let bits = |lane: usize| {
        let mut bytes = [0; 8];
        bytes[..size_of::<P>()].copy_from_slice(bytemuck::bytes_of(&packed(lane)));
        u64::from_le_bytes(bytes)
    };
    [
        L::from_lanes(|lane| Float::from_word(bits(lane))),
        L::from_lanes(|lane| Float::from_word(bits(lane) >> 32)),
    ]
}

/// Undoes `to_words` for one lane.
#[inline(always)]
pub(crate) fn from_words<T: Real, P: PackedQuat>([low, high]: PackedWords<T>) -> P {
    let bytes = (low.to_word() | high.to_word() << 32).to_le_bytes();
    bytemuck::pod_read_unaligned(&bytes[..size_of::<P>()])
}

macro_rules! packed {
    ($($name:ident: $bytes:literal bytes, $field:literal bits, $error:literal;)*) => {$(
        #[doc = concat!("A rotation in ", $bytes, " bytes, to within ", $error, " radians. [`PackedQuat`] has the format.")]
        ///
        /// ```
        #[doc = concat!("# use quatlane::{", stringify!($name), ", Quat};")]
        /// let q = Quat::from_rotation_y(1.0);
        #[doc = concat!("let bytes = ", stringify!($name), "::pack(q).to_bytes();")]
        #[doc = concat!("let back: Quat = ", stringify!($name), "::from_bytes(bytes).unpack();")]
        #[doc = concat!("assert!(back.is_same_rotation(q, ", $error, "));")]
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $name([u8; $bytes]);

        plain_data!($name: $bytes bytes);

        impl Sealed for $name {}

        impl PackedQuat for $name {
            const FIELD_BITS: u32 = $field;
        }

        impl $name {
            /// No rotation: all zeros.
            pub const IDENTITY: Self = Self([0; $bytes]);

            /// Packs the rotation of `q`, whatever its length and sign. One that is zero or not
            /// finite packs as the identity.
            #[inline]
            #[must_use]
            pub fn pack<T: Real>(q: Quaternion<T>) -> Self {
                from_words(pack::pack(q.components(), $field))
            }

            /// The rotation. Every bit pattern gives a unit quaternion.
            #[inline]
            #[must_use]
            pub fn unpack<T: Real>(self) -> Quaternion<T> {
                Quaternion::from_components(pack::unpack(to_words(|_| self), $field))
            }

            /// From the bytes as stored or sent.
            #[inline]
            #[must_use]
            pub const fn from_bytes(bytes: [u8; $bytes]) -> Self {
                Self(bytes)
            }

            /// The bytes to store or send.
            #[inline]
            #[must_use]
            pub const fn to_bytes(self) -> [u8; $bytes] {
                self.0
            }
        }
    )*};
}

packed! {
    PackedQuat32: 4 bytes, 10 bits, "4.9e-3";
    PackedQuat48: 6 bytes, 15 bits, "1.6e-4";
    PackedQuat64: 8 bytes, 20 bits, "6.4e-6";
}
