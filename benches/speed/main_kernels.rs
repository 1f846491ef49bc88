//! quatlane's seven main kernels, in every layout, backend and mode, and their floors.

use crate::floor;
use crate::harness::{CACHED, LARGE, LENGTHS, Suite, T};
use quatlane::batch::{self, Kernels};
use quatlane::{DMat3, DQuat, DVec3, Mat3, Mat4, Quat, SoaVec, Vec3};
use std::hint::black_box;

/// A container of `$element`, or none.
macro_rules! operand {
    ($container:ident) => { () };
    ($container:ident $element:ty) => { $container<$element> };
}

macro_rules! kernels {
    ($suite:ident; $($name:ident(a $(, $b:ident: $second:ty)? $(; $t:expr)?) -> $out:ty, reads $floats:literal;)*) => {$(
        for (container, layout) in [(0, "soa"), (1, "slices")] {
            macro_rules! add {
                ($contender:expr, $call:expr) => {
                    if container == 0 {
                        $suite.call::<SoaVec<Quat>, operand!(SoaVec $($second)?), SoaVec<$out>>(stringify!($name), $contender, LENGTHS, $call);
                    } else {
                        $suite.call::<Vec<Quat>, operand!(Vec $($second)?), Vec<$out>>(stringify!($name), $contender, LENGTHS, $call);
                    }
                };
            }
            add!(layout, |a, _b, out| batch::$name(a, $(kernels!(@second $b _b),)? $($t,)? out).unwrap());
            for backend in Kernels::available() {
                let can_fuse = backend.name().starts_with("avx") || cfg!(target_arch = "aarch64") && backend != Kernels::scalar();
                for (k, mode) in [(backend, ""), (backend.fused(), "+fused")] {
                    if k != Kernels::best() && (can_fuse || !k.is_fused()) {
                        let name = if backend == Kernels::best() { String::new() } else { format!("+{}", k.name()) };
                        add!(&format!("{layout}{name}{mode}"), move |a, _b, out| k.$name(a, $(kernels!(@second $b _b),)? $($t,)? out).unwrap());
                    }
                }
            }
        }
        $suite.call::<SoaVec<Quat>, operand!(SoaVec $($second)?), SoaVec<$out>>(stringify!($name), "floor", &[256, 8192, LARGE], |a, _b, out| {
            let second: &[&[f32]] = &[];
            $(let columns = kernels!(@second $b _b).columns(); let second = if second.is_empty() { &columns[..] } else { second };)?
            floor::run::<$floats, _>([&a.columns(), second], out.columns_mut());
        });
    )*};
    (@second $present:ident $b:ident) => { $b };
}

pub fn add(suite: &mut Suite) {
    kernels! { suite;
        mul(a, b: Quat) -> Quat, reads 8;
        rotate(a, b: Vec3) -> Vec3, reads 7;
        to_mat3(a) -> Mat3, reads 4;
        to_mat4(a) -> Mat4, reads 4;
        nlerp(a, b: Quat; black_box(T)) -> Quat, reads 8;
        slerp(a, b: Quat; black_box(T)) -> Quat, reads 8;
        normalize(a) -> Quat, reads 4;
    }

    type Doubles = SoaVec<DQuat>;
    let t = || black_box(f64::from(T));
    suite.call("f64 mul", "soa", CACHED, |a: &Doubles, b: &Doubles, out: &mut Doubles| {
        batch::mul(a, b, out).unwrap()
    });
    suite.call(
        "f64 rotate",
        "soa",
        CACHED,
        |a: &Doubles, b: &SoaVec<DVec3>, out: &mut SoaVec<DVec3>| batch::rotate(a, b, out).unwrap(),
    );
    suite.call("f64 to_mat3", "soa", CACHED, |a: &Doubles, (): &(), out: &mut SoaVec<DMat3>| {
        batch::to_mat3(a, out).unwrap()
    });
    suite.call("f64 nlerp", "soa", CACHED, move |a: &Doubles, b: &Doubles, out: &mut Doubles| {
        batch::nlerp(a, b, t(), out).unwrap()
    });
    suite.call("f64 slerp", "soa", CACHED, move |a: &Doubles, b: &Doubles, out: &mut Doubles| {
        batch::slerp(a, b, t(), out).unwrap()
    });

    #[cfg(feature = "glam")]
    suite.call(
        "rotate",
        "glam slices",
        CACHED,
        |a: &Vec<glam::Quat>, b: &Vec<glam::Vec3>, out: &mut Vec<glam::Vec3>| {
            batch::rotate(a, b, out).unwrap();
        },
    );
}
