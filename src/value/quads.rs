//! Values as the formulas over `Quad` take them.

use super::wide::Number;
use crate::Real;
use crate::lanes::Register;

/// A value that consists of sets of four components, or a number that goes with those.
///
/// A single `f32` value keeps each set in the x, y, z and w lanes of one register, and a number fills
/// a register. A body's value has a register for each component, as in every other formula.
pub(crate) trait Quads: Copy {
    /// The value as such a formula takes it.
    type Form;
    /// To that form.
    fn quads(self) -> Self::Form;
    /// From that form.
    fn from_quads(form: Self::Form) -> Self;
}

impl<T: Real> Quads for T {
    type Form = T::Broadcast;
    #[inline(always)]
    fn quads(self) -> T::Broadcast {
        crate::lanes::Lanes::splat(self)
    }
    #[inline(always)]
    fn from_quads(number: T::Broadcast) -> T {
        number.first()
    }
}

/// Implements `Quads` for a body's type whose components already come in sets of four.
macro_rules! quads_are_components {
    ($wide:ident) => {
        impl<T: $crate::Real, L: $crate::lanes::Width<T>> $crate::value::Quads for $wide<T, L> {
            type Form = <Self as $crate::memory::element::Components>::Form;
            #[inline(always)]
            fn quads(self) -> Self::Form {
                $crate::memory::element::Components::components(self)
            }
            #[inline(always)]
            fn from_quads(form: Self::Form) -> Self {
                $crate::memory::element::Components::from_components(form)
            }
        }
    };
}

quads_are_components!(Number);
