//! `batch::parallel` beside one thread, and the floor on both.

use crate::floor;
use crate::harness::{LARGE, Suite, T};
use quatlane::{LengthError, Quat, SoaSlice, SoaSliceMut, SoaVec, batch};

type Operands<'a> = (SoaSlice<'a, Quat>, SoaSlice<'a, Quat>, SoaSliceMut<'a, Quat>);
type Quats = SoaVec<Quat>;

fn both(
    suite: &mut Suite,
    job: &'static str,
    kernel: impl Fn(Operands<'_>) -> Result<(), LengthError> + Copy + Sync + 'static,
) {
    let lengths = [256, 8192, 1 << 19, LARGE];
    suite.call(job, "one thread", &lengths, move |a: &Quats, b: &Quats, out: &mut Quats| {
        kernel((a.as_slice(), b.as_slice(), out.as_mut_slice())).unwrap();
    });
    suite.call(job, "parallel", &lengths, move |a: &Quats, b: &Quats, out: &mut Quats| {
        batch::parallel((a.as_slice(), b.as_slice(), out.as_mut_slice()), kernel).unwrap();
    });
}

pub fn add(suite: &mut Suite) {
    both(suite, "threads mul", |(a, b, out)| batch::mul(a, b, out));
    both(suite, "threads slerp", |(a, b, out)| batch::slerp(a, b, T, out));
    both(suite, "threads floor", |(a, b, mut out)| {
        floor::run::<8, 4>([&a.columns(), &b.columns()], out.columns_mut());
        Ok(())
    });
}
