//! The free functions of `batch`. Unlike a `Kernels`' methods, they run a few elements inline, and
//! on a `SoaVec` or a `SoaArray` they may compute on the padding after the last element.

use quatlane::batch::{self, Input, Output};
use quatlane::{Matrix3 as M, Quaternion as Q, Similarity as S, Vector3 as V};
use quatlane::{SoaArray, SoaSlice, SoaSliceMut, SoaVec};
use quatlane_conformance::digest::same_bits;
use quatlane_conformance::stream::{Sample, Stream, floats, from_floats};
use quatlane_fuzz::{Bytes, Number};

/// A kind of container. Each allocates no more than it needs, for AddressSanitizer.
trait Storage {
    type Of<E: Sample>;
    /// The one length that it can have, if it is an array.
    const LEN: Option<usize> = None;
    fn store<E: Sample>(all: &[E]) -> Self::Of<E>;
    fn input<E: Sample>(stored: &Self::Of<E>) -> impl Input<E>;
    fn output<E: Sample>(stored: &mut Self::Of<E>) -> impl Output<E>;
    fn get<E: Sample>(stored: &Self::Of<E>, index: usize) -> E;
}

struct Slices;
struct Columns;
struct Vectors;
struct Arrays<const N: usize>;

impl Storage for Slices {
    type Of<E: Sample> = Vec<E::Plain>;
    fn store<E: Sample>(all: &[E]) -> Self::Of<E> {
        bytemuck::cast_slice(all).to_vec()
    }
    fn input<E: Sample>(stored: &Self::Of<E>) -> impl Input<E> {
        &stored[..]
    }
    fn output<E: Sample>(stored: &mut Self::Of<E>) -> impl Output<E> {
        &mut stored[..]
    }
    fn get<E: Sample>(stored: &Self::Of<E>, index: usize) -> E {
        bytemuck::cast(stored[index])
    }
}

impl Storage for Columns {
    type Of<E: Sample> = Vec<Vec<E::Scalar>>;
    fn store<E: Sample>(all: &[E]) -> Self::Of<E> {
        let column = |k| all.iter().map(|element| floats(element)[k]).collect();
        (0..size_of::<E>() / size_of::<E::Scalar>()).map(column).collect()
    }
    fn input<E: Sample>(stored: &Self::Of<E>) -> impl Input<E> {
        SoaSlice::<E>::from_columns(E::columns(stored.iter().map(Vec::as_slice))).unwrap()
    }
    fn output<E: Sample>(stored: &mut Self::Of<E>) -> impl Output<E> {
        let columns = E::columns(stored.iter_mut().map(Vec::as_mut_slice));
        SoaSliceMut::<E>::from_columns(columns).unwrap()
    }
    fn get<E: Sample>(stored: &Self::Of<E>, index: usize) -> E {
        from_floats(|k| stored[k][index])
    }
}

impl Storage for Vectors {
    type Of<E: Sample> = SoaVec<E>;
    fn store<E: Sample>(all: &[E]) -> Self::Of<E> {
        all.into()
    }
    fn input<E: Sample>(stored: &Self::Of<E>) -> impl Input<E> {
        stored
    }
    fn output<E: Sample>(stored: &mut Self::Of<E>) -> impl Output<E> {
        stored
    }
    fn get<E: Sample>(stored: &Self::Of<E>, index: usize) -> E {
        stored.get(index).unwrap()
    }
}

impl<const N: usize> Storage for Arrays<N> {
    type Of<E: Sample> = Box<SoaArray<E, N>>;
    const LEN: Option<usize> = Some(N);
    fn store<E: Sample>(all: &[E]) -> Self::Of<E> {
        Box::new(SoaArray::from_fn(|index| all[index]))
    }
    fn input<E: Sample>(stored: &Self::Of<E>) -> impl Input<E> {
        &**stored
    }
    fn output<E: Sample>(stored: &mut Self::Of<E>) -> impl Output<E> {
        &mut **stored
    }
    fn get<E: Sample>(stored: &Self::Of<E>, index: usize) -> E {
        stored.get(index).unwrap()
    }
}

/// The fuzzer's own bits while they last, and then ordinary and odd values.
fn draw<E: Sample<Scalar: Number>>(len: usize, bytes: &mut Bytes<'_>, rest: &mut Stream) -> Vec<E> {
    let mut one = || if bytes.0.is_empty() { rest.draw() } else { from_floats(|_| bytes.any()) };
    (0..len).map(|_| one()).collect()
}

/// Calls one kernel. They differ in cost, in the size of an element, and in whether they read their output.
fn call<T: Number, C: Storage>(bytes: &mut Bytes<'_>) {
    let (pick, len) = (bytes.byte() % 6, C::LEN.unwrap_or(usize::from(bytes.byte() % 20)));
    let (rest, t) = (&mut Stream::new(bytes.word(2), true), bytes.any::<T>());
    macro_rules! check {
        ($name:ident($($operand:ident: $role:ident $element:ty),* $(; $uniform:ident)?) => $out:ident = $single:expr) => {{
            $(let $operand: Vec<$element> = draw(len, bytes, rest);)*
            let single = |index: usize| {
                $(#[allow(unused_variables)] let $operand = $operand[index];)*
                $single
            };
            let expected: Vec<_> = (0..len).map(single).collect();
            $(let $operand = &mut C::store(&$operand);)*
            batch::$name($(C::$role::<$element>($operand)),* $(, $uniform)?).unwrap();
            for (index, expected) in expected.iter().enumerate() {
                assert!(same_bits(&C::get($out, index), expected), "{}: element {index} of {len}", stringify!($name));
            }
        }};
    }
    match pick {
        0 => check!(mul_assign(a: output Q<T>, b: input Q<T>) => a = a * b),
        1 => check!(rotate(q: input Q<T>, v: input V<T>, out: output V<T>) => out = q * v),
        2 => check!(to_mat3(q: input Q<T>, out: output M<T>) => out = q.to_mat3()),
        3 => check!(compose(a: input S<T>, b: input S<T>, out: output S<T>) => out = a * b),
        4 => check!(slerp_in_place(a: output Q<T>, b: input Q<T>; t) => a = a.slerp(b, t)),
        _ => {
            check!(nlerp(a: input Q<T>, b: input Q<T>, s: input T, out: output Q<T>) => out = a.nlerp(b, s))
        }
    }
}

pub fn check(bytes: &mut Bytes<'_>) {
    match bytes.byte() % 6 {
        0 => call::<f32, Slices>(bytes),
        1 => call::<f32, Columns>(bytes),
        2 => call::<f32, Vectors>(bytes),
        3 => call::<f32, Arrays<2>>(bytes),
        4 => call::<f32, Arrays<7>>(bytes),
        _ => call::<f64, Vectors>(bytes),
    }
}
