//! Prints arguments and the bits that Rust gets from them, as the C table that `capi/clients/singles.h`
//! holds the C library to. The calls are in that file's order.

use bytemuck::{Pod, cast_slice};
use quatlane::{EulerRot, Mat3, Quat, Vec3};
use quatlane_conformance::stream::Stream;

fn words(value: impl Pod) -> String {
    cast_slice::<_, u32>(&[value]).iter().map(|word| format!("{word:#x},")).collect()
}

macro_rules! row {
    ($($value:expr),* $(,)?) => { [$(words($value)),*].concat() };
}

fn main() {
    for case in 0..96_u32 {
        let stream = &mut Stream::new(case.into(), case % 3 == 0);
        let (a, b, m): (Quat, Quat, Mat3) = (stream.draw(), stream.draw(), stream.draw());
        let (u, v, t): (Vec3, Vec3, f32) = (stream.draw(), stream.draw(), stream.draw());
        let (order, (axis, angle)) = (EulerRot::ALL[case as usize % 24], a.to_axis_angle());
        let results = row![
            a * b,
            a * v,
            b.length(),
            b.normalize(),
            b.conjugate(),
            b.inverse(),
            a.nlerp(b, t),
            a.slerp(b, t),
            Quat::from_axis_angle(v, t),
            axis,
            angle,
            Quat::from_euler(order, v.x, v.y, v.z),
            <[f32; 3]>::from(a.to_euler(order)),
            Quat::from_mat3(&m),
            a.to_mat3(),
            a.to_mat4(),
            Quat::from_rotation_arc(u, v),
            a.integrate(v, t),
            a.integrate_body(v, t),
            a.integrate_exact(v, t),
            a.integrate_exact_body(v, t),
            a.to_wxyz_array(),
            a,
            a.rotate_inverse(v),
            Quat::from_scaled_axis(v),
            a.to_scaled_axis(),
            a.angle_between(b),
            a.angular_velocity(b, t),
            a.angular_velocity_body(b, t),
        ];
        // The header's constant, by the convention's name.
        let name = format!("QL_EULER_{order:?}").replace("Ex", " + QL_EULER_EXTRINSIC");
        println!("{{{name}, {{{}}}, {{{results}}}}},", row![a, b, m, u, v, t]);
    }
}
