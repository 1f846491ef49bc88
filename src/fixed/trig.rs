//! Sine, cosine and arctangent.

use super::product::times;
use super::{ONE, PI};

/// The sine and cosine of any angle in Q1.30 radians, in Q1.30.
pub fn sin_cos(angle: i32) -> (i32, i32) {
    // In Q1.30, `PI` is a quarter turn. Past half of that, the sine is the cosine of what is left of it.
    let is_steep = angle.unsigned_abs() > PI as u32 / 2;
    let near = match (is_steep, angle < 0) {
        (false, _) => angle,
        (true, false) => PI - angle,
        (true, true) => PI + angle,
    };
    // Taylor's series, whose first missing terms are under 2e-10.
    const SINE: [i32; 5] = reciprocal_factorials(3);
    const COSINE: [i32; 5] = reciprocal_factorials(2);
    let square = times(near, near);
    let series = |terms: [i32; 5]| terms.iter().rfold(0, |sum, term| times(term - sum, square));
    let (sin, cos) = (near - times(near, series(SINE)), ONE - series(COSINE));
    if is_steep { (cos * angle.signum(), sin) } else { (sin, cos) }
}

/// `1 / first!`, `1 / (first + 2)!` and so on, in Q1.30.
const fn reciprocal_factorials<const N: usize>(first: i64) -> [i32; N] {
    let (mut terms, mut factorial, mut n) = ([0; N], 1, 1);
    while n < first + 2 * N as i64 - 1 {
        factorial *= n;
        if n >= first && (n - first) % 2 == 0 {
            terms[(n - first) as usize / 2] = ((ONE as i64 + factorial / 2) / factorial) as i32;
        }
        n += 1;
    }
    terms
}

/// The turns that [`polar`] makes. After them, the angle that is left equals its tangent to 4e-11.
const TURNS: usize = 11;

/// `atan(1/2)`, `atan(1/4)` and so on in Q1.30 radians, each summed from its series in Q60.
const ARCTANGENTS: [i32; TURNS] = {
    let (mut angles, mut k) = ([0; TURNS], 1);
    while k <= TURNS {
        let (mut sum, mut power) = (0_i64, 1);
        while k * power < 60 {
            let term = (1 << (60 - k * power)) / power as i64;
            sum += if power % 4 == 1 { term } else { -term };
            power += 2;
        }
        angles[k - 1] = ((sum + (1 << 29)) >> 30) as i32;
        k += 1;
    }
    angles
};

/// The angle of the point `(x, y)` in Q2.29 radians, from `-PI` to `PI`, and its length times a constant
/// of about 1.16. The length must be under 1.7 × 2³⁰. The origin has the angle zero.
///
/// This is Volder's CORDIC. Each turn towards the x axis has a power of two as its tangent, and so takes
/// only shifts and sums.
pub fn polar(x: i32, y: i32) -> (i32, i32) {
    let (across, up) = (x.abs(), y.abs());
    let (mut length, mut height) = (across.max(up), across.min(up));
    let mut angle = 0;
    // Each turn halves the height's range, so `height` is kept doubled once more for each, and loses no bit.
    for (k, arctangent) in ARCTANGENTS.iter().enumerate() {
        let (doubled, gain) = (height.wrapping_shl(1), height >> (2 * k + 1));
        if height < 0 {
            (height, length, angle) =
                (doubled.wrapping_add(length), length - gain, angle - arctangent);
        } else {
            (height, length, angle) =
                (doubled.wrapping_sub(length), length + gain, angle + arctangent);
        }
    }
    // The tangent that is left is height / length / 2^TURNS. It has 19 bits in Q1.30, which two short divisions find.
    let divisor = (length as u32 >> 10) + 1;
    let (size, first) = (height.unsigned_abs(), height.unsigned_abs() / divisor);
    let rest = ((first << 9) + ((size - first * divisor) << 9) / divisor) as i32;
    length += ((size >> 23) as i32 * rest) >> 19;
    let angle = if across.min(up) == 0 { 0 } else { angle + if height < 0 { -rest } else { rest } };

    let angle = (if up > across { PI - angle } else { angle } + 1) >> 1;
    let angle = if x < 0 { PI - angle } else { angle };
    (if y < 0 { -angle } else { angle }, length)
}
