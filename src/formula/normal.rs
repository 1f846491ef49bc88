//! What an affine matrix, held by rows, does to the normal and the handedness of a surface.
//!
//! Both come from products of two or three entries, which leave the range of a float long before
//! the entries do. Neither depends on the size of the matrix, so a slow path scales it first. That
//! path reads the matrix again through its reference, so that the fast path need not keep it in
//! registers.

use super::algebra::cross;
use super::length::{in_range, normalize_or, power_of_two_below};
use super::matrix::{self, M3, largest_entry};
use crate::lanes::{Lanes, V3, V4, Vector, lit, unlikely};

/// The unit normal of a surface after the matrix has moved it, or zero if the surface has
/// collapsed.
///
/// Only the length of the result is tested. If that is in range, and the scales of the axes are
/// within 2⁵⁰ of each other, the determinant is in range too.
#[inline(always)]
pub fn transform<L: Lanes<Elem = f32>>(rows: &[V4<L>; 3], normal: V3<L>) -> V3<L> {
    framed!({
        let moved = by_cofactors(linear(rows), normal);
        let square = moved.dot(moved);
        if square.is_ordinary() {
            return moved * square.recip_sqrt();
        }
        unlikely();
        let direction = L::outlined(
            #[inline(always)]
            move || {
                let moved = by_cofactors(linear(rows), normal);
                let scaled = by_cofactors(rescaled(linear(rows)), rescaled([normal; 3])[0]);
                normalize_or(V3::select(in_range(moved.dot(moved)), moved, scaled), V3::zero())
            },
        );
        // Without this product, the fast path's result would be passed through memory too.
        direction * lit(1.0)
    })
}

/// True where the determinant is negative.
#[inline(always)]
pub fn is_mirror<L: Lanes<Elem = f32>>(rows: &[V4<L>; 3]) -> L::Mask {
    framed!({
        let volume = determinant(linear(rows));
        if volume.magnitude().is_ordinary() {
            return volume.less(lit(0.0));
        }
        unlikely();
        let volume = L::outlined(
            #[inline(always)]
            move || {
                let volume = determinant(linear(rows));
                L::select(in_range(volume.magnitude()), volume, determinant(rescaled(linear(rows))))
            },
        );
        volume.less(lit(0.0))
    })
}

/// The rows without the translation.
#[inline(always)]
fn linear<L: Lanes>([x, y, z]: &[V4<L>; 3]) -> M3<L> {
    [x.xyz(), y.xyz(), z.xyz()]
}

/// A vector along the inverse transpose times `normal`. The matrix of cofactors is the inverse
/// transpose times the determinant, and exists even where the inverse does not.
#[inline(always)]
fn by_cofactors<L: Lanes>([x, y, z]: M3<L>, normal: V3<L>) -> V3<L> {
    framed!({
        // Each component is a triple product of `normal` and two rows. Two of them share this
        // factor.
        let across = cross(x, normal);
        let moved = V3 { x: cross(y, z).dot(normal), y: z.dot(across), z: -y.dot(across) };
        moved.negate_if(determinant([x, y, z]).less(lit(0.0)))
    })
}

/// The rows are taken in the order that shares `y × z` with [`by_cofactors`].
#[inline(always)]
fn determinant<L: Lanes>([x, y, z]: M3<L>) -> L {
    matrix::determinant([y, z, x])
}

/// `m` times the power of two that brings its largest entry to about 2³². That rounds nothing. A
/// product of three such entries is finite, and leaves most of the range to axes that are scaled
/// far less.
#[inline(always)]
fn rescaled<L: Lanes<Elem = f32>>(m: M3<L>) -> M3<L> {
    framed!({
        let (power, target) = (power_of_two_below(largest_entry(m)), lit((1_u64 << 32) as f32));
        [m[0].over(power) * target, m[1].over(power) * target, m[2].over(power) * target]
    })
}
