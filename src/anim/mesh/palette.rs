//! The two things that a joint can be to a mesh: how each is blended, and what it does to a vertex.

use super::skin::GROUP;
use crate::formula::dual::{self, Dual};
use crate::formula::length::normalize_or;
use crate::formula::normal;
use crate::lanes::{Array, Mask, Quad, V3, V4, Vector, lit};
use crate::memory::blocks::{Block, Blocks};
use crate::memory::lookup::Row;
use crate::{DualQuat, Mat3x4};
use bytemuck::must_cast_ref;

/// The rows of a matrix in each lane.
pub type Rows<L> = [V4<L>; 3];

/// One joint and weight for each lane.
pub struct Influence<'a, J> {
    pub joints: Row<'a, J, GROUP>,
    /// The first lane's place in that row.
    pub lane: usize,
    /// From the first lane's on.
    pub weights: &'a [f32],
}

impl<'a, J> Influence<'a, J> {
    /// The joint that goes to block `k` of register `r`; see [`Blocks::components`].
    #[inline(always)]
    fn joint(&self, r: usize, k: usize) -> &'a J {
        self.joints.get(self.lane + 4 * k + r)
    }
}

/// A joint's skinning matrix, or its dual quaternion.
pub trait Joint: Sized {
    /// Adds up at least one influence. Where the first has no weight, the sum is no motion.
    fn blend<'a, L: Blocks>(
        influences: impl Iterator<Item = Influence<'a, Self>>,
        sum: &mut Rows<L>,
    ) where
        Self: 'a;
    /// Turns a sum into its matrices.
    #[inline(always)]
    fn finish<L: Blocks>(_: &mut Rows<L>) {}
    fn normal<L: Blocks>(rows: &Rows<L>, normal: V3<L>) -> V3<L>;
    fn tangent<L: Blocks>(rows: Rows<L>, tangent: V3<L>) -> V3<L>;
    fn is_mirror<L: Blocks>(rows: &Rows<L>) -> L::Mask;
}

#[inline(always)]
fn vector<L: Blocks>([x, y, z]: Rows<L>, v: V3<L>) -> V3<L> {
    V3 { x: x.xyz().dot(v), y: y.xyz().dot(v), z: z.xyz().dot(v) }
}

#[inline(always)]
pub fn point<L: Blocks>(rows: Rows<L>, point: V3<L>) -> V3<L> {
    vector(rows, point) + V3 { x: rows[0].w, y: rows[1].w, z: rows[2].w }
}

/// `sum` plus an influence's matrices, or those alone. Rows stay in blocks, so that only the whole sum
/// is transposed.
#[inline(always)]
fn add_rows<L: Blocks>(sum: Option<[[L; 3]; 4]>, influence: &Influence<'_, Mat3x4>) -> [[L; 3]; 4] {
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

impl Joint for Mat3x4 {
    #[inline(always)]
    fn blend<'a, L: Blocks>(
        mut influences: impl Iterator<Item = Influence<'a, Self>>,
        rows: &mut Rows<L>,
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
        let loose = L::read(first.weights).equals(lit(0.0));
        if loose.any() {
            *rows = framed!(Array::from_fn(
                #[inline(always)]
                |row| V4::select(loose, V3::axis(row).extend(lit(0.0)), rows[row])
            ));
        }
    }

    #[inline(always)]
    fn normal<L: Blocks>(rows: &Rows<L>, normal: V3<L>) -> V3<L> {
        normal::transform(rows, normal)
    }

    #[inline(always)]
    fn tangent<L: Blocks>(rows: Rows<L>, tangent: V3<L>) -> V3<L> {
        normalize_or(vector(rows, tangent), V3::zero())
    }

    #[inline(always)]
    fn is_mirror<L: Blocks>(rows: &Rows<L>) -> L::Mask {
        normal::is_mirror(rows)
    }
}

/// Each lane's dual quaternion.
#[inline(always)]
fn motions<L: Blocks>(influence: &Influence<'_, DualQuat>) -> Dual<V4<L>> {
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

/// Until it is finished, a sum has its two parts in the first two rows.
impl Joint for DualQuat {
    #[inline(always)]
    fn blend<'a, L: Blocks>(
        mut influences: impl Iterator<Item = Influence<'a, Self>>,
        rows: &mut Rows<L>,
    ) {
        let Some(first) = influences.next() else { return };
        let mut sum = framed!(dual::scale(motions(&first), L::read(first.weights)));
        for next in influences {
            sum = framed!(dual::add_aligned(sum, motions(&next), L::read(next.weights)));
        }
        (rows[0], rows[1]) = (sum.real, sum.dual);
        let loose = L::read(first.weights).equals(lit(0.0));
        if loose.any() {
            (rows[0], rows[1]) = framed!((
                V4::select(loose, V4::identity(), rows[0]),
                V4::select(loose, V4::zero(), rows[1])
            ));
        }
    }

    #[inline(always)]
    fn finish<L: Blocks>(rows: &mut Rows<L>) {
        *rows = dual::to_rows(Dual { real: rows[0], dual: rows[1] });
    }

    #[inline(always)]
    fn normal<L: Blocks>(rows: &Rows<L>, normal: V3<L>) -> V3<L> {
        vector(*rows, normal)
    }

    #[inline(always)]
    fn tangent<L: Blocks>(rows: Rows<L>, tangent: V3<L>) -> V3<L> {
        vector(rows, tangent)
    }

    #[inline(always)]
    fn is_mirror<L: Blocks>(_: &Rows<L>) -> L::Mask {
        lit::<L>(0.0).less(lit(0.0))
    }
}
