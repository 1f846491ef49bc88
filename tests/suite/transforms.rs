//! Transforms and decomposition, against glam's matrices in `f64`.

use crate::*;
use quatlane::{DecomposeError, Mat3x4, Mat4, MatrixError, Transform, batch};

pub fn transform() -> impl Strategy<Value = Transform> {
    (rotation(), direction(), 0.5_f32..2.0)
        .prop_map(|(rotation, shift, scale)| Transform::new(rotation, shift, scale))
}

fn srt(scale: Vec3, rotation: Quat, shift: Vec3) -> glam::DMat4 {
    let [scale, shift] = [scale, shift].map(|v| v.as_dvec3().to_array().into());
    glam::DMat4::from_scale_rotation_translation(
        scale,
        glam::DQuat::from_array(rotation.as_dquat().to_array()),
        shift,
    )
}

pub fn exact(a: Transform) -> glam::DMat4 {
    srt(Vec3::splat(a.scale), a.rotation, a.translation)
}

pub fn rounded(m: glam::DMat4) -> Mat4 {
    Mat4::from_cols_array(&m.as_mat4().to_cols_array())
}

#[test]
fn a_tank_and_its_barrel() {
    let tank =
        Transform::new(Quat::from_rotation_y(90_f32.to_radians()), Vec3::new(10.0, 0.0, 5.0), 1.0);
    let barrel = Transform::new(Quat::from_rotation_x(-30_f32.to_radians()), Vec3::Y, 1.0);
    assert_near((tank * barrel).transform_point3(Vec3::Z * 3.0), [12.598076, 2.5, 5.0], 1e-6);
}

#[test]
fn a_zero_scale() {
    let flat = Transform::new(Quat::from_rotation_x(1.0), Vec3::ONE, 0.0);
    assert_eq!(
        (flat.inverse(), flat.try_inverse()),
        (Transform::new(flat.rotation.conjugate(), Vec3::ZERO, 0.0), None)
    );
    let m =
        Mat4::from_scale_rotation_translation(Vec3::new(2.0, 0.0, 3.0), flat.rotation, Vec3::ONE);
    assert_eq!(m.try_to_scale_rotation_translation(), Err(MatrixError::Singular));
    assert_same(m.to_scale_rotation_translation().1, flat.rotation, 2.0 * EPS);
}

#[test]
fn a_batch_names_the_first_bad_matrix_and_writes_nothing() {
    let mut all = [Mat4::IDENTITY; 40];
    all[21].y_axis[0] = 0.5;
    all[22].w_axis[0] = f32::NAN;
    all[39].z_axis[3] = -1.0;
    let causes =
        [21, 22, 39].map(|index| all[index].try_to_scale_rotation_translation().unwrap_err());
    assert_eq!(causes, [MatrixError::Sheared, MatrixError::NotFinite, MatrixError::Projective]);

    let (mut scale, mut rotation, mut shift) =
        ([Vec3::ZERO; 40], [Quat::ZERO; 40], [Vec3::ZERO; 40]);
    let error =
        batch::try_to_scale_rotation_translation(&all, &mut scale, &mut rotation, &mut shift)
            .unwrap_err();
    assert_eq!(error.to_string(), "element 21: the matrix is sheared");
    let error = batch::try_to_scale_rotation_translation(
        Mat4::IDENTITY,
        &mut scale,
        &mut rotation[1..],
        &mut shift,
    );
    assert!(matches!(error, Err(DecomposeError::Length(_))));
    assert_eq!((scale, rotation), ([Vec3::ZERO; 40], [Quat::ZERO; 40]));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn transforms_act_as_their_matrices(a in transform(), b in transform(), v in direction()) {
        assert_near((a * b).to_mat4(), rounded(exact(a) * exact(b)), 4e-6);
        assert_near(a.to_mat4() * b.to_mat4(), rounded(exact(a) * exact(b)), 4e-6);
        assert_near(a.try_inverse().unwrap().to_mat4(), rounded(exact(a).inverse()), 4e-6);
        let fine = v.as_dvec3().to_array().into();
        for (point, vector) in [(a.transform_point3(v), a.transform_vector3(v)), (a.to_mat4().transform_point3(v), a.to_mat4().transform_vector3(v))] {
            assert_near(point, exact(a).transform_point3(fine).as_vec3(), 2e-6);
            assert_near(vector, exact(a).transform_vector3(fine).as_vec3(), 2e-6);
        }
        assert_eq!((a.to_mat3x4(), a.to_mat3x4().to_mat4()), (Mat3x4::from_mat4(a.to_mat4()), a.to_mat4()));
    }

    #[test]
    fn scales_by_axis_come_back(a in transform(), scale in [magnitude(-20.0, 20.0), magnitude(-20.0, 20.0), magnitude(-20.0, 20.0)], mirror in prop::sample::select(&[1_f32, -1.0][..])) {
        let scale = Vec3::from(scale) * Vec3::new(mirror, 1.0, 1.0);
        let (found, rotation, shift) = rounded(srt(scale, a.rotation, a.translation)).try_to_scale_rotation_translation().unwrap();
        assert_near([found.x / scale.x, found.y / scale.y, found.z / scale.z], [1.0; 3], 6.0 * EPS);
        assert_same(rotation, a.rotation, 4.0 * EPS);
        assert_eq!(shift, a.translation);
        let scale = Vec3::new(2.0, -3.0, 0.5);
        assert_near(Mat4::from_scale_rotation_translation(scale, rotation, shift), rounded(srt(scale, rotation, shift)), 2e-6);
    }
}
