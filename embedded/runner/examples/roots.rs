//! A square root in each precision, for `scripts/cross` to read the assembly of.
#![no_std]

/// The lengths of two vectors.
#[unsafe(no_mangle)]
pub fn lengths(single: quatlane::Vec3, double: quatlane::DVec3) -> (f32, f64) {
    (single.length(), double.length())
}
