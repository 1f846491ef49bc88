//! One value over time.

use super::timeline::{Cursor, Segment, Timeline};
use crate::formula::transform::{self, Joint};
use crate::formula::{algebra, curve};
use crate::lanes::{Float, Lanes, MAX_WIDTH, V4, Vector, lit};
use crate::memory::element::Components;
use crate::memory::field::Field;
use crate::memory::gather::{Offsets, gather};
use crate::value::Quads;
use crate::{Element, LengthError, Quaternion, Real, Similarity, TrackError, Vector3};
use core::ops::Range;

/// How a [`Track`] gets from one key to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interpolation {
    /// Holds each key until the next: glTF's `STEP`.
    Step,
    /// [`nlerp`](Quaternion::nlerp) for rotations, and a straight line for the rest.
    Nlerp,
    /// [`slerp`](Quaternion::slerp) for rotations, and a straight line for the rest: glTF's `LINEAR`.
    Slerp,
    /// glTF's `CUBICSPLINE`. Each time has three keys: the tangent in, the value and the tangent
    /// out, with tangents per unit of time. Rotations keep their signs, and are normalised.
    CubicSpline,
    /// A curve through the keys whose velocity has no jumps, however they are spaced:
    /// [`squad`](Quaternion::squad) for rotations, and a Catmull-Rom spline for the rest. A
    /// looping track whose last key repeats its first is smooth across the seam too.
    Squad,
}

/// What a [`Track`] can hold: a rotation, vector, number or transform. Sealed.
pub trait Key: Element {
    /// Whether `to_joint` fills in the rotation.
    #[doc(hidden)]
    const ROTATES: bool;
    /// The key as part of a transform, whose other parts are constant. So one formula serves every kind of key.
    #[doc(hidden)]
    fn to_joint<L: Lanes>(key: Self::Components<L>) -> Joint<V4<L>>;
    #[doc(hidden)]
    fn from_joint<L: Lanes>(joint: Joint<V4<L>>) -> Self::Components<L>;
}

macro_rules! keys {
    ($($key:ty: $rotates:literal, |$value:ident| $to:expr, |$joint:ident| $from:expr;)*) => {$(
        impl<T: Real> Key for $key {
            const ROTATES: bool = $rotates;
            #[inline(always)]
            fn to_joint<L: Lanes>($value: Self::Components<L>) -> Joint<V4<L>> {
                $to
            }
            #[inline(always)]
            fn from_joint<L: Lanes>($joint: Joint<V4<L>>) -> Self::Components<L> {
                $from
            }
        }
    )*};
}

keys! {
    Similarity<T>: true, |joint| joint, |joint| joint;
    Quaternion<T>: true, |rotation| Joint { rotation, ..transform::identity() }, |joint| joint.rotation;
    Vector3<T>: false, |v| Joint { place: v.extend(lit(0.0)), ..transform::identity() }, |joint| joint.place.xyz();
    T: false, |number| Joint { place: V4::splat(number), ..transform::identity() }, |joint| joint.place.x;
}

/// Keyframes of one value, over borrowed times and keys. Rotation keys must be unit.
///
/// Before the first key and after the last, it holds that key, unless it is
/// [`looping`](Self::looping). A repeated time is a jump: from that time on, the later key counts.
///
/// ```
/// # use quatlane::{Cursor, Interpolation, Quat, Track};
/// let (times, keys) = ([0.0, 1.0, 3.0], [0.0, 1.0, 2.0].map(Quat::from_rotation_y));
/// let track = Track::new(&times, &keys, Interpolation::Slerp)?.looping();
/// let mut cursor = Cursor::new();
/// let q = track.sample_with(&mut cursor, 5.0);
/// assert!(q.is_same_rotation(Quat::from_rotation_y(1.5), 1e-6));
/// # Ok::<(), quatlane::TrackError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Track<'a, E: Key> {
    timeline: Timeline<'a, E::Scalar>,
    keys: &'a [E],
    interpolation: Interpolation,
    /// Whether the track loops over exactly its keys, and its last key repeats its first. A squad curve is
    /// then smooth across the seam.
    closed: bool,
}

