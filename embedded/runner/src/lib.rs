//! What the images share: a heap, a way to print and to stop, and the calls that are measured.
#![no_std]

#[cfg(any(target_arch = "arm", target_arch = "riscv32"))]
pub mod bodies;
#[cfg(any(target_arch = "arm", target_arch = "riscv32"))]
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

/// A `core` that was built to unwind refers to this, though nothing here unwinds.
#[cfg(target_os = "linux")]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

/// Writes to standard output.
#[cfg(target_os = "linux")]
pub fn print(text: &str) {
    #[link(name = "c")]
    #[link(name = "gcc_s")]
    unsafe extern "C" {
        fn write(file: i32, bytes: *const u8, len: usize) -> isize;
    }
    // SAFETY: the text is readable. If less is written, the reader finds it incomplete.
    unsafe { write(1, text.as_ptr(), text.len()) };
}

/// Writes to the host's standard output.
#[cfg(target_arch = "wasm32")]
pub fn print(text: &str) {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        #[link_name = "print"]
        safe fn host_print(text: *const u8, len: usize);
    }
    host_print(text.as_ptr(), text.len());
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
