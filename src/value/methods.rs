//! `methods!`, which defines each method once, for a single value and for a kernel's body.

/// Each wide type, under the name of its single value. Unlike `names`, this list does not enter a
/// kernel's body, so a name can be added to it.
pub(crate) mod wide_types {
    pub use crate::value::names::*;
    pub use crate::value::vec4::WideVec4 as Vector4;
    pub use crate::value::wide::Number;
}

/// Defines public methods and constants on a value type, and the same on its wide type.
///
/// `impl Quaternion as q { … }` holds items of five kinds:
///
/// - `pub fn name(self, t: T) -> Self = formula(q, t);` is the usual one. The formula sees `self` as
///   `q`, and it and every argument as its `Components`. With `= @quads formula(q, t)` it sees them as
///   `Quads`, which is faster for a single value, but needs a formula that is generic over `Quad`.
/// - `pub const NAME: Self = …;`
/// - `pub const fn … { … } in a body: formula;`, since a `const fn` cannot call a formula.
/// - `pub fn … { … } in a body: pub fn … { … }`, where the two signatures differ.
/// - A function that returns an `Option` or a `Result`, which is only for single values.
///
/// Nothing else is accepted, so no other method can be missing from a body. In a body, each argument
/// may also be a plain value. All but the last kind get `#[inline]` and `#[must_use]`.
macro_rules! methods {
    ($($(#[$heading:meta])* impl $owner:ident as $this:ident { $($items:tt)* })*) => {$(
        $(#[$heading])*
        impl<T: $crate::Real> $owner<T> {
            each_item!(single_item $owner $this $($items)*);
        }

        impl<T: $crate::Real, L: $crate::lanes::Width<T>> $crate::value::methods::wide_types::$owner<T, L> {
            each_item!(wide_item $owner $this $($items)*);
        }
    )*};
}

/// Cuts the items of `methods!` apart, and gives each to `$emit` with its kind.
macro_rules! each_item {
    ($emit:ident $owner:ident $this:ident) => {};
    (
        $emit:ident $owner:ident $this:ident $(#[$doc:meta])*
        pub fn $name:ident $parameters:tt -> $result:tt $(<$float:ident>)? = $(@$form:ident)? $formula:expr; $($rest:tt)*
    ) => {
        $emit!(formula $owner $this [$(#[$doc])*] $name $parameters [$result $(<$float>)?] [$($form)?] $formula);
        each_item!($emit $owner $this $($rest)*);
    };
    ($emit:ident $owner:ident $this:ident $(#[$doc:meta])* pub const $name:ident: Self = $value:expr; $($rest:tt)*) => {
        $emit!(constant $owner [$(#[$doc])*] $name $value);
        each_item!($emit $owner $this $($rest)*);
    };
    (
        $emit:ident $owner:ident $this:ident $(#[$doc:meta])*
        pub const fn $name:ident $parameters:tt -> $result:tt $(<$float:ident>)? { $($single:tt)* }
        in a body: $formula:expr; $($rest:tt)*
    ) => {
        $emit! {
            either { $(#[$doc])* #[inline] #[must_use] pub const fn $name $parameters -> $result $(<$float>)? { $($single)* } }
            or { wide_item!(formula $owner $this [] $name $parameters [$result $(<$float>)?] [] $formula); }
        }
        each_item!($emit $owner $this $($rest)*);
    };
    (
        $emit:ident $owner:ident $this:ident $(#[$doc:meta])*
        pub fn $name:ident $parameters:tt -> Self $single:block in a body: $wide:item $($rest:tt)*
    ) => {
        $emit! {
            either { $(#[$doc])* #[inline] #[must_use] pub fn $name $parameters -> Self $single }
            or { #[doc = "As for a single value."] #[inline(always)] #[must_use] $wide }
        }
        each_item!($emit $owner $this $($rest)*);
    };
    (
        $emit:ident $owner:ident $this:ident $(#[$attribute:meta])*
        pub fn $name:ident $parameters:tt -> $(Option<$some:ty>)? $(Result<$ok:ty, $error:ty>)? { $($single:tt)* } $($rest:tt)*
    ) => {
        $emit! {
            either { $(#[$attribute])* pub fn $name $parameters -> $(Option<$some>)? $(Result<$ok, $error>)? { $($single)* } }
            or {}
        }
        each_item!($emit $owner $this $($rest)*);
    };
}

/// One item of `methods!`, for a single value.
macro_rules! single_item {
    (formula $owner:ident $this:ident [$($doc:tt)*] $name:ident $parameters:tt [$($result:tt)*] $form:tt $formula:expr) => {
        $($doc)*
        #[inline]
        #[must_use]
        pub fn $name $parameters -> $($result)* {
            evaluate!($form $this $parameters $formula)
        }
    };
    (constant $owner:ident [$($doc:tt)*] $name:ident $value:expr) => {
        $($doc)*
        pub const $name: Self = $value;
    };
    (either { $($single:tt)* } or $wide:tt) => { $($single)* };
}

/// One item of `methods!`, for a body.
macro_rules! wide_item {
    (
        formula $owner:ident $this:ident $doc:tt $name:ident
        ($($(&)? $argument:ident $(: $(&)? $($kind:ident $(<T>)?)? $([$($array:tt)*])?)?),* $(,)?)
        [$($result:tt)*] $form:tt $formula:expr
    ) => {
        /// As for a single value.
        #[inline(always)]
        #[must_use]
        pub fn $name(
            $($argument $(: impl $crate::value::wide::Like<wide_type!($($kind)? $([$($array)*])?)>)?),*
        ) -> wide_type!($($result)*) {
            framed!({
                $($(let $argument: wide_type!($($kind)? $([$($array)*])?) = $argument.widen();)?)*
                wide_item!(solo $form $owner $name ($($argument),*));
                evaluate!($form $this ($($argument),*) $formula)
            })
        }
    };
    (solo [] $($call:tt)*) => {};
    (solo [quads] $owner:ident $name:ident ($($argument:ident),*)) => {
        if const { L::SOLO } {
            return $crate::value::wide::Like::widen($owner::$name($($argument.first_lane()),*));
        }
    };
    (constant $owner:ident $doc:tt $name:ident $value:expr) => {
        /// As for a single value.
        pub const $name: Self = Self::of($owner::$name);
    };
    (either $single:tt or { $($wide:tt)* }) => { $($wide)* };
}

/// Converts a method's parameters for its formula, evaluates that, and converts the result back.
macro_rules! evaluate {
    (@name $this:ident self) => { $this };
    (@name $this:ident $argument:ident) => { $argument };
    ([] $($rest:tt)*) => { evaluate!($crate::memory::element::Components, components from_components $($rest)*) };
    ([quads] $($rest:tt)*) => { evaluate!($crate::value::Quads, quads from_quads $($rest)*) };
    (
        $form:path, $to:ident $from:ident $this:ident
        ($($(&)? $argument:ident $(: $kind:ty)?),* $(,)?) $formula:expr
    ) => {{
        use $form as Form;
        let ($(evaluate!(@name $this $argument),)*) = ($($argument.$to(),)*);
        Form::$from($formula)
    }};
}

/// The type that stands in a body for one in a method's signature.
macro_rules! wide_type {
    (Self) => { Self };
    (T) => { $crate::value::wide::Number<T, L> };
    (bool) => { $crate::value::wide::Truth<T, L> };
    (EulerRot) => { $crate::EulerRot };
    ($value:ident $(<T>)?) => { $crate::value::methods::wide_types::$value<T, L> };
    ([$item:tt; $len:literal]) => { [wide_type!($item); $len] };
    (($($item:ident $(<T>)?),*)) => { ($(wide_type!($item)),*) };
}
