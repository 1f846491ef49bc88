//! Other crates' types and traits, each against that crate's own arithmetic.
#![allow(unused_imports)]

use crate::checks::*;
use quatlane::{DQuat, Mat3, Mat3x4, Mat4, PackedQuat32, Quat, Transform, Vec3, Vec4, batch};

#[allow(dead_code)]
fn example() -> Transform {
    Transform::new(quat(2., -4., 5., 6.) / 9.0, Vec3::new(1.0, 2.0, 3.0), 1.5)
}

#[cfg(feature = "glam")]
#[test]
fn glam_values_convert_and_slices_are_operands() {
    let (q, v) = (example().rotation, example().translation);
    let (theirs, point) = (glam::Quat::from(q), glam::Vec3::from(v));
    assert_near(Vec3::from(theirs * glam::Vec3A::from(v)), q * v, 1e-6);
    assert_near(Mat3::from(glam::Mat3::from_quat(theirs)), q.to_mat3(), 1e-6);
    assert_near(
        Vec3::from(glam::Mat4::from(example().to_mat4()).transform_point3(point)),
        example().transform_point3(v),
        1e-6,
    );
    assert_eq!(DQuat::from(theirs.as_dquat()), q.as_dquat());

    let (rotations, mut points, mut matrices) =
        (vec![theirs; 19], vec![point; 19], vec![glam::Mat4::ZERO; 19]);
    batch::rotate_in_place(&rotations, &mut points).unwrap();
    batch::to_mat4(theirs, &mut matrices[..]).unwrap();
    assert_eq!((points, matrices), (vec![(q * v).into(); 19], vec![q.to_mat4().into(); 19]));
}

#[cfg(feature = "nalgebra")]
#[test]
fn nalgebra_values_convert() {
    use nalgebra as na;
    let (placed, v) = (example(), Vec3::new(0.5, -1.0, 2.0));
    let unit = na::UnitQuaternion::from(placed.rotation);
    assert_eq!(
        (unit.i, unit.w, Quat::from(unit)),
        (placed.rotation.x, placed.rotation.w, placed.rotation)
    );
    assert_near(Quat::from(na::UnitQuaternion::from(placed.rotation * 3.0)), placed.rotation, EPS);
    assert_eq!(Quat::from(na::Quaternion::new(4.0, 1.0, 2.0, 3.0)), quat(1., 2., 3., 4.));
    assert_near(
        Mat3::from(unit.to_rotation_matrix().into_inner()),
        placed.rotation.to_mat3(),
        1e-6,
    );
    assert_near(
        Vec3::from(na::Matrix3::from(placed.rotation.to_mat3()) * na::Vector3::from(v)),
        placed.rotation * v,
        1e-6,
    );

    let similarity = na::Similarity3::try_from(placed).unwrap();
    assert_near(Vec3::from(similarity * na::Point3::from(v)), placed.transform_point3(v), 1e-6);
    assert_near(
        Mat4::from(similarity.to_homogeneous()),
        Mat4::from(na::Matrix4::from(placed.to_mat4())),
        1e-6,
    );
    assert_eq!(Transform::from(similarity), placed);
    assert!(na::Similarity3::try_from(Transform { scale: 0.0, ..placed }).is_err());
}

#[cfg(feature = "mint")]
#[test]
fn mint_values_convert() {
    let placed = example();
    let q = mint::Quaternion::from(placed.rotation);
    assert_eq!(
        (q.s, Vec3::from(q.v), Quat::from(q)),
        (placed.rotation.w, placed.rotation.xyz(), placed.rotation)
    );
    let (columns, rows) =
        (mint::ColumnMatrix4::from(placed.to_mat4()), mint::RowMatrix3x4::from(placed.to_mat3x4()));
    assert_eq!((columns.w.y, rows.y.w, Mat4::from(columns)), (2.0, 2.0, placed.to_mat4()));
    assert_eq!(
        Vec3::from(mint::ColumnMatrix3::from(placed.rotation.to_mat3()).y),
        placed.rotation.to_mat3().y_axis
    );
}

#[cfg(feature = "approx")]
#[test]
fn approx_compares_every_component() {
    let (q, placed) = (example().rotation, example());
    approx::assert_abs_diff_eq!(q, q.normalize());
    approx::assert_relative_eq!(q * 1e6, q * 1.000001e6, max_relative = 2e-6);
    approx::assert_ulps_eq!(placed, Transform { scale: placed.scale.next_up(), ..placed });
    approx::assert_abs_diff_ne!(q, -q);
    approx::assert_ulps_eq!(Vec4::W, Vec4::W * 1_f32.next_up());
    approx::assert_abs_diff_ne!(Vec4::W, Vec4::ZERO);
    approx::assert_relative_ne!(placed, Transform { scale: 1.6, ..placed });
    approx::assert_ulps_ne!(q.as_dquat().to_mat3(), q.as_dquat().conjugate().to_mat3());
}

