//! The operands that batch calls take, their errors, fused mode and threads.

use crate::*;
use quatlane::batch::{self, Kernels};
use quatlane::{Mat4, SoaArray, SoaVec};

fn keys(len: usize) -> Vec<Quat> {
    (0..len)
        .map(|k| Quat::from_scaled_axis(Vec3::new(0.1, -0.2, 0.3) * k as f32 + Vec3::X))
        .collect()
}

#[test]
fn every_kind_of_operand() {
    let (list, by) = (keys(5), Quat::from_rotation_y(0.4));
    let expected: Vec<Quat> = list.iter().map(|&q| q * by).collect();
    let (mut soa, array) = (SoaVec::from(&list[..]), SoaArray::<Quat, 5>::from_fn(|k| list[k]));
    let (slice, fixed) = (&list[..], <[Quat; 5]>::try_from(&list[..]).unwrap());

    macro_rules! inputs {
        ($($input:expr),*) => {$(
            let mut out = vec![Quat::ZERO; 5];
            batch::mul($input, by, &mut out).unwrap();
            assert_eq!(out, expected, stringify!($input));
        )*};
    }
    inputs!(
        &list,
        slice,
        &slice,
        &fixed,
        &fixed.map(Quat::to_array),
        &soa,
        soa.as_slice(),
        &soa.as_slice(),
        &soa.as_mut_slice(),
        &array
    );

    let (mut plain, mut inline, mut vector) =
        ([[0.0; 4]; 5], SoaArray::<Quat, 5>::default(), list.clone());
    batch::mul(&list, by, &mut plain).unwrap();
    batch::mul(&list, by, &mut inline).unwrap();
    let mut view = soa.as_mut_slice();
    batch::mul_assign(&mut view, by).unwrap();
    assert_eq!(view.len(), 5);
    batch::mul_assign(&mut &mut vector[..], by).unwrap();
    assert_eq!(
        [plain.map(Quat::from).to_vec(), inline.iter().collect(), soa.iter().collect(), vector],
        [(); 4].map(|()| expected.clone())
    );
}

#[test]
fn untyped_literals_take_the_operands_precision() {
    let (mut single, mut double) = ([Quat::IDENTITY; 2], [DQuat::IDENTITY; 2]);
    batch::slerp(Quat::IDENTITY, Quat::from_rotation_x(1.0), &[0.25, 0.5], &mut single).unwrap();
    batch::slerp(DQuat::IDENTITY, DQuat::from_rotation_x(1.0), 0.5, &mut double).unwrap();
    assert_near((2.0 * single[1] * 0.5).normalize(), double[0].as_quat(), 2.0 * EPS);
}

#[test]
fn unequal_lengths_are_named_and_nothing_is_written() {
    let (long, short) = (keys(40), SoaVec::from(&keys(39)[..]));
    for kernels in Kernels::available().flat_map(|kernels| [kernels, kernels.fused()]) {
        let mut out = vec![Quat::ZERO; 40];
        let errors = [
            kernels.mul(&long, &short, &mut out),
            kernels.mul_assign(&mut out, &short),
            kernels.nlerp(&long, &long, &[0.5; 39], &mut out),
            kernels.unpack(&[quatlane::PackedQuat32::IDENTITY; 39], &mut out),
            kernels.integrate_with_inertia(
                &mut out,
                Vec3::X,
                1.0,
                Vec3::ONE,
                &mut [Mat3::ZERO; 39],
            ),
            kernels.pack(&short, &mut [quatlane::PackedQuat32::IDENTITY; 40]),
        ];
        for error in errors.map(Result::unwrap_err) {
            let error: &dyn core::error::Error = &error;
            assert_eq!(error.to_string(), "lengths differ: expected 40 elements, found 39");
        }
        assert_eq!(out, [Quat::ZERO; 40]);
    }
    assert!(
        batch::to_mat4(&long[..1], &mut [Mat4::IDENTITY; 2]).is_err(),
        "a slice of one is not one value"
    );
}

#[test]
fn fused_mode_really_fuses_where_it_can() {
    let (a, b) = (keys(64), Quat::from_scaled_axis(Vec3::new(0.3, 0.5, -0.7)));
    for kernels in Kernels::available() {
        let (mut plain, mut fused) = (a.clone(), a.clone());
        kernels.mul_assign(&mut plain, b).unwrap();
        kernels.fused().mul_assign(&mut fused, b).unwrap();
        let baseline_fuses = cfg!(any(target_arch = "aarch64", target_feature = "fma"));
        let has_fma =
            kernels.name().starts_with("avx") || baseline_fuses && kernels.name() == "simd128";
        assert_eq!(plain != fused, has_fma, "{}", kernels.name());
    }
}

