//! Prints each cell's name, and makes one call of it between two calls of `mark`, for a trace of the
//! instructions. A cell of 1,024 structs runs on 256.
#![no_std]
#![no_main]

extern crate alloc;

mod cells;

use cells::harness;

#[inline(never)]
#[unsafe(no_mangle)]
extern "C" fn mark() {
    core::hint::black_box(());
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    for mut cell in cells::all() {
        cell.len = 256;
        quatlane_runner::print(&(cell.name() + "\n"));
        let mut run = cell.prepare();
        mark();
        run(1);
        mark();
    }
    0
}
