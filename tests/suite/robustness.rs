//! Finite input gives finite output, and NaN propagates.

use crate::*;
use quatlane::{EulerRot, Mat4, lerp_angle, wrap_angle};
use quatlane_conformance::stream::{Stream, floats, from_floats};

/// Arguments: `wild` ones are any finite value, the others are unit.
#[derive(Clone, Copy, Debug)]
struct Arguments {
    unit: [Quat; 2],
    wild: [Quat; 2],
    vectors: [Vec3; 2],
    matrix: Mat3,
    number: f32,
}

fn finite<E: quatlane_conformance::stream::Sample<Scalar = f32>>(stream: &mut Stream) -> E {
    let value: E = stream.draw();
    from_floats(|k| {
        if floats(&value)[k].is_nan() { 0.0 } else { floats(&value)[k].clamp(f32::MIN, f32::MAX) }
    })
}

fn draw(seed: u64) -> Arguments {
    let s = &mut Stream::new(seed, true);
    let [a, b] = [(); 2].map(|()| finite::<Quat>(s).normalize());
    let v: Vec3 = finite(s);
    let other = finite(s);
    Arguments {
        unit: [a, s.pick(&[a, -a, b, b, b])],
        wild: [finite(s), finite(s)],
        vectors: [v, s.pick(&[v, -v, other, other, other])],
        matrix: finite(s),
        number: finite(s),
    }
}

/// Calls whose result is a rotation whatever finite input they get.
fn rotations(x: Arguments) -> Vec<(&'static str, Quat)> {
    let Arguments { unit: [a, b], wild: [p, q], vectors: [u, v], matrix: m, number: t } = x;
    let ((axis, angle), (e1, e2, e3)) = (p.to_axis_angle(), p.to_euler(EulerRot::ZXY));
    vec![
        ("normalize", p.normalize()),
        ("nlerp", a.nlerp(b, t)),
        ("nlerp_corrected", a.nlerp_corrected(b, t)),
        ("slerp", a.slerp(b, t)),
        ("slerp_long", a.slerp_long(b, t)),
        ("rotate_towards", a.rotate_towards(b, t)),
        ("squad", a.squad(b, a, b, t)),
        ("barycentric", a.barycentric(b, a * b, t, u.x)),
        ("weighted_mean", Quat::weighted_mean([(p, t), (q, u.x)])),
        ("from_axis_angle", Quat::from_axis_angle(u, t)),
        ("to_axis_angle", Quat::from_axis_angle(axis, angle)),
        ("from_scaled_axis", Quat::from_scaled_axis(u)),
        ("from_euler", Quat::from_euler(EulerRot::XZXEx, u.x, u.y, u.z)),
        ("to_euler", Quat::from_euler(EulerRot::ZXY, e1, e2, e3)),
        ("from_uniform", Quat::from_uniform(u.x, u.y, u.z)),
        ("from_mat3", Quat::from_mat3(&m)),
        ("nearest_to_mat3", Quat::nearest_to_mat3(&m)),
        ("orthonormalize", Quat::from_mat3(&m.orthonormalize())),
        ("decompose", Mat4::from_mat3(m).to_scale_rotation_translation().1),
        ("from_rotation_arc", Quat::from_rotation_arc(u, v)),
        ("look_rotation", Quat::look_rotation(u, v)),
        ("swing", a.to_swing_twist(u).0),
        ("twist", a.to_swing_twist(u).1),
        ("clamp_swing_twist", a.clamp_swing_twist(u, t, v.x, v.y)),
        ("integrate", a.integrate(u, t)),
        ("integrate_exact_body", a.integrate_exact_body(u, t)),
        ("exp", Quat::from_xyzw(u.x, u.y, u.z, 0.0).exp()),
        ("angle_between", Quat::from_rotation_x(p.angle_between(q))),
        ("wrap_angle", Quat::from_rotation_x(wrap_angle(t))),
        ("lerp_angle", Quat::from_rotation_x(lerp_angle(u.x, u.y, t))),
        (
            "to_heading_pitch",
            Quat::from_rotation_x(u.to_heading_pitch().0 + u.to_heading_pitch().1),
        ),
    ]
}

