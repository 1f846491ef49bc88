//! The matrices of a register's worth of characters, one in each lane. A node must wait for its
//! parent, but no character waits for another, so every lane is busy.

use super::outputs::Outputs;
use super::skeleton::Rig;
use crate::formula::affine::{Rows, affine_product};
use crate::formula::rig::{ROTATION, SCALE, TRANSLATION};
use crate::formula::transform::local_rows;
use crate::kernels::access::Sink;
use crate::lanes::V4;
use crate::memory::blocks::Blocks;
use crate::memory::element::Single;
use crate::memory::gather::Offsets;
use crate::{Element, FieldMut, Mat3x4};

/// A node's local matrix. `pose(node, property)` gives each lane's rotation, translation or scale.
#[inline(always)]
pub fn local<L: Blocks>(rig: &Rig, node: usize, pose: impl Fn(usize, usize) -> V4<L>) -> Rows<L> {
    match rig.fixed_rows(node) {
        Some(fixed) => fixed.broadcast(),
        None => local_rows(
            framed!(pose(node, SCALE)).xyz(),
            framed!(pose(node, ROTATION)),
            framed!(pose(node, TRANSLATION)).xyz(),
        ),
    }
}

/// Walks the hierarchy, and writes the matrices of the first `count` lanes. The other lanes must have the
/// same pose as the last of those.
#[inline(always)]
pub fn walk<L: Blocks>(
    rig: &Rig,
    world_slots: &mut [[L; 12]],
    count: usize,
    pose: impl Fn(usize, usize) -> V4<L> + Copy,
    mut out: Outputs<'_>,
) {
    L::outlined(
        #[inline(always)]
        move || {
            let skins = Offsets::<L>::new(|lane| lane.min(count - 1) * rig.joints());
            let worlds = Offsets::<L>::new(|lane| lane.min(count - 1) * rig.nodes());
            let mut joints = rig.visit_joints.iter();
            world_slots[0] = Mat3x4::flatten(Mat3x4::IDENTITY.broadcast());
            for visit in &rig.visits[..rig.walked(out.world.is_some())] {
                // The parent is loaded last, or it would take the registers that the local matrix needs.
                let node = visit.node as usize;
                let local = local(rig, node, pose);
                let world =
                    affine_product(Mat3x4::nest(world_slots[visit.parent_slot as usize]), local);
                world_slots[visit.world_slot as usize] = Mat3x4::flatten(world);
                if let Some(out) = &mut out.world {
                    Sink::<Mat3x4>::scatter(&mut FieldMut::of_slice(out), worlds.from(node), world);
                }
                for &joint in joints.by_ref().take(visit.joints as usize) {
                    let (_, rows) = rig.binds[joint as usize];
                    let skin = affine_product(world, Mat3x4 { rows }.broadcast());
                    Sink::<Mat3x4>::scatter(
                        &mut FieldMut::of_slice(out.skin),
                        skins.from(joint as usize),
                        skin,
                    );
                }
            }
        },
    );
}
