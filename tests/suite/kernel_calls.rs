//! Every single-value call gives the same bits in a kernel's body. One text is compiled both ways.

use quatlane::batch::Kernels;
use quatlane::{DualQuaternion, Matrix3, Matrix3x4, Matrix4, Quaternion, Similarity, Vector3};
use quatlane::{EulerRot, Real, Vector4, kernel, lerp_angle, wrap_angle};
use quatlane_conformance::digest::same_bits;
use quatlane_conformance::stream::{Float, Stream};

fn select<V>(condition: bool, yes: V, no: V) -> V {
    if condition { yes } else { no }
}

macro_rules! both_ways {
    ($order:ident, ($($input:ident: $kind:ty),*) => ($($output:ident: $result:ty),*) $($call:block)*) => {
        const CALLS: &[&str] = &[$(stringify!($call)),*];

        #[allow(clippy::too_many_arguments)]
        fn plain<T: Real>(which: usize, $order: EulerRot, $($input: $kind,)* $($output: &mut $result),*) {
            let mut numbers = 0..;
            $(if numbers.next() == Some(which) $call)*
        }

        kernel! {
            fn wide<T: Real>(#[uniform] which: (usize, EulerRot), $($input: $kind,)* $($output: &mut $result),*) {
                let ((which, $order), mut numbers) = (which, 0..);
                $(if numbers.next() == Some(which) $call)*
            }
        }

        fn compare<T: Float>() {
            const LEN: usize = 37;
            for (which, seed) in (0..CALLS.len()).flat_map(|which| [0, 1].map(|odd| (which, 2 * which + odd))) {
                let stream = &mut Stream::new(seed as u64, seed % 2 == 1);
                let $order = stream.pick(&EulerRot::ALL);
                $(let $input: [$kind; LEN] = std::array::from_fn(|_| stream.draw());)*
                $(let $output: [$result; LEN] = std::array::from_fn(|_| stream.draw());)*
                for kernels in Kernels::available() {
                    let mut found = Outputs::<T> { $($output),* };
                    wide::on(kernels, (which, $order), $(&$input,)* $(&mut found.$output),*).unwrap();
                    let mut expected = Outputs::<T> { $($output),* };
                    for i in 0..LEN {
                        plain(which, $order, $($input[i],)* $(&mut expected.$output[i]),*);
                        $(assert!(
                            same_bits(&found.$output[i], &expected.$output[i]),
                            "{} on {kernels:?}: {:?}, not {:?}", CALLS[which], found.$output[i], expected.$output[i],
                        );)*
                    }
                }
            }

            struct Outputs<T: Real> { $($output: [$result; LEN]),* }
        }
    };
}

