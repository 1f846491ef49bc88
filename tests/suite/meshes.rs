//! Vertex skinning.

use crate::*;
use nalgebra as na;
use quatlane::batch::Kernels;
use quatlane::mesh::{Skin, SkinError};
use quatlane::{DualQuat, Interleaved, InterleavedMut, Mat3x4, Mat4, SoaVec};
use quatlane_conformance::digest::Digest;
use quatlane_conformance::stream::Stream;

#[test]
fn a_twisted_cylinder_keeps_its_radius_under_dual_quaternions_and_collapses_under_matrices() {
    let rest: Vec<Vec3> = (0..11 * 12)
        .map(|k| {
            Quat::from_rotation_z((k % 12) as f32) * Vec3::new(1.0, 0.0, (k / 12) as f32 / 10.0)
        })
        .collect();
    let motions = [DualQuat::IDENTITY, DualQuat::from_rotation(quat(0., 0., 1., 0.))];
    for kernels in Kernels::available() {
        let skin = Skin::new(rest.iter().map(|v| ([0_u8, 1], [1.0 - v.z, v.z])), 2)
            .unwrap()
            .with_kernels(kernels);
        let (mut by_duals, mut by_matrices) = (rest.clone(), rest.clone());
        skin.apply_dual(&motions, &mut by_duals, (), ()).unwrap();
        skin.apply(&motions.map(DualQuat::to_mat3x4), &mut by_matrices, (), ()).unwrap();
        for ((rest, kept), pinched) in rest.iter().zip(by_duals).zip(by_matrices) {
            assert_near([kept.x.hypot(kept.y), kept.z], [1.0, rest.z], 6.0 * EPS);
            assert_near([pinched.x.hypot(pinched.y)], [(1.0 - 2.0 * rest.z).abs()], 4.0 * EPS);
            assert!(rest.z != 1.0 || kept.abs_diff_eq(Vec3::new(-rest.x, -rest.y, 1.0), 2.0 * EPS));
        }
    }
}

fn wide(v: Vec3) -> na::Vector3<f64> {
    v.as_dvec3().to_array().into()
}

