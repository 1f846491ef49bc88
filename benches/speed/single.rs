//! One value at a time beside glam: in a loop of independent calls, and in a chain where each
//! call waits for the one before.

use crate::harness::{CACHED, Suite, T};
use std::hint::black_box;

macro_rules! contender {
    ($suite:ident, $name:literal, $quat:ty, $vector:ty, $matrix:ty) => {{
        type Quats = Vec<$quat>;
        let t = black_box(T);
        $suite.each("one mul", $name, CACHED, |a: $quat, b: $quat| a * b);
        $suite.each("one rotate", $name, CACHED, |q: $quat, v: $vector| q * v);
        $suite.each("one to_mat3", $name, CACHED, |q: $quat, ()| <$matrix>::from_quat(q));
        $suite.each("one nlerp", $name, CACHED, move |a: $quat, b: $quat| a.lerp(b, t));
        $suite.each("one slerp", $name, CACHED, move |a: $quat, b: $quat| a.slerp(b, t));

        $suite.call("chained mul", $name, CACHED, |all: &Quats, (): &(), out: &mut Quats| {
            out[0] = all.iter().fold(all[0], |chain, &q| chain * q);
        });
        $suite.call(
            "chained rotate",
            $name,
            CACHED,
            |all: &Quats, from: &Vec<$vector>, out: &mut Vec<$vector>| {
                out[0] = all.iter().fold(from[0], |chain, &q| q * chain);
            },
        );
        // Zero times an entry of each column makes the next input wait for this matrix.
        $suite.call(
            "chained to_mat3",
            $name,
            CACHED,
            |all: &Quats, (): &(), out: &mut Vec<$matrix>| {
                let mut wait = 0.0;
                for (out, &q) in out.iter_mut().zip(all) {
                    *out = <$matrix>::from_quat(q + q * wait);
                    wait = (out.x_axis.x + out.y_axis.z + out.z_axis.x) * 0.0;
                }
            },
        );
        $suite.call(
            "chained nlerp",
            $name,
            CACHED,
            move |all: &Quats, (): &(), out: &mut Quats| {
                out[0] = all.iter().fold(all[0], |chain, &q| chain.lerp(q, t));
            },
        );
        $suite.call(
            "chained slerp",
            $name,
            CACHED,
            move |all: &Quats, (): &(), out: &mut Quats| {
                out[0] = all.iter().fold(all[0], |chain, &q| chain.slerp(q, t));
            },
        );
    }};
}

pub fn add(suite: &mut Suite) {
    contender!(suite, "quatlane", quatlane::Quat, quatlane::Vec3, quatlane::Mat3);
    contender!(suite, "glam", glam::Quat, glam::Vec3, glam::Mat3);
}
