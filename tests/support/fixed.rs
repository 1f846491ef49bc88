//! Each fixed-point call's error against `f64`, and its bound. The tests, the accuracy report and the fuzzer share them.

use super::reference::{self as r, Q, V};
use quatlane::EulerRot;
use quatlane::fixed::{ONE, PI, Quat};

/// The last bit of a Q1.30 number, which is the unit of every error here.
pub const STEP: f64 = 1.0 / ONE as f64;

/// Arguments for every call.
#[derive(Clone, Copy, Debug)]
pub struct Arguments {
    /// Unit quaternions, each component correctly rounded.
    pub a: Quat,
    pub b: Quat,
    /// Any bits.
    pub any: Quat,
    pub u: [i32; 3],
    pub v: [i32; 3],
    pub angles: [i32; 3],
    pub halves: [u16; 3],
    /// From zero to one.
    pub t: i32,
}

pub struct Case {
    pub name: &'static str,
    pub bound: f64,
    pub measures: &'static str,
    error: fn(&Arguments) -> f64,
}

impl Case {
    pub fn error(&self, arguments: &Arguments) -> f64 {
        (self.error)(arguments) / STEP
    }
}

pub fn real<const N: usize>(bits: [i32; N]) -> [f64; N] {
    bits.map(|bits| f64::from(bits) * STEP)
}

pub fn nearest<const N: usize>(numbers: [f64; N]) -> [i32; N] {
    numbers.map(|number| (number / STEP).round() as i32)
}

pub fn radians(angle: i32) -> f64 {
    2.0 * STEP * f64::from(angle)
}

fn of(q: Quat) -> Q<f64> {
    real(q.to_bits())
}

/// The rotation of any bits, where zero is the identity.
fn rotation(q: Quat) -> Q<f64> {
    r::unit(of(if q.to_bits() == [0; 4] { Quat::IDENTITY } else { q }))
}

/// The largest difference in a component. A NaN is larger than any bound.
fn apart<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    (0..N).map(|k| (a[k] - b[k]).abs()).max_by(f64::total_cmp).unwrap()
}

fn apart_up_to_sign(found: Q<f64>, exact: Q<f64>) -> f64 {
    apart(found, r::toward(exact, found))
}

/// `v`, halved until it is no longer than 2³⁰.
fn in_reach(v: [i32; 3]) -> [i32; 3] {
    if r::length(real(v)) <= 1.0 { v } else { in_reach(v.map(|component| component / 2)) }
}

fn rotate_error(x: &Arguments, call: fn(Quat, [i32; 3]) -> [i32; 3], exact: Q<f64>) -> f64 {
    apart(real(call(x.a, in_reach(x.v))), r::rotate(exact, real(in_reach(x.v))))
}

fn step_error(
    x: &Arguments,
    call: fn(Quat, [i32; 3]) -> Quat,
    exact: fn(Q<f64>, Q<f64>) -> Q<f64>,
) -> f64 {
    let error =
        |q| apart(of(call(q, x.angles)), exact(rotation(q), r::from_vector(real(x.angles))));
    error(x.a).max(error(x.any))
}

/// The turn must take the one direction to the other, and be about an axis that is perpendicular to both.
fn arc_error(x: &Arguments) -> f64 {
    let found = of(Quat::from_rotation_arc(x.u, x.v));
    if x.u == [0; 3] || x.v == [0; 3] {
        return apart(found, of(Quat::IDENTITY));
    }
    let (from, to) = (r::unit(real(x.u)), r::unit(real(x.v)));
    let slant = r::dot(r::xyz(found), from).abs();
    apart(r::rotate(r::unit(found), from), to).max(slant).max((r::length(found) - 1.0).abs())
}

fn to_axis_angle_error(q: Quat) -> f64 {
    let (axis, angle) = q.to_axis_angle();
    assert!((0..=PI).contains(&angle), "{q:?} has the angle {angle}");
    apart_up_to_sign(r::turn(real(axis), radians(angle)), rotation(q))
        .max((r::length(real(axis)) - 1.0).abs())
}

fn to_yaw_pitch_roll_error(q: Quat) -> f64 {
    let (yaw, pitch, roll) = q.to_yaw_pitch_roll();
    assert!(
        yaw.abs() <= PI && pitch.abs() <= PI / 2 && roll.abs() <= PI,
        "{q:?}: {yaw}, {pitch}, {roll}"
    );
    r::angle(r::euler(EulerRot::ZYX, [yaw, pitch, roll].map(radians)), rotation(q))
}

