//! Keyframe curves of a transform. Unless `rotates` is true, the result has the start's rotation.

use super::algebra::align;
use super::interpolate::{
    control_offset, hermite, lerp, nlerp, slerp, squad, squad_control, squad_lean,
};
use super::length::normalize_sum;
use super::transform::Joint;
use crate::lanes::{Lanes, V4};

type Keyframe<L> = Joint<V4<L>>;

/// The direct blend of two keys. The rotation is a slerp if `spherical`, and otherwise an nlerp.
#[inline(always)]
pub fn linear<L: Lanes>(
    rotates: bool,
    spherical: bool,
    start: Keyframe<L>,
    end: Keyframe<L>,
    t: L,
) -> Keyframe<L> {
    framed!({
        let rotation = match (rotates, spherical) {
            (false, _) => start.rotation,
            (true, false) => nlerp(start.rotation, end.rotation, t),
            (true, true) => slerp(start.rotation, end.rotation, t),
        };
        Joint { rotation, place: lerp(start.place, end.place, t) }
    })
}

/// glTF's cubic spline. The four keys are the start, the tangent that leaves it, the tangent that
/// arrives at the end, and the end.
#[inline(always)]
pub fn cubic_spline<L: Lanes>(
    rotates: bool,
    [a, b, c, d]: [Keyframe<L>; 4],
    t: L,
    duration: L,
) -> Keyframe<L> {
    framed!({
        let mut rotation = a.rotation;
        if rotates {
            rotation = normalize_sum(
                hermite([a.rotation, b.rotation, c.rotation, d.rotation], t, duration),
                rotation,
            );
        }
        Joint { rotation, place: hermite([a.place, b.place, c.place, d.place], t, duration) }
    })
}

/// Squad between the middle two of four keys. The translation and scale follow the same
/// construction with straight blends, which is a Catmull-Rom spline. `shares` has the `share` of
/// [`control_offset`] at each end.
#[inline(always)]
pub fn smooth<L: Lanes>(
    rotates: bool,
    [before, start, end, after]: [Keyframe<L>; 4],
    shares: [L; 2],
    t: L,
) -> Keyframe<L> {
    let mut rotation = start.rotation;
    if rotates {
        rotation = framed!({
            let (from, to) = (rotation, align(end.rotation, rotation));
            let a = squad_control(from, to, before.rotation, shares[0]);
            let b = squad_control(to, from, after.rotation, shares[1]);
            squad(from, a, b, to, t)
        });
    }
    let place = framed!({
        let a = control_offset(end.place - start.place, before.place - start.place, shares[0]);
        let b = control_offset(start.place - end.place, after.place - end.place, shares[1]);
        lerp(start.place, end.place, t) + lerp(a, b, t) * squad_lean(t)
    });
    Joint { rotation, place }
}
