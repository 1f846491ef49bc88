//! The functions of a number, against `std` and libm, as single values and in a kernel on every backend.

use libm::Libm;
use quatlane::batch::Kernels;
use quatlane::{Real, kernel, scalar};
use quatlane_conformance::digest::same_bits;
use quatlane_conformance::stream::{Float, Stream};

macro_rules! functions {
    (|$x:ident, $y:ident| $($name:ident($($argument:expr),*)),*) => {
        const NAMES: &[&str] = &[$(stringify!($name($($argument),*))),*];

        fn single<T: Real>(which: usize, $x: T, $y: T) -> T {
            [$(scalar::$name($x $(, $argument)*)),*][which]
        }

        kernel! {
            fn wide<T: Real>(#[uniform] which: usize, $x: T, $y: T, out: &mut T) {
                let mut numbers = 0..;
                $(if numbers.next() == Some(which) { *out = $x.$name($($argument),*); })*
            }
        }
    };
}

functions! {
    |x, y| floor(), ceil(), round(), fract(), signum(), rem_euclid(y), powf(y), powi(0), powi(5), powi(-2),
    lerp(y, x), sqrt(), exp(), ln(), sin(), cos(), tan(), asin(), acos(), atan2(y)
}

/// Asserts that each function has the same bits in a body, for each pair of numbers.
fn assert_bodies_agree<T: Float>(pairs: &[(T, T)]) {
    let (xs, ys): (Vec<T>, Vec<T>) = pairs.iter().copied().unzip();
    let mut out = xs.clone();
    for (which, name) in NAMES.iter().enumerate() {
        let expected: Vec<T> = pairs.iter().map(|&(x, y)| single(which, x, y)).collect();
        for kernels in Kernels::available() {
            wide::on(kernels, which, &xs, &ys, &mut out).unwrap();
            for ((pair, found), expected) in pairs.iter().zip(&out).zip(&expected) {
                assert!(
                    same_bits(found, expected),
                    "{name} of {pair:?} on {kernels:?}: {found}, not {expected}"
                );
            }
        }
    }
}

