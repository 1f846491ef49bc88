//! Serialisation. `docs/formats.md` lists the forms, which must never change.

use crate::fixed::Quat as FixedQuat;
use crate::{DualQuaternion, Matrix3, Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3};
use crate::{PackedQuat32, PackedQuat48, PackedQuat64, Vector4};
use core::fmt::{self, Formatter};
use core::marker::PhantomData;
use serde::de::{Error, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Reads exactly `N` numbers. serde's own arrays leave it to the format to notice extra ones.
struct Exactly<U, const N: usize>(PhantomData<U>);

impl<'de, U: Deserialize<'de> + Copy + Default, const N: usize> Visitor<'de> for Exactly<U, N> {
    type Value = [U; N];

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "a sequence of {N} numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<[U; N], A::Error> {
        let mut numbers = [U::default(); N];
        for (count, number) in numbers.iter_mut().enumerate() {
            *number = items.next_element()?.ok_or_else(|| Error::invalid_length(count, &self))?;
        }
        let mut count = N;
        while items.next_element::<IgnoredAny>()?.is_some() {
            count += 1;
        }
        if count == N { Ok(numbers) } else { Err(Error::invalid_length(count, &self)) }
    }
}

macro_rules! tuples {
    ($($name:ident $(<$float:ident>)?: [$number:ty; $count:literal];)*) => {$(
        impl$(<$float: Real + Serialize>)? Serialize for $name$(<$float>)? {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                bytemuck::must_cast::<Self, [$number; $count]>(*self).serialize(serializer)
            }
        }

        impl<'de, $($float: Real + Deserialize<'de>)?> Deserialize<'de> for $name$(<$float>)? {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_tuple($count, Exactly::<$number, $count>(PhantomData)).map(bytemuck::must_cast)
            }
        }
    )*};
}

tuples! {
    Quaternion<T>: [T; 4];
    Vector3<T>: [T; 3];
    Vector4<T>: [T; 4];
    Matrix3<T>: [T; 9];
    Matrix3x4<T>: [T; 12];
    Matrix4<T>: [T; 16];
    DualQuaternion<T>: [T; 8];
    FixedQuat: [i32; 4];
    PackedQuat32: [u8; 4];
    PackedQuat48: [u8; 6];
    PackedQuat64: [u8; 8];
}

/// The stored form of a [`Similarity`].
#[derive(Serialize, Deserialize)]
struct Transform<T: Real> {
    rotation: Quaternion<T>,
    translation: Vector3<T>,
    scale: T,
}

impl<T: Real + Serialize> Serialize for Similarity<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Transform { rotation: self.rotation, translation: self.translation, scale: self.scale }
            .serialize(serializer)
    }
}

impl<'de, T: Real + Deserialize<'de>> Deserialize<'de> for Similarity<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Transform::deserialize(deserializer)
            .map(|stored| Self::new(stored.rotation, stored.translation, stored.scale))
    }
}
