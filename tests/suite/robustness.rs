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

#[test]
fn nan_propagates() {
    for (seed, spot) in (0..48).map(|seed| (seed, seed as usize % 12)) {
        let stream = &mut Stream::new(seed, false);
        let mut spoil = |count: usize| -> Vec<f32> {
            (0..count)
                .map(|k| if k == spot % count { f32::NAN } else { stream.within(1.0) })
                .collect()
        };
        let (q, v, m) = (spoil(4), spoil(3), spoil(6));
        let (q, v): (Quat, Vec3) = (from_floats(|k| q[k]), from_floats(|k| v[k]));
        let matrix = from_floats(|k| m[k % 6]);
        let arguments =
            Arguments { unit: [q; 2], wild: [q; 2], vectors: [v; 2], matrix, number: f32::NAN };
        for (name, result) in rotations(arguments) {
            assert!(result.is_nan(), "{name} of {arguments:?}");
        }
        assert!([q.ln(), q.exp(), q.powf(2.0), q.inverse()].iter().all(|q| q.is_nan()));
        for blend in [
            Quat::nlerp,
            Quat::nlerp_corrected,
            Quat::slerp,
            Quat::slerp_long,
            Quat::rotate_towards,
        ] {
            assert!(blend(Quat::IDENTITY, Quat::IDENTITY, f32::NAN).is_nan());
            assert!(
                [0.0, 0.3, 1.0].iter().all(|&t| blend(Quat::IDENTITY, q, t).is_nan()
                    && blend(q, Quat::IDENTITY, t).is_nan())
            );
        }
    }
}
