//! The body's types, with the fields of the value types, and what they all have in common.
#![allow(missing_docs)]

use super::{Choose, Kind, Like, Value, Wide};
use crate::formula::dual::Dual;
use crate::formula::matrix::{M3, M4};
use crate::formula::transform::Joint;
use crate::lanes::{Array, V3, V4, Width, constant};
use crate::memory::element::Single;
use crate::{
    DualQuaternion, Element, Matrix3, Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3,
};
use core::marker::PhantomData;

/// A number in each lane.
#[derive(Clone, Copy)]
pub struct Number<T, L>(L, PhantomData<T>);

/// A truth value in each lane. Its name is what the compiler prints when one is used as a `bool`.
#[derive(Clone, Copy)]
pub struct UseSelectInsteadOfIf<T, L: Width<T>>(L::Mask, PhantomData<T>);

pub use UseSelectInsteadOfIf as Truth;

#[derive(Clone, Copy)]
pub struct WideVec3<T, L> {
    pub x: Number<T, L>,
    pub y: Number<T, L>,
    pub z: Number<T, L>,
}

#[derive(Clone, Copy)]
pub struct WideQuat<T, L> {
    pub x: Number<T, L>,
    pub y: Number<T, L>,
    pub z: Number<T, L>,
    pub w: Number<T, L>,
}

#[derive(Clone, Copy)]
pub struct WideMat3<T, L> {
    pub x_axis: WideVec3<T, L>,
    pub y_axis: WideVec3<T, L>,
    pub z_axis: WideVec3<T, L>,
}

#[derive(Clone, Copy)]
pub struct WideMat4<T, L> {
    pub x_axis: [Number<T, L>; 4],
    pub y_axis: [Number<T, L>; 4],
    pub z_axis: [Number<T, L>; 4],
    pub w_axis: [Number<T, L>; 4],
}

#[derive(Clone, Copy)]
pub struct WideMat3x4<T, L> {
    pub rows: [[Number<T, L>; 4]; 3],
}

#[derive(Clone, Copy)]
pub struct WideTransform<T, L> {
    pub rotation: WideQuat<T, L>,
    pub translation: WideVec3<T, L>,
    pub scale: Number<T, L>,
}

#[derive(Clone, Copy)]
pub struct WideDualQuat<T, L> {
    pub real: WideQuat<T, L>,
    pub dual: WideQuat<T, L>,
}

/// A number's register, in a pattern or an expression.
macro_rules! n {
    ($name:ident) => {
        Number($name, PhantomData)
    };
}

/// Each entry gives the registers' names twice: as the body has them, and as formulas do.
macro_rules! wide {
    ($($wide:ident: $raw:ty, ($($ours:tt)*) <=> ($($theirs:tt)*);)*) => {$(
        impl<T: Real, L: Width<T>> Wide for $wide<T, L> {
            type Raw = $raw;
            #[inline(always)]
            fn raw(self) -> $raw {
                let $($ours)* = self;
                $($theirs)*
            }
            #[inline(always)]
            fn from_raw($($theirs)*: $raw) -> Self {
                $($ours)*
            }
        }

        impl<T: Real, L: Width<T>> Like<Self> for $wide<T, L> {
            #[inline(always)]
            fn widen(self) -> Self {
                self
            }
        }

        impl<T: Real, L: Width<T>> Like<$wide<T, L>> for &$wide<T, L> {
            #[inline(always)]
            fn widen(self) -> $wide<T, L> {
                *self
            }
        }
    )*};
}

wide! {
    Truth: L::Mask, (Truth(mask, PhantomData)) <=> (mask);
    Number: L, (n!(x)) <=> (x);
    WideVec3: V3<L>, (WideVec3 { x: n!(x), y: n!(y), z: n!(z) }) <=> (V3 { x, y, z });
    WideQuat: V4<L>, (WideQuat { x: n!(x), y: n!(y), z: n!(z), w: n!(w) }) <=> (V4 { x, y, z, w });
    WideMat3: M3<L>, (WideMat3 {
        x_axis: WideVec3 { x: n!(a), y: n!(b), z: n!(c) },
        y_axis: WideVec3 { x: n!(d), y: n!(e), z: n!(f) },
        z_axis: WideVec3 { x: n!(g), y: n!(h), z: n!(i) },
    }) <=> ([V3 { x: a, y: b, z: c }, V3 { x: d, y: e, z: f }, V3 { x: g, y: h, z: i }]);
    WideMat4: M4<L>, (WideMat4 {
        x_axis: [n!(a), n!(b), n!(c), n!(d)], y_axis: [n!(e), n!(f), n!(g), n!(h)],
        z_axis: [n!(i), n!(j), n!(k), n!(l)], w_axis: [n!(m), n!(n), n!(o), n!(p)],
    }) <=> ([
        V4 { x: a, y: b, z: c, w: d }, V4 { x: e, y: f, z: g, w: h },
        V4 { x: i, y: j, z: k, w: l }, V4 { x: m, y: n, z: o, w: p },
    ]);
    WideMat3x4: [V4<L>; 3], (WideMat3x4 {
        rows: [[n!(a), n!(b), n!(c), n!(d)], [n!(e), n!(f), n!(g), n!(h)], [n!(i), n!(j), n!(k), n!(l)]],
    }) <=> ([V4 { x: a, y: b, z: c, w: d }, V4 { x: e, y: f, z: g, w: h }, V4 { x: i, y: j, z: k, w: l }]);
    WideTransform: Joint<V4<L>>, (WideTransform {
        rotation: WideQuat { x: n!(x), y: n!(y), z: n!(z), w: n!(w) },
        translation: WideVec3 { x: n!(a), y: n!(b), z: n!(c) },
        scale: n!(d),
    }) <=> (Joint { rotation: V4 { x, y, z, w }, place: V4 { x: a, y: b, z: c, w: d } });
    WideDualQuat: Dual<V4<L>>, (WideDualQuat {
        real: WideQuat { x: n!(x), y: n!(y), z: n!(z), w: n!(w) },
        dual: WideQuat { x: n!(a), y: n!(b), z: n!(c), w: n!(d) },
    }) <=> (Dual { real: V4 { x, y, z, w }, dual: V4 { x: a, y: b, z: c, w: d } });
}

