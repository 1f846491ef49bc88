//! The macros that make a free function and a `Kernels` method from one definition.

/// Defines a batch call whose body runs on lanes `L`. Its arguments come in three groups, each
/// ended by `;`: plain ones, operands, and plain ones again.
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
        impl<$($generic: $bound $(+ $also)?,)* $($operand: $crate::batching::$role<$element>),*> $crate::lanes::Job<$float>
            for $name<($($generic,)*), ($($before_type,)* $($operand,)* $($after_type,)*)>
        {
            type Output = $result;

            #[inline(always)]
            fn run<L: $crate::lanes::Lanes<Elem = $float>>(self) -> $result {
                let ($($before,)* $($operand,)* $($after,)*) = self.arguments;
                $(
                    #[allow(unused_mut)]
                    let mut $operand = $operand.open($crate::batching::operand::Private);
                )*
                $body
            }
        }

        $(#[$attribute])*
        #[inline]
        pub fn $name<$($generic: $bound $(+ $also)?),*>(
            $($before: $before_type,)* $($operand: impl $crate::batching::$role<$element>,)* $($after: $after_type,)*
        ) -> $result {
            let generics = core::marker::PhantomData::<($($generic,)*)>;
            let arguments = ($($before,)* $($operand,)* $($after,)*);
            $crate::batching::Kernels::best().run_unfused::<$float, _>($name { generics, arguments })
        }

        impl $crate::batching::Kernels {
            #[doc = concat!("[`batch::", stringify!($name), "`](fn@", stringify!($name), ") on these kernels.")]
            #[inline]
            pub fn $name<$($generic: $bound $(+ $also)?),*>(
                self,
                $($before: $before_type,)* $($operand: impl $crate::batching::$role<$element>,)* $($after: $after_type,)*
            ) -> $result {
                let generics = core::marker::PhantomData::<($($generic,)*)>;
                let arguments = ($($before,)* $($operand,)* $($after,)*);
                self.run::<$float, _>($name { generics, arguments })
            }
        }
    };
}

/// Checks the lengths, then for each chunk loads the operands between the bars, evaluates the
/// formula, and stores its results in the operands before the `=`. A formula marked `paired` takes
/// two registers at a time while it can.
macro_rules! sweep {
    ($($operand:ident),*: $first:ident $(, $written:ident)* = $($paired:ident)? |$($read:ident),*| $formula:expr) => {{
        use $crate::batching::operand::{Sink as _, Source as _};
        use $crate::lanes::memory::Sweep;
        let len = $first.len();
        $($operand.check(len)?;)*
        let sweep = if $($read.is_written())||* {
            Sweep::once(len)
        } else {
            Sweep::write_only::<L>(len, $first.element_size(), $($operand.is_records())||*)
        };
        sweep!(@pairs $($paired)?, sweep, sweep!(@visit $first $(, $written)* = |$($read),*| $formula))
            .for_each::<L>(sweep!(@visit $first $(, $written)* = |$($read),*| $formula));
        Ok(())
    }};
    (@pairs, $sweep:ident, $visit:expr) => { $sweep };
    (@pairs paired, $sweep:ident, $visit:expr) => { $sweep.for_each_pair::<L>($visit) };
    (@visit $($written:ident),* = |$($read:ident),*| $formula:expr) => {
        #[inline(always)]
        |at| {
            let results = {
                $(let $read = $read.load(at);)*
                $formula
            };
            sweep!(@store at, results, $($written),*);
        }
    };
    (@store $at:ident, $results:ident, $a:ident) => {
        $a.store($at, $results);
    };
    (@store $at:ident, $results:ident, $a:ident, $b:ident $(, $c:ident)?) => {
        $a.store($at, $results.0);
        $b.store($at, $results.1);
        $($c.store($at, $results.2);)?
    };
}

/// Defines element-by-element batch calls, each from a signature and one line of formula.
macro_rules! kernels {
    ($(
        $(#[$attribute:meta])*
        fn $name:ident $([$setting:ident: $setting_type:ty])? ($($operand:ident: $role:ident<$element:ty>),* $(,)?) {
            $($sweep:tt)*
        }
    )*) => {$(
        job! {
            $(#[$attribute])*
            fn $name<T: $crate::Real>($($setting: $setting_type)?; $($operand: $role<$element>),*;)
                -> Result<(), $crate::LengthError>, on T,
            { sweep!($($operand),*: $($sweep)*) }
        }
    )*};
}
