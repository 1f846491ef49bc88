//! The two filters of the example firmware, on its scripted sensor.

use crate::core_parts::ticks_of;
use core::hint::black_box;

macro_rules! forms {
    ($($form:ident $filter:literal),*) => {$(
        #[path = "../../../firmware/src"]
        #[allow(dead_code, clippy::duplicate_mod)]
        mod $form {
            use super::*;

            #[path = $filter]
            pub mod filter;
            pub mod sensor;

            pub fn readings() -> impl Iterator<Item = filter::Reading> {
                sensor::SCRIPT.iter().flat_map(sensor::Phase::readings)
            }

            #[inline(never)]
            pub fn ticks_a_sample() -> f32 {
                ticks_of(|| _ = black_box(readings().fold(filter::Attitude::IDENTITY, filter::update))) / readings().count() as f32
            }
        }
    )*};
}

forms!(float "filter.rs", fixed "filter_fixed.rs");

/// Prints each form's instructions a sample, and the largest angle between their attitudes, in radians.
pub fn compare(ticks_an_instruction: f32) {
    let (mut a, mut b, mut worst) =
        (float::filter::Attitude::IDENTITY, fixed::filter::Attitude::IDENTITY, 0.0_f32);
    for (in_floats, in_counts) in float::readings().zip(fixed::readings()) {
        (a, b) = (float::filter::update(a, in_floats), fixed::filter::update(b, in_counts));
        worst = worst.max(a.angle_between(b.as_quat()));
    }
    semihosting::println!(
        "quatlane firmware {:.0}",
        float::ticks_a_sample() / ticks_an_instruction
    );
    semihosting::println!(
        "fixed firmware {:.0} {worst:.0e}",
        fixed::ticks_a_sample() / ticks_an_instruction
    );
}
