//! Rotation matrices come back, and any other matrix gets a rotation or a reason.
#![no_main]

use quatlane::{Matrix3, Matrix4, MatrixError, Quaternion};
use quatlane_fuzz::{reference as r, *};

fn check<T: Number>(bytes: &mut Bytes<'_>) {
    let q = rotation(bytes.quaternion::<T>());
    let exact = Matrix3::<T>::from(rounded(r::matrix(q)));
    assert_same(Quaternion::try_from_mat3(&exact).expect("it is a rotation"), q, 2.0);
    assert_same(Quaternion::nearest_to_mat3(&exact), q, 3.0);

    let m = Matrix3::<T>::from(std::array::from_fn(|_| bytes.any()));
    let checked = Quaternion::try_from_mat3(&m);
    assert_eq!(checked == Err(MatrixError::NotFinite), !m.is_finite());
    if !m.is_finite() {
        return;
    }
    assert!(
        checked.is_err() || checked.is_ok_and(|q| q.to_mat3().abs_diff_eq(m, T::round(1e-3))),
        "{m}"
    );
    assert!(Quaternion::try_from_mat3(&m.orthonormalize()).is_ok(), "{m}");
    let (quick, nearest) = (Quaternion::from_mat3(&m), Quaternion::nearest_to_mat3(&m));
    assert_unit(quick, 2.0);
    assert_unit(nearest, 2.0);
    let fit = |q: [T::Fine; 4]| reference::Fine::rounded(r::dot(r::matrix(q), direction(m)));
    assert!(
        fit(fine(nearest)) >= fit(fine(quick)).max(fit(q)) - 32.0 * T::EPS,
        "{m} has a nearer rotation"
    );

    if let Ok((scale, turn, _)) = Matrix4::from_mat3(m).try_to_scale_rotation_translation() {
        let columns = [(m.x_axis, scale.x), (m.y_axis, scale.y), (m.z_axis, scale.z)];
        for (k, (column, scale)) in columns.into_iter().enumerate() {
            let column = if scale < T::default() { -column } else { column };
            assert_near::<T, 3>(
                r::rotate(fine(turn), r::axis(k)),
                direction(column),
                // The shear that is accepted: 2e-4 in `f32`, and 1e-5 in `f64`.
                4.0 * T::EPS.sqrt().max(1e-5) / T::EPS,
            );
        }
    }
}

target!(check);
