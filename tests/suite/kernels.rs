//! `kernel!`: what a body can say, and how a kernel is called.

use crate::*;
use quatlane::batch::Kernels;
use quatlane::{EulerRot, Mat4, SoaVec, batch, fields, kernel};
use quatlane_conformance::digest::same_bits;
use quatlane_conformance::stream::{Sample, Stream};

fn some<E: Sample>(len: usize, seed: u64) -> Vec<E> {
    let stream = &mut Stream::new(seed, false);
    (0..len).map(|_| stream.draw()).collect()
}

#[derive(Clone, Debug, PartialEq)]
struct Body {
    position: Vec3,
    name: String,
    rotation: Quat,
    velocity: Vec3,
    omega: [f32; 3],
    asleep: bool,
}

fn bodies(len: usize) -> Vec<Body> {
    let stream = &mut Stream::new(len as u64, false);
    let body = |index: usize| Body {
        position: stream.draw(),
        name: index.to_string(),
        rotation: stream.draw(),
        velocity: stream.draw(),
        omega: stream.draw::<Vec3>().into(),
        asleep: index.is_multiple_of(3),
    };
    (0..len).map(body).collect()
}

kernel! {
    fn step(position: &mut Vec3, rotation: &mut Quat, velocity: Vec3, omega: Vec3, dt: f32) {
        *position += velocity * dt;
        *rotation = rotation.integrate_exact(omega, dt);
    }
}

#[test]
fn a_kernel_on_fields_is_the_plain_loop() {
    for (len, kernels) in (0..50).flat_map(|len| Kernels::available().map(move |k| (len, k))) {
        let (mut found, mut fused, mut expected) = (bodies(len), bodies(len), bodies(len));
        for body in &mut expected {
            body.position += body.velocity * 0.25;
            body.rotation = body.rotation.integrate_exact(body.omega.into(), 0.25);
        }
        for (all, kernels) in [(&mut found, kernels), (&mut fused, kernels.fused())] {
            let (p, q, v, w) = fields!(all => Body { position, rotation, velocity, omega });
            step::on(kernels, p, q, v, w, 0.25).unwrap();
        }
        assert_eq!(found, expected, "{len} on {kernels:?}");
        fused
            .iter()
            .zip(&expected)
            .for_each(|(a, b)| assert_same(a.rotation, b.rotation, 4.0 * EPS));
    }
}

#[test]
fn unequal_lengths_write_nothing() {
    let mut all = bodies(20);
    let (position, velocity) = fields!(&mut all => Body { position, velocity });
    let mut rotations = some::<Quat>(19, 1);
    let error = step(position, &mut rotations, velocity, Vec3::X, 0.5).unwrap_err();
    assert_eq!((error.expected, error.found), (20, 19));
    assert_eq!((all, rotations), (bodies(20), some(19, 1)));
}

const GRAVITY: Vec3 = Vec3::new(0.0, -9.8, 0.0);

kernel! {
    fn bounce(height: f32, mut velocity: Vec3, frozen: bool) -> (Vec3, bool) {
        let below = height.lt(0.0) & !frozen;
        velocity.y = select(below, -0.5 * velocity.y, velocity.y);
        (velocity, below)
    }

    fn double(value: &mut f32) -> () {
        *value *= 2.0;
    }

    fn fall(hits: &mut f32, position: Vec3, dt: f32, velocity: &mut Vec3, #[uniform] steps: u32) {
        let mut count = number(0.0);
        for _ in 0..steps {
            let (after, hit) = bounce(position.y, *velocity + GRAVITY * dt, dt.ge(0.9));
            *velocity = after;
            count += select(hit, 1.0, 0.0);
        }
        double(&mut count);
        *hits = count;
    }

    fn aim(order: EulerRot, forward: &DVec3, out: &mut DQuat, heading: &mut f64) {
        let towards = |side| DQuat::from_rotation_arc(DVec3::Z, forward.cross(side) * 0.1);
        let [left, right] = [DVec3::X, DVec3::new(0.0, 1.0, forward.x)].map(|side| towards(side).conjugate());
        *out = left * right;
        *heading = out.to_euler(order).0;
    }
}

