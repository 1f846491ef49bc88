//! A skeleton and its animations, as glTF describes them.

use crate::Result;
use quatlane::{Interpolation, Key, Mat4, Quat, Track, TrackError, Vec3};

/// A joint, or a node above one.
pub struct Node {
    /// Its number in the file.
    pub index: usize,
    pub name: String,
    pub scale: Vec3,
    pub rotation: Quat,
    pub translation: Vec3,
    /// If the file gives a matrix, that and not its parts is the node's transform.
    pub matrix: Option<Mat4>,
}

/// The keys of one property.
pub struct Channel<E> {
    pub times: Vec<f32>,
    pub keys: Vec<E>,
    pub interpolation: Interpolation,
}

impl<E: Key<Scalar = f32>> Channel<E> {
    pub fn track(&self, nlerp: bool) -> std::result::Result<Track<'_, E>, TrackError> {
        let replaced = nlerp && self.interpolation == Interpolation::Slerp;
        Track::new(
            &self.times,
            &self.keys,
            if replaced { Interpolation::Nlerp } else { self.interpolation },
        )
    }
}

/// What an animation does to one node.
#[derive(Default)]
pub struct Channels {
    pub scale: Option<Channel<Vec3>>,
    pub rotation: Option<Channel<Quat>>,
    pub translation: Option<Channel<Vec3>>,
}

impl Channels {
    /// The last key time of each animated property.
    pub fn ends(&self) -> impl Iterator<Item = f32> {
        let vectors =
            [&self.scale, &self.translation].into_iter().flatten().map(|channel| &channel.times);
        vectors
            .chain(self.rotation.iter().map(|channel| &channel.times))
            .filter_map(|times| times.last().copied())
    }
}

pub struct Animation {
    pub name: String,
    /// One for each of the rig's nodes.
    pub channels: Vec<Channels>,
    pub duration: f32,
}

impl Animation {
    pub fn new(name: String, channels: Vec<Channels>) -> Self {
        Self {
            name,
            duration: channels.iter().flat_map(Channels::ends).fold(0.0, f32::max),
            channels,
        }
    }

    /// `time`, less whole runs of the animation. Its tracks may end at different times.
    pub fn looped(&self, time: f32) -> f32 {
        if self.duration > 0.0 { time.rem_euclid(self.duration) } else { 0.0 }
    }
}

pub struct Rig {
    /// Parents come before their children.
    pub nodes: Vec<Node>,
    pub parents: Vec<i32>,
    /// Which of `nodes` are joints, in the file's order.
    pub joints: Vec<usize>,
    /// At least one.
    pub animations: Vec<Animation>,
}

impl Rig {
    /// The animation with this name, or with none given, the first.
    pub fn animation(&self, name: Option<&str>) -> Result<&Animation> {
        self.animations
            .iter()
            .find(|animation| name.is_none_or(|name| name == animation.name))
            .ok_or_else(|| {
                let names: Vec<&str> =
                    self.animations.iter().map(|animation| &*animation.name).collect();
                format!(
                    "no clip is named {}; the clips are {}",
                    name.unwrap_or_default(),
                    names.join(", ")
                )
                .into()
            })
    }
}
