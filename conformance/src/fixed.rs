//! Fixed point and the sensors' formats, on unit quaternions and on any bits.

use crate::digest::Digest;
use crate::stream::Stream;
use core::array::from_fn;
use quatlane::fixed::{ONE, Quat};

/// Makes every call on arguments that are cut from `a` and `b`, and gives `report` each one's name and words.
/// `capi/clients/fixed.h` makes the first of them, in the same order.
pub fn call_each(a: [i32; 4], b: [i32; 4], report: &mut dyn FnMut(&'static str, &[i32])) {
    let (p, q, u, v, t) =
        (Quat::from_bits(a), Quat::from_bits(b), [a[0], a[1], a[2]], [b[0], b[1], b[2]], b[3]);
    let (step, short) = (v.map(|bits| bits >> (t & 7)), a.map(|bits| (bits >> 16) as i16));
    // Of each half's exponent only the low bits are kept, unless `t` is odd, so that most vectors are short.
    let halves = v.map(|bits| bits as u16 & if t & 1 == 0 { 0xbbff } else { 0xffff });
    let (axis, angle) = p.to_axis_angle();
    macro_rules! calls {
        ($($name:literal $result:expr;)*) => { $(report($name, bytemuck::cast_slice(&[$result]));)* };
    }
    calls! {
        "mul" p * q;
        "conjugate" p.conjugate();
        "dot" p.dot(q);
        "rotate" p.rotate(v);
        "rotate_inverse" p.rotate_inverse(v);
        "normalize" p.normalize();
        "nlerp" p.nlerp(q, t);
        "integrate" p.integrate(step);
        "integrate_body" p.integrate_body(step);
        "from_rotation_arc" Quat::from_rotation_arc(u, v);
        "from_axis_angle" Quat::from_axis_angle(u, t);
        "to_axis_angle" [axis[0], axis[1], axis[2], angle];
        "from_yaw_pitch_roll" Quat::from_yaw_pitch_roll(v[0], v[1], v[2]);
        "to_yaw_pitch_roll" <[i32; 3]>::from(p.to_yaw_pitch_roll());
        "to_mat3" p.to_mat3();
        "from_q14_xyzw" Quat::from_q14_xyzw(short);
        "from_q14_wxyz" Quat::from_q14_wxyz(short);
        "from_q30_wxyz" Quat::from_q30_wxyz(a);
        "from_q30_xyz" Quat::from_q30_xyz(u);
        "from_f16_xyz" Quat::from_f16_xyz(halves);
        "as_quat" p.as_quat();
        "from_quat" Quat::from_quat(q.as_quat() * 1.5);
        "sensors_in_floats" [
            quatlane::Quat::from_q14_xyzw(short), quatlane::Quat::from_q14_wxyz(short), quatlane::Quat::from_q30_wxyz(a),
            quatlane::Quat::from_q30_xyz(u), quatlane::Quat::from_f16_xyz(halves),
        ];
        "as_dquat" p.as_dquat().to_array().map(|float| [float.to_bits() as u32, (float.to_bits() >> 32) as u32]);
        "from_dquat" Quat::from_dquat(q.as_dquat() * 1.5);
    }
}

/// Arguments for [`call_each`]. Two seeds in three give unit quaternions.
pub fn arguments(seed: u64) -> [[i32; 4]; 2] {
    let stream = &mut Stream::new(seed, false);
    from_fn(|_| {
        let bits = from_fn(|_| {
            let any = stream.word() as i32;
            let edge = stream.pick(&[i32::MIN, -ONE, 0, 0, ONE, i32::MAX]);
            stream.pick(&[any, any, any >> (any & 31), edge])
        });
        if seed.is_multiple_of(3) { bits } else { Quat::from_bits(bits).normalize().to_bits() }
    })
}

/// Calls `report` with each call's name and its digest.
pub fn each(report: &mut dyn FnMut(&str, Digest)) {
    let mut all = alloc::vec::Vec::new();
    for [a, b] in (0..300).map(arguments) {
        let mut index = 0;
        call_each(a, b, &mut |name, words| {
            if index == all.len() {
                all.push((name, Digest::new()));
            }
            words.iter().for_each(|&word| all[index].1.word(word as u64));
            index += 1;
        });
    }
    all.into_iter().for_each(|(name, digest)| report(name, digest));
}
