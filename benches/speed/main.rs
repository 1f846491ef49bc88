//! Every benchmark, with three ways to run them:
//!
//! - `cargo bench [FILTER]`: criterion, over the main cells.
//! - `cargo bench --bench speed -- --table [FILTER...]`: every cell, interleaved, as CSV for `scripts/compare`.
//! - `cargo bench --bench speed -- --count CELL`: a few calls of one cell, for `scripts/instructions`.
//!
//! A cell is named `job/length/contender`.

extern crate alloc;

#[macro_use]
mod main_kernels;

mod characters;
mod crowd;
mod crowd_glam;
mod floor;
mod game_loops;
mod games;
mod harness;
mod loops;
mod other_kernels;
mod peers;
mod rigid_bodies;
mod rigs;
mod rigs_glam;
mod single;
mod skinning;
#[cfg(feature = "rayon")]
mod threads;
mod variants;

use criterion::{Criterion, SamplingMode, Throughput};
use harness::{Cell, Run, Suite};
use std::process::ExitCode;
use std::time::{Duration, Instant};

fn cells() -> Vec<Cell> {
    let mut suite = Suite::default();
    main_kernels::add(&mut suite);
    variants::add(&mut suite);
    peers::add(&mut suite);
    other_kernels::add(&mut suite);
    single::add(&mut suite);
    loops::add(&mut suite);
    games::add(&mut suite);
    crowd::add(&mut suite);
    rigs::add(&mut suite);
    characters::add(&mut suite);
    skinning::add(&mut suite, rigs::robot_influences());
    rigid_bodies::add(&mut suite);
    #[cfg(feature = "rayon")]
    threads::add(&mut suite);
    suite.into_cells()
}

fn time(run: &mut Run, calls: u64) -> Duration {
    let start = Instant::now();
    run(calls);
    start.elapsed()
}

fn with_criterion(cells: &[Cell]) {
    let (warm_up, measurement) = (Duration::from_millis(50), Duration::from_millis(300));
    let settings = Criterion::default().warm_up_time(warm_up).measurement_time(measurement);
    let mut criterion = settings.sample_size(10).nresamples(2000).configure_from_args();
    for cell in cells.iter().filter(|cell| cell.is_main) {
        let mut group = criterion.benchmark_group(format!("{}/{}", cell.job, cell.len));
        let mut run = None;
        group.throughput(Throughput::Elements(cell.len as u64)).sampling_mode(SamplingMode::Flat);
        group.bench_function(&cell.contender, |bencher| {
            let run = run.get_or_insert_with(|| cell.prepare());
            bencher.iter_custom(|calls| time(run, calls));
        });
    }
    criterion.final_summary();
}

/// Times the contenders of one job and length, and gives each one's median over several placements
/// of its data in memory. At each they run in turn, round after round, so that a noisy spell falls
/// on all of them, and each keeps its best.
fn race(cells: &[Cell]) -> Vec<f64> {
    let (placements, rounds) = if cells[0].len > 500_000 { (3, 2) } else { (5, 4) };
    let (mut times, mut kept) = (vec![Vec::new(); cells.len()], Vec::new());
    for placement in 0..placements {
        // Memory that stays taken moves what comes after it.
        kept.push(vec![1_u8; 16 + 1360 * placement]);
        let mut runs: Vec<_> =
            cells.iter().map(|cell| (cell.prepare(), 1, f64::INFINITY)).collect();
        for _ in 0..rounds {
            for (run, calls, best) in &mut runs {
                // This also brings the data back into the cache.
                while cells[0].len <= 500_000 && time(run, *calls) < Duration::from_micros(150) {
                    *calls *= 2;
                }
                *best = best.min(time(run, *calls).as_secs_f64() * 1e9 / *calls as f64);
            }
        }
        times.iter_mut().zip(runs).for_each(|(times, (.., best))| times.push(best));
    }
    let median =
        |mut times: Vec<f64>| *times.select_nth_unstable_by(placements / 2, f64::total_cmp).1;
    times.into_iter().map(|times| median(times) / cells[0].len as f64).collect()
}

#[inline(never)]
fn counted(run: &mut Run) {
    std::hint::black_box(run)(10);
    std::hint::black_box(());
}

fn main() -> ExitCode {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let mut cells = cells();
    match arguments.split_first() {
        Some((mode, filters)) if mode == "--table" => {
            cells.retain(|cell| {
                filters.is_empty() || filters.iter().any(|filter| cell.name().contains(filter))
            });
            println!("# widest backend {}", quatlane::batch::Kernels::best().name());
            println!("# {}", rigs::origin());
            for rivals in cells.chunk_by(|a, b| (a.job, a.len) == (b.job, b.len)) {
                for (cell, nanoseconds) in rivals.iter().zip(race(rivals)) {
                    println!("{},{},{},{nanoseconds:.4}", cell.job, cell.len, cell.contender);
                }
            }
        }
        Some((mode, [name])) if mode == "--count" => {
            let Some(cell) = cells.iter().find(|cell| cell.name() == *name) else {
                eprintln!("there is no cell {name} on this CPU");
                return ExitCode::FAILURE;
            };
            counted(&mut cell.prepare());
        }
        _ => {
            eprintln!("{}", rigs::origin());
            with_criterion(&cells);
        }
    }
    ExitCode::SUCCESS
}
