//! Euler angles.

use super::wide::Like;
use crate::formula::euler::{self, Order};
use crate::formula::matrix;
use crate::lanes::{V3, X, Y, Z};
use crate::{Matrix3, Matrix4, Quaternion};

macro_rules! conventions {
    ($($(#[$attribute:meta])? $intrinsic:ident $extrinsic:ident $a:ident $b:ident $c:ident;)*) => {
        /// An Euler convention: three axes, in the order that their angles are given.
        ///
        /// A plain name is intrinsic: each turn is about the axes as the turns before it left
        /// them, so `XYZ` is `Rx(a) * Ry(b) * Rz(c)`. A name ending in `Ex` is extrinsic, about
        /// fixed axes, so `XYZEx` is `Rz(c) * Ry(b) * Rx(a)`. The names are glam's.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum EulerRot {
            $(
                #[doc = concat!("About ", stringify!($a), ", the new ", stringify!($b), ", then the new ", stringify!($c), ".")]
                $(#[$attribute])?
                $intrinsic,
            )*
            $(
                #[doc = concat!("About the fixed ", stringify!($a), ", ", stringify!($b), ", then ", stringify!($c), ".")]
                $extrinsic,
            )*
        }

        impl EulerRot {
            /// All 24 conventions, the intrinsic ones first.
            pub const ALL: [Self; 24] = [$(Self::$intrinsic,)* $(Self::$extrinsic,)*];

            #[inline(always)]
            pub(crate) const fn order(self) -> Order {
                match self {
                    $(Self::$intrinsic => const { Order::new([$a, $b, $c], false) },)*
                    $(Self::$extrinsic => const { Order::new([$a, $b, $c], true) },)*
                }
            }
        }
    };
}

conventions! {
    ZYX ZYXEx Z Y X;
    ZXY ZXYEx Z X Y;
    #[default] YXZ YXZEx Y X Z;
    YZX YZXEx Y Z X;
    XYZ XYZEx X Y Z;
    XZY XZYEx X Z Y;
    ZYZ ZYZEx Z Y Z;
    ZXZ ZXZEx Z X Z;
    YXY YXYEx Y X Y;
    YZY YZYEx Y Z Y;
    XYX XYXEx X Y X;
    XZX XZXEx X Z X;
}

// A convention is the same in all lanes, so a body and a formula both get it as it is.
own_components!(EulerRot);

impl Like<Self> for EulerRot {
    #[inline(always)]
    fn widen(self) -> Self {
        self
    }
}

methods! {
    /// # Euler angles
    impl Quaternion as q {
        /// The rotation of three finite angles, given in the order that `order` names their axes.
        ///
        /// ```
        /// # use quatlane::{EulerRot, Quat};
        /// let (yaw, pitch, roll) = (0.3, -0.2, 0.1);
        /// let q = Quat::from_euler(EulerRot::ZYX, yaw, pitch, roll);
        /// let steps = Quat::from_rotation_z(yaw) * Quat::from_rotation_y(pitch) * Quat::from_rotation_x(roll);
        /// assert!(q.abs_diff_eq(steps, 1e-6));
        /// ```
        #[doc(
            alias = "XMQuaternionRotationRollPitchYaw",
            alias = "XMQuaternionRotationRollPitchYawFromVector"
        )]
        pub fn from_euler(order: EulerRot, a: T, b: T, c: T) -> Self =
            euler::from_euler(order.order(), V3 { x: a, y: b, z: c });

        /// The three angles, for any length and sign. Zero counts as the identity.
        ///
        /// The first and last are in `[-π, π]`. The middle one is in `[-π/2, π/2]`, or `[0, π]` for
        /// an order that repeats an axis. At [gimbal lock](Self::is_gimbal_locked) it is exactly an
        /// end of that range, the last angle is zero, and the first carries the whole turn.
        pub fn to_euler(self, order: EulerRot) -> (T, T, T) =
            euler::to_euler(order.order(), q).to_array().into();

        /// Whether the first and last axes of `order` coincide, to within 3 ε radians, so that only
        /// the sum or difference of their angles is determined.
        pub fn is_gimbal_locked(self, order: EulerRot) -> bool =
            euler::is_gimbal_locked(order.order(), q);
    }

    /// # Euler angles
    impl Matrix3 as m {
        /// The matrix of [`Quaternion::from_euler`].
        pub fn from_euler(order: EulerRot, a: T, b: T, c: T) -> Self =
            matrix::to_mat3(euler::from_euler(order.order(), V3 { x: a, y: b, z: c }));

        /// The angles of a rotation matrix, as [`Quaternion::to_euler`] gives them.
        pub fn to_euler(&self, order: EulerRot) -> (T, T, T) =
            euler::to_euler(order.order(), matrix::from_mat3(m)).to_array().into();
    }

    /// # Euler angles
    impl Matrix4 as m {
        /// The matrix of [`Quaternion::from_euler`].
        pub fn from_euler(order: EulerRot, a: T, b: T, c: T) -> Self =
            matrix::to_mat4(euler::from_euler(order.order(), V3 { x: a, y: b, z: c }));

        /// The angles of a rotation matrix, as [`Quaternion::to_euler`] gives them.
        pub fn to_euler(&self, order: EulerRot) -> (T, T, T) =
            euler::to_euler(order.order(), matrix::from_mat3(matrix::linear_part(m))).to_array().into();
    }
}
