//! The quaternion type, and the ways to put numbers into it and get them out.

use super::quads::Quads;
use super::wide::Number;
use crate::lanes::{Quad, V4};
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

methods! {
    /// # Components
    impl Quaternion as q {
        /// No rotation: `(0, 0, 0, 1)`.
        #[doc(alias = "XMQuaternionIdentity")]
        pub const IDENTITY: Self = Self::from_xyzw(T::ZERO, T::ZERO, T::ZERO, T::ONE);

        /// All zeros. Not a rotation.
        pub const ZERO: Self = Self::from_array([T::ZERO; 4]);

        /// From components as given, not normalised.
        pub const fn from_xyzw(x: T, y: T, z: T, w: T) -> Self {
            Self::from_array([x, y, z, w])
        }
        in a body: V4 { x, y, z, w };

        /// From components with the real part first.
        pub const fn from_wxyz(w: T, x: T, y: T, z: T) -> Self {
            Self::from_array([x, y, z, w])
        }
        in a body: V4 { x, y, z, w };

        /// From `[x, y, z, w]`.
        pub const fn from_array(xyzw: [T; 4]) -> Self {
            must_cast(xyzw)
        }
        in a body: V4::from_array(xyzw);

        /// From `[w, x, y, z]`.
        pub const fn from_wxyz_array(wxyz: [T; 4]) -> Self {
            let [w, x, y, z] = wxyz;
            Self::from_array([x, y, z, w])
        }
        in a body: V4::from_array(wxyz).swizzle::<1, 2, 3, 0>();

        /// `[x, y, z, w]`.
        pub const fn to_array(self) -> [T; 4] {
            must_cast(self)
        }
        in a body: q.to_array();

        /// `[w, x, y, z]`.
        pub const fn to_wxyz_array(self) -> [T; 4] {
            let [x, y, z, w] = self.to_array();
            [w, x, y, z]
        }
        in a body: [q.w, q.x, q.y, q.z];

        /// The vector part.
        pub const fn xyz(self) -> Vector3<T> {
            let [x, y, z, _] = self.to_array();
            Vector3::new(x, y, z)
        }
        in a body: q.xyz();
    }
}

/// A [`Quaternion`] in each lane: what the name means in a kernel's body.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct WideQuat<T, L> {
    pub x: Number<T, L>,
    pub y: Number<T, L>,
    pub z: Number<T, L>,
    pub w: Number<T, L>,
}

value_type! {
    Quaternion: Quat as_quat, DQuat as_dquat;
    floats: 4 [x, y, z, w];
    components: V4<L> = { V4 { x, y, z, w } };
    wide: WideQuat = { WideQuat { x, y, z, w } };
    stored as: [T; 4];
}
float_array!(Quaternion "Quat": 4 in groups of 4);
identity_by_default!(Quaternion);

impl<T: Real> Quads for Quaternion<T> {
    type Form = T::Quad;
    #[inline(always)]
    fn quads(self) -> T::Quad {
        T::to_quad(self.0)
    }
    #[inline(always)]
    fn from_quads(quad: T::Quad) -> Self {
        Self(T::from_quad(quad))
    }
}
quads_are_components!(WideQuat);

impl<T: Real> PartialEq for Quaternion<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}
