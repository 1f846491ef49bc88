//! Inputs. They are made from integers and + − × ÷ alone, so a fault in one quatlane operation
//! changes the digest of that operation and not the inputs of the others.

use crate::digest::scramble;
use bytemuck::{cast_slice, cast_slice_mut};
use core::slice;
use quatlane::batch::Record;
use quatlane::{
    DualQuaternion, Element, Matrix3, Matrix3x4, Matrix4, Quaternion, Real, Similarity, Vector3,
    Vector4,
};

/// `f32` or `f64`.
pub trait Float: Real {
    /// Values at the edges of the type.
    const EDGES: [Self; 9];
    /// The gap between one and the next float.
    const GAP: Self;
    /// Converts exactly.
    fn of(value: f32) -> Self;
    /// `value as Self`.
    fn of_u32(value: u32) -> Self;
    /// `self as i32`.
    fn as_i32(self) -> i32;
    /// The float with the low bits of `word`.
    fn with_bits(word: u64) -> Self;
    /// The bits, with one pattern for all NaNs.
    fn canonical_bits(self) -> u64;
    /// A number in `[-1, 1)` with every digit taken from `word`.
    fn signed_fraction(word: u64) -> Self;
    /// The nearest `f32`.
    fn narrowed(q: Quaternion<Self>) -> Quaternion<f32>;
}

macro_rules! floats {
    ($($float:ident $word:ident $narrow:expr;)*) => {$(
        impl Float for $float {
            const EDGES: [Self; 9] = [
                0.0, 1.0, $float::from_bits(1), $float::MIN_POSITIVE, $float::EPSILON,
                1e20, $float::MAX, $float::INFINITY, $float::NAN,
            ];
            const GAP: Self = $float::EPSILON;
            fn of(value: f32) -> Self {
                value.into()
            }
            fn of_u32(value: u32) -> Self {
                value as Self
            }
            fn as_i32(self) -> i32 {
                self as i32
            }
            fn with_bits(word: u64) -> Self {
                Self::from_bits(word as $word)
            }
            fn canonical_bits(self) -> u64 {
                if self.is_nan() { u64::MAX } else { self.to_bits().into() }
            }
            fn signed_fraction(word: u64) -> Self {
                (word as i64 >> (64 - $float::MANTISSA_DIGITS)) as Self * $float::EPSILON
            }
            fn narrowed(q: Quaternion<Self>) -> Quaternion<f32> {
                $narrow(q)
            }
        }
    )*};
}

floats! {
    f32 u32 |q: Quaternion<f32>| q.as_dquat().as_quat();
    f64 u64 Quaternion::as_quat;
}

/// The floats of an element.
pub fn floats<E: Element>(value: &E) -> &[E::Scalar] {
    cast_slice(slice::from_ref(value))
}

/// The element whose float `k` is `float(k)`.
pub fn from_floats<E: Element>(mut float: impl FnMut(usize) -> E::Scalar) -> E {
    let mut value = E::zeroed();
    for (k, slot) in cast_slice_mut(slice::from_mut(&mut value)).iter_mut().enumerate() {
        *slot = float(k);
    }
    value
}

/// A seeded source of values.
#[derive(Clone, Debug)]
pub struct Stream {
    state: u64,
    odd: bool,
}

impl Stream {
    /// If `odd`, about a third of the values are extreme, degenerate or not finite.
    pub fn new(seed: u64, odd: bool) -> Self {
        Self { state: scramble(seed), odd }
    }

    /// An independent stream for each `key`.
    pub fn fork(&self, key: u64) -> Self {
        Self::new(self.state ^ scramble(key), self.odd)
    }

    /// 64 random bits.
    pub fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        scramble(self.state)
    }

    /// One of `options`, which must not be empty.
    pub fn pick<A: Copy>(&mut self, options: &[A]) -> A {
        options[(self.word() >> 48) as usize % options.len()]
    }

    /// A number in `[-reach, reach)`.
    pub fn within<T: Float>(&mut self, reach: f32) -> T {
        T::signed_fraction(self.word()) * T::of(reach)
    }

    fn edge<T: Float>(&mut self) -> T {
        let edge = self.pick(&T::EDGES);
        self.pick(&[edge, -edge])
    }

    /// The next value.
    #[inline(never)]
    pub fn draw<E: Sample>(&mut self) -> E {
        let ordinary = E::ordinary(self);
        let kind = if self.odd { self.word() % 20 } else { 19 };
        let (edge, spot) = (self.edge(), self.word() % floats(&ordinary).len() as u64);
        let tiny = E::Scalar::of(self.pick(&[1e-2, 1e-4, 1e-7]));
        from_floats(|k| {
            let float = floats(&ordinary)[k];
            match kind {
                0 => Float::with_bits(self.word()),
                1 => self.edge(),
                2 => float * edge,
                3 if k as u64 == spot => edge,
                4 => Float::of(self.pick(&[0.0, -0.0, 0.5, 1.0, -1.0])),
                5 if k as u64 == spot => Float::of(self.pick(&[1.0, -1.0])),
                5 => float * tiny,
                6 => float * Float::of(1e5),
                _ => float,
            }
        })
    }
}

