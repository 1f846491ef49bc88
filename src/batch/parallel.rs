//! Sharing a large batch among rayon's threads.

use crate::memory::field::Owner;
use crate::memory::indexed::View;
use crate::{Element, Field, FieldMut, LengthError, Selected, SoaSlice, SoaSliceMut};

/// The fewest elements worth a thread. They take a hundred microseconds or more, and so can waking one.
const MIN_PART: usize = 1 << 18;

/// Operands that [`parallel`] can cut in two: a slice, a view, a field, or a tuple of up to 16. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be shared among threads",
    note = "pass slices or views: `.as_slice()` and `.as_mut_slice()` give them",
    note = "leave a single value out, and let the closure capture it"
)]
pub trait Split: Divide {}

impl<S: Divide> Split for S {}

pub trait Divide: Sized + Send {
    /// The common length; that of the last operand, usually the output, is the expected one.
    fn count(&self) -> Result<usize, LengthError>;
    /// Cuts at `mid`, which is at most the length.
    fn divide(self, mid: usize) -> (Self, Self);
}

macro_rules! views {
    ($([$($generics:tt)*] $view:ty: $split:ident;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Divide for $view {
            #[inline]
            fn count(&self) -> Result<usize, LengthError> {
                Ok(self.len())
            }
            #[inline]
            fn divide(self, mid: usize) -> (Self, Self) {
                self.$split(mid)
            }
        }
    )*};
}

views! {
    [R: Sync] &[R]: split_at;
    [R: Send] &mut [R]: split_at_mut;
    [R: Sync, S: Owner + ?Sized] Field<'_, R, S>: split_at;
    [R: Send + Sync, S: Owner + ?Sized] FieldMut<'_, R, S>: split_at;
    [V: View + Send, const N: usize] Selected<'_, V, N>: split_at;
    [E: Element] SoaSlice<'_, E>: split_at;
    [E: Element] SoaSliceMut<'_, E>: split_at_mut;
}

macro_rules! tuple {
    ($($name:ident $index:tt)*) => {
        #[diagnostic::do_not_recommend]
        impl<$($name: Divide),*> Divide for ($($name,)*) {
            #[inline]
            fn count(&self) -> Result<usize, LengthError> {
                let lengths @ [.., expected] = [$(self.$index.count()?),*];
                lengths.into_iter().try_for_each(|found| LengthError::check(expected, found))?;
                Ok(expected)
            }
            #[inline]
            fn divide(self, mid: usize) -> (Self, Self) {
                let halves = ($(self.$index.divide(mid),)*);
                (($(halves.$index.0,)*), ($(halves.$index.1,)*))
            }
        }
    };
}

for_each_tuple!(tuple);

/// Cuts `operands` into matching parts and runs `kernel` on each, on rayon's threads. The bits
/// are those of one call on the whole.
///
/// Fewer than 524,288 elements are one part, run on the calling thread without touching rayon.
/// Parts end at any multiple of 16 elements, so this suits element-by-element kernels; share out
/// a crowd for [`skin`](fn@crate::batch::skin) in whole characters, with `chunks_mut`.
///
/// ```
/// # use quatlane::{Quat, SoaVec, batch};
/// let keys = SoaVec::filled(600_000, Quat::from_rotation_x(1.0));
/// let mut out = SoaVec::filled(600_000, Quat::IDENTITY);
/// batch::parallel((keys.as_slice(), out.as_mut_slice()), |(keys, out)| {
///     batch::slerp(keys, Quat::IDENTITY, 0.25, out)
/// })?;
/// # Ok::<(), quatlane::LengthError>(())
/// ```
///
/// # Errors
/// If the operands' lengths differ, before `kernel` is called. Otherwise, the first that it returns.
#[inline(always)]
pub fn parallel<S: Split>(
    operands: S,
    kernel: impl Fn(S) -> Result<(), LengthError> + Sync,
) -> Result<(), LengthError> {
    let len = operands.count()?;
    if len < 2 * MIN_PART {
        return kernel(operands);
    }
    // This cut changes nothing, but makes a copy. Were `operands` itself passed on, the compiler would
    // keep it in memory for a small batch too.
    let (all, _) = operands.divide(len);
    // Two parts a thread, so that one that starts late does not hold up the rest.
    let part = MIN_PART.max(len / (2 * rayon::current_num_threads()));
    share(all, len, part, &kernel)
}

fn share<S: Split>(
    operands: S,
    len: usize,
    part: usize,
    kernel: &(impl Fn(S) -> Result<(), LengthError> + Sync),
) -> Result<(), LengthError> {
    if len < 2 * part {
        return kernel(operands);
    }
    let mid = (len / 2).next_multiple_of(16);
    let (head, tail) = operands.divide(mid);
    let (head, tail) =
        rayon::join(|| share(head, mid, part, kernel), || share(tail, len - mid, part, kernel));
    head.and(tail)
}