/// Uneven scales, all mirrored if `side` is negative, and dual quaternions of either sign.
fn against_nalgebra<const N: usize>(side: f32) {
    let stream = &mut Stream::new(N as u64, false);
    let motions: [DualQuat; 9] = std::array::from_fn(|k| {
        let motion = DualQuat::from_rotation_translation(
            Quat::IDENTITY.slerp(stream.draw(), 0.25),
            stream.draw(),
        );
        if k % 2 == 0 { motion } else { -motion }
    });
    let scale = Mat4::from_scale_rotation_translation(
        Vec3::new(0.5 * side, 1.0, 3.0),
        Quat::IDENTITY,
        Vec3::ZERO,
    );
    let matrices = motions.map(|motion| Mat3x4::from_mat4(motion.to_mat4() * scale));
    let influences: Vec<([u16; N], [u16; N])> = (0..53)
        .map(|vertex| {
            (
                std::array::from_fn(|_| (stream.word() % 9) as u16),
                std::array::from_fn(|k| if k <= vertex / 6 { stream.word() as u16 | 1 } else { 0 }),
            )
        })
        .collect();
    let (points, frames): (SoaVec<Vec3>, Vec<Quat>) =
        (0..53).map(|_| (stream.draw::<Vec3>(), stream.draw::<Quat>())).unzip();
    let normals: Vec<Vec3> = frames.iter().map(|&q| q * Vec3::Z).collect();
    let tangents: Vec<[f32; 4]> =
        frames.iter().map(|&q| q * Vec3::X).map(|v| [v.x, v.y, v.z, -1.0]).collect();

    let skin = Skin::new(influences.iter().copied(), 9).unwrap();
    let [mut a, mut b] = [(); 2].map(|()| (normals.clone(), normals.clone(), tangents.clone()));
    skin.apply(&matrices, (&points, &mut a.0), &mut a.1, (&tangents, &mut a.2)).unwrap();
    skin.apply_dual(&motions, (&points, &mut b.0), &mut b.1, (&tangents, &mut b.2)).unwrap();
    for (i, (joints, weights)) in influences.into_iter().enumerate() {
        let shares = (0..N).map(|k| {
            (
                usize::from(joints[k]),
                f64::from(weights[k]) / weights.map(f64::from).iter().sum::<f64>(),
            )
        });
        let (point, normal) = (na::Point3::from(wide(points.get(i).unwrap())), wide(normals[i]));
        let tangent = wide(frames[i] * Vec3::X);

        let m: na::Matrix4<f64> = shares
            .clone()
            .map(|(j, w)| {
                na::Matrix4::from(matrices[j].to_mat4().as_dmat4().to_cols_array_2d()) * w
            })
            .sum();
        let along = m.transform_vector(&tangent).normalize();
        assert_near(a.0[i], m.transform_point(&point).coords.cast(), 40.0 * EPS);
        assert_near(
            a.1[i],
            (m.fixed_view::<3, 3>(0, 0).try_inverse().unwrap().transpose() * normal)
                .normalize()
                .cast(),
            20.0 * EPS,
        );
        assert_near(a.2[i], along.push((-side).into()).cast(), 20.0 * EPS);
        assert!(wide(a.1[i]).dot(&along).abs() < 20.0 * f64::from(EPS));

        let part = |pick: fn(DualQuat) -> Quat| {
            shares
                .clone()
                .map(|(j, w)| {
                    na::Quaternion::from(pick(motions[j]).as_dquat().to_array())
                        * w
                        * f64::from(motions[j].real.w.signum())
                })
                .reduce(|a, b| a + b)
                .unwrap()
        };
        let q = na::UnitDualQuaternion::new_normalize(na::DualQuaternion::from_real_and_dual(
            part(|q| q.real),
            part(|q| q.dual),
        ));
        assert_near(b.0[i], q.to_isometry().transform_point(&point).coords.cast(), 40.0 * EPS);
        assert_near(b.1[i], (q.rotation() * normal).cast(), 8.0 * EPS);
        assert_near(b.2[i], (q.rotation() * tangent).push(-1.0).cast(), 8.0 * EPS);
    }
}

#[test]
fn positions_normals_and_tangents_agree_with_nalgebra() {
    for side in [1.0, -1.0] {
        against_nalgebra::<1>(side);
        against_nalgebra::<3>(side);
        against_nalgebra::<4>(side);
        against_nalgebra::<8>(side);
    }
}

#[test]
fn every_backend_has_the_same_bits_at_every_length() {
    for (len, kernels) in (0..50).flat_map(|len| Kernels::available().map(move |k| (len, k))) {
        let stream = &mut Stream::new(len as u64, len % 2 == 0);
        assert_eq!(
            quatlane_conformance::meshes::check(
                kernels,
                stream,
                len,
                len % 8 + 1,
                &mut Digest::new()
            ),
            Ok(())
        );
    }
}

