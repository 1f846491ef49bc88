//! `value_type!`, which gives a value type and its wide type all that every such pair has.

/// Makes a value type an `Element` that batches and kernels can work on, and gives it its checks and
/// its conversions between precisions.
///
/// - The first line has the names of its two precisions, each with the method that converts to it.
/// - `floats` counts and names its floats, in memory order.
/// - `components` arranges those names as formulas take them, and `wide` as its wide type holds them.
///   Each is used both as a pattern and as an expression.
/// - `stored as` lists the arrays that an operand may hold in its place.
macro_rules! value_type {
    (
        $name:ident: $single:ident $as_single:ident, $double:ident $as_double:ident;
        floats: $count:literal [$($float:ident),*];
        components: $components:ty = { $($nested:tt)* };
        wide: $wide:ident = { $($fields:tt)* };
        stored as: $($array:ty),*;
    ) => {
        plain_data!($name<T>: $count floats);
        element!($name<T>: $count, $components, [$($float),*] <=> $($nested)*);
        stands_for!($wide, $name<T>);
        checks!($name);
        precisions!($name, $wide: $single $as_single, $double $as_double);

        const _: () = {
            use $crate::lanes::Width;
            use $crate::memory::element::Components;
            #[allow(unused_imports)]
            use $crate::memory::record::{Private, Record};
            use $crate::value::wide::{Like, Number, Truth};

            $(
                #[diagnostic::do_not_recommend]
                impl<T: Real> Record<$name<T>> for $array {
                    const SEAL: Private = Private;
                }
            )*

            impl<T: Real, L: Width<T>> Components for $wide<T, L> {
                type Form = $components;
                #[inline(always)]
                fn components(self) -> $components {
                    let $($fields)* = self;
                    $(let $float = $float.0;)*
                    $($nested)*
                }
                #[inline(always)]
                fn from_components($($nested)*: $components) -> Self {
                    $(let $float = Number($float, core::marker::PhantomData);)*
                    $($fields)*
                }
            }

            impl<T: Real, L: Width<T>> $wide<T, L> {
                /// `value` in every lane, at compile time.
                pub(super) const fn of(value: $name<T>) -> Self {
                    let [$($float),*]: [T; $count] = bytemuck::must_cast(value);
                    $(let $float = Number::of($float);)*
                    $($fields)*
                }

                /// Whether all components are equal.
                #[inline(always)]
                #[must_use]
                pub fn eq(self, other: impl Like<Self>) -> Truth<T, L> {
                    let (ours, theirs) = (self.components(), other.widen().components());
                    Truth::from_components(framed!($crate::value::checks::are_equal::<$name<T>, L>(ours, theirs)))
                }

                /// Whether any component differs.
                #[inline(always)]
                #[must_use]
                pub fn ne(self, other: impl Like<Self>) -> Truth<T, L> {
                    !self.eq(other)
                }
            }

            impl<T: Real, L: Width<T>> From<$name<T>> for $wide<T, L> {
                #[inline(always)]
                fn from(value: $name<T>) -> Self {
                    value.widen()
                }
            }

            impl<T: Real, L: Width<T>> Like<$wide<T, L>> for &$name<T> {
                #[inline(always)]
                fn widen(self) -> $wide<T, L> {
                    (*self).widen()
                }
            }

            impl<T: Real, L: Width<T>> Default for $wide<T, L> {
                #[inline(always)]
                fn default() -> Self {
                    $name::default().widen()
                }
            }
        };
    };
}