/// Outputs of 16 MiB take another way to memory, where a run starts on a cache line.
#[test]
fn outputs_beyond_the_cache() {
    let (pool, len) = (keys(101), (1 << 20) + 21);
    let mut all = SoaVec::filled(len, Quat::ZERO);
    for part in all.as_mut_slice().chunks_mut(pool.len()) {
        batch::copy(&pool[..part.len()], part).unwrap();
    }
    let blended: Vec<Quat> = pool.iter().map(|q| q.nlerp(pool[3], 0.4)).collect();
    for skipped in [0, 1] {
        let mut out = SoaVec::filled(len + 2, Quat::ZERO);
        let part = out.as_mut_slice().split_at_mut(skipped).1.split_at_mut(len).0;
        batch::nlerp(&all, pool[3], 0.4, part).unwrap();
        for (k, column) in out.columns().into_iter().enumerate() {
            let (before, (found, after)) = (&column[..skipped], column[skipped..].split_at(len));
            let expected: Vec<f32> = blended.iter().map(|q| q.to_array()[k]).collect();
            assert!(found.chunks(pool.len()).all(|part| *part == expected[..part.len()]));
            assert!(before.iter().chain(after).all(|&float| float == 0.0));
        }
    }
}

/// Batches that prefetch take another way through the loop.
#[test]
fn long_batches_update_each_element_once() {
    let (pool, turn) = (keys(101), Quat::from_rotation_y(0.7));
    let turned: Vec<Quat> = pool.iter().map(|&q| q * turn).collect();
    let all: Vec<Quat> = pool.iter().cycle().take((1 << 17) + 27).copied().collect();
    for kernels in Kernels::available() {
        let mut runs = SoaVec::from(&all[..]);
        kernels.mul_assign(&mut runs, turn).unwrap();
        assert!(runs.iter().zip(turned.iter().cycle()).all(|(a, &b)| a == b), "{kernels:?}");

        let mut structs: Vec<_> = all[..(1 << 15) + 27].iter().map(|&q| (q, 7_u8)).collect();
        kernels.mul_assign(quatlane::fields!(&mut structs => (Quat, u8) { 0 }), turn).unwrap();
        assert!(structs.iter().zip(turned.iter().cycle()).all(|(&a, &b)| a == (b, 7)));

        let mut wide: Vec<_> = all[..(1 << 15) + 27].iter().map(|&q| (q, [7_u8; 32])).collect();
        kernels.mul_assign(quatlane::fields!(&mut wide => (Quat, [u8; 32]) { 0 }), turn).unwrap();
        assert!(wide.iter().zip(turned.iter().cycle()).all(|(&a, &b)| a == (b, [7; 32])));
    }
}

/// Backends differ in which lengths they send down the slow path. One lane of each size stands among
/// unit ones, in each register of a pair.
#[test]
fn blends_of_every_size_are_unit_and_have_the_single_bits() {
    macro_rules! check {
        ($quat:ident, $float:ident) => {
            let unit = $quat::from_xyzw(0.2, -0.4, 0.4, 0.8);
            let sizes = std::iter::successors(Some($float::MIN_POSITIVE), |size| Some(size * 1.9));
            for (index, size) in sizes.take_while(|size| size.is_finite()).enumerate() {
                let (mut all, lane) = ([unit; 32], index * 5 % 32);
                all[lane] = unit * size;
                let single = all[lane].nlerp(all[lane], 0.3);
                assert!(single.abs_diff_eq(unit, 8.0 * $float::EPSILON), "{size}");
                for kernels in Kernels::available() {
                    let mut out = [$quat::ZERO; 32];
                    kernels.nlerp(&all, &all, 0.3, &mut out).unwrap();
                    assert_eq!(out[lane], single, "{size} on {kernels:?}");
                }
            }
        };
    }
    check!(Quat, f32);
    check!(DQuat, f64);
}