#[test]
fn a_vertex_moves_as_it_does_alone_whatever_run_it_is_in() {
    let stream = &mut Stream::new(5, false);
    let motions: [DualQuat; 4] = std::array::from_fn(|_| stream.draw());
    let matrices = motions.map(DualQuat::to_mat3x4);
    // Neighbouring runs differ in a joint, in a weight, or in nothing that counts.
    let runs = [
        (32, [0_u8, 1], [9_u8, 0]),
        (48, [2, 1], [9, 0]),
        (301, [2, 1], [9, 4]),
        (1, [2, 3], [9, 4]),
        (47, [2, 1], [9, 4]),
        (67, [2, 1], [9, 5]),
        (40, [0, 1], [0, 0]),
        (40, [3, 2], [0, 0]),
        (150, [3, 2], [1, 0]),
    ];
    let influences: Vec<_> =
        runs.iter().flat_map(|&(len, joints, weights)| vec![(joints, weights); len]).collect();
    let rest: Vec<Vec3> = influences.iter().map(|_| stream.draw()).collect();
    let posed = |range: std::ops::Range<usize>, kernels| {
        let skin =
            Skin::new(influences[range.clone()].iter().copied(), 4).unwrap().with_kernels(kernels);
        let [mut a, mut b, mut c, mut d] = [(); 4].map(|()| rest[range.clone()].to_vec());
        skin.apply(&matrices, &mut a, &mut b, ()).unwrap();
        skin.apply_dual(&motions, &mut c, &mut d, ()).unwrap();
        (0..range.len()).map(|k| [a[k], b[k], c[k], d[k]]).collect::<Vec<_>>()
    };
    let alone: Vec<_> = (0..rest.len()).flat_map(|k| posed(k..k + 1, Kernels::scalar())).collect();
    for kernels in Kernels::available() {
        for range in [0..rest.len(), 0..32, 0..256, 7..257, 80..381] {
            assert_eq!(posed(range.clone(), kernels), alone[range], "{kernels:?}");
        }
    }
}

#[test]
fn a_vertex_with_no_weight_stays_though_its_joint_is_nan() {
    let loose = (0..70).map(|vertex| ([u8::from(vertex % 5 == 0)], [0.0]));
    let skin = Skin::new(loose, 2).unwrap();
    let rest = Vec3::new(1.0, -2.0, 3.0);
    let nan = DualQuat::new(Quat::IDENTITY * f32::NAN, Quat::IDENTITY * f32::NAN);
    for kernels in Kernels::available() {
        let (skin, mut points) = (skin.clone().with_kernels(kernels), [rest; 70]);
        skin.apply_dual(&[DualQuat::IDENTITY, nan], &mut points, (), ()).unwrap();
        skin.apply(&[Mat3x4::IDENTITY, bytemuck::cast([f32::NAN; 12])], &mut points, (), ())
            .unwrap();
        assert_eq!(points, [rest; 70], "{}", kernels.name());
    }
}

#[test]
fn dual_quaternions_of_any_length_move_a_vertex_alike() {
    let motion = DualQuat::from_rotation_translation(
        Quat::from_rotation_z(std::f32::consts::FRAC_PI_2),
        Vec3::Z,
    );
    let lengths = [1.0, 3.0, 1e-30, 1e30, 0.0];
    let motions = lengths.map(|k| DualQuat::new(motion.real * k, motion.dual * k));
    for kernels in Kernels::available() {
        let skin =
            Skin::new((0..20_u8).map(|k| ([k % 5], [1.0])), 5).unwrap().with_kernels(kernels);
        let mut points = [Vec3::X; 20];
        skin.apply_dual(&motions, &mut points, (), ()).unwrap();
        for (k, point) in points.into_iter().enumerate() {
            assert_near(
                point,
                if k % 5 == 4 { Vec3::X } else { Vec3::new(0.0, 1.0, 1.0) },
                4.0 * EPS,
            );
        }
    }
}

#[test]
fn a_buffer_of_bytes_is_skinned_in_place() {
    // Position, two joints, two weights, a spare byte, tangent.
    let vertex = |position: [f32; 3], weights: [u8; 2], tangent: [f32; 3]| {
        [bytemuck::bytes_of(&position), &[1, 0], &weights, &[0xee], bytemuck::bytes_of(&tangent)]
            .concat()
    };
    let mut buffer =
        [vertex([1.0; 3], [30, 10], [0.0, 2.0, 0.0]), vertex([1.0; 3], [0, 0], [1.0, 0.0, 0.0])]
            .concat()
            .repeat(10);
    let view = Interleaved::new(&buffer, 29, 20);
    let skin = Skin::new(
        view.field::<[u8; 2]>(12).unwrap().iter().zip(view.field::<[u8; 2]>(14).unwrap().iter()),
        2,
    )
    .unwrap();
    let motions = [DualQuat::IDENTITY, DualQuat::from_translation(Vec3::X * 4.0)];
    let mut view = InterleavedMut::new(&mut buffer, 29, 20);
    let (mut positions, mut tangents) =
        (view.field::<Vec3>(0).unwrap(), view.field::<Vec3>(17).unwrap());
    skin.apply(&motions.map(DualQuat::to_mat3x4), &mut positions, (), &mut tangents).unwrap();
    skin.apply_dual(&motions, positions, (), tangents).unwrap();
    assert_eq!(
        buffer,
        [
            vertex([7.0, 1.0, 1.0], [30, 10], [0.0, 1.0, 0.0]),
            vertex([1.0; 3], [0, 0], [1.0, 0.0, 0.0])
        ]
        .concat()
        .repeat(10)
    );
}

