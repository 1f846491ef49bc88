//! Stored data, format version 1. What users stored must open in every later release, so these
//! expectations never change.

use crate::*;
use quatlane::{DMat3, DMat3x4, DMat4, DTransform, Mat3x4, Mat4, Transform};
use quatlane::{PackedQuat32, PackedQuat48, PackedQuat64};

#[test]
fn pod_layouts() {
    fn layout<E: bytemuck::Pod>() -> (usize, usize) {
        (size_of::<E>(), align_of::<E>())
    }
    let single = [
        layout::<Quat>(),
        layout::<Vec3>(),
        layout::<Mat3>(),
        layout::<Mat3x4>(),
        layout::<Mat4>(),
        layout::<Transform>(),
    ];
    assert_eq!(single, [(16, 16), (12, 4), (36, 4), (48, 4), (64, 4), (32, 16)]);
    let double = [
        layout::<DQuat>(),
        layout::<DVec3>(),
        layout::<DMat3>(),
        layout::<DMat3x4>(),
        layout::<DMat4>(),
        layout::<DTransform>(),
    ];
    assert_eq!(
        [layout::<quatlane::DualQuat>(), layout::<quatlane::DDualQuat>()],
        [(32, 16), (64, align_of::<f64>())]
    );
    let dual = quatlane::DualQuat::new(quat(1., 2., 3., 4.), quat(5., 6., 7., 8.));
    assert_eq!(bytemuck::cast::<_, [f32; 8]>(dual), [1., 2., 3., 4., 5., 6., 7., 8.]);
    assert_eq!(double, [32, 24, 72, 96, 128, 64].map(|size| (size, align_of::<f64>())));
    assert_eq!(
        [layout::<PackedQuat32>(), layout::<PackedQuat48>(), layout::<PackedQuat64>()],
        [(4, 1), (6, 1), (8, 1)]
    );

    // A third of a turn about (1, 1, 1) takes X to Y, Y to Z and Z to X.
    let placed = Transform::new(Quat::from_array([0.5; 4]), Vec3::new(5.0, 6.0, 7.0), 2.0);
    assert_eq!(bytemuck::cast::<_, [f32; 8]>(placed), [0.5, 0.5, 0.5, 0.5, 5., 6., 7., 2.]);
    assert_eq!(
        bytemuck::cast::<_, [f32; 9]>(placed.rotation.to_mat3()),
        [0., 1., 0., 0., 0., 1., 1., 0., 0.]
    );
    assert_eq!(
        bytemuck::cast::<_, [f32; 12]>(placed.to_mat3x4()),
        [0., 0., 2., 5., 2., 0., 0., 6., 0., 2., 0., 7.]
    );
    assert_eq!(
        bytemuck::cast::<_, [f32; 16]>(placed.to_mat4()),
        [0., 2., 0., 0., 0., 0., 2., 0., 2., 0., 0., 0., 5., 6., 7., 1.]
    );
}

#[test]
fn the_layout_of_a_vec4() {
    use quatlane::{DVec4, Vec4};
    assert_eq!(
        bytemuck::cast::<_, [f32; 4]>(Vec4 { x: 1., y: 2., z: 3., w: 4. }),
        [1., 2., 3., 4.]
    );
    assert_eq!(
        bytemuck::cast::<_, [f64; 4]>(DVec4 { x: 1., y: 2., z: 3., w: 4. }),
        [1., 2., 3., 4.]
    );
    assert_eq!((align_of::<Vec4>(), align_of::<DVec4>()), (4, align_of::<f64>()));
}

#[test]
fn the_layout_of_a_local_transform() {
    let local = quatlane::rig::LocalTransform::new(
        Quat::from_array([0.5; 4]),
        Vec3::new(1., 2., 3.),
        Vec3::new(4., 5., 6.),
    );
    assert_eq!(
        bytemuck::cast::<_, [f32; 12]>(local),
        [0.5, 0.5, 0.5, 0.5, 1., 2., 3., 0., 4., 5., 6., 0.]
    );
    assert_eq!(align_of_val(&local), 16);
}