macro_rules! in_each_precision {
    ($($module:ident $float:ident),*) => {$(
        mod $module {
            use super::*;

            /// Numbers at which some function changes its behaviour, with both signs.
            fn special() -> Vec<$float> {
                let (whole, half) = (1.0 / $float::EPSILON, 0.5 as $float);
                let near_halves = [half.next_down(), half, 1.5, 2.5, whole - 0.5, whole - 1.5];
                let wholes = [2.0, 3.0, 2048.0, 2049.0, whole, whole + 1.0, 2.0 * whole - 1.0, 2.0 * whole];
                [&$float::EDGES[..], &near_halves, &wholes].concat().into_iter().flat_map(|x| [x, -x]).collect()
            }

            fn special_pairs() -> Vec<($float, $float)> {
                special().into_iter().flat_map(|x| special().into_iter().map(move |y| (x, y))).collect()
            }

            /// Pairs in runs of like ratio, so that whole registers take each path of a function. Many are
            /// within a few floats of a whole ratio, where a quotient may round up.
            fn drawn_pairs() -> Vec<($float, $float)> {
                let mut pairs = Vec::new();
                for (seed, reach) in [1.9, 30.0, 2e3, 5e3, 3e7, 1e20].into_iter().enumerate() {
                    for odd in [false, true] {
                        let stream = &mut Stream::new(seed as u64, odd);
                        pairs.extend((0..128).map(|_| {
                            let (y, ratio): ($float, $float) = (stream.draw(), stream.within(reach));
                            let multiple = y * ratio.trunc();
                            (stream.pick(&[y * ratio, multiple, multiple.next_up(), multiple.next_down()]), y)
                        }));
                    }
                }
                pairs
            }

            #[test]
            fn exact_functions_have_the_bits_of_std() {
                for (x, y) in [special_pairs(), drawn_pairs()].concat() {
                    let expected = [x.floor(), x.ceil(), Libm::<$float>::round(x), x.fract(), x.signum(), x.rem_euclid(y)];
                    for (which, expected) in expected.iter().enumerate() {
                        let found = single(which, x, y);
                        assert!(same_bits(&found, expected), "{} of {x:e}, {y:e}: {found:e}", NAMES[which]);
                    }
                }
            }

            #[test]
            fn powf_has_the_special_cases_of_std() {
                for (x, y) in [special_pairs(), drawn_pairs()].concat() {
                    let (found, expected) = (scalar::powf(x, y), Libm::<$float>::pow(x, y));
                    let exact = !expected.is_finite() || x == 0.0 || y == 0.0 || x.abs() == 1.0;
                    let slack = 4.0 * $float::EPSILON * expected.abs() + $float::from_bits(1);
                    let near = (found - expected).abs() <= slack && found.signum() == expected.signum();
                    assert!(if exact { same_bits(&found, &expected) } else { near }, "{x:e} ^ {y:e}: {found:e}, not {expected:e}");
                }
            }

            #[test]
            fn powf_reaches_every_power_of_two() {
                let (mut expected, mut power) = ($float::from_bits(1), $float::MIN_EXP - $float::MANTISSA_DIGITS as i32);
                while power <= $float::MAX_EXP {
                    assert_eq!(scalar::powf(2.0, power as $float), expected, "{power}");
                    assert_eq!(scalar::powf(expected, -0.0), 1.0);
                    (expected, power) = (expected * 2.0, power + 1);
                }
            }

            #[test]
            fn powi_has_the_special_cases_of_std() {
                for x in [0.0, 0.5, 1.0, 2.0, $float::INFINITY, $float::NAN].into_iter().flat_map(|x| [x, -x]) {
                    for n in [0, 1, -1, 2, 7, -7, -8, i32::MAX, i32::MIN] {
                        let expected = f64::from(x).powf(n.into()) as $float;
                        assert!(same_bits(&scalar::powi(x, n), &expected), "{x} ^ {n}");
                    }
                }
            }

            #[test]
            fn tan_is_odd_and_finite() {
                let right_angle = std::$float::consts::FRAC_PI_2;
                for angle in [0.0, right_angle.next_down(), right_angle, 3.0 * right_angle, 1e20, $float::MAX] {
                    let (found, expected) = (scalar::tan(angle), Libm::<$float>::tan(angle));
                    assert!((found - expected).abs() <= 1e-5 * expected.abs(), "{angle}: {found}, not {expected}");
                    assert!(same_bits(&scalar::tan(-angle), &-found));
                }
                assert!(scalar::tan($float::INFINITY).is_nan());
            }

            #[test]
            fn lerp_meets_both_ends() {
                assert_eq!([0.0, 1.0].map(|t| scalar::lerp::<$float>(1e20, 0.1, t)), [1e20, 0.1]);
                assert_eq!(scalar::lerp::<$float>(1.0, 3.0, -0.25), 0.5);
            }

            #[test]
            fn a_body_has_the_same_bits() {
                assert_bodies_agree(&[special_pairs(), drawn_pairs()].concat());
            }

            #[test]
            fn fused_lanes_keep_the_exact_functions_exact() {
                let (xs, ys): (Vec<$float>, Vec<$float>) = drawn_pairs().into_iter().unzip();
                let (which, mut out) = (NAMES.iter().position(|name| name.starts_with("rem_euclid")).unwrap(), xs.clone());
                for kernels in Kernels::available() {
                    wide::on(kernels.fused(), which, &xs, &ys, &mut out).unwrap();
                    for ((x, y), found) in xs.iter().zip(&ys).zip(&out) {
                        assert!(same_bits(found, &x.rem_euclid(*y)), "{x:e}, {y:e} on {kernels:?}");
                    }
                }
            }
        }
    )*};
}

in_each_precision!(in_f32 f32, in_f64 f64);