/// Makes `$wide` what stands for `$plain` in a body. `$wide` must implement `Components`.
macro_rules! stands_for {
    ($wide:ident, $plain:ty) => {
        like_itself!($wide);

        const _: () = {
            use $crate::lanes::{Array, Width};
            use $crate::memory::element::{Components, Single};
            use $crate::value::wide::{Choose, Compared, Like, Parameter, Value};
            use $crate::{Element, Real};

            #[diagnostic::do_not_recommend]
            impl<T: Real> Value<T> for $plain {
                type InBody<L: Width<T>> = $wide<T, L>;
            }

    known!([T: Real] $plain: T::BITS);

            #[diagnostic::do_not_recommend]
            impl<T: Real> Parameter<T> for $plain {
                type Element = Self;
                #[inline(always)]
                fn enter<L: Width<T>>(components: <Self as Element>::Components<L>) -> $wide<T, L> {
                    Components::from_components(components)
                }
                #[inline(always)]
                fn leave<L: Width<T>>(value: $wide<T, L>) -> <Self as Element>::Components<L> {
                    value.components()
                }
            }

            impl<T: Real, L: Width<T>> $wide<T, L> {
                /// The single value in the first lane.
                #[allow(dead_code)]
                #[inline(always)]
                pub(super) fn first_lane(self) -> $plain {
                    Single::first_lane::<L>(<$plain>::flatten::<L>(self.components()))
                }
            }

            #[diagnostic::do_not_recommend]
            impl<T: Real, L: Width<T>> Like<$wide<T, L>> for $plain {
                #[inline(always)]
                fn widen(self) -> $wide<T, L> {
                    Components::from_components(self.broadcast::<L>())
                }
            }

            impl<T: Real, L: Width<T>> Choose<T, L> for $wide<T, L> {
                #[inline(always)]
                fn choose(mask: L::Mask, yes: Self, no: Self) -> Self {
                    framed!({
                        let yes = <$plain>::flatten::<L>(yes.components());
                        let no = <$plain>::flatten::<L>(no.components());
                        Self::from_components(<$plain>::nest::<L>(Array::from_fn(
                            #[inline(always)]
                            |k| L::select(mask, yes[k], no[k]),
                        )))
                    })
                }
            }

            // Nothing is `Compared`. These two exist so that `==` and `<` get its message.
            impl<T, L, R: Compared> PartialEq<R> for $wide<T, L> {
                fn eq(&self, _: &R) -> bool {
                    false
                }
            }

            impl<T, L, R: Compared> PartialOrd<R> for $wide<T, L> {
                fn partial_cmp(&self, _: &R) -> Option<core::cmp::Ordering> {
                    None
                }
            }
        };
    };
}

/// Lets a body's value, or a reference to one, be given where that type is wanted.
macro_rules! like_itself {
    ($wide:ident) => {
        impl<T: $crate::Real, L: $crate::lanes::Width<T>> $crate::value::wide::Like<Self>
            for $wide<T, L>
        {
            #[inline(always)]
            fn widen(self) -> Self {
                self
            }
        }

        impl<T: $crate::Real, L: $crate::lanes::Width<T>> $crate::value::wide::Like<$wide<T, L>>
            for &$wide<T, L>
        {
            #[inline(always)]
            fn widen(self) -> $wide<T, L> {
                *self
            }
        }
    };
}

/// The conversions between `f32` and `f64`. In a body they only give a message that says why not.
macro_rules! precisions {
    ($name:ident, $wide:ident: $single:ident $as_single:ident, $double:ident $as_double:ident) => {
        impl $name<f32> {
            /// The same components in `f64`. Also `From`.
            #[inline]
            #[must_use]
            pub fn $as_double(self) -> $double {
                use $crate::memory::element::Single;
                Single::from_floats(|k| self.floats()[k].into())
            }
        }

        impl $name<f64> {
            /// The components rounded to `f32`.
            #[inline]
            #[must_use]
            pub fn $as_single(self) -> $single {
                use $crate::memory::element::Single;
                Single::from_floats(|k| self.floats()[k] as f32)
            }
        }

        impl From<$name<f32>> for $name<f64> {
            #[inline]
            fn from(value: $name<f32>) -> Self {
                value.$as_double()
            }
        }

        #[allow(missing_docs, clippy::wrong_self_convention)]
        impl<T, L> $wide<T, L> {
            pub fn $as_single(self) -> Self
            where
                L: $crate::value::wide::OtherPrecision,
            {
                self
            }
            pub fn $as_double(self) -> Self
            where
                L: $crate::value::wide::OtherPrecision,
            {
                self
            }
        }
    };
}

/// Makes `IDENTITY` the type's `Default`.
macro_rules! identity_by_default {
    ($name:ident) => {
        impl<T: Real> Default for $name<T> {
            /// The identity.
            #[inline]
            fn default() -> Self {
                Self::IDENTITY
            }
        }
    };
}
