//! Every element-by-element batch kernel, beside the single-value call that it must equal.

use crate::digest::{Digest, same_bits};
use crate::layout::{Layout, Writable, width};
use crate::stream::{Float, Sample, Stream, floats, from_floats};
use core::hint::black_box;
use core::marker::PhantomData;
use quatlane::batch::Kernels;
use quatlane::{DualQuaternion as D, EulerRot, LengthError, Matrix3x4, Matrix4};
use quatlane::{Matrix3 as M, Quaternion as Q, Similarity as S, Vector3 as V};

/// How a batch call went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// It refused good input.
    Refused,
    /// This element's bits differ from the single form's.
    Element(usize),
    /// It wrote outside its output.
    Overrun,
}

impl From<LengthError> for Mismatch {
    fn from(_: LengthError) -> Self {
        Self::Refused
    }
}

/// One batch call to make.
#[derive(Clone)]
pub struct Case<'a> {
    /// The backend and mode. Fused results are held to those of one-element batches.
    pub kernels: Kernels,
    /// The number of elements.
    pub len: usize,
    /// How many floats to skip before each operand, to misalign it.
    pub offset: usize,
    /// Whether operands end where their memory does, for a sanitizer, and not in spare floats.
    pub tight: bool,
    /// Where the elements come from.
    pub values: &'a Stream,
    /// If not empty, the floats' bits instead, taken round and round.
    pub words: &'a [u64],
}

impl Case<'_> {
    #[inline(never)]
    fn element<E: Sample>(&self, operand: usize, index: usize) -> E {
        if self.words.is_empty() {
            return self.values.fork((index as u64) << 8 | operand as u64).draw();
        }
        from_floats(|k| {
            Float::with_bits(
                self.words[((index * 5 + operand) * width::<E>() + k) % self.words.len()],
            )
        })
    }
}

/// Hands out memory, a given number of floats at a time.
pub type Memory<'m, 'a, T> = &'m mut dyn FnMut(usize) -> &'a mut [T];

/// Memory cut from one buffer. A case needs at most `26 * (len + 1) + 5 * offset` floats.
pub fn arena<'a, T>(mut floats: &'a mut [T]) -> impl FnMut(usize) -> &'a mut [T] {
    move |count| floats.split_off_mut(..count).expect("the arena is large enough")
}

/// Runs a case, and digests the results.
pub type Check<T> = fn(&Case<'_>, Memory<'_, '_, T>, &mut Digest) -> Result<(), Mismatch>;

/// What stands in every float that is no element's.
const SPARE: f32 = -77.25;

/// An operand's floats, with `offset` spare ones before them. Its methods stay out of line, or they
/// would take longer to compile than the kernels that they check.
struct Operand<'a, E: Sample, P> {
    floats: &'a mut [E::Scalar],
    offset: usize,
    len: usize,
    layout: PhantomData<P>,
}

impl<'a, E: Sample, P: Layout> Operand<'a, E, P> {
    #[inline(never)]
    fn new(
        memory: Memory<'_, 'a, E::Scalar>,
        case: &Case<'_>,
        element: &dyn Fn(usize) -> E,
    ) -> Self {
        let Case { offset, len, tight, .. } = *case;
        let run = memory(
            offset + width::<E>() * (len + 1)
                - if tight { P::spare_at_end(width::<E>()) } else { 0 },
        );
        run.fill(Float::of(SPARE));
        let mut operand = Self { floats: run, offset, len, layout: PhantomData };
        (0..len).for_each(|index| operand.set(index, element(P::element_at(index))));
        operand
    }

    fn set(&mut self, index: usize, value: E) {
        for (k, &float) in floats(&value).iter().enumerate() {
            self.floats[self.offset + P::position(width::<E>(), self.len, index, k)] = float;
        }
    }

    #[inline(never)]
    fn get(&self, index: usize) -> E {
        from_floats(|k| self.floats[self.offset + P::position(width::<E>(), self.len, index, k)])
    }

    fn run(&mut self) -> &mut [E::Scalar] {
        &mut self.floats[self.offset..]
    }

    /// Compares an element with what it should be, digests it, and blanks it.
    #[inline(never)]
    fn settle(&mut self, index: usize, expected: E, digest: &mut Digest) -> Result<(), Mismatch> {
        let found = self.get(index);
        digest.element(&found);
        self.set(index, from_floats(|_| Float::of(SPARE)));
        if same_bits(&found, &expected) { Ok(()) } else { Err(Mismatch::Element(index)) }
    }

