//! What differs between cores. Under QEMU's `-icount` time is a count of instructions, so a clock counts them.

use core::arch::{asm, naked_asm};
use quatlane_runner::calls::{Input, Output};

#[cfg(target_arch = "arm")]
macro_rules! return_instruction {
    () => {
        "bx lr"
    };
}

#[cfg(target_arch = "riscv32")]
macro_rules! return_instruction {
    () => {
        "ret"
    };
}

/// Exactly 100 instructions more than `only_return`.
#[unsafe(naked)]
pub extern "C" fn hundred(_: &Input, _: &mut Output) {
    naked_asm!(".rept 100", "nop", ".endr", return_instruction!());
}

#[unsafe(naked)]
pub extern "C" fn only_return(_: &Input, _: &mut Output) {
    naked_asm!(return_instruction!());
}

#[inline(always)]
pub fn stack_pointer() -> *mut u32 {
    let top;
    // SAFETY: it only reads a register.
    unsafe {
        #[cfg(target_arch = "arm")]
        asm!("mov {}, sp", out(reg) top);
        #[cfg(target_arch = "riscv32")]
        asm!("mv {}, sp", out(reg) top);
    }
    top
}

/// RISC-V's counter is always running.
pub fn start_clock() {
    #[cfg(target_arch = "arm")]
    {
        // SAFETY: nothing else uses the peripherals.
        let mut clock = unsafe { cortex_m::Peripherals::steal() }.SYST;
        clock.set_clock_source(cortex_m::peripheral::syst::SystClkSource::Core);
        clock.set_reload(0xff_ffff);
        clock.enable_counter();
    }
}

/// SysTick counts down in 24 bits.
#[cfg(target_arch = "arm")]
#[inline(always)]
fn now() -> u32 {
    cortex_m::peripheral::SYST::get_current().wrapping_neg() << 8
}

#[cfg(target_arch = "riscv32")]
#[inline(always)]
fn now() -> u32 {
    let count;
    // SAFETY: it only reads a counter.
    unsafe { asm!("csrr {}, minstret", out(reg) count) };
    count
}

/// How long `work` takes, in the clock's own unit.
#[inline(always)]
pub fn ticks_of(work: impl FnOnce()) -> f32 {
    let start = now();
    work();
    now().wrapping_sub(start) as f32
}
