//! Best-fit rotations, as the dominant eigenvector of a symmetric 4×4 matrix.

use super::algebra::{canonical, normalize};
use super::length::{normalize_or, rescale};
use super::matrix::{M3, M4, apply4, outer_product_form, over_largest_entry, product4};
use crate::lanes::{Float, Lanes, Mask, Quad, V4, Vector, lit};

/// The unit eigenvector of the largest eigenvalue of a positive semi-definite matrix, or the
/// identity for a zero one.
///
/// The matrix is squared repeatedly, which squares the ratios of its eigenvalues. After as many
/// squarings as a float has bits, only the largest eigenvalue is left. If it is tied, any mix of
/// its eigenvectors will do.
#[inline(always)]
pub fn dominant<L: Lanes>(matrix: M4<L>) -> V4<L> {
    L::outlined(
        #[inline(always)]
        move || {
            let (empty, matrix) =
                framed!((trace(matrix).equals(lit(0.0)), over(matrix, trace(matrix))));
            let (mut power, mut done) = (matrix, empty);
            for _ in 0..L::Elem::FRACTION_BITS + 4 {
                let square = product4(power, power);
                framed!({
                    // `power` has a trace of one, so this is one once a single eigenvalue is left.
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
            let column = framed!(longer(longer(power[3], power[0]), longer(power[1], power[2])));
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
#[inline(always)]
pub fn nearest_rotation<L: Lanes>(m: M3<L>) -> V4<L> {
    dominant(framed!({
        let [x, y, z] = over_largest_entry(m);
        // The shift makes the form positive semi-definite. Unshifted, no eigenvalue is below minus
        // the sum of the singular values, and that sum is at most √3 times the Frobenius norm.
        let shift = ((x.dot(x) + y.dot(y) + z.dot(z)) * lit(3.0)).sqrt();
        outer_product_form([x, y, z], shift)
    }))
}

/// The rotation with the least weighted sum of squared chordal distances, after Markley and
/// others: the dominant eigenvector of `Σ weight q qᵀ`, in which signs cancel.
pub struct Mean<L> {
    sum: M4<L>,
    /// The rounding error that Kahan's summation carries along, so that the error does not grow
    /// with the count.
    lost: M4<L>,
    /// A factor on all weights, so that the sums neither overflow nor vanish. Only ratios matter.
    factor: L,
}

impl<L: Lanes> Mean<L> {
    /// An empty sum.
    #[inline(always)]
    pub fn new() -> Self {
        Self { sum: [V4::zero(); 4], lost: [V4::zero(); 4], factor: lit(f32::INFINITY) }
    }

    /// Adds a rotation, unless its weight is zero or negative.
    #[inline(always)]
    pub fn add(&mut self, q: V4<L>, weight: L) {
        framed!({
            let (counts, factor) = (!weight.at_most(lit(0.0)), rescale(V4::splat(weight)).1);
            let smaller = counts & factor.less(self.factor);
            if smaller.any() {
                for columns in [&mut self.sum, &mut self.lost] {
                    for column in columns {
                        *column = V4::select(smaller, column.over(self.factor) * factor, *column);
                    }
                }
                self.factor = L::select(smaller, factor, self.factor);
            }
            let q = normalize_or(q, V4::zero());
            let weighted = q * (weight * self.factor);
            for (k, component) in q.to_array().into_iter().enumerate() {
                let (sum, lost) = (self.sum[k], self.lost[k]);
                let term = weighted * component - lost;
                let total = sum + term;
                self.lost[k] = V4::select(counts, (total - sum) - term, lost);
                self.sum[k] = V4::select(counts, total, sum);
            }
        })
    }

    /// The mean; the identity if nothing counted.
    #[inline(always)]
    pub fn finish(self) -> V4<L> {
        dominant(self.sum)
    }
}
