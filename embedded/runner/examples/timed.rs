//! The cells as a wasm module, which `wasm.mjs` runs. It prints each one's nanoseconds an element.
#![no_std]

extern crate alloc;

mod cells;

use alloc::{format, vec::Vec};
use cells::harness;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn nanoseconds() -> f64;
}

/// Rivals run in turn, round after round, and each keeps its best time.
#[unsafe(no_mangle)]
pub extern "C" fn run() -> bool {
    for rivals in cells::all().chunk_by(|a, b| a.job == b.job) {
        let mut runs: Vec<_> = rivals.iter().map(|cell| (cell.prepare(), f64::INFINITY)).collect();
        let calls = 25_600 / rivals[0].len;
        for _ in 0..40 {
            for (run, best) in &mut runs {
                let start = nanoseconds();
                run(calls as u64);
                *best = best.min((nanoseconds() - start) / (calls * rivals[0].len) as f64);
            }
        }
        for (cell, (_, best)) in rivals.iter().zip(runs) {
            quatlane_runner::print(&format!(
                "{},{},{},{best:.4}\n",
                cell.job, cell.len, cell.contender
            ));
        }
    }
    true
}
