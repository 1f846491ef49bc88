//! The loop over a mesh's vertices.

use super::Skin;
use super::attribute::Opened;
use super::palette::{self, Joint, Rows};
use super::strip::{STRIP, Strip};
use crate::lanes::{Array, V3};
use crate::memory::blocks::{BlockJob, Blocks};
use crate::memory::prefetch::Ahead;
use crate::memory::sweep::Sweep;
use crate::{Element, LengthError, Vec3};
use core::marker::PhantomData;

/// One call. It does nothing if its lengths are wrong.
pub struct Pass<'a, J, A, E> {
    pub skin: &'a Skin,
    pub palette: &'a [J],
    pub attributes: A,
    pub tangent: PhantomData<E>,
}

impl<J, P: Opened<Vec3>, N: Opened<Vec3>, T: Opened<E>, E: Element> Pass<'_, J, (P, N, T), E> {
    #[inline(always)]
    pub fn check(&self) -> Result<(), LengthError> {
        let ((positions, normals, tangents), len) = (&self.attributes, self.skin.vertices());
        LengthError::check(self.skin.joints(), self.palette.len())?;
        positions.check(len).and(normals.check(len)).and(tangents.check(len))
    }
}

impl<J: Joint, P: Opened<Vec3>, N: Opened<Vec3>, T: Opened<E>, E: Element<Scalar = f32>> BlockJob
    for Pass<'_, J, (P, N, T), E>
{
    #[inline(always)]
    fn run<L: Blocks, B: Blocks>(self) {
        // This also lets the compiler drop the checks of each chunk.
        let Ok(()) = self.check() else { return };
        let Self { skin, palette, attributes: (mut positions, mut normals, mut tangents), .. } =
            self;
        let (sweep, registers) = (Sweep::once(skin.vertices()), skin.vertices().div_ceil(L::WIDTH));
        let mut strip = Strip::<L>::EMPTY;
        for first in (0..registers).step_by(STRIP) {
            strip.advance(skin, palette, first..registers);
            sweep.for_strip::<L>(
                first,
                STRIP,
                #[inline(always)]
                |place, at| {
                    let rows = strip.get(place);
                    // The rest of an interleaved vertex comes with it, and the CPU follows dense buffers.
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
fn tangent<L: Blocks, J: Joint, E: Element<Scalar = f32>>(
    rows: &Rows<L>,
    tangent: E::Wide<L>,
) -> E::Wide<L> {
    let all = E::flatten::<L>(tangent);
    let turned = J::tangent(*rows, V3 { x: all[0], y: all[1], z: all[2] }).to_array();
    E::nest::<L>(Array::from_fn(
        #[inline(always)]
        |k| if k < 3 { turned[k] } else { all[k].negate_if(J::is_mirror(rows)) },
    ))
}
