//! `blend(blend(a, b, s), blend(c, d, t), weight)`, with one normalisation in place of three.
//!
//! The first two blends point along `x = a ± b s / (1 - s)` and `y = c ± d t / (1 - t)`. The last
//! points along `x |x||y| ± y |x|² weight / (1 - weight)`, which takes one square root and no
//! division for each joint.

use super::transform::Joint;
use crate::lanes::{Array, Float, Lanes, Quad, lit};

/// The factors that depend only on `s`, `t` and `weight`, and so serve every joint of a pose.
#[derive(Clone, Copy, Debug)]
pub struct Shares<L> {
    /// `t / (1 - t)` for each of the three blends.
    odds: [L; 3],
    /// `(1 + odds²) / 2` for the first two.
    bases: [L; 2],
    /// The keys' weights, which add up to one.
    weights: [L; 4],
}

impl<L: Lanes> Shares<L> {
    /// Each argument must be from zero to a half, so the odds are from zero to one.
    #[inline(always)]
    pub fn new(s: L, t: L, weight: L) -> Self {
        let (half, one) = (lit::<L>(0.5), lit::<L>(1.0));
        let (rest_s, rest_t, rest) = (one - s, one - t, one - weight);
        let odds = [s / rest_s, t / rest_t, weight / rest];
        Self {
            odds,
            bases: [odds[0] * odds[0] * half + half, odds[1] * odds[1] * half + half],
            weights: [rest_s * rest, s * rest, rest_t * weight, t * weight],
        }
    }

    /// The shares `one`, copied to every lane.
    #[inline(always)]
    pub fn splat(one: Shares<L::Elem>) -> Self {
        Self {
            odds: Array::from_fn(
                #[inline(always)]
                |k| L::splat(one.odds[k]),
            ),
            bases: [L::splat(one.bases[0]), L::splat(one.bases[1])],
            weights: Array::from_fn(
                #[inline(always)]
                |k| L::splat(one.weights[k]),
            ),
        }
    }
}

/// The blend of `[[a, b], [c, d]]`, with a rotation that is unit only after [`finish`].
#[inline(always)]
pub fn crossfade<L: Lanes, Q: Quad<L>>(
    [[a, b], [c, d]]: [[Joint<Q>; 2]; 2],
    Shares { odds, bases, weights }: Shares<L>,
) -> Joint<Q> {
    framed!({
        let dots = [a.rotation.dot(b.rotation), c.rotation.dot(d.rotation)];
        let of_b = odds[0].negate_if(dots[0].less(lit(0.0)));
        let of_d = odds[1].negate_if(dots[1].less(lit(0.0)));
        // For unit keys, these are half of |x|² and of |y|².
        let (x_square, y_square) =
            (of_b.mul_add(dots[0], bases[0]), of_d.mul_add(dots[1], bases[1]));
        let (of_x, of_y) = ((x_square * y_square).sqrt(), x_square * odds[2]);
        let x = a.rotation.add_scaled(b.rotation, of_b);
        let y = c.rotation.add_scaled(d.rotation, of_d);
        Joint {
            rotation: (x * of_x).add_scaled(y, of_y.negate_if(x.dot(y).less(lit(0.0)))),
            place: (a.place * weights[0]).add_scaled(b.place, weights[1])
                + (c.place * weights[2]).add_scaled(d.place, weights[3]),
        }
    })
}

/// Normalises the rotation of a result of [`crossfade`].
#[inline(always)]
pub fn finish<L: Lanes, Q: Quad<L>>(joint: Joint<Q>) -> Joint<Q> {
    // Unit keys make the square at least ¼, so it needs no slow path. The floor keeps zero keys from
    // making a NaN.
    let square = joint.rotation.dot(joint.rotation).floored(L::splat(Float::TINY));
    Joint { rotation: joint.rotation * square.recip_sqrt(), ..joint }
}
