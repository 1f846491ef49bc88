//! A whole animation frame: for each character, sample two clips at its own times, blend them,
//! walk the hierarchy and write 3×4 skinning matrices.

use crate::harness::{Data, Run, Suite, repeat};
use glam::{Affine3A, Mat3A, Mat4, Vec3A, Vec4};
use quatlane::batch::Kernels;
use quatlane::{Clip, Hierarchy, Mat3x4, Quat, SoaVec, Transform};

pub const JOINTS: usize = 64;
const FRAMES: usize = 31;
/// Characters whose poses are kept at once: enough for any register, and few enough for the cache.
const TILE: usize = 16;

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
struct Scene {
    parents: Vec<i32>,
    times: Vec<f32>,
    clips: [Vec<Transform>; 2],
    inverse_bind: Vec<Transform>,
    /// Each character's time in the two clips, and its blend weight.
    characters: Vec<[f32; 3]>,
    out: Vec<Mat3x4>,
}

impl Scene {
    fn new(joints: usize) -> Self {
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

struct Ours {
    scene: Scene,
    keys: [SoaVec<Transform>; 2],
    poses: Vec<Transform>,
    kernels: Kernels,
}

impl Ours {
    fn new(joints: usize, kernels: Kernels) -> Self {
        let scene = Scene::new(joints);
        let keys = [0, 1].map(|clip| SoaVec::from(&scene.clips[clip][..]));
        Self { scene, keys, poses: vec![Transform::IDENTITY; TILE * JOINTS], kernels }
    }

    fn frame(&mut self) {
        let Scene { parents, times, inverse_bind, characters, out, .. } = &mut self.scene;
        let hierarchy = Hierarchy::new(parents).unwrap();
        let [walk, run] = [0, 1].map(|clip| Clip::new(times, self.keys[clip].as_slice()).unwrap());
        for (characters, out) in characters.chunks(TILE).zip(out.chunks_mut(TILE * JOINTS)) {
            let poses = &mut self.poses[..out.len()];
            for (&[walking, running, weight], pose) in
                characters.iter().zip(poses.chunks_mut(JOINTS))
            {
                self.kernels.blend(walk.at(walking), run.at(running), weight, pose).unwrap();
            }
            self.kernels.skin(&hierarchy, inverse_bind, poses, out).unwrap();
        }
    }
}

/// A rotation, and a translation with the scale in its fourth lane.
#[derive(Clone, Copy, Default)]
struct Joint(glam::Quat, Vec4);

impl Joint {
    fn new(joint: &Transform) -> Self {
        let [rotation, place]: [[f32; 4]; 2] = bytemuck::cast(*joint);
        Self(glam::Quat::from_array(rotation), place.into())
    }

    #[inline(always)]
    fn blend(self, other: Self, t: f32) -> Self {
        Self(self.0.lerp(other.0, t), self.1.lerp(other.1, t))
    }

    #[inline(always)]
    fn affine(self) -> Affine3A {
        Affine3A {
            matrix3: Mat3A::from_quat(self.0) * self.1.w,
            translation: Vec3A::from_vec4(self.1),
        }
    }
}

/// The two usual ways to hold a world transform in glam.
trait World: Copy + Default + 'static {
    fn of(local: Joint) -> Self;
    fn then(self, child: Self) -> Self;
    fn matrix(self) -> Affine3A;
}

impl World for Joint {
    #[inline(always)]
    fn of(local: Joint) -> Self {
        local
    }
    #[inline(always)]
    fn then(self, child: Self) -> Self {
        let scaled = child.1 * self.1.w;
        Self(
            self.0 * child.0,
            (self.0 * Vec3A::from_vec4(scaled) + Vec3A::from_vec4(self.1)).extend(scaled.w),
        )
    }
    #[inline(always)]
    fn matrix(self) -> Affine3A {
        self.affine()
    }
}

impl World for Affine3A {
    #[inline(always)]
    fn of(local: Joint) -> Self {
        local.affine()
    }
    #[inline(always)]
    fn then(self, child: Self) -> Self {
        self * child
    }
    #[inline(always)]
    fn matrix(self) -> Affine3A {
        self
    }
}

struct Glam<W> {
    scene: Scene,
    keys: [Vec<Joint>; 2],
    inverse_bind: Vec<W>,
}

impl<W: World> Glam<W> {
    fn frame(&mut self) {
        let Scene { parents, times, characters, out, .. } = &mut self.scene;
        let (mut local, mut world) = ([Joint::default(); JOINTS], [W::default(); JOINTS]);
        for (&[walking, running, weight], out) in characters.iter().zip(out.chunks_mut(JOINTS)) {
            let around = |clip: usize, time: f32| {
                let frame = times.partition_point(|&key| key <= time).clamp(1, FRAMES - 1) - 1;
                (
                    &self.keys[clip][frame * JOINTS..][..2 * JOINTS],
                    (time - times[frame]) / (times[frame + 1] - times[frame]),
                )
            };
            let ((walk, s), (run, t)) = (around(0, walking), around(1, running));
            // Two loops, since this one's iterations are independent and overlap well.
            for (joint, local) in local.iter_mut().enumerate() {
                *local = walk[joint]
                    .blend(walk[JOINTS + joint], s)
                    .blend(run[joint].blend(run[JOINTS + joint], t), weight);
            }
            for (joint, ((&parent, out), &inverse_bind)) in
                parents.iter().zip(out).zip(&self.inverse_bind).enumerate().take(JOINTS)
            {
                let own = W::of(local[joint]);
                world[joint] = world.get(parent as usize).map_or(own, |parent| parent.then(own));
                let Affine3A { matrix3: m, translation } = world[joint].then(inverse_bind).matrix();
                let [x, y, z, w]: [Vec4; 4] =
                    bytemuck::cast([m.x_axis, m.y_axis, m.z_axis, translation]);
                let rows = Mat4::from_cols(x, y, z, w).transpose();
                out.rows = [rows.x_axis.into(), rows.y_axis.into(), rows.z_axis.into()];
            }
        }
    }

    /// Also checks that it does the same job as ours.
    fn prepare(joints: usize) -> Run {
        let (scene, mut ours) = (Scene::new(joints), Ours::new(JOINTS, Kernels::best()));
        let keys = [0, 1].map(|clip| scene.clips[clip].iter().map(Joint::new).collect());
        let inverse_bind =
            scene.inverse_bind.iter().map(|joint| W::of(Joint::new(joint))).collect();
        let mut theirs = Self { scene, keys, inverse_bind };
        theirs.frame();
        ours.frame();
        assert!(ours.scene.out.iter().zip(&theirs.scene.out).all(|(a, b)| a.abs_diff_eq(*b, 1e-4)));
        repeat(theirs, Self::frame)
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
    suite.add("crowd", "glam", &lengths, Glam::<Joint>::prepare);
    suite.add("crowd", "glam affine", &lengths, Glam::<Affine3A>::prepare);
}