impl<'a, E: Key> Track<'a, E> {
    /// A track with one key for each time, or three for [`Interpolation::CubicSpline`].
    ///
    /// # Errors
    /// If the times are empty, not finite or out of order, or the number of keys is wrong.
    pub fn new(
        times: &'a [E::Scalar],
        keys: &'a [E],
        interpolation: Interpolation,
    ) -> Result<Self, TrackError> {
        let timeline = Timeline::new(times)?;
        let per_time = if interpolation == Interpolation::CubicSpline { 3 } else { 1 };
        LengthError::check(times.len() * per_time, keys.len()).map_err(TrackError::KeyCount)?;
        Ok(Self { timeline, keys, interpolation, closed: false })
    }

    /// The same track, repeated before and after. At the last key's time it is at the first again.
    ///
    /// Only the span of its own keys repeats. That is wrong for a glTF channel, which may start
    /// later or end earlier than its animation: use [`looping_over`](Self::looping_over).
    #[must_use]
    pub fn looping(self) -> Self {
        self.repeating(self.timeline.whole_cycle())
    }

    /// The same track, with the times in `range` repeated before and after. Where the range goes
    /// beyond the keys, the nearest key holds. For a glTF channel, pass `0.0..end`, where `end` is
    /// the last time of any channel of the animation.
    ///
    /// An empty or reversed range stays at its start. The range's length must be finite.
    ///
    /// ```
    /// # use quatlane::{Interpolation, Track};
    /// let track = Track::new(&[1.25, 2.5], &[10.0, 20.0], Interpolation::Slerp)?.looping_over(0.0..4.0);
    /// assert_eq!([3.0, 4.5, 5.875].map(|time| track.sample(time)), [20.0, 10.0, 15.0]);
    /// # Ok::<(), quatlane::TrackError>(())
    /// ```
    #[must_use]
    pub fn looping_over(self, range: Range<E::Scalar>) -> Self {
        self.repeating(Some([range.start, range.end]))
    }

    fn repeating(mut self, cycle: Option<[E::Scalar; 2]>) -> Self {
        self.timeline.repeat(cycle);
        self.closed = false;
        if let [first, .., last] = self.keys
            && cycle == self.timeline.whole_cycle()
        {
            let (first, last) = (E::to_joint(first.components()), E::to_joint(last.components()));
            let near = |a: V4<E::Scalar>, b: V4<E::Scalar>| {
                let tolerance = E::Scalar::TOLERANCE * E::Scalar::TOLERANCE;
                (a - b).dot(a - b) <= tolerance * a.dot(a).floored(Float::ONE)
            };
            let rotation = algebra::align(last.rotation, first.rotation);
            self.closed = near(first.rotation, rotation) && near(first.place, last.place);
        }
        self
    }

    /// The time from the first key to the last.
    #[must_use]
    pub fn duration(&self) -> E::Scalar {
        self.timeline.duration()
    }

    /// The value at `time`. A NaN time, or an infinite one on a looping track, gives NaN, or for
    /// [`Interpolation::Step`] the first key.
    #[must_use]
    pub fn sample(&self, time: E::Scalar) -> E {
        self.sample_with(&mut Cursor::new(), time)
    }

    /// As [`sample`](Self::sample), with no search while `time` stays in the segment of the
    /// cursor's last use, or moves to the next.
    #[must_use]
    pub fn sample_with(&self, cursor: &mut Cursor, time: E::Scalar) -> E {
        E::from_components(E::from_joint(self.evaluate(&[self.timeline.locate(time, cursor)])))
    }

    /// The value at each lane's time. The lanes share no cursor, so that their searches overlap.
    #[inline(always)]
    pub(crate) fn sample_lanes<L: Lanes<Elem = E::Scalar>>(&self, times: L) -> E::Components<L> {
        L::outlined(
            #[inline(always)]
            move || {
                let mut segments = [Segment::default(); MAX_WIDTH];
                let segments = &mut segments[..L::WIDTH];
                for (segment, time) in segments.iter_mut().zip(times.to_lanes()) {
                    *segment = self.timeline.search(time);
                }
                E::from_joint(self.evaluate(segments))
            },
        )
    }

