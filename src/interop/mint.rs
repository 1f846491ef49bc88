//! Conversions to and from `mint`'s types.

use crate::{Matrix3, Matrix3x4, Matrix4, Quaternion, Real, Vector3};

macro_rules! through_arrays {
    ($($ours:ident <=> $theirs:ident: $floats:literal;)*) => {$(
        impl<T: Real> From<mint::$theirs<T>> for $ours<T> {
            #[inline]
            fn from(value: mint::$theirs<T>) -> Self {
                Self::from(Into::<[T; $floats]>::into(value))
            }
        }

        impl<T: Real> From<$ours<T>> for mint::$theirs<T> {
            #[inline]
            fn from(value: $ours<T>) -> Self {
                Self::from(<[T; $floats]>::from(value))
            }
        }

        impl<T: Real> mint::IntoMint for $ours<T> {
            type MintType = mint::$theirs<T>;
        }
    )*};
}

through_arrays! {
    Quaternion <=> Quaternion: 4;
    Vector3 <=> Vector3: 3;
    Matrix3 <=> ColumnMatrix3: 9;
    Matrix4 <=> ColumnMatrix4: 16;
    Matrix3x4 <=> RowMatrix3x4: 12;
}
