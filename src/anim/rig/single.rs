//! From one character's pose to its matrices.
//!
//! Local matrices are made with a node in each lane. The walk through the hierarchy then holds one
//! matrix at a time, with a row in each block. On AVX-512 a whole matrix is one register.

use super::baked::STILL;
use super::blend::Sampled;
use super::nodes::{InOrder, Wanted};
use super::outputs::Outputs;
use super::skeleton::Rig;
use crate::Mat3x4;
use crate::formula::rig::rows_times;
use crate::formula::transform::local_rows;
use crate::lanes::{Array, unlikely};
use crate::memory::blocks::{Block, Blocks, WIDEST};

/// How many floats [`finish`] needs as scratch for this many nodes, on any backend.
pub fn scratch_len(nodes: usize) -> usize {
    // The rows of the local matrices, the identity and the world matrices, and one register for
    // alignment.
    12 * nodes.next_multiple_of(WIDEST) + 16 * (nodes + 1) + WIDEST
}

/// `matrix` times the matrix that has these `rows`. Only as many registers of the result as
/// `matrix` has mean anything.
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
pub fn finish<L: Blocks>(
    rig: &Rig,
    sampled: Sampled<'_, L>,
    scratch: &mut [f32],
    mut out: Outputs<'_>,
) {
    L::outlined(
        #[inline(always)]
        move || {
            let padded = rig.nodes().next_multiple_of(L::WIDTH);
            let (locals, worlds) = L::registers(scratch).split_at_mut(3 * padded / L::COUNT);
            match sampled.plan {
                None => {
                    framed!(set_locals(
                        &sampled,
                        InOrder { rig, all: out.world.is_some() },
                        locals
                    ));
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
                    framed!(set_locals(&sampled, plan, locals));
                    let (rows, moving_index) =
                        (&plan.rows[..rig.nodes()], &plan.moving_index[..rig.nodes()]);
                    let [x, y, z] = thirds(L::blocks(locals), padded);
                    walk(
                        rig,
                        #[inline(always)]
                        |node| match moving_index[node] {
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

/// Sets the local matrices of the `wanted` nodes. `out` gets every node's first row, then their second, then
/// their third. The blend uses `out` as scratch first, and each matrix overwrites only its own node's pose.
#[inline(always)]
fn set_locals<L: Blocks>(sampled: &Sampled<'_, L>, wanted: impl Wanted, out: &mut [L]) {
    let (third, out) = (out.len() / 12, out.as_chunks_mut().0);
    sampled.blend(wanted, out);
    for (register, nodes) in wanted.registers::<L>() {
        let [rotation, translation, scale] = framed!(sampled.blended(register, nodes, out));
        let [x, y, z] = local_rows(scale.xyz(), rotation, translation.xyz());
        out[register] = L::from_components(x);
        out[third + register] = L::from_components(y);
        out[2 * third + register] = L::from_components(z);
    }
}

/// Walks the hierarchy, and writes the matrices. `local` gives the rows of a node's local matrix.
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

/// [`walk`], where a matrix takes `N` registers. `worlds` gets the identity, and then each node's
/// world matrix.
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
    let [needed, others] = &rig.pairs;
    for pairs in [&**needed, if out.world.is_some() { others } else { &[] }] {
        for &[[a, parent_a], [b, parent_b]] in pairs {
            let of_a = product(&worlds[parent_a as usize], local(a as usize));
            let of_b = product(&worlds[parent_b as usize], local(b as usize));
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
