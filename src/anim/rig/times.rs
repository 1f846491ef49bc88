//! An animation's lists of key times, each with a table from a time to its key. A search needs no
//! cursor, and takes the same few steps however many keys there are.

use crate::lanes::{Lanes, V4, lit};
use crate::memory::blocks::Block;
use alloc::{boxed::Box, vec::Vec};
use bytemuck::must_cast_ref;
use core::ops::Range;

/// The span of an animation's keys is cut into 2 to this power of ticks.
const TICK_BITS: u32 = 23;
const TICKS: f32 = (1 << TICK_BITS) as f32;

/// No key is further from time zero, so the difference of two times is finite.
pub const LATEST: f32 = 1e37;

/// Maps times to ticks. A later time never has an earlier tick.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    first: f32,
    last: f32,
    rate: f32,
}

/// A finite time that is not after an animation's last key, or NaN.
#[derive(Clone, Copy)]
struct Moment {
    time: f32,
    tick: u32,
}

impl Clock {
    /// For keys from `first` to `last`.
    pub fn new(first: f32, last: f32) -> Self {
        Self { first, last, rate: (TICKS / (last - first)).min(f32::MAX) }
    }

    #[inline(always)]
    fn moment(&self, time: f32) -> Moment {
        // A time before the keys stays so, since the first of them may be a jump.
        let time = time.capped(self.last).floored(-2.0 * LATEST);
        // NaN becomes zero. The sum's fraction is then the nearest whole number, sooner than a cast gives it.
        let ticks = 0.0.floored((time - self.first) * self.rate).capped(TICKS - 1.0);
        Moment { time, tick: (ticks + TICKS).to_bits() - TICKS.to_bits() }
    }
}

/// One list of at least two times, as the place of its table in [`Times`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    table: u32,
    /// Three fewer than twice its keys, so that few hold more than one.
    buckets: u32,
}

impl Line {
    /// The words that hold its times. A key goes by the number of its time's word.
    #[inline(always)]
    pub fn keys(self) -> Range<u32> {
        self.table - 1 - (self.buckets + 3) / 2..self.table - 1
    }

    #[inline(always)]
    fn bucket(self, moment: Moment) -> usize {
        ((u64::from(moment.tick) * u64::from(self.buckets)) >> TICK_BITS) as usize
    }
}

/// An animation's clock, and for each line: the bits of its times, those of infinity, and for each
/// bucket the last key in an earlier bucket, or zero, but never the line's last.
#[derive(Clone, Debug)]
pub struct Times {
    pub clock: Clock,
    pub words: Box<[u32]>,
}

/// Adds a line to the words of a [`Times`].
pub fn push_line(words: &mut Vec<u32>, clock: &Clock, times: &[f32]) -> Line {
    let start = words.len();
    words.extend(times.iter().chain([&f32::INFINITY]).map(|time| time.to_bits()));
    let (line, mut key) =
        (Line { table: words.len() as u32, buckets: 2 * times.len() as u32 - 3 }, 0);
    for bucket in 0..line.buckets as usize {
        while key + 2 < times.len() && line.bucket(clock.moment(times[key + 1])) < bucket {
            key += 1;
        }
        words.push((start + key) as u32);
    }
    line
}

/// The two keys around a time. From the last key on, both are that key.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub from: u32,
    pub to: u32,
    /// How far along the time is, from zero to one.
    pub t: f32,
    /// The time from `from` to the next key, or infinity.
    pub length: f32,
}

/// Finds one time in line after line.
pub struct Locator<'a> {
    words: &'a [u32],
    moment: Moment,
    /// The bits of a time that is not negative, which are ordered as floats are and compare sooner.
    /// Any other time gets a limit that every key passes, which leads to the full search.
    limit: i32,
    /// The table of the last line and its span, since neighbouring channels often share one.
    last: (u32, Span),
}

impl<'a> Locator<'a> {
    #[inline(always)]
    pub fn new(times: &'a Times, time: f32) -> Self {
        let moment = times.clock.moment(time);
        let limit = (moment.time + 0.0).to_bits().min(i32::MAX as u32) as i32;
        Self { words: &times.words, moment, limit, last: (u32::MAX, Span::default()) }
    }

    /// The span that starts at the last key not after the time, so a repeated time is a jump.
    #[inline(always)]
    pub fn locate(&mut self, line: Line) -> Span {
        if line.table != self.last.0 {
            self.last = (line.table, framed!(self.search(line)));
        }
        self.last.1
    }

    /// Takes `span` as the result of a search in `line`.
    #[inline(always)]
    pub fn remember(&mut self, line: Line, span: Span) {
        self.last = (line.table, span);
    }

    /// As [`locate`](Self::locate), without the memory.
    #[inline(always)]
    pub fn search(&self, line: Line) -> Span {
        let (first, times) = self.window(line);
        let step =
            usize::from(times[1] <= self.moment.time) + usize::from(times[2] <= self.moment.time);
        let (from, before, after) = (first + step as u32, times[step], times[step + 1]);
        let (to, t) = (from + u32::from(after < f32::INFINITY), self.progress(before, after));
        Span { from, to, t, length: after - before }
    }

    /// A key, and four times from its own on, such that the span starts at one of the first three.
    /// The second is finite. What follows an infinite one is the line's table, and means nothing.
    #[inline(always)]
    pub fn window(&self, line: Line) -> (u32, &'a Block) {
        let four = |key: u32| -> &[u32; 4] {
            self.words[key as usize..key as usize + 4].try_into().unwrap_or(&[0; 4])
        };
        let mut first = self.words[line.table as usize + line.bucket(self.moment)];
        if (four(first)[2] as i32).max(four(first)[3] as i32) <= self.limit {
            let Range { start, end } = line.keys();
            first =
                start + passed(&self.words[start as usize + 1..end as usize - 1], self.moment.time);
        }
        (first, must_cast_ref(four(first)))
    }

    /// In each lane, the one of the first three `options` that goes with the span in a window.
    #[inline(always)]
    pub fn choose<L: Lanes<Elem = f32>>(&self, window: V4<L>, options: [L; 3]) -> L {
        let now = L::splat(self.moment.time);
        L::select(
            window.z.at_most(now),
            options[2],
            L::select(window.y.at_most(now), options[1], options[0]),
        )
    }

    /// How far the time is from `before` to `after`, from zero to one.
    #[inline(always)]
    pub fn progress<L: Lanes<Elem = f32>>(&self, before: L, after: L) -> L {
        ((L::splat(self.moment.time) - before) / (after - before)).floored(lit(0.0))
    }
}

/// How many of some times are not after `now`.
#[cold]
#[inline(always)]
fn passed(times: &[u32], now: f32) -> u32 {
    times.partition_point(|&key| f32::from_bits(key) <= now) as u32
}
