//! `kernel!`, and the macros that it is made of.

/// Defines batch calls from bodies that are written for one element.
///
#[doc = include_str!("../../docs/kernels.md")]
#[macro_export]
macro_rules! kernel {
    ($(
        $(#[$attribute:meta])*
        $vis:vis fn $name:ident $(<$float:ident: $real:path>)? ($($parameters:tt)*) $(-> $result:ty)? { $($body:tt)* }
    )*) => {$(
        $crate::__parameters! {
            [$crate::__signature]
            [$name [$($float)?] [$($result)?] { { $(#[$attribute])* } [$vis] [$vis] $name [$($float: $real)?] [$($result)?] { $($body)* } }]
            [] [] $($parameters)*
        }
    )*};
    // The same, for bodies that another macro has already parsed as blocks.
    ($(
        $(#[$attribute:meta])*
        $vis:vis fn $name:ident $(<$float:ident: $real:path>)? ($($parameters:tt)*) $(-> $result:ty)? $body:block
    )*) => {$(
        $crate::__parameters! {
            [$crate::__signature]
            [$name [$($float)?] [$($result)?] { { $(#[$attribute])* } [$vis] [$vis] $name [$($float: $real)?] [$($result)?] $body }]
            [] [] $($parameters)*
        }
    )*};
}

/// Takes a list of parameters apart, one at a time. It then invokes the macro `$then` with the tokens
/// `$given`, the types of the parameters that are not uniform, and an entry for each parameter:
///
/// `{ name: read or write or uniform, [mut] [& or &mut] its type }`
#[doc(hidden)]
#[macro_export]
macro_rules! __parameters {
    ([$($then:tt)*] [$($given:tt)*] $kinds:tt [$($done:tt)*]) => {
        $($then)*! { $($given)* $kinds $($done)* }
    };
    ($then:tt $given:tt $kinds:tt [$($done:tt)*] #[uniform] $name:ident: $plain:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! { $then $given $kinds [$($done)* { $name: uniform, [] [] $plain }] $($($rest)*)? }
    };
    ($then:tt $given:tt $kinds:tt $done:tt $name:ident: EulerRot $(, $($rest:tt)*)?) => {
        $crate::__parameters! { $then $given $kinds $done #[uniform] $name: EulerRot $(, $($rest)*)? }
    };
    ($then:tt $given:tt [$($kinds:tt)*] [$($done:tt)*] $name:ident: &mut $kind:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! { $then $given [$($kinds)* $kind,] [$($done)* { $name: write, [] [&mut] $kind }] $($($rest)*)? }
    };
    ($then:tt $given:tt [$($kinds:tt)*] [$($done:tt)*] $name:ident: &$kind:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! { $then $given [$($kinds)* $kind,] [$($done)* { $name: read, [] [&] $kind }] $($($rest)*)? }
    };
    ($then:tt $given:tt [$($kinds:tt)*] [$($done:tt)*] $name:ident: $kind:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! { $then $given [$($kinds)* $kind,] [$($done)* { $name: read, [] [] $kind }] $($($rest)*)? }
    };
    ($then:tt $given:tt [$($kinds:tt)*] [$($done:tt)*] mut $name:ident: $kind:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! { $then $given [$($kinds)* $kind,] [$($done)* { $name: read, [mut] [] $kind }] $($($rest)*)? }
    };
}

/// Finds a kernel's precision and its operands' types, as `signature.rs` explains, and invokes `__kernel!`.
///
/// The precision is the generic parameter if there is one, or else that of the first float.
#[doc(hidden)]
#[macro_export]
macro_rules! __signature {
    // A kernel has a type of its own to hold the answer, so the compiler reports a mistake exactly once.
    ($name:ident $float:tt [] $given:tt [$($kind:ty,)*] $($entries:tt)*) => {
        $crate::__signature! {
            @checked $float $crate::__private::FloatOf<$name>, $given
            {
                impl $crate::__private::Picks for $name {
                    type Float = $crate::__signature!(@float $float kernel_bits $($kind),*);
                }
            }
            $($entries)*
        }
    };
    ($name:ident $float:tt [$result:ty] $given:tt [$($kind:ty,)*] $($entries:tt)*) => {
        $crate::__signature! {
            @checked $float $crate::__signature!(@float $float helper_bits $($kind,)* $result), $given {} $($entries)*
        }
    };
    // A constant cannot name a generic parameter, so there it stands for `f32`.
    (@float [$($float:ident)?] $bits:ident $($kind:ty),*) => {
        $crate::__private::FloatOf<$crate::__private::Bits<{
            $(#[allow(dead_code)] type $float = ::core::primitive::f32;)?
            $crate::__private::common_bits(&[$($crate::__private::$bits::<$kind>()),*])
        }>>
    };

    (@checked [] $found:ty, $($rest:tt)*) => { $crate::__signature! { @entries [] $found, $found, $($rest)* } };
    (@checked [$float:ident] $found:ty, $($rest:tt)*) => { $crate::__signature! { @entries [$float] $float, $found, $($rest)* } };
    (
        @entries $float:tt $precision:ty, $found:ty, { $($given:tt)* } $items:tt
        $({ $name:ident: $role:ident, $mutable:tt $borrow:tt $kind:ty })*
    ) => {
        $crate::__kernel! {
            $($given)* [$precision] $items
            $({
                $name: $crate::__signature!(@operand $role $float $precision, $found, $kind),
                $role, $mutable $borrow $crate::__signature!(@kind $role $found, $kind)
            })*
        }
    };

    (@kind uniform $found:ty, $plain:ty) => { $plain };
    (@kind $role:ident $found:ty, $kind:ty) => { $crate::__private::Checked<$kind, $found> };
    (@operand uniform $float:tt $precision:ty, $found:ty, $plain:ty) => { $plain };
    (@operand read $($rest:tt)*) => { impl $crate::batch::Input<$crate::__signature!(@element $($rest)*)> };
    (@operand write $($rest:tt)*) => { impl $crate::batch::Output<$crate::__signature!(@element $($rest)*)> };
    (@element [$($float:ident)?] $precision:ty, $found:ty, $kind:ty) => {
        $crate::__private::ElementOf<$crate::__private::Checked<$kind, $found>, $precision, {
            $(#[allow(dead_code)] type $float = ::core::primitive::f32;)?
            #[allow(unused_imports)]
            use $crate::__private::NoElement as _;
            $crate::__private::Probe::<$kind>::IS_ELEMENT
        }>
    };
}

/// Defines a helper, which has a result, or a kernel, which is a helper and the loop that calls it. After the
/// precision come any items for a kernel's function to hold, and an entry for each parameter:
///
/// `{ name: its type in the batch call, read or write or uniform, [mut] [& or &mut] its type }`
#[doc(hidden)]
#[macro_export]
macro_rules! __kernel {
    (
        { $($attributes:tt)* } [$($vis:tt)*] $on:tt $name:ident [$($float:ident: $real:path)?] [$result:ty] $body:tt
        [$precision:ty] {} $({ $parameter:ident: $operand:ty, $role:ident, [$($mutable:tt)?] [$($borrow:tt)*] $kind:ty })*
    ) => {
        $($attributes)*
        #[inline(always)]
        #[allow(clippy::too_many_arguments, clippy::needless_borrows_for_generic_args)]
        $($vis)* fn $name<$($float: $real,)? AnyWidth: $crate::__private::Width<$precision>>(
            $($parameter: $crate::__kernel!(@type $role [$($borrow)*] $crate::__kernel!(@in_body $role $kind, $precision, AnyWidth))),*
        ) -> $crate::__private::InBody<$result, $precision, AnyWidth> {
            $crate::__refuse_clashes!(@helper $name $body);
            let arguments = ($($crate::__kernel!(@value $role [$($borrow)*] $parameter),)*);
            $crate::__private::in_own_frame(#[inline(always)] move || $crate::__with_instructions! {
                [$($float: $real)?] $precision, $crate::__private::has_closure(::core::stringify!($body)),
                // The compiler prints this name when a body gives one of its values to a plain one's method or
                // operator. That is a plain type mismatch, for which no message can be set.
                // If the signature is wrong, `Checked` drops the bound, which would only cause more errors.
                for<LiftPlainValuesAndDropTypePaths as $crate::__private::Checked<LiftPlainValuesAndDropTypePaths, $precision>>
                |arguments: ($($($borrow)* $crate::__kernel!(@in_body $role $kind, $precision, LiftPlainValuesAndDropTypePaths),)*)|
                    -> $crate::__private::InBody<$result, $precision, LiftPlainValuesAndDropTypePaths>
                {
                    #[allow(unused_imports)]
                    use $crate::__private::names::*;
                    let ($($($mutable)? $parameter,)*) = arguments;
                    $body
                }
            })
        }
    };
    (
        { $($attributes:tt)* } [$($vis:tt)*] [$($on:tt)*] $name:ident [$($float:ident: $real:path)?] [] $body:tt
        [$precision:ty] { $($items:tt)* } $({ $parameter:ident: $operand:ty, $role:ident, $mutable:tt [$($borrow:tt)*] $kind:ty })*
    ) => {
        #[doc = ::core::concat!("Runs the kernel `", ::core::stringify!($name), "` on a chosen backend, or fused.")]
        #[allow(non_camel_case_types, dead_code)]
        $($on)* enum $name {}

        // Everything else is inside the function, so that the function's attributes, such as `cfg`, cover it.
        $($attributes)*
        #[inline]
        #[allow(non_local_definitions, dead_code, clippy::too_many_arguments)]
        $($vis)* fn $name<$($float: $real)?>($($parameter: $operand),*) -> ::core::result::Result<(), $crate::LengthError> {
            const _: () = ::core::assert!(
                false $(|| $crate::__kernel!(@writes $role))*,
                "a kernel needs a `&mut` parameter to write to, and a helper needs a return type"
            );

            $($items)*

            $crate::__kernel! {
                {} [] [] __quatlane_body [$($float: $real)?] [()] $body
                [$precision] {} $({ $parameter: $operand, $role, $mutable [$($borrow)*] $kind })*
            }

            const __QUATLANE_PARAMETERS: &[&::core::primitive::str] = &[$(::core::stringify!($parameter)),*];

            impl<$($float: $real)?> $crate::__private::Body<$precision, ($($crate::__kernel!(@parameter $role $kind),)*)> for $name {
                const HINTS: $crate::__private::BodyHints = $crate::__private::BodyHints::of(::core::stringify!($body));

                #[inline(always)]
                fn run<AnyWidth: $crate::__private::Width<$precision>>(
                    values: &mut ($($crate::__kernel!(@in_body $role $kind, $precision, AnyWidth),)*),
                ) {
                    let ($($parameter,)*) = values;
                    __quatlane_body::<$($float,)? AnyWidth>($($($borrow)* *$parameter),*);
                }
            }

            impl $name {
                /// The kernel, on `kernels`.
                ///
                /// # Errors
                /// If the operands' lengths differ. Nothing is written.
                #[inline]
                $($on)* fn on<$($float: $real)?>(
                    kernels: $crate::batch::Kernels,
                    $($parameter: $operand),*
                ) -> ::core::result::Result<(), $crate::LengthError> {
                    let arguments = ($($crate::__kernel!(@argument $role $parameter $kind, $body),)*);
                    $crate::__private::run_on::<$precision, $name, _>(kernels, arguments)
                }
            }

            let arguments = ($($crate::__kernel!(@argument $role $parameter $kind, $body),)*);
            $crate::__private::run::<$precision, $name, _>(arguments)
        }
    };

    (@parameter uniform $plain:ty) => { $crate::__private::Uniform<$plain> };
    (@parameter $role:ident $kind:ty) => { $kind };
    (@in_body uniform $plain:ty, $precision:ty, $lanes:ident) => { $plain };
    (@in_body $role:ident $kind:ty, $precision:ty, $lanes:ident) => { $crate::__private::InBody<$kind, $precision, $lanes> };
    (@type read [] $wide:ty) => { impl $crate::__private::Like<$wide> };
    (@type $role:ident [$($borrow:tt)*] $wide:ty) => { $($borrow)* $wide };
    (@value read [] $name:ident) => { $crate::__private::Like::widen($name) };
    (@value $role:ident $borrow:tt $name:ident) => { $name };
    (@writes write) => { true };
    (@writes $role:ident) => { false };
    (@argument uniform $name:ident $kind:ty, $body:tt) => { $crate::__private::Uniform($name) };
    (@argument read $name:ident $kind:ty, $body:tt) => { $crate::__private::Read::<$kind, _>::new($name) };
    (@argument write $name:ident $kind:ty, $body:tt) => {
        $crate::__private::Write::<
            $kind, _, { $crate::__private::may_read(::core::stringify!($body), ::core::stringify!($name), __QUATLANE_PARAMETERS) },
        >::new($name)
    };
}