#[test]
fn a_body_has_literals_constants_choices_loops_and_helpers() {
    let (positions, dt) = (SoaVec::from_iter(some::<Vec3>(41, 1)), some::<f32>(41, 2));
    for kernels in Kernels::available() {
        let (mut hits, mut velocities) = ([-1.0; 41], some::<Vec3>(41, 3));
        fall::on(kernels, &mut hits, &positions, &dt, &mut velocities, 3).unwrap();
        assert!(hits.contains(&0.0) && hits.contains(&6.0));
        for (i, mut velocity) in some::<Vec3>(41, 3).into_iter().enumerate() {
            let below = positions.get(i).unwrap().y < 0.0 && dt[i] < 0.9;
            for _ in 0..3 {
                velocity += GRAVITY * dt[i];
                velocity.y *= if below { -0.5 } else { 1.0 };
            }
            assert_eq!((velocities[i], hits[i]), (velocity, if below { 6.0 } else { 0.0 }));
        }
    }
}

#[test]
fn a_body_has_closures_and_several_outputs_in_f64() {
    let forward = some::<DVec3>(21, 1);
    for kernels in Kernels::available() {
        let (mut out, mut heading) = ([DQuat::ZERO; 21], [0.0; 21]);
        aim::on(kernels, EulerRot::YXZ, &forward, &mut out, &mut heading).unwrap();
        for (i, &v) in forward.iter().enumerate() {
            let towards =
                |side| DQuat::from_rotation_arc(DVec3::Z, v.cross(side) * 0.1).conjugate();
            let q = towards(DVec3::X) * towards(DVec3::new(0.0, 1.0, v.x));
            assert_eq!((out[i], heading[i]), (q, q.to_euler(EulerRot::YXZ).0));
        }
    }
}

#[test]
fn an_output_that_is_not_always_written_keeps_its_value() {
    kernel! {
        fn maybe(#[uniform] write: bool, from: f32, out: &mut Vec3, sum: &mut f32) {
            *sum = from + *sum;
            if !write {
                return;
            }
            out.y = from;
        }
    }
    for (len, write) in (0..40).flat_map(|len| [(len, false), (len, true)]) {
        let (mut out, mut sums) = (vec![Vec3::ONE; len], vec![1.0; len]);
        maybe(write, 2.0, &mut out, &mut sums).unwrap();
        let expected = Vec3::new(1.0, if write { 2.0 } else { 1.0 }, 1.0);
        assert_eq!((out, sums), (vec![expected; len], vec![3.0; len]));
    }
}

macro_rules! scalar_functions {
    ($($test:ident: $float:ident, $matrix:ty;)*) => {$(
        /// Against the `f64` functions of `std` and libm, which are good to an ulp.
        #[test]
        fn $test() {
            kernel! {
                fn functions(x: $float, y: $float, out: &mut $matrix) {
                    let (sin, cos) = x.sin_cos();
                    let order = select(x.le(y), 1.0, 0.0) + select(x.gt(y), 2.0, 0.0) + select(x.eq(y), 4.0, 0.0)
                        + select(x.ne(y) | x.is_nan(), 8.0, 0.0) + select(y.is_finite(), 16.0, 0.0);
                    out.x_axis = [x.abs().sqrt(), x.recip(), x.min(y), x.max(y)];
                    out.y_axis = [x.clamp(-0.5, 2.0), order, x.to_radians(), x.to_degrees()];
                    out.z_axis = [sin + x.sin(), cos + x.cos(), x.atan2(y), x.asin()];
                    out.w_axis = [x.acos(), x.exp(), x.ln(), 1.0 / (2.0 - x)];
                }
            }
            let stream = &mut Stream::new(1, true);
            let mut xs: Vec<$float> = (0..3000).map(|_| stream.draw()).collect();
            xs.extend((-400..400).map(|k| k as $float * ($float::MAX_EXP as $float / 500.0)));
            let ys: Vec<$float> = xs.iter().map(|&x| { let other = stream.draw(); stream.pick(&[x, other, other]) }).collect();
            let mut found = vec![<$matrix>::IDENTITY; xs.len()];
            functions(&xs, &ys, &mut found).unwrap();
            for ((&x, &y), found) in xs.iter().zip(&ys).zip(found) {
                let order = [x <= y, x > y, x == y, x != y, y.is_finite()].iter().rev().fold(0, |sum, &bit| 2 * sum + u8::from(bit));
                let exact = [x.abs().sqrt(), x.recip(), x.min(y), x.max(y), x.clamp(-0.5, 2.0), order.into(), x.to_radians(), x.to_degrees()];
                let found = found.to_cols_array();
                for (k, (a, b)) in found.iter().zip(exact).enumerate() {
                    assert!(*a == b || a.is_nan() && b.is_nan(), "function {k} of {x:e}, {y:e}: {a:e}, not {b:e}");
                }
                assert!(same_bits(&found[15], &(1.0 / (2.0 - x))));
                // Both zeros count as positive, and infinity as the largest number.
                let [x, y] = [x, y].map(f64::from);
                let tame = |v: f64| v.clamp($float::MIN.into(), $float::MAX.into()) + 0.0;
                let near = [2.0 * libm::sin(x), 2.0 * libm::cos(x), tame(x).atan2(tame(y)), x.asin(), x.acos(), x.exp(), x.ln()];
                for (k, (&a, b)) in found[8..].iter().zip(near).enumerate() {
                    let floor = if k < 2 { 2.0 } else { $float::MIN_POSITIVE.into() };
                    let close = (f64::from(a) - b).abs() <= 4.0 * f64::from($float::EPSILON) * b.abs().max(floor);
                    assert!(a == b as $float || close && b.is_finite() || a.is_nan() && b.is_nan(), "function {} of {x:e}, {y:e}: {a:e}, not {b:e}", k + 8);
                }
            }
        }
    )*};
}

