//! Transforms, and matrices with a scale for each axis.

use crate::formula::transform;
use crate::kernels::access::{Sink, Source};
use crate::lanes::{Mask, lit};
use crate::memory::sweep::Sweep;
use crate::value::decomposition_faults;
use crate::{DecomposeError, Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3};

stock! {
    /// [`Similarity::compose`] of each pair: `b`, then `a`.
    fn compose(a: Similarity<T>, b: Similarity<T>, out: &mut Similarity<T>) {
        *out = a * b;
    }

    /// [`Similarity::inverse`] of each.
    fn transform_inverse(a: Similarity<T>, out: &mut Similarity<T>) {
        *out = a.inverse();
    }

    /// [`Similarity::transform_point3`] of each point.
    fn transform_point3(a: Similarity<T>, point: Vector3<T>, out: &mut Vector3<T>) {
        *out = a.transform_point3(point);
    }

    /// [`Similarity::transform_vector3`] of each vector.
    fn transform_vector3(a: Similarity<T>, v: Vector3<T>, out: &mut Vector3<T>) {
        *out = a.transform_vector3(v);
    }

    /// [`Similarity::blend`] of each pair. Given two [`ClipPose`](crate::ClipPose)s, it samples
    /// both clips and blends them in one pass.
    fn blend(a: Similarity<T>, b: Similarity<T>, t: T, out: &mut Similarity<T>) {
        *out = a.blend(b, t);
    }

    /// [`Similarity::layer_from`] of each pair.
    fn layer_from(pose: Similarity<T>, reference: Similarity<T>, out: &mut Similarity<T>) {
        *out = pose.layer_from(reference);
    }

    /// [`Similarity::add_layer`] of each joint, in place. `weight` is one number, or one a joint.
    fn add_layer(pose: &mut Similarity<T>, layer: Similarity<T>, weight: T) {
        *pose = pose.add_layer(layer, weight);
    }

    /// [`Similarity::to_mat4`] of each.
    fn transform_to_mat4(a: Similarity<T>, out: &mut Matrix4<T>) {
        *out = a.to_mat4();
    }

    /// [`Similarity::to_mat3x4`] of each.
    fn transform_to_mat3x4(a: Similarity<T>, out: &mut Matrix3x4<T>) {
        *out = a.to_mat3x4();
    }

    /// [`Matrix4::from_scale_rotation_translation`] of each.
    fn from_scale_rotation_translation(
        scale: Vector3<T>,
        rotation: Quaternion<T>,
        translation: Vector3<T>,
        out: &mut Matrix4<T>,
    ) {
        *out = Matrix4::from_scale_rotation_translation(scale, rotation, translation);
    }

    /// [`Matrix4::to_scale_rotation_translation`] of each.
    fn to_scale_rotation_translation(
        m: Matrix4<T>,
        scale: &mut Vector3<T>,
        rotation: &mut Quaternion<T>,
        translation: &mut Vector3<T>,
    ) {
        let parts = m.to_scale_rotation_translation();
        *scale = parts.0;
        *rotation = parts.1;
        *translation = parts.2;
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
            let matrix = m.load(at);
            for (failed, cause) in framed!(decomposition_faults(matrix)) {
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
        rotation.check(scale.len())?;
        translation.check(scale.len())?;
        Sweep::overlapping(scale.len()).for_each::<L>(#[inline(always)] |at| {
            let matrix = m.load(at);
            framed!({
                let parts = transform::decompose(matrix);
                scale.store(at, parts.0);
                rotation.store(at, parts.1);
                translation.store(at, parts.2);
            });
        });
        Ok(())
    }
}
