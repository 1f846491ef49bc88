//! One character's matrices. Local ones are made with a node in each lane. Then the walk holds each
//! matrix with a row in each block, which on AVX-512 is one register.

use super::baked::{Plan, STILL};
use super::local::Parts;
use super::{Rig, blend};
use crate::Mat3x4;
use crate::formula::rig::{blend_part, rows_times};
use crate::formula::transform::local_rows;
use crate::lanes::{Array, V4, unlikely};
use crate::memory::blocks::{Block, Blocks, WIDEST};

/// What a character's local matrices are made from. Each pose goes on to a whole register, with
/// values that are not used.
#[derive(Clone, Copy)]
pub struct Poses<'a> {
    pub own: &'a [Parts],
    /// One to blend it toward, by some share.
    pub other: Option<(&'a [Parts], f32)>,
    /// With this, only its nodes need be set.
    pub plan: Option<Plan<'a>>,
}

impl<'a> Poses<'a> {
    /// One whole pose.
    #[inline(always)]
    pub fn whole(own: &'a [Parts]) -> Self {
        Self { own, other: None, plan: None }
    }

    /// One part of the nodes that `get` reads from a pose.
    #[inline(always)]
    fn part<L: Blocks>(&self, part: usize, get: impl Fn(&[Parts]) -> V4<L>) -> V4<L> {
        let own = get(self.own);
        match self.other {
            Some((other, t)) => blend_part(part == 0, own, get(other), L::splat(t)),
            None => own,
        }
    }
}

/// Where a character's matrices go, from its first on.
pub struct Outputs<'a> {
    pub skin: &'a mut [Mat3x4],
    pub world: Option<&'a mut [Mat3x4]>,
}

impl Outputs<'_> {
    /// Those of a later character.
    #[inline(always)]
    pub fn of(&mut self, rig: &Rig, character: usize) -> Outputs<'_> {
        Outputs {
            skin: &mut self.skin[character * rig.joints()..],
            world: self.world.as_mut().map(|world| &mut world[character * rig.nodes()..]),
        }
    }
}

/// How many floats [`finish`] needs as scratch for this many nodes, on any backend.
pub fn scratch_len(nodes: usize) -> usize {
    // The local rows, the world matrices after the identity, and a register to spend on alignment.
    12 * nodes.next_multiple_of(WIDEST) + 16 * (nodes + 1) + WIDEST
}

/// `matrix` times the one with these rows. Registers past the third row are not read.
#[inline(always)]
fn product<L: Blocks>(matrix: &[L], rows: [&Block; 3]) -> [L; 3] {
    let rows = [L::repeat(rows[0]), L::repeat(rows[1]), L::repeat(rows[2])];
    Array::from_fn(
        #[inline(always)]
        |k| rows_times(matrix[k.min(matrix.len() - 1)], rows),
    )
}

#[inline(always)]
fn write<L: Blocks>(matrix: &[L], out: &mut Mat3x4) {
    for (register, floats) in matrix.iter().zip(out.rows.as_flattened_mut().chunks_mut(L::WIDTH)) {
        register.write(floats);
    }
}

/// Writes one character's matrices.
#[inline(always)]
pub fn finish<L: Blocks>(rig: &Rig, poses: Poses<'_>, scratch: &mut [f32], mut out: Outputs<'_>) {
    L::outlined(
        #[inline(always)]
        move || {
            let padded = rig.nodes().next_multiple_of(L::WIDTH);
            let (locals, worlds) = L::registers(scratch).split_at_mut(3 * padded / L::COUNT);
            match poses.plan {
                None => {
                    framed!(of_whole(rig, &poses, out.world.is_some(), locals));
                    let locals = L::blocks(locals);
                    for &(node, rows) in &rig.fixed {
                        (0..3).for_each(|row| locals[row * padded + node as usize] = rows[row]);
                    }
                    let [x, y, z] = thirds(locals, padded);
                    walk(
                        rig,
                        #[inline(always)]
                        |node| [&x[node], &y[node], &z[node]],
                        worlds,
                        &mut out,
                    );
                }
                Some(plan) => {
                    framed!(of_planned(&poses, plan, locals));
                    let (rows, places) = (&plan.rows[..rig.nodes()], &plan.places[..rig.nodes()]);
                    let [x, y, z] = thirds(L::blocks(locals), padded);
                    walk(
                        rig,
                        #[inline(always)]
                        |node| match places[node] {
                            STILL => rows[node].each_ref(),
                            k => {
                                // A clip has a plan only if most nodes are still.
                                unlikely();
                                [&x[k as usize], &y[k as usize], &z[k as usize]]
                            }
                        },
                        worlds,
                        &mut out,
                    );
                }
            }
        },
    );
}