#[cfg(feature = "rand")]
#[test]
fn rand_draws_rotations_with_no_favourite_direction() {
    use rand::{RngExt, SeedableRng};
    let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(7);
    let all: Vec<Quat> = (0..10_000).map(|_| rng.random()).collect();
    all.iter().copied().for_each(assert_unit);
    assert_near(all.iter().map(|&q| q * Vec3::X).sum::<Vec3>() / 10_000.0, Vec3::ZERO, 0.02);
    assert!(rng.random::<DQuat>().is_normalized());
}

/// Format version 1: these expectations never change.
#[cfg(feature = "serde")]
#[test]
fn serde_forms_are_pinned() {
    fn pinned<V: serde::Serialize + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug>(
        value: V,
        json: &str,
    ) {
        assert_eq!(serde_json::to_string(&value).unwrap(), json);
        assert_eq!(serde_json::from_str::<V>(json).unwrap(), value);
        assert_eq!(
            postcard::from_bytes::<V>(postcard::to_slice(&value, &mut [0; 200]).unwrap()).unwrap(),
            value
        );
    }
    let (q, v) = (quat(1., 2., 3., 4.), Vec3::new(5.0, 6.0, 7.0));
    pinned(q, "[1.0,2.0,3.0,4.0]");
    pinned(quatlane::fixed::Quat::from_bits([1, -2, 3, 1 << 30]), "[1,-2,3,1073741824]");
    pinned(v.extend(8.0), "[5.0,6.0,7.0,8.0]");
    pinned(q.as_dquat(), "[1.0,2.0,3.0,4.0]");
    pinned(quatlane::DualQuat::new(q, q * 2.0), "[1.0,2.0,3.0,4.0,2.0,4.0,6.0,8.0]");
    pinned(Mat3::from_cols(v, Vec3::Y, Vec3::Z), "[5.0,6.0,7.0,0.0,1.0,0.0,0.0,0.0,1.0]");
    pinned(
        Transform::new(q, v, 8.0),
        r#"{"rotation":[1.0,2.0,3.0,4.0],"translation":[5.0,6.0,7.0],"scale":8.0}"#,
    );
    pinned(
        Transform::from_translation(v).to_mat4(),
        "[1.0,0.0,0.0,0.0,0.0,1.0,0.0,0.0,0.0,0.0,1.0,0.0,5.0,6.0,7.0,1.0]",
    );
    pinned(
        Transform::from_translation(v).to_mat3x4(),
        "[1.0,0.0,0.0,5.0,0.0,1.0,0.0,6.0,0.0,0.0,1.0,7.0]",
    );
    pinned(PackedQuat32::from_bytes([1, 2, 3, 4]), "[1,2,3,4]");
    assert_eq!(
        *postcard::to_slice(&q, &mut [0; 32]).unwrap(),
        [1_f32, 2.0, 3.0, 4.0].map(f32::to_le_bytes).concat()
    );

    for (json, count) in [("[1,2,3]", 3), ("[1,2,3,4,5]", 5)] {
        let message = serde_json::from_str::<Quat>(json).unwrap_err().to_string();
        assert!(
            message
                .starts_with(&format!("invalid length {count}, expected a sequence of 4 numbers")),
            "{message}"
        );
    }
}

macro_rules! glam_versions {
    ($($feature:literal $glam:ident $test:ident;)*) => {$(
        #[cfg(feature = $feature)]
        #[test]
        fn $test() {
            use $glam::{Affine3A, Mat3A, Vec3A};
            let (placed, point) = (example(), $glam::Vec3::new(0.5, -1.0, 2.0));
            let (q, mut out) = ($glam::Quat::from(placed.rotation), [Vec3A::ZERO; 19]);
            batch::rotate(&[q; 19], Vec3A::from(point), &mut out).unwrap();
            assert!(out.iter().all(|v| v.abs_diff_eq((q * point).into(), 1e-6)));

            let mut matrices = [Mat3A::ZERO; 19];
            batch::to_mat3(q, &mut matrices).unwrap();
            assert!(matrices.iter().all(|m| m.abs_diff_eq(Mat3A::from_quat(q), 1e-6)));

            let mut affines = [Affine3A::ZERO; 19];
            batch::transform_to_mat4(placed, &mut affines[..9]).unwrap();
            batch::transform_to_mat3x4(placed, &mut affines[9..]).unwrap();
            let theirs = Affine3A::from_scale_rotation_translation([placed.scale; 3].into(), q, placed.translation.into());
            assert!(affines.iter().all(|a| a.abs_diff_eq(theirs, 1e-6)));
            assert_near(Mat3x4::from(theirs), placed.to_mat3x4(), 1e-6);
        }
    )*};
}

