//! `f32` registers seen as 128-bit blocks, each a quaternion, a vector or a row of a matrix.

use super::transpose::transpose_blocks;
use crate::lanes::{Array, Job, Lanes, ScalarX4, V4, W, WIDEST_REGISTER, Words, X, Y, Z};
use core::marker::PhantomData;
use core::slice;

/// The floats of one block.
pub type Block = [f32; 4];

/// The most lanes of any `Blocks` type on this target. Even the scalar backend has one block.
pub const WIDEST: usize = if WIDEST_REGISTER > 4 { WIDEST_REGISTER } else { 4 };

/// Lanes that are a whole number of blocks.
pub trait Blocks: Lanes<Elem = f32> {
    /// That number.
    const COUNT: usize = Self::WIDTH / 4;

    /// `block` in every block.
    #[inline(always)]
    fn repeat(block: &Block) -> Self {
        Self::gather(
            #[inline(always)]
            |_| block,
        )
    }

    /// `from(k)` in block `k`.
    #[inline(always)]
    fn gather<'a>(from: impl Fn(usize) -> &'a Block) -> Self {
        assert!(Self::COUNT > 0);
        // SAFETY: each reference is to 16 readable bytes.
        unsafe {
            Self::load_blocks(
                #[inline(always)]
                |k| from(k).as_ptr(),
            )
        }
    }

    /// The first `WIDTH` of `floats`, which must have that many.
    #[inline(always)]
    fn read(floats: &[f32]) -> Self {
        // SAFETY: the slicing checks the length.
        unsafe { Self::load(floats[..Self::WIDTH].as_ptr()) }
    }

    /// Replaces the first `WIDTH` of `floats`, or all if there are fewer.
    #[inline(always)]
    fn write(self, floats: &mut [f32]) {
        let (to, len) = (floats.as_mut_ptr(), floats.len());
        // SAFETY: no more floats are written than there are.
        unsafe { if len < Self::WIDTH { self.store_first(to, len) } else { self.store(to) } }
    }

    /// As many aligned registers as fit in `floats`.
    #[inline(always)]
    fn registers(floats: &mut [f32]) -> &mut [Self] {
        // SAFETY: a `Register` is floats and nothing else.
        unsafe { floats.align_to_mut().1 }
    }

    /// The blocks of some registers.
    #[inline(always)]
    fn blocks(registers: &mut [Self]) -> &mut [Block] {
        // SAFETY: each register is `COUNT` blocks of floats, and at least as aligned.
        unsafe {
            slice::from_raw_parts_mut(registers.as_mut_ptr().cast(), registers.len() * Self::COUNT)
        }
    }

    /// Each block filled with its own float `K`.
    #[inline(always)]
    fn splat_in_blocks<const K: usize>(self) -> Self {
        self.shuffle_in_blocks(const { &fill_blocks(K) })
    }

    /// The last float of each block, after three of `-0`.
    #[inline(always)]
    fn only_w(self) -> Self {
        if const { Self::HALVED } {
            // On AVX2 this shuffle is a single blend instruction.
            return self
                .shuffle(Self::splat(-0.0), &[8, 9, 10, 3, 12, 13, 14, 7, 0, 0, 0, 0, 0, 0, 0, 0]);
        }
        let (kept, signs) = ([0.0, 0.0, 0.0, f32::from_bits(u32::MAX)], [-0.0, -0.0, -0.0, 0.0]);
        self.and(Self::repeat(&kept)).or(Self::repeat(&signs))
    }

    /// Spreads each lane over a block of its own: block `k` of register `r` is filled with lane `4 k + r`.
    #[inline(always)]
    fn lanes_to_blocks(self) -> [Self; 4] {
        [
            self.splat_in_blocks::<X>(),
            self.splat_in_blocks::<Y>(),
            self.splat_in_blocks::<Z>(),
            self.splat_in_blocks::<W>(),
        ]
    }

    /// Reorders the lanes so that, after `lanes_to_blocks`, the first register has the first lanes in
    /// order, the second has the next, and so on.
    #[inline(always)]
    fn dealt(self) -> Self {
        self.shuffle(
            self,
            const {
                let (mut words, mut lane) = ([0; 16], 0);
                while lane < Self::WIDTH && lane < words.len() {
                    words[lane] = (lane % 4 * Self::COUNT + lane / 4) as u32;
                    lane += 1;
                }
                &{ words }
            },
        )
    }

    /// The components of the blocks of four registers. Lane `4 k + r` is block `k` of register `r`.
    #[inline(always)]
    fn components(registers: [Self; 4]) -> V4<Self> {
        framed!(V4::from_array(transpose_blocks(registers)))
    }

    /// [`components`](Self::components) of the first `WIDTH` of `blocks`, which must have that many.
    #[inline(always)]
    fn read_components(blocks: &[Block]) -> V4<Self> {
        let floats = blocks[..Self::WIDTH].as_flattened();
        Self::components(framed!(Array::from_fn(
            #[inline(always)]
            |r| Self::read(&floats[r * Self::WIDTH..]),
        )))
    }

    /// [`components`](Self::components) of the blocks `from(r, k)`.
    #[inline(always)]
    fn gather_components<'a>(from: impl Fn(usize, usize) -> &'a Block) -> V4<Self> {
        Self::components(framed!(Array::from_fn(
            #[inline(always)]
            |r| {
                Self::gather(
                    #[inline(always)]
                    |k| from(r, k),
                )
            },
        )))
    }

    /// Undoes `components`.
    #[inline(always)]
    fn from_components(components: V4<Self>) -> [Self; 4] {
        framed!(transpose_blocks(components.to_array()))
    }
}

