//! What the images share: a heap, a way to print and to stop, and the calls that are measured.
#![no_std]

#[cfg(target_arch = "arm")]
pub mod calls;
mod heap;

#[cfg(any(target_arch = "arm", target_arch = "riscv32"))]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    semihosting::println!("{info}");
    semihosting::process::exit(101)
}

#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}

#[cfg(target_os = "linux")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}

/// Runs the conformance suite on the best backend, and sends its report to `print` piece by piece.
pub fn report(print: impl Fn(&str)) -> core::fmt::Result {
    struct Console<F>(F);

    impl<F: Fn(&str)> core::fmt::Write for Console<F> {
        fn write_str(&mut self, text: &str) -> core::fmt::Result {
            self.0(text);
            Ok(())
        }
    }
    quatlane_conformance::report(quatlane::batch::Kernels::best(), &mut Console(print))
}

/// Makes the compiler generate every operation for a target that is built but not run.
#[cfg(target_arch = "x86_64")]
pub fn report_to(print: fn(&str)) -> core::fmt::Result {
    report(print)
}
