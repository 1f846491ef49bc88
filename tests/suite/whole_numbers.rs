//! Flags and whole numbers in kernels, against Rust's own operators; tables; and borrowed uniforms.

use quatlane::batch::Kernels;
use quatlane::{
    DVec3, InterleavedMut, Quat, Real, SoaVec, Vec3, Vec4, Vector3, fields, kernel, lift,
};
use quatlane_conformance::stream::Stream;

/// Bit patterns that include the edges of every integer type, and the NaNs and subnormals of `f32`.
fn words(len: usize, seed: u64) -> Vec<u32> {
    let edges =
        [0, 1, 2, 7, 8, 31, 32, 255, 0x8000, 0xffff, 0x7f80_0001, 0x7fff_ffff, 0x8000_0000, !0];
    let stream = &mut Stream::new(seed, false);
    let mut word = || {
        let (edge, any) = (stream.pick(&edges), stream.word() as u32);
        stream.pick(&[edge, edge, any])
    };
    (0..len).map(|_| word()).collect()
}

/// A test of every operation on one integer type, in a kernel of one precision. Each row has the operation
/// in a body, and then on plain numbers.
macro_rules! operations {
    ($($test:ident: $int:ident $to:ident, $float:ident;)*) => {$(
        operations! { @table $test $int $float |a, b|
            a + b, a.wrapping_add(b);
            a - b, a.wrapping_sub(b);
            a * b, a.wrapping_mul(b);
            a / b, if b == 0 { 0 } else { a.wrapping_div(b) };
            a % b, if b == 0 { a } else { a.wrapping_rem(b) };
            a.rem_euclid(b), if b == 0 { a } else { a.wrapping_rem_euclid(b) };
            a << b, a << (b as u32 % $int::BITS);
            a >> b, a >> (b as u32 % $int::BITS);
            a & b | !a ^ 5, a & b | !a ^ 5;
            (3 - a).wrapping_neg(), a.wrapping_sub(3);
            { let mut c = a; c += 200; c >>= 1; c ^= b; c }, a.wrapping_add(200) >> 1 ^ b;
            a.saturating_add(b), a.saturating_add(b);
            a.saturating_sub(b), a.saturating_sub(b);
            a.min(b), a.min(b);
            a.max(b), a.max(b);
            a.clamp(2, 100), a.clamp(2, 100);
            select(a.lt(b), a, 9), if a < b { a } else { 9 };
            a.le(b).$to() + a.gt(b).$to() * 2, $int::from(a <= b) + $int::from(a > b) * 2;
            a.ge(b).$to() + a.eq(b).$to() * 2 + a.ne(b).$to() * 4, $int::from(a >= b) + if a == b { 2 } else { 4 };
            a.to_u8().$to(), a as u8 as $int;
            a.to_u16().$to(), a as u16 as $int;
            (a.to_u32() >> 9).$to(), (a as u32 >> 9) as $int;
            (-a.to_i32().abs() >> 9).$to(), ((a as i32).wrapping_abs().wrapping_neg() >> 9) as $int;
        }
    )*};
    (@table $test:ident $int:ident $float:ident |$a:ident, $b:ident| $($wide:expr, $plain:expr;)*) => {
        #[test]
        #[allow(clippy::unnecessary_cast, clippy::precedence)]
        fn $test() {
            kernel! {
                fn apply($a: $int, #[uniform] which: usize, $b: $int, out: &mut $int, float: &mut $float) {
                    *out = [$($wide),*][which];
                    *float = $a.to_float();
                }
            }
            let [a, b] = [1, 2].map(|seed| words(403, seed).iter().map(|&word| word as $int).collect::<Vec<_>>());
            for (which, text) in [$(stringify!($wide)),*].into_iter().enumerate() {
                for kernels in Kernels::available() {
                    let (mut out, mut floats) = (vec![0; a.len()], vec![0.0; a.len()]);
                    apply::on(kernels, &a, which, &b, &mut out, &mut floats).unwrap();
                    for (i, (&$a, &$b)) in a.iter().zip(&b).enumerate() {
                        let expected = ([$($plain),*][which], $a as $float);
                        assert_eq!((out[i], floats[i]), expected, "{text} of {} and {} on {kernels:?}", $a, $b);
                    }
                }
            }
        }
    };
}