#[test]
fn bad_input_is_named_and_nothing_is_written() {
    let good = ([0_u16, 2], [0.5, 0.5]);
    let error = |last| Skin::new([good; 40].into_iter().chain([last]), 3).unwrap_err();
    assert_eq!(
        error(([0, 3], [1.0, 0.0])).to_string(),
        "vertex 40 names joint 3, and there is no such joint"
    );
    for weight in [-0.1, f32::NAN, f32::INFINITY] {
        assert_eq!(error(([0, 1], [1.0, weight])), SkinError::Weight { vertex: 40 });
    }

    let skin = Skin::new([good, ([1, 2], [f32::MAX; 2]), ([1, 2], [1e-45, -0.0])], 3).unwrap();
    let (moved, mut points) = ([DualQuat::from_translation(Vec3::X); 3], [Vec3::Y; 3]);
    assert_eq!(skin.apply_dual(&moved[..2], &mut points, (), ()).unwrap_err().found, 2);
    assert_eq!(skin.apply_dual(&moved, &mut points, (), &mut [Vec3::X; 4]).unwrap_err().found, 4);
    skin.apply_dual(&moved, &mut points, (), ()).unwrap();
    assert_eq!((points, skin.vertices(), skin.joints()), ([Vec3::new(1.0, 1.0, 0.0); 3], 3, 3));
}

#[test]
fn normals_and_handedness_are_right_at_any_scale() {
    let (turn, frame) =
        (Quat::from_scaled_axis(Vec3::new(0.3, -1.0, 0.5)), quat(0.1, 0.7, 0.1, 0.7));
    let sizes = [1.0, 1e-16, 1e-23, 1e20, 1e-9, 1e13, 1e-37, 1e37];
    let uneven = [[1e-22, 1e-7, 1e-7], [1e20, 1e35, 1e35], [1e-35, 1e-35, 1e-20], [1e7, 1e22, 1e7]];
    let scales: Vec<Vec3> = (sizes.map(Vec3::splat).into_iter().chain(uneven.map(Vec3::from)))
        .flat_map(|scale| [scale, -scale])
        .collect();
    let matrix =
        |&scale| Mat3x4::from_mat4(Mat4::from_scale_rotation_translation(scale, turn, Vec3::X));
    let matrices: Vec<Mat3x4> = scales.iter().map(matrix).collect();
    let (len, normal, tangent) = (scales.len(), frame * Vec3::Z, frame * Vec3::X);
    for kernels in Kernels::available() {
        let skin =
            Skin::new((0..len as u8).map(|k| ([k], [1.0])), len).unwrap().with_kernels(kernels);
        let mut normals = vec![normal; len];
        let mut tangents = vec![[tangent.x, tangent.y, tangent.z, 1.0]; len];
        skin.apply(&matrices, (), &mut normals, &mut tangents).unwrap();
        for (k, &scale) in scales.iter().enumerate() {
            let rotation = na::UnitQuaternion::new_normalize(turn.as_dquat().to_array().into());
            let across = rotation * wide(normal).component_div(&wide(scale)).normalize();
            let along = rotation * wide(tangent).component_mul(&wide(scale)).normalize();
            assert_near(normals[k], across.cast(), 8.0 * EPS);
            assert_near(tangents[k], along.push(scale.x.signum().into()).cast(), 8.0 * EPS);
        }
    }
}
