//! Products, inverses, normalisation and the rotation of vectors.

use crate::formula::algebra::{self, product};
use crate::lanes::Quad;
use crate::{Element, LengthError, Quaternion, Vector3};

job! {
    /// Copies elements: between layouts, from one value, or from a [`ClipPose`](crate::ClipPose).
    #[doc(alias = "transpose")]
    fn copy<E: Element>(; from: Input<E>, out: Output<E>;) -> Result<(), LengthError>, on E::Scalar, {
        sweep!(from, out: out = |from| from)
    }
}

kernels! {
    /// `out = a * b`: the rotation `b`, then `a`.
    fn mul(a: Input<Quaternion<T>>, b: Input<Quaternion<T>>, out: Output<Quaternion<T>>) {
        out = |a, b| product(a, b)
    }

    /// `a = a * b`: turns each `a` by `b` about its own axes.
    fn mul_assign(a: Output<Quaternion<T>>, b: Input<Quaternion<T>>) {
        a = |a, b| product(a, b)
    }

    /// `a = b * a`: turns each `a` by `b` about the world's axes.
    fn premul_assign(a: Output<Quaternion<T>>, b: Input<Quaternion<T>>) {
        a = |a, b| product(b, a)
    }

    /// [`Quaternion::rotate`] of each vector.
    fn rotate(q: Input<Quaternion<T>>, v: Input<Vector3<T>>, out: Output<Vector3<T>>) {
        out = |q, v| algebra::rotate(q, v)
    }

    /// `v = q * v`.
    fn rotate_in_place(q: Input<Quaternion<T>>, v: Output<Vector3<T>>) {
        v = |q, v| algebra::rotate(q, v)
    }

    /// [`Quaternion::rotate_inverse`] of each vector.
    fn rotate_inverse(q: Input<Quaternion<T>>, v: Input<Vector3<T>>, out: Output<Vector3<T>>) {
        out = |q, v| algebra::rotate(q.conjugate(), v)
    }

    /// [`Quaternion::normalize`] of each.
    fn normalize(q: Input<Quaternion<T>>, out: Output<Quaternion<T>>) {
        out = |q| algebra::normalize(q)
    }

    /// `q = q.normalize()`. It has one operand, so it cannot fail.
    fn normalize_in_place(q: Output<Quaternion<T>>) {
        q = |q| algebra::normalize(q)
    }

    /// [`Quaternion::conjugate`] of each.
    fn conjugate(q: Input<Quaternion<T>>, out: Output<Quaternion<T>>) {
        out = |q| q.conjugate()
    }

    /// `q = q.conjugate()`. It has one operand, so it cannot fail.
    fn conjugate_in_place(q: Output<Quaternion<T>>) {
        q = |q| q.conjugate()
    }

    /// [`Quaternion::inverse`] of each.
    fn inverse(q: Input<Quaternion<T>>, out: Output<Quaternion<T>>) {
        out = |q| algebra::inverse(q)
    }
}
