//! Reads the vertices and faces of mesh primitives.

use crate::Result;
use crate::document::Document;
use crate::json::{find, list, whole_or};
use crate::limits::{self, Budget};
use quatlane::Vec3;
use serde_json::Value;

/// Vertices, and the triangles between them.
#[derive(Clone, Default)]
pub struct Mesh {
    /// Where each vertex is when it is bound.
    pub positions: Vec<Vec3>,
    /// Each one's eight heaviest joints, counted within its skin, and their weights.
    pub influences: Vec<([u16; 8], [f32; 8])>,
    /// Counter-clockwise from outside.
    pub triangles: Vec<[usize; 3]>,
    /// Whether any face shows from behind too.
    pub double_sided: bool,
}

/// A primitive, as one node uses it.
#[derive(Clone, Copy)]
pub struct Primitive<'a> {
    /// The number of its mesh, for messages.
    mesh: usize,
    json: &'a Value,
}

impl Primitive<'_> {
    pub fn has_joints(self) -> bool {
        !self.json["attributes"]["JOINTS_0"].is_null()
    }

    pub fn has_morph_targets(self) -> bool {
        !list(&self.json["targets"]).is_empty()
    }

    pub fn is_points_or_lines(self) -> bool {
        !matches!(whole_or(&self.json["mode"], "mode", 4), Ok(4..=6))
    }
}

/// The primitives of a node's mesh.
pub fn primitives<'a>(
    file: &'a Document,
    node: &Value,
) -> Result<impl Iterator<Item = Primitive<'a>>> {
    let (mesh, json) = find(&file.json["meshes"], &node["mesh"], "mesh")?;
    Ok(list(&json["primitives"]).iter().map(move |json| Primitive { mesh, json }))
}

/// Adds up what primitives claim to hold, so that too much is refused before any of it is read.
pub struct Size {
    primitives: Budget,
    vertices: Budget,
    triangles: Budget,
}

impl Size {
    pub fn new() -> Self {
        let [primitives, vertices, triangles] =
            [limits::PRIMITIVES, limits::VERTICES, limits::TRIANGLES].map(Budget::new);
        Self { primitives, vertices, triangles }
    }

    /// Counts a primitive that was looked at, and will not be read.
    pub fn skip(&self) -> Result<()> {
        self.primitives.spend(1)
    }

    /// Counts a primitive that will be read. A count that is damaged is reported then.
    pub fn add(&self, file: &Document, Primitive { json, .. }: Primitive<'_>) -> Result<()> {
        let vertices = file.count(&json["attributes"]["POSITION"]).unwrap_or(0);
        let corners = file.count(&json["indices"]).unwrap_or(vertices);
        let shares_corners = matches!(whole_or(&json["mode"], "mode", 4), Ok(5 | 6));
        self.primitives.spend(1)?;
        self.vertices.spend(vertices)?;
        self.triangles.spend(if shares_corners { corners.saturating_sub(2) } else { corners / 3 })
    }
}

/// Joins primitives that a [`Size`] has accepted. Their joints and weights are read if they are `skinned`.
pub fn read(file: &Document, primitives: &[Primitive<'_>], skinned: bool) -> Result<Mesh> {
    let mut mesh = Mesh::default();
    for &Primitive { mesh: index, json } in primitives {
        add(file, json, skinned, &mut mesh).map_err(|cause| format!("mesh {index}: {cause}"))?;
    }
    Ok(mesh)
}

fn add(file: &Document, primitive: &Value, skinned: bool, mesh: &mut Mesh) -> Result<()> {
    let attributes = &primitive["attributes"];
    if attributes["POSITION"].is_null() {
        return Ok(());
    }
    file.check_plain(primitive)?;
    let (first, positions) =
        (mesh.positions.len(), file.read_of_mesh::<3>(&attributes["POSITION"])?);
    let corners: Vec<usize> = match &primitive["indices"] {
        Value::Null => (0..positions.len()).collect(),
        indices => {
            file.read_of_mesh::<1>(indices)?.into_iter().map(|[index]| index as usize).collect()
        }
    };
    if let Some(corner) = corners.iter().find(|&&corner| corner >= positions.len()) {
        return Err(format!("a face names vertex {corner}, and there is no such vertex").into());
    }
    let shared = corners.len().saturating_sub(2);
    let (count, corner): (usize, fn(usize) -> [usize; 3]) =
        match whole_or(&primitive["mode"], "mode", 4)? {
            4 => (corners.len() / 3, |k| [3 * k, 3 * k + 1, 3 * k + 2]),
            5 => (shared, |k| [k, k + 1 + k % 2, k + 2 - k % 2]),
            6 => (shared, |k| [k + 1, k + 2, 0]),
            // Points and lines have no faces.
            _ => (0, |_| [0; 3]),
        };
    mesh.triangles.extend((0..count).map(|k| corner(k).map(|place| first + corners[place])));
    if skinned {
        mesh.influences.extend(influences(file, attributes, positions.len())?);
    }
    mesh.positions.extend(positions.into_iter().map(Vec3::from_array));
    let material = find(&file.json["materials"], &primitive["material"], "material");
    mesh.double_sided |= material.is_ok_and(|(_, material)| material["doubleSided"] == true);
    Ok(())
}

fn influences(
    file: &Document,
    attributes: &Value,
    count: usize,
) -> Result<Vec<([u16; 8], [f32; 8])>> {
    let mut all = vec![([0; 8], [0.0_f32; 8]); count];
    for set in (0..).take_while(|set| !attributes[format!("JOINTS_{set}")].is_null()) {
        limits::INFLUENCES.check(4 * (set + 1))?;
        let [joints, weights] =
            ["JOINTS", "WEIGHTS"].map(|name| &attributes[format!("{name}_{set}")]);
        if file.count(joints)? != count || file.count(weights)? != count {
            return Err("it has not as many joints and weights as positions".into());
        }
        let (joints, weights) = (file.read_of_mesh::<4>(joints)?, file.read_of_mesh::<4>(weights)?);
        let pairs = joints.into_flattened().into_iter().zip(weights.into_flattened());
        for (place, (joint, weight)) in pairs.enumerate() {
            let (kept_joints, kept) = &mut all[place / 4];
            let lightest = || {
                (0..8).min_by(|&a, &b| kept[a].total_cmp(&kept[b])).filter(|&k| kept[k] < weight)
            };
            if let Some(k) = if set < 2 { Some(4 * set + place % 4) } else { lightest() } {
                (kept_joints[k], kept[k]) = (joint as u16, weight);
            }
        }
    }
    Ok(all)
}
