//! The public calls of a crowd, and their checks.

mod job;
mod poses;

use super::dual::ToDual;
use super::error::PlayError;
use super::group::{GroupScratch, MOST_TIERS};
use super::outputs::Outputs;
use super::playback::{Playback, check_characters};
use super::skeleton::{Fingerprint, Rig};
use crate::kernels::{Input, Kernels, Output};
use crate::memory::blocks::{OnBlocks, WIDEST};
use crate::{DualQuat, Element, LengthError, Mat3x4, Quat, SoaSlice, SoaSliceMut, Vec3, batch};
use alloc::{boxed::Box, vec};
use core::fmt::{self, Debug, Formatter};
use job::{CrowdJob, OPERAND_COLUMNS, Task};
use poses::{Poses, view, view_mut};

/// The local poses of many characters, to change between sampling and skinning.
///
/// The poses are stored as the SIMD lanes take them, so IK and your own kernels run on them at full speed.
/// With no change between, [`sample`](Self::sample) and [`finish`](Self::finish) give the bits of
/// [`Player::play`](super::Player::play). Once it is made, a crowd allocates nothing. A refused call changes
/// nothing.
///
/// Points are in the space of the rig's roots. Each operand has one value for each character, or is one
/// value for all.
///
/// ```
/// use quatlane::rig::{Crowd, LocalTransform, Rig, RigNode};
/// use quatlane::{Mat3x4, Mat4, Quat, Vec3};
///
/// let bone = |parent| RigNode::new(parent, LocalTransform::new(Quat::IDENTITY, Vec3::Y, Vec3::ONE));
/// let rig = Rig::new(&[bone(None), bone(Some(0)), bone(Some(1))], &[2], &[Mat4::IDENTITY])?;
/// let (targets, mut hands) = ([Vec3::new(1.0, 2.0, 0.0), Vec3::X], [Mat3x4::IDENTITY; 2]);
///
/// let mut crowd = Crowd::new(&rig, 2, 1);
/// crowd.reach(&rig, [0, 1, 2], &targets, Vec3::Z, 1.0)?;
/// crowd.finish(&rig, &mut hands)?;
/// assert!(hands[1].translation().abs_diff_eq(targets[1], 1e-5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Crowd {
    kernels: Kernels,
    rig: Fingerprint,
    playbacks: usize,
    poses: Poses,
    /// The rest is scratch.
    group: GroupScratch,
    operands: Box<[f32]>,
    chain: Box<[u32]>,
    flags: Box<[bool]>,
    /// The matrices of a few characters, on their way to dual quaternions.
    matrices: Box<[Mat3x4]>,
}

/// Defines the views of one property.
macro_rules! views {
    ($($property:literal $name:ident $name_mut:ident: $element:ty;)*) => {$(
        #[doc = concat!("One node's ", stringify!($name), ", with one for each character.")]
        ///
        /// # Errors
        /// If the rig has no such node.
        pub fn $name(&self, node: usize) -> Result<SoaSlice<'_, $element>, PlayError> {
            self.check_node(node)?;
            Ok(view(self.poses.columns(node, $property), self.poses.stride, self.len()))
        }

        #[doc = concat!("As [`", stringify!($name), "`](Self::", stringify!($name), "), to change. A fixed node ignores the change.")]
        ///
        /// # Errors
        /// If the rig has no such node.
        pub fn $name_mut(&mut self, node: usize) -> Result<SoaSliceMut<'_, $element>, PlayError> {
            self.check_node(node)?;
            self.poses.posed[3 * node + $property] = true;
            let (stride, len) = (self.poses.stride, self.len());
            Ok(view_mut(self.poses.columns_mut(node, $property), stride, len))
        }
    )*};
}

impl Crowd {
    /// `characters` at rest on `rig`, each of which may have up to `playbacks`. That number is clamped to
    /// between 1 and 32. The poses take 40 bytes for each node of each character.
    ///
    /// # Panics
    /// If that memory cannot exist, as `Vec::with_capacity` does.
    #[must_use]
    pub fn new(rig: &Rig, characters: usize, playbacks: usize) -> Self {
        let playbacks = playbacks.clamp(1, MOST_TIERS - 1);
        Self {
            kernels: Kernels::best(),
            rig: rig.fingerprint,
            playbacks,
            operands: vec![0.0; poses::stride(characters).saturating_mul(OPERAND_COLUMNS)].into(),
            poses: Poses::new(rig, characters),
            group: GroupScratch::new(rig.nodes(), playbacks + 1),
            chain: vec![0; rig.nodes()].into(),
            flags: vec![false; 3 * rig.nodes()].into(),
            matrices: vec![Mat3x4::IDENTITY; WIDEST * rig.nodes().max(rig.joints())].into(),
        }
    }

