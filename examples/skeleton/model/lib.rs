//! A skeleton, its clips and its mesh as a file holds them, and their way into `quatlane::rig`.

mod accessor;
mod builtin;
mod document;
mod file;
mod gltf;
mod json;
pub mod limits;
mod mesh;
mod parts;

pub use builtin::{walker, walker_mesh};
pub use file::{GltfFile, load, load_mesh};
pub use mesh::Mesh;
pub use parts::{Anchor, Part, Parts, Scope};

use quatlane::rig::{self, Animation, AnimationError, LocalTransform, Rig, RigNode};
use quatlane::{Interpolation, Mat4, Quat, Vec3};

/// A value, or a message for the user.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const NO_CLIPS: &str = "the file has no skeletal animation; --matrices prints its rest pose";

/// A node of the scene, joint or not.
#[derive(Clone, Default)]
pub struct Node {
    /// Its name, or nothing.
    pub name: String,
    /// The node above it.
    pub parent: Option<usize>,
    /// Its transform where no channel animates it.
    pub rest: LocalTransform,
    /// If the file gives a matrix, that and not `rest` is its transform.
    pub matrix: Option<Mat4>,
}

/// A channel's values.
#[derive(Clone)]
pub enum Keys {
    /// Of a rotation.
    Rotation(Vec<Quat>),
    /// Of a translation.
    Translation(Vec<Vec3>),
    /// Of a scale.
    Scale(Vec<Vec3>),
}

/// The keys of one property of one node.
#[derive(Clone)]
pub struct Channel {
    /// Its number in the clip, for messages.
    pub number: usize,
    /// The node that it animates.
    pub node: usize,
    /// The times of its keys.
    pub times: Vec<f32>,
    /// One for each time, or three for a spline.
    pub keys: Keys,
    /// How it gets from key to key.
    pub interpolation: Interpolation,
}

/// One animation.
#[derive(Clone, Default)]
pub struct Clip {
    /// Its name, or its number if it has none.
    pub name: String,
    /// The last time of any channel, also of those that move no joint.
    pub duration: f32,
    /// The channels that move joints or the nodes above them.
    pub channels: Vec<Channel>,
}

/// All that the example needs of a file.
#[derive(Clone, Default)]
pub struct Model {
    /// Every node, in the file's order.
    pub nodes: Vec<Node>,
    /// The joints of the first skin, then those that later skins add. With no skin, every node.
    pub joints: Vec<usize>,
    /// How many of `joints` are the first skin's.
    pub first_skin: usize,
    /// One for each of `joints`.
    pub inverse_binds: Vec<Mat4>,
    /// In the file's order.
    pub clips: Vec<Clip>,
}

impl Model {
    /// The skeleton, ready to play.
    pub fn rig(&self) -> Result<Rig> {
        self.rig_with(&self.joints, &self.inverse_binds)
    }

    /// The same nodes with other joints.
    pub fn rig_with(&self, joints: &[usize], inverse_binds: &[Mat4]) -> Result<Rig> {
        let node = |node: &Node| match node.matrix {
            Some(matrix) => RigNode::fixed(node.parent, matrix),
            None => RigNode::new(node.parent, node.rest),
        };
        let nodes: Vec<RigNode> = self.nodes.iter().map(node).collect();
        Ok(Rig::new(&nodes, joints, inverse_binds)?)
    }

    /// The clip that [`clip_number`](Self::clip_number) finds, or with no name given, the first.
    pub fn clip(&self, name: Option<&str>) -> Result<&Clip> {
        match name {
            Some(name) => Ok(&self.clips[self.clip_number(name)?]),
            None => Ok(self.clips.first().ok_or(NO_CLIPS)?),
        }
    }

    /// The number of the first clip with this name. If no clip has it, it may be a number, from zero.
    pub fn clip_number(&self, name: &str) -> Result<usize> {
        let named = self.clips.iter().position(|clip| clip.name == name);
        match named.or(name.parse().ok().filter(|&number| number < self.clips.len())) {
            Some(number) => Ok(number),
            None if self.clips.is_empty() => Err(NO_CLIPS.into()),
            None => {
                let names = listed(self.clips.iter().map(|clip| &clip.name));
                Err(format!("no clip is named {name}; the clips are {names}").into())
            }
        }
    }
}

/// Items for a message, with commas between them. Those after the first hundred are only counted.
pub fn listed(mut items: impl Iterator<Item = impl ToString>) -> String {
    let shown: Vec<String> = items.by_ref().take(100).map(|item| item.to_string()).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

impl Clip {
    /// The clip, ready to play. With no `tolerance` it gets the library's.
    pub fn build(&self, rig: &Rig, nlerp: bool, tolerance: Option<f32>) -> Result<Animation> {
        let channels: Vec<rig::Channel<'_>> =
            self.channels.iter().map(|channel| channel.borrowed(nlerp)).collect();
        let built = match tolerance {
            Some(tolerance) => Animation::with_tolerance(rig, &channels, tolerance),
            None => Animation::new(rig, &channels),
        };
        built.map_err(|mut error| {
            if let AnimationError::Channel { channel, .. } = &mut error {
                *channel = self.channels[*channel].number;
            }
            format!("clip {}: {error}", self.name).into()
        })
    }
}

impl Channel {
    fn borrowed(&self, nlerp: bool) -> rig::Channel<'_> {
        let Self { node, ref times, interpolation, .. } = *self;
        let replaced = nlerp && interpolation == Interpolation::Slerp;
        let interpolation = if replaced { Interpolation::Nlerp } else { interpolation };
        match &self.keys {
            Keys::Rotation(keys) => rig::Channel::rotation(node, times, keys, interpolation),
            Keys::Translation(keys) => rig::Channel::translation(node, times, keys, interpolation),
            Keys::Scale(keys) => rig::Channel::scale(node, times, keys, interpolation),
        }
    }
}
