//! Every single-value operation that computes anything.

use crate::digest::{Digest, Fold};
use crate::stream::{Float, Stream};
use quatlane::DualQuaternion as D;
use quatlane::{
    EulerRot, PackedQuat32, PackedQuat48, PackedQuat64, align_keys, lerp_angle, scalar, wrap_angle,
};
use quatlane::{Matrix3 as M, Matrix3x4, Matrix4, Quaternion as Q, Similarity as S, Vector3 as V};

const ROUNDS: u64 = 240;

/// A fresh draw of every kind of argument.
pub struct Arguments<T: Float> {
    quats: [Q<T>; 4],
    vectors: [V<T>; 2],
    numbers: [T; 3],
    transforms: [S<T>; 2],
    m3: [M<T>; 2],
    m4: [Matrix4<T>; 2],
    order: EulerRot,
    bytes: [u8; 8],
    duals: [D<T>; 3],
}

impl<T: Float> Arguments<T> {
    fn new(round: u64) -> Self {
        let stream = &mut Stream::new(round, round % 2 == 1);
        let mut drawn = Self {
            quats: core::array::from_fn(|_| stream.draw()),
            vectors: [stream.draw(), stream.draw()],
            numbers: [stream.draw(), stream.draw(), stream.draw()],
            transforms: [stream.draw(), stream.draw()],
            m3: [stream.draw(), stream.draw()],
            m4: [stream.draw(), stream.draw()],
            order: EulerRot::ALL[round as usize / 2 % 24],
            bytes: stream.word().to_le_bytes(),
            duals: core::array::from_fn(|k| stream.fork(k as u64).draw()),
        };
        // Now and then, equal or opposite pairs, which chance would never give.
        if round % 10 < 2 {
            let sign = T::of(stream.pick(&[1.0, -1.0]));
            drawn.quats[1] = Q::from_array(drawn.quats[0].to_array().map(|c| c * sign));
            drawn.vectors[1] = V::from_array(drawn.vectors[0].to_array().map(|c| c * sign));
            drawn.duals[1].real = Q::from_array(drawn.duals[0].real.to_array().map(|c| c * sign));
        }
        drawn
    }
}

type Operation<T> = (&'static str, fn(&Arguments<T>, &mut Digest));

macro_rules! operations {
    ($arguments:pat => $($name:literal: $result:expr;)*) => {
        const OPERATIONS: &'static [Operation<T>] = &[$(($name, |arguments, digest| {
            #[allow(unused_variables)]
            let $arguments = *arguments;
            $result.fold(digest);
        })),*];
    };
}

