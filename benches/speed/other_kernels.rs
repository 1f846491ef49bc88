//! The rest of the batch calls at 256 elements, beside a glam loop where glam has the operation.

use crate::crowd::{JOINTS, parents};
use crate::harness::{CACHED, Data, Suite, T, items, repeat};
use glam::{EulerRot as Order, Quat as Q, Vec3 as V};
use quatlane::{EulerRot, Hierarchy, Interpolation, Layer, SoaVec, Track, batch};
use quatlane::{
    Mat3, Mat3x4, Mat4, PackedQuat32, PackedQuat48, PackedQuat64, Quat, Transform, Vec3,
};

items! {
    PackedQuat32 = |q: Quat| Self::pack(q);
    PackedQuat48 = |q: Quat| Self::pack(q);
    PackedQuat64 = |q: Quat| Self::pack(q);
}

type Quats = SoaVec<Quat>;
type Vectors = SoaVec<Vec3>;
type Transforms = SoaVec<Transform>;

pub fn add(suite: &mut Suite) {
    macro_rules! jobs {
        ($($job:literal |$a:ident: $first:ty, $b:tt: $second:ty, $out:ident: $output:ty| $call:expr $(, $glam:expr)?;)*) => {$(
            suite.call($job, "soa", CACHED, |$a: &$first, $b: &$second, $out: &mut $output| $call.unwrap());
            $(suite.each($job, "glam", CACHED, $glam);)?
        )*};
    }
    jobs! {
        "conjugate" |q: Quats, _: (), out: Quats| batch::conjugate(q, out), |q: Q, ()| q.conjugate();
        "nlerp_corrected" |a: Quats, b: Quats, out: Quats| batch::nlerp_corrected(a, b, T, out);
        "slerp with t for each" |a: Quats, b: Quats, out: Quats| batch::slerp(a, b, &FACTORS, out);
        "from_mat3" |m: SoaVec<Mat3>, _: (), out: Quats| batch::from_mat3(m, out), |m: glam::Mat3, ()| Q::from_mat3(&m);
        "from_euler" |v: Vectors, _: (), out: Quats| batch::from_euler(EulerRot::ZYX, v, out), |v: V, ()| Q::from_euler(Order::ZYX, v.x, v.y, v.z);
        "to_euler" |q: Quats, _: (), out: Vectors| batch::to_euler(EulerRot::ZYX, q, out), |q: Q, ()| V::from(q.to_euler(Order::ZYX));
        "from_scaled_axis" |v: Vectors, _: (), out: Quats| batch::from_scaled_axis(v, out), |v: V, ()| Q::from_scaled_axis(v);
        "to_scaled_axis" |q: Quats, _: (), out: Vectors| batch::to_scaled_axis(q, out), |q: Q, ()| q.to_scaled_axis();
        "from_rotation_arc" |a: Vectors, b: Vectors, out: Quats| batch::from_rotation_arc(a, b, out),
            |a: V, b: V| Q::from_rotation_arc(a.normalize(), b.normalize());
        "angle_between" |a: Quats, b: Quats, out: SoaVec<f32>| batch::angle_between(a, b, out), |a: Q, b: Q| a.angle_between(b);
        "compose" |a: Transforms, b: Transforms, out: Transforms| batch::compose(a, b, out);
        "transform_inverse" |a: Transforms, _: (), out: Transforms| batch::transform_inverse(a, out);
        "transform_point3" |a: Transforms, p: Vectors, out: Vectors| batch::transform_point3(a, p, out);
        "transform_vector3" |a: Transforms, v: Vectors, out: Vectors| batch::transform_vector3(a, v, out);
        "blend" |a: Transforms, b: Transforms, out: Transforms| batch::blend(a, b, T, out);
        "blend_layers of three close" |a: Transforms, _: (), out: Transforms|
            batch::blend_layers(&[Layer::new(a, 0.2), Layer::new(a, 0.5).with_joint_weights(&FACTORS), Layer::new(a, 0.3)], out);
        "blend_layers of three unrelated" |a: Transforms, b: Transforms, out: Transforms|
            batch::blend_layers(&[Layer::new(a, 0.2), Layer::new(b, 0.5).with_joint_weights(&FACTORS), Layer::new(a, 0.3)], out);
        "copy and add_layer" |a: Transforms, b: Transforms, out: Transforms| batch::copy(a, &mut *out).and(batch::add_layer(out, b, T));
        "transform_to_mat4" |a: Transforms, _: (), out: SoaVec<Mat4>| batch::transform_to_mat4(a, out);
        "transform_to_mat3x4" |a: Transforms, _: (), out: SoaVec<Mat3x4>| batch::transform_to_mat3x4(a, out);
        "from_scale_rotation_translation" |q: Quats, v: Vectors, out: SoaVec<Mat4>| batch::from_scale_rotation_translation(v, q, v, out),
            |q: Q, v: V| glam::Mat4::from_scale_rotation_translation(v, q, v);
        "derivative" |q: Quats, w: Vectors, out: Quats| batch::derivative(q, w, out), |q: Q, w: V| Q::from_vec4((w * 0.5).extend(0.0)) * q;
        "integrate" |w: Vectors, _: (), q: Quats| batch::integrate(q, w, 0.01),
            |q: Q, w: V| (q + Q::from_vec4((w * 0.005).extend(0.0)) * q).normalize();
        "integrate_exact" |w: Vectors, _: (), q: Quats| batch::integrate_exact(q, w, 0.01), |q: Q, w: V| (Q::from_scaled_axis(w * 0.01) * q).normalize();
        "angular_velocity" |a: Quats, b: Quats, out: Vectors| batch::angular_velocity(a, b, 0.01, out), |a: Q, b: Q| (b * a.conjugate()).to_scaled_axis() / 0.01;
        "angular_velocity_of_point" |r: Vectors, v: Vectors, out: Vectors| batch::angular_velocity_of_point(r, v, out), |r: V, v: V| r.cross(v) / r.length_squared();
        "inertia_to_world" |q: Quats, i: SoaVec<Mat3>, out: SoaVec<Mat3>| batch::inertia_to_world(q, i, out),
            |q: Q, i: glam::Mat3A| glam::Mat3A::from_quat(q) * i * glam::Mat3A::from_quat(q).transpose();
        "pack 32" |q: Quats, _: (), out: Vec<PackedQuat32>| batch::pack(q, out);
        "pack 48" |q: Quats, _: (), out: Vec<PackedQuat48>| batch::pack(q, out);
        "pack 64" |q: Quats, _: (), out: Vec<PackedQuat64>| batch::pack(q, out);
        "unpack 32" |packed: Vec<PackedQuat32>, _: (), out: Quats| batch::unpack(packed, out);
        "unpack 48" |packed: Vec<PackedQuat48>, _: (), out: Quats| batch::unpack(packed, out);
        "unpack 64" |packed: Vec<PackedQuat64>, _: (), out: Quats| batch::unpack(packed, out);
    }

    suite.add("to_scale_rotation_translation", "soa", CACHED, |len| {
        let state = (
            SoaVec::<Mat4>::make(len, 1),
            Vectors::make(len, 2),
            Quats::make(len, 3),
            Vectors::make(len, 4),
        );
        repeat(state, |(m, scale, rotation, shift)| {
            batch::to_scale_rotation_translation(&*m, scale, rotation, shift).unwrap()
        })
    });
    suite.add("to_scale_rotation_translation", "glam", CACHED, |len| {
        repeat(
            (Vec::<glam::Mat4>::make(len, 1), vec![(V::ONE, Q::IDENTITY, V::ONE); len]),
            |(all, out)| {
                out.iter_mut()
                    .zip(all)
                    .for_each(|(out, m)| *out = m.to_scale_rotation_translation());
            },
        )
    });
    suite.add("sample a slerp track", "soa", CACHED, |len| {
        let (times, keys): (Vec<f32>, _) =
            ((0..32_u8).map(|key| f32::from(key) / 31.0).collect(), Vec::<Quat>::make(32, 1));
        repeat((times, keys, Quats::make(len, 2)), |(times, keys, out)| {
            batch::sample(&Track::new(times, keys, Interpolation::Slerp).unwrap(), &FACTORS, out)
                .unwrap();
        })
    });
    suite.add("copy and local_to_world", "slices", &[16 * JOINTS], |len| {
        let local = Vec::<Transform>::make(len, 1);
        repeat((parents(), local.clone(), local), |(parents, local, world)| {
            world.copy_from_slice(local);
            batch::local_to_world(&Hierarchy::new(parents).unwrap(), world).unwrap();
        })
    });
}

/// Scattered numbers between zero and one.
static FACTORS: [f32; 256] = {
    let (mut all, mut k) = ([0.0; 256], 0);
    while k < 256 {
        all[k] = (k * 97 % 256 + 1) as f32 / 258.0;
        k += 1;
    }
    all
};
