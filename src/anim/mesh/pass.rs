//! The loop over a mesh's vertices.

use super::Skin;
use super::attribute::Opened;
use super::palette::{Influence, Joint};
use super::skin::GROUP;
use crate::lanes::{Array, V3};
use crate::memory::blocks::{BlockJob, Blocks};
use crate::memory::sweep::Sweep;
use crate::{Element, Vec3};
use core::marker::PhantomData;

/// A call whose lengths have been checked.
pub struct Pass<'a, J, A, E> {
    pub skin: &'a Skin,
    pub palette: &'a [J],
    pub attributes: A,
    pub tangent: PhantomData<E>,
}

impl<J: Joint, P: Opened<Vec3>, N: Opened<Vec3>, T: Opened<E>, E: Element<Scalar = f32>> BlockJob
    for Pass<'_, J, (P, N, T), E>
{
    #[inline(always)]
    fn run<L: Blocks, B: Blocks>(self) {
        let Self { skin, palette, attributes: (mut positions, mut normals, mut tangents), .. } =
            self;
        Sweep::once(skin.vertices()).for_each::<L>(
            #[inline(always)]
            |at| {
                let vertex = at.range().start;
                let (group, lane) = (vertex / GROUP, vertex % GROUP / L::WIDTH * L::WIDTH);
                let (start, end) = (skin.starts[group], skin.starts[group + 1]);
                let motion = framed!(J::blend::<L>(
                    end - start,
                    #[inline(always)]
                    |k| Influence {
                        joints: skin.indices.row(start + k, palette),
                        lane,
                        weights: L::read(&skin.weights[start + k][lane..]),
                    }
                ));
                positions.update(
                    at,
                    #[inline(always)]
                    |point| J::point(motion, point),
                );
                normals.update(
                    at,
                    #[inline(always)]
                    |normal| J::normal(motion, normal),
                );
                tangents.update(
                    at,
                    #[inline(always)]
                    |tangent| {
                        let all = E::flatten::<L>(tangent);
                        let turned =
                            J::tangent(motion, V3 { x: all[0], y: all[1], z: all[2] }).to_array();
                        E::nest::<L>(Array::from_fn(
                            #[inline(always)]
                            |k| {
                                if k < 3 {
                                    turned[k]
                                } else {
                                    all[k].negate_if(J::is_mirror(motion))
                                }
                            },
                        ))
                    },
                );
            },
        );
    }
}