#[inline(always)]
fn thirds(blocks: &[Block], len: usize) -> [&[Block]; 3] {
    [&blocks[..len], &blocks[len..][..len], &blocks[2 * len..][..len]]
}

/// Sets the local matrices of group number `group` of `L::WIDTH` nodes, whose parts `part` gives.
/// `out` holds every node's first row, then their second, then their third.
#[inline(always)]
fn set_locals<L: Blocks>(out: &mut [L], group: usize, part: impl Fn(usize) -> V4<L>) {
    let (translation, scale, third) = (part(1), part(2), out.len() / 12);
    let ([x, y, z], out) =
        (local_rows(scale.xyz(), part(0), translation.xyz()), out.as_chunks_mut().0);
    out[group] = L::from_components(x);
    out[third + group] = L::from_components(y);
    out[2 * third + group] = L::from_components(z);
}

/// Sets each node's local matrix. Unless `all` are wanted, it skips groups that no joint depends on.
#[inline(always)]
fn of_whole<L: Blocks>(rig: &Rig, poses: &Poses<'_>, all: bool, out: &mut [L]) {
    let groups = rig.needed.chunks_exact(L::WIDTH).take(rig.nodes().div_ceil(L::WIDTH));
    for (group, needed) in groups.enumerate() {
        if all || needed != &[false; WIDEST][..L::WIDTH] {
            set_locals(
                out,
                group,
                #[inline(always)]
                |part| {
                    poses.part(
                        part,
                        #[inline(always)]
                        |pose| blend::get(&pose[group * L::WIDTH..], part),
                    )
                },
            );
        }
    }
}

/// Sets the local matrices of a plan's nodes, in its order.
#[inline(always)]
fn of_planned<L: Blocks>(poses: &Poses<'_>, plan: Plan<'_>, out: &mut [L]) {
    let groups = plan.nodes.chunks_exact(L::WIDTH).take(plan.len.div_ceil(L::WIDTH));
    for (group, nodes) in groups.enumerate() {
        set_locals(
            out,
            group,
            #[inline(always)]
            |part| {
                poses.part(
                    part,
                    #[inline(always)]
                    |pose| {
                        L::gather_components(
                            #[inline(always)]
                            |register, k| &pose[nodes[register * L::COUNT + k] as usize][part],
                        )
                    },
                )
            },
        );
    }
}

/// `local` gives the rows of a node's local matrix.
#[inline(always)]
fn walk<'a, L: Blocks>(
    rig: &Rig,
    local: impl Fn(usize) -> [&'a Block; 3],
    worlds: &mut [L],
    out: &mut Outputs<'_>,
) {
    framed!(match const { L::COUNT } {
        1 => walk_with::<L, 3>(rig, local, worlds.as_chunks_mut().0, out),
        2 => walk_with::<L, 2>(rig, local, worlds.as_chunks_mut().0, out),
        _ => walk_with::<L, 1>(rig, local, worlds.as_chunks_mut().0, out),
    });
}

/// A matrix takes `N` registers. `worlds` gets the identity, and then each node's.
#[inline(always)]
fn walk_with<'a, L: Blocks, const N: usize>(
    rig: &Rig,
    local: impl Fn(usize) -> [&'a Block; 3],
    worlds: &mut [[L; N]],
    out: &mut Outputs<'_>,
) {
    let worlds = &mut worlds[..=rig.nodes()];
    L::blocks(&mut worlds[0]).fill([0.0; 4]);
    L::blocks(&mut worlds[0])[..3].copy_from_slice(&Mat3x4::IDENTITY.rows);
    let [needed, spare] = &rig.pairs;
    for pairs in [&**needed, if out.world.is_some() { spare } else { &[] }] {
        for &[[a, above_a], [b, above_b]] in pairs {
            let of_a = product(&worlds[above_a as usize], local(a as usize));
            let of_b = product(&worlds[above_b as usize], local(b as usize));
            worlds[a as usize + 1].copy_from_slice(&of_a[..N]);
            worlds[b as usize + 1].copy_from_slice(&of_b[..N]);
        }
    }
    for ((node, [x, y, z]), out) in rig.binds.iter().zip(&mut *out.skin) {
        write(&product(&worlds[*node as usize + 1], [x, y, z])[..N], out);
    }
    for (world, out) in worlds[1..].iter().zip(out.world.as_deref_mut().unwrap_or_default()) {
        write(world, out);
    }
}
