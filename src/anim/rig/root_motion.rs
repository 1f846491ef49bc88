//! A node's travel and turn, taken out of a clip so that the game can apply them to the whole character.

use super::animation::Animation;
use super::derive::{OwnedChannel, as_key};
use super::error::AnimationError;
use super::one_node::NodeSampler;
use super::skeleton::Rig;
use crate::tracks::timeline::wrap;
use crate::{DMat3x4, DQuat, DTransform, DVec3, Interpolation, Mat3x4, Transform, Vec3, scalar};
use alloc::{boxed::Box, vec::Vec};

/// How far the keys that are made may stray from the clip between them: in a quaternion's components, and as
/// a share of the distance between the two keys.
const TOLERANCE: f64 = 1e-4;
/// The most times that the span between two of the clip's keys is halved to meet that.
const MOST_HALVINGS: u32 = 5;

/// The motion that [`Animation::split_root_motion`] took out of a clip.
///
/// ```
/// # use quatlane::rig::{Animation, Channel, LocalTransform, Rig, RigNode};
/// # use quatlane::{Interpolation, Transform, Vec3};
/// # let rig = Rig::new(&[RigNode::new(None, LocalTransform::IDENTITY)], &[], &[])?;
/// let steps = [Vec3::Y, Vec3::new(0.0, 1.0, 2.0)];
/// let walk = Animation::new(&rig, &[Channel::translation(0, &[0.0, 1.0], &steps, Interpolation::Slerp)])?;
/// let (in_place, motion) = walk.split_root_motion(&rig, 0, [true, false, true], Some(Vec3::Y))?;
/// assert_eq!(in_place.at(0.5).sample_node(&rig, 0)?.translation, Vec3::Y);
///
/// let mut place = Transform::IDENTITY;
/// place *= motion.between_looping(0.75, 2.25);
/// assert_eq!(place.translation, Vec3::Z * 3.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RootMotion {
    /// At least one, in the order of time. A repeated time is a jump.
    keys: Box<[MotionKey]>,
    /// Where the node starts. The turn is about this point, as it travels.
    pivot: DVec3,
    duration: f32,
}

#[derive(Clone, Copy, Debug)]
struct MotionKey {
    time: f32,
    travel: DVec3,
    turn: DQuat,
}

impl RootMotion {
    /// The duration of the clip.
    #[inline]
    #[must_use]
    pub fn duration(&self) -> f32 {
        self.duration
    }

    /// The motion from one time to another, in the character's own frame at the first: multiply its place
    /// by this on the right. `to` may be the earlier. Outside the clip there is no motion, and a NaN
    /// time gives NaN. The scale is one.
    #[must_use]
    pub fn between(&self, from: f32, to: f32) -> Transform {
        (self.since_start(from).inverse() * self.since_start(to)).as_transform()
    }

    /// As [`between`](Self::between), for a clip that is [`looping`](super::Playback::looping). Each loop
    /// starts where the last ended. Give the times before they are wrapped, so that the number of loops
    /// between them is known. A time that is not finite gives NaN, unless the clip has no duration.
    #[must_use]
    pub fn between_looping(&self, from: f32, to: f32) -> Transform {
        let [(start, first), (end, last)] = [from, to].map(|time| {
            let wrapped = wrap(time, [0.0, self.duration]);
            (
                wrapped,
                scalar::round((f64::from(time) - f64::from(wrapped)) / f64::from(self.duration)),
            )
        });
        // A count that is NaN, for a clip with no duration, becomes zero.
        let (loops, whole) = ((last - first) as i64, self.since_start(self.duration));
        let (mut power, mut square) =
            (DTransform::IDENTITY, if loops < 0 { whole.inverse() } else { whole });
        let mut left = loops.unsigned_abs();
        while left > 0 {
            if left & 1 == 1 {
                power *= square;
            }
            square *= square;
            (square.rotation, left) = (square.rotation.normalize(), left >> 1);
        }
        (self.since_start(start).inverse() * power * self.since_start(end)).as_transform()
    }