    #[inline(always)]
    fn evaluate<L: Lanes<Elem = E::Scalar>>(&self, segments: &Segments<E>) -> Joint<V4<L>> {
        let (stride, value) =
            if self.interpolation == Interpolation::CubicSpline { (3, 1) } else { (1, 0) };
        let start = self.keys_at(segments, |s| s.from * stride + value);
        if self.interpolation == Interpolation::Step {
            return start;
        }
        let end = self.keys_at(segments, |s| s.to * stride + value);
        let t = L::from_lanes(|lane| segments[lane].t);
        match self.interpolation {
            Interpolation::Step | Interpolation::Nlerp => {
                curve::linear(E::ROTATES, false, start, end, t)
            }
            Interpolation::Slerp => curve::linear(E::ROTATES, true, start, end, t),
            Interpolation::CubicSpline => {
                let leaving = self.keys_at(segments, |s| s.from * 3 + 2);
                let arriving = self.keys_at(segments, |s| s.to * 3);
                let duration =
                    L::from_lanes(|lane| self.span(segments[lane].from, segments[lane].to));
                curve::cubic_spline(E::ROTATES, [start, leaving, arriving, end], t, duration)
            }
            Interpolation::Squad => {
                let before = self.keys_at(segments, |s| self.neighbour(s.from, s.to).0);
                let after = self.keys_at(segments, |s| self.neighbour(s.to, s.from).0);
                let shares = [
                    L::from_lanes(|lane| self.neighbour(segments[lane].from, segments[lane].to).1),
                    L::from_lanes(|lane| self.neighbour(segments[lane].to, segments[lane].from).1),
                ];
                framed!(curve::smooth(E::ROTATES, [before, start, end, after], shares, t))
            }
        }
    }

    /// The key that `index` picks for each lane's segment.
    #[inline(always)]
    fn keys_at<L: Lanes<Elem = E::Scalar>>(
        &self,
        segments: &Segments<E>,
        index: impl Fn(Segment<E::Scalar>) -> usize,
    ) -> Joint<V4<L>> {
        framed!({
            let offsets = Offsets::<L>::new(|lane| index(segments[lane]));
            E::to_joint(E::nest(gather::<L, E, _, _>(Field::of_slice(self.keys), offsets.from(0))))
        })
    }

    /// The time between two keys.
    fn span(&self, a: usize, b: usize) -> E::Scalar {
        (self.timeline.time(b) - self.timeline.time(a)).magnitude()
    }

    /// The third key that a squad curve needs at `key`, for the segment that joins it to `other`.
    ///
    /// Returns the neighbour of `key` on its other side, and the segment's share of the time from that
    /// neighbour to `other`. At an open end or a jump there is no neighbour, so it returns `key` and one.
    fn neighbour(&self, key: usize, other: usize) -> (usize, E::Scalar) {
        let last = self.timeline.last();
        let (near, far) = match (other > key, self.closed) {
            (true, true) if key == 0 => (last, last - 1),
            (true, _) => (key, key.saturating_sub(1)),
            (false, true) if key == last => (0, 1),
            (false, _) => (key, last.min(key + 1)),
        };
        let (toward, away) = (self.span(key, other), self.span(near, far));
        if toward == Float::ZERO || away == Float::ZERO {
            (key, Float::ONE)
        } else {
            (far, E::Scalar::ONE / (E::Scalar::ONE + away / toward))
        }
    }
}

/// One segment for each lane.
type Segments<E> = [Segment<<E as Element>::Scalar>];

/// Negates keys where needed so that each is in the hemisphere of the one before it. The
/// rotations do not change.
///
/// A [`Track`] does not need this. It is for keys that go to a filter, a compressor or a shader
/// that blends components, or from which spline tangents are about to be computed.
pub fn align_keys<T: Real>(keys: &mut [Quaternion<T>]) {
    keys.iter_mut().reduce(|previous, key| {
        // Unlike `aligned_with`, this lets no NaN spread down the keys.
        *key = Quaternion::from_quads(algebra::align(key.quads(), previous.quads()));
        key
    });
}
