//! Hierarchies and skinning matrices for many characters, one in each lane.

use crate::formula::skin::{prepare, rows};
use crate::kernels::access::{Sink, Source};
use crate::lanes::Lanes;
use crate::memory::sweep::Sweep;
use crate::{Field, Hierarchy, LengthError, Matrix3x4, Node, Real, Similarity};
use core::ops::Range;

job! {
    /// [`Hierarchy::local_to_world`] for a crowd, in place. `poses` holds one character's joints
    /// after another's, so its length is a multiple of the hierarchy's.
    ///
    /// Each SIMD lane walks one character. An ordinary slice is the faster operand here, and for
    /// one or two characters the default mode is faster than the fused one.
    fn local_to_world<E: Node>(hierarchy: &Hierarchy<'_>; poses: Output<E>;) -> Result<(), LengthError>, on E::Scalar, {
        for group in hierarchy.groups(poses.len(), L::WIDTH)? {
            hierarchy.walk::<L, E>(group, &mut poses);
        }
        Ok(())
    }
}

/// Writes the skinning matrices of the characters in `group`. Their world poses are in `poses`, from
/// character number `first` on. Here the lanes hold neighbouring joints, so that the stores are contiguous.
#[inline(always)]
pub(super) fn store_matrices<T: Real, L: Lanes<Elem = T>>(
    inverse_bind: &[Similarity<T>],
    poses: &impl Source<Similarity<T>>,
    first: usize,
    group: Range<usize>,
    out: &mut impl Sink<Matrix3x4<T>>,
) {
    framed!({
        let joints = inverse_bind.len();
        Sweep::overlapping(joints).for_each::<L>(
            #[inline(always)]
            |at| {
                let prepared =
                    prepare(Source::<Similarity<T>>::load(&Field::of_slice(inverse_bind), at));
                for (k, character) in group.clone().enumerate() {
                    let world = poses.load(at.after((first + k) * joints));
                    out.store(at.after(character * joints), rows(world, prepared));
                }
            },
        );
    })
}

job! {
    /// [`Hierarchy::skin`] for a crowd: [`local_to_world`](fn@local_to_world) on `poses`, and while
    /// they are in the cache, each joint's skinning matrix. `inverse_bind` has one transform for
    /// each joint of the hierarchy, and `out` one matrix for each of `poses`.
    ///
    /// If only the matrices are wanted, [`sample_and_skin`](fn@super::sample_and_skin) is faster.
    fn skin<T: Real>(
        hierarchy: &Hierarchy<'_>, inverse_bind: &[Similarity<T>]; poses: Output<Similarity<T>>, out: Output<Matrix3x4<T>>;
    ) -> Result<(), LengthError>, on T, {
        LengthError::check(hierarchy.parents().len(), inverse_bind.len())?;
        poses.check(out.len())?;
        for group in hierarchy.groups(poses.len(), L::WIDTH)? {
            hierarchy.walk::<L, _>(group.clone(), &mut poses);
            store_matrices::<T, L>(inverse_bind, &poses, group.start, group, &mut out);
        }
        Ok(())
    }
}
