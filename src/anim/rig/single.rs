//! One character's matrices. Local ones are made with a node in each lane. Then the walk holds each
//! matrix with a row in each block, which on AVX-512 is one register.

use super::local::Parts;
use super::{Rig, blend};
use crate::Mat3x4;
use crate::formula::rig::{blend_part, local_rows, rows_times};
use crate::lanes::blocks::{Block, Blocks, WIDEST};
use crate::lanes::{Array, V4};

/// A pose, and perhaps one to blend it toward by some share. Each goes on to a whole register, with
/// values that are not used.
#[derive(Clone, Copy)]
pub struct Poses<'a>(pub &'a [Parts], pub Option<(&'a [Parts], f32)>);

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

/// One part of the `L::WIDTH` nodes that the poses start with.
#[inline(always)]
fn part<L: Blocks>(Poses(pose, other): Poses<'_>, part: usize) -> V4<L> {
    let own = blend::get(pose, part);
    match other {
        Some((other, t)) => blend_part(part == 0, own, blend::get(other, part), L::splat(t)),
        None => own,
    }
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
            framed!(local_matrices(rig, poses, out.world.is_some(), locals));
            let locals = L::blocks(locals);
            for &(node, rows) in &rig.fixed {
                (0..3).for_each(|row| locals[row * padded + node as usize] = rows[row]);
            }
            let locals = [&locals[..], &locals[padded..], &locals[2 * padded..]];
            framed!(match L::COUNT {
                1 => walk::<L, 3>(rig, locals, worlds.as_chunks_mut().0, &mut out),
                2 => walk::<L, 2>(rig, locals, worlds.as_chunks_mut().0, &mut out),
                _ => walk::<L, 1>(rig, locals, worlds.as_chunks_mut().0, &mut out),
            });
        },
    );
}

/// Fills `out` with every node's first row, then with their second, then their third. Unless `all`
/// are wanted, it skips those that it can of the nodes that no joint depends on.
#[inline(always)]
fn local_matrices<L: Blocks>(rig: &Rig, Poses(pose, other): Poses<'_>, all: bool, out: &mut [L]) {
    let (out, groups) = (out.as_chunks_mut::<4>().0, rig.nodes().div_ceil(L::WIDTH));
    for (group, needed) in rig.needed.chunks_exact(L::WIDTH).take(groups).enumerate() {
        if !all && needed == &[false; WIDEST][..L::WIDTH] {
            continue;
        }
        let at = group * L::WIDTH;
        let poses = Poses(&pose[at..], other.map(|(other, t)| (&other[at..], t)));
        let (translation, scale) = (part::<L>(poses, 1), part::<L>(poses, 2));
        let [x, y, z] = local_rows(scale.xyz(), part(poses, 0), translation.xyz());
        out[group] = L::from_components(x);
        out[groups + group] = L::from_components(y);
        out[2 * groups + group] = L::from_components(z);
    }
}

/// A matrix takes `N` registers. `worlds` gets the identity, and then each node's.
#[inline(always)]
fn walk<L: Blocks, const N: usize>(
    rig: &Rig,
    [x, y, z]: [&[Block]; 3],
    worlds: &mut [[L; N]],
    out: &mut Outputs<'_>,
) {
    let nodes = rig.nodes();
    let (x, y, z, worlds) = (&x[..nodes], &y[..nodes], &z[..nodes], &mut worlds[..=nodes]);
    L::blocks(&mut worlds[0]).fill([0.0; 4]);
    L::blocks(&mut worlds[0])[..3].copy_from_slice(&Mat3x4::IDENTITY.rows);
    let [needed, spare] = &rig.pairs;
    for pairs in [&**needed, if out.world.is_some() { spare } else { &[] }] {
        for &[[a, above_a], [b, above_b]] in pairs {
            let (a, b) = (a as usize, b as usize);
            let of_a = product(&worlds[above_a as usize], [&x[a], &y[a], &z[a]]);
            let of_b = product(&worlds[above_b as usize], [&x[b], &y[b], &z[b]]);
            worlds[a + 1].copy_from_slice(&of_a[..N]);
            worlds[b + 1].copy_from_slice(&of_b[..N]);
        }
    }
    for ((node, [x, y, z]), out) in rig.binds.iter().zip(&mut *out.skin) {
        write(&product(&worlds[*node as usize + 1], [x, y, z])[..N], out);
    }
    for (world, out) in worlds[1..].iter().zip(out.world.as_deref_mut().unwrap_or_default()) {
        write(world, out);
    }
}