impl<T: Real> Value<T> for bool {
    type InBody<L: Width<T>> = Truth<T, L>;
}

impl<T: Real, L: Width<T>> Choose<T, L> for Truth<T, L> {
    #[inline(always)]
    fn choose(mask: L::Mask, yes: Self, no: Self) -> Self {
        Self::from_raw(mask & yes.0 | !mask & no.0)
    }
}

/// Joins each value type to the type that stands for it.
macro_rules! kinds {
    ($($plain:ty => $wide:ident, $blank:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Real> Value<T> for $plain {
            type InBody<L: Width<T>> = $wide<T, L>;
        }

        impl<T: Real> Kind<T> for $plain {
            #[inline(always)]
            fn enter<L: Width<T>>(raw: Self::Wide<L>) -> $wide<T, L> {
                Wide::from_raw(raw)
            }
            #[inline(always)]
            fn leave<L: Width<T>>(value: $wide<T, L>) -> Self::Wide<L> {
                value.raw()
            }
            #[inline(always)]
            fn blank<L: Width<T>>() -> $wide<T, L> {
                $blank
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Real, L: Width<T>> Like<$wide<T, L>> for $plain {
            #[inline(always)]
            fn widen(self) -> $wide<T, L> {
                Wide::from_raw(self.broadcast::<L>())
            }
        }

        impl<T: Real, L: Width<T>> Choose<T, L> for $wide<T, L> {
            #[inline(always)]
            fn choose(mask: L::Mask, yes: Self, no: Self) -> Self {
                framed!({
                    let (yes, no) = (<$plain>::flatten::<L>(yes.raw()), <$plain>::flatten::<L>(no.raw()));
                    Self::from_raw(<$plain>::nest::<L>(Array::from_fn(#[inline(always)] |k| L::select(mask, yes[k], no[k]))))
                })
            }
        }
    )*};
}

kinds! {
    T => Number, const { Number::of(T::ZERO) };
    Vector3<T> => WideVec3, WideVec3::ZERO;
    Quaternion<T> => WideQuat, WideQuat::IDENTITY;
    Matrix3<T> => WideMat3, WideMat3::IDENTITY;
    Matrix4<T> => WideMat4, WideMat4::IDENTITY;
    Matrix3x4<T> => WideMat3x4, WideMat3x4::IDENTITY;
    Similarity<T> => WideTransform, WideTransform::IDENTITY;
    DualQuaternion<T> => WideDualQuat, WideDualQuat::IDENTITY;
}

/// Whether `test` holds for each index of an `A`.
#[inline(always)]
fn all<T, L: Width<T>, A: Array<L>>(floats: A, test: impl Fn(L, usize) -> L::Mask) -> L::Mask {
    let mut all = test(floats[0], 0);
    A::each_index(
        #[inline(always)]
        |k| all = all & test(floats[k], k),
    );
    all
}

/// Nothing implements this. A call that needs it gets its message.
#[diagnostic::on_unimplemented(
    message = "a kernel cannot change precision",
    note = "all values in a kernel have the same precision; convert before or after the call"
)]
pub trait OtherPrecision {}

/// What every type but a number has: conversions, checks and constants.
macro_rules! compounds {
    ($($plain:ident => $wide:ident, $single:ident $double:ident $(, $floats:literal)?;)*) => {$(
        impl<T: Real, L: Width<T>> From<$plain<T>> for $wide<T, L> {
            #[inline(always)]
            fn from(value: $plain<T>) -> Self {
                value.widen()
            }
        }

        impl<T: Real, L: Width<T>> Like<$wide<T, L>> for &$plain<T> {
            #[inline(always)]
            fn widen(self) -> $wide<T, L> {
                (*self).widen()
            }
        }

        impl<T: Real, L: Width<T>> Default for $wide<T, L> {
            #[inline(always)]
            fn default() -> Self {
                $plain::default().widen()
            }
        }

        $(
            impl<T: Real, L: Width<T>, X: Like<Number<T, L>>> From<[X; $floats]> for $wide<T, L> {
                #[inline(always)]
                fn from(floats: [X; $floats]) -> Self {
                    Self::from_raw($plain::<T>::nest::<L>(Like::<[Number<T, L>; $floats]>::widen(floats).raw()))
                }
            }

            impl<T: Real, L: Width<T>> From<$wide<T, L>> for [Number<T, L>; $floats] {
                #[inline(always)]
                fn from(value: $wide<T, L>) -> Self {
                    Self::from_raw($plain::<T>::flatten::<L>(value.raw()))
                }
            }
        )?

        methods! { $wide as this:
            fn is_finite(self) -> Truth<T, L> =
                all($plain::<T>::flatten::<L>(this), #[inline(always)] |c, _| c.magnitude().at_most(L::splat(T::MAX)));
            fn is_nan(self) -> Truth<T, L> = !all($plain::<T>::flatten::<L>(this), #[inline(always)] |c, _| c.equals(c));
            fn abs_diff_eq(self, other: Self, limit: Number<T, L>) -> Truth<T, L> = {
                let other = $plain::<T>::flatten::<L>(other);
                all($plain::<T>::flatten::<L>(this), #[inline(always)] |c, k| (c - other[k]).magnitude().at_most(limit))
            };
            fn eq(self, other: Self) -> Truth<T, L> = {
                let other = $plain::<T>::flatten::<L>(other);
                all($plain::<T>::flatten::<L>(this), #[inline(always)] |c, k| c.equals(other[k]))
            };
        }

        impl<T: Real, L: Width<T>> $wide<T, L> {
            #[inline(always)]
            pub fn ne(self, other: impl Like<Self>) -> Truth<T, L> {
                !self.eq(other)
            }
            pub fn $single(self) -> Self where L: OtherPrecision {
                self
            }
            pub fn $double(self) -> Self where L: OtherPrecision {
                self
            }
        }
    )*};
}

compounds! {
    Vector3 => WideVec3, as_vec3 as_dvec3, 3;
    Quaternion => WideQuat, as_quat as_dquat, 4;
    Matrix3 => WideMat3, as_mat3 as_dmat3, 9;
    Matrix4 => WideMat4, as_mat4 as_dmat4, 16;
    Matrix3x4 => WideMat3x4, as_mat3x4 as_dmat3x4, 12;
    Similarity => WideTransform, as_transform as_dtransform;
    DualQuaternion => WideDualQuat, as_dual_quat as_ddual_quat, 8;
}

impl<T: Real, L: Width<T>> Number<T, L> {
    const fn of(value: T) -> Self {
        Self(constant(value), PhantomData)
    }

    const fn four([a, b, c, d]: [T; 4]) -> [Self; 4] {
        [Self::of(a), Self::of(b), Self::of(c), Self::of(d)]
    }
}

/// A plain value in every lane at compile time, and the type's constants through that.
macro_rules! constants {
    ($($wide:ident |$value:ident: $plain:ident| $of:expr, $($name:ident)*;)*) => {$(
        impl<T: Real, L: Width<T>> $wide<T, L> {
            $(pub const $name: Self = Self::of($plain::$name);)*

            const fn of($value: $plain<T>) -> Self {
                $of
            }
        }
    )*};
}

constants! {
    WideVec3 |v: Vector3| Self { x: Number::of(v.x), y: Number::of(v.y), z: Number::of(v.z) },
        ZERO ONE X Y Z NEG_X NEG_Y NEG_Z;
    WideQuat |q: Quaternion| { let [x, y, z, w] = Number::four(q.to_array()); Self { x, y, z, w } },
        IDENTITY ZERO;
    WideMat3 |m: Matrix3| Self { x_axis: WideVec3::of(m.x_axis), y_axis: WideVec3::of(m.y_axis), z_axis: WideVec3::of(m.z_axis) },
        IDENTITY ZERO;
    WideMat4 |m: Matrix4| Self {
        x_axis: Number::four(m.x_axis), y_axis: Number::four(m.y_axis),
        z_axis: Number::four(m.z_axis), w_axis: Number::four(m.w_axis),
    }, IDENTITY;
    WideMat3x4 |m: Matrix3x4| Self { rows: [Number::four(m.rows[0]), Number::four(m.rows[1]), Number::four(m.rows[2])] },
        IDENTITY;
    WideTransform |a: Similarity| Self { rotation: WideQuat::of(a.rotation), translation: WideVec3::of(a.translation), scale: Number::of(a.scale) },
        IDENTITY;
    WideDualQuat |q: DualQuaternion| Self { real: WideQuat::of(q.real), dual: WideQuat::of(q.dual) },
        IDENTITY;
}