both_ways! {
    order,
    (a: Quaternion<T>, b: Quaternion<T>, u: Vector3<T>, v: Vector3<T>, m: Matrix3<T>, n: Matrix4<T>, s: Similarity<T>, t: T)
        => (q: Quaternion<T>, w: Vector3<T>, x: T, m3: Matrix3<T>, m4: Matrix4<T>, rows: Matrix3x4<T>, r: Similarity<T>)

    { *q = Quaternion::from_xyzw(t, a.x, u.y, b.w) + Quaternion::from_wxyz(t, a.y, u.z, b.z); }
    { *q = Quaternion::from_array(a.to_wxyz_array()) - Quaternion::from_wxyz_array(b.to_array()); }
    { *q = -a * b * t / u.x; *w = a * u + b.xyz(); }
    { *q += a; *q -= b; *q *= a; *q *= t; *q /= u.x; }
    { *q = a.mul_quat(b); *w = a.rotate(u) + b.mul_vec3(v) + a.rotate_inverse(v); }
    { *q = a.conjugate() * Quaternion::IDENTITY + Quaternion::ZERO; *x = a.dot(b); }
    { *q = a.inverse(); *w = Vector3::new(a.length(), a.length_squared(), a.length_recip()); }
    { *q = a.normalize(); }
    { *q = a.difference(b) + a.local_difference(b); }
    { *q = a.canonical(); }
    { *q = a.aligned_with(b); }
    { *q = a.ln(); }
    { *q = a.exp(); }
    { *q = a.powf(t); }
    { *q = select(a.is_normalized(), a, b); *w = select(a.is_near_identity(), u, v); }
    { *x = a.angle_between(b); *q = select(a.is_same_rotation(b, t + t), a, b); }
    { *q = select(a.is_finite(), a, b); *w = select(u.is_nan(), u, v); *m3 = select(a.abs_diff_eq(b, t + t), m, *m3); }
    { *q = Quaternion::from_axis_angle(u, t); (*w, *x) = a.to_axis_angle(); }
    { *q = Quaternion::from_scaled_axis(u); *w = a.to_scaled_axis(); }
    { *q = Quaternion::from_rotation_x(t) * Quaternion::from_rotation_y(u.x) * Quaternion::from_rotation_z(u.y); }
    { *q = Quaternion::from_uniform(t, u.x, u.y); }
    { *q = Quaternion::from_rotation_arc(u, v); }
    { *q = Quaternion::look_rotation(u, v); }
    { (*q, r.rotation) = a.to_swing_twist(u); *x = a.twist_angle(u); }
    { *q = a.clamp_swing_twist(u, t, v.x, v.y); }
    { *q = Quaternion::from_euler(order, u.x, u.y, t); (w.x, w.y, w.z) = a.to_euler(order); }
    { *q = select(a.is_gimbal_locked(order), a, b); }
    { *q = a.nlerp(b, t); r.rotation = b.lerp(a, t); }
    { *q = a.nlerp_corrected(b, t); }
    { *q = a.slerp(b, t); r.rotation = a.slerp_long(b, t); }
    { *q = a.rotate_towards(b, t); }
    { let (c, d, end) = Quaternion::squad_setup(*q, a, b, s.rotation); *q = a.squad(c, d, end, t); }
    { *q = a.barycentric(b, *q, t, u.x); }
    { *q = Quaternion::mean([a, b, *q]); }
    { *q = Quaternion::weighted_mean([(a, t), (b, u.x), (*q, u.y)]); }
    { *m3 = a.to_mat3(); *m4 = a.to_mat4(); }
    { *m3 = a.to_scaled_mat3(); }
    { *q = Quaternion::from_mat3(&m); r.rotation = Quaternion::from_mat4(&n); }
    { *q = Quaternion::from_rotation_axes(m.x_axis, m.z_axis, m.y_axis); }
    { *q = Quaternion::nearest_to_mat3(&m); *m3 = m.nearest_rotation(); }
    { *q = a.derivative(u); r.rotation = a.derivative_body(u); }
    { *q = a.integrate(u, t); r.rotation = a.integrate_body(u, t); }
    { *q = a.integrate_exact(u, t); r.rotation = a.integrate_exact_body(u, t); }
    { *w = a.angular_velocity(b, t); r.translation = a.angular_velocity_body(b, t); }
    { *m3 = a.inertia_to_world(&m); }
    { *m3 = a.principal_inertia_to_world(u); *w = Vector3::angular_velocity_of_point(u, v); }
    { *w = -(u + v) * u * t / a.x - Vector3::splat(t) + Vector3::from_array(v.to_array()); }
    { *w += u; *w -= v; *w *= u; *w *= t; *w /= a.x; }
    { *w = u * Vector3::X + v * Vector3::Y + Vector3::Z + Vector3::NEG_X * t + Vector3::NEG_Y * a.x + Vector3::NEG_Z + Vector3::ONE + Vector3::ZERO; }
    { *w = u.cross(v); *q = Quaternion::from([u.dot(v), u.length(), u.length_squared(), u.distance(v)]); }
    { *w = u.normalize(); r.translation = u.normalize_or_zero(); }
    { *w = u.lerp(v, t); }
    { *m3 = Matrix3::from_cols(u.min(v), u.max(v), w.clamp(u, v)); *w = u.abs(); }
    { *w = u.clamp_length(t, a.x); *x = u.angle_between(v); }
    { *m3 = Matrix3::from_cols(u.project_onto(v), u.reject_from(v), u.reflect(v)); }
    { (q.x, q.y) = u.to_heading_pitch(); *w = Vector3::from_heading_pitch(t, v.x); }
    { *x = wrap_angle(u.x / t); q.x = lerp_angle(u.x, v.x, t); }
    { *m3 = Matrix3::from_cols_array(&m.transpose().to_cols_array()) * Matrix3::from_cols_array_2d(&m3.to_cols_array_2d()); }
    { *m3 = Matrix3::from_diagonal(u).mul_mat3(&Matrix3::from_quat(a)); *w = m.mul_vec3(u) + m * v; }
    { *m3 = Matrix3::from_mat4(n); *m3 *= Matrix3::from_axis_angle(u, t); *x = m.determinant(); }
    { *m3 = Matrix3::from_euler(order, t, u.x, u.y); (w.x, w.y, w.z) = m.to_euler(order); }
    { *m3 = select(m.is_finite(), m.orthonormalize(), select(m.is_nan(), Matrix3::ZERO, Matrix3::IDENTITY)); }
    { *m4 = Matrix4::from_cols_array(&n.transpose().to_cols_array()) * Matrix4::from_cols_array_2d(&m4.to_cols_array_2d()); }
    { *m4 = Matrix4::from_quat(a).mul_mat4(&Matrix4::from_mat3(m)); *m4 *= Matrix4::from_translation(u); }
    { *m4 = Matrix4::from_rotation_translation(a, u); *x = n.determinant() + n.w_axis[1]; }
    { *m4 = Matrix4::from_scale_rotation_translation(u, a, v); (*w, *q, r.translation) = n.to_scale_rotation_translation(); }
    { *m4 = Matrix4::from_euler(order, t, u.x, u.y); (w.x, w.y, w.z) = n.to_euler(order); }
    { *m4 = n.inverse(); *w = n.transform_point3(u); r.translation = n.transform_vector3(u); }
    { *m4 = rows.to_mat4() * Matrix4::IDENTITY; *rows = Matrix3x4::from_mat4(n); }
    { *x = rows.to_rows_array()[7]; *rows = select(n.is_nan(), Matrix3x4::IDENTITY, Matrix3x4::from_rows_array(&[t, u.x, u.y, u.z, v.x, v.y, v.z, a.x, a.y, a.z, a.w, b.x])); }
    { *r = Similarity::new(a, u, t) * Similarity::from_rotation(b).compose(Similarity::from_translation(v)); }
    { *r *= s.inverse() * Similarity::IDENTITY; *w = s.transform_point3(u); m3.x_axis = s.transform_vector3(u); }
    { *r = r.blend(s, t); }
    { *r = r.layer_from(s); }
    { *r = r.add_layer(s, t); }
    { *r = Similarity::weighted_blend([(s, t), (*r, u.x), (Similarity::new(a, v, t), u.y)]); }
    { *q = s.aim(u, v, t); }
    { (*q, r.rotation) = s.reach(*r, u, v, *w, t); }
    { *m4 = s.to_mat4(); *rows = s.to_mat3x4(); }
    { *m3 = Matrix3::from_cols(u.normalize_or(v), u.clamp_length_max(t), u.any_orthonormal_vector()); }
    { *w = u.div_vec3(v); r.translation = u.rem_euclid(v); }
    { let c = -(n.col(1) + u.extend(t)) * v.extend(a.x) * t / n.col(0) / a.y - Vector4::W; *w = c.truncate(); m4.x_axis = c.to_array(); }
    { let mut c = u.extend(t); c += n.col(1); c -= n.col(2); c *= n.col(3); c /= v.extend(t); c *= t; c /= u.x; m4.x_axis = c.into(); *x = c.dot(Vector4::ONE); }
    { let c = u.extend(a.x); *m4 = Matrix4::from_cols(c.lerp(n.col(0), t), c.min(n.col(1)), c.max(n.col(2)), c.clamp(n.col(0), n.col(4))); }
    { m4.x_axis = n.mul_vec4(u.extend(t)).to_array(); *w = m.col(1); }
    { *m3 = m.inverse(); }
    { *rows *= Matrix3x4::from_mat3_translation(m, u).mul_mat3x4(&Matrix3x4::from_scale_rotation_translation(u, a, v)); }
    { *w = rows.transform_point3(u); r.translation = rows.transform_vector3(u); *rows = rows.inverse(); }
    { *m3 = rows.matrix3(); *w = rows.translation(); (m3.x_axis, *q, r.translation) = rows.to_scale_rotation_translation(); }

    { *r = (DualQuaternion::from_rotation_translation(a, u) * -DualQuaternion::from_transform(s).conjugate()).to_transform(); }
    { let d = DualQuaternion::new(a, b); *q = d.inverse().dual + d.normalize().dual; *w = d.transform_point3(u) + d.transform_vector3(v); }
    { *m4 = DualQuaternion::from_mat4(&n).compose(DualQuaternion::from_rotation(a)).to_mat4(); *rows = DualQuaternion::from_mat3x4(&*rows).to_mat3x4(); }
    { let (angular, linear) = DualQuaternion::exp(u, v).sclerp(DualQuaternion::from_translation(*w), t).ln(); *w = angular + linear; }
    { (*q, *w) = DualQuaternion::weighted_blend([(DualQuaternion::new(a, b), t), (DualQuaternion::exp(u, v), u.x)]).to_rotation_translation(); }
}

#[test]
fn in_f32() {
    compare::<f32>();
}

#[test]
fn in_f64() {
    compare::<f64>();
}
