//! Best-fit rotations, as the dominant eigenvector of a symmetric 4×4 matrix.

use super::algebra::{canonical, normalize};
use super::length::{normalize_or, rescale};
use super::matrix::{M3, M4, apply4, outer_product_form, product4};
use crate::lanes::{Float, Lanes, Mask, Quad, V4, Vector, lit};

/// The unit eigenvector of the largest eigenvalue of a positive semi-definite matrix, or the
/// identity for a zero one. Each squaring squares the ratios of the eigenvalues, so after as many
/// as a float has digits the largest stands alone, or is tied and any mix is as good.
#[inline(always)]
pub fn dominant<L: Lanes>(matrix: M4<L>) -> V4<L> {
    L::outlined(
        #[inline(always)]
        move || {
            let (empty, matrix) = (trace(matrix).equals(lit(0.0)), over(matrix, trace(matrix)));
            let (mut power, mut done) = (matrix, empty);
            for _ in 0..L::Elem::FRACTION_BITS + 4 {
                framed!({
                    let square = product4(power, power);
                    let purity = trace(square);
                    for (column, next) in power.iter_mut().zip(over(square, purity)) {
                        *column = V4::select(done, *column, next);
                    }
                    done = done
                        | (lit::<L>(1.0) - L::splat(Float::EPSILON) * lit(16.0)).at_most(purity);
                });
                if !(!done).any() {
                    break;
                }
            }
            let column = longer(longer(power[3], power[0]), longer(power[1], power[2]));
            // One step with the matrix itself damps the rounding that the squarings gathered.
            framed!(V4::select(empty, V4::identity(), canonical(normalize(apply4(matrix, column)))))
        },
    )
}

#[inline(always)]
fn trace<L: Lanes>(m: M4<L>) -> L {
    framed!((m[0].x + m[1].y) + (m[2].z + m[3].w))
}

#[inline(always)]
fn over<L: Lanes>([x, y, z, w]: M4<L>, divisor: L) -> M4<L> {
    framed!([x.over(divisor), y.over(divisor), z.over(divisor), w.over(divisor)])
}

#[inline(always)]
fn longer<L: Lanes>(a: V4<L>, b: V4<L>) -> V4<L> {
    framed!(V4::select(a.dot(a).less(b.dot(b)), b, a))
}

/// The rotation nearest to `m` in the Frobenius norm.
pub fn nearest_rotation<T: Float>(m: M3<T>) -> V4<T> {
    let entries = m.iter().flat_map(|column| column.to_array());
    let largest = entries.fold(T::ZERO, |most, entry| entry.magnitude().floored(most));
    let m = m.map(|column| column.over(if largest == T::ZERO { T::ONE } else { largest }));
    // No eigenvalue is below minus the sum of the singular values, which is at most this.
    let shift = ((m[0].dot(m[0]) + m[1].dot(m[1]) + m[2].dot(m[2])) * lit(3.0)).sqrt();
    dominant(outer_product_form(m, shift))
}

/// The rotation with the least weighted sum of squared chordal distances, after Markley and
/// others: the dominant eigenvector of `Σ weight q qᵀ`, in which signs cancel.
pub fn mean<T: Float>(items: impl Iterator<Item = (V4<T>, T)>) -> V4<T> {
    let (mut sum, mut lost) = ([V4::zero(); 4], [V4::zero(); 4]);
    let mut unit_weight = None;
    for (q, weight) in items.filter(|(_, weight)| !weight.at_most(T::ZERO)) {
        // Only ratios of weights matter. Scale them so that the sums neither overflow nor vanish.
        let factor = rescale(V4::splat(weight)).1;
        let common = *unit_weight.get_or_insert(factor);
        if factor < common {
            (sum, lost) =
                (sum.map(|c| c.over(common) * factor), lost.map(|c| c.over(common) * factor));
            unit_weight = Some(factor);
        }
        let q = normalize_or(q, V4::zero());
        let weighted = q * (weight * factor.capped(common));
        // Kahan's summation, so that the error does not grow with the count.
        for ((sum, lost), component) in sum.iter_mut().zip(&mut lost).zip(q.to_array()) {
            let term = weighted * component - *lost;
            let total = *sum + term;
            (*lost, *sum) = ((total - *sum) - term, total);
        }
    }
    dominant(sum)
}
