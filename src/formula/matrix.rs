//! Matrices, as arrays of columns, and their conversions to and from quaternions.

use super::algebra::cross;
use super::length::{is_finite, is_zero, normalize_or, normalize_sum, polar, rescale, unit};
use super::vector::{cross_of_units, perpendicular};
use crate::lanes::{Float, Lanes, Quad, V3, V4, Vector, X, Z, lit};
use crate::math::sin_cos;

/// A 3×3 matrix.
pub type M3<L> = [V3<L>; 3];
/// A 4×4 matrix.
pub type M4<L> = [V4<L>; 4];

/// `square I + w [d]× + [r]×[d]×`, where `q = (r, w)` and `d` is `doubled`. With `d = 2r` and
/// `square = |q|²`, that is the rotation of `q` times `|q|²`. Multiplying both `d` and `square` by
/// a number scales the matrix.
#[inline(always)]
pub fn scaled_rotation<L: Lanes>(q: V4<L>, doubled: V3<L>, square: L) -> M3<L> {
    framed!({
        let V3 { x: x2, y: y2, z: z2 } = doubled;
        let (xy, xz, yz) = (q.x * y2, q.x * z2, q.y * z2);
        let (less_xx, less_yy) = (q.x.neg_mul_add(x2, square), q.y.neg_mul_add(y2, square));
        [
            V3 {
                x: q.z.neg_mul_add(z2, less_yy),
                y: q.w.mul_add(z2, xy),
                z: q.w.neg_mul_add(y2, xz),
            },
            V3 {
                x: q.w.neg_mul_add(z2, xy),
                y: q.z.neg_mul_add(z2, less_xx),
                z: q.w.mul_add(x2, yz),
            },
            V3 {
                x: q.w.mul_add(y2, xz),
                y: q.w.neg_mul_add(x2, yz),
                z: q.y.neg_mul_add(y2, less_xx),
            },
        ]
    })
}

/// The matrix of a unit quaternion.
#[inline(always)]
pub fn to_mat3<L: Lanes>(q: V4<L>) -> M3<L> {
    scaled_rotation(q, q.xyz() + q.xyz(), lit(1.0))
}

/// The matrix of a unit quaternion, times a `scale` of at most half the largest float.
#[inline(always)]
pub fn to_mat3_times<L: Lanes>(q: V4<L>, scale: L) -> M3<L> {
    scaled_rotation(q, q.xyz() * (scale + scale), scale)
}

/// The rotation of any quaternion, times its squared length.
#[inline(always)]
pub fn to_scaled_mat3<L: Lanes>(q: V4<L>) -> M3<L> {
    let (q, factor) = rescale(q);
    let [x, y, z] = scaled_rotation(q, q.xyz() + q.xyz(), q.dot(q));
    [x.over(factor).over(factor), y.over(factor).over(factor), z.over(factor).over(factor)]
}

/// The 4×4 matrix that applies `linear` and then adds `translation`.
#[inline(always)]
pub fn affine<L: Lanes>([x, y, z]: M3<L>, translation: V3<L>) -> M4<L> {
    [x.extend(lit(0.0)), y.extend(lit(0.0)), z.extend(lit(0.0)), translation.extend(lit(1.0))]
}

/// The 4×4 matrix of a unit quaternion.
#[inline(always)]
pub fn to_mat4<L: Lanes>(q: V4<L>) -> M4<L> {
    affine(to_mat3(q), V3::zero())
}

/// The upper left 3×3.
#[inline(always)]
pub fn linear_part<L: Lanes>([x, y, z, _]: M4<L>) -> M3<L> {
    [x.xyz(), y.xyz(), z.xyz()]
}

/// Each column times its own factor.
#[inline(always)]
pub fn scale_columns<L: Lanes>([x, y, z]: M3<L>, scale: V3<L>) -> M3<L> {
    [x * scale.x, y * scale.y, z * scale.z]
}

