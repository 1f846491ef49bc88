//! For each function: its inputs, its error against the reference, and the bound on that error.

use super::reference::{self as r, Fine, Precision};
use super::rigid::Motion;
use super::sampler::Sampler;
use num_traits::{Float, FloatConst, One, Zero};
use quatlane::batch::Kernels;
use quatlane::{DualQuaternion, EulerRot, Matrix3, Matrix4, Quaternion, Similarity, Vector3};
use quatlane::{Matrix3x4, Vector4, scalar};
use std::array::from_fn;

/// Flat arguments to flat results.
pub type Call<'a, T> = &'a dyn Fn(&[T]) -> Vec<T>;

pub struct Case<T: Precision> {
    pub name: &'static str,
    /// In units of ε.
    pub bound: f64,
    pub measures: &'static str,
    pub input: fn(&mut Sampler<T::Fine>) -> Vec<T::Fine>,
    pub single: fn(&[T]) -> Vec<T>,
    pub batch: Option<Batch<T>>,
    pub error: Measure<T::Fine>,
}

/// Arguments and results to the error.
type Measure<R> = fn(&[R], &[R]) -> f64;
type Batch<T> = fn(Kernels, &[T]) -> Vec<T>;

impl<T: Precision> Case<T> {
    /// The worst error of `call` in units of ε, infinite for NaN, and the input that gave it.
    pub fn worst(&self, samples: u64, call: Call<'_, T>) -> (f64, Vec<T>) {
        let fine = |floats: &[T]| floats.iter().map(|float| float.fine()).collect::<Vec<_>>();
        let measure = |seed: u64| {
            let input: Vec<T> = (self.input)(&mut Sampler::new(seed, T::NEAREST))
                .iter()
                .map(|x| T::round(x.rounded()))
                .collect();
            let output = call(&input);
            let finite = output.iter().all(|float| float.widen().is_finite());
            let error = if finite {
                (self.error)(&fine(&input), &fine(&output)) / T::EPS
            } else {
                f64::INFINITY
            };
            (if error.is_nan() { f64::INFINITY } else { error }, input)
        };
        (0..samples).map(measure).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
    }

    /// The worst error of the batch form in fused mode, over all backends.
    pub fn worst_fused(&self, samples: u64) -> Option<(f64, Vec<T>)> {
        let batch = self.batch?;
        Kernels::available()
            .map(|k| self.worst(samples, &|x| batch(k.fused(), x)))
            .max_by(|a, b| a.0.total_cmp(&b.0))
    }
}

/// `N` floats from `start` on.
pub fn at<F: Copy, const N: usize>(floats: &[F], start: usize) -> [F; N] {
    from_fn(|k| floats[start + k])
}

fn q<T: Precision>(floats: &[T], start: usize) -> Quaternion<T> {
    Quaternion::from_array(at(floats, start))
}

fn v<T: Precision>(floats: &[T], start: usize) -> Vector3<T> {
    Vector3::from_array(at(floats, start))
}

fn m<T: Precision>(floats: &[T], start: usize) -> Matrix3<T> {
    Matrix3::from_cols_array(&at(floats, start))
}

fn s<T: Precision>(floats: &[T], start: usize) -> Similarity<T> {
    Similarity::new(q(floats, start), v(floats, start + 4), floats[start + 7])
}

fn d<T: Precision>(floats: &[T], start: usize) -> DualQuaternion<T> {
    at::<T, 8>(floats, start).into()
}

/// A dual quaternion's floats. Its translation is zero, or up to one long.
fn motion<R: Fine>(g: &mut Sampler<R>, turn: [R; 4]) -> Vec<R> {
    let (length, turn) =
        (g.between(0.0, 1.0), g.pick(&[turn, turn, turn, turn, r::join([R::zero(); 3], R::one())]));
    Motion { turn, shift: r::scale(g.axis(), g.pick(&[length, length, R::one(), R::zero()])) }
        .floats()
}

/// Two of them: any, or nearly equal in rotation, or nearly a half turn apart, with either sign.
fn motions<R: Fine>(g: &mut Sampler<R>) -> Vec<R> {
    g.pair().map(|turn| motion(g, turn)).concat()
}

/// The convention whose number is the first float.
pub fn order(first: f64) -> EulerRot {
    EulerRot::ALL[first as usize]
}

fn flat<E: quatlane::Element>(value: E) -> Vec<E::Scalar> {
    bytemuck::cast_slice(&[value]).to_vec()
}

