//! Dual quaternions: `real + ε dual`, where `dual` is half the translation times `real`.

use super::algebra::{self, cross, product as times, rotate_xyz};
use super::axis_angle::to_half_angle;
use super::length::{is_zero, length, polar, rescale};
use super::matrix::{M3, transpose};
use super::physics::{Frame, derivative};
use super::rotation_part::rotation_part;
use crate::lanes::{Float, Lanes, Mask, Quad, V3, V4, Vector, X, lit};
use crate::math::sin_cos;

/// A dual quaternion.
#[derive(Clone, Copy)]
pub struct Dual<Q> {
    pub real: Q,
    pub dual: Q,
}

/// `yes` where `mask` is true, `no` elsewhere.
#[inline(always)]
fn select<L: Lanes, Q: Quad<L>>(mask: L::Mask, yes: Dual<Q>, no: Dual<Q>) -> Dual<Q> {
    Dual { real: Q::select(mask, yes.real, no.real), dual: Q::select(mask, yes.dual, no.dual) }
}

/// `-q` where `mask` is true.
#[inline(always)]
fn negate_if<L: Lanes, Q: Quad<L>>(q: Dual<Q>, mask: L::Mask) -> Dual<Q> {
    Dual { real: q.real.negate_if(mask), dual: q.dual.negate_if(mask) }
}

/// Both parts times a number.
#[inline(always)]
pub fn scale<L: Lanes, Q: Quad<L>>(q: Dual<Q>, factor: L) -> Dual<Q> {
    Dual { real: q.real * factor, dual: q.dual * factor }
}

/// A rotation, and then a translation.
#[inline(always)]
pub fn from_parts<L: Lanes>(rotation: V4<L>, translation: V3<L>) -> Dual<V4<L>> {
    framed!(Dual { real: rotation, dual: derivative(Frame::World, rotation, translation) })
}

/// The [`rotation_part`] of an affine matrix, and then its translation.
#[inline(always)]
pub fn from_affine<L: Lanes>(linear: M3<L>, translation: V3<L>) -> Dual<V4<L>> {
    from_parts(rotation_part(linear), translation)
}

/// [`from_affine`] of a matrix that is held by rows.
#[inline(always)]
pub fn from_rows<L: Lanes>([x, y, z]: [V4<L>; 3]) -> Dual<V4<L>> {
    from_affine(transpose([x.xyz(), y.xyz(), z.xyz()]), V3 { x: x.w, y: y.w, z: z.w })
}

/// The vector part of `dual` times the conjugate of `real`.
#[inline(always)]
fn half_translation<L: Lanes>(Dual { real, dual }: Dual<V4<L>>) -> V3<L> {
    framed!(
        cross(real.xyz(), dual.xyz())
            + (dual.xyz() * real.w).sub_product(real.xyz(), V3::splat(dual.w))
    )
}

/// Where the origin goes, if the real part is unit. Any part of `dual` that is along `real` is
/// ignored.
#[inline(always)]
pub fn translation<L: Lanes>(q: Dual<V4<L>>) -> V3<L> {
    let half = half_translation(q);
    half + half
}

/// `v` rotated.
#[inline(always)]
pub fn apply_to_vector<L: Lanes>(q: Dual<V4<L>>, v: V3<L>) -> V3<L> {
    rotate_xyz(q.real, v.extend(lit(0.0))).xyz()
}

/// `point` rotated and moved.
#[inline(always)]
pub fn apply_to_point<L: Lanes>(q: Dual<V4<L>>, point: V3<L>) -> V3<L> {
    apply_to_vector(q, point) + translation(q)
}

/// `b`, then `a`.
#[inline(always)]
pub fn product<L: Lanes, Q: Quad<L>>(a: Dual<Q>, b: Dual<Q>) -> Dual<Q> {
    framed!(Dual {
        real: times(a.real, b.real),
        dual: times(a.real, b.dual) + times(a.dual, b.real)
    })
}

