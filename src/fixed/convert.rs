//! Other descriptions of a rotation.

use super::length::{enlarge, shorten, unit};
use super::product::{cross, difference, dot, round, times, wide};
use super::trig::{polar, sin_cos};
use super::{ONE, PI, Quat};

impl Quat {
    /// The turn by any `angle`, in Q2.29 radians, about an axis of any length. A zero axis gives the identity.
    #[must_use]
    pub fn from_axis_angle(axis: [i32; 3], angle: i32) -> Self {
        unit(axis).map_or(Self::IDENTITY, |axis| Self::about_unit(axis, angle))
    }

    /// The same about a unit axis. An angle's bits in Q2.29 are those of half of it in Q1.30.
    pub(super) fn about_unit(axis: [i32; 3], angle: i32) -> Self {
        let (sin, w) = sin_cos(angle);
        let [x, y, z] = axis.map(|component| times(component, sin));
        Self { x, y, z, w }
    }

    /// The unit axis in Q1.30, and the angle from zero to [`PI`], of a quaternion of any length. With no turn, or for
    /// zero, the axis is X.
    #[must_use]
    pub fn to_axis_angle(self) -> ([i32; 3], i32) {
        let [x, y, z, w] = enlarge(self.to_bits()).unwrap_or_default();
        let vector = if w < 0 { [-x, -y, -z] } else { [x, y, z] };
        let Some(axis) = unit(vector) else { return ([ONE, 0, 0], 0) };
        let (half, _) = polar(w.abs() >> 2, round(dot(axis, vector), 32));
        (axis, (2 * half).clamp(0, PI))
    }

    /// The least turn from one direction to another, for vectors of any length. Opposite vectors give a half turn about
    /// a perpendicular axis, and a zero vector gives the identity.
    #[must_use]
    pub fn from_rotation_arc(from: [i32; 3], to: [i32; 3]) -> Self {
        let (Some(a), Some(b)) = (enlarge(from), enlarge(to)) else { return Self::IDENTITY };
        let normal = cross(a, b);
        let along = (0..3).map(|k| wide(a[k], b[k]) >> 1).sum();
        if normal == [0; 3] && along > 0 {
            return Self::IDENTITY;
        }
        // The axis times the sine of the whole angle, and its cosine.
        let whole =
            Self::from_bits(shorten([normal[0] >> 1, normal[1] >> 1, normal[2] >> 1, along]))
                .normalize();
        if whole.w >= 0 {
            return Self { w: whole.w.saturating_add(ONE), ..whole }.normalize();
        }
        // Near a half turn 1 + cos cancels, so the same ratio is taken as (1 - cos) to sin. The exact cross product
        // still has the axis, however short it is.
        let any_normal = if a[0].abs() > a[2].abs() { [-a[1], a[0], 0] } else { [0, -a[2], a[1]] };
        let axis = unit(shorten(normal)).or_else(|| unit(any_normal)).unwrap_or_default();
        let [x, y, z] = axis.map(|component| difference(component, ONE, component, whole.w));
        Self::from_bits(shorten([x, y, z, dot(axis, [whole.x, whole.y, whole.z])])).normalize()
    }

    /// The turn by `yaw` about Z, then `pitch` about the new Y, then `roll` about the new X, as with
    /// [`EulerRot::ZYX`](crate::EulerRot::ZYX). The angles are any in Q2.29 radians.
    #[doc(alias = "from_euler")]
    #[must_use]
    pub fn from_yaw_pitch_roll(yaw: i32, pitch: i32, roll: i32) -> Self {
        Self::about_unit([0, 0, ONE], yaw)
            * Self::about_unit([0, ONE, 0], pitch)
            * Self::about_unit([ONE, 0, 0], roll)
    }

    /// Yaw and roll from `-PI` to [`PI`], and pitch within half that, of a quaternion of any length. At a pole the
    /// roll is zero, and the yaw has the whole turn. Zero gives zeros.
    #[doc(alias = "to_euler")]
    #[must_use]
    pub fn to_yaw_pitch_roll(self) -> (i32, i32, i32) {
        let Some([x, y, z, w]) = enlarge(self.to_bits()) else { return (0, 0, 0) };
        // After Bernardes and Viollet: the angles of these two points are half the sum and half the difference of yaw
        // and roll. One of them vanishes at each pole, where its angle stops mattering.
        let [x, y, z, w] = [x >> 2, y >> 2, z >> 2, w >> 2];
        let ((sum, below), (difference, above)) = (polar(w - y, z + x), polar(w + y, z - x));
        // This much is only the rounding of a quaternion that is on the pole.
        let vanishes = |re: i32, im: i32| re.unsigned_abs() + im.unsigned_abs() <= 6;
        let (sum, difference, pitch) = if vanishes(w - y, z + x) {
            (difference, difference, PI / 2)
        } else if vanishes(w + y, z - x) {
            (sum, sum, -PI / 2)
        } else {
            (sum, difference, 2 * polar(((above >> 1) + (below >> 1)) >> 1, (above - below) >> 2).0)
        };
        (wrapped_sum(sum, difference), pitch.clamp(-PI / 2, PI / 2), wrapped_sum(sum, -difference))
    }

    /// The three columns of this unit quaternion's matrix, in Q1.30.
    #[must_use]
    pub fn to_mat3(self) -> [[i32; 3]; 3] {
        let Self { x, y, z, w } = self;
        let diagonal = |a, b| ONE.wrapping_sub(round(dot([a, b], [a, b]), 29));
        let plus = |a, b, c| round(dot([a, c], [b, w]), 29);
        let minus = |a, b, c| round(difference(a, b, c, w), 29);
        [
            [diagonal(y, z), plus(x, y, z), minus(x, z, y)],
            [minus(x, y, z), diagonal(x, z), plus(y, z, x)],
            [plus(x, z, y), minus(y, z, x), diagonal(x, y)],
        ]
    }
}

/// The sum of two angles from `-PI` to `PI`, brought back into that range.
#[inline(always)]
fn wrapped_sum(a: i32, b: i32) -> i32 {
    if b > 0 && a > PI - b {
        (a - PI) + (b - PI)
    } else if b < 0 && a < -PI - b {
        (a + PI) + (b + PI)
    } else {
        a + b
    }
}
