//! Operands, `kernel!`, and the stock kernels. Users see them as `quatlane::batch`, together with the
//! batch calls of `anim`.

/// Invokes a macro for each length of tuple up to 16, with a type's name and an index for each item.
macro_rules! for_each_tuple {
    ($then:ident) => {
        for_each_tuple!($then [] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 M 11 N 12 O 13 P 14 Q 15);
    };
    ($then:ident [$($done:tt)*]) => {};
    ($then:ident [$($done:tt)*] $name:ident $index:tt $($rest:tt)*) => {
        $then!($($done)* $name $index);
        for_each_tuple!($then [$($done)* $name $index] $($rest)*);
    };
}

#[macro_use]
mod job;
#[macro_use]
pub(crate) mod operand;

pub(crate) mod access;
pub(crate) mod body;
pub(crate) mod kernel;
mod kernels;
#[cfg(feature = "rayon")]
mod parallel;
mod stock;

pub use kernels::Kernels;
pub use operand::{Input, Output, Record, Stored};
#[cfg(feature = "rayon")]
pub use parallel::{Split, parallel};
pub use stock::*;
