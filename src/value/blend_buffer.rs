//! The weighted rotations of a blend, kept for a second pass over them without an allocator.

use crate::lanes::lit;
use crate::{Quaternion, Real};

/// The most rotations in a buffer. Indices are taken modulo this power of two, so that the compiler
/// needs no bounds check, and firmware links no panic.
pub const CAPACITY: usize = 32;

/// A rotation, and a weight that is not negative.
type Weighted<T> = (Quaternion<T>, T);

/// One or more weighted rotations. Once the buffer is full, a push first merges two that are near each other.
pub struct BlendBuffer<T: Real> {
    items: [Weighted<T>; CAPACITY],
    len: usize,
}

impl<T: Real> BlendBuffer<T> {
    #[inline]
    pub fn new(first: Weighted<T>) -> Self {
        Self { items: [first; CAPACITY], len: 1 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: usize) -> Weighted<T> {
        self.items[index % CAPACITY]
    }

    #[inline]
    pub fn push(&mut self, item: Weighted<T>) {
        if self.len == CAPACITY {
            self.free_the_last();
        }
        self.items[self.len % CAPACITY] = item;
        self.len += 1;
    }

    /// Frees the last slot. The last rotation is merged with a near one if there is any, and otherwise
    /// the two nearest of all are merged. A rotation with no weight counts as near to every other.
    fn free_the_last(&mut self) {
        let nearness = |(i, j): (usize, usize)| {
            let ((a, of_a), (b, of_b)) = (self.get(i), self.get(j));
            if of_a == T::ZERO || of_b == T::ZERO { T::MAX } else { a.dot(b).magnitude() }
        };
        let nearest = |from: usize| {
            let pairs = (from..CAPACITY).flat_map(|j| (0..j).map(move |i| (i, j)));
            pairs.fold(
                (0, from),
                |best, pair| if nearness(pair) > nearness(best) { pair } else { best },
            )
        };
        let of_last = nearest(CAPACITY - 1);
        let (i, j) = if nearness(of_last) > lit(0.99) { of_last } else { nearest(1) };
        let ((a, of_a), (b, of_b)) = (self.get(i), self.get(j));
        if of_b > T::ZERO {
            self.items[i % CAPACITY] = (a.nlerp(b, of_b / (of_a + of_b)), of_a + of_b);
        }
        self.items[j % CAPACITY] = self.get(CAPACITY - 1);
        self.len -= 1;
    }
}
