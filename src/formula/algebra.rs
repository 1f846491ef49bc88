//! Products, inverses and the rotation of a vector.

use super::length::{normalize_beyond, normalize_or, rescale};
use crate::lanes::{Float, Lanes, Quad, V3, V4, Vector, W, X, Y, Z, lit};

/// The Hamilton product, `(a.w b + b.w a + a × b, a.w b.w − a · b)`.
///
/// Each component is one chain of multiply-adds, which is the fewest instructions on a small FPU.
/// Its order makes the terms of `conjugate(q) * q` cancel exactly, so the difference of two equal
/// rotations is exactly no rotation.
#[inline(always)]
pub fn product<L: Lanes, Q: Quad<L>>(a: Q, b: Q) -> Q {
    framed!(
        (b * a.w())
            .add_product(a.swizzle::<X, Y, Z, X>(), b.swizzle::<W, W, W, X>().negate_w())
            .add_product(a.swizzle::<Y, Z, X, Y>(), b.swizzle::<Z, X, Y, Y>().negate_w())
            .sub_product(a.swizzle::<Z, X, Y, Z>(), b.swizzle::<Y, Z, X, Z>())
    )
}

/// The cross product.
#[inline(always)]
pub fn cross<L: Lanes>(a: V3<L>, b: V3<L>) -> V3<L> {
    cross_xyz(a.extend(lit(0.0)), b.extend(lit(0.0))).xyz()
}

/// The cross product of the first three components. The result's fourth component means nothing.
#[inline(always)]
fn cross_xyz<L: Lanes, Q: Quad<L>>(a: Q, b: Q) -> Q {
    framed!(
        (a.swizzle::<Y, Z, X, W>().times(b.swizzle::<Z, X, Y, W>()))
            .sub_product(a.swizzle::<Z, X, Y, W>(), b.swizzle::<Y, Z, X, W>())
    )
}

/// `v + 2r × (r × v + w v)` for unit `q = (r, w)`, in the first three components.
#[inline(always)]
pub fn rotate_xyz<L: Lanes, Q: Quad<L>>(q: Q, v: Q) -> Q {
    framed!({
        // The bracket's components are computed in the order y, z, x, in which the outer cross
        // product reads them. That saves two shuffles.
        let (q_yzx, v_yzx) = (q.swizzle::<Y, Z, X, W>(), v.swizzle::<Y, Z, X, W>());
        let bracket = cross_xyz(q_yzx, v_yzx).add_scaled(v_yzx, q.w());
        let half_step = (q_yzx.times(bracket.swizzle::<Y, Z, X, W>()))
            .sub_product(q.swizzle::<Z, X, Y, W>(), bracket);
        // Two half steps, since a whole one can overflow when the result does not.
        (v + half_step) + half_step
    })
}

/// `q / |q|`, or the identity for zero.
#[inline(always)]
pub fn normalize<L: Lanes, Q: Quad<L>>(q: Q) -> Q {
    normalize_or(q, Q::identity())
}

/// `q` itself if its squared length is within a half of one, and otherwise `q` normalised. Formulas
/// that do not depend on the length use this to keep their products in range.
#[inline(always)]
pub fn moderate<L: Lanes, Q: Quad<L>>(q: Q) -> Q {
    normalize_beyond(q, lit(0.5), Q::identity())
}

/// `conjugate(q) / |q|²`, or the identity for zero.
#[inline(always)]
pub fn inverse<L: Lanes, Q: Quad<L>>(q: Q) -> Q {
    framed!({
        let square = q.dot(q);
        if Q::is_ordinary(square) {
            return q.conjugate().over(square);
        }
        L::rarely(
            #[inline(always)]
            move || {
                let (q, factor) = rescale(q);
                let square = q.dot(q);
                Q::select(
                    square.equals(lit(0.0)),
                    Q::identity(),
                    q.conjugate().over(square) * factor,
                )
            },
        )
    })
}

/// True where `-q` is nearer to `reference` than `q` is.
#[inline(always)]
pub fn is_opposed<L: Lanes, Q: Quad<L>>(q: Q, reference: Q) -> L::Mask {
    q.dot(reference).less(lit(0.0))
}

/// `q` or `-q`, whichever is nearer to `reference`.
#[inline(always)]
pub fn align<L: Lanes, Q: Quad<L>>(q: Q, reference: Q) -> Q {
    framed!(q.negate_if(is_opposed(q, reference)))
}

/// [`align`], but NaN if `reference` is.
#[inline(always)]
pub fn align_or_nan<L: Lanes, Q: Quad<L>>(q: Q, reference: Q) -> Q {
    let square = reference.dot(reference);
    Q::select(square.equals(square), align(q, reference), q * square)
}

/// Whether the squared length is within `Float::TOLERANCE` of one.
#[inline(always)]
pub fn is_normalized<L: Lanes>(q: V4<L>) -> L::Mask {
    (q.dot(q) - lit(1.0)).magnitude().at_most(L::splat(Float::TOLERANCE))
}

/// `q` or `-q`, whichever has `w >= 0` and so turns by at most π.
#[inline(always)]
pub fn short_way<L: Lanes, Q: Quad<L>>(q: Q) -> Q {
    framed!(q.negate_if(q.w().less(lit(0.0))))
}

/// `q` or `-q`, whichever makes the first non-zero component positive, in the order w, x, y, z. No
/// component of the result is `-0`.
#[inline(always)]
pub fn canonical<L: Lanes>(q: V4<L>) -> V4<L> {
    framed!({
        let mut leading = q.z;
        for component in [q.y, q.x, q.w] {
            leading = L::select(component.equals(lit(0.0)), leading, component);
        }
        q.negate_if(leading.less(lit(0.0))) + V4::zero()
    })
}

/// The `d` in `to = d * from`, for unit `from`.
#[inline(always)]
pub fn difference<L: Lanes, Q: Quad<L>>(from: Q, to: Q) -> Q {
    product(to, from.conjugate())
}

/// The `d` in `to = from * d`, for unit `from`.
#[inline(always)]
pub fn local_difference<L: Lanes, Q: Quad<L>>(from: Q, to: Q) -> Q {
    framed!(product(from.conjugate(), to))
}
