//! A clip's lists of key times, and the search for a time in them.
//!
//! The clip's whole range of times is cut into equal buckets, and each list has a table from a
//! bucket to a key at or shortly before it. So a search needs no cursor, and usually takes the same
//! few steps however many keys there are. Where keys crowd into one bucket, it falls back to a
//! binary search.

use crate::lanes::{Lanes, V4, lit};
use crate::memory::blocks::Block;
use alloc::{boxed::Box, vec::Vec};
use bytemuck::must_cast_ref;
use core::ops::Range;

/// The time from a clip's first key to its last is cut into `2^TICK_BITS` ticks.
const TICK_BITS: u32 = 23;
const TICKS: f32 = (1 << TICK_BITS) as f32;

/// The greatest magnitude of a key's time. It keeps the difference of any two times finite.
pub const MAX_TIME: f32 = 1e37;

/// Maps times to whole ticks, from which any list's bucket is an integer product. A later time
/// never has an earlier tick.
#[derive(Clone, Copy, Debug)]
pub struct TickScale {
    first: f32,
    last: f32,
    rate: f32,
}

/// A time and its tick. The time is NaN, or else finite and not after the clip's last key.
#[derive(Clone, Copy)]
struct TickedTime {
    time: f32,
    tick: u32,
}

impl TickScale {
    /// For keys from `first` to `last`.
    pub fn new(first: f32, last: f32) -> Self {
        Self { first, last, rate: (TICKS / (last - first)).min(f32::MAX) }
    }

    #[inline(always)]
    fn convert(&self, time: f32) -> TickedTime {
        // An early time is not moved up to the first key, since that key's time may repeat as a
        // jump.
        let time = time.capped(self.last).floored(-2.0 * MAX_TIME);
        // A NaN time gets tick zero. Adding `TICKS` leaves the nearest whole number in the fraction
        // bits of the sum, which is faster than a cast.
        let ticks = 0.0.floored((time - self.first) * self.rate).capped(TICKS - 1.0);
        TickedTime { time, tick: (ticks + TICKS).to_bits() - TICKS.to_bits() }
    }
}

/// A handle to one list of at least two times in a clip's [`TimeTables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct KeyTimes {
    /// The index of the word at which the list's time-to-key table starts.
    table: u32,
    /// The table has `2 * keys - 3` buckets, so that a bucket seldom holds more than one key.
    buckets: u32,
}

impl KeyTimes {
    /// The numbers of the list's keys. A key's number is the index of the word that holds its time.
    #[inline(always)]
    pub fn keys(self) -> Range<u32> {
        self.table - 1 - (self.buckets + 3) / 2..self.table - 1
    }

    #[inline(always)]
    fn bucket(self, now: TickedTime) -> usize {
        ((u64::from(now.tick) * u64::from(self.buckets)) >> TICK_BITS) as usize
    }
}

/// All the lists of times of one clip.
#[derive(Clone, Debug)]
pub struct TimeTables {
    pub ticks: TickScale,
    /// For each list in turn: the bits of its times, the bits of infinity, and its time-to-key
    /// table.
    ///
    /// A bucket's entry is the last key that lies in an earlier bucket, or the list's first key if
    /// none does. It is never the list's last key, so another time always follows it.
    pub words: Box<[u32]>,
}

/// Appends a list of times and its table to what will be [`TimeTables::words`].
pub fn push_times(words: &mut Vec<u32>, ticks: &TickScale, times: &[f32]) -> KeyTimes {
    let start = words.len();
    words.extend(times.iter().chain([&f32::INFINITY]).map(|time| time.to_bits()));
    let (list, mut key) =
        (KeyTimes { table: words.len() as u32, buckets: 2 * times.len() as u32 - 3 }, 0);
    for bucket in 0..list.buckets as usize {
        while key + 2 < times.len() && list.bucket(ticks.convert(times[key + 1])) < bucket {
            key += 1;
        }
        words.push((start + key) as u32);
    }
    list
}

