//! A whole animation frame: for each character, sample two clips at its own times, blend them,
//! walk the hierarchy and write 3×4 skinning matrices.

use crate::crowd_glam;
use crate::harness::{Data, Suite, repeat};
use quatlane::batch::{Kernels, skin_scratch_len};
use quatlane::{Clip, Hierarchy, Mat3x4, Quat, SoaVec, Transform};

pub const JOINTS: usize = 64;
pub const FRAMES: usize = 31;

/// A spine with a head and two legs, and two arms with five fingers each, depth first.
pub fn parents() -> Vec<i32> {
    let mut parents = Vec::new();
    let mut limb = |from: i32, length: i32| {
        let first = parents.len() as i32;
        parents.extend([from].into_iter().chain(first..first + length - 1));
        first + length - 1
    };
    let chest = limb(-1, 5);
    limb(chest, 3);
    for _ in 0..2 {
        let hand = limb(chest, 4);
        (0..5).for_each(|_| _ = limb(hand, 4));
    }
    (0..2).for_each(|_| _ = limb(0, 4));
    assert_eq!(parents.len(), JOINTS);
    parents
}

/// What every contender starts from.
pub struct Scene {
    pub parents: Vec<i32>,
    pub times: Vec<f32>,
    pub clips: [Vec<Transform>; 2],
    pub inverse_bind: Vec<Transform>,
    /// Each character's time in the two clips, and its blend weight.
    pub characters: Vec<[f32; 3]>,
    pub out: Vec<Mat3x4>,
}

impl Scene {
    pub fn new(joints: usize) -> Self {
        let rest = Vec::<Transform>::make(JOINTS, 1);
        // Each joint sways about its rest pose, so neighbouring keys are close, as in a real clip.
        let clip = |seed: u64| {
            let axes = Vec::<quatlane::Vec3>::make(JOINTS, seed);
            let key = |k: usize| {
                let (joint, sway) = (k % JOINTS, ((k / JOINTS) as f32 * 0.2).sin() * 0.2);
                Transform::new(
                    rest[joint].rotation * Quat::from_scaled_axis(axes[joint] * sway),
                    rest[joint].translation * 0.1,
                    1.0 + sway * 0.1,
                )
            };
            (0..FRAMES * JOINTS).map(key).collect()
        };
        Self {
            parents: parents(),
            times: (0..FRAMES).map(|frame| frame as f32 / (FRAMES - 1) as f32).collect(),
            clips: [clip(2), clip(3)],
            inverse_bind: Vec::make(JOINTS, 4),
            characters: (0..joints / JOINTS)
                .map(|k| [0.618, 0.414, 0.732].map(|step| ((k + 1) as f32 * step).fract()))
                .collect(),
            out: vec![Mat3x4::IDENTITY; joints],
        }
    }
}

pub struct Ours {
    pub scene: Scene,
    keys: [SoaVec<Transform>; 2],
    scratch: Vec<Transform>,
    kernels: Kernels,
}

impl Ours {
    pub fn new(joints: usize, kernels: Kernels) -> Self {
        let scene = Scene::new(joints);
        let keys = [0, 1].map(|clip| SoaVec::from(&scene.clips[clip][..]));
        Self { scene, keys, scratch: vec![Transform::IDENTITY; skin_scratch_len(JOINTS)], kernels }
    }

    pub fn frame(&mut self) {
        let Scene { parents, times, inverse_bind, characters, out, .. } = &mut self.scene;
        let hierarchy = Hierarchy::new(parents).unwrap();
        let [walk, run] = [0, 1].map(|clip| Clip::new(times, self.keys[clip].as_slice()).unwrap());
        let poses: Vec<_> = characters
            .iter()
            .map(|&[walking, running, weight]| walk.at(walking).blend(run.at(running), weight))
            .collect();
        self.kernels
            .sample_and_skin(&hierarchy, inverse_bind, &poses, &mut self.scratch, out)
            .unwrap();
    }
}

/// Our contenders for a whole frame: the best backend, it fused, and AVX2 where that is not the best.
pub fn variants() -> impl Iterator<Item = (&'static str, Kernels)> {
    let avx2 = Kernels::available().find(|k| k.name() == "avx2" && *k != Kernels::best());
    [("quatlane", Kernels::best()), ("quatlane+fused", Kernels::best().fused())]
        .into_iter()
        .chain(avx2.map(|k| ("quatlane+avx2", k)))
}

pub fn add(suite: &mut Suite) {
    let lengths = [1, 1000, 10_000].map(|characters| characters * JOINTS);
    for (name, kernels) in variants() {
        suite.add("crowd", name, &lengths, move |joints| {
            repeat(Ours::new(joints, kernels), Ours::frame)
        });
    }
    crowd_glam::add(suite, &lengths);
}