impl<L: Lanes<Elem = f32>> Blocks for L {}

/// The lane that each of `N` blocks goes to, if `read_components` takes them a register at a time.
pub const fn lanes_of_blocks<L: Blocks, const N: usize>() -> [u8; N] {
    let mut lanes = [0; N];
    let mut block = 0;
    while block < N && L::COUNT > 0 {
        let within = block % L::WIDTH;
        lanes[block] = (block - within + within % L::COUNT * 4 + within / L::COUNT) as u8;
        block += 1;
    }
    lanes
}

/// The shuffle that fills block `k` with lane `first + 4 k`.
const fn fill_blocks(first: usize) -> Words {
    let mut words = [0; 16];
    let mut word = 0;
    while word < words.len() {
        words[word] = (first + word / 4 * 4) as u32;
        word += 1;
    }
    words
}

/// Rows of blocks, which are written a column at a time. `blocks` has `rows` rows of `width`.
pub struct BlockTable<'a> {
    blocks: &'a mut [Block],
    width: usize,
    rows: usize,
}

impl<'a> BlockTable<'a> {
    /// The whole rows of `blocks`. `width` must not be zero.
    #[inline(always)]
    pub fn new(blocks: &'a mut [Block], width: usize) -> Self {
        Self { rows: blocks.len() / width, blocks, width }
    }

    /// One block of each row. Past the last column it has no rows.
    #[inline(always)]
    pub fn column(&mut self, column: usize) -> BlockColumn<'_> {
        BlockColumn {
            first: self.blocks.as_mut_ptr().wrapping_add(column),
            stride: self.width * size_of::<Block>(),
            len: if column < self.width { self.rows } else { 0 },
            borrow: PhantomData,
        }
    }
}

/// `len` blocks from `first` on, `stride` bytes apart, that are valid to write during `'a`.
pub struct BlockColumn<'a> {
    first: *mut Block,
    stride: usize,
    len: usize,
    borrow: PhantomData<&'a mut [Block]>,
}

impl BlockColumn<'_> {
    #[inline(always)]
    fn address(&self, row: usize) -> *mut Block {
        assert!(row < self.len);
        self.first.wrapping_byte_add(row * self.stride)
    }

    /// The block in a row, which must exist.
    #[inline(always)]
    pub fn row(&mut self, row: u32) -> &mut Block {
        // SAFETY: the address is one of the column's, which is borrowed for as long.
        unsafe { &mut *self.address(row as usize) }
    }

    /// Writes block `k` of `register` to `row(k)`, which must exist.
    #[inline(always)]
    pub fn scatter<L: Blocks>(&mut self, register: L, row: impl Fn(usize) -> usize) {
        assert!(L::COUNT > 0);
        // SAFETY: each address is one of the column's.
        framed!(unsafe {
            register.store_blocks(
                #[inline(always)]
                |k| self.address(row(k)).cast(),
            );
        });
    }
}

/// Work on blocks.
pub trait BlockJob {
    /// Does the work. `L` is the backend's widest register, and `B` a single block, for what is too short
    /// to fill an `L`. Implementations are `#[inline(always)]`.
    fn run<L: Blocks, B: Blocks>(self);
}

/// Makes a [`Job`] of a [`BlockJob`].
pub struct OnBlocks<J>(pub J);

impl<J: BlockJob> Job<f32> for OnBlocks<J> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Elem = f32>>(self) {
        #[cfg(simd128)]
        if const { L::WIDTH > 1 } {
            return self.0.run::<L, crate::lanes::simd128::single::Simd128<false>>();
        }
        self.0.run::<ScalarX4<f32>, ScalarX4<f32>>();
    }
}