/// The conjugate of both parts, which is the inverse of a unit dual quaternion.
#[inline(always)]
pub fn conjugate<L: Lanes, Q: Quad<L>>(q: Dual<Q>) -> Dual<Q> {
    Dual { real: q.real.conjugate(), dual: q.dual.conjugate() }
}

/// The inverse at any length, or the identity if the real part is zero.
#[inline(always)]
pub fn inverse<L: Lanes, Q: Quad<L>>(q: Dual<Q>) -> Dual<Q> {
    framed!({
        let real = algebra::inverse(q.real);
        let dual = -times(times(real, q.dual), real);
        Dual { real, dual: Q::select(is_zero(q.real), q.dual * lit(0.0), dual) }
    })
}

/// `q` over the length of its real part; the identity if that is zero.
#[inline(always)]
pub fn with_unit_real<L: Lanes, Q: Quad<L>>(q: Dual<Q>) -> Dual<Q> {
    framed!({
        let square = q.real.dot(q.real);
        if Q::is_ordinary(square) {
            return scale(q, square.recip_sqrt());
        }
        L::rarely(
            #[inline(always)]
            move || {
                let (real, factor) = rescale(q.real);
                let square = real.dot(real);
                let unit = scale(Dual { real, dual: q.dual * factor }, square.recip_sqrt());
                select(
                    square.equals(lit(0.0)),
                    Dual { real: Q::identity(), dual: q.dual * lit(0.0) },
                    unit,
                )
            },
        )
    })
}

/// The rows of the matrix of [`with_unit_real`], computed with one division and no square root.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn to_rows<L: Lanes>(mut q: Dual<V4<L>>) -> [V4<L>; 3] {
    framed!({
        let mut square = q.real.dot(q.real);
        if !square.is_ordinary() {
            q = L::rarely(
                #[inline(always)]
                move || select(super::length::in_range(square), q, with_unit_real(q)),
            );
            square = q.real.dot(q.real);
        }
        let doubled = q.real * (lit::<L>(2.0) / square);
        let [x, y, z] = transpose(super::matrix::scaled_rotation(q.real, doubled.xyz(), lit(1.0)));
        let shift = half_translation(Dual { real: doubled, dual: q.dual });
        [x.extend(shift.x), y.extend(shift.y), z.extend(shift.z)]
    })
}

/// [`with_unit_real`], with the dual part made perpendicular to the real one.
#[inline(always)]
pub fn normalize<L: Lanes, Q: Quad<L>>(q: Dual<Q>) -> Dual<Q> {
    framed!({
        let Dual { real, dual } = with_unit_real(q);
        Dual { real, dual: dual.add_scaled(real, -real.dot(dual)) }
    })
}

/// The logarithm of a unit dual quaternion, which is half a twist. It is held as an angle about a
/// unit axis, and a linear velocity that is split into its parts along and across that axis. In
/// this form, no formula divides by the square of a small angle.
#[derive(Clone, Copy)]
struct Screw<L> {
    axis: V3<L>,
    angle: L,
    along: L,
    across: V3<L>,
}

/// `a / b`, where one is `angle` and the other its sine. For a tiny angle that is one, and not 0 /
/// 0.
#[inline(always)]
fn ratio_near_one<L: Lanes>(a: L, b: L, angle: L) -> L {
    L::select(angle.magnitude().less(L::splat(Float::EPSILON)), lit(1.0), a / b)
}

impl<L: Lanes> Screw<L> {
    /// The logarithm of a unit `q`, the short way round.
    #[inline(always)]
    fn of(q: Dual<V4<L>>) -> Self {
        framed!({
            let Dual { real, dual } = negate_if(q, q.real.w.less(lit(0.0)));
            let ((axis, angle), sin) = (to_half_angle(real), length(real.xyz()));
            let on_axis = axis.dot(dual.xyz());
            let across = dual.xyz().add_scaled(axis, -on_axis) * ratio_near_one(angle, sin, angle);
            Self { axis, angle, along: dual.w.neg_mul_add(sin, on_axis * real.w), across }
        })
    }

