//! Reads the vertices and faces that a file's first skin moves.

use crate::Result;
use crate::accessor::MAX_COUNT;
use crate::document::{Document, find, list, whole, whole_or};
use quatlane::Vec3;
use serde_json::Value;
use std::path::Path;

/// Skinned vertices, and the triangles between them.
#[derive(Clone, Default)]
pub struct Mesh {
    /// Where each vertex is when it is bound.
    pub positions: Vec<Vec3>,
    /// Each one's eight heaviest joints, counted within the first skin, and their weights.
    pub influences: Vec<([u16; 8], [f32; 8])>,
    /// Counter-clockwise from outside.
    pub triangles: Vec<[usize; 3]>,
    /// Whether any face shows from behind too.
    pub double_sided: bool,
}

/// Every primitive of the nodes that have the first skin, in their order. There may be none.
pub fn load_mesh(path: &Path) -> Result<Mesh> {
    let bytes = std::fs::read(path)?;
    let (file, mut mesh) = (Document::new(&bytes, path.parent().unwrap_or(path))?, Mesh::default());
    for node in list(&file.json["nodes"]) {
        if node["mesh"].is_null() || node["skin"].is_null() || whole(&node["skin"], "skin")? != 0 {
            continue;
        }
        let (index, json) = find(&file.json["meshes"], &node["mesh"], "mesh")?;
        for primitive in list(&json["primitives"]) {
            add(&file, primitive, &mut mesh).map_err(|cause| format!("mesh {index}: {cause}"))?;
        }
    }
    Ok(mesh)
}

fn add(file: &Document<'_>, primitive: &Value, mesh: &mut Mesh) -> Result<()> {
    let attributes = &primitive["attributes"];
    if attributes["POSITION"].is_null() || attributes["JOINTS_0"].is_null() {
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
    } else if (first + positions.len()).max(mesh.triangles.len() + corners.len() / 3) > MAX_COUNT {
        return Err("the file has too many vertices or faces".into());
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
    mesh.influences.extend(influences(file, attributes, positions.len())?);
    mesh.positions.extend(positions.into_iter().map(Vec3::from_array));
    let material = find(&file.json["materials"], &primitive["material"], "material");
    mesh.double_sided |= material.is_ok_and(|(_, material)| material["doubleSided"] == true);
    Ok(())
}

fn influences(
    file: &Document<'_>,
    attributes: &Value,
    count: usize,
) -> Result<Vec<([u16; 8], [f32; 8])>> {
    let mut all = vec![([0; 8], [0.0_f32; 8]); count];
    for set in (0..).take_while(|set| !attributes[format!("JOINTS_{set}")].is_null()) {
        let [joints, weights] = ["JOINTS", "WEIGHTS"]
            .map(|name| file.read_of_mesh::<4>(&attributes[format!("{name}_{set}")]));
        let (joints, weights) = (joints?, weights?);
        if joints.len() != count || weights.len() != count {
            return Err("it has not as many joints and weights as positions".into());
        }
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