/// Calls that choose the backend have a path of their own for a few elements, and `SoaVec`s one that
/// ends on a whole register.
#[test]
fn short_batches_and_whole_lists_have_the_single_bits() {
    use quatlane_conformance::digest::same_bits;
    use quatlane_conformance::stream::Stream;
    for len in (0..40).chain([511, 512, 33_001]) {
        let stream = &mut Stream::new(len as u64, len % 2 == 1);
        let [a, b]: [Vec<Quat>; 2] = [(); 2].map(|()| (0..len).map(|_| stream.draw()).collect());
        let v: Vec<Vec3> = (0..len).map(|_| stream.draw()).collect();
        let expected: Vec<Vec3> =
            (0..len).map(|k| (a[k].slerp(b[k], 0.3) * b[k]).normalize() * v[k]).collect();
        macro_rules! check {
            ($all:ty, $($prefix:tt)*) => {{
                let (from, to, mut turned) = (<$all>::from(&a[..]), <$all>::from(&b[..]), <$all>::from(&a[..]));
                let mut vectors = SoaVec::from(&v[..]);
                $($prefix)* slerp(&from, &to, 0.3, &mut turned).unwrap();
                $($prefix)* mul_assign(&mut turned, &to).unwrap();
                $($prefix)* normalize_in_place(&mut turned).unwrap();
                $($prefix)* rotate_in_place(&turned, &mut vectors).unwrap();
                assert!(vectors.len() == len && vectors.iter().zip(&expected).all(|(a, b)| same_bits(&a, b)), "{len}");
            }};
        }
        check!(Vec<Quat>, batch::);
        check!(SoaVec<Quat>, batch::);
        for kernels in Kernels::available() {
            check!(SoaVec<Quat>, kernels.);
        }
    }
}

/// A few blends run inline or on a backend, by their number and their cost. Wild values send some
/// down the slow path, beside others that do not need it.
#[test]
fn a_few_blends_have_the_single_bits() {
    use quatlane_conformance::digest::same_bits;
    use quatlane_conformance::stream::Stream;
    quatlane::kernel! {
        fn blend_and_turn(a: &mut Quat, b: Quat, t: f32, turn: Quat) {
            *a = turn * a.nlerp(b, 1.0 - t);
        }
    }
    for seed in 0..1000 {
        let (len, stream) = (seed % 18, &mut Stream::new(seed as u64, seed >= 100));
        let [a, b]: [Vec<Quat>; 2] = [(); 2].map(|()| (0..len).map(|_| stream.draw()).collect());
        let (t, turn): (Vec<f32>, Quat) =
            ((0..len).map(|_| stream.draw()).collect(), stream.draw());
        let check = |found: Vec<Quat>, single: &dyn Fn(usize) -> Quat| {
            assert!(
                found.len() == len && (0..len).all(|k| same_bits(&found[k], &single(k))),
                "{seed}"
            );
        };
        macro_rules! each_call {
            ($all:ident) => {
                let (from, to, shares) =
                    ($all::from(&a[..]), $all::from(&b[..]), $all::from(&t[..]));
                let list = |all: &$all<Quat>| all.iter().map(|q| q.to_owned()).collect();
                let mut out = from.clone();
                batch::nlerp_in_place(&mut out, &to, 0.3).unwrap();
                check(list(&out), &|k| a[k].nlerp(b[k], 0.3));
                batch::nlerp(&from, turn, &shares, &mut out).unwrap();
                check(list(&out), &|k| a[k].nlerp(turn, t[k]));
                batch::nlerp_corrected(&from, &to, &shares, &mut out).unwrap();
                check(list(&out), &|k| a[k].nlerp_corrected(b[k], t[k]));
                batch::slerp(&from, &to, &shares, &mut out).unwrap();
                check(list(&out), &|k| a[k].slerp(b[k], t[k]));
                out = from.clone();
                blend_and_turn(&mut out, &to, &shares, turn).unwrap();
                check(list(&out), &|k| turn * a[k].nlerp(b[k], 1.0 - t[k]));
            };
        }
        each_call!(Vec);
        each_call!(SoaVec);

        let mut fenced = [Quat::ZERO; 20];
        assert!(batch::nlerp(&a, &b, 0.3, &mut fenced[1..len + 2]).is_err());
        assert_eq!(fenced, [Quat::ZERO; 20]);
        batch::nlerp(&a, &b, 0.3, &mut fenced[1..=len]).unwrap();
        check(fenced[1..=len].to_vec(), &|k| a[k].nlerp(b[k], 0.3));
        assert!(fenced[0] == Quat::ZERO && fenced[len + 1..].iter().all(|&q| q == Quat::ZERO));
    }
}