#[test]
fn the_layout_of_a_w_first_quaternion() {
    let single = quatlane::Wxyz::<f32> { x: 1., y: 2., z: 3., w: 4. };
    let double = quatlane::Wxyz::<f64> { x: 1., y: 2., z: 3., w: 4. };
    assert_eq!(bytemuck::cast::<_, [f32; 4]>(single), [4., 1., 2., 3.]);
    assert_eq!(bytemuck::cast::<_, [f64; 4]>(double), [4., 1., 2., 3.]);
    assert_eq!([align_of_val(&single), align_of_val(&double)], [4, align_of::<f64>()]);
}

macro_rules! packed_formats {
    ($($module:ident: $packed:ident, $bits:literal, $pinned:expr;)*) => {$(
        mod $module {
            use super::*;

            /// The bytes were computed from the format's description, in exact arithmetic. No
            /// field is near a tie, so `f32` must round the same way.
            #[test]
            fn bytes_are_pinned() {
                let rotations = [[10., -17., 26., 28.], [-28., 10., 17., -26.], [17., 28., -26., 10.], [26., -10., -28., 17.]];
                let step = 1.0 / f32::from(1_u16 << ($bits / 2)) / f32::from(1_u16 << ($bits - $bits / 2));
                for (whole, bytes) in rotations.into_iter().zip($pinned) {
                    let q = DQuat::from_array(whole) / 43.0;
                    assert_eq!([$packed::pack(q), $packed::pack(-q)].map($packed::to_bytes), [bytes; 2]);
                    assert_eq!($packed::pack(q.as_quat()).to_bytes(), bytes);
                    assert_same($packed::from_bytes(bytes).unpack(), q.as_quat(), 2.0 * step);
                }
            }

            #[test]
            fn the_identity_and_quarter_turns_survive() {
                assert_eq!(($packed::pack(-Quat::IDENTITY), $packed::default().unpack()), ($packed::IDENTITY, Quat::IDENTITY));
                for bad in [Quat::ZERO, quat(f64::NAN, 1., 0., 0.), quat(f64::INFINITY, 0., 0., 0.)] {
                    assert_eq!($packed::pack(bad), $packed::IDENTITY);
                }
                for (axis, quarters) in [Vec3::X, Vec3::Y, Vec3::Z].into_iter().flat_map(|axis| [-1.0, 1.0, 2.0, 3.0].map(|n| (axis, n))) {
                    let q = Quat::from_axis_angle(axis, quarters * std::f32::consts::FRAC_PI_2);
                    assert_same($packed::pack(q).unpack(), q, 2.0 * EPS);
                }
            }

            proptest! {
                #![proptest_config(seeded())]

                #[test]
                fn any_bytes_give_a_unit_quaternion(bytes in prop_oneof![any::<[u8; size_of::<$packed>()]>(), any::<u8>().prop_map(|byte| [byte; size_of::<$packed>()])]) {
                    assert_unit($packed::from_bytes(bytes).unpack());
                    assert!(($packed::from_bytes(bytes).unpack::<f64>().length() - 1.0).abs() <= 2.0 * f64::EPSILON);
                }
            }
        }
    )*};
}

packed_formats! {
    bits_32: PackedQuat32, 10, [
        [0xa0, 0x22, 0x6e, 0x6d],
        [0x61, 0x2d, 0x6e, 0x6d],
        [0x7a, 0xb4, 0x24, 0x2a],
        [0x2f, 0x89, 0x8a, 0xb8],
    ];
    bits_48: PackedQuat48, 15, [
        [0x30, 0x54, 0x70, 0xb8, 0xb9, 0x36],
        [0xd1, 0xab, 0x71, 0xb8, 0xb9, 0x36],
        [0x22, 0x8f, 0x8e, 0x92, 0x0c, 0x15],
        [0x1f, 0x25, 0x19, 0x2a, 0x38, 0x5c],
    ];
    bits_64: PackedQuat64, 20, [
        [0x3c, 0x86, 0xca, 0xbc, 0xe1, 0x06, 0x5d, 0x1b],
        [0xc5, 0x79, 0xf5, 0xbc, 0xe1, 0x06, 0x5d, 0x1b],
        [0x36, 0xe4, 0xd1, 0x2f, 0x4a, 0x3e, 0x86, 0x0a],
        [0xff, 0xa2, 0xe4, 0x63, 0xa8, 0xcc, 0x1b, 0x2e],
    ];
}
