//! Marks the value types as plain data. It is here because the marking is `unsafe`.

use crate::{Matrix3, Matrix3x4, Matrix4, PackedQuat32, PackedQuat48, PackedQuat64};
use crate::{Quaternion, Real, Similarity, Vector3, Xyzw};
use bytemuck::{Pod, Zeroable};

macro_rules! plain_data {
    ($($name:ident $(<$float:ident>)?: $size:expr;)*) => {$(
        // SAFETY: the type is `repr(C)` or transparent and holds only floats or bytes, and the
        // assertion below shows that it has no padding.
        unsafe impl$(<$float: Real>)? Zeroable for $name$(<$float>)? {}
        // SAFETY: as above.
        unsafe impl$(<$float: Real>)? Pod for $name$(<$float>)? {}
        plain_data!(@size $name $($float)?, $size);
    )*};
    (@size $name:ident $float:ident, $floats:expr) => {
        const _: () = assert!(size_of::<$name<f32>>() == 4 * $floats && size_of::<$name<f64>>() == 8 * $floats);
    };
    (@size $name:ident, $bytes:expr) => {
        const _: () = assert!(size_of::<$name>() == $bytes);
    };
}

plain_data! {
    Quaternion<T>: 4;
    Xyzw<T>: 4;
    Vector3<T>: 3;
    Matrix3<T>: 9;
    Matrix3x4<T>: 12;
    Matrix4<T>: 16;
    Similarity<T>: 8;
    PackedQuat32: 4;
    PackedQuat48: 6;
    PackedQuat64: 8;
}

#[cfg(feature = "alloc")]
use crate::rig::LocalTransform;
#[cfg(feature = "alloc")]
plain_data! { LocalTransform: 48; }

#[cfg(not(simd128))]
use super::float::Aligned;
#[cfg(not(simd128))]
plain_data! { Aligned: 16; }
