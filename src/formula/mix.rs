//! Weighted blends of any number of rotations or transforms.
//!
//! The rotations are summed, which needs a sign for each. While they are close, or only two, the
//! side of the sum so far is right in any order. Otherwise each takes the side of their mean, which
//! depends on no order and no sign.

use super::algebra::align;
use super::eigen::dominant;
use super::length::normalize_sum;
use super::transform::Joint;
use crate::lanes::{Float, Lanes, Mask, Quad, V4, Vector, lit};

/// Just over cos 30°. Quaternions this near to any one are within 60° of each other and of their
/// mean, so that both ways to choose signs agree.
const CLOSE: f32 = 0.8671875;

/// A weighted sum of rotations, part way through. Weights are not negative.
#[derive(Clone, Copy)]
struct Turns<L: Lanes, Q> {
    first: Q,
    sum: Q,
    /// Where one that counts is not `CLOSE` to the first.
    spread: L::Mask,
}

#[inline(always)]
fn is_far<L: Lanes, Q: Quad<L>>(q: Q, weight: L, pivot: Q) -> L::Mask {
    lit::<L>(0.0).less(weight) & q.dot(pivot).magnitude().less(lit(CLOSE))
}

impl<L: Lanes, Q: Quad<L>> Turns<L, Q> {
    #[inline(always)]
    fn new(first: Q, weight: L) -> Self {
        Self { first, sum: first * weight, spread: weight.less(lit(0.0)) }
    }

    #[inline(always)]
    fn add(&mut self, q: Q, weight: L) {
        framed!({
            self.sum = self.sum.add_scaled(align(q, self.sum), weight);
            self.spread = self.spread | is_far(q, weight, self.first);
        })
    }

    /// The blend. `item(k)` gives each of the `count` rotations and weights again.
    #[inline(always)]
    fn finish(self, count: usize, item: impl Fn(usize) -> (V4<L>, L)) -> Q {
        let simple = normalize_sum(self.sum, self.first);
        if count < 3 || !self.spread.any() {
            return simple;
        }
        Q::from_components(L::outlined(
            #[inline(always)]
            move || about_the_mean(simple.components(), self.spread, count, item),
        ))
    }
}

/// Replaces the `simple` blend where three or more rotations are spread out.
#[inline(always)]
fn about_the_mean<L: Lanes>(
    simple: V4<L>,
    spread: L::Mask,
    count: usize,
    item: impl Fn(usize) -> (V4<L>, L),
) -> V4<L> {
    let zero = lit::<L>(0.0);
    let (mut heaviest, mut second, mut others, mut far) = (zero, zero, zero, zero.less(zero));
    let mut moments = [V4::zero(); 4];
    for index in 0..count {
        framed!({
            let (q, weight) = item(index);
            others = others + weight.capped(second);
            second = second.floored(weight.capped(heaviest));
            heaviest = heaviest.floored(weight);
            far = far | is_far(q, weight, simple);
            for (column, component) in moments.iter_mut().zip(q.to_array()) {
                *column = column.add_scaled(q, component * weight);
            }
        });
    }
    let total = heaviest + second + others;
    let usable = simple.w.equals(simple.w) & total.at_most(L::splat(Float::MAX));
    let unsure = spread & far & zero.less(others) & usable;
    if !unsure.any() {
        return simple;
    }
    // A rotation half a turn from the mean has no side. It fades out on the way there, so that it
    // does not jump. The fade narrows to nothing as the blend becomes one of two.
    let mean = dominant(moments);
    let fade = (others / total * lit(2.0)).capped(lit(0.5));
    let mut sum = V4::zero();
    for index in 0..count {
        framed!({
            let (q, weight) = item(index);
            let dot = q.dot(mean);
            let sign = lit::<L>(1.0).negate_if(dot.less(zero));
            let side = L::select(dot.magnitude().less(fade), dot / fade, sign);
            sum = sum.add_scaled(q, weight * side);
        });
    }
    V4::select(unsure, align(normalize_sum(sum, mean), simple), simple)
}

/// The blend of the `count` rotations and weights, none negative, that `item` gives; at least one.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn rotations<L: Lanes>(count: usize, item: impl Fn(usize) -> (V4<L>, L)) -> V4<L> {
    let turns = framed!({
        let (first, weight) = item(0);
        let mut turns = Turns::new(first, weight);
        for index in 1..count {
            let (q, weight) = item(index);
            turns.add(q, weight);
        }
        turns
    });
    turns.finish(count, item)
}

/// A weighted blend of transforms, part way through. A negative weight counts as zero.
#[derive(Clone, Copy)]
pub struct Mix<L: Lanes, Q> {
    turns: Turns<L, Q>,
    first_place: Q,
    place: Q,
    weight: L,
}

impl<L: Lanes, Q: Quad<L>> Mix<L, Q> {
    /// Starts with the first transform, which is also the result if no weight is positive.
    #[inline(always)]
    pub fn new(first: Joint<Q>, weight: L) -> Self {
        let weight = weight.floored(lit(0.0));
        let turns = Turns::new(first.rotation, weight);
        Self { turns, first_place: first.place, place: first.place * weight, weight }
    }

    /// Adds a transform.
    #[inline(always)]
    pub fn add(&mut self, joint: Joint<Q>, weight: L) {
        framed!({
            let weight = weight.floored(lit(0.0));
            self.turns.add(joint.rotation, weight);
            self.place = self.place.add_scaled(joint.place, weight);
            self.weight = self.weight + weight;
        })
    }

    /// The blend. `item(k)` gives each of the `count` rotations and weights again.
    #[inline(always)]
    pub fn finish(self, count: usize, item: impl Fn(usize) -> (Q, L)) -> Joint<Q> {
        let none = self.weight.equals(lit(0.0));
        let rotation = self.turns.finish(
            count,
            #[inline(always)]
            move |index| {
                let (q, weight) = item(index);
                (q.components(), weight.floored(lit(0.0)))
            },
        );
        Joint { rotation, place: Q::select(none, self.first_place, self.place.over(self.weight)) }
    }
}
