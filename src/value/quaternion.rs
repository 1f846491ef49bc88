//! The quaternion type, and the ways to put numbers into it and get them out.

use crate::lanes::{Lanes, V4};
use crate::{Real, Vector3};
use bytemuck::{must_cast, must_cast_mut, must_cast_ref};
use core::ops::{Deref, DerefMut};

/// A quaternion `xi + yj + zk + w`; a rotation when its length is one. Use it as [`Quat`] or
/// [`DQuat`].
///
/// The components are the fields `.x`, `.y`, `.z` and `.w`. `==` compares them, so `q != -q`
/// though the two are [the same rotation](Self::is_same_rotation).
///
/// A method that says "unit" assumes a length of one, and does not check. Other input gives a
/// meaningless result, but no panic.
#[doc(alias = "XMQuaternionEqual", alias = "XMQuaternionNotEqual")]
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Quaternion<T: Real>(T::Storage);

/// An `f32` [`Quaternion`] in one SIMD register: 16 bytes, 16-aligned.
pub type Quat = Quaternion<f32>;

/// An `f64` [`Quaternion`]: 32 bytes, aligned as an `f64`.
pub type DQuat = Quaternion<f64>;

plain_data!(Quaternion<T>: 4 floats);
element!(Quaternion<T>: 4, V4<L>, [x, y, z, w] <=> V4 { x, y, z, w });

/// The fields of a [`Quaternion`], which dereferences to this.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Xyzw<T> {
    /// The factor of i.
    pub x: T,
    /// The factor of j.
    pub y: T,
    /// The factor of k.
    pub z: T,
    /// The real part.
    pub w: T,
}

plain_data!(Xyzw<T>: 4 floats);

impl<T: Real> Deref for Quaternion<T> {
    type Target = Xyzw<T>;
    #[inline]
    fn deref(&self) -> &Xyzw<T> {
        must_cast_ref(self)
    }
}

impl<T: Real> DerefMut for Quaternion<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Xyzw<T> {
        must_cast_mut(self)
    }
}

/// # Components
impl<T: Real> Quaternion<T> {
    /// No rotation: `(0, 0, 0, 1)`.
    #[doc(alias = "XMQuaternionIdentity")]
    pub const IDENTITY: Self = Self::from_xyzw(T::ZERO, T::ZERO, T::ZERO, T::ONE);

    /// All zeros. Not a rotation.
    pub const ZERO: Self = Self::from_array([T::ZERO; 4]);

    /// From components as given, not normalised.
    #[inline]
    #[must_use]
    pub const fn from_xyzw(x: T, y: T, z: T, w: T) -> Self {
        Self::from_array([x, y, z, w])
    }

    /// From components with the real part first.
    #[inline]
    #[must_use]
    pub const fn from_wxyz(w: T, x: T, y: T, z: T) -> Self {
        Self::from_array([x, y, z, w])
    }

    /// From `[x, y, z, w]`.
    #[inline]
    #[must_use]
    pub const fn from_array(xyzw: [T; 4]) -> Self {
        must_cast(xyzw)
    }

    /// From `[w, x, y, z]`.
    #[inline]
    #[must_use]
    pub const fn from_wxyz_array([w, x, y, z]: [T; 4]) -> Self {
        Self::from_array([x, y, z, w])
    }

    /// `[x, y, z, w]`.
    #[inline]
    #[must_use]
    pub const fn to_array(self) -> [T; 4] {
        must_cast(self)
    }

    /// `[w, x, y, z]`.
    #[inline]
    #[must_use]
    pub const fn to_wxyz_array(self) -> [T; 4] {
        let [x, y, z, w] = self.to_array();
        [w, x, y, z]
    }

    /// The vector part.
    #[inline]
    #[must_use]
    pub const fn xyz(self) -> Vector3<T> {
        let [x, y, z, _] = self.to_array();
        Vector3::new(x, y, z)
    }

    /// The quaternion for a formula over `Quad`.
    #[inline(always)]
    pub(crate) fn quad(self) -> T::Quad {
        T::to_quad(self.0)
    }

    /// Undoes `quad`.
    #[inline(always)]
    pub(crate) fn from_quad(quad: T::Quad) -> Self {
        Self(T::from_quad(quad))
    }
}

/// A number for a formula over `Quad`.
#[inline(always)]
pub(crate) fn spread<T: Real>(value: T) -> T::Broadcast {
    Lanes::splat(value)
}

/// Undoes `spread`.
#[inline(always)]
pub(super) fn number<T: Real>(value: T::Broadcast) -> T {
    value.to_lanes()[0]
}
