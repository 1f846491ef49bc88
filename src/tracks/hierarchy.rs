//! From each joint's transform in its parent to its transform in the world.

use crate::formula::{algebra, matrix, skin, transform};
use crate::kernels::access::Sink;
use crate::lanes::Lanes;
use crate::memory::element::{Components, Single};
use crate::memory::gather::Offsets;
use crate::value::Quads;
use crate::{
    Element, FieldMut, HierarchyError, LengthError, Matrix3x4, Matrix4, Quaternion, Real,
    Similarity,
};
use core::ops::{Mul, Range};

/// What a [`Hierarchy`] can chain: a transform, a rotation, or for scales that differ by axis, a
/// 4×4 matrix. Sealed.
pub trait Node: Element + Mul<Output = Self> {
    /// `parent * child` in every lane.
    #[doc(hidden)]
    fn chain<L: Lanes>(
        parent: Self::Components<L>,
        child: Self::Components<L>,
    ) -> Self::Components<L>;
}

macro_rules! nodes {
    ($($node:ident: $formula:path;)*) => {$(
        impl<T: Real> Node for $node<T> {
            #[inline(always)]
            fn chain<L: Lanes>(parent: Self::Components<L>, child: Self::Components<L>) -> Self::Components<L> {
                $formula(parent, child)
            }
        }
    )*};
}

nodes! {
    Similarity: transform::compose;
    Quaternion: algebra::product;
    Matrix4: matrix::product4;
}

/// A checked array of parent indices: each is that of an earlier joint, or −1 for a root.
///
/// ```
/// # use quatlane::{Hierarchy, Transform, Vec3};
/// let arm = Hierarchy::new(&[-1, 0, 1])?;
/// let mut pose = [Transform::from_translation(Vec3::X); 3];
/// arm.local_to_world(&mut pose)?;
/// assert_eq!(pose[2].translation.x, 3.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hierarchy<'a> {
    parents: &'a [i32],
}

impl<'a> Hierarchy<'a> {
    /// Checks the parent indices. Depth-first order is the fastest to walk.
    ///
    /// # Errors
    /// If one is neither −1 nor less than its joint's own index, which also rules out cycles.
    pub fn new(parents: &'a [i32]) -> Result<Self, HierarchyError> {
        for (joint, &parent) in parents.iter().enumerate() {
            if parent != -1 && !usize::try_from(parent).is_ok_and(|parent| parent < joint) {
                return Err(HierarchyError { joint, parent });
            }
        }
        Ok(Self { parents })
    }

    /// The parent index of each joint.
    #[must_use]
    pub const fn parents(&self) -> &'a [i32] {
        self.parents
    }

    /// Replaces each joint's transform in its parent with its transform in the world. For many
    /// characters, see [`batch::local_to_world`](fn@crate::batch::local_to_world).
    ///
    /// # Errors
    /// If `pose` does not have one element for each joint.
    pub fn local_to_world<E: Node>(&self, pose: &mut [E]) -> Result<(), LengthError> {
        LengthError::check(self.parents.len(), pose.len())?;
        self.walk_one::<E>(0, &mut FieldMut::of_slice(pose));
        Ok(())
    }

    /// [`local_to_world`](Self::local_to_world), and then each joint's skinning matrix,
    /// `(world * inverse_bind).to_mat3x4()` to within rounding. For many characters, see
    /// [`batch::skin`](fn@crate::batch::skin) and
    /// [`batch::sample_and_skin`](fn@crate::batch::sample_and_skin).
    ///
    /// An inverse bind scale within 2⁻⁴⁰ of zero counts as 2⁻⁴⁰.
    ///
    /// # Errors
    /// If a slice does not have one element for each joint.
    pub fn skin<T: Real>(
        &self,
        inverse_bind: &[Similarity<T>],
        pose: &mut [Similarity<T>],
        out: &mut [Matrix3x4<T>],
    ) -> Result<(), LengthError> {
        LengthError::check(self.parents.len(), inverse_bind.len())?;
        LengthError::check(self.parents.len(), out.len())?;
        self.local_to_world(pose)?;
        for ((matrix, &world), &inverse_bind) in out.iter_mut().zip(&*pose).zip(inverse_bind) {
            let prepared = Similarity::from_quads(skin::prepare(inverse_bind.quads()));
            *matrix =
                Matrix3x4::from_components(skin::rows(world.components(), prepared.components()));
        }
        Ok(())
    }

    /// Cuts the characters whose poses are `len` joints in all into groups of at most `size` characters.
    #[inline(always)]
    pub(crate) fn groups(
        &self,
        len: usize,
        size: usize,
    ) -> Result<impl Iterator<Item = Range<usize>>, LengthError> {
        let joints = self.parents.len();
        let characters = if joints == 0 { 0 } else { len.div_ceil(joints) };
        LengthError::check(characters * joints, len)?;
        Ok((0..characters.div_ceil(size))
            .map(move |group| group * size..characters.min((group + 1) * size)))
    }

    /// Walks the character whose joints start at `first`.
    #[inline(always)]
    fn walk_one<E: Node>(&self, first: usize, poses: &mut impl Sink<E>) {
        framed!({
            let offsets = Offsets::<E::Scalar>::new(|_| first);
            let mut world = E::zeroed();
            for (joint, &parent) in self.parents.iter().enumerate() {
                let local = E::from_components(poses.gather(offsets.from(joint)));
                let Ok(parent) = usize::try_from(parent) else {
                    world = local;
                    continue;
                };
                // Along a limb the parent is the joint before, whose transform is still in `world`.
                if parent + 1 != joint {
                    world = E::from_components(poses.gather(offsets.from(parent)));
                }
                world = world * local;
                poses.scatter(offsets.from(joint), world.components());
            }
        })
    }

    /// Walks a group of at most `L::WIDTH` characters, one in each lane.
    #[inline(always)]
    pub(crate) fn walk<L: Lanes<Elem = E::Scalar>, E: Node>(
        &self,
        group: Range<usize>,
        poses: &mut impl Sink<E>,
    ) {
        framed!({
            let joints = self.parents.len();
            // A few characters go faster one by one. Fused lanes cannot do that, or a character's bits
            // would depend on the size of its crowd.
            if !L::FUSED && group.len() <= L::WIDTH.div_ceil(8) {
                for character in group {
                    self.walk_one(character * joints, poses);
                }
                return;
            }
            // Spare lanes repeat the last character.
            let offsets =
                Offsets::<L>::new(|lane| (group.start + lane).min(group.end - 1) * joints);
            let mut world = E::zeroed().broadcast::<L>();
            for (joint, &parent) in self.parents.iter().enumerate() {
                let local = poses.gather(offsets.from(joint));
                let Ok(parent) = usize::try_from(parent) else {
                    world = local;
                    continue;
                };
                if parent + 1 != joint {
                    world = poses.gather(offsets.from(parent));
                }
                world = E::chain(world, local);
                poses.scatter(offsets.from(joint), world);
            }
        })
    }
}
