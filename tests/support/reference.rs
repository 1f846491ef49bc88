//! Textbook rotation maths in a finer precision than the one under test. It shares no code with
//! the crate, and where it can, takes another route to the result.

use num_traits::{Float, FloatConst};
use std::array::from_fn;
use twofloat::TwoFloat;

pub trait Fine: Float + FloatConst + std::fmt::Debug + 'static {
    fn of(value: f64) -> Self {
        <Self as num_traits::NumCast>::from(value).unwrap()
    }
    fn rounded(self) -> f64;
}

impl Fine for f64 {
    fn rounded(self) -> f64 {
        self
    }
}

impl Fine for TwoFloat {
    fn rounded(self) -> f64 {
        self.hi()
    }
}

/// A precision under test, with one that is much finer.
pub trait Precision: quatlane::Real {
    type Fine: Fine;
    const EPS: f64;
    const NAME: &str;
    /// The log10 of the nearest that samples come to a singular point.
    const NEAREST: f64;
    fn round(value: f64) -> Self;
    fn widen(self) -> f64;
    fn fine(self) -> Self::Fine {
        Fine::of(self.widen())
    }
}

impl Precision for f32 {
    type Fine = f64;
    const EPS: f64 = f32::EPSILON as f64;
    const NAME: &str = "f32";
    const NEAREST: f64 = -8.0;
    fn round(value: f64) -> f32 {
        value as f32
    }
    fn widen(self) -> f64 {
        self.into()
    }
}

impl Precision for f64 {
    type Fine = TwoFloat;
    const EPS: f64 = f64::EPSILON;
    const NAME: &str = "f64";
    const NEAREST: f64 = -17.0;
    fn round(value: f64) -> f64 {
        value
    }
    fn widen(self) -> f64 {
        self
    }
}

// twofloat's quotient, arctangent and logarithm are little better than f64's, so each of these
// takes one Newton step from there.

pub fn div<R: Fine>(a: R, b: R) -> R {
    let guess = a / b;
    guess + (a - guess * b) / b
}

pub fn atan2<R: Fine>(y: R, x: R) -> R {
    if y.is_zero() && x.is_zero() {
        return y;
    }
    let guess = R::of(y.rounded().atan2(x.rounded()));
    let (sin, cos) = (guess.sin(), guess.cos());
    guess + (y * cos - x * sin) / (x * cos + y * sin)
}

pub fn ln<R: Fine>(x: R) -> R {
    let guess = R::of(x.rounded().ln());
    guess + x * exp(-guess) - R::one()
}

/// By Taylor's series at `x / 1024` and ten squarings, as twofloat's own loses digits.
pub fn exp<R: Fine>(x: R) -> R {
    let small = x * R::of(1.0 / 1024.0);
    let less_one =
        (1..14).rev().fold(R::zero(), |rest, n| div(small, R::of(n.into())) * (R::one() + rest));
    (0..10).fold(less_one + R::one(), |power, _| power * power)
}

pub type Q<R> = [R; 4];
pub type V<R> = [R; 3];

pub fn dot<R: Fine, const N: usize>(a: [R; N], b: [R; N]) -> R {
    (0..N).fold(R::zero(), |sum, k| sum + a[k] * b[k])
}

pub fn length<R: Fine, const N: usize>(v: [R; N]) -> R {
    dot(v, v).sqrt()
}

pub fn scale<R: Fine, const N: usize>(v: [R; N], k: R) -> [R; N] {
    v.map(|c| c * k)
}

pub fn add<R: Fine, const N: usize>(a: [R; N], b: [R; N]) -> [R; N] {
    from_fn(|k| a[k] + b[k])
}

pub fn unit<R: Fine, const N: usize>(v: [R; N]) -> [R; N] {
    let length = length(v);
    if length.is_zero() { v } else { v.map(|c| div(c, length)) }
}

pub fn xyz<R: Fine>([x, y, z, _]: Q<R>) -> V<R> {
    [x, y, z]
}

