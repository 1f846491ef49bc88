//! The transpose, determinant and inverse of any 4×4 matrix.

use super::algebra::cross;
use super::length::power_of_two_below;
use super::matrix::M4;
use crate::lanes::{Lanes, V3, V4, Vector, lit};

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
    (cross(a.xyz(), b.xyz()), a.xyz() * b.w - b.xyz() * a.w)
}

/// The determinant, by Laplace's expansion over pairs of columns.
#[inline(always)]
pub fn determinant4<L: Lanes>([a, b, c, d]: M4<L>) -> L {
    let ((s, u), (t, v)) = (minors(a, b), minors(c, d));
    s.dot(v) + t.dot(u)
}

/// The [`power_of_two_below`] the magnitude of the largest component.
#[inline(always)]
fn leading_power<L: Lanes>(v: V4<L>) -> L {
    let largest =
        v.x.magnitude().floored(v.y.magnitude()).floored(v.z.magnitude()).floored(v.w.magnitude());
    power_of_two_below(largest)
}

/// Each column divided by its [`leading_power`], and those four divisors.
#[inline(always)]
fn balance<L: Lanes>(m: M4<L>) -> (M4<L>, V4<L>) {
    let by = V4 {
        x: leading_power(m[0]),
        y: leading_power(m[1]),
        z: leading_power(m[2]),
        w: leading_power(m[3]),
    };
    (divide_columns(m, by), by)
}

/// Each column divided by the matching component of `by`.
#[inline(always)]
fn divide_columns<L: Lanes>([a, b, c, d]: M4<L>, by: V4<L>) -> M4<L> {
    [a.over(by.x), b.over(by.y), c.over(by.z), d.over(by.w)]
}

/// The inverse, and a mask of the lanes that are singular, where the result is zero. Columns and
/// then rows are first scaled by powers of two, so that the determinant neither underflows nor
/// overflows.
#[inline(always)]
pub fn inverse4<L: Lanes>(m: M4<L>) -> (M4<L>, L::Mask) {
    framed!({
        let (m, of_columns) = balance(m);
        let (m, of_rows) = balance(transpose4(m));
        let ([a, b, c, d], determinant) = (m, determinant4(m));
        let ((s, u), (t, v)) = (minors(a, b), minors(c, d));
        // `m` is transposed, so the rows of its adjugate are the columns that are wanted.
        let adjugate = [
            (cross(b.xyz(), v) + t * b.w).extend(-b.xyz().dot(t)),
            (cross(v, a.xyz()) - t * a.w).extend(a.xyz().dot(t)),
            (cross(d.xyz(), u) + s * d.w).extend(-d.xyz().dot(s)),
            (cross(u, c.xyz()) - s * c.w).extend(c.xyz().dot(s)),
        ];
        let singular = determinant.equals(lit(0.0));
        let inverse = divide_columns(
            adjugate,
            V4::splat(L::select(singular, lit(f32::INFINITY), determinant)),
        );
        (
            transpose4(divide_columns(transpose4(divide_columns(inverse, of_rows)), of_columns)),
            singular,
        )
    })
}
