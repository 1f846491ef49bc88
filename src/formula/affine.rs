//! Affine matrices, held as their top three rows.

use super::invert::inverse3;
use super::matrix::{M3, apply, transpose};
use crate::lanes::{Array, Lanes, V3, V4};

/// Three rows, each ending in its translation.
pub type Rows<L> = [V4<L>; 3];

/// The matrix that applies `linear` and then adds `translation`.
#[inline(always)]
pub fn from_parts<L: Lanes>(linear: M3<L>, translation: V3<L>) -> Rows<L> {
    let [x, y, z] = transpose(linear);
    [x.extend(translation.x), y.extend(translation.y), z.extend(translation.z)]
}

/// The first three columns.
#[inline(always)]
pub fn linear_part<L: Lanes>([x, y, z]: Rows<L>) -> M3<L> {
    transpose([x.xyz(), y.xyz(), z.xyz()])
}

/// The last column.
#[inline(always)]
pub fn translation<L: Lanes>([x, y, z]: Rows<L>) -> V3<L> {
    V3 { x: x.w, y: y.w, z: z.w }
}

/// The inverse, and a mask of the lanes that are singular, where the result is zero.
#[inline(always)]
pub fn inverse<L: Lanes>(m: Rows<L>) -> (Rows<L>, L::Mask) {
    framed!({
        let (linear, singular) = inverse3(linear_part(m));
        (from_parts(linear, apply(linear, -translation(m))), singular)
    })
}

/// One entry of a product of affine matrices: a row of the left times a column of the right.
///
/// For the last column, `last` is the left row's translation. For the others it is `None` or `-0`.
/// Adding `-0` changes no bit, so [`affine_product`] and the rig's `rows_times` agree.
#[inline(always)]
pub(super) fn entry<L: Lanes>([a, b, c]: [L; 3], [x, y, z]: [L; 3], last: Option<L>) -> L {
    let third = if let Some(last) = last { c * z + last } else { c * z };
    (a * x + b * y) + third
}

/// `a b`.
#[inline(always)]
pub fn affine_product<L: Lanes>(a: Rows<L>, [x, y, z]: Rows<L>) -> Rows<L> {
    Array::from_fn(
        #[inline(always)]
        |row| {
            framed!({
                let (row, last) = (a[row].xyz().to_array(), a[row].w);
                V4 {
                    x: entry(row, [x.x, y.x, z.x], None),
                    y: entry(row, [x.y, y.y, z.y], None),
                    z: entry(row, [x.z, y.z, z.z], None),
                    w: entry(row, [x.w, y.w, z.w], Some(last)),
                }
            })
        },
    )
}
