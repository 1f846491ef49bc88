//! A checked hierarchy of nodes, with the joints of its skin.

use super::error::{PlayError, RigError};
use super::footprint::Footprint;
use super::local::{LocalTransform, NodeBlocks};
use crate::formula::length::unit;
use crate::formula::matrix::is_projective;
use crate::memory::blocks::{Block, WIDEST};
use crate::memory::element::Components;
use crate::{LengthError, Mat3x4, Mat4, MatrixError, Quat};
use alloc::{boxed::Box, vec, vec::Vec};
use bytemuck::must_cast;

/// A node of a [`Rig`], which need not be a joint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RigNode {
    parent: Option<usize>,
    rest: LocalTransform,
    matrix: Option<Mat4>,
}

impl RigNode {
    /// A node that has the transform `rest` wherever no channel animates it. A rotation that is not
    /// unit is normalised.
    #[must_use]
    pub const fn new(parent: Option<usize>, rest: LocalTransform) -> Self {
        Self { parent, rest, matrix: None }
    }

    /// A node whose transform is always `matrix`, which may be sheared or singular. Its entry in a
    /// local pose holds that matrix's [parts](Mat4::to_scale_rotation_translation), but changing
    /// the entry has no effect.
    #[must_use]
    pub fn fixed(parent: Option<usize>, matrix: Mat4) -> Self {
        let (scale, rotation, translation) = matrix.to_scale_rotation_translation();
        let rest = LocalTransform::new(rotation, translation, scale);
        Self { parent, rest, matrix: Some(matrix) }
    }
}

/// One node in a crowd's walk through the hierarchy.
///
/// The walk keeps world matrices in numbered world slots. Slot zero holds the identity, as the
/// parent of every root. A node's slot is reused once its last child has been visited, so few slots
/// are needed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Visit {
    pub node: u32,
    /// The world slot that holds the parent's matrix.
    pub parent_slot: u32,
    /// The world slot that gets this node's matrix.
    pub world_slot: u32,
    /// How many joints refer to this node.
    pub joints: u32,
}

/// Two nodes of a single character's walk, each as `[node, parent + 1]`, or `[node, 0]` for a root.
/// Neither is the other's parent, so the CPU can overlap their products. A node with no partner
/// appears twice.
pub(super) type NodePair = [[u32; 2]; 2];

#[derive(Clone, Copy, Debug)]
struct NodeInfo {
    parent: Option<usize>,
    /// Its index in `Rig::fixed`, if it has a fixed matrix.
    fixed: Option<u32>,
}

/// A hierarchy of nodes at rest, and the joints among them that a mesh is skinned to.
///
/// Poses and world matrices are in the order of the nodes that it was made from, and skinning
/// matrices in the order of the joints.
#[derive(Clone, Debug)]
pub struct Rig {
    pub(super) rest: Box<[LocalTransform]>,
    nodes: Box<[NodeInfo]>,
    /// Of the slots that hold a `-0` at rest.
    pub(super) negative_zeros: Footprint,
    /// Whether each node is a joint or the ancestor of one, padded with `false` to fill the widest
    /// register.
    pub(super) needed: Box<[bool]>,
    /// How many nodes are needed. They come first in `visits`.
    needed_count: usize,
    /// A crowd's walk, with parents before their children.
    pub(super) visits: Box<[Visit]>,
    /// How many world slots that walk uses.
    pub(super) world_slots: usize,
    /// The joints, in the order in which that walk visits their nodes.
    pub(super) visit_joints: Box<[u32]>,
    /// A single character's walk: first through the needed nodes, and then through the others.
    pub(super) pairs: [Box<[NodePair]>; 2],
    /// The nodes that have a fixed matrix, in the order of `visits`, each with that matrix's rows.
    pub(super) fixed: Box<[(u32, [Block; 3])]>,
    /// Each joint's node, and the rows of its inverse bind.
    pub(super) binds: Box<[(u32, [Block; 3])]>,
    pub(super) fingerprint: Fingerprint,
}

/// Hashes of the parts of a rig that an animation is built from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fingerprint {
    /// Of the rest pose. An animation drops the channels that stay at rest, so it needs the same
    /// one.
    pub rest: u64,
    /// Of which nodes are fixed, and their matrices. An animation's baked matrices include those.
    pub fixed: u64,
}

