//! Blends. `t` is one number, or one for each element.

use crate::{DualQuaternion, Quaternion, Real};

stock! {
    /// [`Quaternion::nlerp`] of each pair. `t` is one number, or a slice of them.
    fn nlerp(a: Quaternion<T>, b: Quaternion<T>, t: T, out: &mut Quaternion<T>) {
        *out = a.nlerp(b, t);
    }

    /// `a = a.nlerp(b, t)`.
    fn nlerp_in_place(a: &mut Quaternion<T>, b: Quaternion<T>, t: T) {
        *a = a.nlerp(b, t);
    }

    /// [`Quaternion::nlerp_corrected`] of each pair. `t` is one number, or a slice of them.
    fn nlerp_corrected(a: Quaternion<T>, b: Quaternion<T>, t: T, out: &mut Quaternion<T>) {
        *out = a.nlerp_corrected(b, t);
    }

    /// [`Quaternion::slerp`] of each pair. `t` is one number, or a slice of them; one outside
    /// `[0, 1]` takes a slower path.
    fn slerp(a: Quaternion<T>, b: Quaternion<T>, t: T, out: &mut Quaternion<T>) {
        *out = a.slerp(b, t);
    }

    /// `a = a.slerp(b, t)`.
    fn slerp_in_place(a: &mut Quaternion<T>, b: Quaternion<T>, t: T) {
        *a = a.slerp(b, t);
    }

    /// [`DualQuaternion::sclerp`] of each pair. `t` is one number, or a slice of them.
    fn sclerp(a: DualQuaternion<T>, b: DualQuaternion<T>, t: T, out: &mut DualQuaternion<T>) {
        *out = a.sclerp(b, t);
    }
}