    /// The same crowd on a chosen backend. It is always in the default mode, never fused.
    #[must_use]
    pub fn with_kernels(self, kernels: Kernels) -> Self {
        Self { kernels, ..self }
    }

    /// The number of characters.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.poses.characters
    }

    /// Whether there are none.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Replaces each character's pose by the blend of its playbacks, as a [`Player`](super::Player) makes it.
    ///
    /// # Errors
    /// If the number of characters is wrong, one has too many playbacks or one in the wrong role, or the crowd,
    /// an animation or a mask is of another rig.
    pub fn sample<'a>(
        &mut self,
        rig: &Rig,
        characters: &[impl AsRef<[Playback<'a>]>],
    ) -> Result<(), PlayError> {
        self.check_rig(rig)?;
        LengthError::check(self.len(), characters.len()).map_err(PlayError::Characters)?;
        check_characters(rig, characters, self.playbacks)?;
        let mut flags = core::mem::take(&mut self.flags);
        self.run(rig, Task::Sample(&|index| characters[index].as_ref(), &mut flags));
        self.flags = flags;
        Ok(())
    }

    views! {
        0 rotations rotations_mut: Quat;
        1 translations translations_mut: Vec3;
        2 scales scales_mut: Vec3;
    }

    /// Writes one node's world matrix in each character. It walks only that node's ancestors.
    ///
    /// # Errors
    /// If the crowd is of another rig, there is no such node, or `out` has the wrong length.
    pub fn world(
        &mut self,
        rig: &Rig,
        node: usize,
        out: impl Output<Mat3x4>,
    ) -> Result<(), PlayError> {
        self.check_rig(rig)?;
        self.check_node(node)?;
        self.on_chain(rig, node, |chain| Task::World(chain));
        batch::copy(view::<Mat3x4>(&self.operands, self.poses.stride, self.len()), out)
            .map_err(PlayError::Characters)
    }

    /// Turns `node` so that its own `axis` points at `target`, as [`Transform::aim`](crate::Similarity::aim)
    /// does. A character whose node has a parent of zero scale is left as it is.
    ///
    /// # Errors
    /// If the crowd is of another rig, the node does not exist or is fixed, or an operand has the wrong length.
    pub fn aim(
        &mut self,
        rig: &Rig,
        node: usize,
        axis: impl Input<Vec3>,
        target: impl Input<Vec3>,
        weight: impl Input<f32>,
    ) -> Result<(), PlayError> {
        self.check_turns(rig, node)?;
        self.set_operands(target, axis, weight)?;
        self.poses.posed[3 * node] = true;
        self.on_chain(rig, node, |chain| Task::Aim(chain));
        Ok(())
    }

    /// Turns the hip and the knee of `[hip, knee, end]` so that the end's origin is on `target`, with the knee
    /// on the side of `pole`, as [`Transform::reach`](crate::Similarity::reach) does.
    ///
    /// Other nodes may lie between the three, and any node may be scaled or mirrored. A scale that differs
    /// by axis, from the hip to the knee's parent, is many times slower, and near either limit of the reach
    /// it can leave the knee on the far side from the pole. A character whose hip has a
    /// parent of zero scale is left as it is.
    ///
    /// # Errors
    /// If the crowd is of another rig, a node does not exist or is not below the one before, the hip or
    /// the knee is fixed, or an operand has the wrong length.
    pub fn reach(
        &mut self,
        rig: &Rig,
        [hip, knee, end]: [usize; 3],
        target: impl Input<Vec3>,
        pole: impl Input<Vec3>,
        weight: impl Input<f32>,
    ) -> Result<(), PlayError> {
        self.check_turns(rig, hip)?;
        self.check_turns(rig, knee)?;
        self.check_node(end)?;
        for (above, node) in [(hip, knee), (knee, end)] {
            if !rig.ancestors(node).any(|ancestor| ancestor == above) {
                return Err(PlayError::NotBelow { node, above });
            }
        }
        self.set_operands(target, pole, weight)?;
        (self.poses.posed[3 * hip], self.poses.posed[3 * knee]) = (true, true);
        let depths = [hip, knee].map(|node| rig.ancestors(node).count());
        self.on_chain(rig, end, |chain| Task::Reach(chain, depths));
        Ok(())
    }

    /// Walks the hierarchy, and writes each joint's world matrix times its inverse bind to `skin`. One
    /// character's follow another's. The poses stay as they are.
    ///
    /// # Errors
    /// If the crowd is of another rig, or `skin` has the wrong length.
    pub fn finish(&mut self, rig: &Rig, skin: &mut [Mat3x4]) -> Result<(), PlayError> {
        self.prepare_finish(rig, skin.len())?;
        self.run(rig, Task::Finish(0..self.len(), Outputs { skin, world: None }));
        Ok(())
    }

    /// As [`finish`](Self::finish), with [`DualQuat::from_mat3x4`] of each matrix in its place.
    ///
    /// # Errors
    /// As for `finish`, or if `rig` has more joints than the crowd's own has nodes or joints.
    pub fn finish_dual(&mut self, rig: &Rig, skin: &mut [DualQuat]) -> Result<(), PlayError> {
        self.prepare_finish(rig, skin.len())?;
        if WIDEST * rig.joints() > self.matrices.len() {
            return Err(PlayError::RigTooLarge);
        }
        let mut matrices = core::mem::take(&mut self.matrices);
        let outcome = skin.chunks_mut(WIDEST * rig.joints().max(1)).enumerate().try_for_each(
            |(index, out)| {
                let (part, skin) = (
                    index * WIDEST..self.len().min((index + 1) * WIDEST),
                    &mut matrices[..out.len()],
                );
                self.run(rig, Task::Finish(part, Outputs { skin, world: None }));
                self.kernels.run_unfused(ToDual(skin, out)).map_err(PlayError::Skin)
            },
        );
        self.matrices = matrices;
        outcome
    }

    fn check_rig(&self, rig: &Rig) -> Result<(), PlayError> {
        let is_same = self.rig.rest == rig.fingerprint.rest && self.chain.len() == rig.nodes();
        if is_same { Ok(()) } else { Err(PlayError::OtherCrowd) }
    }

    fn check_node(&self, node: usize) -> Result<(), PlayError> {
        if node < self.chain.len() { Ok(()) } else { Err(PlayError::NoSuchNode { node }) }
    }

    /// Checks that IK can turn `node`.
    fn check_turns(&self, rig: &Rig, node: usize) -> Result<(), PlayError> {
        self.check_rig(rig)?;
        self.check_node(node)?;
        if rig.is_fixed(node) { Err(PlayError::FixedNode { node }) } else { Ok(()) }
    }

    fn prepare_finish(&mut self, rig: &Rig, skin: usize) -> Result<(), PlayError> {
        self.check_rig(rig)?;
        LengthError::check(self.len().saturating_mul(rig.joints()), skin)
            .map_err(PlayError::Skin)?;
        self.poses.repeat_the_last();
        Ok(())
    }

    /// Copies a call's operands to the scratch, so that the job that reads them is not generic.
    fn set_operands(
        &mut self,
        first: impl Input<Vec3>,
        second: impl Input<Vec3>,
        weight: impl Input<f32>,
    ) -> Result<(), PlayError> {
        self.set_operand(0, first)?;
        self.set_operand(3, second)?;
        self.set_operand(6, weight)?;
        // The spare lanes get no weight, and so keep their poses.
        let (stride, len) = (self.poses.stride, self.len());
        self.operands[6 * stride..][len..stride].fill(0.0);
        Ok(())
    }

    fn set_operand<E: Element<Scalar = f32>>(
        &mut self,
        column: usize,
        operand: impl Input<E>,
    ) -> Result<(), PlayError> {
        let (stride, len) = (self.poses.stride, self.len());
        batch::copy(operand, view_mut::<E>(&mut self.operands[column * stride..], stride, len))
            .map_err(PlayError::Characters)
    }

    /// Does the task that `task` makes from the chain of nodes from a root to `node`.
    fn on_chain(&mut self, rig: &Rig, node: usize, task: impl FnOnce(&[u32]) -> Task<'_>) {
        let (mut chain, mut start) = (core::mem::take(&mut self.chain), rig.nodes());
        for link in [node].into_iter().chain(rig.ancestors(node)) {
            start -= 1;
            chain[start] = link as u32;
        }
        self.run(rig, task(&chain[start..]));
        self.chain = chain;
    }

    /// It is not generic, so the kernels are compiled once, under this crate's profile.
    #[inline(never)]
    fn run<'a>(&'a mut self, rig: &'a Rig, task: Task<'a>) {
        let Self { kernels, poses, group, operands, .. } = self;
        kernels.run_unfused(OnBlocks(CrowdJob { rig, poses, group, operands, task }));
    }
}

impl Debug for Crowd {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Crowd")
            .field("kernels", &self.kernels)
            .field("characters", &self.len())
            .field("nodes", &self.chain.len())
            .field("playbacks", &self.playbacks)
            .finish()
    }
}
