//! Reads a rig from a `.glb` or `.gltf` file.

use crate::Result;
use crate::rig::{Animation, Channel, Channels, Node, Rig};
use base64::Engine;
use gltf::accessor::{Accessor, DataType, Dimensions};
use gltf::animation::util::ReadOutputs;
use gltf::animation::{Interpolation as Sampling, Property};
use quatlane::{Interpolation, Key, Mat4, Quat, Vec3};
use std::panic;
use std::path::Path;

/// More keys than this in one accessor is taken as damage, not as a reason to run out of memory.
const MAX_KEYS: usize = 1 << 24;

pub fn load(path: &Path) -> Result<Rig> {
    let bytes = std::fs::read(path)?;
    // The `gltf` crate panics on some damaged files; that becomes one line like any other error.
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| ()));
    let rig = panic::catch_unwind(|| read(&bytes, path.parent().unwrap_or(path)));
    panic::set_hook(hook);
    rig.unwrap_or_else(|_| {
        Err("the file is damaged: its sizes or indices do not fit together".into())
    })
}

fn read(bytes: &[u8], folder: &Path) -> Result<Rig> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let file = gltf::Gltf::from_slice(bytes)
        .map_err(|cause| format!("not a readable glTF file: {cause}"))?;
    let buffers = file.buffers().map(|buffer| match buffer.source() {
        gltf::buffer::Source::Bin => Ok(file.blob.clone().ok_or("the binary chunk is missing")?),
        gltf::buffer::Source::Uri(uri) => read_buffer(uri, folder),
    });
    let buffers: Vec<Vec<u8>> = buffers.collect::<Result<_>>()?;

    let mut rig = skeleton(&file)?;
    for animation in file.animations() {
        let name = animation.name().map_or_else(|| animation.index().to_string(), String::from);
        let mut channels: Vec<Channels> = rig.nodes.iter().map(|_| Channels::default()).collect();
        for channel in animation.channels() {
            if let Some(place) =
                rig.nodes.iter().position(|node| node.index == channel.target().node().index())
            {
                read_channel(&channel, &buffers, &mut channels[place])
                    .map_err(|cause| format!("clip {name}: {cause}"))?;
                if rig.nodes[place].matrix.is_some() && channels[place].ends().next().is_some() {
                    return Err(format!(
                        "clip {name} animates a node that has a matrix, which glTF forbids"
                    )
                    .into());
                }
            }
        }
        rig.animations.push(Animation::new(name, channels));
    }
    let moves = rig
        .animations
        .iter()
        .flat_map(|animation| &animation.channels)
        .any(|channels| channels.ends().next().is_some());
    if moves { Ok(rig) } else { Err("the file has no skeletal animation".into()) }
}

fn read_buffer(uri: &str, folder: &Path) -> Result<Vec<u8>> {
    if let Some((_, encoded)) =
        uri.strip_prefix("data:").and_then(|rest| rest.split_once(";base64,"))
    {
        let decoded = base64::prelude::BASE64_STANDARD.decode(encoded);
        return Ok(decoded.map_err(|cause| format!("an embedded buffer is damaged: {cause}"))?);
    }
    let path = folder.join(&*percent_encoding::percent_decode_str(uri).decode_utf8_lossy());
    if !path.is_file() {
        return Err(format!("its buffer {} is missing", path.display()).into());
    }
    Ok(std::fs::read(&path).map_err(|cause| format!("its buffer {}: {cause}", path.display()))?)
}

/// The joints of all skins, or with no skin every node, and the nodes above them.
fn skeleton(file: &gltf::Document) -> Result<Rig> {
    let all: Vec<gltf::Node<'_>> = file.nodes().collect();
    let mut above: Vec<Option<usize>> = vec![None; all.len()];
    for (parent, child) in
        all.iter().flat_map(|node| node.children().map(|child| (node.index(), child.index())))
    {
        if above[child].replace(parent).is_some() {
            return Err(format!("node {child} has two parents").into());
        }
    }
    let mut joints: Vec<usize> =
        file.skins().flat_map(|skin| skin.joints()).map(|joint| joint.index()).collect();
    if joints.is_empty() {
        joints.extend(0..all.len());
    }

    let mut rig =
        Rig { nodes: Vec::new(), parents: Vec::new(), joints: Vec::new(), animations: Vec::new() };
    let mut place: Vec<Option<usize>> = vec![None; all.len()];
    for joint in joints {
        let ancestors = std::iter::successors(Some(joint), |&node| above[node]);
        let new: Vec<usize> =
            ancestors.take_while(|&node| place[node].is_none()).take(all.len() + 1).collect();
        if new.len() > all.len() {
            return Err(format!("the nodes above node {joint} form a cycle").into());
        }
        for &index in new.iter().rev() {
            place[index] = Some(rig.nodes.len());
            rig.parents.push(
                above[index].and_then(|parent| place[parent]).map_or(-1, |parent| parent as i32),
            );
            rig.nodes.push(node(&all[index]));
        }
        rig.joints.extend(place[joint].filter(|place| !rig.joints.contains(place)));
    }
    Ok(rig)
}

