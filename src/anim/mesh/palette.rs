//! A palette holds a skinning matrix or a dual quaternion for each joint. This is how each of the
//! two kinds is blended, and what the blend does to a vertex.

use super::influences::GROUP;
use crate::formula::dual::{self, Dual};
use crate::formula::length::normalize_or;
use crate::formula::normal;
use crate::lanes::{Array, Mask, Quad, V3, V4, Vector, lit};
use crate::memory::blocks::{Block, Blocks};
use crate::memory::lookup::Row;
use crate::{DualQuat, Mat3x4};
use bytemuck::must_cast_ref;

/// The rows of a matrix in each lane.
pub type MatrixRows<L> = [V4<L>; 3];

/// One influence of each of a register's vertices: part of a row of their group.
pub struct InfluenceRow<'a, J> {
    pub joints: Row<'a, J, GROUP>,
    /// The place in the group of the register's first vertex.
    pub lane: usize,
    /// The row's weights, from that vertex on.
    pub weights: &'a [f32],
}

impl<'a, J> InfluenceRow<'a, J> {
    /// The joint that goes to block `k` of register `r`; see [`Blocks::components`].
    #[inline(always)]
    fn joint(&self, r: usize, k: usize) -> &'a J {
        self.joints.get(self.lane + 4 * k + r)
    }
}

/// A joint's skinning matrix, or its dual quaternion.
pub trait PaletteEntry: Sized {
    /// Writes the weighted sum of at least one influence. A vertex whose first, and so heaviest,
    /// weight is zero gets the identity.
    fn blend<'a, L: Blocks>(
        influences: impl Iterator<Item = InfluenceRow<'a, Self>>,
        sum: &mut MatrixRows<L>,
    ) where
        Self: 'a;
    /// Turns the result of `blend` into matrices, if it is not that already.
    #[inline(always)]
    fn finish<L: Blocks>(_: &mut MatrixRows<L>) {}
    /// Moves a normal by finished matrices.
    fn normal<L: Blocks>(rows: &MatrixRows<L>, normal: V3<L>) -> V3<L>;
    /// Moves a tangent by finished matrices.
    fn tangent<L: Blocks>(rows: MatrixRows<L>, tangent: V3<L>) -> V3<L>;
    /// True where a finished matrix reverses handedness.
    fn is_mirror<L: Blocks>(rows: &MatrixRows<L>) -> L::Mask;
}

#[inline(always)]
fn vector<L: Blocks>([x, y, z]: MatrixRows<L>, v: V3<L>) -> V3<L> {
    V3 { x: x.xyz().dot(v), y: y.xyz().dot(v), z: z.xyz().dot(v) }
}

#[inline(always)]
pub fn point<L: Blocks>(rows: MatrixRows<L>, point: V3<L>) -> V3<L> {
    vector(rows, point) + V3 { x: rows[0].w, y: rows[1].w, z: rows[2].w }
}

/// An influence's weighted matrices, plus `sum` if there is one. Each row of a matrix stays in a
/// block, so that only the final sum is transposed.
#[inline(always)]
fn add_rows<L: Blocks>(
    sum: Option<[[L; 3]; 4]>,
    influence: &InfluenceRow<'_, Mat3x4>,
) -> [[L; 3]; 4] {
    framed!({
        let weights = L::read(influence.weights).lanes_to_blocks();
        Array::from_fn(
            #[inline(always)]
            |r| {
                framed!(Array::from_fn(
                    #[inline(always)]
                    |row| {
                        let share = L::gather(
                            #[inline(always)]
                            |k| &influence.joint(r, k).rows[row],
                        ) * weights[r];
                        if let Some(sum) = &sum { sum[r][row] + share } else { share }
                    }
                ))
            },
        )
    })
}

impl PaletteEntry for Mat3x4 {
    #[inline(always)]
    fn blend<'a, L: Blocks>(
        mut influences: impl Iterator<Item = InfluenceRow<'a, Self>>,
        rows: &mut MatrixRows<L>,
    ) {
        let Some(first) = influences.next() else { return };
        let mut sum = add_rows(None, &first);
        for next in influences {
            sum = add_rows(Some(sum), &next);
        }
        *rows = Array::from_fn(
            #[inline(always)]
            |row| L::components([sum[0][row], sum[1][row], sum[2][row], sum[3][row]]),
        );
        let unweighted = L::read(first.weights).equals(lit(0.0));
        if unweighted.any() {
            *rows = framed!(Array::from_fn(
                #[inline(always)]
                |row| V4::select(unweighted, V3::axis(row).extend(lit(0.0)), rows[row])
            ));
        }
    }

    #[inline(always)]
    fn normal<L: Blocks>(rows: &MatrixRows<L>, normal: V3<L>) -> V3<L> {
        normal::transform(rows, normal)
    }

    #[inline(always)]
    fn tangent<L: Blocks>(rows: MatrixRows<L>, tangent: V3<L>) -> V3<L> {
        normalize_or(vector(rows, tangent), V3::zero())
    }

    #[inline(always)]
    fn is_mirror<L: Blocks>(rows: &MatrixRows<L>) -> L::Mask {
        normal::is_mirror(rows)
    }
}

/// Each lane's dual quaternion.
#[inline(always)]
fn motions<L: Blocks>(influence: &InfluenceRow<'_, DualQuat>) -> Dual<V4<L>> {
    let [real, dual] = Array::from_fn(
        #[inline(always)]
        |part| {
            L::gather_components(
                #[inline(always)]
                |r, k| &must_cast_ref::<_, [Block; 2]>(influence.joint(r, k))[part],
            )
        },
    );
    Dual { real, dual }
}

/// Between `blend` and `finish`, the first two rows hold the real and the dual part of the sum.
impl PaletteEntry for DualQuat {
    #[inline(always)]
    fn blend<'a, L: Blocks>(
        mut influences: impl Iterator<Item = InfluenceRow<'a, Self>>,
        rows: &mut MatrixRows<L>,
    ) {
        let Some(first) = influences.next() else { return };
        let mut sum = framed!(dual::scale(motions(&first), L::read(first.weights)));
        for next in influences {
            sum = framed!(dual::add_aligned(sum, motions(&next), L::read(next.weights)));
        }
        (rows[0], rows[1]) = (sum.real, sum.dual);
        let unweighted = L::read(first.weights).equals(lit(0.0));
        if unweighted.any() {
            (rows[0], rows[1]) = framed!((
                V4::select(unweighted, V4::identity(), rows[0]),
                V4::select(unweighted, V4::zero(), rows[1])
            ));
        }
    }

    #[inline(always)]
    fn finish<L: Blocks>(rows: &mut MatrixRows<L>) {
        *rows = dual::to_rows(Dual { real: rows[0], dual: rows[1] });
    }

    #[inline(always)]
    fn normal<L: Blocks>(rows: &MatrixRows<L>, normal: V3<L>) -> V3<L> {
        vector(*rows, normal)
    }

    #[inline(always)]
    fn tangent<L: Blocks>(rows: MatrixRows<L>, tangent: V3<L>) -> V3<L> {
        vector(rows, tangent)
    }

    #[inline(always)]
    fn is_mirror<L: Blocks>(_: &MatrixRows<L>) -> L::Mask {
        lit::<L>(0.0).less(lit(0.0))
    }
}
