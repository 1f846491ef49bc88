//! One node of a local pose.

use crate::formula::transform::{scale_share, undo_scale};
use crate::memory::blocks::Block;
use crate::memory::element::Single;
use crate::{Mat4, Quat, Transform, Vec3};
use core::fmt::{self, Debug, Formatter};

/// A node's transform in its parent: a scale for each axis, then a rotation, then a translation.
/// A local pose is a slice of these, one for each node of a [`Rig`](super::Rig).
///
/// It is 48 bytes and 16-aligned. Make one with [`new`](Self::new), and change its fields freely.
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

    /// [`nlerp`](Quat::nlerp) of the rotations, and the straight blend of the rest.
    #[doc(alias = "lerp")]
    #[inline]
    #[must_use]
    pub fn blend(self, end: Self, t: f32) -> Self {
        Self::new(
            self.rotation.nlerp(end.rotation, t),
            self.translation.lerp(end.translation, t),
            self.scale.lerp(end.scale, t),
        )
    }

    /// [`Transform::layer_from`], with a ratio of scales for each axis.
    #[inline]
    #[must_use]
    pub fn layer_from(self, reference: Self) -> Self {
        let rigid = self.rigid().layer_from(reference.rigid());
        let ratios = self.scale * Vec3::from_array(reference.scale.to_array().map(undo_scale));
        Self::new(rigid.rotation, rigid.translation, ratios)
    }

    /// [`Transform::add_layer`], with a ratio of scales for each axis.
    #[inline]
    #[must_use]
    pub fn add_layer(self, layer: Self, weight: f32) -> Self {
        let rigid = self.rigid().add_layer(layer.rigid(), weight);
        let ratios = Vec3::from_floats(|k| scale_share(layer.scale.floats()[k], weight));
        Self::new(rigid.rotation, rigid.translation, self.scale * ratios)
    }

    /// The 4×4 matrix.
    #[inline]
    #[must_use]
    pub fn to_mat4(self) -> Mat4 {
        Mat4::from_scale_rotation_translation(self.scale, self.rotation, self.translation)
    }

    #[inline]
    fn rigid(self) -> Transform {
        Transform::new(self.rotation, self.translation, 1.0)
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
