//! Blends of two rotations, and the curves built from them.

use super::algebra::{
    align, align_or_nan, local_difference, moderate, normalize, product, short_way,
};
use super::axis_angle::{exp_pure, from_half_angle, to_half_angle};
use super::length::{hold_unit, normalize_sum, polar};
use crate::lanes::{Float, Lanes, Mask, Quad, V3, V4, Vector, X, lit};
use crate::math::tables::{self, NLERP_CORRECTION};
use crate::math::{atan2, cos_near_zero, polynomial, sin_cos, sin_cos_near_zero, sinc_near_zero};

/// `a + (b - a) t`. It is exactly `b` at one, and exactly `a` for every `t` when `b` is.
#[inline(always)]
pub fn lerp<L: Lanes, V: Vector<L>>(a: V, b: V, t: L) -> V {
    framed!({
        let (end, step) = (t.equals(lit(1.0)), b - a);
        V::select(end, b, a).add_scaled(step, L::select(end, lit(0.0), t))
    })
}

/// [`lerp`] of numbers.
#[inline(always)]
pub fn lerp_number<L: Lanes>(a: L, b: L, t: L) -> L {
    lerp(V3::splat(a), V3::splat(b), t).x
}

/// The normalised straight blend, the short way round.
#[inline(always)]
pub fn nlerp<L: Lanes, Q: Quad<L>>(a: Q, b: Q, t: L) -> Q {
    framed!(normalize_sum(chord(a, align(b, a), t), Q::identity()))
}

/// What [`nlerp`] normalises, once the ends are aligned.
#[inline(always)]
pub fn chord<L: Lanes, Q: Quad<L>>(a: Q, b: Q, t: L) -> Q {
    a.add_scaled(b - a, t)
}

/// nlerp with `t` shifted to even out its speed, as Blow proposed. The shift vanishes at 0, ½
/// and 1, where nlerp is right already, and outside `[0, 1]`, where it was not fitted.
#[inline(always)]
pub fn nlerp_corrected<L: Lanes, Q: Quad<L>>(a: Q, b: Q, t: L) -> Q {
    let corrected = framed!({
        let [k1, k2, k3, j2, j3] = NLERP_CORRECTION;
        let gap = (lit::<L>(1.0) - a.dot(b).magnitude()).floored(lit(0.0));
        let centred = (t - lit(0.5)).capped(lit(0.5)).floored(lit(-0.5));
        let square = centred * centred;
        let (k2, k3) = (square.mul_add(lit(j2), lit(k2)), square.mul_add(lit(j3), lit(k3)));
        let strength = k3.mul_add(gap, k2).mul_add(gap, lit(k1)) * gap;
        strength.mul_add(centred * (square - lit(0.25)), t)
    });
    nlerp(a, b, corrected)
}

/// The blend at constant speed, the short way round.
///
/// Measured from the midpoint, with `φ` half the arc and `u = 2t - 1`, it is
/// `(a + b) cos(uφ) / 2cos φ + (b - a) sin(uφ) / 2sin φ`. As `φ <= π/4`, each factor is a short
/// polynomial, and none is singular when `a` and `b` meet.
#[inline(always)]
pub fn slerp<L: Lanes, Q: Quad<L>>(a: Q, b: Q, t: L) -> Q {
    let (dot, half) = (a.dot(b), lit::<L>(0.5));
    let half_u = t - half;
    let u_squared = half_u * half_u * lit(4.0);
    let inside = framed!({
        let (one, half_dot) = (lit::<L>(1.0), (dot.magnitude() * half).capped(half));
        let (sin_squared, cos) = (half - half_dot, (half + half_dot).sqrt());
        let versine = one - cos;
        let arc_over_sine = versine.mul_add(polynomial(versine, tables::ARC_OVER_SINE), one);
        let square = (arc_over_sine * arc_over_sine) * (sin_squared * u_squared);
        let of_sum = cos_near_zero(square) * (half / cos);
        let of_difference = sinc_near_zero(square) * (arc_over_sine * half_u);
        let of_b = (of_sum + of_difference).negate_if(dot.less(lit(0.0)));
        (a * (of_sum - of_difference)).add_scaled(b, of_b)
    });

    // With `t` within a sixteenth of an end, the result inherits almost all of any error in that
    // end's length. Fed back frame after frame, the error would grow, so it is taken out.
    let near_end = lit::<L>(49.0 / 64.0).less(u_squared);
    if !near_end.any() {
        return inside;
    }
    let inside = framed!(Q::select(near_end, hold_unit(inside), inside));
    let outside = lit::<L>(1.0).at_most(u_squared);
    if !outside.any() {
        return inside;
    }
    // `t` is often exactly zero or one, as at a key. That gives exactly the end, unless the other
    // end is NaN.
    let b = framed!(b.negate_if(dot.less(lit(0.0))));
    let blend =
        framed!(Q::select(outside & dot.equals(dot), Q::select(t.less(half), a, b), inside));
    let beyond = lit::<L>(1.0).less(u_squared);
    if !beyond.any() {
        return blend;
    }
    L::rarely(
        #[inline(always)]
        move || {
            let long = slerp_long(a.components(), b.components(), t);
            framed!(Q::select(beyond, Q::from_components(long), blend))
        },
    )
}

