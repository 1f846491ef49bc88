//! Weighted blends of any number of rotations or transforms.
//!
//! The quaternions are summed, so each must be given a sign. If they are close together, or only
//! two, each can take the sign that is nearer to the sum so far, and their order does not matter.
//! Otherwise each takes the sign that is nearer to their eigenvector mean, which depends on neither
//! their order nor their signs.

use super::algebra::align;
use super::eigen::dominant;
use super::length::normalize_sum;
use super::transform::Joint;
use crate::lanes::{Float, Lanes, Mask, Quad, V4, Vector, lit};

/// Just over cos 30°. Quaternions whose dot products with some one quaternion are all at least this
/// large lie within 60° of each other and of their mean. Both ways to choose signs then agree.
const CLOSE: f32 = 0.8671875;

/// A weighted sum of rotations, part way through. Weights are not negative.
#[derive(Clone, Copy)]
struct RotationSum<L: Lanes, Q> {
    first: Q,
    sum: Q,
    /// True where a rotation with positive weight is not [`CLOSE`] to the first.
    spread: L::Mask,
}

#[inline(always)]
fn is_far<L: Lanes, Q: Quad<L>>(q: Q, weight: L, pivot: Q) -> L::Mask {
    lit::<L>(0.0).less(weight) & q.dot(pivot).magnitude().less(lit(CLOSE))
}

impl<L: Lanes, Q: Quad<L>> RotationSum<L, Q> {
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
    // The greatest weight, the second greatest, and the sum of all the others.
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
    // For a rotation that is half a turn from the mean, neither sign is nearer. Its weight fades to
    // zero on the way there, so that the blend does not jump. The fade narrows to nothing as the
    // weights of all but two rotations go to zero.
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

/// The blend of `count` rotations, at least one. `item(k)` gives a rotation and a weight that is
/// not negative.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn rotations<L: Lanes>(count: usize, item: impl Fn(usize) -> (V4<L>, L)) -> V4<L> {
    let sum = framed!({
        let (first, weight) = item(0);
        let mut sum = RotationSum::new(first, weight);
        for index in 1..count {
            let (q, weight) = item(index);
            sum.add(q, weight);
        }
        sum
    });
    sum.finish(count, item)
}

/// A weighted blend of transforms, part way through. A negative weight counts as zero.
#[derive(Clone, Copy)]
pub struct Mix<L: Lanes, Q> {
    rotations: RotationSum<L, Q>,
    first_place: Q,
    place: Q,
    weight: L,
}

impl<L: Lanes, Q: Quad<L>> Mix<L, Q> {
    /// Starts with the first transform, which is also the result if no weight is positive.
    #[inline(always)]
    pub fn new(first: Joint<Q>, weight: L) -> Self {
        let weight = weight.floored(lit(0.0));
        let rotations = RotationSum::new(first.rotation, weight);
        Self { rotations, first_place: first.place, place: first.place * weight, weight }
    }

    /// Adds a transform.
    #[inline(always)]
    pub fn add(&mut self, joint: Joint<Q>, weight: L) {
        framed!({
            let weight = weight.floored(lit(0.0));
            self.rotations.add(joint.rotation, weight);
            self.place = self.place.add_scaled(joint.place, weight);
            self.weight = self.weight + weight;
        })
    }

    /// The blend. `item(k)` gives each of the `count` rotations and weights again.
    #[inline(always)]
    pub fn finish(self, count: usize, item: impl Fn(usize) -> (Q, L)) -> Joint<Q> {
        let none = self.weight.equals(lit(0.0));
        let rotation = self.rotations.finish(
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
