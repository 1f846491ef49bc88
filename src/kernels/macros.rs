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
            [$crate::__kernel]
            [{ $(#[$attribute])* } [$vis] [$vis] $name [$($float: $real)?] [$($result)?] { $($body)* }]
            [$($float,)?] [] $($parameters)*
        }
    )*};
    // The same, for bodies that another macro has already parsed as blocks.
    ($(
        $(#[$attribute:meta])*
        $vis:vis fn $name:ident $(<$float:ident: $real:path>)? ($($parameters:tt)*) $(-> $result:ty)? $body:block
    )*) => {$(
        $crate::__parameters! {
            [$crate::__kernel]
            [{ $(#[$attribute])* } [$vis] [$vis] $name [$($float: $real)?] [$($result)?] $body]
            [$($float,)?] [] $($parameters)*
        }
    )*};
}

/// Takes a list of parameters apart, one at a time. It then invokes the macro `$then` with the tokens
/// `$given`, the kernel's precision, and an entry for each parameter:
///
/// `{ name: its type in the batch call, read or write or uniform, [mut] [& or &mut] its value type }`
///
/// The precision is the generic parameter if there is one, or else that of the first value.
#[doc(hidden)]
#[macro_export]
macro_rules! __parameters {
    ($then:tt $given:tt [] $done:tt) => {
        $crate::__parameters! { $then $given [f32,] $done }
    };
    ([$($then:tt)*] [$($given:tt)*] [$precision:ty, $($others:ty,)*] [$($done:tt)*]) => {
        $($then)*! { $($given)* [$precision] $($done)* }
    };
    ($then:tt $given:tt $floats:tt [$($done:tt)*] #[uniform] $name:ident: $plain:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! {
            $then $given $floats
            [$($done)* { $name: $plain, uniform, [] [] $crate::__private::Uniform<$plain> }] $($($rest)*)?
        }
    };
    ($then:tt $given:tt $floats:tt $done:tt $name:ident: EulerRot $(, $($rest:tt)*)?) => {
        $crate::__parameters! { $then $given $floats $done #[uniform] $name: EulerRot $(, $($rest)*)? }
    };
    // Only a helper can take the result of a comparison, which says nothing of the precision.
    ($then:tt $given:tt $floats:tt [$($done:tt)*] $name:ident: bool $(, $($rest:tt)*)?) => {
        $crate::__parameters! {
            $then $given $floats
            [$($done)* { $name: impl $crate::batch::Input<bool>, read, [] [] bool }] $($($rest)*)?
        }
    };
    ($then:tt $given:tt [$($floats:tt)*] [$($done:tt)*] $name:ident: &mut $kind:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! {
            $then $given [$($floats)* <$kind as $crate::Element>::Scalar,]
            [$($done)* { $name: impl $crate::batch::Output<$kind>, write, [] [&mut] $kind }] $($($rest)*)?
        }
    };
    ($then:tt $given:tt [$($floats:tt)*] [$($done:tt)*] $name:ident: &$kind:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! {
            $then $given [$($floats)* <$kind as $crate::Element>::Scalar,]
            [$($done)* { $name: impl $crate::batch::Input<$kind>, read, [] [&] $kind }] $($($rest)*)?
        }
    };
    ($then:tt $given:tt [$($floats:tt)*] [$($done:tt)*] $name:ident: $kind:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! {
            $then $given [$($floats)* <$kind as $crate::Element>::Scalar,]
            [$($done)* { $name: impl $crate::batch::Input<$kind>, read, [] [] $kind }] $($($rest)*)?
        }
    };
    ($then:tt $given:tt [$($floats:tt)*] [$($done:tt)*] mut $name:ident: $kind:ty $(, $($rest:tt)*)?) => {
        $crate::__parameters! {
            $then $given [$($floats)* <$kind as $crate::Element>::Scalar,]
            [$($done)* { $name: impl $crate::batch::Input<$kind>, read, [mut] [] $kind }] $($($rest)*)?
        }
    };
}

/// Defines a helper, which has a result, or a kernel, which is a helper and the loop that calls it.
#[doc(hidden)]
#[macro_export]
macro_rules! __kernel {
    (
        { $($attributes:tt)* } [$($vis:tt)*] $on:tt $name:ident [$($float:ident: $real:path)?] [$result:ty] $body:tt
        [$precision:ty] $({ $parameter:ident: $operand:ty, $role:ident, [$($mutable:tt)?] [$($borrow:tt)*] $kind:ty })*
    ) => {
        $($attributes)*
        #[inline(always)]
        #[allow(clippy::too_many_arguments, clippy::needless_borrows_for_generic_args)]
        $($vis)* fn $name<$($float: $real,)? AnyWidth: $crate::__private::Width<$precision>>(
            $($parameter: $crate::__kernel!(@type $role [$($borrow)*] $crate::__private::InBody<$kind, $precision, AnyWidth>)),*
        ) -> $crate::__private::InBody<$result, $precision, AnyWidth> {
            $crate::__refuse_clashes!(@helper $name $body);
            let arguments = ($($crate::__kernel!(@value $role [$($borrow)*] $parameter),)*);
            $crate::__private::in_own_frame(#[inline(always)] move || $crate::__with_instructions! {
                [$($float: $real)?] $precision, $crate::__private::has_closure(::core::stringify!($body)),
                |arguments: ($($($borrow)* $crate::__private::InBody<$kind, $precision, AnyWidth>,)*)|
                    -> $crate::__private::InBody<$result, $precision, AnyWidth>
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
        [$precision:ty] $({ $parameter:ident: $operand:ty, $role:ident, $mutable:tt [$($borrow:tt)*] $kind:ty })*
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

            $crate::__kernel! {
                {} [] [] __quatlane_body [$($float: $real)?] [()] $body
                [$precision] $({ $parameter: $operand, $role, $mutable [$($borrow)*] $kind })*
            }

            const __QUATLANE_PARAMETERS: &[&::core::primitive::str] = &[$(::core::stringify!($parameter)),*];

            impl<$($float: $real)?> $crate::__private::Body<$precision> for $name {
                type Parameters = ($($kind,)*);
                const HINTS: $crate::__private::BodyHints = $crate::__private::BodyHints::of(::core::stringify!($body));

                #[inline(always)]
                fn run<AnyWidth: $crate::__private::Width<$precision>>(
                    values: &mut $crate::__private::InBody<Self::Parameters, $precision, AnyWidth>,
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
