//! A mesh's joints and weights, checked and laid out for the lanes.

use super::attribute::Opened;
use super::palette::Joint;
use super::pass::Pass;
use super::{Attribute, SkinError};
use crate::batching::Kernels;
use crate::batching::operand::Private;
use crate::memory::blocks::OnBlocks;
use crate::memory::lookup::Indices;
use crate::{DualQuat, Element, LengthError, Mat3x4, Vec3};
use alloc::{vec, vec::Vec};
use core::fmt::{self, Debug, Formatter};

/// The vertices that share a number of influences. It is the same on every backend, as the bits must be.
pub const GROUP: usize = 16;
const MOST_INFLUENCES: usize = 8;

/// The joints and weights of a mesh's vertices. It takes up to about 8 bytes for each influence.
#[derive(Clone)]
pub struct Skin {
    /// A slot is one influence of each vertex of a group. Each group's come heaviest first, and are no more
    /// than one of its vertices needs. A vertex with fewer repeats its first joint at no weight. Places
    /// past the last vertex follow joint zero.
    pub(super) weights: Vec<[f32; GROUP]>,
    pub(super) indices: Indices<GROUP>,
    /// Where each group's slots start, and where the last one's end. A group has none if all its vertices
    /// and those of the group before have the same influences, as on a rigid part.
    pub(super) starts: Vec<usize>,
    vertices: usize,
    joints: usize,
    kernels: Kernels,
}

impl Skin {
    /// Checks and copies each vertex's `(indices, weights)`, for a skeleton of `joints` joints. A vertex
    /// has one to eight influences. Indices are `u8` or `u16`, and weights `f32`, `u8` or `u16`.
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
        let mut skin = Self {
            weights: Vec::new(),
            indices: Indices::new(joints),
            starts: vec![0],
            vertices: 0,
            joints,
            kernels: Kernels::best(),
        };
        let (mut previous, mut alike) = (None, 0);
        for (indices, weights) in vertices {
            let mut influences: [_; N] =
                core::array::from_fn(|k| (indices[k].into(), weights[k].into()));
            skin.push(&mut influences)?;
            let counting =
                influences.map(|(joint, weight)| (weight > 0.0).then_some((joint, weight)));
            alike = if previous.replace(counting) == Some(counting) { alike + 1 } else { 1 };
            if alike >= 2 * GROUP && skin.vertices.is_multiple_of(GROUP) {
                skin.drop_last_slots();
            }
        }
        skin.weights.shrink_to_fit();
        skin.indices.shrink_to_fit();
        Ok(skin)
    }

    fn push(&mut self, influences: &mut [(u16, f32)]) -> Result<(), SkinError> {
        let (vertex, lane) = (self.vertices, self.vertices % GROUP);
        for &(joint, weight) in &*influences {
            if usize::from(joint) >= self.joints {
                return Err(SkinError::Joint { vertex, joint: joint.into() });
            } else if !(0.0..=f32::MAX).contains(&weight) {
                return Err(SkinError::Weight { vertex });
            }
        }
        // Ties go by joint, so that the order in the file does not reach the bits.
        influences.sort_unstable_by_key(|&(joint, weight)| (!weight.abs().to_bits(), joint));
        let (first, heaviest) = influences[0];
        let used =
            &influences[..influences.iter().take_while(|influence| influence.1 > 0.0).count()];
        let total: f32 = used.iter().map(|influence| influence.1 / heaviest).sum();

        let start = self.starts[vertex / GROUP];
        while self.weights.len() < start + used.len().max(1) {
            self.weights.push([f32::from(self.weights.len() == start); GROUP]);
            self.indices.push_copy(start);
        }
        for slot in start..self.weights.len() {
            let (joint, weight) = used
                .get(slot - start)
                .map_or((first, 0.0), |&(joint, weight)| (joint, weight / heaviest / total));
            self.indices.set(slot, lane, joint);
            self.weights[slot][lane] = weight;
        }
        self.starts.truncate(vertex / GROUP + 1);
        self.starts.push(self.weights.len());
        self.vertices += 1;
        Ok(())
    }

    fn drop_last_slots(&mut self) {
        if let [.., start, end] = &mut self.starts[..] {
            *end = *start;
            self.weights.truncate(*start);
            self.indices.truncate(*start);
        }
    }

    /// The same skin on a chosen backend. It is always in the default mode, never fused.
    #[must_use]
    pub fn with_kernels(self, kernels: Kernels) -> Self {
        Self { kernels, ..self }
    }

    /// The number of vertices.
    #[must_use]
    pub fn vertices(&self) -> usize {
        self.vertices
    }

    /// The number of joints.
    #[must_use]
    pub fn joints(&self) -> usize {
        self.joints
    }

    /// Moves each vertex by the weighted sum of its joints' skinning matrices.
    ///
    /// Normals stay perpendicular to the surface and on their side of it, under a mirror too, and
    /// at any finite scale whose axes are within a factor of 10¹⁵ of each other. Normals and tangents come
    /// out unit, or zero where the sum leaves them no direction.
    ///
    /// # Errors
    /// If there is not one matrix for each joint, or an attribute has not one value for each vertex.
    /// Nothing is written.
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

    /// Moves each vertex by the [`weighted_blend`](crate::DualQuaternion::weighted_blend) of its joints'
    /// dual quaternions, heaviest first, to within rounding. That is a rigid motion, so a twisted limb keeps
    /// its girth, and normals and tangents keep their lengths.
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
        palette: &[impl Joint],
        attributes: (impl Opened<Vec3>, impl Opened<Vec3>, impl Opened<E>),
    ) -> Result<(), LengthError> {
        let pass =
            Pass { skin: self, palette, attributes, tangent: core::marker::PhantomData::<E> };
        pass.check()?;
        self.kernels.run_unfused(OnBlocks(pass));
        Ok(())
    }
}

impl Debug for Skin {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { vertices, joints, kernels, .. } = self;
        f.debug_struct("Skin")
            .field("vertices", vertices)
            .field("joints", joints)
            .field("kernels", kernels)
            .finish()
    }
}
