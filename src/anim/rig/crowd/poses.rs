//! A crowd's local poses, with a column of floats for each component of each node.

use crate::anim::rig::group::at_rest;
use crate::anim::rig::skeleton::Rig;
use crate::lanes::{Array, V4, lit};
use crate::memory::blocks::{Blocks, WIDEST};
use crate::memory::columns::{Columns, ColumnsMut};
use crate::{Element, SoaSlice, SoaSliceMut, SoaVec};
use alloc::{boxed::Box, vec};

/// Where each property's columns start among a node's, and the number of those.
const STARTS: [usize; 4] = [0, 4, 7, 10];

/// The length of a column for this many characters: an odd number of cache lines, so that the same
/// character's floats in many columns fall in different sets of the cache.
pub fn stride(characters: usize) -> usize {
    16 * (characters.div_ceil(16) | 1)
}

/// A view of the first `len` floats of the first columns in `floats`, which are `stride` apart.
pub fn view_mut<E: Element<Scalar = f32>>(
    floats: &mut [f32],
    stride: usize,
    len: usize,
) -> SoaSliceMut<'_, E> {
    SoaSliceMut(ColumnsMut::new(floats.chunks_mut(stride).map(|column| &mut column[..len])))
}

/// As `view_mut`, to read.
pub fn view<E: Element<Scalar = f32>>(
    floats: &[f32],
    stride: usize,
    len: usize,
) -> SoaSlice<'_, E> {
    SoaSlice(Columns::new(|k| &floats[k * stride..][..len]))
}

#[derive(Clone)]
pub struct Poses {
    /// One list, only so that it starts a cache line.
    floats: SoaVec<f32>,
    pub stride: usize,
    pub characters: usize,
    /// Whether each slot may differ from the rest pose. The columns of the others hold the rest pose, and need
    /// not be read or written.
    pub posed: Box<[bool]>,
}

impl Poses {
    /// Every character at rest.
    pub fn new(rig: &Rig, characters: usize) -> Self {
        let stride = stride(characters);
        let floats = SoaVec::filled(STARTS[3] * rig.nodes() * stride, 0.0);
        let mut poses =
            Self { floats, stride, characters, posed: vec![false; 3 * rig.nodes()].into() };
        for (node, property) in
            (0..rig.nodes()).flat_map(|node| [0, 1, 2].map(|property| (node, property)))
        {
            for (column, &float) in poses
                .columns_mut(node, property)
                .chunks_mut(stride)
                .zip(&rig.unanimated(node, false)[property])
            {
                column.fill(float);
            }
        }
        poses
    }

    #[inline(always)]
    fn range(&self, node: usize, property: usize) -> core::ops::Range<usize> {
        let first = STARTS[3] * node;
        (first + STARTS[property]) * self.stride..(first + STARTS[property + 1]) * self.stride
    }

    /// The columns of one property, one after another.
    #[inline(always)]
    pub fn columns(&self, node: usize, property: usize) -> &[f32] {
        &self.floats.columns()[0][self.range(node, property)]
    }

    #[inline(always)]
    pub fn columns_mut(&mut self, node: usize, property: usize) -> &mut [f32] {
        let (range, [floats]) = (self.range(node, property), self.floats.columns_mut());
        &mut floats[range]
    }

    /// One property of the `L::WIDTH` characters from `first` on.
    #[inline(always)]
    pub fn load<L: Blocks>(&self, rig: &Rig, first: usize, node: usize, property: usize) -> V4<L> {
        if !self.posed[3 * node + property] {
            return at_rest(rig, node, property);
        }
        let columns = self.columns(node, property);
        V4::from_array(Array::from_fn(
            #[inline(always)]
            |k| {
                if k < 3 || property == 0 {
                    L::read(&columns[k * self.stride + first..])
                } else {
                    lit(0.0)
                }
            },
        ))
    }

    /// Undoes `load`. The caller must mark the slot as posed.
    #[inline(always)]
    pub fn store<L: Blocks>(&mut self, first: usize, node: usize, property: usize, value: [L; 4]) {
        let (stride, columns) = (self.stride, self.columns_mut(node, property));
        <[L; 4]>::each_index(
            #[inline(always)]
            |k| {
                if k < 3 || property == 0 {
                    value[k].write(&mut columns[k * stride + first..][..L::WIDTH]);
                }
            },
        );
    }

    /// Copies the last character to the spare lanes after it, as the walk needs.
    pub fn repeat_the_last(&mut self) {
        let (stride, len) = (self.stride, self.characters);
        for slot in (0..self.posed.len()).filter(|_| !len.is_multiple_of(WIDEST)) {
            if self.posed[slot] {
                for column in self.columns_mut(slot / 3, slot % 3).chunks_mut(stride) {
                    let last = column[len - 1];
                    column[len..len.next_multiple_of(WIDEST)].fill(last);
                }
            }
        }
    }
}