/// The largest difference of components.
fn gap<R: Fine, const N: usize>(found: &[R], exact: [R; N]) -> f64 {
    let gaps = (0..N).map(|k| (found[k] - exact[k]).abs().rounded());
    gaps.max_by(f64::total_cmp).unwrap()
}

fn gap_either_sign<R: Fine>(found: &[R], exact: [R; 4]) -> f64 {
    gap(found, r::toward(exact, at(found, 0)))
}

fn relative_gap<R: Fine, const N: usize>(found: &[R], exact: [R; N]) -> f64 {
    gap(found, exact) / r::length(exact).rounded().max(f64::MIN_POSITIVE)
}

/// The shortest arc is either of two when the dot product is zero to within rounding.
fn blend_gap<R: Fine>(
    x: &[R],
    found: &[R],
    blend: fn([R; 4], [R; 4], R) -> [R; 4],
    eps: f64,
) -> f64 {
    let (a, b) = (at(x, 0), at(x, 4));
    let tied = r::dot(a, b).abs().rounded() < eps;
    let other =
        if tied { gap(found, blend(a, r::toward(b, a).map(|c| -c), x[8])) } else { f64::INFINITY };
    gap(found, blend(a, r::toward(b, a), x[8])).min(other)
}

fn straight<R: Fine>(a: [R; 4], b: [R; 4], t: R) -> [R; 4] {
    r::unit(r::add(r::scale(a, R::one() - t), r::scale(b, t)))
}

/// The rotation of a matrix that is one to within rounding, by power iteration from `guess`.
fn matrix_gap<R: Fine>(columns: &[R], found: &[R]) -> f64 {
    // Summing `column * q * conjugate(axis)` over the axes, plus `q`, projects onto the answer.
    let step = |q: [R; 4]| {
        let term = |k: usize| {
            r::mul(
                r::mul(r::join(at(columns, 3 * k), R::zero()), q),
                r::conjugate(r::join(r::axis(k), R::zero())),
            )
        };
        r::unit((0..3).fold(q, |sum, k| r::add(sum, term(k))))
    };
    gap_either_sign(found, (0..12).fold(at(found, 0), |q, _| step(q)))
}

fn place<R: Fine>(transform: &[R], point: [R; 3]) -> [R; 3] {
    r::add(r::rotate(at(transform, 0), r::scale(point, transform[7])), at(transform, 4))
}

/// The columns of a rotation, each scaled by from a half to two, then turned again: a well-conditioned
/// matrix with shear.
fn sheared<R: Fine>(g: &mut Sampler<R>) -> [R; 9] {
    let (first, second) = (g.rotation(), g.rotation());
    let scale = [0; 3].map(|_| g.between(0.5, 2.0) * g.sign());
    let column = |k| r::rotate(second, from_fn(|i| r::rotate(first, r::axis(k))[i] * scale[i]));
    at(&[0, 1, 2].map(column).concat(), 0)
}

/// The columns in the first nine floats, times `v`.
fn apply<R: Fine>(columns: &[R], v: [R; 3]) -> [R; 3] {
    from_fn(|row| r::dot([columns[row], columns[3 + row], columns[6 + row]], v))
}

/// The floats of a [`sheared`] matrix and a unit translation, by rows.
fn affine<R: Fine>(g: &mut Sampler<R>) -> Vec<R> {
    let (linear, shift) = (sheared(g), g.axis());
    (0..3).flat_map(|row| r::join(at(&linear, 3 * row), shift[row])).collect()
}

fn rows<T: Precision>(floats: &[T], start: usize) -> Matrix3x4<T> {
    Matrix3x4::from_rows_array(&at(floats, start))
}

/// The rows in the first twelve floats, applied to a point.
fn place_by_rows<R: Fine>(rows: &[R], point: [R; 3]) -> [R; 3] {
    from_fn(|row| r::dot(at(rows, 4 * row), r::join(point, R::one())))
}

/// The worst of `error` at the origin and at the end of each axis.
fn at_corners<R: Fine>(error: impl Fn([R; 3]) -> f64) -> f64 {
    (0..4).map(|k| error(r::axis(k))).fold(0.0, f64::max)
}

/// A base, and a power that takes it to `e` to the power of up to `±reach`.
fn base_and_power<R: Fine>(g: &mut Sampler<R>, reach: f64) -> Vec<R> {
    let near_one = R::one() + g.magnitude(-6.0, -1.0) * g.sign();
    let bases = [g.magnitude(-30.0, 30.0), g.between(0.5, 2.0), near_one];
    let base = g.pick(&bases);
    vec![base, R::of(g.between(-reach, reach).rounded() / base.rounded().ln())]
}