    /// The motion from time zero.
    fn since_start(&self, time: f32) -> DTransform {
        let passed = self.keys.partition_point(|key| key.time <= time);
        let (before, after) =
            (self.keys[passed.max(1) - 1], self.keys[passed.min(self.keys.len() - 1)]);
        let t = match f64::from(after.time) - f64::from(before.time) {
            span if span > 0.0 || time.is_nan() => {
                (f64::from(time) - f64::from(before.time)) / span
            }
            _ => 0.0,
        };
        let turn = before.turn.slerp(after.turn, t);
        DTransform::new(
            turn,
            before.travel.lerp(after.travel, t) + (self.pivot - turn * self.pivot),
            1.0,
        )
    }
}

/// The node at one time, split in two: the motion in the roots' space, and what is left in its parent's.
#[derive(Clone, Copy)]
struct Split {
    motion: MotionKey,
    rotation: DQuat,
    translation: DVec3,
}

impl Split {
    /// Whether the blend of `a` and `b` at `t` is this, to within the tolerance.
    fn is_between(&self, a: &Self, b: &Self, t: f64) -> bool {
        let turns = |of: fn(&Self) -> DQuat| {
            of(a).slerp(of(b), t).aligned_with(of(self)).abs_diff_eq(of(self), TOLERANCE)
        };
        let moves = |of: fn(&Self) -> DVec3| {
            // The clip is sampled in `f32`, whose rounding must not count as a miss.
            let allowed = TOLERANCE * of(a).distance(of(b)) + 1e-6 * of(self).length();
            of(a).lerp(of(b), t).distance(of(self)) <= allowed
        };
        turns(|own| own.rotation)
            && turns(|own| own.motion.turn)
            && moves(|own| own.translation)
            && moves(|own| own.motion.travel)
    }
}

/// Adds keys after the last of `keys` and up to `end`, halving the span until blending them follows `split`.
fn follow(keys: &mut Vec<Split>, end: Split, halvings: u32, split: &impl Fn(f32) -> Split) {
    if let Some(&start) = keys.last().filter(|_| halvings > 0) {
        let (from, to) = (start.motion.time, end.motion.time);
        // Two points, since a curve that is shaped like an S crosses the straight line at the middle.
        let misses = [0.25, 0.5]
            .into_iter()
            .map(|share| from + (to - from) * share)
            .filter(|&time| from < time && time < to)
            .any(|time| {
                !split(time).is_between(&start, &end, f64::from(time - from) / f64::from(to - from))
            });
        if misses {
            follow(keys, split(from + (to - from) * 0.5), halvings - 1, split);
            return follow(keys, end, halvings - 1, split);
        }
    }
    keys.push(end);
}

/// Zero and every time of `channels`, in order. Each says whether the value may jump there, as it can at a
/// step or at a repeated time.
fn key_times(channels: impl Iterator<Item = OwnedChannel>) -> Vec<(f32, bool)> {
    let mut all = alloc::vec![(0.0, false)];
    for OwnedChannel { times, interpolation, .. } in channels {
        let may_jump = |key: usize| {
            key > 0 && (interpolation == Interpolation::Step || times[key - 1] == times[key])
        };
        all.extend((0..times.len()).map(|key| (times[key] + 0.0, may_jump(key))));
    }
    all.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
    all.dedup_by_key(|key| key.0);
    all
}

