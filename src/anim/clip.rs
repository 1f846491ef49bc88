//! Whole poses over time.

use super::timeline::{Cursor, Segment, Timeline};
use crate::batch::Input;
use crate::batch::operand::{Private, Source};
use crate::formula::transform::{self, Joint};
use crate::lanes::memory::Chunk;
use crate::lanes::{Lanes, V4};
use crate::{LengthError, Real, Similarity, SoaSlice, TrackError};

/// Keyframes of every joint at shared times, as an engine bakes them. Neighbouring joints are
/// neighbours in memory, so one search serves a whole pose and sampling runs on full registers.
///
/// Time behaves as in a [`Track`](crate::Track), and poses are [`blend`](Similarity::blend)ed.
///
/// ```
/// # use quatlane::{Clip, SoaVec, Transform, Vec3, batch};
/// // Two joints at time 0, then the same two at time 1.
/// let keys: SoaVec<Transform> =
///     [0.0, 10.0, 2.0, 30.0].into_iter().map(|x| Transform::from_translation(Vec3::X * x)).collect();
/// let clip = Clip::new(&[0.0, 1.0], keys.as_slice())?;
///
/// let mut pose = [Transform::IDENTITY; 2];
/// batch::copy(clip.at(0.5), &mut pose)?;
/// assert_eq!((pose[0].translation.x, pose[1].translation.x), (1.0, 20.0));
/// batch::blend(clip.at(0.5), clip.at(1.0), 0.3, &mut pose)?; // sample twice and blend: one pass
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Clip<'a, T: Real = f32> {
    timeline: Timeline<'a, T>,
    keys: SoaSlice<'a, Similarity<T>>,
    joints: usize,
}

impl<'a, T: Real> Clip<'a, T> {
    /// A clip whose `keys` are the pose at the first time, then that at the second, and so on.
    ///
    /// # Errors
    /// If the times are empty, not finite or out of order, or the keys are not whole poses.
    pub fn new(times: &'a [T], keys: SoaSlice<'a, Similarity<T>>) -> Result<Self, TrackError> {
        let timeline = Timeline::new(times)?;
        let joints = keys.len().div_ceil(times.len().max(1));
        LengthError::check(joints * times.len(), keys.len()).map_err(TrackError::KeyCount)?;
        Ok(Self { timeline, keys, joints })
    }

    /// The same clip, repeated before and after. At the last key's time it is at the first again.
    #[must_use]
    pub fn looping(mut self) -> Self {
        self.timeline.looping = true;
        self
    }

    /// The number of joints in a pose.
    #[must_use]
    pub fn joints(&self) -> usize {
        self.joints
    }

    /// The time from the first key to the last.
    #[must_use]
    pub fn duration(&self) -> T {
        self.timeline.duration()
    }

    /// The pose at `time`. A NaN time, or an infinite one on a looping clip, gives NaN.
    #[inline]
    #[must_use]
    pub fn at(&self, time: T) -> ClipPose<'_, T> {
        self.pose(self.timeline.search(time))
    }

    /// As [`at`](Self::at), with no search while `time` stays in the segment of the cursor's last
    /// use, or moves to the next.
    #[inline]
    #[must_use]
    pub fn at_with(&self, cursor: &mut Cursor, time: T) -> ClipPose<'_, T> {
        self.pose(self.timeline.locate(time, cursor))
    }

    #[inline]
    fn pose(&self, segment: Segment<T>) -> ClipPose<'_, T> {
        ClipPose {
            clip: self,
            from: segment.from * self.joints,
            to: segment.to * self.joints,
            t: segment.t,
        }
    }
}

/// A [`Clip`]'s pose at one time, not yet computed. It is an [`Input`] of transforms, so a batch
/// call samples it on the way, with no pass of its own.
#[derive(Clone, Copy, Debug)]
pub struct ClipPose<'a, T: Real = f32> {
    clip: &'a Clip<'a, T>,
    from: usize,
    to: usize,
    t: T,
}

impl<T: Real> ClipPose<'_, T> {
    /// One joint's transform, or `None` past the last joint.
    #[inline]
    #[must_use]
    pub fn get(&self, joint: usize) -> Option<Similarity<T>> {
        let keys = self.open(Private);
        Some(keys.from.get(joint)?.blend(keys.to.get(joint)?, self.t))
    }
}

/// The two key poses of a [`ClipPose`].
pub struct KeyPoses<'a, T: Real> {
    from: SoaSlice<'a, Similarity<T>>,
    to: SoaSlice<'a, Similarity<T>>,
    t: T,
}

impl<'a, T: Real> Input<Similarity<T>> for ClipPose<'a, T> {
    type Source = KeyPoses<'a, T>;

    #[inline(always)]
    fn open(self, _: Private) -> KeyPoses<'a, T> {
        let Clip { keys, joints, .. } = self.clip;
        KeyPoses {
            from: SoaSlice(keys.0.part(self.from, *joints)),
            to: SoaSlice(keys.0.part(self.to, *joints)),
            t: self.t,
        }
    }
}

impl<T: Real> Source<Similarity<T>> for KeyPoses<'_, T> {
    #[inline(always)]
    fn check(&self, len: usize) -> Result<(), LengthError> {
        self.from.check(len).and(self.to.check(len))
    }

    #[inline(always)]
    fn load<L: Lanes<Elem = T>>(&self, at: Chunk<L>) -> Joint<V4<L>> {
        transform::blend(self.from.load(at), self.to.load(at), L::splat(self.t))
    }
}
