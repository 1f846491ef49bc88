//! Two clips' poses, blended.

use super::clip::{ClipPose, KeyPoses};
use crate::formula::crossfade::{Shares, crossfade, finish};
use crate::formula::transform::Joint;
use crate::kernels::Input;
use crate::kernels::access::Source;
use crate::kernels::operand::Private;
use crate::lanes::{Lanes, V4, lit};
use crate::memory::element::Components;
use crate::memory::sweep::Chunk;
use crate::{LengthError, Real, Similarity};
use core::hint::select_unpredictable;

/// The [`blend`](ClipPose::blend) of two clips' poses, not yet computed. It is an [`Input`] of
/// transforms, so a batch call samples and blends on the way.
#[derive(Clone, Copy, Debug)]
pub struct BlendedPose<'a, T: Real = f32> {
    /// The pose with the greater weight comes first, and each pose starts from its nearer key. So every
    /// blend goes at most halfway, as `crossfade` needs.
    poses: [ClipPose<'a, T>; 2],
    shares: Shares<T>,
}

/// The ends of a blend that is `t` of the way from `a` to `b`, the nearer one first. In a crowd either
/// order is as likely, so the choice takes no branch.
#[inline(always)]
fn nearer_first<E: Copy, T: Real>(a: E, b: E, t: T) -> [E; 2] {
    let swap = t > lit(0.5);
    [select_unpredictable(swap, b, a), select_unpredictable(swap, a, b)]
}

/// How far a blend at `t` is from its nearer end, or zero if `t` is outside `[0, 1]`.
#[inline(always)]
fn from_nearer<T: Real>(t: T) -> T {
    t.capped(T::ONE - t).floored(T::ZERO)
}

impl<'a, T: Real> ClipPose<'a, T> {
    /// This pose blended toward `end`, which may be of another clip with as many joints.
    ///
    /// Each joint is the [`blend`](Similarity::blend) of the two poses' joints, to within rounding
    /// and the sign of its rotation. It takes less work, since it relies on the keys' rotations
    /// being unit and normalises only once. The weight is clamped to between 0 and 1; NaN gives NaN.
    ///
    /// ```
    /// # use quatlane::{Clip, SoaVec, Transform, Vec3, batch};
    /// let keys: SoaVec<Transform> =
    ///     [0.0, 8.0].into_iter().map(|x| Transform::from_translation(Vec3::X * x)).collect();
    /// let clip = Clip::new(&[0.0, 1.0], keys.as_slice())?;
    /// let mut pose = [Transform::IDENTITY];
    /// batch::copy(clip.at(0.25).blend(clip.at(0.75), 0.25), &mut pose)?;
    /// assert_eq!(pose[0].translation.x, 3.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[doc(alias = "crossfade")]
    #[inline]
    #[must_use]
    pub fn blend(self, end: Self, weight: T) -> BlendedPose<'a, T> {
        // The poses are ordered field by field. A choice between whole poses would go through memory.
        let clips = nearer_first(self.clip, end.clip, weight);
        let froms = nearer_first(self.from, end.from, weight);
        let tos = nearer_first(self.to, end.to, weight);
        let ts = nearer_first(self.t, end.t, weight);
        let pose = |k: usize| {
            let [from, to] = nearer_first(froms[k], tos[k], ts[k]);
            Self { clip: clips[k], from, to, t: from_nearer(ts[k]) }
        };
        let poses = [pose(0), pose(1)];
        BlendedPose { poses, shares: Shares::new(poses[0].t, poses[1].t, from_nearer(weight)) }
    }
}

impl<T: Real> BlendedPose<'_, T> {
    /// One joint's transform, or `None` past the last joint of either clip.
    #[inline]
    #[must_use]
    pub fn get(&self, joint: usize) -> Option<Similarity<T>> {
        let keys = [self.poses[0].keys(joint)?, self.poses[1].keys(joint)?];
        let blend = crossfade(keys.map(|pair| pair.map(Components::components)), self.shares);
        Some(Similarity::from_components(finish(blend)))
    }
}

/// The four key poses of a [`BlendedPose`].
pub struct BlendedKeys<'a, T: Real> {
    keys: [KeyPoses<'a, T>; 2],
    shares: Shares<T>,
}

impl<'a, T: Real> Input<Similarity<T>> for BlendedPose<'a, T> {
    type Source = BlendedKeys<'a, T>;

    #[inline(always)]
    fn open(self, _: Private) -> BlendedKeys<'a, T> {
        let [near, far] = self.poses;
        BlendedKeys { keys: [near.open(Private), far.open(Private)], shares: self.shares }
    }
}

impl<T: Real> Source<Similarity<T>> for BlendedKeys<'_, T> {
    #[inline(always)]
    fn check(&self, len: usize) -> Result<(), LengthError> {
        self.keys[0].check(len)?;
        self.keys[1].check(len)
    }

    #[inline(always)]
    fn load<L: Lanes<Elem = T>>(&self, at: Chunk<L>) -> Joint<V4<L>> {
        framed!({
            let [near, far] = &self.keys;
            finish(crossfade([near.load_keys(at), far.load_keys(at)], Shares::splat(self.shares)))
        })
    }
}
