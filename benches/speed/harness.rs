//! The list of cells, and the data that they run on. Like `loops` and `main_kernels`, it needs no `std`,
//! as `embedded/runner` builds the three for other targets.

use alloc::{boxed::Box, format, rc::Rc, string::String, vec::Vec};
use core::hint::black_box;
use quatlane::SoaVec;
use quatlane::batch::Kernels;
use quatlane_conformance::stream::{Sample, Stream};

/// Beyond any cache.
pub const LARGE: usize = 4 << 20;
/// The lengths of the main kernels. Five elements run inline, and 17 and 67 end in a remainder.
pub const LENGTHS: &[usize] = &[5, 17, 67, 256, 8192, 16_384, LARGE];
/// The length of everything else.
pub const CACHED: &[usize] = &[256];
/// The blend factor.
pub const T: f32 = 0.3;

/// The SIMD backends with their contenders' names. The best is plain `quatlane`.
pub fn backends() -> impl Iterator<Item = (String, Kernels)> {
    let others = Kernels::available().skip(1).filter(|&kernels| kernels != Kernels::best());
    let others = others.map(|kernels| (format!("quatlane+{}", kernels.name()), kernels));
    [("quatlane".into(), Kernels::best())].into_iter().chain(others)
}

/// Does the job a given number of times.
pub type Run = Box<dyn FnMut(u64)>;

/// One contender at one job and length.
pub struct Cell {
    pub job: &'static str,
    pub len: usize,
    pub contender: String,
    /// Whether a plain `cargo bench` includes it.
    pub is_main: bool,
    prepare: Rc<dyn Fn(usize) -> Run>,
}

impl Cell {
    pub fn name(&self) -> String {
        format!("{}/{}/{}", self.job, self.len, self.contender)
    }

    /// Makes the data, and touches all of it once.
    pub fn prepare(&self) -> Run {
        let mut run = (self.prepare)(self.len);
        run(1);
        run
    }
}

#[derive(Default)]
pub struct Suite(Vec<Cell>);

impl Suite {
    /// Adds a contender. One with a `+` in its name is a variant, which criterion leaves out.
    pub fn add(
        &mut self,
        job: &'static str,
        contender: &str,
        lengths: &[usize],
        prepare: impl Fn(usize) -> Run + 'static,
    ) {
        let prepare: Rc<dyn Fn(usize) -> Run> = Rc::new(prepare);
        self.0.extend(lengths.iter().map(|&len| Cell {
            job,
            len,
            contender: contender.into(),
            is_main: !contender.contains('+') && (lengths != LENGTHS || len >= 256),
            prepare: prepare.clone(),
        }));
    }

    /// Adds a contender that makes one call on two inputs and an output.
    pub fn call<A: Data, B: Data, O: Data>(
        &mut self,
        job: &'static str,
        contender: &str,
        lengths: &[usize],
        call: impl Fn(&A, &B, &mut O) + Copy + 'static,
    ) {
        self.add(job, contender, lengths, move |len| {
            repeat((A::make(len, 1), B::make(len, 2), O::make(len, 3)), move |(a, b, out)| {
                call(a, b, out)
            })
        });
    }

    /// Adds a contender that loops over slices.
    pub fn each<A: Item, B: Item, O: Item>(
        &mut self,
        job: &'static str,
        contender: &str,
        lengths: &[usize],
        one: impl Fn(A, B) -> O + Copy + 'static,
    ) {
        self.call(job, contender, lengths, move |a: &Vec<A>, b: &Vec<B>, out: &mut Vec<O>| {
            apply(a, b, out, one)
        });
    }

    /// The cells, with rivals next to each other.
    pub fn into_cells(mut self) -> Vec<Cell> {
        let jobs: Vec<_> = self.0.iter().map(|cell| cell.job).collect();
        self.0.sort_by_cached_key(|cell| (jobs.iter().position(|&job| job == cell.job), cell.len));
        self.0
    }
}

/// A function of its own, so that the compiler knows that the slices do not overlap.
#[inline]
fn apply<A: Copy, B: Copy, O>(a: &[A], b: &[B], out: &mut [O], one: impl Fn(A, B) -> O) {
    for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
        *out = one(a, b);
    }
}

/// Runs `job` on `state`, which the compiler must take as read and changed between calls.
pub fn repeat<S: 'static>(mut state: S, job: impl Fn(&mut S) + 'static) -> Run {
    Box::new(move |calls| (0..calls).for_each(|_| job(black_box(&mut state))))
}

/// A value in a contender's own type. All contenders draw the same numbers.
pub trait Item: Copy + 'static {
    /// How many elements one item holds.
    const ELEMENTS: usize = 1;
    fn draw(stream: &mut Stream) -> Self;
}

/// No operand.
impl Item for () {
    fn draw(_: &mut Stream) {}
}

/// Implements `Item` from the quatlane type that a value is made from.
macro_rules! items {
    ($($name:ty = |$value:ident: $source:ty| $convert:expr;)*) => {$(
        impl $crate::harness::Item for $name {
            fn draw(stream: &mut quatlane_conformance::stream::Stream) -> Self {
                let $value: $source = stream.draw();
                $convert
            }
        }
    )*};
    ($($name:ty),*) => { items! { $($name = |value: $name| value;)* } };
}
pub(crate) use items;

items!(f32, quatlane::Quat, quatlane::Vec3, quatlane::Mat3, quatlane::Mat4, quatlane::Transform);
items!(quatlane::DQuat, quatlane::DVec3, quatlane::DMat3);

/// An operand of a given length.
pub trait Data: 'static {
    fn make(len: usize, seed: u64) -> Self;
}

/// Random values; long runs repeat, to keep set-up short.
fn tiled<I: Copy>(len: usize, seed: u64, draw: impl Fn(&mut Stream) -> I) -> Vec<I> {
    let mut stream = Stream::new(seed, false);
    let tile: Vec<I> = (0..len.min(8192)).map(|_| draw(&mut stream)).collect();
    let mut all = tile.repeat(len.div_ceil(8192));
    all.truncate(len);
    all
}

impl<I: Item> Data for Vec<I> {
    fn make(len: usize, seed: u64) -> Self {
        tiled(len.div_ceil(I::ELEMENTS), seed, I::draw)
    }
}

impl<E: Sample> Data for SoaVec<E> {
    fn make(len: usize, seed: u64) -> Self {
        let (tile, mut all) =
            (tiled(len.min(8192), seed, Stream::draw::<E>), SoaVec::filled(len, E::zeroed()));
        for part in all.as_mut_slice().chunks_mut(8192) {
            quatlane::batch::copy(&tile[..part.len()], part).expect("the lengths are equal");
        }
        all
    }
}

/// No operand.
impl Data for () {
    fn make(_: usize, _: u64) {}
}