impl Rig {
    /// A rig of `nodes`, in any order. Joint `k` is the node `joints[k]`, with the matrix
    /// `inverse_binds[k]`. A node may be several joints, so the lists of several skins can be
    /// joined.
    ///
    /// # Errors
    /// If an index is out of range, the parents form a cycle, a transform is not finite or not
    /// affine, or the two lists differ in length.
    pub fn new(
        nodes: &[RigNode],
        joints: &[usize],
        inverse_binds: &[Mat4],
    ) -> Result<Self, RigError> {
        check(nodes, joints, inverse_binds)?;
        let (order, needed_count) = walking_order(nodes, joints)?;
        let (mut visits, world_slots) = assign_world_slots(nodes, &order);
        let (mut visit_of, mut depth) = (vec![0; nodes.len()], vec![0; nodes.len()]);
        let mut needed = vec![false; nodes.len().next_multiple_of(WIDEST)];
        for (visit, &node) in order.iter().enumerate() {
            (visit_of[node], needed[node]) = (visit, visit < needed_count);
            depth[node] = nodes[node].parent.map_or(0, |parent| depth[parent] + 1);
        }
        joints.iter().for_each(|&node| visits[visit_of[node]].joints += 1);
        let mut visit_joints: Box<[u32]> = (0..joints.len() as u32).collect();
        visit_joints.sort_unstable_by_key(|&joint| visit_of[joints[joint as usize]]);
        let pairs = [&order[..needed_count], &order[needed_count..]]
            .map(|part| pair_up(nodes, part, &depth));

        let rows = |matrix: Mat4| Mat3x4::from_mat4(matrix).rows;
        let fixed: Box<[_]> = order
            .iter()
            .filter_map(|&node| Some((node as u32, rows(nodes[node].matrix?))))
            .collect();
        let mut links: Box<[_]> =
            nodes.iter().map(|node| NodeInfo { parent: node.parent, fixed: None }).collect();
        (0..).zip(&fixed).for_each(|(index, &(node, _))| links[node as usize].fixed = Some(index));
        let blocks = nodes.iter().flat_map(|node| must_cast::<_, [[u32; 4]; 3]>(node.rest));
        let signed = (0..).zip(blocks).filter(|(_, bits)| bits.contains(&(-0.0_f32).to_bits()));
        let at_rest = |&RigNode { rest, .. }| {
            let rotation = Quat::from_components(unit(rest.rotation.components()));
            LocalTransform::new(rotation, rest.translation, rest.scale)
        };
        Ok(Self {
            rest: nodes.iter().map(at_rest).collect(),
            nodes: links,
            negative_zeros: Footprint::of(signed.map(|(slot, _)| slot)),
            visits: visits.into(),
            needed_count,
            world_slots,
            visit_joints,
            needed: needed.into(),
            pairs,
            fixed,
            binds: joints
                .iter()
                .zip(inverse_binds)
                .map(|(&node, &bind)| (node as u32, rows(bind)))
                .collect(),
            fingerprint: Fingerprint::of(nodes),
        })
    }

    /// The number of nodes.
    #[inline]
    #[must_use]
    pub fn nodes(&self) -> usize {
        self.rest.len()
    }

    /// The number of joints.
    #[inline]
    #[must_use]
    pub fn joints(&self) -> usize {
        self.binds.len()
    }

    /// The parent of a node; `None` for a root, or past the last node.
    #[must_use]
    pub fn parent(&self, node: usize) -> Option<usize> {
        self.nodes.get(node)?.parent
    }

    /// Each node's transform when nothing animates it.
    #[inline]
    #[must_use]
    pub fn rest_pose(&self) -> &[LocalTransform] {
        &self.rest
    }

    /// How many visits a crowd's walk makes: to `all` nodes, or else only to the needed ones.
    #[inline]
    pub(super) fn walked(&self, all: bool) -> usize {
        if all { self.nodes() } else { self.needed_count }
    }

    pub(super) fn is_fixed(&self, node: usize) -> bool {
        self.fixed_rows(node).is_some()
    }

    /// The matrix of a fixed node.
    #[inline]
    pub(super) fn fixed_rows(&self, node: usize) -> Option<Mat3x4> {
        Some(Mat3x4 { rows: self.fixed[self.nodes.get(node)?.fixed? as usize].1 })
    }

    /// What a node is in a clip that has no channel for it.
    #[inline(always)]
    pub(super) fn unanimated(&self, node: usize, is_additive: bool) -> &NodeBlocks {
        bytemuck::must_cast_ref(if is_additive {
            &LocalTransform::IDENTITY
        } else {
            &self.rest[node]
        })
    }

    /// A node's parent, then that one's parent, and so on up to a root.
    pub(super) fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        core::iter::successors(self.parent(node), |&above| self.parent(above))
    }

    pub(super) fn check_node(&self, node: usize) -> Result<(), PlayError> {
        if node < self.nodes() { Ok(()) } else { Err(PlayError::NoSuchNode { node }) }
    }
}

fn check_affine(matrix: &Mat4) -> Result<(), MatrixError> {
    match (matrix.is_finite(), is_projective(matrix.components())) {
        (false, _) => Err(MatrixError::NotFinite),
        (true, true) => Err(MatrixError::Projective),
        (true, false) => Ok(()),
    }
}