/// What the makers' drivers compute from a vector part.
fn completed(v: V<f64>) -> Q<f64> {
    // Squares of 31 bits are exact only in integers, and near a half turn w needs all their bits.
    let left = (1 << 60) - v.iter().map(|c| ((c / STEP) as i128).pow(2)).sum::<i128>();
    if left < 0 { r::join(r::unit(v), 0.0) } else { r::join(v, (left as f64).sqrt() * STEP) }
}

fn halves_error(x: &Arguments) -> f64 {
    let v = x.halves.map(|bits| half::f16::from_bits(bits).to_f64());
    let exact = if v.iter().all(|c| c.is_finite()) { completed(v) } else { of(Quat::IDENTITY) };
    apart(of(Quat::from_f16_xyz(x.halves)), exact)
}

fn four_numbers_error(x: &Arguments) -> f64 {
    let [i, j, k, w] = x.any.to_bits();
    let short = [i, j, k, w].map(|bits| (bits >> 16) as i16);
    let exact = rotation(Quat::from_bits(short.map(i32::from)));
    let w_first = Quat::from_q14_wxyz([short[3], short[0], short[1], short[2]]);
    let q30 = apart(of(Quat::from_q30_wxyz([w, i, j, k])), rotation(x.any));
    apart(of(Quat::from_q14_xyzw(short)), exact).max(apart(of(w_first), exact)).max(q30)
}

macro_rules! cases {
    (|$x:ident| $($name:literal $bound:literal $measures:literal => $error:expr;)*) => {
        pub const CASES: &[Case] = &[$(Case { name: $name, bound: $bound, measures: $measures, error: |$x| $error }),*];
    };
}

cases! {
    |x|
    "mul" 0.51 "components" => apart(of(x.a * x.b), r::mul(of(x.a), of(x.b)));
    "conjugate" 0.0 "components" => apart(of(x.a.conjugate()), r::conjugate(of(x.a)));
    "dot" 0.51 "the result" => apart(real([x.a.dot(x.b)]), [r::dot(of(x.a), of(x.b))]);
    "rotate" 6.0 "the vector's own units" => rotate_error(x, Quat::rotate, rotation(x.a));
    "rotate_inverse" 6.0 "the same" => rotate_error(x, Quat::rotate_inverse, r::conjugate(rotation(x.a)));
    "normalize" 2.5 "components; any bits" => apart(of(x.any.normalize()), rotation(x.any));
    "nlerp" 3.0 "components" => {
        // Half a turn apart, the sign of the dot product is the input's last bit.
        let side = x.a.to_bits().iter().zip(x.b.to_bits()).map(|(&a, b)| i64::from(a) * i64::from(b)).sum::<i64>();
        let (t, end) = (f64::from(x.t) * STEP, r::scale(of(x.b), if side < 0 { -1.0 } else { 1.0 }));
        apart(of(x.a.nlerp(x.b, x.t)), r::unit(r::add(r::scale(of(x.a), 1.0 - t), r::scale(end, t))))
    };
    "integrate" 8.0 "components; any bits" => step_error(x, Quat::integrate, |q, turn| r::mul(turn, q));
    "integrate_body" 8.0 "the same" => step_error(x, Quat::integrate_body, r::mul);
    "from_rotation_arc" 10.0 "where the first direction lands; any bits" => arc_error(x);
    "from_axis_angle" 4.0 "components; any bits" => {
        let exact = if x.u == [0; 3] { of(Quat::IDENTITY) } else { r::turn(real(x.u), radians(x.angles[0])) };
        apart(of(Quat::from_axis_angle(x.u, x.angles[0])), exact)
    };
    "to_axis_angle" 16.0 "components of the rotation that they give; any bits" => to_axis_angle_error(x.a).max(to_axis_angle_error(x.any));
    "from_yaw_pitch_roll" 5.0 "components; any bits" => {
        let [yaw, pitch, roll] = x.angles;
        apart(of(Quat::from_yaw_pitch_roll(yaw, pitch, roll)), r::euler(EulerRot::ZYX, x.angles.map(radians)))
    };
    "to_yaw_pitch_roll" 64.0 "radians from the rotation that they give; any bits" => to_yaw_pitch_roll_error(x.a).max(to_yaw_pitch_roll_error(x.any));
    "to_mat3" 5.0 "entries" => apart(real(bytemuck::cast(x.a.to_mat3())), r::matrix(rotation(x.a)));
    "from_q14_xyzw, from_q14_wxyz, from_q30_wxyz" 2.5 "components; any bits" => four_numbers_error(x);
    "from_q30_xyz" 2.5 "components; any bits" => {
        [x.u, [x.a.x, x.a.y, x.a.z]].map(|v| apart(of(Quat::from_q30_xyz(v)), completed(real(v)))).into_iter().fold(0.0, f64::max)
    };
    "from_f16_xyz" 3.0 "components; any bits" => halves_error(x);
}
