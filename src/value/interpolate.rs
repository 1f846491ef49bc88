//! Blends, curves and means.

use super::wide::{Like, Number};
use crate::Quaternion;
use crate::formula::{eigen, interpolate};
use crate::memory::element::Components;

methods! {
    /// # Blending
    impl Quaternion as q {
        /// The normalised straight blend of two unit quaternions, the short way round. It follows the
        /// arc of [`slerp`](Self::slerp), but is up to 0.15 radians ahead or behind.
        pub fn nlerp(self, end: Self, t: T) -> Self = @quads interpolate::nlerp(q, end, t);

        /// glam's name for [`nlerp`](Self::nlerp).
        pub fn lerp(self, end: Self, t: T) -> Self = @quads interpolate::nlerp(q, end, t);

        /// [`nlerp`](Self::nlerp) with `t` adjusted so that the result is within 5.5e-4 radians of
        /// [`slerp`](Self::slerp) for `t` in `[0, 1]`. Outside that range it is plain nlerp.
        pub fn nlerp_corrected(self, end: Self, t: T) -> Self =
            @quads interpolate::nlerp_corrected(q, end, t);

        /// The blend of two unit quaternions at constant angular speed, the short way round.
        ///
        /// `t = 0` gives exactly `self`, and `t = 1` exactly `end` or `-end`. A `t` outside `[0, 1]`
        /// carries on along the arc. It can be fed its own result for ever, and stays unit.
        #[doc(alias = "XMQuaternionSlerp", alias = "XMQuaternionSlerpV")]
        pub fn slerp(self, end: Self, t: T) -> Self = @quads interpolate::slerp(q, end, t);

        /// As [`slerp`](Self::slerp), with the signs as given: the long way round if the dot product
        /// is negative. From `q` to `-q` is a full turn about the X axis of `q`.
        pub fn slerp_long(self, end: Self, t: T) -> Self = interpolate::slerp_long(q, end, t);

        /// Turns this unit quaternion toward `target` by at most `max_angle`, and returns `target`
        /// itself once that is in reach. A negative angle turns away, until the two are π apart.
        pub fn rotate_towards(self, target: Self, max_angle: T) -> Self =
            interpolate::rotate_towards(q, target, max_angle);

        /// The `(a, b, end)` that [`squad`](Self::squad) needs for the segment from `start` to `end`
        /// of a curve through four evenly spaced unit keys. The keys' signs do not matter.
        ///
        /// ```
        /// # use quatlane::Quat;
        /// let [q0, q1, q2, q3] = [0.0, 0.5, 1.0, 1.5].map(Quat::from_rotation_y);
        /// let (a, b, end) = Quat::squad_setup(q0, q1, q2, q3);
        /// assert!(q1.squad(a, b, end, 0.5).is_same_rotation(Quat::from_rotation_y(0.75), 1e-6));
        /// ```
        #[doc(alias = "XMQuaternionSquadSetup")]
        pub fn squad_setup(before: Self, start: Self, end: Self, after: Self) -> (Self, Self, Self) =
            interpolate::squad_setup([before, start, end, after]);

        /// The spherical cubic from `self` to `end` with control points `a` and `b`, all unit and with
        /// their signs as given; see [`squad_setup`](Self::squad_setup).
        #[doc(alias = "XMQuaternionSquad", alias = "XMQuaternionSquadV")]
        pub fn squad(self, a: Self, b: Self, end: Self, t: T) -> Self =
            interpolate::squad(q, a, b, end, t);

        /// The point of the spherical triangle of three unit quaternions that has weight `f` for `b`,
        /// `g` for `c` and the rest for `self`. If `f + g` is zero, that is `self`.
        #[doc(alias = "XMQuaternionBaryCentric", alias = "XMQuaternionBaryCentricV")]
        pub fn barycentric(self, b: Self, c: Self, f: T, g: T) -> Self =
            @quads interpolate::barycentric(q, b, c, f, g);

        /// [`weighted_mean`](Self::weighted_mean) with equal weights.
        #[doc(alias = "average")]
        pub fn mean(rotations: impl IntoIterator<Item = Self>) -> Self {
            Self::weighted_mean(rotations.into_iter().map(|q| (q, T::ONE)))
        }
        in a body:
        pub fn mean(rotations: impl IntoIterator<Item: Like<Self>>) -> Self {
            Self::weighted_mean(rotations.into_iter().zip(core::iter::repeat(T::ONE)))
        }

        /// The rotation nearest to all of `(rotation, weight)`, in the least-squares sense, with the
        /// [`canonical`](Self::canonical) sign. Signs and lengths do not matter.
        ///
        /// Zero quaternions, and weights that are not positive, are left out; if nothing is left, the
        /// result is the identity. If several rotations are equally near, it is one of them.
        pub fn weighted_mean(items: impl IntoIterator<Item = (Self, T)>) -> Self {
            let mut mean = eigen::Mean::new();
            items.into_iter().for_each(|(q, weight)| mean.add(q.components(), weight));
            Self::from_components(mean.finish())
        }
        in a body:
        pub fn weighted_mean(items: impl IntoIterator<Item: Like<(Self, Number<T, L>)>>) -> Self {
            framed!({
                let mut mean = eigen::Mean::new();
                for item in items {
                    let (q, weight) = item.widen().components();
                    mean.add(q, weight);
                }
                Self::from_components(mean.finish())
            })
        }

        /// As [`weighted_mean`](Self::weighted_mean), but `None` if nothing is left to average or the
        /// input is not finite.
        #[must_use]
        pub fn try_weighted_mean(items: impl IntoIterator<Item = (Self, T)>) -> Option<Self> {
            let mut any = false;
            let items =
                items.into_iter().inspect(|&(q, weight)| any |= weight > T::ZERO && q != Self::ZERO);
            let mean = Self::weighted_mean(items);
            (any && mean.is_finite()).then_some(mean)
        }
    }
}
