//! Sorts a file's meshes into parts, each of which one skin or one node moves.

use crate::document::Document;
use crate::gltf::read_skin;
use crate::json::{find, list, whole};
use crate::mesh::{self, Primitive};
use crate::{Mesh, Node, Result};
use quatlane::Mat4;
use quatlane::mesh::Skin;
use quatlane::rig::{LocalTransform, Rig, RigNode};
use std::collections::BTreeMap;

/// What moves a part.
pub enum Anchor {
    /// A skin, whose joints the mesh's influences count.
    Skin {
        /// The node of each joint.
        joints: Vec<usize>,
        /// One for each joint.
        inverse_binds: Vec<Mat4>,
        /// The mesh's influences, checked.
        weights: Box<Skin>,
    },
    /// A node, which the whole mesh follows. The mesh has no influences.
    Node(usize),
}

/// A mesh, and what moves it.
pub struct Part {
    /// Its vertices and faces.
    pub mesh: Mesh,
    /// What moves them.
    pub anchor: Anchor,
}

impl Part {
    /// A mesh on a skin. It fails if a matrix, a vertex's joint or a weight is not valid.
    pub fn skinned(mesh: Mesh, joints: Vec<usize>, inverse_binds: Vec<Mat4>) -> Result<Self> {
        // A rig of one node checks the matrices now, while this part can still be left out.
        let root = [RigNode::new(None, LocalTransform::default())];
        Rig::new(&root, &vec![0; joints.len()], &inverse_binds)?;
        let weights = Box::new(Skin::new(mesh.influences.iter().copied(), joints.len())?);
        Ok(Self { mesh, anchor: Anchor::Skin { joints, inverse_binds, weights } })
    }
}

/// The meshes of a model.
#[derive(Default)]
pub struct Parts {
    /// What the first skin moves, if it moves anything.
    pub first_skin: Option<Part>,
    /// The parts of later skins, and then those with no skin.
    pub others: Vec<Part>,
    /// A phrase for each thing that the file has and these parts do not, up to twenty.
    pub left_out: Vec<String>,
    /// How many more such things there are.
    pub more_left_out: usize,
}

impl Parts {
    fn leave_out(&mut self, what: String) {
        if self.left_out.len() < 20 {
            self.left_out.push(what);
        } else {
            self.more_left_out += 1;
        }
    }
}

/// Which meshes to read.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// Those that the first skin moves.
    FirstSkin,
    /// Those, and all others in the file's default scene.
    WholeModel,
}

/// The number of the skin or node that moves a part. Parts are read in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Owner {
    Skin(usize),
    Node(usize),
}

/// Whether each node is in the default scene. If that lists no nodes, all of them are.
fn in_scene(file: &Document, nodes: &[Node]) -> Vec<bool> {
    let json = &file.json;
    let scene = find(&json["scenes"], &json["scene"], "scene").map_or(&json["scenes"][0], |s| s.1);
    let mut waiting: Vec<_> = list(&scene["nodes"]).iter().collect();
    let mut shown = vec![waiting.is_empty(); nodes.len()];
    while let Some(index) = waiting.pop() {
        if let Ok((index, node)) = find(&json["nodes"], index, "node")
            && !std::mem::replace(&mut shown[index], true)
        {
            waiting.extend(list(&node["children"]));
        }
    }
    shown
}

/// The primitives in `scope`, by what moves them. `parts` is told of the others.
fn sort<'a>(
    file: &'a Document,
    nodes: &[Node],
    scope: Scope,
    parts: &mut Parts,
) -> Result<BTreeMap<Owner, Vec<Primitive<'a>>>> {
    let (shown, size) = (in_scene(file, nodes), mesh::Size::new());
    let mut owners = BTreeMap::<Owner, Vec<Primitive<'a>>>::new();
    let mut beyond_first_skin = false;
    for (index, node) in list(&file.json["nodes"]).iter().enumerate() {
        if node["mesh"].is_null() {
            continue;
        }
        let skin = (!node["skin"].is_null()).then(|| whole(&node["skin"], "skin")).transpose()?;
        if skin != Some(0) && scope == Scope::FirstSkin {
            beyond_first_skin = true;
            continue;
        } else if skin != Some(0) && !shown[index] {
            parts.leave_out(format!("node {index}, which is not in the default scene"));
            continue;
        }
        let primitives = match mesh::primitives(file, node) {
            Err(cause) if skin != Some(0) => {
                parts.leave_out(format!("node {index}: {cause}"));
                continue;
            }
            primitives => primitives?,
        };
        if !node["extensions"]["EXT_mesh_gpu_instancing"].is_null() {
            parts.leave_out(format!("the instances of node {index}, whose mesh appears once"));
        }
        for primitive in primitives {
            // A primitive with no joints follows its node, even if that has a skin.
            let skin = skin.filter(|_| primitive.has_joints());
            if skin.is_none() && scope == Scope::FirstSkin {
                size.skip()?;
                beyond_first_skin = true;
            } else {
                size.add(file, primitive)?;
                owners
                    .entry(skin.map_or(Owner::Node(index), Owner::Skin))
                    .or_default()
                    .push(primitive);
            }
        }
    }
    if beyond_first_skin && !owners.is_empty() {
        parts.leave_out("the meshes that the first skin does not move".into());
    }
    Ok(owners)
}

/// `None` if the primitives have no vertices.
fn read_part(file: &Document, owner: Owner, primitives: &[Primitive<'_>]) -> Result<Option<Part>> {
    let mesh = mesh::read(file, primitives, matches!(owner, Owner::Skin(_)))?;
    Ok(match owner {
        _ if mesh.positions.is_empty() => None,
        Owner::Node(node) => Some(Part { mesh, anchor: Anchor::Node(node) }),
        Owner::Skin(index) => {
            let (_, skin) = find(&file.json["skins"], &index.into(), "skin")?;
            let (joints, inverse_binds) = read_skin(file, index, skin)?;
            Some(Part::skinned(mesh, joints, inverse_binds)?)
        }
    })
}

/// A fault in the first skin's part is an error. Any other part that has one is left out.
pub(crate) fn read(file: &Document, nodes: &[Node], scope: Scope) -> Result<Parts> {
    let mut parts = Parts::default();
    let owners = sort(file, nodes, scope, &mut parts)?;
    for (&owner, primitives) in &owners {
        match (owner, read_part(file, owner, primitives)) {
            (Owner::Skin(0), part) => parts.first_skin = part?,
            (_, Ok(part)) => parts.others.extend(part),
            (Owner::Skin(skin), Err(cause)) => parts.leave_out(format!("skin {skin}: {cause}")),
            (Owner::Node(node), Err(cause)) => parts.leave_out(format!("node {node}: {cause}")),
        }
    }
    let all = || owners.values().flatten();
    if all().any(|primitive| primitive.has_morph_targets()) {
        parts.leave_out("morph targets".into());
    }
    if all().any(|primitive| primitive.is_points_or_lines()) {
        parts.leave_out("points and lines, except for their vertices".into());
    }
    Ok(parts)
}

/// The first skin's mesh alone, with its joints and weights unchecked.
pub(crate) fn first_skin_mesh(file: &Document, nodes: &[Node]) -> Result<Mesh> {
    let mut owners = sort(file, nodes, Scope::FirstSkin, &mut Parts::default())?;
    mesh::read(file, &owners.remove(&Owner::Skin(0)).unwrap_or_default(), true)
}
