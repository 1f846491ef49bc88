//! The cells of `benches/speed` that need no `std`.
#![allow(dead_code)]

#[path = "../../../../benches/speed/harness.rs"]
pub mod harness;
#[path = "../../../../benches/speed/loops.rs"]
mod loops;
#[path = "../../../../benches/speed/main_kernels.rs"]
mod main_kernels;

/// The main kernels and the loops, at their lengths that fit the cache.
pub fn all() -> alloc::vec::Vec<harness::Cell> {
    let mut suite = harness::Suite::default();
    main_kernels::add(&mut suite);
    loops::add(&mut suite);
    let mut cells = suite.into_cells();
    cells.retain(|cell| {
        matches!(cell.len, 256 | 1024)
            && !cell.contender.contains('+')
            && cell.contender != "copies"
    });
    cells
}
