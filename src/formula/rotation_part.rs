//! The rotation of a matrix that may also scale, shear or mirror.

use super::algebra::{align, cross};
use super::eigen::nearest_rotation;
use super::length::normalize_or;
use super::matrix::{M3, factor, from_mat3, over_largest_entry, rotation_of_axes};
use crate::lanes::{Float, Lanes, Mask, V3, V4, Vector, lit, unlikely};

/// Cosines between columns of up to this many epsilons count as rounding, and not as shear. The
/// skinning matrices of a rig with no shear gather up to about 20. Ignoring a cosine turns the
/// result by about that angle.
const ROUNDING_SKEW: f32 = 128.0;

/// A matrix whose least singular value is below about this many epsilons of its greatest is flat to
/// within rounding, so the sign of its determinant means nothing.
const ROUNDING_THICKNESS: f32 = 32.0;

/// The rotation nearest to `m`, or if `m` is a mirror, to `m` with its x column negated.
///
/// Without shear, the directions of the columns are that rotation, and no iteration is needed.
#[inline(always)]
pub fn rotation_part<L: Lanes>(m: M3<L>) -> V4<L> {
    framed!({
        let (factors, limit) = (factor(m), L::splat(Float::EPSILON) * lit(ROUNDING_SKEW));
        let sheared = (limit * limit).less(factors.skew);
        if !(sheared | factors.singular).any() {
            return from_mat3(factors.axes);
        }
        unlikely();
        let axes = factors.axes;
        L::outlined(
            #[inline(always)]
            move || {
                let of_axes = rotation_of_axes(axes);
                if !sheared.any() {
                    return of_axes;
                }
                let unmirrored = framed!([m[0].negate_if(is_clear_mirror(m)), m[1], m[2]]);
                let nearest = nearest_rotation(unmirrored);
                // The quaternion keeps its sign as shear sets in.
                framed!(V4::select(sheared, align(nearest, of_axes), of_axes))
            },
        )
    })
}

/// True where the determinant is negative by more than rounding. A bone that is squashed flat must
/// not be taken for a mirror by chance, as that would change its rotation by a half turn.
#[inline(always)]
fn is_clear_mirror<L: Lanes>(m: M3<L>) -> L::Mask {
    framed!({
        let [x, y, z] = over_largest_entry(m);
        // Taking multiples of x off the other columns leaves the determinant as it is, and keeps
        // its sign reliable when all three are nearly parallel.
        let along = normalize_or(x, V3::zero());
        let volume =
            cross(y.add_scaled(along, -along.dot(y)), z.add_scaled(along, -along.dot(z))).dot(x);
        let (xy, yz, zx) = (cross(x, y), cross(y, z), cross(z, x));
        let area = (xy.dot(xy) + yz.dot(yz) + zx.dot(zx)).sqrt();
        volume.less(area * L::splat(Float::EPSILON) * lit(-ROUNDING_THICKNESS))
    })
}
