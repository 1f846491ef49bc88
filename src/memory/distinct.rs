//! Checks that a list of indices is in range and has none twice.

use crate::SelectionError;

/// The size of the bit set on the stack, in 64-bit words.
const STACK_WORDS: usize = 32;

/// Checks `indices`, which are rows of `per_row`, against operands of `len` elements.
pub fn check(indices: &[u32], per_row: usize, len: usize) -> Result<(), SelectionError> {
    let past_end = |&index: &u32| u64::from(index) >= len as u64;
    // Finding the greatest takes vector instructions, and the search does not.
    if past_end(&indices.iter().copied().fold(0, u32::max))
        && let Some(at) = indices.iter().position(past_end)
    {
        return Err(SelectionError::OutOfRange { index: indices[at], row: at / per_row, len });
    }
    let seen = &mut [0; STACK_WORDS][..];
    // One bit for each element, but at most a word for each index: `len` may be far larger than the list.
    #[cfg(feature = "alloc")]
    let mut on_heap = alloc::vec::Vec::new();
    #[cfg(feature = "alloc")]
    let seen = match len.div_ceil(64).min(indices.len()) {
        words if words > STACK_WORDS && on_heap.try_reserve_exact(words).is_ok() => {
            on_heap.resize(words, 0);
            &mut on_heap[..]
        }
        _ => seen,
    };
    match find_repeat(indices, seen) {
        Some(at) => Err(SelectionError::Repeated { index: indices[at], row: at / per_row }),
        None => Ok(()),
    }
}

/// The position of an index that has appeared before.
///
/// `seen` is a bit set for a window of index values. Each pass over the list checks one window, and finds
/// the least index beyond it, where the next window starts.
fn find_repeat(indices: &[u32], seen: &mut [u64]) -> Option<usize> {
    let mut next = Some(0);
    while let Some(start) = next.take() {
        seen.fill(0);
        for (at, &index) in indices.iter().enumerate() {
            let Some(offset) = index.checked_sub(start) else { continue };
            let bit = 1 << (offset % 64);
            match seen.get_mut((offset / 64) as usize) {
                Some(word) if *word & bit != 0 => return Some(at),
                Some(word) => *word |= bit,
                None => next = Some(next.map_or(index, |least: u32| least.min(index))),
            }
        }
    }
    None
}
