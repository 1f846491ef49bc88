//! Each measured call, in quatlane's floats and fixed point, glam and micromath. All take their arguments from the same
//! memory and put their result in the same memory, so the loads and stores count alike.

/// Arguments, as plain floats. The quaternions and the vector are unit.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub struct Input {
    /// A rotation.
    pub a: [f32; 4],
    /// Another.
    pub b: [f32; 4],
    /// A direction.
    pub v: [f32; 3],
    /// A blend factor.
    pub t: f32,
    /// An angle.
    pub angle: f32,
    /// A gyro step, ω·dt.
    pub step: [f32; 3],
    /// The same in fixed point.
    pub bits: Bits,
}

/// An [`Input`]'s numbers in fixed point.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Bits {
    /// A rotation.
    pub a: Fixed,
    /// Another.
    pub b: Fixed,
    /// A direction.
    pub v: [i32; 3],
    /// A blend factor.
    pub t: i32,
    /// An angle.
    pub angle: i32,
    /// A gyro step.
    pub step: [i32; 3],
}

/// A result: a quaternion, or a vector and a float that is left alone. Fixed point stores its bits as they are.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
pub struct Output(pub [f32; 4]);

/// A library, an operation, and the function that does it.
pub type Call = (&'static str, &'static str, extern "C" fn(&Input, &mut Output));

macro_rules! calls {
    ($($library:ident |$input:ident| { $($name:ident: $result:expr;)* })*) => {
        $(mod $library {
            use super::*;
            $(
                #[unsafe(export_name = concat!(stringify!($library), "_", stringify!($name)))]
                pub extern "C" fn $name($input: &Input, out: &mut Output) {
                    let floats = $result;
                    out.0[..floats.len()].copy_from_slice(&floats);
                }
            )*
        })*

        /// Every call.
        pub const CALLS: &[Call] = &[$($((stringify!($library), stringify!($name), $library::$name),)*)*];
    };
}

use ::glam::{EulerRot as Order, Quat as Glam};
use ::micromath::Quaternion as Micro;
use ::quatlane::{EulerRot, Quat, fixed::Quat as Fixed};

fn stored<const N: usize>(bits: [i32; N]) -> [f32; N] {
    bits.map(|bits| f32::from_bits(bits as u32))
}

fn micro([x, y, z, w]: [f32; 4]) -> Micro {
    Micro::new(w, x, y, z)
}

fn xyzw(q: Micro) -> [f32; 4] {
    [q.x(), q.y(), q.z(), q.w()]
}

fn vector([x, y, z]: [f32; 3]) -> ::micromath::vector::F32x3 {
    ::micromath::vector::F32x3 { x, y, z }
}

calls! {
    quatlane |x| {
        mul: (Quat::from(x.a) * Quat::from(x.b)).to_array();
        rotate: Quat::from(x.a).rotate(x.v.into()).to_array();
        normalize: Quat::from(x.b).normalize().to_array();
        nlerp: Quat::from(x.a).nlerp(x.b.into(), x.t).to_array();
        slerp: Quat::from(x.a).slerp(x.b.into(), x.t).to_array();
        from_axis_angle: Quat::from_axis_angle(x.v.into(), x.angle).to_array();
        to_euler: <[f32; 3]>::from(Quat::from(x.a).to_euler(EulerRot::ZYX));
        gyro_step: Quat::from(x.a).integrate_exact_body(x.step.into(), 1.0).to_array();
    }
    fixed |x| {
        mul: stored((x.bits.a * x.bits.b).to_bits());
        rotate: stored(x.bits.a.rotate(x.bits.v));
        normalize: stored(x.bits.b.normalize().to_bits());
        nlerp: stored(x.bits.a.nlerp(x.bits.b, x.bits.t).to_bits());
        from_axis_angle: stored(Fixed::from_axis_angle(x.bits.v, x.bits.angle).to_bits());
        to_euler: stored(x.bits.a.to_yaw_pitch_roll().into());
        gyro_step: stored(x.bits.a.integrate_body(x.bits.step).to_bits());
    }
    glam |x| {
        mul: (Glam::from_array(x.a) * Glam::from_array(x.b)).to_array();
        rotate: Glam::from_array(x.a).mul_vec3(x.v.into()).to_array();
        normalize: Glam::from_array(x.b).normalize().to_array();
        nlerp: Glam::from_array(x.a).lerp(Glam::from_array(x.b), x.t).to_array();
        slerp: Glam::from_array(x.a).slerp(Glam::from_array(x.b), x.t).to_array();
        from_axis_angle: Glam::from_axis_angle(x.v.into(), x.angle).to_array();
        to_euler: <[f32; 3]>::from(Glam::from_array(x.a).to_euler(Order::ZYX));
        gyro_step: (Glam::from_array(x.a) * Glam::from_scaled_axis(x.step.into())).normalize().to_array();
    }
    micromath |x| {
        mul: xyzw(micro(x.a) * micro(x.b));
        rotate: { let v = micro(x.a).rotate(vector(x.v)); [v.x, v.y, v.z] };
        normalize: xyzw(micro(x.b).normalize());
        from_axis_angle: xyzw(Micro::axis_angle(vector(x.v), x.angle));
        to_euler: { let (roll, pitch, yaw) = micro(x.a).to_euler(); [yaw, pitch, roll] };
    }
}
