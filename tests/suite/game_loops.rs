//! The benchmark's eight game loops, each as one kernel, against the glam loop for the same job.

#[path = "../../benches/speed/game_loops/mod.rs"]
mod loops;

use loops::{Scene, Visitor};
use quatlane::batch::Kernels;

struct Compare(usize);

impl Visitor for Compare {
    fn visit<A: Scene, B: Scene>(
        &mut self,
        job: &'static str,
        kernel: fn(Kernels, &mut A),
        glam: fn(&mut B),
    ) {
        self.0 += 1;
        for len in [0, 1, 5, 19, 53, 200] {
            let mut theirs = B::new(len);
            let before = theirs.results();
            (0..3).for_each(|_| glam(&mut theirs));
            let expected = theirs.results();
            assert!(len < 19 || expected != before, "{job} does something");

            let on = |kernels| {
                let mut ours = A::new(len);
                (0..3).for_each(|_| kernel(kernels, &mut ours));
                ours.results()
            };
            let found = on(Kernels::best());
            assert_eq!(found.len(), expected.len());
            for (k, (a, b)) in found.iter().zip(&expected).enumerate() {
                assert!(
                    (a - b).abs() <= 2e-5 * b.abs().max(1.0),
                    "{job}, {len} elements, result {k}: {a}, not {b}"
                );
            }
            for kernels in Kernels::available() {
                assert_eq!(on(kernels), found, "{job}, {len} elements, on {kernels:?}");
            }
        }
    }
}

#[test]
fn each_game_loop_does_the_job_of_its_glam_loop_with_the_same_bits_on_every_backend() {
    let compare = &mut Compare(0);
    loops::each(compare);
    assert_eq!(compare.0, 8);
}
