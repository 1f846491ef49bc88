//! The public calls of skinning.

use super::attribute::{Attribute, Opened};
use super::error::SkinError;
use super::influences::Influences;
use super::palette::PaletteEntry;
use super::pass::Pass;
use crate::kernels::Kernels;
use crate::kernels::operand::Private;
use crate::memory::blocks::OnBlocks;
use crate::{DualQuat, Element, LengthError, Mat3x4, Vec3};
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;

const MOST_INFLUENCES: usize = 8;

/// The joints and weights of a mesh's vertices. It takes up to about 8 bytes for each influence.
#[derive(Clone)]
pub struct Skin {
    influences: Influences,
    kernels: Kernels,
}

impl Skin {
    /// Checks and copies each vertex's `(indices, weights)`, for a skeleton of `joints` joints. A
    /// vertex has one to eight influences. Indices are `u8` or `u16`, and weights `f32`, `u8` or
    /// `u16`.
    ///
    /// A vertex's weights are divided by their sum. If all are zero, no joint moves it.
    ///
    /// # Errors
    /// If an index is not below `joints`, or a weight is negative or not finite.
    pub fn new<J: Into<u16> + Copy, W: Into<f32> + Copy, const N: usize>(
        vertices: impl IntoIterator<Item = ([J; N], [W; N])>,
        joints: usize,
    ) -> Result<Self, SkinError> {
        const { assert!(0 < N && N <= MOST_INFLUENCES, "a vertex has one to eight influences") };
        Ok(Self { influences: Influences::new(vertices, joints)?, kernels: Kernels::best() })
    }

    /// The same skin on a chosen backend. It is always in the default mode, never fused.
    #[must_use]
    pub fn with_kernels(self, kernels: Kernels) -> Self {
        Self { kernels, ..self }
    }

    /// The number of vertices.
    #[must_use]
    pub fn vertices(&self) -> usize {
        self.influences.vertices
    }

    /// The number of joints.
    #[must_use]
    pub fn joints(&self) -> usize {
        self.influences.joints
    }

    /// Moves each vertex by the weighted sum of its joints' skinning matrices.
    ///
    /// Normals stay perpendicular to the surface and on their side of it, under a mirror too, and
    /// at any finite scale whose axes are within a factor of 10¹⁵ of each other. Normals and
    /// tangents come out unit, or zero where the sum leaves them no direction.
    ///
    /// # Errors
    /// If there is not one matrix for each joint, or an attribute has not one value for each
    /// vertex. Nothing is written.
    #[inline]
    pub fn apply<E: Element<Scalar = f32>>(
        &self,
        matrices: &[Mat3x4],
        positions: impl Attribute<Vec3>,
        normals: impl Attribute<Vec3>,
        tangents: impl Attribute<E>,
    ) -> Result<(), LengthError> {
        self.run(matrices, (positions.open(Private), normals.open(Private), tangents.open(Private)))
    }

    /// Moves each vertex by the [`weighted_blend`](crate::DualQuaternion::weighted_blend) of its
    /// joints' dual quaternions, heaviest first, to within rounding. That is a rigid motion, so a
    /// twisted limb keeps its girth, and normals and tangents keep their lengths.
    ///
    /// # Errors
    /// As for [`apply`](Self::apply).
    #[inline]
    pub fn apply_dual<E: Element<Scalar = f32>>(
        &self,
        motions: &[DualQuat],
        positions: impl Attribute<Vec3>,
        normals: impl Attribute<Vec3>,
        tangents: impl Attribute<E>,
    ) -> Result<(), LengthError> {
        self.run(motions, (positions.open(Private), normals.open(Private), tangents.open(Private)))
    }

    #[inline(always)]
    fn run<E: Element<Scalar = f32>>(
        &self,
        palette: &[impl PaletteEntry],
        attributes: (impl Opened<Vec3>, impl Opened<Vec3>, impl Opened<E>),
    ) -> Result<(), LengthError> {
        let pass =
            Pass { influences: &self.influences, palette, attributes, tangent: PhantomData::<E> };
        pass.check()?;
        self.kernels.run_unfused(OnBlocks(pass));
        Ok(())
    }
}

impl Debug for Skin {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Skin")
            .field("vertices", &self.vertices())
            .field("joints", &self.joints())
            .field("kernels", &self.kernels)
            .finish()
    }
}
