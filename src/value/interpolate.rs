//! Blends, curves and means.

use super::quaternion::spread;
use crate::formula::{eigen, interpolate};
use crate::memory::element::Single;
use crate::{Quaternion, Real};

/// # Blending
impl<T: Real> Quaternion<T> {
    /// The normalised straight blend of two unit quaternions, the short way round. It follows the
    /// arc of [`slerp`](Self::slerp), but is up to 0.15 radians ahead or behind.
    #[inline]
    #[must_use]
    pub fn nlerp(self, end: Self, t: T) -> Self {
        Self::from_quad(interpolate::nlerp(self.quad(), end.quad(), spread(t)))
    }

    /// glam's name for [`nlerp`](Self::nlerp).
    #[inline]
    #[must_use]
    pub fn lerp(self, end: Self, t: T) -> Self {
        self.nlerp(end, t)
    }

    /// [`nlerp`](Self::nlerp) with `t` adjusted so that the result is within 5.5e-4 radians of
    /// [`slerp`](Self::slerp) for `t` in `[0, 1]`. Outside that range it is plain nlerp.
    #[inline]
    #[must_use]
    pub fn nlerp_corrected(self, end: Self, t: T) -> Self {
        Self::from_quad(interpolate::nlerp_corrected(self.quad(), end.quad(), spread(t)))
    }

    /// The blend of two unit quaternions at constant angular speed, the short way round.
    ///
    /// `t = 0` gives exactly `self`, and `t = 1` exactly `end` or `-end`. A `t` outside `[0, 1]`
    /// carries on along the arc. It can be fed its own result for ever, and stays unit.
    #[doc(alias = "XMQuaternionSlerp", alias = "XMQuaternionSlerpV")]
    #[inline]
    #[must_use]
    pub fn slerp(self, end: Self, t: T) -> Self {
        Self::from_quad(interpolate::slerp(self.quad(), end.quad(), spread(t)))
    }

    /// As [`slerp`](Self::slerp), with the signs as given: the long way round if the dot product
    /// is negative. From `q` to `-q` is a full turn about the X axis of `q`.
    #[inline]
    #[must_use]
    pub fn slerp_long(self, end: Self, t: T) -> Self {
        Self::from_wide(interpolate::slerp_long(self.wide(), end.wide(), t))
    }

    /// Turns this unit quaternion toward `target` by at most `max_angle`, and returns `target`
    /// itself once that is in reach. A negative angle turns away, until the two are π apart.
    #[inline]
    #[must_use]
    pub fn rotate_towards(self, target: Self, max_angle: T) -> Self {
        Self::from_wide(interpolate::rotate_towards(self.wide(), target.wide(), max_angle))
    }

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
    #[must_use]
    pub fn squad_setup(before: Self, start: Self, end: Self, after: Self) -> (Self, Self, Self) {
        let (a, b, end) = interpolate::squad_setup([before, start, end, after].map(Self::wide));
        (Self::from_wide(a), Self::from_wide(b), Self::from_wide(end))
    }

    /// The spherical cubic from `self` to `end` with control points `a` and `b`, all unit and with
    /// their signs as given; see [`squad_setup`](Self::squad_setup).
    #[doc(alias = "XMQuaternionSquad", alias = "XMQuaternionSquadV")]
    #[must_use]
    pub fn squad(self, a: Self, b: Self, end: Self, t: T) -> Self {
        Self::from_wide(interpolate::squad(self.wide(), a.wide(), b.wide(), end.wide(), t))
    }

    /// The point of the spherical triangle of three unit quaternions that has weight `f` for `b`,
    /// `g` for `c` and the rest for `self`. If `f + g` is zero, that is `self`.
    #[doc(alias = "XMQuaternionBaryCentric", alias = "XMQuaternionBaryCentricV")]
    #[must_use]
    pub fn barycentric(self, b: Self, c: Self, f: T, g: T) -> Self {
        Self::from_quad(interpolate::barycentric(
            self.quad(),
            b.quad(),
            c.quad(),
            spread(f),
            spread(g),
        ))
    }

    /// [`weighted_mean`](Self::weighted_mean) with equal weights.
    #[doc(alias = "average")]
    #[must_use]
    pub fn mean(rotations: impl IntoIterator<Item = Self>) -> Self {
        Self::weighted_mean(rotations.into_iter().map(|q| (q, T::ONE)))
    }

    /// The rotation nearest to all of `(rotation, weight)`, in the least-squares sense, with the
    /// [`canonical`](Self::canonical) sign. Signs and lengths do not matter.
    ///
    /// Zero quaternions, and weights that are not positive, are left out; if nothing is left, the
    /// result is the identity. If several rotations are equally near, it is one of them.
    #[must_use]
    pub fn weighted_mean(items: impl IntoIterator<Item = (Self, T)>) -> Self {
        let mut mean = eigen::Mean::new();
        items.into_iter().for_each(|(q, weight)| mean.add(q.wide(), weight));
        Self::from_wide(mean.finish())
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
