//! The optional features, each against the other crate's own arithmetic.
#![allow(unused_imports)]

use crate::*;
use quatlane::{Mat4, PackedQuat32, Transform, batch};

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
    pinned(q.as_dquat(), "[1.0,2.0,3.0,4.0]");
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
