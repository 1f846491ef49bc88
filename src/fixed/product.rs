//! Exact products, and sums of them that are rounded once.
//!
//! A sum wraps at 64 bits and its rounded form at 32, which only input that is far from unit can reach.

/// The sum of the products `a[k] * b[k]`, of which the last `minus` are subtracted.
#[inline(always)]
pub fn products<const N: usize>(a: [i32; N], b: [i32; N], minus: usize) -> i64 {
    if cfg!(narrow_multiply) {
        by_halves(a, b, minus)
    } else {
        sum::<N>(minus, |k| i64::from(a[k]) * i64::from(b[k]))
    }
}

/// [`products`] for a core that multiplies only to 32 bits, such as the Cortex-M0. The compiler's own
/// routine there is a call that takes all 64 bits of each factor.
#[inline(always)]
fn by_halves<const N: usize>(a: [i32; N], b: [i32; N], minus: usize) -> i64 {
    let (high, low) = (|number: i32| number >> 16, |number: i32| number & 0xffff);
    let middle =
        sum::<N>(minus, |k| i64::from(high(a[k]) * low(b[k])) + i64::from(low(a[k]) * high(b[k])));
    let ends = sum::<N>(minus, |k| {
        i64::from(high(a[k]) * high(b[k])) << 32 | i64::from(low(a[k]) as u32 * low(b[k]) as u32)
    });
    ends.wrapping_add(middle << 16)
}

#[inline(always)]
fn sum<const N: usize>(minus: usize, term: impl Fn(usize) -> i64) -> i64 {
    let mut sum = 0_i64;
    for k in 0..N {
        sum = if k + minus < N { sum.wrapping_add(term(k)) } else { sum.wrapping_sub(term(k)) };
    }
    sum
}

#[inline(always)]
pub fn wide(a: i32, b: i32) -> i64 {
    products([a], [b], 0)
}

/// `sum / 2^shift`, to the nearest integer.
#[inline(always)]
pub fn round(sum: i64, shift: u32) -> i32 {
    (sum.wrapping_add(1 << (shift - 1)) >> shift) as i32
}

/// The product of a number and a Q1.30 factor. A sine takes a dozen of these, so a product by halves is called, not copied.
#[cfg_attr(narrow_multiply, inline(never))]
#[cfg_attr(not(narrow_multiply), inline(always))]
pub fn times(number: i32, factor: i32) -> i32 {
    round(wide(number, factor), 30)
}

#[inline(always)]
pub fn dot<const N: usize>(a: [i32; N], b: [i32; N]) -> i64 {
    products(a, b, 0)
}

/// `a * b - c * d`, which always fits.
#[inline(always)]
pub fn difference(a: i32, b: i32, c: i32, d: i32) -> i64 {
    products([a, c], [b, d], 1)
}

#[inline(always)]
pub fn cross([ax, ay, az]: [i32; 3], [bx, by, bz]: [i32; 3]) -> [i64; 3] {
    [difference(ay, bz, az, by), difference(az, bx, ax, bz), difference(ax, by, ay, bx)]
}

/// The Hamilton product, with `finish` to round each component's sum.
#[inline(always)]
pub fn hamilton(
    [ax, ay, az, aw]: [i32; 4],
    [bx, by, bz, bw]: [i32; 4],
    finish: impl Fn(i64) -> i32,
) -> [i32; 4] {
    [
        finish(products([aw, ax, ay, az], [bx, bw, bz, by], 1)),
        finish(products([aw, ay, az, ax], [by, bw, bx, bz], 1)),
        finish(products([aw, az, ax, ay], [bz, bw, by, bx], 1)),
        finish(products([aw, ax, ay, az], [bw, bx, by, bz], 3)),
    ]
}

#[test]
fn a_product_by_halves_is_exact() {
    let edges =
        [0, 1, 0x7fff, 0x8000, 0xffff, 0x1_0000, 0x1234_5678, 0x4000_0000, 0x7fff_0000, i32::MAX];
    let numbers = || edges.into_iter().flat_map(|edge| [edge, -edge, !edge]);
    for (a, b) in numbers().flat_map(|a| numbers().map(move |b| (a, b))) {
        let [p, q] = [a, b].map(i128::from);
        assert_eq!(by_halves([a], [b], 0), (p * q) as i64, "{a} * {b}");
        assert_eq!(
            by_halves([a, a, b, b], [a, b, b, 7], 1),
            (p * p + p * q + q * q - 7 * q) as i64,
            "{a}, {b}"
        );
    }
}
