//! One pose of a weighted blend.

use crate::Real;

/// A pose with its weight, for [`batch::blend_layers`](fn@crate::batch::blend_layers). The pose is
/// any [`Input`](crate::batch::Input) of transforms, such as a slice or a [`ClipPose`](crate::ClipPose).
#[derive(Clone, Copy, Debug)]
pub struct Layer<'a, P, T: Real = f32> {
    pub(crate) pose: P,
    pub(crate) weight: T,
    pub(crate) joint_weights: Option<&'a [T]>,
}

impl<'a, P, T: Real> Layer<'a, P, T> {
    /// A pose whose joints all have this weight.
    #[must_use]
    pub const fn new(pose: P, weight: T) -> Self {
        Self { pose, weight, joint_weights: None }
    }

    /// The same layer, with its weight multiplied by one of `weights` for each joint.
    #[must_use]
    pub fn with_joint_weights(self, weights: &'a [T]) -> Self {
        Self { joint_weights: Some(weights), ..self }
    }
}
