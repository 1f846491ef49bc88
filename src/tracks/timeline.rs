//! Checked key times, and the search for a time among them.

use crate::{Real, TrackError};

/// Remembers where in a track or clip playback is, so that the next sample needs no search.
///
/// It is only a hint: any cursor gives the right result, with any track and in any direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor(usize);

impl Cursor {
    /// A cursor at the first key.
    #[must_use]
    pub const fn new() -> Self {
        Self(0)
    }
}

/// The two keys around a time. Outside the keys, both are the nearest one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Segment<T> {
    pub from: usize,
    pub to: usize,
    /// How far along the time is, from zero to one.
    pub t: T,
}

/// Finite times in order; at least one.
#[derive(Clone, Copy, Debug)]
pub struct Timeline<'a, T> {
    times: &'a [T],
    /// The start and the end of the times that repeat, if any do. They are kept as bits, because a `T`
    /// here would change which auto traits a generic `Track` or `Clip` has, and those are part of the API.
    cycle: Option<[u64; 2]>,
}

/// `time`, moved by whole loops to at least `start` and less than `end`. An empty loop stays at its
/// start.
#[inline]
pub fn wrap<T: Real>(time: T, [start, end]: [T; 2]) -> T {
    if start <= time && time < end {
        return time;
    }
    if end <= start {
        return if time.equals(time) { start } else { time };
    }
    // `%` is exact, and reducing both times first keeps their difference finite.
    let period = end - start;
    let forward = |offset: T| if offset < T::ZERO { offset + period } else { offset };
    let wrapped = start + forward(forward(time % period) - forward(start % period));
    // The period and the sums are rounded. That can carry a time that is just outside the loop onto the
    // nearer end, where it should have gone round to the other.
    let moved = (wrapped - time).magnitude();
    if moved + moved < period {
        return if time < start { next_down(end) } else { start };
    }
    if end <= wrapped { next_down(end) } else { wrapped }
}

/// The greatest float that is less than a finite `value`.
#[inline]
fn next_down<T: Real>(value: T) -> T {
    let bits = value.magnitude().to_word();
    if value > T::ZERO { T::from_word(bits - 1) } else { -T::from_word(bits + 1) }
}

impl<'a, T: Real> Timeline<'a, T> {
    pub fn new(times: &'a [T]) -> Result<Self, TrackError> {
        let &first = times.first().ok_or(TrackError::Empty)?;
        let mut previous = first;
        for (index, &time) in times.iter().enumerate() {
            if !(time - first).magnitude().at_most(T::MAX) {
                return Err(TrackError::NotFinite { index });
            }
            if time < previous {
                return Err(TrackError::Unsorted { index });
            }
            previous = time;
        }
        Ok(Self { times, cycle: None })
    }

    /// The index of the last key.
    #[inline]
    pub fn last(&self) -> usize {
        self.times.len() - 1
    }

    #[inline]
    pub fn time(&self, key: usize) -> T {
        self.times.get(key).copied().unwrap_or_default()
    }

    /// The time from the first key to the last.
    #[inline]
    pub fn duration(&self) -> T {
        self.time(self.last()) - self.time(0)
    }

    /// Sets the times that repeat.
    pub fn repeat(&mut self, cycle: Option<[T; 2]>) {
        self.cycle = cycle.map(|ends| ends.map(T::to_word));
    }

    /// The loop from the first key to the last, or `None` if those have the same time.
    pub fn whole_cycle(&self) -> Option<[T; 2]> {
        (self.duration() > T::ZERO).then(|| [self.time(0), self.time(self.last())])
    }

    /// `time`, less whole loops.
    #[inline]
    fn wrap(&self, time: T) -> T {
        self.cycle.map_or(time, |cycle| wrap(time, cycle.map(T::from_word)))
    }

    /// The segment that starts at the last key not after `time`, so a repeated time is a jump.
    #[inline]
    pub fn search(&self, time: T) -> Segment<T> {
        let time = self.wrap(time);
        if time >= self.time(self.last()) {
            Segment { from: self.last(), to: self.last(), t: T::ZERO }
        } else if time >= self.time(0) {
            self.segment(
                self.times.partition_point(|&key_time| key_time <= time).saturating_sub(1),
                time,
            )
        } else {
            Segment { from: 0, to: 0, t: if time < self.time(0) { T::ZERO } else { time } }
        }
    }

    /// As `search`, but first looks at the cursor's segment and the next.
    #[inline]
    pub fn locate(&self, time: T, cursor: &mut Cursor) -> Segment<T> {
        let wrapped = self.wrap(time);
        let holds = |&key: &usize| {
            key < self.last() && self.time(key) <= wrapped && wrapped < self.time(key + 1)
        };
        let near = [cursor.0, cursor.0 + 1].into_iter().find(holds);
        let segment = near.map_or_else(|| self.search(time), |from| self.segment(from, wrapped));
        cursor.0 = segment.from;
        segment
    }

    #[inline]
    fn segment(&self, from: usize, time: T) -> Segment<T> {
        let t = (time - self.time(from)) / (self.time(from + 1) - self.time(from));
        Segment { from, to: from + 1, t }
    }
}