operations! {
    bytes_in_f32: u8 to_u8, f32;
    shorts_in_f64: u16 to_u16, f64;
    unsigned_words_in_f32: u32 to_u32, f32;
    signed_words_in_f32: i32 to_i32, f32;
    signed_words_in_f64: i32 to_i32, f64;
}

kernel! {
    fn cast<T: Real>(x: T, a: &mut u8, b: &mut u16, c: &mut u32, d: &mut i32) {
        (*a, *b, *c, *d) = (x.to_u8(), x.to_u16(), x.to_u32(), x.to_i32());
    }
}

#[test]
fn floats_convert_as_with_as() {
    macro_rules! check {
        ($float:ident) => {
            let limits = [0.0, 0.5, 1.0, 255.0, 256.0, 65535.0, 65536.0, 2147483647.0, 2147483648.0, 4294967295.0];
            let near = |x: $float| [x.next_down(), x, x.next_up(), x + 1.0].into_iter().flat_map(|x| [x, -x]);
            let mut all: Vec<$float> = limits.into_iter().chain([$float::MAX, $float::NAN]).flat_map(near).collect();
            all.extend(words(300, 3).into_iter().flat_map(|word| [f32::from_bits(word).into(), word as $float / 7.0]));
            for kernels in Kernels::available() {
                let mut out = vec![(1, 1, 1, 1); all.len()];
                let (a, b, c, d) = fields!(&mut out => (u8, u16, u32, i32) { 0, 1, 2, 3 });
                cast::on(kernels, &all, a, b, c, d).unwrap();
                for (&x, found) in all.iter().zip(out) {
                    assert_eq!(found, (x as u8, x as u16, x as u32, x as i32), "{x:e} on {kernels:?}");
                }
            }
        };
    }
    check!(f32);
    check!(f64);
}

/// No byte is padding, so a stray write shows in a neighbour.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
struct Crate {
    before: u8,
    open: bool,
    between: u8,
    level: u8,
    tick: u16,
    after: [u8; 1],
    locked: bool,
}

kernel! {
    // The flag comes first, and the precision from the float that is last.
    fn unlock<T: Real>(open: &mut bool, locked: bool, level: &mut u8, tick: &mut u16, force: bool, wear: T) {
        *open = opens(*open, locked, force);
        *level += open.to_u8();
        *tick = select(*open, (wear * tick.to_float()).to_u16(), *tick);
    }

    fn opens<T: Real>(open: bool, locked: bool, force: bool) -> bool {
        (true ^ locked | force) & open.ne(true)
    }
}

#[test]
fn flags_and_small_numbers_leave_their_neighbours_alone() {
    let made = |word: u32| {
        let [before, between, level, after] = word.to_le_bytes();
        let (open, locked) = (word & 16 != 0, word & 32 != 0);
        Crate { before, open, between, level, tick: word as u16, after: [after], locked }
    };
    for (len, kernels) in (0..70).flat_map(|len| Kernels::available().map(move |k| (len, k))) {
        let before: Vec<Crate> = words(len, 4).into_iter().map(made).collect();
        let force = len.is_multiple_of(3);
        let (mut single, mut double) = (before.clone(), before.clone());
        let (open, locked, level, tick) =
            fields!(&mut single => Crate { open, locked, level, tick });
        unlock::on(kernels, open, locked, level, tick, force, 0.5_f32).unwrap();
        let (open, locked, level, tick) =
            fields!(&mut double => Crate { open, locked, level, tick });
        unlock::on(kernels, open, locked, level, tick, force, 0.5_f64).unwrap();
        for (old, found) in before.into_iter().zip(single.into_iter().zip(double)) {
            let open = (!old.locked || force) && !old.open;
            let (level, tick) = (old.level.wrapping_add(open.into()), old.tick >> u8::from(open));
            let expected = Crate { open, level, tick, ..old };
            assert_eq!(found, (expected, expected), "{len} on {kernels:?}");
        }
    }
}

