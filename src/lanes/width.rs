//! Lanes as the code that `kernel!` writes in another crate sees them.

use super::Lanes;

/// Instructions that are found at run time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extension {
    /// Only the target's own.
    None,
    /// AVX2 and FMA.
    Avx2,
    /// AVX-512 F, DQ and VL, and BMI2.
    Avx512,
}

/// Some number of `T`s that are worked on at once. Sealed.
#[diagnostic::on_unimplemented(
    message = "this `{T}` value is in a kernel of the other precision",
    note = "all values in a kernel have the same precision, that of its first parameter"
)]
pub trait Width<T>: Lanes<Elem = T> {
    /// The instructions that these lanes use. Code that is given the lanes runs on a CPU with them.
    const EXTENSION: Extension = Self::NEEDS;
}

#[diagnostic::do_not_recommend]
impl<L: Lanes> Width<L::Elem> for L {}

/// Evaluates `$function` on `$arguments`. If `$closures`, it is first compiled with the lanes'
/// instructions, which the closures in it inherit: they need not then be inlined to have them.
#[cfg(x86_dispatch)]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_instructions {
    ($lanes:ident, $closures:expr, $arguments:ident, [$($generic:ident)?] $($function:tt)*) => {{
        #[inline(always)]
        fn inlined $($function)*
        #[inline]
        #[target_feature(enable = "avx2,fma")]
        fn on_avx2 $($function)*
        #[inline]
        #[target_feature(enable = "avx512f,avx512dq,avx512vl,bmi2")]
        fn on_avx512 $($function)*

        if const { $closures && ::core::matches!($lanes::EXTENSION, $crate::__private::Extension::Avx2) } {
            // SAFETY: lanes of this kind are given only to code that runs on a CPU with the features.
            unsafe { on_avx2::<$($generic,)? $lanes>($arguments) }
        } else if const { $closures && ::core::matches!($lanes::EXTENSION, $crate::__private::Extension::Avx512) } {
            // SAFETY: as above.
            unsafe { on_avx512::<$($generic,)? $lanes>($arguments) }
        } else {
            inlined::<$($generic,)? $lanes>($arguments)
        }
    }};
}

/// Evaluates `$function` on `$arguments`. This target has only its own instructions.
#[cfg(not(x86_dispatch))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_instructions {
    ($lanes:ident, $closures:expr, $arguments:ident, [$($generic:ident)?] $($function:tt)*) => {{
        #[inline(always)]
        fn inlined $($function)*
        inlined::<$($generic,)? $lanes>($arguments)
    }};
}