/// Rodrigues' formula, `I + sin θ [k]× + (1 - cos θ) [k]×²`. A zero axis gives the identity.
#[inline(always)]
pub fn rodrigues<L: Lanes>(axis: V3<L>, angle: L) -> M3<L> {
    // From the half angle, since `1 - cos θ` would cancel for a small one.
    let (k, (s, c)) = (unit(axis), sin_cos(angle * lit(0.5)));
    let (sin, versine) = ((s + s) * c, (s + s) * s);
    let mut columns = [V3::zero(); 3];
    for (index, column) in columns.iter_mut().enumerate() {
        let across = cross(k, V3::axis(index));
        *column = V3::axis(index) + (across * sin).add_scaled(cross(k, across), versine);
    }
    columns
}

/// The symmetric matrix that is `4 q qᵀ` when `m` is the rotation `q` and `shift` is one. For any
/// `m`, the eigenvector of its largest eigenvalue is the nearest rotation.
#[inline(always)]
pub fn outer_product_form<L: Lanes>([x, y, z]: M3<L>, shift: L) -> M4<L> {
    framed!({
        let (xy, xz, yz) = (x.y + y.x, x.z + z.x, y.z + z.y);
        let (wx, wy, wz) = (y.z - z.y, z.x - x.z, x.y - y.x);
        let (above, below) = (shift + z.z, shift - z.z);
        [
            V4 { x: below + x.x - y.y, y: xy, z: xz, w: wx },
            V4 { x: xy, y: below - x.x + y.y, z: yz, w: wy },
            V4 { x: xz, y: yz, z: above - x.x - y.y, w: wz },
            V4 { x: wx, y: wy, z: wz, w: above + x.x + y.y },
        ]
    })
}

/// The unit quaternion of a rotation matrix: a column of `4 q qᵀ` whose diagonal entry is at
/// least one, so that half turns are as accurate as the rest.
#[inline(always)]
pub fn from_mat3<L: Lanes>(m: M3<L>) -> V4<L> {
    framed!({
        let [of_x, of_y, of_z, of_w] = outer_product_form(m, lit(1.0));
        let of_x_or_y = V4::select(m[1].y.less(m[0].x), of_x, of_y);
        let of_z_or_w = V4::select(m[0].x.less(-m[1].y), of_z, of_w);
        normalize_sum(V4::select(m[2].z.less(lit(0.0)), of_x_or_y, of_z_or_w), V4::identity())
    })
}

/// `m v`.
#[inline(always)]
pub fn apply<L: Lanes>([x, y, z]: M3<L>, v: V3<L>) -> V3<L> {
    framed!((x * v.x).add_scaled(y, v.y).add_scaled(z, v.z))
}

/// `a b`.
#[inline(always)]
pub fn product3<L: Lanes>(a: M3<L>, [x, y, z]: M3<L>) -> M3<L> {
    [apply(a, x), apply(a, y), apply(a, z)]
}

/// `m v`.
#[inline(always)]
pub fn apply4<L: Lanes>([x, y, z, w]: M4<L>, v: V4<L>) -> V4<L> {
    framed!((x * v.x).add_scaled(y, v.y).add_scaled(z, v.z).add_scaled(w, v.w))
}

/// `a b`.
#[inline(always)]
pub fn product4<L: Lanes>(a: M4<L>, [x, y, z, w]: M4<L>) -> M4<L> {
    framed!([apply4(a, x), apply4(a, y), apply4(a, z), apply4(a, w)])
}

/// Rows for columns.
#[inline(always)]
pub fn transpose<L: Lanes>([x, y, z]: M3<L>) -> M3<L> {
    [V3 { x: x.x, y: y.x, z: z.x }, V3 { x: x.y, y: y.y, z: z.y }, V3 { x: x.z, y: y.z, z: z.z }]
}

/// The determinant.
#[inline(always)]
pub fn determinant<L: Lanes>([x, y, z]: M3<L>) -> L {
    cross(x, y).dot(z)
}

/// The greatest magnitude among the entries.
#[inline(always)]
pub fn largest_entry<L: Lanes>([x, y, z]: M3<L>) -> L {
    framed!({
        let mut largest = lit::<L>(0.0);
        for entry in [x.x, x.y, x.z, y.x, y.y, y.z, z.x, z.y, z.z] {
            largest = entry.magnitude().floored(largest);
        }
        largest
    })
}

