//! Value types that convert to an array of their floats, and print as one.

use crate::memory::element::{Element, Single};
use core::fmt::{self, Formatter};

/// Writes `[a, b, c]`, each item with the formatter's precision and width.
pub fn write_list<I>(
    f: &mut Formatter<'_>,
    items: &[I],
    write: impl Fn(&I, &mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    f.write_str("[")?;
    for (index, item) in items.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { ", " })?;
        write(item, f)?;
    }
    f.write_str("]")
}

/// Writes the floats of a value as one list, or as a list of lists of `N`.
pub fn write_groups<E: Element, const N: usize>(
    f: &mut Formatter<'_>,
    value: &E,
    write: impl Fn(&E::Scalar, &mut Formatter<'_>) -> fmt::Result + Copy,
) -> fmt::Result {
    match value.floats().as_chunks::<N>().0 {
        [only] => write_list(f, only, write),
        several => write_list(f, several, |group, f| write_list(f, group, write)),
    }
}

/// Implements the conversions to and from an array, for a single value and in a body, and `Display`
/// and `Debug`. `$short` is the name that `Debug` prints for `f32`.
macro_rules! float_array {
    ($name:ident $short:literal: $count:literal in groups of $group:literal) => {
        const _: () = {
            use bytemuck::{must_cast, must_cast_mut, must_cast_ref};
            use core::fmt::{self, Debug, Display, Formatter};
            use $crate::Element;
            use $crate::lanes::Width;
            use $crate::memory::element::Components;
            use $crate::value::float_array::write_groups;
            use $crate::value::methods::wide_types;
            use $crate::value::wide::{Like, Number};

            impl<T: Real> From<[T; $count]> for $name<T> {
                #[inline]
                fn from(floats: [T; $count]) -> Self {
                    must_cast(floats)
                }
            }

            impl<T: Real> From<$name<T>> for [T; $count] {
                #[inline]
                fn from(value: $name<T>) -> Self {
                    must_cast(value)
                }
            }

            impl<T: Real, L: Width<T>, X: Like<Number<T, L>>> From<[X; $count]>
                for wide_types::$name<T, L>
            {
                #[inline(always)]
                fn from(floats: [X; $count]) -> Self {
                    let floats: [Number<T, L>; $count] = floats.widen();
                    Self::from_components($name::<T>::nest::<L>(floats.components()))
                }
            }

            impl<T: Real, L: Width<T>> From<wide_types::$name<T, L>> for [Number<T, L>; $count] {
                #[inline(always)]
                fn from(value: wide_types::$name<T, L>) -> Self {
                    Self::from_components($name::<T>::flatten::<L>(value.components()))
                }
            }

            impl<T: Real> AsRef<[T; $count]> for $name<T> {
                #[inline]
                fn as_ref(&self) -> &[T; $count] {
                    must_cast_ref(self)
                }
            }

            impl<T: Real> AsMut<[T; $count]> for $name<T> {
                #[inline]
                fn as_mut(&mut self) -> &mut [T; $count] {
                    must_cast_mut(self)
                }
            }

            impl<T: Real> Display for $name<T> {
                fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                    write_groups::<_, $group>(f, self, Display::fmt)
                }
            }

            impl<T: Real> Debug for $name<T> {
                fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                    f.write_str(if T::BITS == 64 { concat!("D", $short) } else { $short })?;
                    write_groups::<_, $group>(f, self, Debug::fmt)
                }
            }
        };
    };
}
