//! Other crates' types in a kernel's signature, and their plain values in its body. Each kernel is checked
//! against the same expression in that crate's own arithmetic.

macro_rules! with_glam {
    ($($feature:literal $package:ident),*) => {$(
        #[cfg(feature = $feature)]
        mod $package {
            use ::$package::{Affine3A, DQuat, DVec3, Mat3, Mat4, Quat, Vec3, Vec3A, Vec4};
            use quatlane::{fields, kernel, lift};

            const LIFT: Vec3 = Vec3::new(0.0, 2.0, 0.5);
            const TINTS: [Vec4; 2] = [Vec4::X, Vec4::splat(0.5)];

            kernel! {
                fn place(at: &mut Vec3A, colour: &mut Vec4, tint: u8, turn: Quat, world: Affine3A, #[uniform] plain: (Quat, Mat3, Mat4)) {
                    let (spin, shear, view) = plain;
                    let moved = LIFT - turn * (spin * *at) + shear * (LIFT / (at.abs() + 1.0 * LIFT.max(::$package::Vec3::ONE)));
                    *at = select(tint.eq(0), world.transform_point3(moved.cross(LIFT)), LIFT);
                    *colour = view * (TINTS[1] * *colour + tint.lookup(TINTS)) - lift(TINTS[0]).lerp(TINTS[1], at.y);
                }

                fn turn(by: DQuat, way: &mut DVec3) { *way = by * *way; }
            }

            #[test]
            fn types_stand_for_ours() {
                let (spin, by) = (Quat::from_rotation_y(0.7), Quat::from_rotation_x(-0.3));
                let world = Affine3A::from_scale_rotation_translation(Vec3::new(1.0, 2.0, 0.5), spin, LIFT);
                let (shear, view) = (Mat3::from(world.matrix3), Mat4::from_rotation_translation(by, LIFT));
                let before: Vec<_> = (0..21_u8).map(|k| (Vec3A::new(k.into(), 1.0, -2.0) / 8.0, Vec4::W, k % 3)).collect();
                let mut after = before.clone();
                let (at, colour, tint) = fields!(&mut after => (Vec3A, Vec4, u8) { 0, 1, 2 });
                place(at, colour, tint, by, world, (spin, shear, view)).unwrap();
                for ((at, colour, tint), found) in before.into_iter().zip(after) {
                    let at = Vec3::from(at);
                    let moved = LIFT - by * (spin * at) + shear * (LIFT / (at.abs() + LIFT.max(Vec3::ONE)));
                    let at = if tint == 0 { world.transform_point3(moved.cross(LIFT)) } else { LIFT };
                    let colour = view * (TINTS[1] * colour + TINTS[usize::from(tint.min(1))]) - TINTS[0].lerp(TINTS[1], at.y);
                    assert!(found.0.abs_diff_eq(at.into(), 1e-5) && found.1.abs_diff_eq(colour, 1e-5), "{found:?}");
                }

                let (by, mut ways) = (DQuat::from_rotation_z(1.0), [DVec3::X; 9]);
                turn(by, &mut ways).unwrap();
                assert!(ways.iter().all(|way| way.abs_diff_eq(by * DVec3::X, 1e-15)));
            }
        }
    )*};
}

with_glam!("glam" glam, "glam033" glam033, "glam032" glam032, "glam030" glam030);

#[cfg(feature = "nalgebra")]
#[test]
fn nalgebra_types_stand_for_ours() {
    use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
    quatlane::kernel! {
        fn carry(at: &mut Point3<f64>, pose: Isometry3<f64>, #[uniform] turn: UnitQuaternion<f64>, #[uniform] wind: Vector3<f64>) {
            *at = wind * at.x - turn * pose.transform_point3(*at + wind);
        }
    }
    let (pose, wind) = (Isometry3::new(Vector3::x(), Vector3::y()), Vector3::new(1.0, 2.0, 3.0));
    let turn = UnitQuaternion::from_euler_angles(0.1, 0.2, 0.3);
    let before: Vec<_> = (0..11).map(|k| Point3::new(k.into(), 1.0, 2.0)).collect();
    let mut after = before.clone();
    carry(&mut after, pose, turn, wind).unwrap();
    for (at, found) in before.into_iter().zip(after) {
        assert!(
            (found.coords - (wind * at.x - (turn * (pose * (at + wind))).coords)).norm() < 1e-13
        );
    }
}

#[cfg(feature = "mint")]
#[test]
fn mint_types_stand_for_ours() {
    quatlane::kernel! {
        fn shift<T: quatlane::Real>(at: &mut mint::Point3<T>, #[uniform] by: mint::Vector3<T>) { *at += by; }
    }
    let mut all = [mint::Point3::from([1.0_f32, 2.0, 3.0]); 11];
    shift(&mut all, [0.5, 0.0, -1.0].into()).unwrap();
    assert_eq!(all, [[1.5, 2.0, 2.0].into(); 11]);
}
