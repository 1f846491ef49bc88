//! The conformance suite on a board with no operating system.
#![no_std]
#![no_main]

#[cfg_attr(target_arch = "arm", cortex_m_rt::entry)]
#[cfg_attr(target_arch = "riscv32", riscv_rt::entry)]
fn main() -> ! {
    let written = quatlane_runner::report(|text| semihosting::print!("{text}"));
    semihosting::process::exit(i32::from(written.is_err()))
}
