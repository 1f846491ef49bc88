//! One node of a local pose.

mod wide;

use crate::formula::transform::{scale_shares, undo_scales};
use crate::memory::blocks::Block;
use crate::memory::element::Components;
use crate::{Mat3x4, Mat4, Quat, Transform, Vec3};
use core::fmt::{self, Debug, Formatter};
use core::iter::Product;
use core::ops::{Mul, MulAssign};

/// A node's transform in its parent: a scale for each axis, then a rotation, then a translation.
/// A local pose is a slice of these, one for each node of a [`Rig`](super::Rig).
///
/// It is 48 bytes and 16-aligned. Make one with [`new`](Self::new), and change its fields freely.
///
/// # Scale that differs by axis
///
/// A parent that is stretched along one axis shears a child that is turned, and this type cannot hold a
/// shear. So [`compose`](Self::compose) and [`inverse`](Self::inverse) keep each scale on its own axes, as
/// game engines do. They are exact for a uniform scale. For the exact result with any scale, which is what
/// a [`Player`](super::Player) computes, multiply or invert [`to_mat3x4`](Self::to_mat3x4).
///
/// # In a kernel
///
/// An `f32` kernel's parameter can have this type, with the same fields and methods. In the body its name
/// still means the plain value, so make a body's by changing the fields of another.
///
/// ```
/// use quatlane::rig::LocalTransform;
/// use quatlane::{Quat, Vec3, kernel};
///
/// kernel! {
///     fn attach(hand: LocalTransform, sword: &mut LocalTransform, tip: &mut Vec3) {
///         *sword = hand * *sword;
///         *tip = sword.transform_point3(Vec3::Y);
///     }
/// }
///
/// let hand = LocalTransform::new(Quat::IDENTITY, Vec3::X, Vec3::splat(2.0));
/// let (mut swords, mut tips) = ([LocalTransform::IDENTITY; 3], [Vec3::ZERO; 3]);
/// attach(hand, &mut swords, &mut tips)?;
/// assert_eq!(tips, [Vec3::new(1.0, 2.0, 0.0); 3]);
/// # Ok::<(), quatlane::LengthError>(())
/// ```
#[derive(Clone, Copy)]
#[repr(C)]
pub struct LocalTransform {
    /// The rotation, which must be unit.
    pub rotation: Quat,
    /// Where the node's origin is.
    pub translation: Vec3,
    after_translation: f32,
    /// The scale of each axis. It may be negative or zero.
    pub scale: Vec3,
    after_scale: f32,
}

plain_data!(LocalTransform: 48 bytes);

/// A [`LocalTransform`] as three blocks: its rotation, translation and scale.
pub(super) type NodeBlocks = [Block; 3];

impl LocalTransform {
    /// No change.
    pub const IDENTITY: Self = Self::new(Quat::IDENTITY, Vec3::ZERO, Vec3::ONE);

    /// From its three parts.
    #[inline]
    #[must_use]
    pub const fn new(rotation: Quat, translation: Vec3, scale: Vec3) -> Self {
        Self { rotation, translation, after_translation: 0.0, scale, after_scale: 0.0 }
    }

    /// The [`inverse`](Self::inverse), or `None` if a scale is zero or either transform is not finite.
    #[inline]
    #[must_use]
    pub fn try_inverse(self) -> Option<Self> {
        let is_finite = |a: Self| a.rigid().is_finite() && a.scale.is_finite();
        let flattened = self.scale.to_array().contains(&0.0);
        Some(self.inverse()).filter(|&inverse| !flattened && is_finite(self) && is_finite(inverse))
    }
}

