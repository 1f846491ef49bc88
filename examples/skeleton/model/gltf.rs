//! Reads nodes, skins and animations from a `.glb` or `.gltf` file.

use crate::document::{Document, find, list};
use crate::{Channel, Clip, Keys, Model, Node, Result};
use quatlane::rig::LocalTransform;
use quatlane::{Interpolation, Mat4, Quat, Vec3};
use serde_json::Value;
use std::collections::BTreeMap;
use std::path::Path;

/// Channels can share accessors, so a small file could ask for any amount of memory.
const MAX_TIMES: usize = 1 << 26;

/// Reads a file, and the buffers beside it that its skins and animations use.
pub fn load(path: &Path) -> Result<Model> {
    let bytes = std::fs::read(path)?;
    let file = Document::new(&bytes, path.parent().unwrap_or(path))?;
    let mut model = Model { nodes: nodes(&file.json["nodes"])?, ..Model::default() };
    read_skins(&file, &mut model)?;

    let mut in_skeleton = vec![false; model.nodes.len()];
    for &joint in &model.joints {
        let mut next = Some(joint);
        while let Some(node) = next.filter(|&node| !in_skeleton[node]) {
            (in_skeleton[node], next) = (true, model.nodes[node].parent);
        }
    }
    let mut budget = MAX_TIMES;
    for (index, animation) in list(&file.json["animations"]).iter().enumerate() {
        let name = animation["name"].as_str().map_or_else(|| index.to_string(), String::from);
        let clip = read_clip(&file, animation, &in_skeleton, &mut budget)
            .map_err(|cause| format!("clip {name}: {cause}"))?;
        model.clips.push(Clip { name, ..clip });
    }
    Ok(model)
}

/// A node's list of `N` numbers, if it has one.
fn numbers<const N: usize>(node: &Value, field: &str) -> Result<Option<[f32; N]>> {
    if node[field].is_null() {
        return Ok(None);
    }
    let all: Option<Vec<f32>> =
        list(&node[field]).iter().map(|n| Some(n.as_f64()? as f32)).collect();
    let all = all.and_then(|all| all.try_into().ok());
    Ok(Some(all.ok_or_else(|| format!("its {field} is not {N} numbers"))?))
}

fn node(node: &Value) -> Result<Node> {
    let rest = LocalTransform::new(
        numbers(node, "rotation")?.map_or(Quat::IDENTITY, |q| Quat::from_array(q).normalize()),
        numbers(node, "translation")?.map_or(Vec3::ZERO, Vec3::from_array),
        numbers(node, "scale")?.map_or(Vec3::ONE, Vec3::from_array),
    );
    let matrix = numbers(node, "matrix")?.map(|floats| Mat4::from_cols_array(&floats));
    Ok(Node { name: node["name"].as_str().unwrap_or_default().into(), parent: None, rest, matrix })
}

fn nodes(all: &Value) -> Result<Vec<Node>> {
    let read = |(index, json)| node(json).map_err(|cause| format!("node {index}: {cause}").into());
    let mut nodes: Vec<Node> = list(all).iter().enumerate().map(read).collect::<Result<_>>()?;
    for (parent, json) in list(all).iter().enumerate() {
        for child in list(&json["children"]) {
            let (child, _) = find(all, child, "node")?;
            if nodes[child].parent.replace(parent).is_some() {
                return Err(format!("node {child} has two parents").into());
            }
        }
    }
    Ok(nodes)
}

fn read_skins(file: &Document<'_>, model: &mut Model) -> Result<()> {
    let mut taken = vec![false; model.nodes.len()];
    for (index, skin) in list(&file.json["skins"]).iter().enumerate() {
        let joints = list(&skin["joints"]);
        let matrices = match &skin["inverseBindMatrices"] {
            Value::Null => vec![Mat4::IDENTITY.to_cols_array(); joints.len()],
            accessor => file.read(accessor).map_err(|cause| format!("skin {index}: {cause}"))?,
        };
        if matrices.len() < joints.len() {
            return Err(format!("skin {index} has fewer inverse bind matrices than joints").into());
        }
        for (joint, matrix) in joints.iter().zip(&matrices) {
            let (node, _) = find(&file.json["nodes"], joint, "node")?;
            if !std::mem::replace(&mut taken[node], true) {
                model.joints.push(node);
                model.inverse_binds.push(Mat4::from_cols_array(matrix));
                model.first_skin += usize::from(index == 0);
            }
        }
    }
    if model.joints.is_empty() {
        model.first_skin = model.nodes.len();
        model.joints.extend(0..model.first_skin);
        model.inverse_binds.resize(model.first_skin, Mat4::IDENTITY);
    }
    Ok(())
}

/// `budget` is how many more key times may be read.
fn read_clip(
    file: &Document<'_>,
    animation: &Value,
    in_skeleton: &[bool],
    budget: &mut usize,
) -> Result<Clip> {
    let (mut duration, mut channels) = (0.0_f32, BTreeMap::new());
    for (number, channel) in list(&animation["channels"]).iter().enumerate() {
        let target = &channel["target"];
        // With no node it animates nothing, unless an extension says what.
        if target["node"].is_null() && target["extensions"].is_null() {
            continue;
        }
        let (_, sampler) = find(&animation["samplers"], &channel["sampler"], "sampler")?;
        let times = file.read::<1>(&sampler["input"])?.into_flattened();
        *budget = budget.checked_sub(times.len()).ok_or("the file has too many keys")?;
        duration = times.iter().filter(|time| time.is_finite()).fold(duration, |a, &b| a.max(b));
        if target["node"].is_null() {
            continue;
        }
        let (node, _) = find(&file.json["nodes"], &target["node"], "node")?;
        let (output, path) = (&sampler["output"], target["path"].as_str());
        let vectors =
            || file.read(output).map(|all| all.into_iter().map(Vec3::from_array).collect());
        let keys = match path.filter(|_| in_skeleton[node]) {
            Some("rotation") => {
                Keys::Rotation(file.read(output)?.into_iter().map(Quat::from_array).collect())
            }
            Some("translation") => Keys::Translation(vectors()?),
            Some("scale") => Keys::Scale(vectors()?),
            _ => continue,
        };
        let interpolation = match sampler["interpolation"].as_str().unwrap_or("LINEAR") {
            "STEP" => Interpolation::Step,
            "LINEAR" => Interpolation::Slerp,
            "CUBICSPLINE" => Interpolation::CubicSpline,
            other => return Err(format!("there is no interpolation {other}").into()),
        };
        // Of two channels with one target, the later counts.
        channels.insert((node, path), Channel { number, node, times, keys, interpolation });
    }
    Ok(Clip { name: String::new(), duration, channels: channels.into_values().collect() })
}
