//! Products, inverses, normalisation and the rotation of vectors.

use crate::kernels::access::map;
use crate::{Element, LengthError, Quaternion, Real, Vector3};

job! {
    /// Copies elements: between layouts, from one value, or from a [`ClipPose`](crate::ClipPose).
    #[doc(alias = "transpose")]
    fn copy<E: Element>(; from: Input<E>, out: Output<E>;) -> Result<(), LengthError>, on E::Scalar, {
        map::<L, E, E, _, _>(from, &mut out, #[inline(always)] |value| value)
    }
}

stock! {
    /// `out = a * b`: the rotation `b`, then `a`.
    fn mul(a: Quaternion<T>, b: Quaternion<T>, out: &mut Quaternion<T>) {
        *out = a * b;
    }

    /// `a = a * b`: turns each `a` by `b` about its own axes.
    fn mul_assign(a: &mut Quaternion<T>, b: Quaternion<T>) {
        *a *= b;
    }

    /// `a = b * a`: turns each `a` by `b` about the world's axes.
    fn premul_assign(a: &mut Quaternion<T>, b: Quaternion<T>) {
        *a = b * *a;
    }

    /// [`Quaternion::rotate`] of each vector.
    fn rotate(q: Quaternion<T>, v: Vector3<T>, out: &mut Vector3<T>) {
        *out = q * v;
    }

    /// `v = q * v`.
    fn rotate_in_place(q: Quaternion<T>, v: &mut Vector3<T>) {
        *v = q * *v;
    }

    /// [`Quaternion::rotate_inverse`] of each vector.
    fn rotate_inverse(q: Quaternion<T>, v: Vector3<T>, out: &mut Vector3<T>) {
        *out = q.rotate_inverse(v);
    }

    /// [`Quaternion::normalize`] of each.
    fn normalize(q: Quaternion<T>, out: &mut Quaternion<T>) {
        *out = q.normalize();
    }

    /// `q = q.normalize()`. It has one operand, so it cannot fail.
    fn normalize_in_place(q: &mut Quaternion<T>) {
        *q = q.normalize();
    }

    /// [`Quaternion::conjugate`] of each.
    fn conjugate(q: Quaternion<T>, out: &mut Quaternion<T>) {
        *out = q.conjugate();
    }

    /// `q = q.conjugate()`. It has one operand, so it cannot fail.
    fn conjugate_in_place(q: &mut Quaternion<T>) {
        *q = q.conjugate();
    }

    /// [`Quaternion::inverse`] of each.
    fn inverse(q: Quaternion<T>, out: &mut Quaternion<T>) {
        *out = q.inverse();
    }
}
