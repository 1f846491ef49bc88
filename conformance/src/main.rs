//! Prints the conformance report of the backend named on the command line, or of the best one.
//!
//! It runs on a small stack, so a call that needs more than is promised crashes it. That is all
//! that `NAME+fused` is for: fused bits are not the pinned ones.

use quatlane::batch::Kernels;
use quatlane_conformance::{STACK, report};
use std::process::ExitCode;

fn main() -> ExitCode {
    let wanted: String = std::env::args().nth(1).unwrap_or_else(|| Kernels::best().name().into());
    let (name, fused) =
        wanted.strip_suffix("+fused").map_or((&*wanted, false), |name| (name, true));
    let Some(kernels) = Kernels::available().find(|kernels| kernels.name() == name) else {
        eprintln!("this CPU has no backend named {name}");
        return ExitCode::from(2);
    };
    let work = move || {
        let mut text = String::new();
        report(if fused { kernels.fused() } else { kernels }, &mut text).map(|()| text)
    };
    let thread = std::thread::Builder::new().stack_size(STACK).spawn(work);
    let Ok(Ok(Ok(text))) = thread.map(|thread| thread.join()) else { return ExitCode::FAILURE };
    print!("{text}");
    ExitCode::SUCCESS
}
