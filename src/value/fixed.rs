//! Between floats and [`fixed::Quat`], and so from sensors' formats to floats.

use super::{DQuat, Quat, scalar};
use crate::fixed::{self, ONE, Quat as FixedQuat};

plain_data!(FixedQuat: 16 bytes);

macro_rules! conversions {
    ($($name:ident of $float:ty: $from:ident, $to:ident;)*) => {
        impl fixed::Quat {$(
            #[doc = concat!("The nearest to a [`", stringify!($name), "`], which is not normalised. A component outside the range")]
            /// from −2 to 2 is clamped to it. A NaN in any gives the identity.
            #[inline]
            #[must_use]
            pub fn $from(q: $name) -> Self {
                let bits = q.to_array().map(|component| scalar::round(component * ONE as $float) as i32);
                if q.is_nan() { Self::IDENTITY } else { Self::from_bits(bits) }
            }

            #[doc = concat!("The nearest [`", stringify!($name), "`], which is not normalised.")]
            #[inline]
            #[must_use]
            pub fn $to(self) -> $name {
                $name::from_array(self.to_bits().map(|component| component as $float * (1.0 / ONE as $float)))
            }
        )*}
    };
}

conversions! {
    Quat of f32: from_quat, as_quat;
    DQuat of f64: from_dquat, as_dquat;
}

macro_rules! sensor_formats {
    ($($name:ident($raw:ty);)*) => {
        impl Quat {$(
            #[doc = concat!("A sensor's reading: [`fixed::Quat::", stringify!($name), "`], in floats. Any bits give a unit quaternion.")]
            #[inline]
            #[must_use]
            pub fn $name(raw: $raw) -> Self {
                fixed::Quat::$name(raw).as_quat()
            }
        )*}
    };
}

sensor_formats! {
    from_q14_xyzw([i16; 4]);
    from_q14_wxyz([i16; 4]);
    from_q30_wxyz([i32; 4]);
    from_q30_xyz([i32; 3]);
    from_f16_xyz([u16; 3]);
}