/// The two keys around a time. From the last key on, both are that key.
#[derive(Clone, Copy, Default)]
pub struct Segment {
    pub from: u32,
    pub to: u32,
    /// How far along the time is, from zero to one.
    pub t: f32,
    /// The time from the key `from` to the next, or infinity after the last.
    pub length: f32,
}

/// Searches for one time in any of a clip's lists.
pub struct Locator<'a> {
    words: &'a [u32],
    now: TickedTime,
    /// The bits of the time, to compare with those of keys. Integers compare faster, and in the
    /// same order as long as the time is not negative. A negative time gets `i32::MAX` instead.
    /// Every key then seems to have passed, which leads to the binary search.
    limit: i32,
    /// The `table` of the list that was searched last, and the result. Neighbouring channels often
    /// share a list.
    last: (u32, Segment),
}

impl<'a> Locator<'a> {
    #[inline(always)]
    pub fn new(times: &'a TimeTables, time: f32) -> Self {
        let now = times.ticks.convert(time);
        let limit = (now.time + 0.0).to_bits().min(i32::MAX as u32) as i32;
        Self { words: &times.words, now, limit, last: (u32::MAX, Segment::default()) }
    }

    /// The segment that starts at the last key not after the time, so a repeated time is a jump.
    #[inline(always)]
    pub fn locate(&mut self, list: KeyTimes) -> Segment {
        if list.table != self.last.0 {
            self.last = (list.table, framed!(self.search(list)));
        }
        self.last.1
    }

    /// Records `segment` as the result of a search in `list`, for the next
    /// [`locate`](Self::locate).
    #[inline(always)]
    pub fn remember(&mut self, list: KeyTimes, segment: Segment) {
        self.last = (list.table, segment);
    }

    /// As [`locate`](Self::locate), but always searches.
    #[inline(always)]
    pub fn search(&self, list: KeyTimes) -> Segment {
        let (first, times) = self.window(list);
        let step = usize::from(times[1] <= self.now.time) + usize::from(times[2] <= self.now.time);
        let (from, before, after) = (first + step as u32, times[step], times[step + 1]);
        let (to, t) = (from + u32::from(after < f32::INFINITY), self.progress(before, after));
        Segment { from, to, t, length: after - before }
    }

    /// A window of four consecutive times of `list`, and the number of its first key. The wanted
    /// segment starts at one of the window's first three keys.
    ///
    /// The first two times are always real ones. The third or fourth may be the infinity that ends
    /// the list. If the third is, the fourth is a word of the table and means nothing.
    #[inline(always)]
    pub fn window(&self, list: KeyTimes) -> (u32, &'a Block) {
        let four = |key: u32| -> &[u32; 4] {
            self.words[key as usize..key as usize + 4].try_into().unwrap_or(&[0; 4])
        };
        let mut first = self.words[list.table as usize + list.bucket(self.now)];
        if (four(first)[2] as i32).max(four(first)[3] as i32) <= self.limit {
            let Range { start, end } = list.keys();
            first =
                start + passed(&self.words[start as usize + 1..end as usize - 1], self.now.time);
        }
        (first, must_cast_ref(four(first)))
    }

    /// Each lane holds a [`window`](Self::window). Picks `options[k]` where the segment starts at
    /// its key `k`.
    #[inline(always)]
    pub fn choose<L: Lanes<Elem = f32>>(&self, window: V4<L>, options: [L; 3]) -> L {
        let now = L::splat(self.now.time);
        L::select(
            window.z.at_most(now),
            options[2],
            L::select(window.y.at_most(now), options[1], options[0]),
        )
    }

    /// How far the time is from `before` to `after`, from zero to one.
    #[inline(always)]
    pub fn progress<L: Lanes<Elem = f32>>(&self, before: L, after: L) -> L {
        ((L::splat(self.now.time) - before) / (after - before)).floored(lit(0.0))
    }
}

/// How many of the sorted `times`, given as bits, are not after `now`.
#[cold]
#[inline(always)]
fn passed(times: &[u32], now: f32) -> u32 {
    times.partition_point(|&key| f32::from_bits(key) <= now) as u32
}
