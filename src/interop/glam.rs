//! glam's types: conversions, and operands that need no copy.

use crate::batch::operand::{One, Private};
use crate::batch::{Input, Record};
use crate::{DMat3, DMat4, DQuat, DVec3, Mat3, Mat4, Quat, Vec3};
use bytemuck::must_cast;

macro_rules! same_floats {
    ($($name:ident),*) => {$(
        impl From<glam::$name> for $name {
            #[inline]
            fn from(value: glam::$name) -> Self {
                must_cast(value)
            }
        }

        impl From<$name> for glam::$name {
            #[inline]
            fn from(value: $name) -> Self {
                must_cast(value)
            }
        }

        #[diagnostic::do_not_recommend]
        impl Record<$name> for glam::$name {
            const SEAL: Private = Private;
        }

        #[diagnostic::do_not_recommend]
        impl Input<$name> for glam::$name {
            type Source = One<$name>;
            #[inline(always)]
            fn open(self, _: Private) -> One<$name> {
                One(self.into())
            }
        }
    )*};
}

same_floats!(Quat, Vec3, Mat3, Mat4, DQuat, DVec3, DMat3, DMat4);

impl From<glam::Vec3A> for Vec3 {
    #[inline]
    fn from(v: glam::Vec3A) -> Self {
        Self::from_array(v.to_array())
    }
}

impl From<Vec3> for glam::Vec3A {
    #[inline]
    fn from(v: Vec3) -> Self {
        Self::from_array(v.to_array())
    }
}
