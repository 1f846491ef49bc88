//! Reads nodes, skins and animations from a `.glb` or `.gltf` file.

use crate::document::Document;
use crate::json::{find, list};
use crate::limits;
use crate::{Channel, Clip, Keys, Model, Node, Result};
use quatlane::rig::LocalTransform;
use quatlane::{Interpolation, Mat4, Quat, Vec3};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

pub fn model(file: &Document) -> Result<Model> {
    let mut model = Model { nodes: nodes(&file.json["nodes"])?, ..Model::default() };
    read_skins(file, &mut model)?;
    let in_skeleton = with_ancestors(&model.nodes, model.joints.iter().copied());
    for (index, animation) in list(&file.json["animations"]).iter().enumerate() {
        let name = name(animation).map_err(|cause| format!("clip {index}: {cause}"))?;
        let name = name.map_or_else(|| index.to_string(), String::from);
        let duration = duration(file, animation);
        let clip = duration.and_then(|duration| {
            let channels = read_channels(file, animation, &in_skeleton)?;
            Ok(Clip { name: name.clone(), duration, channels })
        });
        model.clips.push(clip.map_err(|cause| format!("clip {name}: {cause}"))?);
    }
    Ok(model)
}

/// The channels of a clip that move `nodes` or what is above them, and that `model` does not have.
pub fn channels_beyond_skeleton(
    file: &Document,
    model: &Model,
    clip: usize,
    nodes: impl Iterator<Item = usize>,
) -> Result<Vec<Channel>> {
    let in_skeleton = with_ancestors(&model.nodes, model.joints.iter().copied());
    let mut wanted = with_ancestors(&model.nodes, nodes);
    wanted.iter_mut().zip(in_skeleton).for_each(|(wanted, has)| *wanted &= !has);
    read_channels(file, &file.json["animations"][clip], &wanted)
}

/// Whether each node is one of `chosen`, or above one.
fn with_ancestors(nodes: &[Node], chosen: impl Iterator<Item = usize>) -> Vec<bool> {
    let mut marked = vec![false; nodes.len()];
    for start in chosen {
        let mut next = Some(start);
        while let Some(node) = next.filter(|&node| !marked[node]) {
            (marked[node], next) = (true, nodes[node].parent);
        }
    }
    marked
}

fn name(item: &Value) -> Result<Option<&str>> {
    let name = item["name"].as_str();
    limits::NAME.check(name.map_or(0, str::len))?;
    Ok(name)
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
    Ok(Node { name: name(node)?.unwrap_or_default().into(), parent: None, rest, matrix })
}

pub fn nodes(all: &Value) -> Result<Vec<Node>> {
    limits::NODES.check(list(all).len())?;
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

/// The nodes that are a skin's joints, and the inverse bind matrix of each.
pub fn read_skin(file: &Document, index: usize, skin: &Value) -> Result<(Vec<usize>, Vec<Mat4>)> {
    let node = |joint| Ok(find(&file.json["nodes"], joint, "node")?.0);
    let joints: Vec<usize> = list(&skin["joints"]).iter().map(node).collect::<Result<_>>()?;
    let matrices = match &skin["inverseBindMatrices"] {
        Value::Null => vec![Mat4::IDENTITY.to_cols_array(); joints.len()],
        accessor => file.read(accessor).map_err(|cause| format!("skin {index}: {cause}"))?,
    };
    let Some(matrices) = matrices.get(..joints.len()) else {
        return Err(format!("skin {index} has fewer inverse bind matrices than joints").into());
    };
    Ok((joints, matrices.iter().map(Mat4::from_cols_array).collect()))
}

fn read_skins(file: &Document, model: &mut Model) -> Result<()> {
    let skins = list(&file.json["skins"]);
    limits::JOINTS.check(skins.iter().map(|skin| list(&skin["joints"]).len()).sum())?;
    let mut taken = vec![false; model.nodes.len()];
    for (index, skin) in skins.iter().enumerate() {
        let (joints, matrices) = read_skin(file, index, skin)?;
        for (node, matrix) in joints.into_iter().zip(matrices) {
            if !std::mem::replace(&mut taken[node], true) {
                model.joints.push(node);
                model.inverse_binds.push(matrix);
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

/// The last time of any channel, whatever it animates.
fn duration(file: &Document, animation: &Value) -> Result<f32> {
    let (mut duration, mut seen) = (0.0_f32, BTreeSet::new());
    for channel in list(&animation["channels"]) {
        // With no node it animates nothing, unless an extension says what.
        if channel["target"]["node"].is_null() && channel["target"]["extensions"].is_null() {
            continue;
        }
        let (_, sampler) = find(&animation["samplers"], &channel["sampler"], "sampler")?;
        if seen.insert(find(&file.json["accessors"], &sampler["input"], "accessor")?.0) {
            let times = file.read::<1>(&sampler["input"])?.into_flattened();
            duration = times.into_iter().filter(|time| time.is_finite()).fold(duration, f32::max);
        }
    }
    Ok(duration)
}

/// The channels that move the nodes that are `wanted`.
fn read_channels(file: &Document, animation: &Value, wanted: &[bool]) -> Result<Vec<Channel>> {
    let mut channels = BTreeMap::new();
    for (number, channel) in list(&animation["channels"]).iter().enumerate() {
        let target = &channel["target"];
        if target["node"].is_null() {
            continue;
        }
        let (_, sampler) = find(&animation["samplers"], &channel["sampler"], "sampler")?;
        let (node, _) = find(&file.json["nodes"], &target["node"], "node")?;
        let (output, path) = (&sampler["output"], target["path"].as_str());
        let vectors =
            || file.read(output).map(|all| all.into_iter().map(Vec3::from_array).collect());
        let keys = match path.filter(|_| wanted[node]) {
            Some("rotation") => {
                Keys::Rotation(file.read(output)?.into_iter().map(Quat::from_array).collect())
            }
            Some("translation") => Keys::Translation(vectors()?),
            Some("scale") => Keys::Scale(vectors()?),
            _ => continue,
        };
        let times = file.read::<1>(&sampler["input"])?.into_flattened();
        let interpolation = match sampler["interpolation"].as_str().unwrap_or("LINEAR") {
            "STEP" => Interpolation::Step,
            "LINEAR" => Interpolation::Slerp,
            "CUBICSPLINE" => Interpolation::CubicSpline,
            other => return Err(format!("there is no interpolation {other:.40}").into()),
        };
        // Of two channels with one target, the later counts.
        channels.insert((node, path), Channel { number, node, times, keys, interpolation });
    }
    Ok(channels.into_values().collect())
}
