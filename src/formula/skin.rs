//! A joint's skinning matrix: that of `world * inverse_bind`.
//!
//! Composing the two transforms would rotate the inverse bind's translation by a quaternion, and
//! then make a matrix. Here the matrix is made first and rotates the translation itself, at half
//! the cost.

use super::algebra::{product, rotate_xyz};
use super::matrix::{to_mat3_times, transpose};
use super::transform::Joint;
use crate::lanes::{Lanes, Quad, V4, Vector, lit};

/// 2⁻⁴⁰. An inverse bind scale nearer to zero counts as this, so that it can be divided by.
const LEAST_SCALE: f32 = 1.0 / (1_u64 << 40) as f32;

/// An inverse bind transform with its translation moved to before its scale and rotation, as
/// [`rows`] takes it. It is the same for every character.
#[inline(always)]
pub fn prepare<L: Lanes, Q: Quad<L>>(inverse_bind: Joint<Q>) -> Joint<Q> {
    framed!({
        let (Joint { rotation, place }, least) = (inverse_bind, lit::<L>(LEAST_SCALE));
        let scale = L::select(place.w().magnitude().less(least), least, place.w());
        let inner = rotate_xyz(rotation.conjugate(), place).over(scale);
        Joint { rotation, place: inner.with_w_of(Q::splat(scale)) }
    })
}

/// The top three rows of the matrix.
#[inline(always)]
pub fn rows<L: Lanes>(world: Joint<V4<L>>, prepared: Joint<V4<L>>) -> [V4<L>; 3] {
    framed!({
        let rotation = product(world.rotation, prepared.rotation);
        let [x, y, z] = transpose(to_mat3_times(rotation, world.place.w * prepared.place.w));
        let (inner, outer) = (prepared.place.xyz(), world.place);
        [
            x.extend(x.dot(inner) + outer.x),
            y.extend(y.dot(inner) + outer.y),
            z.extend(z.dot(inner) + outer.z),
        ]
    })
}