    #[inline(always)]
    fn exp(self) -> Dual<V4<L>> {
        framed!({
            let Self { axis, angle, along, across } = self;
            let (sin, cos) = sin_cos(angle);
            let moved = (across * ratio_near_one(sin, angle, angle)).add_scaled(axis, along * cos);
            Dual { real: (axis * sin).extend(cos), dual: moved.extend(-(along * sin)) }
        })
    }
}

/// Where constant angular and linear velocities, in the moving frame, lead in unit time.
#[inline(always)]
pub fn exp<L: Lanes>(angular: V3<L>, linear: V3<L>) -> Dual<V4<L>> {
    framed!({
        let ((axis, angle), half) = (polar(angular * lit(0.5), V3::axis(X)), linear * lit(0.5));
        let along = axis.dot(half);
        Screw { axis, angle, along, across: half.add_scaled(axis, -along) }.exp()
    })
}

/// Undoes [`exp`], with an angle of at most π.
#[inline(always)]
pub fn ln<L: Lanes>(q: Dual<V4<L>>) -> (V3<L>, V3<L>) {
    let Screw { axis, angle, along, across } = Screw::of(q);
    (axis * (angle + angle), across.add_scaled(axis, along) * lit(2.0))
}

/// The blend along a screw, the short way round.
#[inline(always)]
pub fn sclerp<L: Lanes, Q: Quad<L>>(a: Dual<Q>, b: Dual<Q>, t: L) -> Dual<Q> {
    framed!({
        let step = product(conjugate(a), b);
        let (Screw { axis, angle, along, across }, limit) = (
            Screw::of(Dual { real: step.real.components(), dual: step.dual.components() }),
            L::splat(Float::HUGE),
        );
        let share = t.capped(limit).floored(-limit);
        let part =
            Screw { axis, angle: angle * share, along: along * share, across: across * share };
        let Dual { real, dual } = part.exp();
        let blend = normalize(product(
            a,
            Dual { real: Q::from_components(real), dual: Q::from_components(dual) },
        ));
        // The ends come back exactly, unless something is NaN.
        let whole = blend.dual.dot(Q::zero()).equals(lit(0.0));
        let (first, last) = (t.equals(lit(0.0)) & whole, t.equals(lit(1.0)) & whole);
        if !(first | last).any() {
            return blend;
        }
        framed!(select(first, a, select(last, negate_if(b, step.real.w().less(lit(0.0))), blend)))
    })
}

/// `sum + q * weight`, with `q` negated if `-q` is nearer to `sum`. That way the terms never
/// cancel.
#[inline(always)]
pub fn add_aligned<L: Lanes, Q: Quad<L>>(sum: Dual<Q>, q: Dual<Q>, weight: L) -> Dual<Q> {
    framed!({
        let weight = weight.negate_if(sum.real.dot(q.real).less(lit(0.0)));
        Dual {
            real: sum.real.add_scaled(q.real, weight),
            dual: sum.dual.add_scaled(q.dual, weight),
        }
    })
}

/// The normalised weighted mean, or the identity for no items. If no weight is positive, it is the
/// first item, normalised.
#[inline(always)]
pub fn blend<L: Lanes, Q: Quad<L>>(mut items: impl Iterator<Item = (Dual<Q>, L)>) -> Dual<Q> {
    framed!({
        let (zero, most) = (lit::<L>(0.0), L::splat(Float::HUGE));
        let Some((first, weight)) = items.next() else {
            return Dual { real: Q::identity(), dual: Q::zero() };
        };
        let mut total = weight.floored(zero).capped(most);
        let mut mean = scale(first, total * zero + lit(1.0));
        for (q, weight) in items {
            let (before, weight) = (total, weight.floored(zero).capped(most));
            total = before + weight;
            let none = total.equals(zero);
            let kept = scale(mean, L::select(none, lit(1.0), before / total));
            mean = add_aligned(kept, q, L::select(none, zero, weight / total));
        }
        normalize(mean)
    })
}