/// The logarithm, with a small relative error even near one, where it uses Mercator's series.
fn relative_ln<R: Fine>(x: R) -> R {
    let below = R::one() - x;
    if below.abs() > R::of(0.125) {
        return r::ln(x);
    }
    -(1..32).rev().fold(R::zero(), |rest, n| (r::div(R::one(), R::of(n.into())) + rest) * below)
}

fn power_gap<R: Fine>(x: &[R], found: &[R]) -> f64 {
    relative_gap(found, [r::exp(relative_ln(x[0]) * x[1])])
}

macro_rules! floats {
    ($($part:expr),*) => { [$(&$part[..]),*].concat() };
}

macro_rules! cases {
    ($($name:literal $bound:literal $measures:literal: |$g:ident| $input:expr,
        |$x:ident| $single:expr, $(batch $kernel:ident($($argument:expr),*) -> $out:ident,)? |$y:ident| $error:expr;)*) => {
        pub fn all<T: Precision>() -> Vec<Case<T>> {
            vec![$(Case {
                name: $name,
                bound: $bound,
                measures: $measures,
                input: |$g| $input,
                single: |$x| $single,
                batch: None $(.or(Some((|kernels, $x| {
                    let mut out = [$out::<T>::default()];
                    kernels.$kernel($($argument,)* &mut out).unwrap();
                    flat(out[0])
                }) as Batch<T>)))?,
                error: |$x, $y| $error,
            }),*]
        }
    };
}

type Number<T> = T;