/// A blend goes in pairs, then a register, then the tail. A zero sends one of those down the slow path.
#[test]
fn a_blend_on_columns_has_the_single_bits() {
    use quatlane::{Quaternion, Real};
    use quatlane_conformance::digest::same_bits;
    use quatlane_conformance::stream::{Float, Stream};
    quatlane::kernel! {
        fn backward<T: Real>(t: T, b: &mut Quaternion<T>, a: Quaternion<T>) {
            *b = a.lerp(*b, t);
        }
        fn reordered<T: Real>(t: T, out: &mut Quaternion<T>, b: Quaternion<T>, a: &mut Quaternion<T>) {
            *out = a.lerp(b, t)
        }
        fn of_vectors(a: Vec3, b: Vec3, t: f32, out: &mut Vec3) {
            *out = a.lerp(b, t);
        }
    }
    fn check<T: Float>(kernels: Kernels, len: usize, zero_at: usize) {
        let stream = &mut Stream::new(len as u64, false);
        let [a, b]: [SoaVec<Quaternion<T>>; 2] = [(); 2].map(|()| {
            (0..len).map(|k| if k == zero_at { Quaternion::ZERO } else { stream.draw() }).collect()
        });
        let t: Vec<T> = (0..len).map(|k| T::of(k as f32 / 128.0)).collect();
        let expect = |found: &SoaVec<Quaternion<T>>, t: &dyn Fn(usize) -> T| {
            for (k, (a, b)) in a.iter().zip(b.iter()).enumerate() {
                assert!(
                    same_bits(&found.get(k).unwrap(), &a.nlerp(b, t(k))),
                    "{k} of {len}, {kernels:?}"
                );
            }
        };
        let [mut one, mut two, mut three, mut kept] = [(); 4].map(|()| a.clone());
        kernels.nlerp_in_place(&mut one, &b, T::of(0.3)).unwrap();
        expect(&one, &|_| T::of(0.3));
        reordered::on(kernels, &t, two.as_mut_slice(), b.as_slice(), &mut kept).unwrap();
        expect(&two, &|k| t[k]);
        assert_eq!(kept, a);
        three.clone_from(&b);
        backward::on(kernels, &t, &mut three, &a).unwrap();
        expect(&three, &|k| t[k]);
    }
    for kernels in Kernels::available() {
        for len in [15, 16, 17, 31, 32, 47, 63, 64, 65, 80, 96, 111, 163] {
            for zero_at in [0, 5, 21, 40, len - 1, len] {
                check::<f32>(kernels, len, zero_at);
                check::<f64>(kernels, len, zero_at);
            }
        }
        let [a, b] = [Vec3::X, Vec3::NEG_X].map(|v| SoaVec::filled(100, v));
        let mut out = a.clone();
        of_vectors::on(kernels, &a, &b, 0.25, &mut out).unwrap();
        assert_eq!(out, SoaVec::filled(100, Vec3::X * 0.5));
    }
}

/// The last register of a view overlaps the one before, or its elements go one by one.
#[test]
fn a_short_view_is_written_and_its_neighbours_are_not() {
    let all = keys(12);
    let (a, b) = (SoaVec::from(&all[..]), all.iter().rev().copied().collect::<SoaVec<_>>());
    for len in 0..10 {
        let (mut out, mut turned) = (SoaVec::filled(12, Quat::ZERO), a.clone());
        let [from, by] = [&a, &b].map(|list| list.as_slice().slice(1..len + 1).unwrap());
        batch::mul(from, by, out.as_mut_slice().split_at_mut(1).1.split_at_mut(len).0).unwrap();
        batch::mul_assign(turned.as_mut_slice().split_at_mut(1).1.split_at_mut(len).0, by).unwrap();
        for k in 0..12 {
            let product = (1..=len).contains(&k).then(|| all[k] * all[11 - k]);
            assert_eq!(out.get(k), product.or(Some(Quat::ZERO)), "{k} of {len}");
            assert_eq!(turned.get(k), product.or(Some(all[k])), "{k} of {len}");
        }
    }
}

/// An array of up to a cache line ends on a whole register, and a longer one does not. A copy keeps the room.
#[test]
fn arrays_have_the_single_bits_on_either_side_of_a_line() {
    macro_rules! check {
        ($quat:ident: $($len:literal)*) => {$({
            let all: [$quat; $len] = std::array::from_fn(|k| $quat::from_rotation_x(k as _));
            let (array, turn) = (SoaArray::from(all), $quat::from_rotation_y(1.0));
            let expected = all.map(|q| turn.nlerp(q, 0.25));
            let mut out = Box::new(array.clone());
            batch::nlerp(turn, &array, 0.25, &mut *out).unwrap();
            assert!(out.iter().eq(expected), "{}", $len);
            for kernels in Kernels::available() {
                let mut out = array.clone();
                kernels.nlerp(turn, &array, 0.25, &mut out).unwrap();
                assert!(out.iter().eq(expected), "{} on {kernels:?}", $len);
            }
            assert_eq!(size_of_val(&array), ($len * size_of::<$quat>() / 256 + 1) * 256);
        })*};
    }
    check!(Quat: 2 7 16 17);
    check!(DQuat: 3 9);
}

#[test]
fn long_lists_start_each_column_on_a_quarter_of_a_page() {
    for len in [512, 1000, 8192, 16_384] {
        let starts =
            SoaVec::filled(len, Quat::IDENTITY).columns().map(|run| run.as_ptr().addr() % 4096);
        assert!([0, 1024, 2048, 3072].iter().all(|quarter| starts.contains(quarter)), "{starts:?}");
    }
}
