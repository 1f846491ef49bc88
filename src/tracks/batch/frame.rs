//! A crowd's whole frame, from clips to skinning matrices, in one call.

use super::crowd::store_matrices;
use crate::kernels::Input;
use crate::kernels::access::{Sink, Source};
use crate::kernels::operand::Private;
use crate::lanes::WIDEST_REGISTER;
use crate::memory::sweep::Sweep;
use crate::{FieldMut, Hierarchy, LengthError, Matrix3x4, Real, Similarity};

/// How many transforms of scratch [`sample_and_skin`](fn@sample_and_skin) needs for a hierarchy of
/// `joints` joints, with any number of characters. It depends on the target's widest register.
#[must_use]
pub const fn skin_scratch_len(joints: usize) -> usize {
    joints.saturating_mul(WIDEST_REGISTER)
}

job! {
    /// A crowd's whole frame: samples each character's pose, walks the hierarchy, and writes the
    /// matrices of [`Hierarchy::skin`], one character's after another's.
    ///
    /// It takes baked clips and uniform scales, in either precision and with no allocator. For a
    /// rig as it is authored, use the `rig` module.
    ///
    /// `poses` has one [`Input`] for each character, such as a [`ClipPose`](crate::ClipPose), a
    /// [`BlendedPose`](crate::BlendedPose) or a slice of local transforms. Each of those, and
    /// `inverse_bind`, has one transform for each joint. `scratch` holds at least
    /// [`skin_scratch_len`] transforms, whose values mean nothing before or after.
    ///
    /// Characters go fastest in multiples of sixteen, and to an ordinary slice, which is only
    /// written. For one or two, the default mode is faster than the fused one.
    ///
    /// ```
    /// # use quatlane::{Clip, Hierarchy, Mat3x4, SoaVec, Transform, Vec3, batch};
    /// let arm = Hierarchy::new(&[-1, 0])?;
    /// let keys = SoaVec::filled(4, Transform::from_translation(Vec3::Y));
    /// let clip = Clip::new(&[0.0, 1.0], keys.as_slice())?;
    ///
    /// let poses = [clip.at(0.1), clip.at(0.4), clip.at(0.9)];
    /// let mut scratch = [Transform::IDENTITY; batch::skin_scratch_len(2)];
    /// let mut matrices = [Mat3x4::IDENTITY; 6];
    /// batch::sample_and_skin(&arm, &[Transform::IDENTITY; 2], &poses, &mut scratch, &mut matrices)?;
    /// assert_eq!(matrices[5].rows[1][3], 2.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn sample_and_skin<T: Real, P: Input<Similarity<T>> | Copy>(
        hierarchy: &Hierarchy<'_>, inverse_bind: &[Similarity<T>], poses: &[P], scratch: &mut [Similarity<T>];
        out: Output<Matrix3x4<T>>;
    ) -> Result<(), LengthError>, on T, {
        let joints = hierarchy.parents().len();
        LengthError::check(joints, inverse_bind.len())?;
        LengthError::check(poses.len().saturating_mul(joints), out.len())?;
        LengthError::check(skin_scratch_len(joints), scratch.len().min(skin_scratch_len(joints)))?;
        for pose in poses {
            pose.open(Private).check(joints)?;
        }
        // One group has a character for each lane. Its poses stay in the cache from one step to the next.
        let mut scratch = FieldMut::of_slice(scratch);
        for (group, poses) in poses.chunks(L::WIDTH).enumerate() {
            for (character, pose) in poses.iter().enumerate() {
                let pose = pose.open(Private);
                // This cannot fail, but lets the compiler drop the checks in the loop.
                pose.check(joints)?;
                Sweep::overlapping(joints).for_each::<L>(#[inline(always)] |at| {
                    Sink::<Similarity<T>>::store(&mut scratch, at.after(character * joints), pose.load(at));
                });
            }
            hierarchy.walk::<L, Similarity<T>>(0..poses.len(), &mut scratch);
            let first = group * L::WIDTH;
            store_matrices::<T, L>(inverse_bind, &scratch, 0, first..first + poses.len(), &mut out);
        }
        Ok(())
    }
}
