//! The transpose, determinant and inverse of any 4×4 matrix, and the inverse of a 3×3 one.

use super::algebra::cross;
use super::length::{is_zero, power_of_two_below};
use super::matrix::{M3, M4, affine, linear_part, transpose};
use crate::lanes::{Float, Lanes, Mask, V3, V4, Vector, lit, unlikely};

/// Rows for columns.
#[inline(always)]
pub fn transpose4<L: Lanes>([a, b, c, d]: M4<L>) -> M4<L> {
    [
        V4 { x: a.x, y: b.x, z: c.x, w: d.x },
        V4 { x: a.y, y: b.y, z: c.y, w: d.y },
        V4 { x: a.z, y: b.z, z: c.z, w: d.z },
        V4 { x: a.w, y: b.w, z: c.w, w: d.w },
    ]
}

/// The six 2×2 minors of two columns: those without the last row, and those with it.
#[inline(always)]
fn minors<L: Lanes>(a: V4<L>, b: V4<L>) -> (V3<L>, V3<L>) {
    framed!((cross(a.xyz(), b.xyz()), a.xyz() * b.w - b.xyz() * a.w))
}

/// The determinant, by Laplace's expansion over pairs of columns.
#[inline(always)]
pub fn determinant4<L: Lanes>([a, b, c, d]: M4<L>) -> L {
    let ((s, u), (t, v)) = (minors(a, b), minors(c, d));
    framed!(s.dot(v) + t.dot(u))
}

/// One over the [`power_of_two_below`] the magnitude of the largest component. It is exact, so
/// multiplying by it gives the same bits as dividing by that power.
#[inline(always)]
fn balancing_factor<L: Lanes>(v: V4<L>) -> L {
    let largest =
        v.x.magnitude().floored(v.y.magnitude()).floored(v.z.magnitude()).floored(v.w.magnitude());
    // Flipping every bit of the exponent turns 2ⁿ into 2¹⁻ⁿ, and infinity into zero.
    power_of_two_below(largest).xor(lit(f32::INFINITY)) * lit(0.5)
}

/// Each column times its [`balancing_factor`], and those four factors.
#[inline(always)]
fn balance<L: Lanes>(m: M4<L>) -> (M4<L>, V4<L>) {
    let by = V4 {
        x: framed!(balancing_factor(m[0])),
        y: framed!(balancing_factor(m[1])),
        z: framed!(balancing_factor(m[2])),
        w: framed!(balancing_factor(m[3])),
    };
    (scale_columns(m, by), by)
}

/// Each column times the matching component of `by`.
#[inline(always)]
fn scale_columns<L: Lanes>([a, b, c, d]: M4<L>, by: V4<L>) -> M4<L> {
    framed!([a * by.x, b * by.y, c * by.z, d * by.w])
}

/// The inverse, and a mask of the lanes that are singular, where the result is zero. Columns and
/// then rows are first scaled by powers of two, so that the determinant neither underflows nor
/// overflows.
#[inline(always)]
pub fn inverse4<L: Lanes>(m: M4<L>) -> (M4<L>, L::Mask) {
    framed!({
        let (m, of_columns) = framed!(balance(m));
        let (m, of_rows) = framed!(balance(transpose4(m)));
        // `m` is transposed, so the rows of its adjugate are the columns that are wanted.
        let (determinant, rows) = (framed!(determinant4(m)), framed!(adjugate_rows(m)));
        let singular = determinant.equals(lit(0.0));
        let inverse = framed!({
            let ([x, y, z, w], divisor) =
                (rows, L::select(singular, lit(f32::INFINITY), determinant));
            [x.over(divisor), y.over(divisor), z.over(divisor), w.over(divisor)]
        });
        let inverse = framed!(transpose4(scale_columns(inverse, of_rows)));
        (framed!(transpose4(scale_columns(inverse, of_columns))), singular)
    })
}

#[inline(always)]
fn adjugate_rows<L: Lanes>([a, b, c, d]: M4<L>) -> M4<L> {
    let ((s, u), (t, v)) = framed!((minors(a, b), minors(c, d)));
    [
        framed!((cross(b.xyz(), v) + t * b.w).extend(-b.xyz().dot(t))),
        framed!((cross(v, a.xyz()) - t * a.w).extend(a.xyz().dot(t))),
        framed!((cross(d.xyz(), u) + s * d.w).extend(-d.xyz().dot(s))),
        framed!((cross(u, c.xyz()) - s * c.w).extend(c.xyz().dot(s))),
    ]
}

/// `yes` where `mask` is true, `no` elsewhere.
#[inline(always)]
fn select3<L: Lanes>(mask: L::Mask, yes: M3<L>, no: M3<L>) -> M3<L> {
    framed!([
        V3::select(mask, yes[0], no[0]),
        V3::select(mask, yes[1], no[1]),
        V3::select(mask, yes[2], no[2])
    ])
}

/// The inverse, and a mask of the lanes that are singular, where the result is zero.
#[inline(always)]
pub fn inverse3<L: Lanes>(m: M3<L>) -> (M3<L>, L::Mask) {
    framed!({
        let [x, y, z] = m;
        let rows = framed!([cross(y, z), cross(z, x), cross(x, y)]);
        let determinant = framed!(rows[2].dot(z));
        let quick = framed!({
            let factor = lit::<L>(1.0) / determinant;
            transpose([rows[0] * factor, rows[1] * factor, rows[2] * factor])
        });

        // No cofactor overflows if the sum of the squared entries does not. One may underflow, but what
        // it loses is too small to matter unless the determinant is tiny beside that sum.
        let extreme = framed!({
            let squares = x.times(x).add_product(y, y).add_product(z, z);
            let least = ((squares.x + squares.y) + (squares.z + lit(1.0))) * L::splat(Float::TINY);
            let size = determinant.magnitude();
            !(least.at_most(size) & size.at_most(L::splat(Float::HUGE)))
        });
        if !extreme.any() {
            return (quick, extreme);
        }
        unlikely();
        // A matrix of zeros is common, as the inertia of a fixed body, and needs no more work.
        let (zeros, empty) = ([V3::zero(); 3], framed!(is_zero(x) & is_zero(y) & is_zero(z)));
        if !(extreme & !empty).any() {
            return (select3(empty, zeros, quick), empty);
        }
        let (balanced, singular) = L::outlined(
            #[inline(always)]
            move || {
                let (inverse, singular) = framed!(inverse4(affine(m, V3::zero())));
                (framed!(select3(singular, zeros, linear_part(inverse))), singular)
            },
        );
        (select3(extreme, balanced, quick), extreme & singular)
    })
}