scalar_functions! {
    scalar_functions_in_f32: f32, Mat4;
    scalar_functions_in_f64: f64, quatlane::DMat4;
}

/// Programs that name `Record`, or leave the right side of an operator to be inferred, still compile.
#[test]
fn released_bounds_and_inference_hold() {
    fn flip<R: batch::Record<Quat>>(all: &mut [R]) -> &[f32] {
        batch::conjugate_in_place(&mut *all).unwrap();
        bytemuck::cast_slice(all)
    }
    assert_eq!(flip(&mut [[1.0, 2.0, 3.0, 4.0]]), [-1.0, -2.0, -3.0, 4.0]);
    assert_eq!((Vec3::X + [0.0, 1.0, 0.0].into()) / 1_u8.into(), Vec3::new(1.0, 1.0, 0.0));
    assert_eq!(Mat4::IDENTITY * Default::default(), Mat4::IDENTITY);
}

#[test]
fn two_outputs_that_a_macro_spells_alike_are_told_apart() {
    macro_rules! copy_and_add {
        ($name:ident, $sum:ident) => {
            kernel! { fn $name(v: f32, out: &mut f32, $sum: &mut f32) { *out = v; *$sum += v; } }
        };
    }
    copy_and_add!(alike, out);
    copy_and_add!(raw, r#out);
    for len in [3, 21] {
        let (mut copies, mut sums) = (vec![0.0; len], vec![100.0; len]);
        alike(1.0, &mut copies, &mut sums).unwrap();
        raw(2.0, &mut copies, &mut sums).unwrap();
        assert_eq!((copies, sums), (vec![2.0; len], vec![103.0; len]));
    }
}

#[test]
fn a_method_that_is_only_spelt_like_a_blend_runs_as_written() {
    trait Snap: Sized {
        fn lerp<B, T>(self, end: B, _: T) -> B {
            end
        }
    }
    impl<X> Snap for &X {}
    kernel! { fn snap(a: &Quat, b: Quat, t: f32, out: &mut Quat) { *out = a.lerp(b, t); } }

    let end = Quat::from_rotation_x(2.0);
    for len in (0..20).chain([100]) {
        let mut out = SoaVec::filled(len, Quat::IDENTITY);
        snap(Quat::IDENTITY, end, 0.5, &mut out).unwrap();
        assert_eq!(out, SoaVec::filled(len, end));
    }
}

/// The clashes that must not compile are in `src/refusals.md`.
#[test]
fn a_body_calls_the_function_that_its_names_mean() {
    mod degrees {
        quatlane::kernel! {
            pub fn wrap_angle(angle: f32) -> f32 { select(angle.ge(360.0), angle - 360.0, angle) }
            fn inlined(angle: f32) -> f32 { angle + 20.0 }
            pub fn turn(heading: &mut f32) { *heading = self::wrap_angle(inlined(*heading)); }
        }
    }
    mod radians {
        pub use quatlane::wrap_angle;
        pub fn number() -> f32 {
            7.0
        }
        quatlane::kernel! {
            pub fn turn(heading: &mut f32) {
                let number = self::number();
                *heading = lerp_angle(wrap_angle(*heading + number), 0.0, 0.0);
            }
        }
    }
    let mut headings = [90.0, 350.0];
    degrees::turn(&mut headings).unwrap();
    assert_eq!(headings, [110.0, 10.0]);
    radians::turn(&mut headings).unwrap();
    assert_eq!(headings, [117.0, 17.0].map(radians::wrap_angle));
}