#[test]
fn a_kernel_may_have_only_flags_and_a_buffer_may_hold_numbers() {
    kernel! {
        fn is_odd(n: u16, odd: &mut bool) { *odd = (n & 1).eq(1); }
        fn is_above(tag: &mut u16, at: DVec3) { *tag = at.y.gt(0.0).to_u16() << 8; }
    }
    for (len, kernels) in (0..40).flat_map(|len| Kernels::available().map(move |k| (len, k))) {
        let (numbers, mut odd) = (Vec::from_iter(0..len as u16), vec![true; len + 1]);
        is_odd::on(kernels, &numbers, &mut odd[..len]).unwrap();
        // Only the bytes can show that `true` was written as 1.
        let expected: Vec<u8> = (0..len).map(|n| n as u8 % 2).chain([1]).collect();
        assert_eq!(bytemuck::cast_slice::<bool, u8>(&odd), expected);

        let mut buffer = vec![7_u8; 5 * len];
        let tags = InterleavedMut::new(&mut buffer, 5, len).field::<u16>(1).unwrap();
        is_above::on(kernels, tags, DVec3::Y).unwrap();
        let [low, high] = 256_u16.to_ne_bytes();
        assert_eq!(buffer, [7, low, high, 7, 7].repeat(len));
    }
}

#[test]
fn a_lookup_stays_within_its_table() {
    struct Material {
        tint: [f32; 4],
        solid: bool,
    }
    const CODES: [u16; 3] = [500, 600, 700];
    kernel! {
        fn shade(
            index: i32, #[uniform] turns: &SoaVec<Quat>, #[uniform] ways: &[Vec3], #[uniform] materials: &[Material],
            way: &mut Vec3, tint: &mut Vec4, code: &mut u16,
        ) {
            let (tints, solid) = fields!(materials => Material { tint, solid });
            *way = index.lookup(turns) * index.lookup(ways);
            *tint = index.lookup(tints);
            *code = select(index.lookup(solid), index.to_u8().lookup(CODES), 0);
        }
    }
    let indices: Vec<i32> = (-3..30).chain([i32::MIN, i32::MAX]).collect();
    for (len, kernels) in
        [0, 1, 6].into_iter().flat_map(|len| Kernels::available().map(move |k| (len, k)))
    {
        let turn = |k: usize| Quat::from_rotation_x(k as f32);
        let material = |k: usize| Material { tint: [k as f32, 1.0, 2.0, 3.0], solid: k != 2 };
        let ways: Vec<Vec3> = (0..len).map(|k| Vec3::new(1.0, k as f32, 3.0)).collect();
        let (turns, materials) =
            ((0..len).map(turn).collect(), Vec::from_iter((0..len).map(material)));
        let mut out = vec![(Vec3::ONE, Vec4::ONE, 1); indices.len()];
        let (way, tint, code) = fields!(&mut out => (Vec3, Vec4, u16) { 0, 1, 2 });
        shade::on(kernels, &indices, &turns, &ways, &materials, way, tint, code).unwrap();
        for (&index, found) in indices.iter().zip(out) {
            let expected = len.checked_sub(1).map_or((Vec3::ZERO, Vec4::ZERO, 0), |last| {
                let k = last.min(index.max(0) as usize);
                let code = if k != 2 { CODES[usize::from(index as u8).min(2)] } else { 0 };
                (turn(k) * ways[k], Vec4::from_array(material(k).tint), code)
            });
            assert_eq!(found, expected, "{index} of {len} on {kernels:?}");
        }
    }
}

#[test]
fn uniforms_may_borrow_in_kernels_and_helpers() {
    struct Wind<'a, T: Real> {
        gusts: &'a [Vector3<T>],
    }
    kernel! {
        fn blow<T: Real>(#[uniform] wind: &Wind<'_, T>, at: &mut Vector3<T>, #[uniform] name: Option<&str>) {
            if name.is_some() {
                *at += total(wind.gusts);
            }
        }
        fn total<T: Real>(#[uniform] all: &[Vector3<T>]) -> Vector3<T> {
            all.iter().fold(lift(quatlane::Vector3::<T>::ZERO), |sum, &gust| sum + gust)
        }
    }
    let (gusts, mut all) = (vec![DVec3::X, DVec3::Y], vec![DVec3::Z; 21]);
    blow(&Wind { gusts: &gusts }, &mut all, None).unwrap();
    blow(&Wind { gusts: &gusts }, &mut all, Some(&String::from("north"))).unwrap();
    assert_eq!(all, [DVec3::ONE; 21]);
}

#[test]
fn arrays_in_a_signature_are_vectors() {
    kernel! {
        fn tint(colour: &mut [f32; 4], light: [f32; 3]) { *colour *= light.extend(0.5); }
    }
    let mut colours = [[2.0, 4.0, 6.0, 8.0]; 11];
    tint(&mut colours, &[[1.0, 2.0, 3.0]; 11]).unwrap();
    assert_eq!(colours, [[2.0, 8.0, 18.0, 4.0]; 11]);
}
