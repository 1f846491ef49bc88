//! The loop over a mesh's vertices.

use super::attribute::Opened;
use super::influences::Influences;
use super::palette::{self, MatrixRows, PaletteEntry};
use super::strip::{STRIP, Strip};
use crate::lanes::{Array, V3};
use crate::memory::blocks::{BlockJob, Blocks};
use crate::memory::prefetch::Ahead;
use crate::memory::sweep::Sweep;
use crate::{Element, LengthError, Vec3};
use core::marker::PhantomData;

/// One call of `apply` or `apply_dual`, as a job for a backend. It does nothing if the lengths are
/// wrong.
pub struct Pass<'a, J, A, E> {
    pub influences: &'a Influences,
    pub palette: &'a [J],
    pub attributes: A,
    pub tangent: PhantomData<E>,
}

impl<J, P: Opened<Vec3>, N: Opened<Vec3>, T: Opened<E>, E: Element> Pass<'_, J, (P, N, T), E> {
    #[inline(always)]
    pub fn check(&self) -> Result<(), LengthError> {
        let ((positions, normals, tangents), len) = (&self.attributes, self.influences.vertices);
        LengthError::check(self.influences.joints, self.palette.len())?;
        positions.check(len).and(normals.check(len)).and(tangents.check(len))
    }
}

impl<J: PaletteEntry, P: Opened<Vec3>, N: Opened<Vec3>, T: Opened<E>, E: Element<Scalar = f32>>
    BlockJob for Pass<'_, J, (P, N, T), E>
{
    #[inline(always)]
    fn run<L: Blocks, B: Blocks>(self) {
        // The caller has checked already. Checking here too lets the compiler drop each chunk's
        // bounds checks.
        let Ok(()) = self.check() else { return };
        let Self {
            influences,
            palette,
            attributes: (mut positions, mut normals, mut tangents),
            ..
        } = self;
        let (sweep, registers) =
            (Sweep::once(influences.vertices), influences.vertices.div_ceil(L::WIDTH));
        let mut strip = Strip::<L>::EMPTY;
        for first in (0..registers).step_by(STRIP) {
            strip.advance(influences, palette, first..registers);
            sweep.for_strip::<L>(
                first,
                STRIP,
                #[inline(always)]
                |place, at| {
                    let rows = strip.get(place);
                    // Only positions are prefetched. In an interleaved buffer the other attributes
                    // share their cache lines, and the CPU prefetches dense buffers by itself.
                    framed!(positions.prefetch(&mut Ahead::of(at)));
                    positions.update(
                        at,
                        #[inline(always)]
                        |point| palette::point(*rows, point),
                    );
                    normals.update(
                        at,
                        #[inline(always)]
                        |normal| J::normal(rows, normal),
                    );
                    tangents.update(
                        at,
                        #[inline(always)]
                        |all| tangent::<L, J, E>(rows, all),
                    );
                },
            );
        }
    }
}

/// Moves a tangent, whose fourth float, if it has one, is its handedness.
#[inline(always)]
fn tangent<L: Blocks, J: PaletteEntry, E: Element<Scalar = f32>>(
    rows: &MatrixRows<L>,
    tangent: E::Components<L>,
) -> E::Components<L> {
    let all = E::flatten::<L>(tangent);
    let turned = J::tangent(*rows, V3 { x: all[0], y: all[1], z: all[2] }).to_array();
    E::nest::<L>(Array::from_fn(
        #[inline(always)]
        |k| if k < 3 { turned[k] } else { all[k].negate_if(J::is_mirror(rows)) },
    ))
}
