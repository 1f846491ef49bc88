//! Whole poses over time.

use super::timeline::{Cursor, Segment, Timeline};
use crate::formula::transform::{self, Joint};
use crate::kernels::Input;
use crate::kernels::access::Source;
use crate::kernels::operand::Private;
use crate::lanes::{Lanes, V4};
use crate::memory::columns::Window;
use crate::memory::sweep::Chunk;
use crate::{Element, LengthError, Real, Similarity, SoaSlice, TrackError};
use core::ops::Range;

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
/// batch::copy(clip.at(0.5).blend(clip.at(1.0), 0.3), &mut pose)?; // two samples and a blend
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
        self.timeline.repeat(self.timeline.whole_cycle());
        self
    }

    /// The same clip, with the times in `range` repeated before and after, as in
    /// [`Track::looping_over`](crate::Track::looping_over).
    #[must_use]
    pub fn looping_over(mut self, range: Range<T>) -> Self {
        self.timeline.repeat(Some([range.start, range.end]));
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
    pub(super) clip: &'a Clip<'a, T>,
    /// Where the key poses before and after the time start among the clip's keys.
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) t: T,
}

impl<T: Real> ClipPose<'_, T> {
    /// One joint's transform, or `None` past the last joint.
    #[inline]
    #[must_use]
    pub fn get(&self, joint: usize) -> Option<Similarity<T>> {
        let [from, to] = self.keys(joint)?;
        Some(from.blend(to, self.t))
    }

    /// One joint's two keys.
    #[inline]
    pub(super) fn keys(&self, joint: usize) -> Option<[Similarity<T>; 2]> {
        let Clip { keys, joints, .. } = self.clip;
        (joint < *joints).then_some(())?;
        Some([keys.get(self.from + joint)?, keys.get(self.to + joint)?])
    }
}

/// The two key poses of a [`ClipPose`].
pub struct KeyPoses<'a, T: Real> {
    poses: [Window<'a, T, [*mut T; 8]>; 2],
    t: T,
}

impl<T: Real> KeyPoses<'_, T> {
    /// A chunk of joints from each of the two poses.
    #[inline(always)]
    pub(super) fn load_keys<L: Lanes<Elem = T>>(&self, at: Chunk<L>) -> [Joint<V4<L>>; 2] {
        let [from, to] = &self.poses;
        [Similarity::<T>::nest(from.load(at)), Similarity::<T>::nest(to.load(at))]
    }
}

impl<'a, T: Real> Input<Similarity<T>> for ClipPose<'a, T> {
    type Source = KeyPoses<'a, T>;

    #[inline(always)]
    fn open(self, _: Private) -> KeyPoses<'a, T> {
        let Clip { keys, joints, .. } = self.clip;
        let poses =
            [Window::new(&keys.0, self.from, *joints), Window::new(&keys.0, self.to, *joints)];
        KeyPoses { poses, t: self.t }
    }
}

impl<T: Real> Source<Similarity<T>> for KeyPoses<'_, T> {
    #[inline(always)]
    fn check(&self, len: usize) -> Result<(), LengthError> {
        LengthError::check(len, self.poses[0].len())?;
        LengthError::check(len, self.poses[1].len())
    }

    #[inline(always)]
    fn load<L: Lanes<Elem = T>>(&self, at: Chunk<L>) -> Joint<V4<L>> {
        let [from, to] = self.load_keys(at);
        transform::blend(from, to, L::splat(self.t))
    }
}
