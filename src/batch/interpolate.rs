//! Blends. `t` is one number, or one for each element.

use crate::Quaternion;
use crate::formula::interpolate;

kernels! {
    /// [`Quaternion::nlerp`] of each pair. `t` is one number, or a slice of them.
    fn nlerp(a: Input<Quaternion<T>>, b: Input<Quaternion<T>>, t: Input<T>, out: Output<Quaternion<T>>) {
        out = paired |a, b, t| interpolate::nlerp(a, b, t)
    }

    /// `a = a.nlerp(b, t)`.
    fn nlerp_in_place(a: Output<Quaternion<T>>, b: Input<Quaternion<T>>, t: Input<T>) {
        a = paired |a, b, t| interpolate::nlerp(a, b, t)
    }

    /// [`Quaternion::nlerp_corrected`] of each pair. `t` is one number, or a slice of them.
    fn nlerp_corrected(a: Input<Quaternion<T>>, b: Input<Quaternion<T>>, t: Input<T>, out: Output<Quaternion<T>>) {
        out = paired |a, b, t| interpolate::nlerp_corrected(a, b, t)
    }

    /// [`Quaternion::slerp`] of each pair. `t` is one number, or a slice of them; one outside
    /// `[0, 1]` takes a slower path.
    fn slerp(a: Input<Quaternion<T>>, b: Input<Quaternion<T>>, t: Input<T>, out: Output<Quaternion<T>>) {
        out = paired |a, b, t| interpolate::slerp(a, b, t)
    }

    /// `a = a.slerp(b, t)`.
    fn slerp_in_place(a: Output<Quaternion<T>>, b: Input<Quaternion<T>>, t: Input<T>) {
        a = paired |a, b, t| interpolate::slerp(a, b, t)
    }
}