cases! {
    "mul" 2.0 "components": |g| g.pair().concat(),
        |x| flat(q(x, 0) * q(x, 4)), batch mul(q(x, 0), q(x, 4)) -> Quaternion,
        |y| gap(y, r::mul(at(x, 0), at(x, 4)));
    "normalize" 2.0 "components; lengths 1e-30 to 1e30":
        |g| { let (any, one) = (g.magnitude(-30.0, 30.0), One::one()); r::scale(g.rotation(), g.pick(&[any, one])).to_vec() },
        |x| flat(q(x, 0).normalize()), batch normalize(q(x, 0)) -> Quaternion,
        |y| gap(y, r::unit::<_, 4>(at(x, 0)));
    "inverse" 2.0 "relative; lengths 1e-30 to 1e30": |g| r::scale(g.rotation(), g.magnitude(-30.0, 30.0)).to_vec(),
        |x| flat(q(x, 0).inverse()), batch inverse(q(x, 0)) -> Quaternion,
        |y| relative_gap(y, r::conjugate(at(x, 0)).map(|c| r::div(c, r::dot::<_, 4>(at(x, 0), at(x, 0)))));
    "rotate" 5.0 "relative to the vector's length": |g| floats![g.rotation(), r::scale(g.axis(), g.magnitude(-3.0, 3.0))],
        |x| flat(q(x, 0) * v(x, 4)), batch rotate(q(x, 0), v(x, 4)) -> Vector3,
        |y| relative_gap(y, r::rotate(at(x, 0), at(x, 4)));
    "to_mat3" 4.0 "entries": |g| g.rotation().to_vec(),
        |x| flat(q(x, 0).to_mat3()), batch to_mat3(q(x, 0)) -> Matrix3,
        |y| gap(y, r::matrix(at(x, 0)));
    "nlerp" 2.0 "components": |g| floats![g.pair().concat(), [g.between(0.0, 1.0)]],
        |x| flat(q(x, 0).nlerp(q(x, 4), x[8])), batch nlerp(q(x, 0), q(x, 4), x[8]) -> Quaternion,
        |y| blend_gap(x, y, straight, T::EPS);
    "slerp" 3.0 "components": |g| floats![g.pair().concat(), [g.between(0.0, 1.0)]],
        |x| flat(q(x, 0).slerp(q(x, 4), x[8])), batch slerp(q(x, 0), q(x, 4), x[8]) -> Quaternion,
        |y| blend_gap(x, y, r::slerp_long, T::EPS);
    "slerp, extrapolating" 5.0 "components; t from −1 to 2": |g| floats![g.pair().concat(), [g.between(-1.0, 2.0)]],
        |x| flat(q(x, 0).slerp(q(x, 4), x[8])), batch slerp(q(x, 0), q(x, 4), x[8]) -> Quaternion,
        |y| blend_gap(x, y, r::slerp_long, T::EPS);
    "slerp_long" 5.0 "components, times the cosine of half the arc": |g| floats![g.pair().concat(), [g.between(0.0, 1.0)]],
        |x| flat(q(x, 0).slerp_long(q(x, 4), x[8])),
        |y| gap(y, r::slerp_long(at(x, 0), at(x, 4), x[8])) * r::length::<_, 4>(r::add(at(x, 0), at(x, 4))).rounded() / 2.0;
    "rotate_towards" 4.0 "components": |g| floats![g.cluster::<2>().concat(), [g.angle()]],
        |x| flat(q(x, 0).rotate_towards(q(x, 4), x[8])),
        |y| { let all = r::angle(at(x, 0), at(x, 4));
            gap_either_sign(y, if all <= x[8] { at(x, 4) } else { r::slerp(at(x, 0), at(x, 4), r::div(x[8], all)) }) };
    "squad" 6.0 "components, with squad_setup": |g| floats![g.cluster::<4>().concat(), [g.between(0.0, 1.0)]],
        |x| { let (a, b, end) = Quaternion::squad_setup(q(x, 0), q(x, 4), q(x, 8), q(x, 12)); flat(q(x, 4).squad(a, b, end, x[16])) },
        |y| {
            let step = |key: usize, other: usize| r::to_vector(r::mul(r::conjugate(at(x, key)), at(x, other)));
            let control = |key| r::mul(at(x, key), r::from_vector(r::scale(r::add(step(key, key - 4), step(key, key + 4)), Fine::of(-0.25))));
            let t = x[16];
            gap(y, r::slerp_long(r::slerp(at(x, 4), at(x, 8), t), r::slerp_long(control(4), control(8), t), (t + t) * (T::Fine::one() - t)))
        };
    "barycentric" 3.0 "components": |g| floats![g.cluster::<3>().concat(), [g.between(0.0, 0.5), g.between(0.0, 0.5)]],
        |x| flat(q(x, 0).barycentric(q(x, 4), q(x, 8), x[12], x[13])),
        |y| { let side = |k| r::slerp(at(x, 0), at(x, k), x[12] + x[13]); gap(y, r::slerp(side(4), side(8), r::div(x[13], x[12] + x[13]))) };
    "weighted_mean" 3.0 "components; four rotations":
        |g| floats![g.cluster::<4>().map(|q| r::scale(q, g.sign())).concat(), [0; 4].map(|_| g.between(0.1, 1.0))],
        |x| flat(Quaternion::weighted_mean((0..4).map(|k| (q(x, 4 * k), x[16 + k])))),
        |y| {
            let items = [0, 1, 2, 3].map(|k| (r::unit(at(x, 4 * k)), x[16 + k]));
            let pull = |mean| r::unit(items.iter().fold([Zero::zero(); 4], |sum, &(q, w)| r::add(sum, r::scale(q, w * r::dot(q, mean)))));
            gap_either_sign(y, (0..12).fold(at(y, 0), |mean, _| pull(mean)))
        };
    "from_mat3" 2.0 "components": |g| r::matrix(g.rotation()).to_vec(),
        |x| flat(Quaternion::from_mat3(&m(x, 0))), batch from_mat3(m(x, 0)) -> Quaternion,
        |y| matrix_gap(x, y);
    "nearest_to_mat3" 3.0 "components; entries off by up to 0.1":
        |g| { let noise = g.small(); r::matrix(g.rotation()).map(|entry| entry + noise * g.between(-1.0, 1.0)).to_vec() },
        |x| flat(Quaternion::nearest_to_mat3(&m(x, 0))),
        |y| matrix_gap(x, y);
    "from_axis_angle" 3.0 "components": |g| floats![g.axis(), [g.angle() * g.pick(&[1.0, -1.0, 2.0, 100.0].map(Fine::of))]],
        |x| flat(Quaternion::from_axis_angle(v(x, 0), x[3])),
        |y| gap(y, r::turn(at(x, 0), x[3]));
    "to_axis_angle" 4.0 "axis, and angle relative to itself": |g| g.rotation().to_vec(),
        |x| { let (axis, angle) = q(x, 0).to_axis_angle(); floats![axis.to_array(), [angle]] },
        |y| { let exact = r::to_vector(r::short(at(x, 0))); gap(y, r::unit(exact)).max(relative_gap(&y[3..], [r::length(exact)])) };
    "Mat3::from_axis_angle" 8.0 "entries": |g| floats![g.axis(), [g.angle()]],
        |x| flat(Matrix3::from_axis_angle(v(x, 0), x[3])),
        |y| gap(y, r::matrix(r::turn(at(x, 0), x[3])));
    "from_scaled_axis" 3.0 "components; angles up to π": |g| r::scale(g.axis(), g.angle()).to_vec(),
        |x| flat(Quaternion::from_scaled_axis(v(x, 0))), batch from_scaled_axis(v(x, 0)) -> Quaternion,
        |y| gap(y, r::from_vector(at(x, 0)));
    "to_scaled_axis" 4.0 "relative": |g| g.rotation().to_vec(),
        |x| flat(q(x, 0).to_scaled_axis()), batch to_scaled_axis(q(x, 0)) -> Vector3,
        |y| relative_gap(y, r::to_vector(r::short(at(x, 0))));
    "from_euler" 3.0 "components; all 24 conventions": |g| { let (k, angles) = g.euler(); floats![[Fine::of(k as f64)], angles] },
        |x| flat(Quaternion::from_euler(order(x[0].widen()), x[1], x[2], x[3])),
        batch from_euler(order(x[0].widen()), v(x, 1)) -> Quaternion,
        |y| gap_either_sign(y, r::euler(order(x[0].rounded()), at(x, 1)));
    "to_euler" 6.0 "radians from the angles' rotation to the input; all 24 conventions":
        |g| { let (k, angles) = g.euler(); floats![[Fine::of(k as f64)], r::euler(EulerRot::ALL[k], angles)] },
        |x| <[T; 3]>::from(q(x, 1).to_euler(order(x[0].widen()))).to_vec(),
        batch to_euler(order(x[0].widen()), q(x, 1)) -> Vector3,
        |y| r::angle(r::euler(order(x[0].rounded()), at(y, 0)), at(x, 1)).rounded();
    "angle_between" 6.0 "radians": |g| g.pair().concat(),
        |x| vec![q(x, 0).angle_between(q(x, 4))], batch angle_between(q(x, 0), q(x, 4)) -> Number,
        |y| gap(y, [r::angle(at(x, 0), at(x, 4))]);
    "from_rotation_arc" 6.0 "distance from `q * from` to `to`": |g| g.directions().concat(),
        |x| flat(Quaternion::from_rotation_arc(v(x, 0), v(x, 3))), batch from_rotation_arc(v(x, 0), v(x, 3)) -> Quaternion,
        |y| r::length(r::add(r::rotate(at(y, 0), r::unit(at(x, 0))), r::unit(at(x, 3)).map(|c| -c))).rounded();
    "look_rotation" 6.0 "distance from `q * Z` to forward, and of `q * X` from level": |g| g.directions().concat(),
        |x| flat(Quaternion::look_rotation(v(x, 0), v(x, 3))),
        |y| gap(&r::rotate(at(y, 0), r::axis(2)), r::unit::<_, 3>(at(x, 0)))
            .max(r::dot(r::rotate(at(y, 0), r::axis(0)), at(x, 3)).abs().rounded());
    "to_heading_pitch" 4.0 "the direction that the angles give back": |g| r::rotate(g.rotation(), r::axis(1)).to_vec(),
        |x| <[T; 2]>::from(v(x, 0).to_heading_pitch()).to_vec(),
        |y| gap(&r::rotate(r::euler(EulerRot::YXZ, [y[0], -y[1], Zero::zero()]), r::axis(2)), r::unit::<_, 3>(at(x, 0)));
    "to_swing_twist" 5.0 "their product, and the swing along the axis": |g| floats![g.rotation(), g.axis()],
        |x| { let (swing, twist) = q(x, 0).to_swing_twist(v(x, 4)); floats![swing.to_array(), twist.to_array()] },
        |y| gap(&r::mul(at(y, 0), at(y, 4)), at::<_, 4>(x, 0))
            .max(r::dot::<_, 3>(at(y, 0), at(x, 4)).abs().rounded())
            .max(r::length(r::cross(at(y, 4), at(x, 4))).rounded());
    "ln" 4.0 "relative to the larger of one and the result; lengths 1e-20 to 1e20":
        |g| { let (any, one) = (g.magnitude(-20.0, 20.0), One::one()); r::scale(g.rotation(), g.pick(&[any, one])).to_vec() },
        |x| flat(q(x, 0).ln()),
        |y| { let exact = r::join(r::scale(r::to_vector(at(x, 0)), Fine::of(0.5)), r::ln(r::length::<_, 4>(at(x, 0))));
            gap(y, exact) / r::length(exact).rounded().max(1.0) };
    "exp" 5.0 "relative; real parts from −20 to 20": |g| floats![r::scale(g.axis(), g.angle()), [g.between(-20.0, 20.0)]],
        |x| flat(q(x, 0).exp()),
        |y| relative_gap(y, r::scale(r::from_vector(r::scale(at(x, 0), Fine::of(2.0))), r::exp(x[3])));
    "powf" 8.0 "components; powers from −2 to 2": |g| floats![g.rotation(), [g.between(-2.0, 2.0)]],
        |x| flat(q(x, 0).powf(x[4])),
        |y| gap(y, r::scale(r::from_vector(r::scale(r::to_vector(at(x, 0)), x[4])), r::exp(r::ln(r::length::<_, 4>(at(x, 0))) * x[4])));
    "wrap_angle" 3.0 "radians; angles up to 1e4": |g| vec![g.angle() + T::Fine::PI() * g.between(-3000.0, 3000.0).round()],
        |x| vec![quatlane::wrap_angle(x[0])],
        |y| (y[0] - x[0]).sin().abs().rounded() + f64::from((y[0] - x[0]).cos() < Zero::zero() || y[0].abs() > T::round(std::f64::consts::PI).fine());
    "integrate" 2.0 "components, against the first-order step": |g| floats![g.rotation(), r::scale(g.axis(), g.angle()), [g.between(0.0, 1.0)]],
        |x| flat(q(x, 0).integrate(v(x, 4), x[7])),
        |y| gap(y, r::unit(r::mul(r::join(r::scale(at(x, 4), x[7] * Fine::of(0.5)), One::one()), at(x, 0))));
    "integrate_exact" 3.0 "components": |g| floats![g.rotation(), r::scale(g.axis(), g.angle()), [g.between(0.0, 1.0)]],
        |x| flat(q(x, 0).integrate_exact(v(x, 4), x[7])),
        |y| gap(y, r::unit(r::mul(r::from_vector(r::scale(at(x, 4), x[7])), at(x, 0))));
    "angular_velocity" 4.0 "radians in unit time": |g| g.cluster::<2>().concat(),
        |x| flat(q(x, 0).angular_velocity(q(x, 4), T::round(1.0))), batch angular_velocity(q(x, 0), q(x, 4), T::round(1.0)) -> Vector3,
        |y| gap(y, r::to_vector(r::mul(at(x, 4), r::conjugate(at(x, 0)))));
    "principal_inertia_to_world" 8.0 "entries; moments up to one": |g| floats![g.rotation(), [0; 3].map(|_| g.between(0.0, 1.0))],
        |x| flat(q(x, 0).principal_inertia_to_world(v(x, 4))), batch principal_inertia_to_world(q(x, 0), v(x, 4)) -> Matrix3,
        |y| {
            let column = |k| { let local = r::rotate(r::conjugate(at(x, 0)), r::axis(k)); r::rotate(at(x, 0), from_fn(|i| local[i] * x[4 + i])) };
            (0..3).map(|k| gap(&y[3 * k..], column(k))).fold(0.0, f64::max)
        };
    "Transform::compose" 8.0 "where a unit point goes; translations and scales up to one":
        |g| [0; 2].map(|_| floats![g.rotation(), g.axis(), [g.between(0.1, 1.0)]]).concat(),
        |x| flat(s(x, 0) * s(x, 8)), batch compose(s(x, 0), s(x, 8)) -> Similarity,
        |y| gap(&place(y, r::axis(0)), place(x, place(&x[8..], r::axis(0))));
    "DualQuat::transform_point3" 8.0 "components, for a unit point; here and below, translations up to one": |g| { let turn = g.rotation(); floats![motion(g, turn), g.axis()] },
        |x| flat(d(x, 0).transform_point3(v(x, 8))),
        |y| gap(y, Motion::of(x).place(at(x, 8)));
    "DualQuat::compose" 6.0 "components of the rotation and the translation": |g| motions(g),
        |x| flat(d(x, 0) * d(x, 8)),
        |y| Motion::of(y).gap(Motion::of(x).after(Motion::of(&x[8..])));
    "DualQuat::inverse" 6.0 "the same; lengths 1e-20 to 1e20":
        |g| { let (turn, length) = (g.rotation(), g.magnitude(-20.0, 20.0)); motion(g, turn).into_iter().map(|c| c * length).collect() },
        |x| flat(d(x, 0).inverse()),
        |y| Motion::of(y).gap(Motion::of(x).inverse()).max((r::length::<_, 4>(at(x, 0)) * r::length::<_, 4>(at(y, 0)) - T::Fine::one()).abs().rounded());
    "DualQuat::normalize" 3.0 "components; the same lengths, and parts that are not perpendicular":
        |g| { let length = g.magnitude(-20.0, 20.0); [g.rotation(), g.direction()].map(|part| r::scale(part, length)).concat() },
        |x| flat(d(x, 0).normalize()),
        |y| gap(y, at::<_, 8>(&Motion::of(x).floats(), 0));
    "DualQuat::exp" 6.0 "the rotation and the translation; angles up to π": |g| floats![r::scale(g.axis(), g.angle()), g.axis()],
        |x| flat(DualQuaternion::exp(v(x, 0), v(x, 3))),
        |y| Motion::of(y).gap(Motion::exp(at(x, 0), at(x, 3)));
    "DualQuat::ln" 8.0 "components of both velocities": |g| { let turn = g.rotation(); motion(g, turn) },
        |x| { let (angular, linear) = d(x, 0).ln(); floats![angular.to_array(), linear.to_array()] },
        |y| { let whole = Motion::of(x); let (angular, linear) = Motion { turn: r::short(whole.turn), ..whole }.ln(); gap(y, angular).max(gap(&y[3..], linear)) };
    "DualQuat::sclerp" 16.0 "the rotation and the translation": |g| floats![motions(g), [g.between(0.0, 1.0)]],
        |x| flat(d(x, 0).sclerp(d(x, 8), x[16])), batch sclerp(d(x, 0), d(x, 8), x[16]) -> DualQuaternion,
        |y| Motion::of(x).sclerp_gap(Motion::of(&x[8..]), x[16], Motion::of(y), 2.0 * T::EPS);
    "DualQuat::weighted_blend" 6.0 "the same, of three rotations within a radian, with either sign":
        |g| { let all = g.cluster::<3>().map(|turn| { let turn = r::scale(turn, g.sign()); floats![Motion { turn, shift: g.axis() }.floats(), [g.between(0.0, 1.0)]] }); all.concat() },
        |x| flat(DualQuaternion::weighted_blend([0, 9, 18].map(|start| (d(x, start), x[start + 8])))),
        |y| {
            let term = |start: usize| r::scale::<_, 8>(at(x, start), x[start + 8] * r::dot::<_, 4>(at(x, 0), at(x, start)).signum());
            Motion::of(y).gap(Motion::of(&r::add(r::add(term(0), term(9)), term(18))))
        };
    "to_scale_rotation_translation" 6.0 "entries of the rebuilt matrix, relative to their column":
        |g| { let (turn, scale) = (r::matrix(g.rotation()), [0; 3].map(|_| g.magnitude(-20.0, 20.0) * g.sign()));
            (0..9).map(|k| turn[k] * scale[k / 3]).collect() },
        |x| { let (scale, rotation, _) = Matrix4::from_mat3(m(x, 0)).to_scale_rotation_translation(); floats![scale.to_array(), rotation.to_array()] },
        |y| (0..3).map(|k| relative_gap(&r::scale(r::rotate(at(y, 3), r::axis(k)), y[k]), at::<_, 3>(x, 3 * k))).fold(0.0, f64::max);
    "Vec3::clamp_length_max" 3.0 "relative; lengths 1e-20 to 1e20":
        |g| { let length = g.magnitude(-20.0, 20.0); floats![r::scale(g.axis(), length), [length * g.between(0.1, 1.5)]] },
        |x| flat(v(x, 0).clamp_length_max(x[3])),
        |y| relative_gap(y, r::scale(r::unit::<_, 3>(at(x, 0)), r::length::<_, 3>(at(x, 0)).min(x[3])));
    "Vec3::normalize_or" 2.0 "components; lengths 1e-30 to 1e30": |g| r::scale(g.axis(), g.magnitude(-30.0, 30.0)).to_vec(),
        |x| flat(v(x, 0).normalize_or(Vector3::X)),
        |y| gap(y, r::unit::<_, 3>(at(x, 0)));
    "Vec3::any_orthonormal_vector" 4.0 "its length, and its cosine with the unit input": |g| r::rotate(g.rotation(), g.axis()).to_vec(),
        |x| flat(v(x, 0).any_orthonormal_vector()),
        |y| gap(&[r::length::<_, 3>(at(y, 0)), r::dot::<_, 3>(at(x, 0), at(y, 0))], [One::one(), Zero::zero()]);
    "Vec4::dot" 2.0 "the product of unit vectors": |g| floats![g.direction::<4>(), g.direction::<4>()],
        |x| vec![Vector4::from_array(at(x, 0)).dot(Vector4::from_array(at(x, 4)))],
        |y| gap(y, [r::dot::<_, 4>(at(x, 0), at(x, 4))]);
    "Mat3::inverse" 6.0 "entries of the inverse times the matrix; stretches from ½ to 2, times 1e-30 to 1e30":
        |g| { let (any, one) = (g.magnitude(-30.0, 30.0), One::one()); r::scale(sheared(g), g.pick(&[any, one])).to_vec() },
        |x| flat(m(x, 0).inverse()),
        |y| (0..3).map(|k| gap(&apply(y, at(x, 3 * k)), r::axis(k))).fold(0.0, f64::max);
    "Mat3x4::mul_mat3x4" 8.0 "where a unit point goes; the same stretches, and unit translations": |g| floats![affine(g), affine(g)],
        |x| flat(rows(x, 0) * rows(x, 12)),
        |y| at_corners(|point| gap(&place_by_rows(y, point), place_by_rows(x, place_by_rows(&x[12..], point))));
    "Mat3x4::inverse" 8.0 "where a unit point comes back to; the same matrices": |g| affine(g),
        |x| flat(rows(x, 0).inverse()),
        |y| at_corners(|point| gap(&place_by_rows(y, place_by_rows(x, point)), point));
    "Mat3x4::transform_point3" 4.0 "components, for a unit point; the same matrices": |g| floats![affine(g), g.axis()],
        |x| flat(rows(x, 0).transform_point3(v(x, 12))),
        |y| gap(y, place_by_rows(x, at(x, 12)));
    "scalar::lerp" 2.0 "the result; ends up to one": |g| vec![g.between(-1.0, 1.0), g.between(-1.0, 1.0), g.between(0.0, 1.0)],
        |x| vec![scalar::lerp(x[0], x[1], x[2])],
        |y| gap(y, [x[0] * (T::Fine::one() - x[2]) + x[1] * x[2]]);
    "scalar::powi" 4.0 "relative; powers from −8 to 8": |g| vec![g.magnitude(-4.0, 4.0) * g.sign(), g.between(-8.4, 8.4).round()],
        |x| vec![scalar::powi(x[0], x[1].widen() as i32)],
        |y| { let (one, n) = (T::Fine::one(), x[1].rounded() as i32); let power = (0..n.abs()).fold(one, |power, _| power * x[0]);
            relative_gap(y, [if n < 0 { r::div(one, power) } else { power }]) };
    "scalar::powf" 1.5 "relative; results from 1e-3 to 1e3": |g| base_and_power(g, 7.0),
        |x| vec![scalar::powf(x[0], x[1])],
        |y| power_gap(x, y);
    "scalar::powf, far" 4.0 "relative; results from 1e-34 to 1e34": |g| base_and_power(g, 79.0),
        |x| vec![scalar::powf(x[0], x[1])],
        |y| power_gap(x, y);
    "scalar::exp" 2.0 "relative; from −80 to 80": |g| vec![g.between(-80.0, 80.0)],
        |x| vec![scalar::exp(x[0])],
        |y| relative_gap(y, [r::exp(x[0])]);
    "scalar::ln" 2.0 "relative; 1e-30 to 1e30": |g| base_and_power(g, 1.0)[..1].to_vec(),
        |x| vec![scalar::ln(x[0])],
        |y| relative_gap(y, [relative_ln(x[0])]);
    "scalar::sin_cos" 3.0 "both; angles up to 1e4": |g| vec![g.angle() + T::Fine::PI() * g.between(-3000.0, 3000.0).round()],
        |x| <[T; 2]>::from(scalar::sin_cos(x[0])).to_vec(),
        |y| gap(y, [x[0].sin(), x[0].cos()]);
    "scalar::tan" 3.0 "relative; angles up to 1.57": |g| { let angles = [g.between(0.0, 1.57), g.small()]; vec![g.pick(&angles) * g.sign()] },
        |x| vec![scalar::tan(x[0])],
        |y| relative_gap(y, [r::div(x[0].sin(), x[0].cos())]);
    "scalar::asin, acos" 4.0 "radians": |g| vec![g.angle().cos().max(-T::Fine::one()).min(One::one())],
        |x| vec![scalar::asin(x[0]), scalar::acos(x[0])],
        |y| { let other = ((T::Fine::one() - x[0]) * (T::Fine::one() + x[0])).sqrt(); gap(y, [r::atan2(x[0], other), r::atan2(other, x[0])]) };
    "scalar::atan2" 4.0 "radians": |g| r::scale(g.direction::<2>(), g.magnitude(-20.0, 20.0)).to_vec(),
        |x| vec![scalar::atan2(x[0], x[1])],
        |y| gap(y, [r::atan2(x[0], x[1])]);
}
