//! Prints the conformance report of the backend named on the command line, or of the best one.

use quatlane::batch::Kernels;
use std::process::ExitCode;

fn main() -> ExitCode {
    let wanted: String = std::env::args().nth(1).unwrap_or_else(|| Kernels::best().name().into());
    let Some(kernels) = Kernels::available().find(|kernels| kernels.name() == wanted) else {
        eprintln!("this CPU has no backend named {wanted}");
        return ExitCode::from(2);
    };
    let mut text = String::new();
    let written = quatlane_conformance::report(kernels, &mut text);
    print!("{text}");
    if written.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
