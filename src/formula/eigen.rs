//! Best-fit rotations, as the dominant eigenvector of a symmetric 4×4 matrix.

use super::algebra::{canonical, normalize};
use super::length::{normalize_or, rescale};
use super::matrix::{M3, M4, apply4, outer_product_form, product4};
use crate::lanes::{Float, Quad, V4, Vector, lit};

/// The unit eigenvector of the largest eigenvalue of a positive semi-definite matrix, or the
/// identity for a zero one. Each squaring squares the ratios of the eigenvalues, so after as many
/// as a float has digits the largest stands alone, or is tied and any mix is as good.
fn dominant<T: Float>(matrix: M4<T>) -> V4<T> {
    let trace = |m: M4<T>| (m[0].x + m[1].y) + (m[2].z + m[3].w);
    if trace(matrix) == T::ZERO {
        return V4::identity();
    }
    let matrix = matrix.map(|column| column.over(trace(matrix)));
    let mut power = matrix;
    for _ in 0..T::FRACTION_BITS + 4 {
        power = product4(power, power);
        let purity = trace(power);
        power = power.map(|column| column.over(purity));
        if purity >= T::ONE - T::EPSILON * lit(16.0) {
            break;
        }
    }
    let longer = |a: V4<T>, b: V4<T>| V4::select(a.dot(a) < b.dot(b), b, a);
    let column = longer(longer(power[3], power[0]), longer(power[1], power[2]));
    // One step with the matrix itself damps the rounding that the squarings gathered.
    canonical(normalize(apply4(matrix, column)))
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
