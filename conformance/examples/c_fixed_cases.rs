//! Prints fixed-point arguments and Rust's results, as the C table that `capi/clients/fixed.h` holds the C library to.

use quatlane_conformance::fixed::{arguments, call_each};

fn main() {
    let listed = |words: &[i32]| {
        words.iter().map(|&word| format!("{:#x},", word as u32)).collect::<String>()
    };
    for [a, b] in (0..48).map(arguments) {
        let mut results = String::new();
        call_each(a, b, &mut |_, words| results += &listed(words));
        println!("{{{{{}{}}}, {{{results}}}}},", listed(&a), listed(&b));
    }
}