/// `a (a⁻¹b)^t`: the blend at constant speed with the signs as given, for any `t`.
#[inline(always)]
pub fn slerp_long<L: Lanes>(a: V4<L>, b: V4<L>, t: L) -> V4<L> {
    L::outlined(
        #[inline(always)]
        move || {
            let (axis, arc) = to_half_angle(local_difference(a, b));
            let angle = framed!({
                let limit = L::splat(Float::HUGE);
                arc * t.capped(limit).floored(-limit)
            });
            let blend = product(a, from_half_angle(axis, angle));
            framed!({
                let blend = V4::select(t.equals(lit(0.0)), blend, hold_unit(blend));
                V4::select(t.equals(lit(1.0)) & arc.equals(arc), b, blend)
            })
        },
    )
}

/// `from`, turned toward `to` by at most `max_angle`; away from it, for a negative one.
#[inline(always)]
pub fn rotate_towards<L: Lanes>(from: V4<L>, to: V4<L>, max_angle: L) -> V4<L> {
    let turn = short_way(local_difference(from, to));
    let (axis, sine) = polar(turn.xyz(), V3::axis(X));
    let (step, slack) = (max_angle * lit(0.5), L::splat(Float::EPSILON) * lit(32.0));
    let (mut sin, mut cos) = sin_cos_near_zero(step);
    // `left` is sin(arc - step), whose sign tells whether `to` is in reach without an arctangent.
    // Where it is well clear of zero, comparing the angles would give the same answer. Other lanes
    // take the slow path.
    let left = turn.w.neg_mul_add(sin, sine * cos);
    let mut arrives = left.less(lit(0.0));
    let clear = (sine + turn.w).mul_add(slack, L::splat(Float::TINY)).less(left.magnitude());
    if (!(clear & slack.less(step) & step.at_most(lit(0.75)))).any() {
        (sin, cos, arrives) = L::outlined(
            #[inline(always)]
            move || {
                let arc = atan2(sine, turn.w);
                let step = step.floored(arc - L::splat(Float::PI) * lit(0.5));
                let (sin, cos) = sin_cos(step);
                (sin, cos, arc.at_most(step))
            },
        );
    }
    V4::select(arrives, to, hold_unit(product(from, (axis * sin).extend(cos))))
}

/// The logarithm of the short turn from `key` to `other`.
#[inline(always)]
fn tangent<L: Lanes>(key: V4<L>, other: V4<L>) -> V3<L> {
    framed!({
        let (axis, arc) = to_half_angle(short_way(moderate(local_difference(key, other))));
        axis * arc
    })
}

/// The offset from a key to its squad control point, for the segment on one side of the key.
///
/// `toward` is the step to the neighbouring key on that side, and `away` the step to the other
/// neighbour. `share` is the segment's fraction of the time between the two neighbours. The curve
/// then passes through the key with the slope of the chord between them.
#[inline(always)]
pub fn control_offset<L: Lanes, V: Vector<L>>(toward: V, away: V, share: L) -> V {
    framed!(((toward - away) * share - toward) * lit(0.5))
}

/// A key's squad control point; see [`control_offset`].
#[inline(always)]
pub fn squad_control<L: Lanes>(key: V4<L>, toward: V4<L>, away: V4<L>, share: L) -> V4<L> {
    L::outlined(
        #[inline(always)]
        move || {
            product(key, exp_pure(control_offset(tangent(key, toward), tangent(key, away), share)))
        },
    )
}

/// The two control points and the end of the middle segment of four evenly spaced keys.
#[inline(always)]
pub fn squad_setup<L: Lanes>([before, start, end, after]: [V4<L>; 4]) -> (V4<L>, V4<L>, V4<L>) {
    let end = align_or_nan(end, start);
    (squad_control(start, end, before, lit(0.5)), squad_control(end, start, after, lit(0.5)), end)
}

/// `2t(1 - t)`: how far a squad curve leans toward its control points.
#[inline(always)]
pub fn squad_lean<L: Lanes>(t: L) -> L {
    (t + t) * (lit::<L>(1.0) - t)
}

/// Shoemake's spherical cubic. No blend flips a sign, since a flip partway would be a jump.
#[inline(always)]
pub fn squad<L: Lanes>(start: V4<L>, a: V4<L>, b: V4<L>, end: V4<L>, t: L) -> V4<L> {
    framed!(slerp_long(slerp_long(start, end, t), slerp_long(a, b, t), squad_lean(t)))
}

/// The point of a spherical triangle with weights `1 - f - g`, `f` and `g`.
#[inline(always)]
pub fn barycentric<L: Lanes, Q: Quad<L>>(a: Q, b: Q, c: Q, f: L, g: L) -> Q {
    let sum = f + g;
    let share = L::select(sum.equals(lit(0.0)), lit(0.0), g / sum);
    normalize(slerp(slerp(a, b, sum), slerp(a, c, sum), share))
}

/// The cubic Hermite spline of glTF, with tangents per unit of time.
#[inline(always)]
pub fn hermite<L: Lanes, V: Vector<L>>(
    [start, leaving, arriving, end]: [V; 4],
    t: L,
    duration: L,
) -> V {
    framed!({
        let rest = lit::<L>(1.0) - t;
        let of_end = t * t * (lit::<L>(3.0) - (t + t));
        let bulge = t * rest * duration;
        (start * (lit::<L>(1.0) - of_end))
            .add_scaled(end, of_end)
            .add_scaled(leaving, bulge * rest)
            .add_scaled(arriving, -(bulge * t))
    })
}