impl<T: Float> Arguments<T> {
    operations! {
        Arguments {
            quats: [p, q, r, s], vectors: [u, v], numbers: [t, f, g], transforms: [a, b],
            m3: [m, n], m4: [big, other], order, bytes, duals: [d, e, h],
        } =>
        "Quat::add": (p + q, p - q, -p);
        "Quat::scale": (p * t, p / t);
        "Quat::mul": (p * q, p.mul_quat(q));
        "Quat::rotate": (p * u, p.rotate(u), p.mul_vec3(u));
        "Quat::rotate_inverse": p.rotate_inverse(u);
        "Quat::conjugate": p.conjugate();
        "Quat::inverse": (p.inverse(), p.try_inverse());
        "Quat::dot": (p.dot(q), p.length_squared());
        "Quat::length": (p.length(), p.length_recip());
        "Quat::normalize": (p.normalize(), p.try_normalize());
        "Quat::difference": (p.difference(q), p.local_difference(q));
        "Quat::canonical": (p.canonical(), p.aligned_with(q));
        "Quat::ln": p.ln();
        "Quat::exp": p.exp();
        "Quat::powf": p.powf(t);
        "Quat::checks": [p.is_finite(), p.is_nan(), p.is_normalized(), p.is_near_identity(), p.abs_diff_eq(q, t), p == q];
        "Quat::angle_between": (p.angle_between(q), p.is_same_rotation(q, t));
        "Quat::sum": ([p, q, r].iter().sum::<Q<T>>(), [p, q, r].iter().product::<Q<T>>());
        "Quat::as_quat": T::narrowed(p);
        "Quat::from_axis_angle": (Q::from_axis_angle(u, v.x), Q::try_from_axis_angle(u, v.x));
        "Quat::to_axis_angle": p.to_axis_angle();
        "Quat::from_scaled_axis": Q::from_scaled_axis(u);
        "Quat::to_scaled_axis": p.to_scaled_axis();
        "Quat::from_rotation_xyz": (Q::from_rotation_x(u.x), Q::from_rotation_y(u.y), Q::from_rotation_z(u.z));
        "Quat::from_uniform": Q::from_uniform(t, f, g);
        "Quat::from_rotation_arc": (Q::from_rotation_arc(u, v), Q::try_from_rotation_arc(u, v));
        "Quat::look_rotation": (Q::look_rotation(u, v), Q::try_look_rotation(u, v));
        "Quat::to_swing_twist": p.to_swing_twist(u);
        "Quat::clamp_swing_twist": p.clamp_swing_twist(u, t, -f, g);
        "Quat::from_euler": Q::from_euler(order, u.x, u.y, u.z);
        "Quat::to_euler": (p.to_euler(order), p.is_gimbal_locked(order));
        "Quat::nlerp": (p.nlerp(q, t), p.lerp(q, t));
        "Quat::nlerp_corrected": p.nlerp_corrected(q, t);
        "Quat::slerp": p.slerp(q, t);
        "Quat::slerp_long": p.slerp_long(q, t);
        "Quat::rotate_towards": p.rotate_towards(q, t);
        "Quat::squad_setup": Q::squad_setup(p, q, r, s);
        "Quat::squad": p.squad(q, r, s, t);
        "Quat::barycentric": p.barycentric(q, r, f, g);
        "Quat::mean": (Q::mean([p, q, r]), Q::weighted_mean([(p, f), (q, g)]), Q::try_weighted_mean([(r, t)]));
        "Quat::to_mat3": (p.to_mat3(), M::from_quat(p));
        "Quat::to_mat4": (p.to_mat4(), Matrix4::from_quat(p));
        "Quat::to_scaled_mat3": p.to_scaled_mat3();
        "Quat::from_mat3": (Q::from_mat3(&m), Q::from_mat4(&big));
        "Quat::try_from_mat3": (Q::try_from_mat3(&m), Q::try_from_mat4(&big));
        "Quat::nearest_to_mat3": (Q::nearest_to_mat3(&m), m.nearest_rotation());
        "Quat::derivative": (p.derivative(u), p.derivative_body(u));
        "Quat::integrate": (p.integrate(u, t), p.integrate_body(u, t));
        "Quat::integrate_exact": (p.integrate_exact(u, t), p.integrate_exact_body(u, t));
        "Quat::angular_velocity": (p.angular_velocity(q, t), p.angular_velocity_body(q, t));
        "Quat::inertia_to_world": (p.inertia_to_world(&m), p.principal_inertia_to_world(u));
        "Vec3::arithmetic": [u + v, u - v, u * v, u * t, u / t, -u, u.lerp(v, t), [u, v].iter().sum()];
        "Vec3::dot": (u.dot(v), u.cross(v), u.length_squared());
        "Vec3::normalize": (u.length(), u.normalize(), u.try_normalize());
        "Vec3::heading_pitch": (u.to_heading_pitch(), V::from_heading_pitch(v.x, v.y));
        "Vec3::angular_velocity_of_point": V::angular_velocity_of_point(u, v);
        "Vec3::clamp": [u.min(v), u.max(v), u.clamp(v, -v), u.abs(), u.clamp_length(f, g), u.normalize_or_zero()];
        "Vec3::angle_between": (u.angle_between(v), u.distance(v));
        "Vec3::project_onto": [u.project_onto(v), u.reject_from(v), u.reflect(v)];
        "Quat::twist_angle": (p.twist_angle(u), Q::from_rotation_axes(m.x_axis, m.y_axis, m.z_axis));
        "Mat4::inverse": ((big.inverse(), big.try_inverse()), big.determinant(), big.transpose());
        "Mat4::from_rotation_translation": (Matrix4::from_rotation_translation(p, u), Matrix4::from_translation(u));
        "Transform::try_from_mat4": (S::try_from_mat4(&a.to_mat4()), S::try_from_mat4(&big));
        "Mat3::mul": (m * n, m * u, (m.transpose(), m.determinant()));
        "Mat3::from_axis_angle": M::from_axis_angle(u, v.x);
        "Mat3::euler": (M::from_euler(order, u.x, u.y, u.z), m.to_euler(order));
        "Mat3::orthonormalize": m.orthonormalize();
        "Mat4::mul": (big * other, big.transform_point3(u), big.transform_vector3(u));
        "Mat4::euler": (Matrix4::from_euler(order, u.x, u.y, u.z), big.to_euler(order));
        "Mat4::reshape": (Matrix4::from_mat3(m), M::from_mat4(big), Matrix3x4::from_mat4(big).to_mat4());
        "Mat4::from_scale_rotation_translation": Matrix4::from_scale_rotation_translation(u, p, v);
        "Mat4::to_scale_rotation_translation": (big.to_scale_rotation_translation(), big.try_to_scale_rotation_translation());
        "Transform::compose": a * b;
        "Transform::inverse": (a.inverse(), a.try_inverse());
        "Transform::transform_point3": (a.transform_point3(u), a.transform_vector3(u));
        "Transform::blend": (a.blend(b, t), S::weighted_blend([(a, f), (b, g)]));
        "Transform::add_layer": (a.layer_from(b), a.add_layer(b, t));
        "Transform::to_mat4": (a.to_mat4(), a.to_mat3x4());
        "DualQuat::parts": (D::from_rotation_translation(p, u), D::from_transform(a), (d.to_rotation_translation(), d.to_transform()));
        "DualQuat::matrices": ([D::from_mat4(&big), D::from_mat3x4(&Matrix3x4::from_mat4(other))], d.to_mat4(), d.to_mat3x4());
        "DualQuat::from_sheared": D::from_mat4(&(big * other));
        "DualQuat::algebra": [d * e, -d, d.conjugate(), d.inverse(), d.normalize()];
        "DualQuat::transform_point3": (d.transform_point3(u), d.transform_vector3(u));
        "DualQuat::exp": (D::exp(u, v), d.ln());
        "DualQuat::sclerp": (d.sclerp(e, t), D::weighted_blend([(d, t), (e, f), (h, g)]));
        "PackedQuat::pack": (PackedQuat32::pack(p).to_bytes(), PackedQuat48::pack(p).to_bytes(), PackedQuat64::pack(p).to_bytes());
        "PackedQuat::unpack": (
            PackedQuat32::from_bytes(core::array::from_fn(|k| bytes[k])).unpack::<T>(),
            PackedQuat48::from_bytes(core::array::from_fn(|k| bytes[k])).unpack::<T>(),
            PackedQuat64::from_bytes(bytes).unpack::<T>(),
        );
        "wrap_angle": (wrap_angle(u.x), lerp_angle(u.y, u.z, t));
        "scalar::round": [t, u.x * T::of(100.0)].map(|x| [scalar::floor(x), scalar::ceil(x), scalar::round(x), scalar::fract(x), scalar::signum(x)]);
        "scalar::rem_euclid": [t, t * T::of(100.0), t * T::of(1e12)].map(|x| scalar::rem_euclid(x, f));
        "scalar::powi": [0, 1, 2, -3, 13, i32::MIN].map(|n| scalar::powi(t, n));
        "scalar::powf": [f, f * T::of(60.0), T::of(-3.0)].map(|y| scalar::powf(t, y));
        "scalar::trigonometry": (scalar::sin_cos(t), [scalar::sin(f), scalar::cos(f), scalar::tan(f), scalar::asin(g), scalar::acos(g), scalar::atan2(u.x, u.y)]);
        "scalar::exp": [scalar::exp(t), scalar::ln(t), scalar::sqrt(t), scalar::lerp(f, g, t)];
        "Vec3::div_vec3": (u.div_vec3(v), u.rem_euclid(v));
        "Vec3::normalize_or": (u.normalize_or(v), u.clamp_length_max(t), u.any_orthonormal_vector());
        "Vec4::arithmetic": { let (a, b) = (u.extend(f), v.extend(g)); ([a + b, a - b, a * b, a / b, a * t, a / t, -a, a.lerp(b, t), [a, b].iter().sum()], a.dot(b)) };
        "Vec4::clamp": { let (a, b) = (u.extend(f), v.extend(g)); [a.min(b), a.max(b), a.clamp(b, -b)] };
        "Mat3::inverse": (m.inverse(), m.try_inverse(), M::from_mat4(big * other).inverse());
        "Mat4::mul_vec4": big.mul_vec4(other.col(1));
        "Mat3x4::mul": { let rows = Matrix3x4::from_mat4(big); (rows * Matrix3x4::from_mat3_translation(m, v), rows.transform_point3(u), rows.transform_vector3(u)) };
        "Mat3x4::inverse": (Matrix3x4::from_mat4(big).inverse(), Matrix3x4::from_mat4(other).try_inverse());
        "Mat3x4::parts": (Matrix3x4::from_scale_rotation_translation(u, p, v), Matrix3x4::from_mat4(big).to_scale_rotation_translation());
        "Transform::aim": a.aim(u, v, t);
        "Transform::reach": (a.reach(b, u, v, p.xyz(), t), a.reach(b, b.rotation.conjugate() * b.translation, v, u, T::of(1.0)));
        "align_keys": { let mut keys = [p, q, r, s]; align_keys(&mut keys); keys };
    }
}

/// Calls `report` with each operation's name and digest.
pub fn each<T: Float>(report: &mut dyn FnMut(&str, Digest)) {
    let mut digests = [Digest::new(); 160];
    assert!(Arguments::<T>::OPERATIONS.len() <= digests.len());
    for round in 0..ROUNDS {
        let arguments = Arguments::<T>::new(round);
        for ((_, operation), digest) in Arguments::<T>::OPERATIONS.iter().zip(&mut digests) {
            operation(&arguments, digest);
        }
    }
    for ((name, _), digest) in Arguments::<T>::OPERATIONS.iter().zip(digests) {
        report(name, digest);
    }
}

/// Calls every operation once, and does nothing else.
pub fn call_each<T: Float>(arguments: &Arguments<T>, digest: &mut Digest) {
    Arguments::<T>::OPERATIONS.iter().for_each(|(_, operation)| operation(arguments, digest));
}
