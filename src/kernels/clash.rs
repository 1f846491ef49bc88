//! Refuses a body that calls one of the user's functions by a name that `kernel!` imports.
//!
//! `kernel!` imports `select`, `number`, `wrap_angle` and `lerp_angle` inside the body's function,
//! where they would silently hide the user's own functions of those names.

/// quatlane's own functions of those names. A user may import these with no clash, because they compute
/// the same as the ones in a body.
pub mod ours {
    pub use crate::value::names::number;
    pub use crate::{lerp_angle, wrap_angle};
}

/// Looks through a body's tokens, and fails the build if it uses a name that has two meanings.
///
/// In an expression, a name from a glob import hides the same name from an outer scope. In a `use`
/// it is an error, which shows both meanings. So each use of a name in the body is repeated as a `use`.
#[doc(hidden)]
#[macro_export]
macro_rules! __refuse_clashes {
    // An ordinary function named `select` is no clash: it takes a plain `bool`, where the `select`
    // in a body takes the result of a comparison.
    (@helper select $body:tt) => {
        ::core::compile_error!("a helper cannot be named `select`: in a body, that name means quatlane's `select`")
    };
    (@helper $name:ident $body:tt) => { $crate::__refuse_clashes!(@token ; $body ;) };

    // Each token, with the one before it and the one after it.
    (@each [$($before:tt)*] [$($token:tt)*] [$($after:tt)*]) => {
        $($crate::__refuse_clashes!(@token $before $token $after);)*
    };
    (@inside $($token:tt)*) => {
        $crate::__refuse_clashes!(@each [; ; $($token)*] [; $($token)* ;] [$($token)* ; ;])
    };
    (@import $name:ident) => {{
        #[allow(unused_imports)]
        use $crate::__private::ours::*;
        #[allow(unused_imports)]
        use $name as _; // To call your own function, give its path. To call quatlane's, rename yours.
    }};

    (@token . $method:ident $after:tt) => {};
    (@token :: $in_path:ident $after:tt) => {};
    (@token $before:tt wrap_angle $after:tt) => { $crate::__refuse_clashes!(@import wrap_angle) };
    (@token $before:tt lerp_angle $after:tt) => { $crate::__refuse_clashes!(@import lerp_angle) };
    (@token $before:tt number ($($argument:tt)*)) => { $crate::__refuse_clashes!(@import number) };
    (@token $before:tt ($($token:tt)*) $after:tt) => { $crate::__refuse_clashes!(@inside $($token)*) };
    (@token $before:tt [$($token:tt)*] $after:tt) => { $crate::__refuse_clashes!(@inside $($token)*) };
    (@token $before:tt {$($token:tt)*} $after:tt) => { $crate::__refuse_clashes!(@inside $($token)*) };
    (@token $before:tt $other:tt $after:tt) => {};
}
