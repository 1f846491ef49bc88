//! `job!`, for the batch calls that `kernel!` cannot express, such as a walk down a hierarchy.

/// Defines a function and a `Kernels` method whose body runs on lanes `L`. The arguments come in three
/// groups, each ended by `;`: plain ones, operands, and plain ones again.
macro_rules! job {
    (
        $(#[$attribute:meta])*
        fn $name:ident<$($generic:ident: $bound:path $(| $also:path)?),*>(
            $($before:ident: $before_type:ty),*;
            $($operand:ident: $role:ident<$element:ty>),*;
            $($after:ident: $after_type:ty),*
        ) -> $result:ty, on $float:ty, $body:block
    ) => {
        #[allow(non_camel_case_types)]
        struct $name<G, A> {
            generics: core::marker::PhantomData<G>,
            arguments: A,
        }

        #[allow(non_camel_case_types)]
        impl<$($generic: $bound $(+ $also)?,)* $($operand: $crate::kernels::$role<$element>),*> $crate::lanes::Job<$float>
            for $name<($($generic,)*), ($($before_type,)* $($operand,)* $($after_type,)*)>
        {
            type Output = $result;

            #[inline(always)]
            fn run<L: $crate::lanes::Lanes<Elem = $float>>(self) -> $result {
                let ($($before,)* $($operand,)* $($after,)*) = self.arguments;
                $(
                    #[allow(unused_mut)]
                    let mut $operand = $operand.open($crate::kernels::operand::Private);
                )*
                $body
            }
        }

        $(#[$attribute])*
        #[inline]
        pub fn $name<$($generic: $bound $(+ $also)?),*>(
            $($before: $before_type,)* $($operand: impl $crate::kernels::$role<$element>,)* $($after: $after_type,)*
        ) -> $result {
            let generics = core::marker::PhantomData::<($($generic,)*)>;
            let arguments = ($($before,)* $($operand,)* $($after,)*);
            $crate::kernels::Kernels::run_best::<$float, _>($name { generics, arguments })
        }

        impl $crate::kernels::Kernels {
            #[doc = concat!("[`batch::", stringify!($name), "`](fn@", stringify!($name), ") on these kernels.")]
            #[inline]
            pub fn $name<$($generic: $bound $(+ $also)?),*>(
                self,
                $($before: $before_type,)* $($operand: impl $crate::kernels::$role<$element>,)* $($after: $after_type,)*
            ) -> $result {
                let generics = core::marker::PhantomData::<($($generic,)*)>;
                let arguments = ($($before,)* $($operand,)* $($after,)*);
                self.run::<$float, _>($name { generics, arguments })
            }
        }
    };
}