pub fn join<R: Fine>([x, y, z]: V<R>, w: R) -> Q<R> {
    [x, y, z, w]
}

pub fn axis<R: Fine>(index: usize) -> V<R> {
    from_fn(|k| R::of(f64::from(k == index)))
}

pub fn mul<R: Fine>([x, y, z, w]: Q<R>, [i, j, k, r]: Q<R>) -> Q<R> {
    [
        w * i + x * r + y * k - z * j,
        w * j - x * k + y * r + z * i,
        w * k + x * j - y * i + z * r,
        w * r - x * i - y * j - z * k,
    ]
}

pub fn cross<R: Fine>(a: V<R>, b: V<R>) -> V<R> {
    xyz(mul(join(a, R::zero()), join(b, R::zero())))
}

pub fn conjugate<R: Fine>([x, y, z, w]: Q<R>) -> Q<R> {
    [-x, -y, -z, w]
}

pub fn rotate<R: Fine>(q: Q<R>, v: V<R>) -> V<R> {
    let q = unit(q);
    xyz(mul(mul(q, join(v, R::zero())), conjugate(q)))
}

pub fn matrix<R: Fine>(q: Q<R>) -> [R; 9] {
    let columns = [0, 1, 2].map(|k| rotate(q, axis(k)));
    from_fn(|k| columns[k / 3][k % 3])
}

pub fn turn<R: Fine>(axis: V<R>, angle: R) -> Q<R> {
    let half = angle * R::of(0.5);
    join(scale(unit(axis), half.sin()), half.cos())
}

pub fn from_vector<R: Fine>(v: V<R>) -> Q<R> {
    turn(v, length(v))
}

/// The rotation vector with the sign as given: up to 2π long.
pub fn to_vector<R: Fine>(q: Q<R>) -> V<R> {
    scale(unit(xyz(q)), atan2(length(xyz(q)), q[3]) * R::of(2.0))
}

pub fn toward<R: Fine>(q: Q<R>, reference: Q<R>) -> Q<R> {
    if dot(q, reference) < R::zero() { q.map(|c| -c) } else { q }
}

pub fn short<R: Fine>(q: Q<R>) -> Q<R> {
    toward(q, join([R::zero(); 3], R::one()))
}

/// The angle between two rotations, from the chord between their quaternions.
pub fn angle<R: Fine>(a: Q<R>, b: Q<R>) -> R {
    let (a, b) = (unit(a), toward(unit(b), a));
    atan2(length(add(a, b.map(|c| -c))), length(add(a, b))) * R::of(4.0)
}

pub fn nlerp<R: Fine>(a: Q<R>, b: Q<R>, t: R) -> Q<R> {
    unit(add(scale(a, R::one() - t), scale(toward(b, a), t)))
}

pub fn slerp_long<R: Fine>(a: Q<R>, b: Q<R>, t: R) -> Q<R> {
    let (a, b) = (unit(a), unit(b));
    let arc = atan2(length(add(a, b.map(|c| -c))), length(add(a, b))) * R::of(2.0);
    // Far below any precision under test, and before the squares below underflow.
    if arc < R::of(1e-30) {
        return a;
    }
    unit(add(scale(a, ((R::one() - t) * arc).sin()), scale(b, (t * arc).sin())))
}

pub fn slerp<R: Fine>(a: Q<R>, b: Q<R>, t: R) -> Q<R> {
    slerp_long(a, toward(b, a), t)
}

/// The rotation of Euler angles, read off the convention's name.
pub fn euler<R: Fine>(order: quatlane::EulerRot, angles: V<R>) -> Q<R> {
    let name = format!("{order:?}");
    let [a, b, c] = from_fn(|k| turn(axis(usize::from(name.as_bytes()[k] - b'X')), angles[k]));
    if name.ends_with("Ex") { mul(mul(c, b), a) } else { mul(mul(a, b), c) }
}

pub fn repeats_an_axis(order: quatlane::EulerRot) -> bool {
    let name = format!("{order:?}").into_bytes();
    name[0] == name[2]
}
