//! Macros for plain types that stand for one of quatlane's in a kernel, such as glam's `Vec3` or a `u16`.

/// Lets `$plain` be the type of a parameter in a kernel of precision `$float`. Its operands supply
/// `$element`s, and the body sees what it would for an `$ours`, which has the same floats.
macro_rules! in_signature {
    ([$($generics:tt)*] $plain:ty: $float:ty, $element:ty => $ours:ty) => {
        const _: () = {
            use $crate::Element;
            use $crate::lanes::Width;
            use $crate::value::wide::{InBody, Loaded, Parameter, Value};

            #[diagnostic::do_not_recommend]
            impl<$($generics)*> Value<$float> for $plain {
                type InBody<L: Width<$float>> = InBody<$ours, $float, L>;
            }

            #[diagnostic::do_not_recommend]
            impl<$($generics)*> Parameter<$float> for $plain {
                type Element = $element;
                #[inline(always)]
                fn enter<L: Width<$float>>(loaded: Loaded<Self, $float, L>) -> Self::InBody<L> {
                    <$ours>::enter(<$ours>::nest(<$element>::flatten::<L>(loaded)))
                }
                #[inline(always)]
                fn leave<L: Width<$float>>(value: Self::InBody<L>) -> Loaded<Self, $float, L> {
                    <$element>::nest(<$ours>::flatten::<L>(<$ours>::leave(value)))
                }
            }
        };
    };
}

/// Implements `Known`, given the size of the type's floats in bits.
macro_rules! known {
    ([$($generics:tt)*] $plain:ty: $bits:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $crate::value::wide::Known for $plain {
            const FLOAT_BITS: u32 = $bits as u32;
        }
    };
}

/// Lets a `$plain` be a parameter's type, and be given in a body wherever an `$ours` is wanted. It must be
/// `Stored` as an `$ours`, whose wide type is `$wide`.
macro_rules! stands_in {
    ([$($generics:tt)*] $plain:ty: $float:ty => $ours:ty, $wide:ident) => {
        in_signature!([$($generics)*] $plain: $float, $ours => $ours);

        const _: () = {
            use $crate::lanes::Width;
            use $crate::memory::record::element_of;
            use $crate::value::wide::Like;

            #[diagnostic::do_not_recommend]
            impl<L: Width<$float>, $($generics)*> Like<$wide<$float, L>> for $plain {
                #[inline(always)]
                fn widen(self) -> $wide<$float, L> {
                    element_of::<$ours, Self>(&self).widen()
                }
            }

            #[diagnostic::do_not_recommend]
            impl<L: Width<$float>, $($generics)*> Like<$wide<$float, L>> for &$plain {
                #[inline(always)]
                fn widen(self) -> $wide<$float, L> {
                    (*self).widen()
                }
            }

            #[doc(hidden)]
            impl<L: Width<$float>, $($generics)*> From<$plain> for $wide<$float, L> {
                #[inline(always)]
                fn from(value: $plain) -> Self {
                    value.widen()
                }
            }
        };
    };
}

/// `stands_in!` for a vector, quaternion, matrix or transform, which can also be to the right of an operator.
macro_rules! foreign_value {
    ([$($generics:tt)*] $plain:ty: $float:ty => $ours:ident) => {
        const _: () = {
            use $crate::value::RightOf;
            use $crate::value::wide_types::$ours as Wide;

            known!([$($generics)*] $plain: 8 * size_of::<$float>());
            stands_in!([$($generics)*] $plain: $float => $crate::$ours<$float>, Wide);

            #[diagnostic::do_not_recommend]
            impl<Left, const SIGN: char, $($generics)*> RightOf<Left, SIGN> for $plain
            where
                $crate::$ours<$float>: RightOf<Left, SIGN>,
            {
                type Output = <$crate::$ours<$float> as RightOf<Left, SIGN>>::Output;
                #[inline(always)]
                fn after(self, left: Left) -> Self::Output {
                    $crate::memory::record::element_of::<$crate::$ours<$float>, Self>(&self).after(left)
                }
            }
        };
    };
}

/// Lets a `$plain`, which is like the wide type `$left`, be to the left of a body's values. Each operator
/// lists the types that may be to its right.
///
/// Only an operator that already has several right sides may be listed. Where there is just one, programs
/// can leave it to be inferred, as in `v + w.into()`, and a second would break them.
macro_rules! plain_left {
    ($generics:tt $plain:ty: $float:ty => $left:ident { $($trait:ident $method:ident: $($right:ident),*;)* }) => {
        $($(plain_left!(@one $generics $plain: $float => $left $trait $method $right);)*)*
    };
    (@one [$($generics:tt)*] $plain:ty: $float:ty => $left:ident $trait:ident $method:ident $right:ident) => {
        const _: () = {
            use $crate::value::wide_types::{$left as Left, $right as Right};
            use core::ops::$trait;

            #[doc(hidden)]
            #[diagnostic::do_not_recommend]
            impl<L: $crate::lanes::Width<$float>, $($generics)*> $trait<Right<$float, L>> for $plain {
                type Output = <Left<$float, L> as $trait<Right<$float, L>>>::Output;
                #[inline(always)]
                fn $method(self, right: Right<$float, L>) -> Self::Output {
                    $crate::lift::<Left<$float, L>>(self).$method(right)
                }
            }
        };
    };
}

/// Given an operator of flags or whole numbers, defines its assigning form, and lets a plain value be on
/// its left.
macro_rules! assign_and_plain_left {
    ($plain:ident $wide:ident: $trait:ident $method:ident $assign:ident $assign_method:ident) => {
        impl<T: Real, L: Width<T>, R: Like<Self>> $assign<R> for $wide<T, L> {
            #[inline(always)]
            fn $assign_method(&mut self, other: R) {
                *self = self.$method(other);
            }
        }

        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<T: Real, L: Width<T>> $trait<$wide<T, L>> for $plain {
            type Output = $wide<T, L>;
            #[inline(always)]
            fn $method(self, other: $wide<T, L>) -> $wide<T, L> {
                $wide::from(self).$method(other)
            }
        }
    };
}

/// Implements `Components` for wide types that are one register or one mask.
macro_rules! one_component {
    ($($wide:ident: $form:ty),*) => {$(
        impl<T: Real, L: Width<T>> Components for $wide<T, L> {
            type Form = $form;
            #[inline(always)]
            fn components(self) -> $form {
                self.0
            }
            #[inline(always)]
            fn from_components(form: $form) -> Self {
                Self(form, PhantomData)
            }
        }
    )*};
}
