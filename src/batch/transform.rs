//! Transforms, and matrices with a scale for each axis.

use super::operand::{Sink, Source};
use crate::formula::transform;
use crate::lanes::memory::Sweep;
use crate::lanes::{Mask, lit};
use crate::quat::decomposition_faults;
use crate::{DecomposeError, Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3};

kernels! {
    /// [`Similarity::compose`] of each pair: `b`, then `a`.
    fn compose(a: Input<Similarity<T>>, b: Input<Similarity<T>>, out: Output<Similarity<T>>) {
        out = |a, b| transform::compose(a, b)
    }

    /// [`Similarity::inverse`] of each.
    fn transform_inverse(a: Input<Similarity<T>>, out: Output<Similarity<T>>) {
        out = |a| transform::invert(a)
    }

    /// [`Similarity::transform_point3`] of each point.
    fn transform_point3(a: Input<Similarity<T>>, point: Input<Vector3<T>>, out: Output<Vector3<T>>) {
        out = |a, point| transform::apply_to_point(a, point.extend(lit(0.0))).xyz()
    }

    /// [`Similarity::transform_vector3`] of each vector.
    fn transform_vector3(a: Input<Similarity<T>>, v: Input<Vector3<T>>, out: Output<Vector3<T>>) {
        out = |a, v| transform::apply_to_vector(a, v.extend(lit(0.0))).xyz()
    }

    /// [`Similarity::blend`] of each pair. Given two [`ClipPose`](crate::ClipPose)s, it samples
    /// both clips and blends them in one pass.
    fn blend(a: Input<Similarity<T>>, b: Input<Similarity<T>>, t: Input<T>, out: Output<Similarity<T>>) {
        out = |a, b, t| transform::blend(a, b, t)
    }

    /// [`Similarity::layer_from`] of each pair.
    fn layer_from(pose: Input<Similarity<T>>, reference: Input<Similarity<T>>, out: Output<Similarity<T>>) {
        out = |pose, reference| transform::layer_from(pose, reference)
    }

    /// [`Similarity::add_layer`] of each joint, in place. `weight` is one number, or one a joint.
    fn add_layer(pose: Output<Similarity<T>>, layer: Input<Similarity<T>>, weight: Input<T>) {
        pose = |pose, layer, weight| transform::add_layer(pose, layer, weight)
    }

    /// [`Similarity::to_mat4`] of each.
    fn transform_to_mat4(a: Input<Similarity<T>>, out: Output<Matrix4<T>>) {
        out = |a| transform::to_mat4(a)
    }

    /// [`Similarity::to_mat3x4`] of each.
    fn transform_to_mat3x4(a: Input<Similarity<T>>, out: Output<Matrix3x4<T>>) {
        out = |a| transform::to_rows(a)
    }

    /// [`Matrix4::from_scale_rotation_translation`] of each.
    fn from_scale_rotation_translation(
        scale: Input<Vector3<T>>,
        rotation: Input<Quaternion<T>>,
        translation: Input<Vector3<T>>,
        out: Output<Matrix4<T>>,
    ) {
        out = |scale, rotation, translation| transform::scale_rotate_translate(scale, rotation, translation)
    }

    /// [`Matrix4::to_scale_rotation_translation`] of each.
    fn to_scale_rotation_translation(
        m: Input<Matrix4<T>>,
        scale: Output<Vector3<T>>,
        rotation: Output<Quaternion<T>>,
        translation: Output<Vector3<T>>,
    ) {
        scale, rotation, translation = |m| transform::decompose(m)
    }
}

job! {
    /// [`Matrix4::try_to_scale_rotation_translation`] of each. All are checked before any is
    /// written, and the error names the first that fails.
    fn try_to_scale_rotation_translation<T: Real>(
        ; m: Input<Matrix4<T>>, scale: Output<Vector3<T>>, rotation: Output<Quaternion<T>>, translation: Output<Vector3<T>>;
    ) -> Result<(), DecomposeError>, on T, {
        m.check(scale.len())?;
        let mut first = None;
        Sweep::overlapping(scale.len()).for_each::<L>(#[inline(always)] |at| {
            for (failed, cause) in decomposition_faults(m.load(at)) {
                if failed.any() {
                    let flags = L::select(failed, lit(1.0), lit(0.0)).to_lanes();
                    let found = at.range().zip(flags).find(|&(_, flag)| flag == T::ONE);
                    if let Some((index, _)) = found && first.is_none_or(|(earliest, _)| index < earliest) {
                        first = Some((index, cause));
                    }
                }
            }
        });
        if let Some((index, cause)) = first {
            return Err(DecomposeError::Matrix { index, cause });
        }
        sweep!(rotation, translation: scale, rotation, translation = |m| transform::decompose(m))
    }
}
