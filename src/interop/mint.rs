//! `mint`'s types: conversions, and operands that need no copy.

use crate::{Matrix3, Matrix3x4, Matrix4, Quaternion, Real, Vector3, Vector4};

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
    Vector4 <=> Vector4: 4;
    Matrix3 <=> ColumnMatrix3: 9;
    Matrix4 <=> ColumnMatrix4: 16;
    Matrix3x4 <=> RowMatrix3x4: 12;
}

/// mint's types are `repr(C)`, and floats all the way down.
macro_rules! operands {
    ($($theirs:ident => $ours:ident, $places:expr;)*) => {$(
        stored!([T: Real] mint::$theirs<T> => $ours<T>, $places);
        one_for_all!([T: Real] mint::$theirs<T> => $ours<T>);
        foreign_value!([T: Real] mint::$theirs<T>: T => $ours);
    )*};
}

operands! {
    Quaternion => Quaternion, [];
    Vector3 => Vector3, [];
    Point3 => Vector3, [];
    Vector4 => Vector4, [];
    ColumnMatrix3 => Matrix3, [];
    ColumnMatrix4 => Matrix4, [];
    RowMatrix3x4 => Matrix3x4, [];
    RowMatrix3 => Matrix3, [0, 3, 6, 1, 4, 7, 2, 5, 8];
    RowMatrix4 => Matrix4, [0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15];
    ColumnMatrix3x4 => Matrix3x4, [0, 3, 6, 9, 1, 4, 7, 10, 2, 5, 8, 11];
}
