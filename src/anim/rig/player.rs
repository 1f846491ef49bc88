//! The public calls of a frame, and their checks.

use super::dual::ToDual;
use super::error::PlayError;
use super::job::{PlayJob, PoseInput, Scratch, Task};
use super::local::LocalTransform;
use super::outputs::Outputs;
use super::playback::{Playback, check_characters};
use super::skeleton::Rig;
use crate::kernels::Kernels;
use crate::memory::blocks::{OnBlocks, WIDEST};
use crate::{DualQuat, LengthError, Mat3x4};
use alloc::{boxed::Box, vec};
use bytemuck::{must_cast_slice, must_cast_slice_mut};
use core::fmt::{self, Debug, Formatter};
use core::ops::Range;

/// Plays frames. It holds only scratch memory, whose size does not depend on the crowd's, and
/// remembers nothing from call to call. Give each thread its own, and a part of the characters.
///
/// A character is a list of [`Playback`]s: an array, a slice or a `Vec`. One plain playback plays as it is,
/// two are [`blend`](LocalTransform::blend)ed, and more are mixed as in
/// [`weighted_blend`](crate::Transform::weighted_blend). If no weight is positive the first one plays, and
/// with none the character is at rest. Then its layers are applied, in order.
///
/// In every slice of poses or matrices, one character's follow another's.
#[derive(Clone)]
pub struct Player {
    kernels: Kernels,
    scratch: Scratch,
    /// The matrices of a few characters, on their way to dual quaternions.
    matrices: Box<[Mat3x4]>,
}

/// The most playbacks for one character. No real blend has so many, and the limit keeps the size of
/// the scratch from overflowing.
const MOST_PLAYBACKS: usize = 255;

impl Player {
    /// A player for `rig`, or any rig with no more nodes, and for characters that have at most
    /// `playbacks` each. That number is clamped to between 1 and 255. A crowd is slower from its first
    /// character with over 32.
    #[must_use]
    pub fn new(rig: &Rig, playbacks: usize) -> Self {
        let scratch = Scratch::new(rig.nodes(), playbacks.clamp(1, MOST_PLAYBACKS));
        let matrices = vec![Mat3x4::IDENTITY; WIDEST * rig.nodes().max(rig.joints())].into();
        Self { kernels: Kernels::best(), scratch, matrices }
    }

    /// The same player on a chosen backend. It is always in the default mode, never fused.
    #[must_use]
    pub fn with_kernels(self, kernels: Kernels) -> Self {
        Self { kernels, ..self }
    }