glam_versions! {
    "glam" glam glam_0_34_padded_types_are_operands;
    "glam033" glam033 glam_0_33_types_are_operands;
    "glam032" glam032 glam_0_32_types_are_operands;
    "glam030" glam030 glam_0_30_types_are_operands;
}

#[cfg(feature = "glam")]
#[test]
fn glam_layouts() {
    use glam::{Affine3A, DAffine3, Mat3A, Vec3A};
    round_trips(|v: Vec3| Vec3A::new(v.x, v.y, v.z), |v| v.to_array().into());
    round_trips(|v: Vec4| glam::Vec4::from(v), |v| Vec4::new(v.x, v.y, v.z, v.w));
    round_trips(|v: quatlane::DVec4| glam::dvec4(v.x, v.y, v.z, v.w), quatlane::DVec4::from);
    round_trips(|m: Mat3| Mat3A::from(m), |m| m.to_cols_array().into());
    round_trips(|m: Mat4| Affine3A::from_mat4(m.into()), |a| glam::Mat4::from(a).into());
    round_trips(
        |m: quatlane::DMat3x4| DAffine3::from(m),
        |a| quatlane::DMat3x4::from_mat4(glam::DMat4::from(a).into()),
    );
}

#[cfg(feature = "nalgebra")]
#[test]
fn nalgebra_layouts() {
    use nalgebra as na;
    round_trips(|v: Vec4| na::Vector4::from(v), |v| Vec4::new(v.x, v.y, v.z, v.w));
    assert_eq!(Vec4::from(na::Vector4::new(1.0, 2.0, 3.0, 4.0)), Vec4::new(1.0, 2.0, 3.0, 4.0));
    round_trips(|q: Quat| na::UnitQuaternion::new_unchecked(q.into()), Quat::from);
    round_trips(
        |m: Mat3| na::Rotation3::from_matrix_unchecked(m.into()),
        |m| m.into_inner().into(),
    );
    round_trips(|a: Transform| na::Similarity3::try_from(a).unwrap(), Transform::from);
    round_trips(|a: Transform| na::Similarity3::try_from(a).unwrap().isometry, Transform::from);

    round_trips(|q: quatlane::DualQuat| na::DualQuaternion::from(q), quatlane::DualQuat::from);
    let motion = na::UnitDualQuaternion::from(quatlane::DualQuat::from_transform(example()));
    assert_near(motion.translation().vector, example().translation, 1e-6);

    let mut bodies = [na::Isometry3::translation(1.0, 2.0, 3.0); 9];
    let turn = na::UnitQuaternion::from_euler_angles(0.1_f32, 0.2, 0.3);
    let translation = quatlane::fields!(&mut bodies => na::Isometry3<f32> { translation });
    batch::rotate_in_place(turn, translation).unwrap();
    assert_near(bodies[8].translation.vector, turn * na::Vector3::new(1.0, 2.0, 3.0), 1e-6);
}

#[cfg(feature = "mint")]
#[test]
fn mint_layouts() {
    round_trips(|v: Vec4| mint::Vector4::from(v), |v| Vec4::new(v.x, v.y, v.z, v.w));
    assert_eq!(Vec4::from(mint::Vector4 { x: 0.0, y: 0.0, z: 0.0, w: 1.0 }), Vec4::W);
    round_trips(|q: Quat| mint::Quaternion { v: [q.x, q.y, q.z].into(), s: q.w }, Quat::from);
    round_trips(
        |m: Mat3| mint::RowMatrix3::from(mint::ColumnMatrix3::from(m)),
        |m| mint::ColumnMatrix3::from(m).into(),
    );
    round_trips(
        |m: Mat4| mint::RowMatrix4::from(mint::ColumnMatrix4::from(m)),
        |m| mint::ColumnMatrix4::from(m).into(),
    );
    round_trips(
        |m: Mat3x4| mint::ColumnMatrix3x4::from(mint::RowMatrix3x4::from(m)),
        |m| mint::RowMatrix3x4::from(m).into(),
    );
}
