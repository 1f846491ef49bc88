//! From each joint's transform in its parent to its transform in the world.

use crate::batch::operand::Sink;
use crate::element::Single;
use crate::formula::{algebra, matrix, transform};
use crate::lanes::Lanes;
use crate::lanes::memory::{Offsets, Picks};
use crate::{
    Element, HierarchyError, LengthError, Matrix3x4, Matrix4, Quaternion, Real, Similarity,
};
use core::ops::Mul;

/// What a [`Hierarchy`] can chain: a transform, a rotation, or for scales that differ by axis, a
/// 4×4 matrix. Sealed.
pub trait Node: Element + Mul<Output = Self> {
    /// `parent * child` in every lane.
    #[doc(hidden)]
    fn chain<L: Lanes>(parent: Self::Wide<L>, child: Self::Wide<L>) -> Self::Wide<L>;
}

macro_rules! nodes {
    ($($node:ident: $formula:path;)*) => {$(
        impl<T: Real> Node for $node<T> {
            #[inline(always)]
            fn chain<L: Lanes>(parent: Self::Wide<L>, child: Self::Wide<L>) -> Self::Wide<L> {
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
    pub fn local_to_world<E: Node>(&self, mut pose: &mut [E]) -> Result<(), LengthError> {
        LengthError::check(self.parents.len(), pose.len())?;
        self.walk_one::<E>(0, &mut pose, &mut Unskinned);
        Ok(())
    }

    /// [`local_to_world`](Self::local_to_world), and in the same pass each joint's skinning matrix,
    /// `(world * inverse_bind).to_mat3x4()`. For many characters, see
    /// [`batch::skin`](fn@crate::batch::skin).
    ///
    /// # Errors
    /// If a slice does not have one element for each joint.
    pub fn skin<T: Real>(
        &self,
        inverse_bind: &[Similarity<T>],
        mut pose: &mut [Similarity<T>],
        out: &mut [Matrix3x4<T>],
    ) -> Result<(), LengthError> {
        LengthError::check(self.parents.len(), pose.len())?;
        let mut skinning = Skinning::new(self, inverse_bind, pose.len(), out)?;
        self.walk_one(0, &mut pose, &mut skinning);
        Ok(())
    }

    /// Each joint with its parent, if it has one.
    #[inline(always)]
    fn joints(&self) -> impl Iterator<Item = (usize, Option<usize>)> {
        self.parents.iter().map(|&parent| usize::try_from(parent).ok()).enumerate()
    }

    /// Walks the character whose joints start at `first`.
    #[inline(always)]
    fn walk_one<E: Node>(
        &self,
        first: usize,
        poses: &mut impl Sink<E>,
        then: &mut impl Visitor<E>,
    ) {
        for (joint, parent) in self.joints() {
            let local = poses.read(first + joint);
            let world = parent.map_or(local, |parent| poses.read(first + parent) * local);
            poses.write(first + joint, world);
            then.one(joint, first + joint, world);
        }
    }

    /// Walks a crowd, one character in each lane.
    #[inline(always)]
    pub(crate) fn walk_crowd<L: Lanes<Elem = E::Scalar>, E: Node>(
        &self,
        poses: &mut impl Sink<E>,
        then: &mut impl Visitor<E>,
    ) -> Result<(), LengthError> {
        let joints = self.parents.len();
        let characters = if joints == 0 { 0 } else { poses.len().div_ceil(joints) };
        LengthError::check(characters * joints, poses.len())?;
        for leader in (0..characters).step_by(L::WIDTH) {
            let count = L::WIDTH.min(characters - leader);
            // A few characters go faster one by one, but fused lanes would round them differently.
            if !L::FUSED && count <= L::WIDTH.div_ceil(4) {
                (leader..leader + count)
                    .for_each(|character| self.walk_one(character * joints, poses, then));
                continue;
            }
            // Spare lanes repeat the last character.
            let offsets = Offsets::<L>::new(|lane| (leader + lane.min(count - 1)) * joints);
            let mut world = E::zeroed().broadcast::<L>();
            for (joint, parent) in self.joints() {
                let local = poses.gather(offsets.from(joint));
                if let Some(parent) = parent {
                    // Down a limb, the parent is still in registers.
                    if parent + 1 != joint {
                        world = poses.gather(offsets.from(parent));
                    }
                    world = E::chain(world, local);
                    poses.scatter(offsets.from(joint), world);
                } else {
                    world = local;
                }
                then.many(joint, offsets.from(joint), world);
            }
        }
        Ok(())
    }
}

/// What a walk does with each world transform, besides storing it.
pub(crate) trait Visitor<E: Element> {
    fn one(&mut self, joint: usize, index: usize, world: E);
    fn many<L: Lanes<Elem = E::Scalar>>(
        &mut self,
        joint: usize,
        picks: Picks<'_, L>,
        world: E::Wide<L>,
    );
}

/// Does nothing more.
pub(crate) struct Unskinned;

impl<E: Element> Visitor<E> for Unskinned {
    #[inline(always)]
    fn one(&mut self, _: usize, _: usize, _: E) {}
    #[inline(always)]
    fn many<L: Lanes<Elem = E::Scalar>>(&mut self, _: usize, _: Picks<'_, L>, _: E::Wide<L>) {}
}

/// Writes skinning matrices.
pub(crate) struct Skinning<'a, T: Real, S> {
    inverse_bind: &'a [Similarity<T>],
    out: S,
}

impl<'a, T: Real, S: Sink<Matrix3x4<T>>> Skinning<'a, T, S> {
    /// Checks the lengths for a walk of `poses` transforms.
    #[inline(always)]
    pub fn new(
        hierarchy: &Hierarchy<'_>,
        inverse_bind: &'a [Similarity<T>],
        poses: usize,
        out: S,
    ) -> Result<Self, LengthError> {
        LengthError::check(hierarchy.parents.len(), inverse_bind.len())?;
        LengthError::check(out.len(), poses)?;
        Ok(Self { inverse_bind, out })
    }
}

impl<T: Real, S: Sink<Matrix3x4<T>>> Visitor<Similarity<T>> for Skinning<'_, T, S> {
    #[inline(always)]
    fn one(&mut self, joint: usize, index: usize, world: Similarity<T>) {
        if let Some(&inverse_bind) = self.inverse_bind.get(joint) {
            self.out.write(index, (world * inverse_bind).to_mat3x4());
        }
    }

    #[inline(always)]
    fn many<L: Lanes<Elem = T>>(
        &mut self,
        joint: usize,
        picks: Picks<'_, L>,
        world: <Similarity<T> as Element>::Wide<L>,
    ) {
        if let Some(inverse_bind) = self.inverse_bind.get(joint) {
            self.out.scatter(
                picks,
                transform::to_rows(transform::compose(world, inverse_bind.broadcast::<L>())),
            );
        }
    }
}