    /// A whole frame: samples and blends each character's playbacks, walks the hierarchy, and
    /// writes each joint's world matrix times its inverse bind to `skin`.
    ///
    /// # Errors
    /// If `skin` has the wrong length, an animation or a mask is of [another rig](PlayError::OtherRig),
    /// a playback has the [wrong role](PlayError::WrongRole), or the player is too small.
    pub fn play<'a>(
        &mut self,
        rig: &Rig,
        characters: &[impl AsRef<[Playback<'a>]>],
        skin: &mut [Mat3x4],
    ) -> Result<(), PlayError> {
        self.play_any(rig, characters, Outputs { skin, world: None })
    }

    /// As [`play`](Self::play), and also writes every node's world matrix, for attachments. The
    /// world is the space of the rig's roots.
    ///
    /// # Errors
    /// As for `play`, or if `world` has the wrong length.
    pub fn play_with_world<'a>(
        &mut self,
        rig: &Rig,
        characters: &[impl AsRef<[Playback<'a>]>],
        skin: &mut [Mat3x4],
        world: &mut [Mat3x4],
    ) -> Result<(), PlayError> {
        self.play_any(rig, characters, Outputs { skin, world: Some(world) })
    }

    /// As [`play`](Self::play), with [`DualQuat::from_mat3x4`] of each matrix in its place. That
    /// keeps the nearest rotation and the translation, and drops any scale, shear or mirror.
    ///
    /// # Errors
    /// As for `play`.
    pub fn play_dual<'a>(
        &mut self,
        rig: &Rig,
        characters: &[impl AsRef<[Playback<'a>]>],
        skin: &mut [DualQuat],
    ) -> Result<(), PlayError> {
        check_characters(rig, characters, self.scratch.playbacks)?;
        self.through_matrices(rig, characters.len(), skin, |player, part, matrices| {
            player.play(rig, &characters[part], matrices)
        })
    }

    /// The first half of [`play`](Self::play): each character's local pose, with a transform for
    /// each node. Change it as you like, and give it to [`finish`](Self::finish).
    ///
    /// # Errors
    /// If `poses` has the wrong length, an animation or a mask is of [another rig](PlayError::OtherRig),
    /// a playback has the [wrong role](PlayError::WrongRole), or the player is too small.
    pub fn sample<'a>(
        &mut self,
        rig: &Rig,
        characters: &[impl AsRef<[Playback<'a>]>],
        poses: &mut [LocalTransform],
    ) -> Result<(), PlayError> {
        check_characters(rig, characters, self.scratch.playbacks)?;
        let playbacks = &|index: usize| characters[index].as_ref();
        self.run(rig, characters.len(), Task::Poses(playbacks, must_cast_slice_mut(poses)))
    }

    /// The second half of [`play`](Self::play), to the same bits: from the local poses of any
    /// number of characters to their skinning matrices.
    ///
    /// # Errors
    /// If `poses` is not whole poses, `skin` has the wrong length, or the player is too small.
    pub fn finish(
        &mut self,
        rig: &Rig,
        poses: &[LocalTransform],
        skin: &mut [Mat3x4],
    ) -> Result<(), PlayError> {
        self.finish_any(rig, poses, Outputs { skin, world: None })
    }

    /// As [`finish`](Self::finish), and also writes every node's world matrix.
    ///
    /// # Errors
    /// As for `finish`, or if `world` has the wrong length.
    pub fn finish_with_world(
        &mut self,
        rig: &Rig,
        poses: &[LocalTransform],
        skin: &mut [Mat3x4],
        world: &mut [Mat3x4],
    ) -> Result<(), PlayError> {
        self.finish_any(rig, poses, Outputs { skin, world: Some(world) })
    }

    /// As [`finish`](Self::finish), to the dual quaternions of [`play_dual`](Self::play_dual).
    ///
    /// # Errors
    /// As for `finish`.
    #[inline]
    pub fn finish_dual(
        &mut self,
        rig: &Rig,
        poses: &[LocalTransform],
        skin: &mut [DualQuat],
    ) -> Result<(), PlayError> {
        let (nodes, characters) = (rig.nodes(), poses.len().div_ceil(rig.nodes().max(1)));
        LengthError::check(characters * nodes, poses.len()).map_err(PlayError::Pose)?;
        self.through_matrices(rig, characters, skin, |player, part, matrices| {
            player.finish(rig, &poses[part.start * nodes..part.end * nodes], matrices)
        })
    }

    /// Calls `play` for the matrices of a few characters at a time, and converts them to dual
    /// quaternions.
    fn through_matrices(
        &mut self,
        rig: &Rig,
        characters: usize,
        skin: &mut [DualQuat],
        play: impl Fn(&mut Self, Range<usize>, &mut [Mat3x4]) -> Result<(), PlayError>,
    ) -> Result<(), PlayError> {
        let joints = rig.joints();
        LengthError::check(characters.saturating_mul(joints), skin.len())
            .map_err(PlayError::Skin)?;
        let at_once = self.matrices.len().checked_div(joints).unwrap_or(WIDEST).min(WIDEST);
        if at_once == 0 || rig.nodes() > self.scratch.nodes {
            return Err(PlayError::RigTooLarge);
        }
        let mut matrices = core::mem::take(&mut self.matrices);
        let outcome = (0..characters).step_by(at_once).try_for_each(|first| {
            let part = first..characters.min(first + at_once);
            let out = &mut skin[part.start * joints..part.end * joints];
            let matrices = &mut matrices[..out.len()];
            play(self, part, matrices)?;
            self.kernels.run_unfused(ToDual(matrices, out)).map_err(PlayError::Skin)
        });
        self.matrices = matrices;
        outcome
    }

    fn play_any<'a>(
        &mut self,
        rig: &Rig,
        characters: &[impl AsRef<[Playback<'a>]>],
        out: Outputs<'_>,
    ) -> Result<(), PlayError> {
        check_characters(rig, characters, self.scratch.playbacks)?;
        let playbacks = &|index: usize| characters[index].as_ref();
        self.run(rig, characters.len(), Task::Matrices(PoseInput::Playbacks(playbacks), out))
    }

    fn finish_any(
        &mut self,
        rig: &Rig,
        poses: &[LocalTransform],
        out: Outputs<'_>,
    ) -> Result<(), PlayError> {
        let characters = poses.len().div_ceil(rig.nodes().max(1));
        self.run(rig, characters, Task::Matrices(PoseInput::Poses(must_cast_slice(poses)), out))
    }

    /// Checks the lengths, and does the task. It is not generic, so the kernels are compiled once,
    /// under this crate's profile.
    #[inline(never)]
    fn run<'a>(
        &'a mut self,
        rig: &'a Rig,
        characters: usize,
        task: Task<'a>,
    ) -> Result<(), PlayError> {
        let check = |each: usize, found| LengthError::check(characters.saturating_mul(each), found);
        match &task {
            Task::Poses(_, poses) => check(rig.nodes(), poses.len()).map_err(PlayError::Pose)?,
            Task::Matrices(input, Outputs { skin, world }) => {
                if let PoseInput::Poses(poses) = input {
                    check(rig.nodes(), poses.len()).map_err(PlayError::Pose)?;
                }
                check(rig.joints(), skin.len()).map_err(PlayError::Skin)?;
                if let Some(world) = world {
                    check(rig.nodes(), world.len()).map_err(PlayError::World)?;
                }
            }
        }
        if rig.nodes() > self.scratch.nodes {
            return Err(PlayError::RigTooLarge);
        }
        let job = PlayJob { rig, characters, scratch: &mut self.scratch, task };
        self.kernels.run_unfused(OnBlocks(job));
        Ok(())
    }
}

impl Debug for Player {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Player")
            .field("kernels", &self.kernels)
            .field("nodes", &self.scratch.nodes)
            .field("playbacks", &self.scratch.playbacks)
            .finish()
    }
}
