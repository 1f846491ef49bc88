//! Lengths and directions of vectors and quaternions of any finite size.
//!
//! A squared length is *ordinary* if it is between `Float::TINY` and `Float::HUGE`, where it has
//! full precision. Other vectors take a slow path that scales them first.

use crate::lanes::{Float, Lanes, Mask, Vector, lit};

/// `v` times a power of two that makes its squared length ordinary, and that factor. The factor
/// is one in ordinary lanes, so they keep the bits of the fast path.
#[inline(always)]
pub fn rescale<L: Lanes, V: Vector<L>>(v: V) -> (V, L) {
    framed!({
        let (square, tiny, huge) = (v.dot(v), L::splat(Float::TINY), L::splat(Float::HUGE));
        let factor =
            L::select(square.less(tiny), huge, L::select(huge.less(square), tiny, lit(1.0)));
        (v * factor, factor)
    })
}

/// True in each lane that is between `Float::TINY` and `Float::HUGE`. A slow path selects by this,
/// as a backend's `is_ordinary` may be stricter.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn in_range<L: Lanes>(value: L) -> L::Mask {
    L::splat(Float::TINY).at_most(value) & value.at_most(L::splat(Float::HUGE))
}

/// The greatest power of two that is at most a positive `value`, but no less than the least normal
/// float.
#[inline(always)]
pub fn power_of_two_below<L: Lanes>(value: L) -> L {
    let least_normal = L::splat(Float::from_word(1 << L::Elem::FRACTION_BITS));
    // The bits of infinity are the mask of the exponent.
    value.floored(least_normal).and(lit(f32::INFINITY))
}

/// True where every component is zero.
#[inline(always)]
pub fn is_zero<L: Lanes, V: Vector<L>>(v: V) -> L::Mask {
    framed!({
        let large = v * L::splat(Float::HUGE);
        large.dot(large).equals(lit(0.0))
    })
}

/// True where every component is finite.
#[inline(always)]
pub fn is_finite<L: Lanes, V: Vector<L>>(v: V) -> L::Mask {
    v.dot(V::zero()).equals(lit(0.0))
}

/// The direction and the length of any vector.
#[inline(always)]
fn polar_of_any<L: Lanes, V: Vector<L>>(v: V, if_zero: V) -> (V, L) {
    framed!({
        let (v, factor) = rescale(v);
        let square = v.dot(v);
        (
            V::select(square.equals(lit(0.0)), if_zero, v * square.recip_sqrt()),
            square.sqrt() / factor,
        )
    })
}

/// The direction of `v`, or `if_zero`, and its length.
#[inline(always)]
pub fn polar<L: Lanes, V: Vector<L>>(v: V, if_zero: V) -> (V, L) {
    framed!({
        let square = v.dot(v);
        if V::is_ordinary(square) {
            (v * square.recip_sqrt(), square.sqrt())
        } else {
            L::rarely(
                #[inline(always)]
                move || polar_of_any(v, if_zero),
            )
        }
    })
}

/// The length of `v`.
#[inline(always)]
pub fn length<L: Lanes, V: Vector<L>>(v: V) -> L {
    polar(v, V::zero()).1
}

/// One over the length of `v`.
#[inline(always)]
pub fn reciprocal_length<L: Lanes, V: Vector<L>>(v: V) -> L {
    lit::<L>(1.0) / length(v)
}

/// The direction of `v`, or `if_zero`.
#[inline(always)]
pub fn normalize_or<L: Lanes, V: Vector<L>>(v: V, if_zero: V) -> V {
    polar(v, if_zero).0
}

/// The direction of `v`, if its length is ordinary in every lane.
#[inline(always)]
pub fn ordinary_direction<L: Lanes, V: Vector<L>>(v: V) -> Option<V> {
    let square = v.dot(v);
    if V::is_ordinary(square) { Some(v * square.recip_sqrt()) } else { None }
}

/// The direction of `v`, or `fallback` if it is zero or not finite.
#[inline(always)]
pub fn finite_direction_or<L: Lanes, V: Vector<L>>(v: V, fallback: V) -> V {
    framed!(match ordinary_direction(v) {
        Some(direction) => direction,
        None => L::rarely(
            #[inline(always)]
            move || V::select(is_finite(v), polar_of_any(v, fallback).0, fallback),
        ),
    })
}

/// As [`normalize_or`], for a sum of finite terms. An infinite component is taken for an overflow,
/// and counts as the largest float.
#[inline(always)]
pub fn normalize_sum<L: Lanes, V: Vector<L>>(v: V, if_zero: V) -> V {
    framed!(match ordinary_direction(v) {
        Some(direction) => direction,
        None => L::rarely(
            #[inline(always)]
            move || polar_of_any(v.limited(L::splat(Float::MAX)), if_zero).0,
        ),
    })
}

/// `v` itself where its squared length is within `slack` of one, else its direction or `if_zero`.
#[inline(always)]
pub fn normalize_beyond<L: Lanes, V: Vector<L>>(v: V, slack: L, if_zero: V) -> V {
    framed!({
        let square = v.dot(v);
        let off = !(square - lit(1.0)).magnitude().at_most(slack);
        if !off.any() {
            return v;
        }
        L::rarely(
            #[inline(always)]
            move || {
                // A single lane leaves out the shortcut for ordinary lengths, to save code. The
                // bits are the same.
                let direction = if const { L::WIDTH == 1 } {
                    polar_of_any(v, if_zero).0
                } else if V::is_ordinary(square) {
                    v * square.recip_sqrt()
                } else {
                    L::outlined(
                        #[inline(always)]
                        move || polar_of_any(v, if_zero).0,
                    )
                };
                V::select(off, direction, v)
            },
        )
    })
}

/// The direction of `v`, or zero. A vector that is unit to rounding is not rounded again.
#[inline(always)]
pub fn unit<L: Lanes, V: Vector<L>>(v: V) -> V {
    normalize_beyond(v, L::splat(Float::EPSILON) * lit(2.0), V::zero())
}

/// Takes the drift out of a result that should be unit, so that a call can be fed its own result
/// for ever. A vector that is unit to within rounding is not changed, and nor is one that is far
/// from unit.
#[inline(always)]
pub fn hold_unit<L: Lanes, V: Vector<L>>(v: V) -> V {
    framed!({
        let excess = v.dot(v) - lit(1.0);
        let drifted = (L::splat(Float::EPSILON) * lit(3.0)).less(excess.magnitude());
        if !drifted.any() {
            return v;
        }
        // One step of Newton's method for the reciprocal root.
        let near = excess.magnitude().less(lit(1.0 / 64.0));
        V::select(drifted & near, v.add_scaled(v, excess * lit(-0.5)), v)
    })
}