    /// Once every element is settled, nothing else may be left.
    #[inline(never)]
    fn check_spare(&self) -> Result<(), Mismatch> {
        if self.floats.iter().all(|&float| float == Float::of(SPARE)) {
            Ok(())
        } else {
            Err(Mismatch::Overrun)
        }
    }
}

/// Each operand is marked with its layout: `A` or `B` for an input, `O` for an output. After the
/// arrow come the outputs and their values by the single-value calls.
macro_rules! table {
    ($($name:ident $([$order:ident])? ($($operand:ident: $layout:ident $element:ty),*) => $($out:ident),* = $single:expr;)*) => {
        /// Every kernel's name and check, with its inputs laid out as `A` and `B` and outputs as `O`.
        #[allow(unused_variables, unused_parens, unused_assignments)]
        pub fn table<T: Float, A: Layout, B: Layout, O: Writable>() -> &'static [(&'static str, Check<T>)] {
            &[$((concat!("batch::", stringify!($name)), |case, memory, digest| {
                $(let $order = case.values.clone().pick(&EulerRot::ALL);)?
                let call = |len: usize, $($operand: &mut Operand<'_, $element, $layout>),*| {
                    case.kernels.$name($($order,)? $(table!(@pass $layout, $element, $operand.run(), len)),*)
                };
                let mut number = 0;
                $(
                    let mut $operand = Operand::new(memory, case, &|i| case.element(number, i));
                    number += 1;
                )*
                call(case.len, $(&mut $operand),*)?;
                for index in 0..case.len {
                    let mut number = 0;
                    let expected = {
                        $(
                            let $operand: $element = case.element(number, $layout::element_at(index));
                            number += 1;
                        )*
                        if case.kernels.is_fused() {
                            let mut small = [T::default(); 52];
                            let (small, alone) = (&mut arena(&mut small), &Case { len: 1, offset: 0, ..*case });
                            $(let mut $operand = Operand::new(small, alone, &|_| $operand);)*
                            call(1, $(&mut $operand),*)?;
                            ($($out.get(0)),*)
                        } else {
                            $single
                        }
                    };
                    table!(@settle expected, index, digest, $($out),*);
                }
                $($out.check_spare()?;)*
                Ok(())
            })),*]
        }

        /// Calls every kernel on slices that the compiler knows nothing about, and does nothing else.
        pub fn call_each<T: Float>() {
            $({
                $(let $order = black_box(EulerRot::ZYX);)?
                $(let $operand = black_box::<&mut [$element]>(&mut []);)*
                let _ = black_box(quatlane::batch::$name($($order,)? $(table!(@bare $layout, $operand)),*));
            })*
        }
    };
    (@bare O, $slice:ident) => { $slice };
    (@bare $layout:ident, $slice:ident) => { &*$slice };
    (@pass O, $element:ty, $run:expr, $len:ident) => { O::output::<$element>($run, $len) };
    (@pass $layout:ident, $element:ty, $run:expr, $len:ident) => { $layout::input::<$element>($run, $len) };
    (@settle $expected:ident, $index:ident, $digest:ident, $a:ident) => { $a.settle($index, $expected, $digest)? };
    (@settle $expected:ident, $index:ident, $digest:ident, $a:ident, $b:ident $(, $c:ident)?) => {
        $a.settle($index, $expected.0, $digest)?;
        $b.settle($index, $expected.1, $digest)?;
        $($c.settle($index, $expected.2, $digest)?;)?
    };
}

