//! Rigs as they are authored, from each character's times to its skinning matrices.
//!
//! The files are read from the folder that `QUATLANE_TEST_DATA` names, or else `../shared/data`.
//! Where one is missing, a generated rig of its shape stands in.

use crate::harness::{Run, Suite, repeat};
use crate::{rigs_glam, skinning};
use quatlane::Mat3x4;
use quatlane::batch::Kernels;
use quatlane::rig::{Animation, Playback, Player, Rig};
use quatlane_conformance::authored::{Authored, Keyed, Shape, Values};
use quatlane_conformance::stream::Stream;
use quatlane_skeleton::{Channel, Keys};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The time between frames.
pub const STEP: f32 = 1.0 / 60.0;

/// A file, the clips to take from it, and what stands in for it.
pub type Source = (&'static str, &'static [&'static str], Shape);

/// Makes a contender for a rig and a number of characters.
type Prepare = Box<dyn Fn(&Authored, usize) -> Run>;

pub const FOX: Source = ("Fox.glb", &["Run", "Walk", "Survey"], Shape::FOX);
pub const ROBOT: Source = (
    "robot.glb",
    &["Robot_Running", "Robot_Walking", "Robot_Idle", "Robot_Wave", "Robot_Yes"],
    Shape::ROBOT,
);
const AWKWARD: Source = ("awkward.gltf", &["sparse", "sparse"], Shape::AWKWARD);

pub fn path(file: &str) -> Option<PathBuf> {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let folder = std::env::var_os("QUATLANE_TEST_DATA").map_or_else(beside, PathBuf::from);
    Some(folder.join(file)).filter(|path| path.is_file())
}

/// Says which rigs are measured.
pub fn origin() -> String {
    let missing: Vec<&str> =
        [FOX.0, ROBOT.0, AWKWARD.0].into_iter().filter(|file| path(file).is_none()).collect();
    match missing[..] {
        [] => "rigs read from their files".into(),
        _ => format!("generated rigs in place of {}", missing.join(" and ")),
    }
}

/// The first four joints and weights of each of the robot's vertices.
pub fn robot_influences() -> skinning::Influences {
    let Some(path) = path(ROBOT.0) else { return skinning::generated(2) };
    let four = |(joints, weights): ([u16; 8], [f32; 8])| {
        (std::array::from_fn(|k| joints[k]), std::array::from_fn(|k| weights[k]))
    };
    quatlane_skeleton::load_mesh(&path).unwrap().influences.into_iter().map(four).collect()
}

fn generated(shape: Shape) -> Authored {
    Authored::new(shape, &mut Stream::new(1, false))
}

/// The rig, with the clips that are named and then all the others.
pub fn load((file, clips, shape): Source) -> Authored {
    let Some(path) = path(file) else { return generated(shape) };
    let model = quatlane_skeleton::load(&path).unwrap();
    let keyed = |Channel { node, times, keys, interpolation, .. }| {
        let values = match keys {
            Keys::Rotation(keys) => Values::Rotation(keys),
            Keys::Translation(keys) => Values::Translation(keys),
            Keys::Scale(keys) => Values::Scale(keys),
        };
        Keyed { node, times, values, interpolation }
    };
    let named = clips.iter().map(|&name| model.clip(Some(name)).unwrap());
    let all = named.chain(model.clips.iter().filter(|clip| !clips.contains(&&*clip.name)));
    Authored {
        nodes: model.nodes.iter().map(|node| (node.parent, node.rest, node.matrix)).collect(),
        clips: all.map(|clip| clip.channels.iter().cloned().map(keyed).collect()).collect(),
        joints: model.joints,
        inverse_binds: model.inverse_binds,
    }
}

/// One character: its time in each clip, and the weight of the second.
#[derive(Clone, Copy)]
pub struct Character {
    pub times: [f32; 2],
    pub weight: f32,
}

impl Character {
    pub fn crowd(count: usize, durations: [f32; 2]) -> Vec<Self> {
        let one = |k: usize| {
            let [a, b, weight] = [0.618, 0.414, 0.732].map(|step| ((k + 1) as f32 * step).fract());
            Self { times: [a * durations[0], b * durations[1]], weight: 0.05 + 0.9 * weight }
        };
        (0..count).map(one).collect()
    }

    /// Moves on by a frame in a clip, and returns the time there.
    #[inline]
    pub fn advance(&mut self, clip: usize, duration: f32) -> f32 {
        let time = self.times[clip] + STEP;
        self.times[clip] = if time < duration { time } else { time - duration };
        self.times[clip]
    }
}

/// A crowd that blends `N` clips.
pub struct Ours<const N: usize> {
    rig: Rig,
    clips: &'static [Animation],
    player: Player,
    characters: Vec<Character>,
    playbacks: Vec<[Playback<'static>; N]>,
    /// Whether half of the characters, in no order, have the two clips the other way round.
    mixed: bool,
    pub out: Vec<Mat3x4>,
}

impl<const N: usize> Ours<N> {
    pub fn new(authored: &Authored, count: usize, kernels: Kernels) -> Self {
        let rig = authored.rig().unwrap();
        let clips = authored.animations(&rig).unwrap().leak();
        Self {
            player: Player::new(&rig, N).with_kernels(kernels),
            characters: Character::crowd(count, [clips[0].duration(), clips[1].duration()]),
            playbacks: vec![[clips[0].at(0.0); N]; count],
            out: vec![Mat3x4::IDENTITY; count * rig.joints()],
            rig,
            clips,
            mixed: false,
        }
    }

    pub fn frame(&mut self) {
        for (character, playbacks) in self.characters.iter_mut().zip(&mut self.playbacks) {
            for (k, playback) in playbacks.iter_mut().enumerate() {
                let weight = [1.0 - character.weight, character.weight][k];
                let k = k ^ usize::from(self.mixed && character.weight > 0.5);
                let clip = &self.clips[k];
                *playback =
                    clip.at(character.advance(k, clip.duration())).looping().weighted(weight);
            }
        }
        self.player.play(&self.rig, &self.playbacks, &mut self.out).unwrap();
    }
}

fn add_job<const N: usize>(
    suite: &mut Suite,
    job: &'static str,
    rig: &Rc<Authored>,
    crowds: &[usize],
) {
    let joints = rig.joints.len();
    let lengths: Vec<usize> = crowds.iter().map(|count| count * joints).collect();
    let mut add = |name: &str, prepare: Prepare| {
        let rig = rig.clone();
        suite.add(job, name, &lengths, move |len| prepare(&rig, len / joints));
    };
    let ours = |kernels: Kernels| {
        Box::new(move |rig: &Authored, count| {
            repeat(Ours::<N>::new(rig, count, kernels), Ours::frame)
        })
    };
    add("quatlane", ours(Kernels::best()));
    for kernels in Kernels::available().skip(1).filter(|&kernels| kernels != Kernels::best()) {
        add(&format!("quatlane+{}", kernels.name()), ours(kernels));
    }
    for (name, baked) in [("glam", false), ("glam baked", true)] {
        add(name, Box::new(move |rig, count| rigs_glam::prepare::<N>(rig, count, baked)));
    }
}

pub fn add(suite: &mut Suite) {
    let [fox, robot, awkward] = [FOX, ROBOT, AWKWARD].map(|source| Rc::new(load(source)));
    let large = Rc::new(generated(Shape { joints: 400, moving: [333, 17, 0], ..Shape::FOX }));
    add_job::<1>(suite, "rig fox", &fox, &[1, 1000, 10_000]);
    add_job::<2>(suite, "rig fox blended", &fox, &[1, 1000]);
    add_job::<1>(suite, "rig robot", &robot, &[1, 1000, 10_000]);
    add_job::<2>(suite, "rig robot blended", &robot, &[1, 1000]);
    let mixed = robot.clone();
    suite.add("rig robot mixed", "quatlane", &[1000 * robot.joints.len()], move |_| {
        repeat(Ours::<1> { mixed: true, ..Ours::new(&mixed, 1000, Kernels::best()) }, Ours::frame)
    });
    add_job::<1>(suite, "rig awkward", &awkward, &[1, 1000]);
    add_job::<1>(suite, "rig large", &large, &[1, 100, 1000]);
}
