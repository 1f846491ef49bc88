//! The two things that a joint can be to a mesh: how each is blended, and what it does to a vertex.

use super::skin::GROUP;
use crate::formula::algebra::cross;
use crate::formula::dual::{self, Dual};
use crate::formula::length::normalize_or;
use crate::lanes::{Array, Mask, V3, V4, Vector, W, X, Y, Z, lit};
use crate::memory::blocks::{Block, Blocks};
use crate::memory::lookup::Row;
use crate::{DualQuat, Mat3x4};
use bytemuck::must_cast_ref;

/// One joint and weight for each lane.
pub struct Influence<'a, J, L> {
    pub joints: Row<'a, J, GROUP>,
    /// The first lane's place in that row.
    pub lane: usize,
    pub weights: L,
}

impl<'a, J, L> Influence<'a, J, L> {
    /// The joint that goes to block `k` of register `r`; see [`Blocks::components`].
    #[inline(always)]
    fn joint(&self, r: usize, k: usize) -> &'a J {
        self.joints.get(self.lane + 4 * k + r)
    }
}

/// A joint's skinning matrix, or its dual quaternion.
pub trait Joint: Sized {
    /// A blend, in each lane.
    type Motion<L: Blocks>: Copy;
    /// The blend of at least one influence, or no motion where the first has no weight.
    fn blend<'a, L: Blocks>(
        count: usize,
        influence: impl Fn(usize) -> Influence<'a, Self, L>,
    ) -> Self::Motion<L>
    where
        Self: 'a;
    fn point<L: Blocks>(motion: Self::Motion<L>, point: V3<L>) -> V3<L>;
    fn normal<L: Blocks>(motion: Self::Motion<L>, normal: V3<L>) -> V3<L>;
    fn tangent<L: Blocks>(motion: Self::Motion<L>, tangent: V3<L>) -> V3<L>;
    fn is_mirror<L: Blocks>(motion: Self::Motion<L>) -> L::Mask;
}

/// `sum` plus an influence's matrices, or those alone. Rows stay in blocks, so that only the whole sum
/// is transposed.
#[inline(always)]
fn add_rows<L: Blocks>(
    sum: Option<[[L; 3]; 4]>,
    influence: Influence<'_, Mat3x4, L>,
) -> [[L; 3]; 4] {
    framed!({
        let all = influence.weights;
        let weights = [
            all.splat_in_blocks::<X>(),
            all.splat_in_blocks::<Y>(),
            all.splat_in_blocks::<Z>(),
            all.splat_in_blocks::<W>(),
        ];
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
    type Motion<L: Blocks> = [V4<L>; 3];

    #[inline(always)]
    fn blend<'a, L: Blocks>(
        count: usize,
        influence: impl Fn(usize) -> Influence<'a, Self, L>,
    ) -> [V4<L>; 3] {
        let mut sum = add_rows(None, influence(0));
        for k in 1..count {
            sum = add_rows(Some(sum), influence(k));
        }
        let rows: [V4<L>; 3] = Array::from_fn(
            #[inline(always)]
            |row| L::components([sum[0][row], sum[1][row], sum[2][row], sum[3][row]]),
        );
        let loose = influence(0).weights.equals(lit(0.0));
        if !loose.any() {
            return rows;
        }
        framed!(Array::from_fn(
            #[inline(always)]
            |row| V4::select(loose, V3::axis(row).extend(lit(0.0)), rows[row])
        ))
    }

    #[inline(always)]
    fn point<L: Blocks>([x, y, z]: [V4<L>; 3], point: V3<L>) -> V3<L> {
        V3 { x: x.xyz().dot(point) + x.w, y: y.xyz().dot(point) + y.w, z: z.xyz().dot(point) + z.w }
    }

    /// By the cofactors, which are the inverse transpose but for a factor, and exist where it does not.
    #[inline(always)]
    fn normal<L: Blocks>(rows: [V4<L>; 3], normal: V3<L>) -> V3<L> {
        framed!({
            let [x, y, z] = [rows[0].xyz(), rows[1].xyz(), rows[2].xyz()];
            // Two of the triple products share a factor.
            let across = cross(x, normal);
            let turned = V3 { x: cross(y, z).dot(normal), y: z.dot(across), z: -y.dot(across) };
            normalize_or(turned.negate_if(Self::is_mirror(rows)), V3::zero())
        })
    }

    #[inline(always)]
    fn tangent<L: Blocks>([x, y, z]: [V4<L>; 3], v: V3<L>) -> V3<L> {
        normalize_or(V3 { x: x.xyz().dot(v), y: y.xyz().dot(v), z: z.xyz().dot(v) }, V3::zero())
    }

    #[inline(always)]
    fn is_mirror<L: Blocks>([x, y, z]: [V4<L>; 3]) -> L::Mask {
        cross(y.xyz(), z.xyz()).dot(x.xyz()).less(lit(0.0))
    }
}

/// Each lane's dual quaternion.
#[inline(always)]
fn motions<L: Blocks>(influence: &Influence<'_, DualQuat, L>) -> Dual<V4<L>> {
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

impl Joint for DualQuat {
    type Motion<L: Blocks> = Dual<V4<L>>;

    #[inline(always)]
    fn blend<'a, L: Blocks>(
        count: usize,
        influence: impl Fn(usize) -> Influence<'a, Self, L>,
    ) -> Dual<V4<L>> {
        let first = influence(0);
        let mut sum = framed!(dual::scale(motions(&first), first.weights));
        for k in 1..count {
            let next = influence(k);
            sum = framed!(dual::add_aligned(sum, motions(&next), next.weights));
        }
        dual::with_unit_real(sum)
    }

    #[inline(always)]
    fn point<L: Blocks>(motion: Dual<V4<L>>, point: V3<L>) -> V3<L> {
        dual::apply_to_point(motion, point)
    }

    #[inline(always)]
    fn normal<L: Blocks>(motion: Dual<V4<L>>, normal: V3<L>) -> V3<L> {
        dual::apply_to_vector(motion, normal)
    }

    #[inline(always)]
    fn tangent<L: Blocks>(motion: Dual<V4<L>>, tangent: V3<L>) -> V3<L> {
        dual::apply_to_vector(motion, tangent)
    }

    #[inline(always)]
    fn is_mirror<L: Blocks>(_: Dual<V4<L>>) -> L::Mask {
        lit::<L>(0.0).less(lit(0.0))
    }
}