fn node(node: &gltf::Node<'_>) -> Node {
    let (matrix, (scale, rotation, translation)) = match node.transform() {
        gltf::scene::Transform::Matrix { matrix } => {
            let matrix = Mat4::from_cols_array_2d(&matrix);
            (Some(matrix), matrix.to_scale_rotation_translation())
        }
        gltf::scene::Transform::Decomposed { translation, rotation, scale } => {
            (None, (scale.into(), Quat::from(rotation).normalize(), translation.into()))
        }
    };
    Node {
        index: node.index(),
        name: node.name().unwrap_or_default().into(),
        scale,
        rotation,
        translation,
        matrix,
    }
}

fn check_shape(accessor: &Accessor<'_>, dimensions: Dimensions) -> Result<()> {
    let quantised_rotation =
        dimensions == Dimensions::Vec4 && accessor.data_type() != DataType::U32;
    let fits = accessor.dimensions() == dimensions
        && (accessor.data_type() == DataType::F32 || quantised_rotation);
    if fits && (1..=MAX_KEYS).contains(&accessor.count()) {
        Ok(())
    } else {
        Err(format!("accessor {} has the wrong type or count for its keys", accessor.index())
            .into())
    }
}

fn read_channel(
    channel: &gltf::animation::Channel<'_>,
    buffers: &[Vec<u8>],
    into: &mut Channels,
) -> Result<()> {
    let sampler = channel.sampler();
    check_shape(&sampler.input(), Dimensions::Scalar)?;
    match channel.target().property() {
        Property::MorphTargetWeights => return Ok(()),
        Property::Rotation => check_shape(&sampler.output(), Dimensions::Vec4)?,
        Property::Translation | Property::Scale => {
            check_shape(&sampler.output(), Dimensions::Vec3)?
        }
    }
    let reader = channel.reader(|buffer| buffers.get(buffer.index()).map(Vec::as_slice));
    let (times, outputs) = reader
        .read_inputs()
        .zip(reader.read_outputs())
        .ok_or("its keys lie outside their buffer")?;
    let interpolation = match sampler.interpolation() {
        Sampling::Step => Interpolation::Step,
        Sampling::Linear => Interpolation::Slerp,
        Sampling::CubicSpline => Interpolation::CubicSpline,
    };
    match outputs {
        ReadOutputs::Scales(keys) => {
            into.scale = Some(checked(times, keys.map(Vec3::from), interpolation)?)
        }
        ReadOutputs::Translations(keys) => {
            into.translation = Some(checked(times, keys.map(Vec3::from), interpolation)?)
        }
        ReadOutputs::Rotations(keys) => {
            // Quantised keys are not quite unit. A spline's keys include tangents, and it normalises later.
            let unit = |q: Quat| {
                if interpolation == Interpolation::CubicSpline { q } else { q.normalize() }
            };
            into.rotation =
                Some(checked(times, keys.into_f32().map(Quat::from).map(unit), interpolation)?);
        }
        ReadOutputs::MorphTargetWeights(_) => (),
    }
    Ok(())
}

fn checked<E: Key<Scalar = f32>>(
    times: impl Iterator<Item = f32>,
    keys: impl Iterator<Item = E>,
    interpolation: Interpolation,
) -> Result<Channel<E>> {
    let channel = Channel { times: times.collect(), keys: keys.collect(), interpolation };
    channel.track(false)?;
    let finite =
        bytemuck::cast_slice::<E, f32>(&channel.keys).iter().all(|float| float.is_finite());
    if finite { Ok(channel) } else { Err("a key is not finite".into()) }
}