/// An element that a [`Stream`] can make.
pub trait Sample: Element<Scalar: Float> {
    /// The same floats with no more than a float's alignment.
    type Plain: Record<Self>;
    /// One item for each float.
    fn columns<U: Default>(items: impl Iterator<Item = U>) -> Self::Columns<U>;
    /// A value such as users have.
    fn ordinary(stream: &mut Stream) -> Self;
}

macro_rules! plain {
    ($plain:ty) => {
        type Plain = $plain;
        fn columns<U: Default>(mut items: impl Iterator<Item = U>) -> Self::Columns<U> {
            core::array::from_fn(|_| items.next().unwrap_or_default())
        }
    };
}

impl<T: Float> Sample for T {
    plain!(T);
    fn ordinary(stream: &mut Stream) -> T {
        let reach = stream.pick(&[0.5, 0.5, 0.5, 0.5, 0.5, 4.0]);
        stream.within::<T>(reach) + T::of(0.5)
    }
}

impl<T: Float> Sample for Vector3<T> {
    plain!([T; 3]);
    fn ordinary(stream: &mut Stream) -> Self {
        let reach = stream.pick(&[0.1, 1.0, 3.5]);
        from_floats(|_| stream.within(reach))
    }
}

impl<T: Float> Sample for Vector4<T> {
    plain!(Self);
    fn ordinary(stream: &mut Stream) -> Self {
        from_floats(|_| stream.within(2.0))
    }
}

impl<T: Float> Sample for Quaternion<T> {
    plain!([T; 4]);
    /// By stereographic projection, which gives unit length with no square root.
    fn ordinary(stream: &mut Stream) -> Self {
        let [x, y, z]: [T; 3] = core::array::from_fn(|_| stream.within(1.0));
        let (one, square) = (T::of(1.0), x * x + y * y + z * z);
        Self::from_array([x + x, y + y, z + z, one - square].map(|c| c / (one + square)))
    }
}

impl<T: Float> Sample for Similarity<T> {
    plain!([T; 8]);
    fn ordinary(stream: &mut Stream) -> Self {
        Self::new(
            Sample::ordinary(stream),
            Sample::ordinary(stream),
            stream.within::<T>(0.5) + T::of(1.0),
        )
    }
}

impl<T: Float> Sample for DualQuaternion<T> {
    plain!([[T; 4]; 2]);
    fn ordinary(stream: &mut Stream) -> Self {
        let real = Quaternion::<T>::ordinary(stream);
        let ([x, y, z, w], [a, b, c]) =
            (real.to_array(), Vector3::<T>::ordinary(stream).to_array());
        let dual = [
            w * a + b * z - c * y,
            w * b + c * x - a * z,
            w * c + a * y - b * x,
            -(a * x + b * y + c * z),
        ];
        Self::new(real, Quaternion::from_array(dual))
    }
}

impl<T: Float> Sample for Matrix3<T> {
    plain!([T; 9]);
    /// A rotation: the product of two reflections.
    fn ordinary(stream: &mut Stream) -> Self {
        let normals: [[T; 3]; 2] = core::array::from_fn(|_| Vector3::ordinary(stream).to_array());
        let dot = |a: [T; 3], b: [T; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
        let reflect = |v: [T; 3], n: [T; 3]| {
            [0, 1, 2].map(|k| v[k] - n[k] * T::of(2.0) * dot(v, n) / dot(n, n))
        };
        Self::from_cols_array_2d(
            &Self::IDENTITY.to_cols_array_2d().map(|axis| normals.into_iter().fold(axis, reflect)),
        )
    }
}

impl<T: Float> Sample for Matrix4<T> {
    plain!([T; 16]);
    /// A rotation with a scale for each axis, and a translation.
    fn ordinary(stream: &mut Stream) -> Self {
        let (rotation, scale, shift) =
            (Matrix3::<T>::ordinary(stream), Vector3::ordinary(stream), Vector3::ordinary(stream));
        from_floats(|k| match (k / 4, k % 4) {
            (3, 3) => T::of(1.0),
            (_, 3) => T::of(0.0),
            (3, row) => shift.to_array()[row],
            (column, row) => rotation.to_cols_array_2d()[column][row] * scale.to_array()[column],
        })
    }
}

impl<T: Float> Sample for Matrix3x4<T> {
    plain!([T; 12]);
    fn ordinary(stream: &mut Stream) -> Self {
        from_floats(|_| stream.within(2.0))
    }
}