/// Defines methods on a `LocalTransform`, and the same on its wide type. Each is written in the calls
/// that single values and a kernel's body both have, and is compiled once with each meaning of their names.
macro_rules! local_methods {
    ($(
        $(#[$doc:meta])*
        $vis:vis fn $name:ident($this:ident $(, $argument:ident: $kind:ident)*) -> $result:ident $body:block
    )*) => {
        impl LocalTransform {$(
            $(#[$doc])*
            #[inline]
            #[must_use]
            $vis fn $name($this $(, $argument: $kind)*) -> $result $body
        )*}

        const _: () = {
            use wide::WideLocalTransform;
            use crate::lanes::Width;
            use crate::value::names::{Mat3x4, Mat4, Transform, Vec3};
            use crate::value::wide::{Like, Number};

            impl<L: Width<f32>> WideLocalTransform<L> {$(
                /// As for a single value.
                #[inline(always)]
                #[must_use]
                $vis fn $name($this $(, $argument: impl Like<in_body!($kind)>)*) -> in_body!($result) {
                    framed!({
                        $(let $argument: in_body!($kind) = $argument.widen();)*
                        $body
                    })
                }
            )*}
        };
    };
}

/// The type that stands in a body for one in a method's signature.
macro_rules! in_body {
    (Self) => { Self };
    (f32) => { Number<f32, L> };
    ($value:ident) => { $value<L> };
}

local_methods! {
    /// `self * child`: `child`, then `self`. The rotations are multiplied, and so are the scales, axis by
    /// axis. The child's origin always goes to the right place. Other points do if `self` has a uniform scale
    /// or `child` is not turned; otherwise the [shear is lost](Self#scale-that-differs-by-axis).
    #[doc(alias = "mul_transform")]
    pub fn compose(self, child: Self) -> Self {
        let origin = self.transform_point3(child.translation);
        Self::new(self.rotation * child.rotation, origin, self.scale * child.scale)
    }

    /// The transform for which `self * inverse` is the identity: the opposite rotation, and one over each
    /// scale. It takes the origin where the true inverse does. It undoes `self` for other points if the
    /// scale is uniform or `self` is not turned; otherwise the
    /// [shear is lost](Self#scale-that-differs-by-axis).
    ///
    /// A zero scale cannot be undone, and gives a zero scale and translation on that axis.
    pub fn inverse(self) -> Self {
        let rotation = self.rotation.conjugate();
        let scale = Vec3::from_components(undo_scales(self.scale.components()));
        Self::new(rotation, rotation * -self.translation * scale, scale)
    }

    /// Scales, rotates and translates a point.
    pub fn transform_point3(self, point: Vec3) -> Vec3 {
        self.transform_vector3(point) + self.translation
    }

    /// Scales and rotates a vector.
    pub fn transform_vector3(self, v: Vec3) -> Vec3 {
        self.rotation * (v * self.scale)
    }

    /// [`nlerp`](Quat::nlerp) of the rotations, and the straight blend of the rest.
    #[doc(alias = "lerp")]
    pub fn blend(self, end: Self, t: f32) -> Self {
        Self::new(
            self.rotation.nlerp(end.rotation, t),
            self.translation.lerp(end.translation, t),
            self.scale.lerp(end.scale, t),
        )
    }

    /// [`Transform::layer_from`], with a ratio of scales for each axis.
    pub fn layer_from(self, reference: Self) -> Self {
        let rigid = self.rigid().layer_from(reference.rigid());
        let undone = Vec3::from_components(undo_scales(reference.scale.components()));
        Self::new(rigid.rotation, rigid.translation, self.scale * undone)
    }

    /// [`Transform::add_layer`], with a ratio of scales for each axis.
    pub fn add_layer(self, layer: Self, weight: f32) -> Self {
        let rigid = self.rigid().add_layer(layer.rigid(), weight);
        let ratios = Vec3::from_components(scale_shares(layer.scale.components(), weight.components()));
        Self::new(rigid.rotation, rigid.translation, self.scale * ratios)
    }

    /// The 4×4 matrix.
    pub fn to_mat4(self) -> Mat4 {
        Mat4::from_scale_rotation_translation(self.scale, self.rotation, self.translation)
    }

    /// The top three rows of the 4×4 matrix.
    pub fn to_mat3x4(self) -> Mat3x4 {
        Mat3x4::from_scale_rotation_translation(self.scale, self.rotation, self.translation)
    }

    fn rigid(self) -> Transform {
        Transform::new(self.rotation, self.translation, 1.0_f32)
    }
}

impl Mul for LocalTransform {
    type Output = Self;
    #[inline]
    fn mul(self, child: Self) -> Self {
        self.compose(child)
    }
}

impl MulAssign for LocalTransform {
    #[inline]
    fn mul_assign(&mut self, child: Self) {
        *self = self.compose(child);
    }
}

impl Product for LocalTransform {
    fn product<I: Iterator<Item = Self>>(items: I) -> Self {
        items.fold(Self::IDENTITY, Self::compose)
    }
}

impl<'a> Product<&'a Self> for LocalTransform {
    fn product<I: Iterator<Item = &'a Self>>(items: I) -> Self {
        items.copied().product()
    }
}

impl Default for LocalTransform {
    /// The identity.
    #[inline]
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl From<Transform> for LocalTransform {
    #[inline]
    fn from(uniform: Transform) -> Self {
        Self::new(uniform.rotation, uniform.translation, Vec3::splat(uniform.scale))
    }
}

impl PartialEq for LocalTransform {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.rotation, self.translation, self.scale)
            == (other.rotation, other.translation, other.scale)
    }
}

impl Debug for LocalTransform {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("LocalTransform")
            .field("rotation", &self.rotation)
            .field("translation", &self.translation)
            .field("scale", &self.scale)
            .finish()
    }
}