table! {
    copy(m: A M<T>, out: O M<T>) => out = m;
    mul(a: A Q<T>, b: B Q<T>, out: O Q<T>) => out = a * b;
    mul_assign(a: O Q<T>, b: B Q<T>) => a = a * b;
    premul_assign(a: O Q<T>, b: A Q<T>) => a = b * a;
    rotate(q: B Q<T>, v: A V<T>, out: O V<T>) => out = q * v;
    rotate_in_place(q: A Q<T>, v: O V<T>) => v = q * v;
    rotate_inverse(q: A Q<T>, v: B V<T>, out: O V<T>) => out = q.rotate_inverse(v);
    normalize(q: A Q<T>, out: O Q<T>) => out = q.normalize();
    normalize_in_place(q: O Q<T>) => q = q.normalize();
    conjugate(q: B Q<T>, out: O Q<T>) => out = q.conjugate();
    conjugate_in_place(q: O Q<T>) => q = q.conjugate();
    inverse(q: A Q<T>, out: O Q<T>) => out = q.inverse();
    nlerp(a: A Q<T>, b: A Q<T>, t: B T, out: O Q<T>) => out = a.nlerp(b, t);
    nlerp_in_place(a: O Q<T>, b: B Q<T>, t: A T) => a = a.nlerp(b, t);
    nlerp_corrected(a: A Q<T>, b: A Q<T>, t: B T, out: O Q<T>) => out = a.nlerp_corrected(b, t);
    slerp(a: A Q<T>, b: A Q<T>, t: B T, out: O Q<T>) => out = a.slerp(b, t);
    slerp_in_place(a: O Q<T>, b: B Q<T>, t: A T) => a = a.slerp(b, t);
    sclerp(a: A D<T>, b: B D<T>, t: B T, out: O D<T>) => out = a.sclerp(b, t);
    to_mat3(q: A Q<T>, out: O M<T>) => out = q.to_mat3();
    to_mat4(q: A Q<T>, out: O Matrix4<T>) => out = q.to_mat4();
    from_mat3(m: A M<T>, out: O Q<T>) => out = Q::from_mat3(&m);
    from_euler[order](v: A V<T>, out: O Q<T>) => out = Q::from_euler(order, v.x, v.y, v.z);
    to_euler[order](q: A Q<T>, out: O V<T>) => out = V::from_array(q.to_euler(order).into());
    from_scaled_axis(v: A V<T>, out: O Q<T>) => out = Q::from_scaled_axis(v);
    to_scaled_axis(q: A Q<T>, out: O V<T>) => out = q.to_scaled_axis();
    from_rotation_arc(a: B V<T>, b: A V<T>, out: O Q<T>) => out = Q::from_rotation_arc(a, b);
    angle_between(a: A Q<T>, b: B Q<T>, out: O T) => out = a.angle_between(b);
    derivative(q: A Q<T>, w: B V<T>, out: O Q<T>) => out = q.derivative(w);
    derivative_body(q: A Q<T>, w: B V<T>, out: O Q<T>) => out = q.derivative_body(w);
    integrate(q: O Q<T>, w: A V<T>, dt: B T) => q = q.integrate(w, dt);
    integrate_body(q: O Q<T>, w: A V<T>, dt: B T) => q = q.integrate_body(w, dt);
    integrate_exact(q: O Q<T>, w: A V<T>, dt: B T) => q = q.integrate_exact(w, dt);
    integrate_exact_body(q: O Q<T>, w: A V<T>, dt: B T) => q = q.integrate_exact_body(w, dt);
    integrate_with_inertia(q: O Q<T>, w: A V<T>, dt: B T, i: A V<T>, out: O M<T>)
        => q, out = (q.integrate(w, dt), q.integrate(w, dt).principal_inertia_to_world(i));
    angular_velocity(a: A Q<T>, b: A Q<T>, dt: B T, out: O V<T>) => out = a.angular_velocity(b, dt);
    angular_velocity_body(a: A Q<T>, b: A Q<T>, dt: B T, out: O V<T>) => out = a.angular_velocity_body(b, dt);
    angular_velocity_of_point(r: A V<T>, v: B V<T>, out: O V<T>) => out = V::angular_velocity_of_point(r, v);
    inertia_to_world(q: A Q<T>, i: B M<T>, out: O M<T>) => out = q.inertia_to_world(&i);
    principal_inertia_to_world(q: A Q<T>, i: B V<T>, out: O M<T>) => out = q.principal_inertia_to_world(i);
    compose(a: B S<T>, b: A S<T>, out: O S<T>) => out = a * b;
    transform_inverse(a: A S<T>, out: O S<T>) => out = a.inverse();
    transform_point3(a: B S<T>, p: A V<T>, out: O V<T>) => out = a.transform_point3(p);
    transform_vector3(a: A S<T>, v: B V<T>, out: O V<T>) => out = a.transform_vector3(v);
    blend(a: A S<T>, b: A S<T>, t: B T, out: O S<T>) => out = a.blend(b, t);
    layer_from(a: A S<T>, b: B S<T>, out: O S<T>) => out = a.layer_from(b);
    add_layer(a: O S<T>, b: A S<T>, w: B T) => a = a.add_layer(b, w);
    transform_to_mat4(a: A S<T>, out: O Matrix4<T>) => out = a.to_mat4();
    transform_to_mat3x4(a: A S<T>, out: O Matrix3x4<T>) => out = a.to_mat3x4();
    from_scale_rotation_translation(s: B V<T>, r: A Q<T>, t: A V<T>, out: O Matrix4<T>)
        => out = Matrix4::from_scale_rotation_translation(s, r, t);
    to_scale_rotation_translation(m: A Matrix4<T>, s: O V<T>, r: O Q<T>, t: O V<T>)
        => s, r, t = m.to_scale_rotation_translation();
}
