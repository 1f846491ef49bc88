//! What makes a `LocalTransform` a type that kernels can have.
//!
//! The types in `value/` get all this from `value_type!`. That macro needs a type that is generic over its
//! float and uses every one of its floats, and this type is neither.

use super::LocalTransform;
use crate::Element;
use crate::lanes::{Lanes, V3, V4, Width, lit};
use crate::memory::element::{Components, Sealed, Single};
use crate::value::names::{Quat, Transform, Vec3};
use crate::value::wide::{Choose, Compared, Known, Like, Parameter, Truth, Value};
use core::cmp::Ordering;
use core::ops::{Mul, MulAssign};

/// The rotation, the translation and the scale, as formulas take them.
type Parts<L> = (V4<L>, V3<L>, V3<L>);

impl Sealed for LocalTransform {}

// The two spare floats are columns too, since an element's columns are all of its memory. They are not
// read, and are written as zero.
#[diagnostic::do_not_recommend]
impl Element for LocalTransform {
    type Scalar = f32;
    type Columns<U> = [U; 12];
    type Starts = [*mut f32; 12];
    type Components<L: Copy> = Parts<L>;

    #[inline(always)]
    fn nest<L: Lanes>([x, y, z, w, a, b, c, _, d, e, f, _]: [L; 12]) -> Parts<L> {
        (V4 { x, y, z, w }, V3 { x: a, y: b, z: c }, V3 { x: d, y: e, z: f })
    }
    #[inline(always)]
    fn flatten<L: Lanes>((q, t, s): Parts<L>) -> [L; 12] {
        [q.x, q.y, q.z, q.w, t.x, t.y, t.z, lit(0.0), s.x, s.y, s.z, lit(0.0)]
    }
}

/// A [`LocalTransform`] in each lane: what a parameter of that type is in a kernel's body.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct WideLocalTransform<L> {
    pub rotation: Quat<L>,
    pub translation: Vec3<L>,
    pub scale: Vec3<L>,
}

impl<L: Width<f32>> WideLocalTransform<L> {
    #[inline(always)]
    pub(super) fn new(rotation: Quat<L>, translation: Vec3<L>, scale: Vec3<L>) -> Self {
        Self { rotation, translation, scale }
    }

    /// Whether all components are equal.
    #[inline(always)]
    #[must_use]
    pub fn eq(self, other: impl Like<Self>) -> Truth<f32, L> {
        let Self { rotation, translation, scale } = other.widen();
        self.rotation.eq(rotation) & self.translation.eq(translation) & self.scale.eq(scale)
    }

    /// Whether any component differs.
    #[inline(always)]
    #[must_use]
    pub fn ne(self, other: impl Like<Self>) -> Truth<f32, L> {
        !self.eq(other)
    }
}

impl<L: Width<f32>> Components for WideLocalTransform<L> {
    type Form = Parts<L>;
    #[inline(always)]
    fn components(self) -> Parts<L> {
        (self.rotation, self.translation, self.scale).components()
    }
    #[inline(always)]
    fn from_components(parts: Parts<L>) -> Self {
        let (rotation, translation, scale) = Components::from_components(parts);
        Self { rotation, translation, scale }
    }
}

#[diagnostic::do_not_recommend]
impl Value<f32> for LocalTransform {
    type InBody<L: Width<f32>> = WideLocalTransform<L>;
}

#[diagnostic::do_not_recommend]
impl Known for LocalTransform {
    const FLOAT_BITS: u32 = 32;
}

#[diagnostic::do_not_recommend]
impl Parameter<f32> for LocalTransform {
    type Element = Self;
    #[inline(always)]
    fn enter<L: Width<f32>>(parts: Parts<L>) -> WideLocalTransform<L> {
        Components::from_components(parts)
    }
    #[inline(always)]
    fn leave<L: Width<f32>>(value: WideLocalTransform<L>) -> Parts<L> {
        value.components()
    }
}

/// Lets each of these be given where a body's local transform is wanted.
macro_rules! alike {
    ($($given:ty: |$value:ident| $wide:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<L: Width<f32>> Like<WideLocalTransform<L>> for $given {
            #[inline(always)]
            fn widen(self) -> WideLocalTransform<L> {
                let $value = self;
                $wide
            }
        }
    )*};
}

alike! {
    WideLocalTransform<L>: |value| value;
    &WideLocalTransform<L>: |value| *value;
    LocalTransform: |value| Components::from_components(value.broadcast::<L>());
    &LocalTransform: |value| (*value).widen();
}

impl<L: Width<f32>> From<LocalTransform> for WideLocalTransform<L> {
    #[inline(always)]
    fn from(value: LocalTransform) -> Self {
        value.widen()
    }
}

impl<L: Width<f32>> From<Transform<L>> for WideLocalTransform<L> {
    #[inline(always)]
    fn from(uniform: Transform<L>) -> Self {
        Self::new(uniform.rotation, uniform.translation, Vec3::splat(uniform.scale))
    }
}

impl<L: Width<f32>> Default for WideLocalTransform<L> {
    #[inline(always)]
    fn default() -> Self {
        LocalTransform::IDENTITY.widen()
    }
}

impl<L: Width<f32>> Choose<f32, L> for WideLocalTransform<L> {
    #[inline(always)]
    fn choose(mask: L::Mask, yes: Self, no: Self) -> Self {
        Self::new(
            Choose::<f32, L>::choose(mask, yes.rotation, no.rotation),
            Choose::<f32, L>::choose(mask, yes.translation, no.translation),
            Choose::<f32, L>::choose(mask, yes.scale, no.scale),
        )
    }
}

impl<L: Width<f32>, R: Like<Self>> Mul<R> for WideLocalTransform<L> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, child: R) -> Self {
        self.compose(child)
    }
}

impl<L: Width<f32>, R: Like<Self>> MulAssign<R> for WideLocalTransform<L> {
    #[inline(always)]
    fn mul_assign(&mut self, child: R) {
        *self = self.compose(child);
    }
}

// Nothing is `Compared`. These two exist so that `==` and `<` get its message.
impl<L, R: Compared> PartialEq<R> for WideLocalTransform<L> {
    fn eq(&self, _: &R) -> bool {
        false
    }
}

impl<L, R: Compared> PartialOrd<R> for WideLocalTransform<L> {
    fn partial_cmp(&self, _: &R) -> Option<Ordering> {
        None
    }
}