/// `m` divided by its [`largest_entry`], so that products of entries do not overflow. Zero stays
/// zero.
#[inline(always)]
pub fn over_largest_entry<L: Lanes>(m: M3<L>) -> M3<L> {
    framed!({
        let largest = largest_entry(m);
        let divisor = L::select(largest.equals(lit(0.0)), lit(1.0), largest);
        [m[0].over(divisor), m[1].over(divisor), m[2].over(divisor)]
    })
}

/// Gram-Schmidt: a rotation with the direction of `x`, and its second column on the side of `y`.
/// Cross products do the projecting, as they stay perpendicular when `y` is nearly along `x`.
#[inline(always)]
pub fn orthonormalize<L: Lanes>(x: V3<L>, y: V3<L>) -> M3<L> {
    let x = normalize_or(x, V3::axis(X));
    let normal = cross_of_units(x, unit(y));
    let parallel = normal.dot(normal).at_most(L::splat(Float::EPSILON) * L::splat(Float::EPSILON));
    let z = normalize_or(V3::select(parallel, perpendicular(x), normal), V3::axis(Z));
    [x, cross(z, x), z]
}

/// A matrix taken apart into column lengths and directions, with masks of the lanes that have each
/// fault.
pub struct Factors<L: Lanes> {
    /// The lengths; that of x is negative for a reflection.
    pub scale: V3<L>,
    /// The columns over `scale`.
    pub axes: M3<L>,
    /// An entry is infinite or NaN.
    pub not_finite: L::Mask,
    /// The columns do not span space.
    pub singular: L::Mask,
    /// The sum of the squared cosines between the columns.
    pub skew: L,
    /// `skew` is more than a checked matrix may have.
    pub sheared: L::Mask,
}

/// Splits a matrix into its [`Factors`]. The checks look at directions only, so they hold at any
/// scale.
#[inline(always)]
pub fn factor<L: Lanes>(m: M3<L>) -> Factors<L> {
    framed!({
        let ((x, of_x), (y, of_y), (z, of_z)) =
            (polar(m[0], V3::zero()), polar(m[1], V3::zero()), polar(m[2], V3::zero()));
        let volume = determinant([x, y, z]);
        let mirrored = volume.less(lit(0.0));
        let cosines = V3 { x: y.dot(z), y: z.dot(x), z: x.dot(y) };
        let (skew, tolerance) = (cosines.dot(cosines), L::splat(Float::MATRIX_TOLERANCE));
        Factors {
            scale: V3 { x: of_x.negate_if(mirrored), y: of_y, z: of_z },
            axes: [x.negate_if(mirrored), y, z],
            not_finite: !(is_finite(m[0]) & is_finite(m[1]) & is_finite(m[2])),
            singular: volume.magnitude().at_most(L::splat(Float::EPSILON) * lit(8.0)),
            skew,
            sheared: (tolerance * tolerance).less(skew),
        }
    })
}

/// The rotation of unit columns, of which one may be zero, as after scaling an axis to nothing.
#[inline(always)]
pub fn rotation_of_axes<L: Lanes>([x, y, z]: M3<L>) -> V4<L> {
    framed!(from_mat3([
        V3::select(is_zero(x), cross(y, z), x),
        V3::select(is_zero(y), cross(z, x), y),
        V3::select(is_zero(z), cross(x, y), z),
    ]))
}

/// True where the bottom row is not (0, 0, 0, 1).
#[inline(always)]
pub fn is_projective<L: Lanes>([x, y, z, w]: M4<L>) -> L::Mask {
    let excess = V4 { x: x.w, y: y.w, z: z.w, w: w.w - lit(1.0) };
    let tolerance = L::splat(Float::MATRIX_TOLERANCE);
    (tolerance * tolerance).less(excess.dot(excess))
}

/// True where an entry is infinite or NaN.
#[inline(always)]
pub fn is_not_finite4<L: Lanes>([x, y, z, w]: M4<L>) -> L::Mask {
    !(is_finite(x) & is_finite(y) & is_finite(z) & is_finite(w))
}