impl Animation {
    /// Splits this clip into one that stays in place, and the motion of `node` since time zero.
    ///
    /// `travel` says whether its movement along x, y and z is taken out, and `turn` gives the axis about which
    /// its turning is. Both are in the space of the rig's roots. For a character that walks on the ground with
    /// +Y up, pass `[true, false, true]` and `Some(Vec3::Y)`.
    ///
    /// The motion applied to the new clip gives this one again: to rounding at the node's keys, and to about
    /// 10⁻⁴ between them, where keys are added as needed. Other nodes keep their channels, so whatever is not
    /// below `node` is carried along by the motion.
    ///
    /// # Errors
    /// If this clip is of another rig or is additive; if `node` does not exist or is fixed; if the clip moves
    /// one of its ancestors, or they flatten it, or scale it unevenly while a turn is asked for; or if the axis
    /// is zero or not finite.
    pub fn split_root_motion(
        &self,
        rig: &Rig,
        node: usize,
        travel: [bool; 3],
        turn: Option<Vec3>,
    ) -> Result<(Self, RootMotion), AnimationError> {
        let mut channels = self.take_apart(rig)?;
        let up = turn
            .map(|axis| axis.as_dvec3().try_normalize().ok_or(AnimationError::TurnAxis))
            .transpose()?;
        let (parent, undo) =
            self.parent_of_root(rig, node, up.is_some()).ok_or(AnimationError::Root { node })?;

        let sampler = NodeSampler::new(self, rig, node);
        let sample = |time| sampler.at(time);
        let start = sample(0.0);
        let (origin, facing) = (start.translation.as_dvec3(), start.rotation.as_dquat());
        let (taken, handedness) = (
            DVec3::from_array(travel.map(f64::from)),
            scalar::signum(parent.matrix3().determinant()),
        );
        let split = |time: f32| {
            let (now, up) = (sample(time), up.unwrap_or_default());
            let (rotation, translation) = (now.rotation.as_dquat(), now.translation.as_dvec3());
            let axis = undo.transform_vector3(up).normalize_or_zero();
            let twist = (rotation * facing.conjugate()).to_swing_twist(axis).1;
            // A mirror reverses the sense of a turn.
            let along = up * (twist.xyz().dot(axis) * handedness);
            let travel = parent.transform_vector3(translation - origin) * taken;
            let left = translation - origin - undo.transform_vector3(travel);
            Split {
                motion: MotionKey {
                    time,
                    travel,
                    turn: DQuat::from_xyzw(along.x, along.y, along.z, twist.w),
                },
                rotation: twist.conjugate() * rotation,
                translation: origin + twist.conjugate() * left,
            }
        };

        let own = |channel: &mut OwnedChannel| channel.slot / 3 == node && channel.slot % 3 != 2;
        let mut keys = Vec::new();
        for (time, may_jump) in key_times(channels.extract_if(.., own)) {
            let (at, mut before) = (split(time), split(time.next_down()));
            before.motion.time = time;
            let jumps = may_jump && !before.is_between(&at, &at, 0.0);
            follow(&mut keys, if jumps { before } else { at }, MOST_HALVINGS, &split);
            keys.extend(jumps.then_some(at));
        }

        let channel = |property: usize, key: fn(&Split) -> _| OwnedChannel {
            slot: 3 * node + property,
            times: keys.iter().map(|own| own.motion.time).collect(),
            keys: keys.iter().map(key).collect(),
            interpolation: Interpolation::Slerp,
        };
        channels.extend([
            channel(0, |own| own.rotation.as_quat()),
            channel(1, |own| as_key(own.translation.as_vec3())),
        ]);
        let motion = RootMotion {
            keys: keys.iter().map(|own| own.motion).collect(),
            pivot: parent.transform_point3(origin),
            duration: self.duration(),
        };
        Ok((Self::put_together(rig, &channels, self.duration(), false)?, motion))
    }

    /// The world matrix of the parent of `node`, and its inverse, if `node` can carry the root motion.
    fn parent_of_root(&self, rig: &Rig, node: usize, turns: bool) -> Option<(DMat3x4, DMat3x4)> {
        let mut moves = alloc::vec![false; rig.nodes()];
        self.channels.moving_slots().for_each(|slot| moves[slot as usize / 3] = true);
        if node >= rig.nodes()
            || rig.is_fixed(node)
            || rig.ancestors(node).any(|above| moves[above])
        {
            return None;
        }
        let local = |above| {
            rig.fixed_rows(above)
                .unwrap_or_else(|| NodeSampler::still(self, rig, above).at(0.0).to_mat3x4())
        };
        let parent = rig
            .ancestors(node)
            .map(local)
            .fold(DMat3x4::IDENTITY, |below, above: Mat3x4| above.as_dmat3x4() * below);
        // Only under an even scale is a turn in the roots' space also a turn in the parent's.
        let squares = (parent.matrix3().transpose() * parent.matrix3()).to_cols_array();
        let is_even = (0..9).all(|k| {
            (squares[k] - if k % 4 == 0 { squares[0] } else { 0.0 }).abs() <= 1e-3 * squares[0]
        });
        Some((parent, parent.try_inverse()?)).filter(|_| is_even || !turns)
    }
}
