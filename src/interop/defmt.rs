//! Logging with `defmt`: a value is its list of numbers, in memory order.

use crate::memory::element::Single;
use crate::{DualQuaternion, Matrix3, Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3};
use crate::{PackedQuat32, PackedQuat48, PackedQuat64, Vector4};
use defmt::{Format, Formatter};

macro_rules! formats {
    ($([$($generics:tt)*] $name:ty: |$this:ident| $shown:expr;)*) => {$(
        impl<$($generics)*> Format for $name {
            #[inline]
            fn format(&self, f: Formatter<'_>) {
                let $this = self;
                defmt::write!(f, "{}", $shown);
            }
        }
    )*};
}

formats! {
    [T: Real + Format] Quaternion<T>: |value| value.floats();
    [T: Real + Format] Vector3<T>: |value| value.floats();
    [T: Real + Format] Vector4<T>: |value| value.floats();
    [T: Real + Format] Matrix3<T>: |value| value.floats();
    [T: Real + Format] Matrix4<T>: |value| value.floats();
    [T: Real + Format] Matrix3x4<T>: |value| value.floats();
    [T: Real + Format] Similarity<T>: |value| value.floats();
    [T: Real + Format] DualQuaternion<T>: |value| value.floats();
    [] crate::fixed::Quat: |value| value.to_bits();
    [] PackedQuat32: |packed| packed.to_bytes();
    [] PackedQuat48: |packed| packed.to_bytes();
    [] PackedQuat64: |packed| packed.to_bytes();
}
