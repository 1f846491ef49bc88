//! Lanes as the code that `kernel!` writes in another crate sees them.

use super::{Extension, Lanes};

/// Some number of `T`s that are worked on at once. Sealed.
#[diagnostic::on_unimplemented(
    message = "this `{T}` value is in a kernel of the other precision",
    note = "all values in a kernel have the same precision, that of its first float"
)]
pub trait Width<T>: Lanes<Elem = T> {
    /// Whether these are AVX2's lanes. Code that is given them runs on a CPU with AVX2 and FMA.
    const IS_AVX2: bool = matches!(Self::NEEDS, Extension::Avx2);
    /// Whether these are AVX-512's lanes. Code that is given them runs on a CPU with those features.
    const IS_AVX512: bool = matches!(Self::NEEDS, Extension::Avx512);
}

#[diagnostic::do_not_recommend]
impl<L: Lanes> Width<L::Elem> for L {}

/// Evaluates `$body` on `$arguments`, in a function that is generic over the lanes `AnyWidth`. The body's own
/// types call them `$lanes`, and `$bounded` is that same type under the name that its bound is put on.
///
/// A closure inherits the CPU features of the function that it is written in, and without them it
/// cannot inline the lanes' intrinsics. So if `$has_closure`, the body is compiled in a function
/// that has the backend's features.
///
/// Any crate can invoke this macro, so it takes only whole types, expressions and blocks, and puts
/// none of them inside `unsafe`. `$arguments` is there, but cannot name a `static mut`: it is a parameter too.
#[cfg(x86_dispatch)]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_instructions {
    (
        [$($float:ident: $real:path)?] $precision:ty, $has_closure:expr,
        for<$lanes:ident as $bounded:ty> |$arguments:ident: $input:ty| -> $output:ty $body:block
    ) => {{
        #[inline(always)]
        fn __quatlane_inlined<$($float: $real,)? $lanes>($arguments: $input) -> $output where $bounded: $crate::__private::Width<$precision> $body
        #[inline]
        #[target_feature(enable = "avx2,fma")]
        fn __quatlane_avx2<$($float: $real,)? $lanes>($arguments: $input) -> $output where $bounded: $crate::__private::Width<$precision> $body
        #[inline]
        #[target_feature(enable = "avx512f,avx512dq,avx512vl,bmi2")]
        fn __quatlane_avx512<$($float: $real,)? $lanes>($arguments: $input) -> $output where $bounded: $crate::__private::Width<$precision> $body

        if const { <AnyWidth as $crate::__private::Width<$precision>>::IS_AVX2 && $has_closure } {
            // SAFETY: `Width` is sealed, and only code that runs on a CPU with these features is ever
            // given lanes for which the constant is true.
            unsafe { __quatlane_avx2::<$($float,)? AnyWidth>($arguments) }
        } else if const { <AnyWidth as $crate::__private::Width<$precision>>::IS_AVX512 && $has_closure } {
            // SAFETY: as above.
            unsafe { __quatlane_avx512::<$($float,)? AnyWidth>($arguments) }
        } else {
            __quatlane_inlined::<$($float,)? AnyWidth>($arguments)
        }
    }};
}

/// Evaluates `$body` on `$arguments`. This target finds no CPU features at run time.
#[cfg(not(x86_dispatch))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_instructions {
    (
        [$($float:ident: $real:path)?] $precision:ty, $has_closure:expr,
        for<$lanes:ident as $bounded:ty> |$arguments:ident: $input:ty| -> $output:ty $body:block
    ) => {{
        #[inline(always)]
        fn __quatlane_inlined<$($float: $real,)? $lanes>($arguments: $input) -> $output where $bounded: $crate::__private::Width<$precision> $body
        __quatlane_inlined::<$($float,)? AnyWidth>($arguments)
    }};
}
