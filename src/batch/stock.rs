//! `stock!`, which defines the kernels that come with the crate.

/// `kernel!`, with a method of `Kernels` in place of `name::on`.
macro_rules! stock {
    ($($(#[$attribute:meta])* fn $name:ident($($parameters:tt)*) $body:block)*) => {$(
        $crate::__parameters! {
            [stock] [@define { $(#[$attribute])* } $name $body] [] [] $($parameters)*
        }
    )*};
    (@define $attributes:tt $name:ident $body:block $kinds:tt $({ $parameter:ident: $role:ident, $mutable:tt $borrow:tt $kind:ty })*) => {
        stock! { @typed $attributes $name $body $({ $parameter: stock!(@operand $role $kind), $role, $mutable $borrow $kind })* }
    };
    (@operand uniform $plain:ty) => { $plain };
    (@operand read $kind:ty) => { impl $crate::batch::Input<$kind> };
    (@operand write $kind:ty) => { impl $crate::batch::Output<$kind> };
    (@typed { $($attributes:tt)* } $name:ident $body:block $({ $parameter:ident: $operand:ty, $($rest:tt)* })*) => {
        $crate::__kernel! {
            { $($attributes)* #[allow(unsafe_code)] } [pub] [] $name [T: Real] [] $body
            [T] {} $({ $parameter: $operand, $($rest)* })*
        }

        impl $crate::kernels::Kernels {
            #[doc = concat!("[`batch::", stringify!($name), "`](fn@", stringify!($name), ") on these kernels.")]
            #[inline]
            pub fn $name<T: Real>(self, $($parameter: $operand),*) -> Result<(), $crate::LengthError> {
                $name::on::<T>(self, $($parameter),*)
            }
        }
    };
}