/// Checks everything but cycles.
fn check(nodes: &[RigNode], joints: &[usize], inverse_binds: &[Mat4]) -> Result<(), RigError> {
    if nodes.len().max(joints.len()) > 1 << 24 {
        return Err(RigError::TooLarge);
    }
    for (node, RigNode { parent, rest, matrix }) in nodes.iter().enumerate() {
        if let Some(parent) = parent.filter(|&parent| parent >= nodes.len()) {
            return Err(RigError::Parent { node, parent });
        }
        if let Some(matrix) = matrix {
            check_affine(matrix).map_err(|cause| RigError::Matrix { node, cause })?;
        } else if rest.rotation.try_normalize().is_none()
            || !(rest.translation.is_finite() && rest.scale.is_finite())
        {
            return Err(RigError::Rest { node });
        }
    }
    LengthError::check(joints.len(), inverse_binds.len()).map_err(RigError::InverseBindCount)?;
    for (joint, (&node, matrix)) in joints.iter().zip(inverse_binds).enumerate() {
        if node >= nodes.len() {
            return Err(RigError::Joint { joint, node });
        }
        check_affine(matrix).map_err(|cause| RigError::InverseBind { joint, cause })?;
    }
    Ok(())
}

/// The nodes with parents before their children, and the number of needed nodes, which come first.
/// The joints keep their order where they can, so that their matrices are written one after
/// another.
fn walking_order(nodes: &[RigNode], joints: &[usize]) -> Result<(Vec<usize>, usize), RigError> {
    // From each start, climb until a root or a node that is already in `order`, and then reverse
    // that climb. `added` has the index at which each node was pushed. Meeting a node of the same
    // climb is a cycle.
    let (mut order, mut added) = (Vec::new(), vec![None; nodes.len()]);
    let mut needed_count = 0;
    for (index, start) in joints.iter().copied().chain(0..nodes.len()).enumerate() {
        let (climb, mut next) = (order.len(), Some(start));
        while let Some(node) = next.filter(|&node| added[node].is_none()) {
            (added[node], next) = (Some(order.len()), nodes[node].parent);
            order.push(node);
        }
        if let Some(at) = next.and_then(|node| added[node]).filter(|&at| at >= climb) {
            let node = order[at..].iter().fold(usize::MAX, |a, &b| a.min(b));
            return Err(RigError::Cycle { node, len: order.len() - at });
        }
        order[climb..].reverse();
        if index < joints.len() {
            needed_count = order.len();
        }
    }
    Ok((order, needed_count))
}

/// The visits to the nodes in `order`, with no joints counted yet, and how many world slots they
/// use.
fn assign_world_slots(nodes: &[RigNode], order: &[usize]) -> (Vec<Visit>, usize) {
    let (mut children_left, mut slot_of) = (vec![0_u32; nodes.len()], vec![0; nodes.len()]);
    nodes.iter().filter_map(|node| node.parent).for_each(|parent| children_left[parent] += 1);
    let (mut free, mut world_slots) = (Vec::new(), 1);
    let visit = |&node: &usize| {
        let parent_slot = nodes[node].parent.map_or(0, |parent| {
            children_left[parent] -= 1;
            free.extend((children_left[parent] == 0).then_some(slot_of[parent]));
            slot_of[parent]
        });
        let world_slot = free.pop().unwrap_or(world_slots);
        (slot_of[node], world_slots) = (world_slot, world_slots.max(world_slot + 1));
        free.extend((children_left[node] == 0).then_some(world_slot));
        Visit { node: node as u32, parent_slot, world_slot, joints: 0 }
    };
    (order.iter().map(visit).collect(), world_slots as usize)
}

/// Sorts `some` of the nodes by depth, and pairs each with the next unless that is its child.
fn pair_up(nodes: &[RigNode], some: &[usize], depth: &[usize]) -> Box<[NodePair]> {
    let mut some = some.to_vec();
    some.sort_by_key(|&node| depth[node]);
    let link =
        |node: usize| [node as u32, nodes[node].parent.map_or(0, |parent| parent as u32 + 1)];
    let (mut rest, mut pairs) = (some.into_iter().peekable(), Vec::new());
    while let Some(first) = rest.next() {
        let second = rest.next_if(|&node| nodes[node].parent != Some(first));
        pairs.push([link(first), link(second.unwrap_or(first))]);
    }
    pairs.into()
}

impl Fingerprint {
    fn of(nodes: &[RigNode]) -> Self {
        let rest = nodes.iter().flat_map(|node| must_cast::<_, [u32; 12]>(node.rest));
        let fixed = (0..).zip(nodes).filter_map(|(index, node)| {
            Some(must_cast::<_, [u32; 16]>(node.matrix?).into_iter().chain([index]))
        });
        Self { rest: hash(rest), fixed: hash(fixed.flatten()) }
    }
}

/// FNV-1a by words, with a rotation that carries high bits back to low ones.
fn hash(words: impl Iterator<Item = u32>) -> u64 {
    words.fold(0xcbf2_9ce4_8422_2325, |hash, word| {
        (hash ^ u64::from(word)).wrapping_mul(0x100_0000_01b3).rotate_left(23)
    })
}
