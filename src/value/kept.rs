//! The weighted rotations of a blend, kept for a second look without an allocator.

use crate::lanes::lit;
use crate::{Quaternion, Real};

/// A power of two. Indices are taken modulo this, so that no panic is linked.
pub const ROOM: usize = 32;

/// A rotation, and a weight that is not negative.
type Turn<T> = (Quaternion<T>, T);

/// At least one rotation. Once there is no room, near ones are merged.
pub struct Kept<T: Real> {
    turns: [Turn<T>; ROOM],
    len: usize,
}

impl<T: Real> Kept<T> {
    #[inline]
    pub fn new(first: Turn<T>) -> Self {
        Self { turns: [first; ROOM], len: 1 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: usize) -> Turn<T> {
        self.turns[index % ROOM]
    }

    #[inline]
    pub fn push(&mut self, turn: Turn<T>) {
        if self.len == ROOM {
            self.free_the_last();
        }
        self.turns[self.len % ROOM] = turn;
        self.len += 1;
    }

    /// Merges the last rotation with a near one, if there is one, or else the two that are nearest.
    /// One with no weight is near to all.
    fn free_the_last(&mut self) {
        let nearness = |(i, j): (usize, usize)| {
            let ((a, of_a), (b, of_b)) = (self.get(i), self.get(j));
            if of_a == T::ZERO || of_b == T::ZERO { T::MAX } else { a.dot(b).magnitude() }
        };
        let nearest = |from: usize| {
            let pairs = (from..ROOM).flat_map(|j| (0..j).map(move |i| (i, j)));
            pairs.fold(
                (0, from),
                |best, pair| if nearness(pair) > nearness(best) { pair } else { best },
            )
        };
        let of_last = nearest(ROOM - 1);
        let (i, j) = if nearness(of_last) > lit(0.99) { of_last } else { nearest(1) };
        let ((a, of_a), (b, of_b)) = (self.get(i), self.get(j));
        if of_b > T::ZERO {
            self.turns[i % ROOM] = (a.nlerp(b, of_b / (of_a + of_b)), of_a + of_b);
        }
        self.turns[j % ROOM] = self.get(ROOM - 1);
        self.len -= 1;
    }
}