#[test]
fn finite_input_gives_a_rotation() {
    let mut failures = std::collections::BTreeMap::new();
    for arguments in (0..10_000).map(draw) {
        for (name, q) in rotations(arguments) {
            if !q.is_finite() || (q.length() - 1.0).abs() > 8.0 * EPS {
                failures.entry(name).or_insert(format!("{q} from {arguments:?}"));
            }
        }
        let Arguments { wild: [p, _], number: t, .. } = arguments;
        assert!(![p.ln(), p.exp(), p.powf(t), p.inverse()].iter().any(|q| q.is_nan()), "{p}, {t}");
        assert!(!p.to_scaled_mat3().is_nan(), "{p}");
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

/// A call on numbers that it takes one after another, with all that it returns.
type Call = (&'static str, fn(&mut dyn FnMut() -> f32) -> Vec<f32>);

/// Each call is given its arguments' types, and lists its results.
macro_rules! calls {
    ($(|$($argument:ident: $kind:ty),*| $($result:expr),*;)*) => {
        [$((stringify!($($result),*), |next| {
            $(let $argument: $kind = from_floats(|_| next());)*
            [$(floats(&$result)),*].concat()
        })),*]
    };
}

#[test]
fn a_nan_in_any_one_argument_propagates() {
    use quatlane::Transform as T;
    let calls: &[Call] = &calls! {
        |p: Quat| p.normalize();
        |p: Quat| p.inverse();
        |p: Quat| p.canonical();
        |p: Quat| p.ln();
        |p: Quat| p.exp();
        |p: Quat| p.length();
        |p: Quat| p.to_scaled_axis();
        |p: Quat| p.to_axis_angle().1;
        |p: Quat| Vec3::from_array(p.to_euler(EulerRot::ZXY).into());
        |p: Quat| p.to_mat3();
        |p: Quat| p.to_scaled_mat3();
        |p: Quat, t: f32| p.powf(t);
        |p: Quat, q: Quat| p * q;
        |p: Quat, q: Quat| p.aligned_with(q);
        |p: Quat, q: Quat| p.difference(q);
        |p: Quat, q: Quat| p.angle_between(q);
        |p: Quat, q: Quat| Quat::mean([p, q]);
        |p: Quat, q: Quat, s: f32| Quat::weighted_mean([(p, 1.0), (q, s + 2.0)]);
        |p: Quat, q: Quat, t: f32| p.nlerp(q, t);
        |p: Quat, q: Quat, t: f32| p.nlerp_corrected(q, t);
        |p: Quat, q: Quat, t: f32| p.slerp(q, t);
        |p: Quat, q: Quat, t: f32| p.slerp_long(q, t);
        |p: Quat, q: Quat, t: f32| p.rotate_towards(q, t);
        |p: Quat, q: Quat, t: f32| p.angular_velocity(q, t);
        |p: Quat, q: Quat, r: Quat, s: Quat, t: f32| p.squad(q, r, s, t);
        |p: Quat, q: Quat, r: Quat, s: Quat| Quat::squad_setup(p, q, r, s).0, Quat::squad_setup(p, q, r, s).1;
        |p: Quat, q: Quat, r: Quat, f: f32, g: f32| p.barycentric(q, r, f, g);
        |p: Quat, v: Vec3| p * v;
        |p: Quat, v: Vec3| p.derivative(v);
        |p: Quat, v: Vec3| p.to_swing_twist(v).0;
        |p: Quat, v: Vec3| p.to_swing_twist(v).1;
        |p: Quat, v: Vec3| p.twist_angle(v);
        |p: Quat, v: Vec3| p.principal_inertia_to_world(v);
        |p: Quat, v: Vec3, t: f32| p.integrate(v, t);
        |p: Quat, v: Vec3, t: f32| p.integrate_exact_body(v, t);
        |p: Quat, v: Vec3, s: f32, f: f32, g: f32| p.clamp_swing_twist(v, s, f, g);
        |v: Vec3| Quat::from_scaled_axis(v);
        |v: Vec3| Quat::from_euler(EulerRot::XZXEx, v.x, v.y, v.z);
        |v: Vec3| Quat::from_uniform(v.x, v.y, v.z);
        |v: Vec3| v.normalize();
        |v: Vec3| v.to_heading_pitch().0, v.to_heading_pitch().1;
        |v: Vec3, t: f32| Quat::from_axis_angle(v, t);
        |v: Vec3, t: f32| Mat3::from_axis_angle(v, t);
        |v: Vec3, f: f32, g: f32| v.clamp_length(f, g);
        |u: Vec3, v: Vec3| Quat::from_rotation_arc(u, v);
        |u: Vec3, v: Vec3| Quat::look_rotation(u, v);
        |u: Vec3, v: Vec3| Vec3::angular_velocity_of_point(u, v);
        |u: Vec3, v: Vec3| Mat3::from_cols(u, v, Vec3::Z).orthonormalize();
        |u: Vec3, v: Vec3| u.min(v);
        |u: Vec3, v: Vec3| u.max(v);
        |u: Vec3, v: Vec3| u.distance(v);
        |u: Vec3, v: Vec3| u.angle_between(v);
        |u: Vec3, v: Vec3| u.project_onto(v);
        |u: Vec3, v: Vec3| u.reject_from(v);
        |u: Vec3, v: Vec3| u.reflect(v);
        |u: Vec3, v: Vec3, t: f32| u.lerp(v, t);
        |u: Vec3, v: Vec3, w: Vec3| u.clamp(v, w);
        |m: Mat3| Quat::from_mat3(&m);
        |m: Mat3| Quat::nearest_to_mat3(&m);
        |m: Mat3| Mat4::from_mat3(m).to_scale_rotation_translation().1;
        |m: Mat4| m.inverse();
        |m: Mat4| m.determinant();
        |a: T| a.inverse();
        |a: T, b: T| a * b;
        |a: T, b: T| a.layer_from(b);
        |a: T, b: T, t: f32| a.blend(b, t);
        |a: T, b: T, t: f32| a.add_layer(b, t);
        |a: T, b: T, c: T, f: f32, g: f32| T::weighted_blend([(a, f), (b, g), (c, 1.0)]);
        |t: f32| wrap_angle(t);
        |f: f32, g: f32, t: f32| lerp_angle(f, g, t);
    };
    let mut failures = std::collections::BTreeMap::new();
    // The other numbers are ordinary, or ones that lead to a special case.
    let others: [&[f32]; 5] = [&[], &[0.0], &[1.0], &[0.0, 0.0, 1.0], &[0.0, 1.0, -1.0, 0.5, 3.0]];
    for ((name, call), seed) in calls.iter().flat_map(|call| (0..40).map(move |seed| (call, seed)))
    {
        for spot in 0.. {
            let (stream, special, mut given) =
                (&mut Stream::new(seed, false), others[seed as usize % 5], Vec::new());
            let results = call(&mut || {
                let number =
                    if special.is_empty() { stream.within(1.0) } else { stream.pick(special) };
                given.push(if given.len() == spot { f32::NAN } else { number });
                given[given.len() - 1]
            });
            if spot == given.len() {
                break;
            } else if !results.iter().any(|result| result.is_nan()) {
                failures.entry(name).or_insert(format!("{given:?}"));
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}
