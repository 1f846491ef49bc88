//! The built-in figure as a whole game character. It speeds up from a stroll to a run, waves with its upper
//! body, breathes, looks at a point, and plants its feet on uneven ground, moved by root motion.

use quatlane::batch::Kernels;
use quatlane::rig::{Animation, Crowd, Mask, Playback, Rig, RootMotion};
use quatlane::{Interpolation, Mat3x4, Quat, Transform, Vec3};
use quatlane_skeleton::{Channel, Clip, Keys, Model, Result, walker};
use std::f32::consts::TAU;

/// How long the figure takes to reach a run, in seconds.
pub const DURATION: f32 = 5.0;
/// What it looks at, in the world.
pub const LAMP: Vec3 = Vec3::new(-0.5, 3.5, 9.0);
/// The height of an ankle above the ground.
const ANKLE: f32 = 0.05;

/// The height of the ground under a point.
pub fn ground(at: Vec3) -> f32 {
    0.14 * (2.1 * at.z).sin() + 0.05 * (4.7 * at.z + 1.0).sin()
}

/// The rig and the clips, which are built once.
pub struct Figure {
    pub rig: Rig,
    /// A stroll, a walk and a run, each in place and with its motion. All last one second, so they stay in step.
    gaits: Vec<(Animation, RootMotion)>,
    wave: Animation,
    breath: Animation,
    upper_body: Mask,
    hips: usize,
    head: usize,
    pub legs: [[usize; 3]; 2],
}

/// A channel of one second, from its key at each angle of a cycle.
fn cycle(node: usize, key: impl Fn(f32) -> Quat) -> Channel {
    let times: Vec<f32> = (0..=12_u8).map(|step| f32::from(step) / 12.0).collect();
    let keys = Keys::Rotation(times.iter().map(|time| key(time * TAU)).collect());
    Channel { number: 0, node, times, keys, interpolation: Interpolation::Slerp }
}

/// The model's walk, with each swing scaled by `vigour`, and hips that go forward by `stride`.
fn gait(model: &Model, hips: usize, vigour: f32, stride: f32) -> Vec<Channel> {
    let mut channels = model.clips[0].channels.clone();
    for channel in &mut channels {
        if let Keys::Rotation(keys) = &mut channel.keys {
            keys.iter_mut().for_each(|key| *key = key.powf(vigour));
        }
    }
    let start = model.nodes[hips].rest.translation;
    let keys = Keys::Translation(vec![start, start + Vec3::Z * stride]);
    channels.push(Channel {
        number: 0,
        node: hips,
        times: vec![0.0, 1.0],
        keys,
        interpolation: Interpolation::Slerp,
    });
    channels
}

impl Figure {
    pub fn new() -> Result<Self> {
        let model = walker();
        let rig = model.rig()?;
        let node = |name: &str| {
            model.nodes.iter().position(|node| node.name == name).ok_or("the figure lacks a node")
        };
        let build = |channels| Clip { channels, ..Clip::default() }.build(&rig, false, None);
        let leg = |side| {
            Ok::<_, &str>([
                node(&format!("{side} thigh"))?,
                node(&format!("{side} knee"))?,
                node(&format!("{side} ankle"))?,
            ])
        };

        let (hips, shoulder, mut gaits) = (node("hips")?, node("right shoulder")?, Vec::new());
        for (vigour, stride) in [(0.45, 0.75), (1.0, 1.6), (1.4, 2.3)] {
            let clip = build(gait(&model, hips, vigour, stride))?;
            gaits.push(clip.split_root_motion(&rig, hips, [true, false, true], Some(Vec3::Y))?);
        }
        let wave = build(vec![
            cycle(shoulder, |_| Quat::from_rotation_z(0.5) * Quat::from_rotation_x(-2.2)),
            cycle(node("right elbow")?, |angle| {
                Quat::from_rotation_x(-0.7 + 0.5 * (2.0 * angle).sin())
            }),
        ])?;
        let breath =
            build(vec![cycle(node("chest")?, |angle| Quat::from_rotation_x(0.05 * angle.sin()))])?;
        Ok(Self {
            gaits,
            wave,
            breath: breath.relative_to(&rig, rig.rest_pose())?,
            upper_body: Mask::below(&rig, shoulder)?,
            hips,
            head: node("head")?,
            legs: [leg("left")?, leg("right")?],
            rig,
        })
    }

    /// The weight of each gait at a time. They add up to one.
    fn weights(time: f32) -> [f32; 3] {
        let haste = (time / DURATION).clamp(0.0, 1.0);
        [(1.0 - haste).powi(2), 2.0 * haste * (1.0 - haste), haste * haste]
    }

    fn playbacks(&self, time: f32) -> [Playback<'_>; 5] {
        let [stroll, walk, run] =
            [0, 1, 2].map(|k| self.gaits[k].0.at(time).looping().weighted(Self::weights(time)[k]));
        let waving = (2.0 - 2.0 * (time - 1.5).abs()).clamp(0.0, 1.0);
        let wave = self.wave.at(time).looping().over(waving).masked(&self.upper_body);
        [stroll, walk, run, wave, self.breath.at(time / 3.0).looping().added(1.0)]
    }

    /// The gaits' motion between two times, blended as their poses are.
    fn motion(&self, from: f32, to: f32) -> Transform {
        let motions = self.gaits.iter().map(|(_, motion)| motion.between_looping(from, to));
        Transform::weighted_blend(motions.zip(Self::weights(to)))
    }
}

/// Some of those figures, each at its own time.
pub struct Scene<'a> {
    figure: &'a Figure,
    crowd: Crowd,
    times: Vec<f32>,
    /// Where each is in the world, and its skinning matrices in its own frame.
    pub places: Vec<Transform>,
    pub skin: Vec<Mat3x4>,
    /// Reused from frame to frame.
    playbacks: Vec<[Playback<'a>; 5]>,
    ankles: Vec<Mat3x4>,
    targets: [Vec<Vec3>; 2],
}

impl<'a> Scene<'a> {
    pub fn new(figure: &'a Figure, count: usize, kernels: Kernels) -> Self {
        Self {
            figure,
            crowd: Crowd::new(&figure.rig, count, 5).with_kernels(kernels),
            times: (0..count).map(|k| DURATION * k as f32 / count as f32).collect(),
            places: vec![Transform::IDENTITY; count],
            skin: vec![Mat3x4::IDENTITY; count * figure.rig.joints()],
            playbacks: Vec::with_capacity(count),
            ankles: vec![Mat3x4::IDENTITY; count],
            targets: [(); 2].map(|()| vec![Vec3::ZERO; count]),
        }
    }

    /// Moves every figure on by `dt`, and makes its matrices.
    pub fn step(&mut self, dt: f32) -> Result<()> {
        let Self { figure, crowd, places, targets, .. } = self;
        let rig = &figure.rig;
        self.playbacks.clear();
        for (time, place) in self.times.iter_mut().zip(&mut *places) {
            *place *= figure.motion(*time, *time + dt);
            *time += dt;
            self.playbacks.push(figure.playbacks(*time));
        }
        crowd.sample(rig, &self.playbacks)?;

        for (leg, targets) in figure.legs.iter().zip(&mut *targets) {
            crowd.world(rig, leg[2], &mut self.ankles)?;
            targets
                .iter_mut()
                .zip(&self.ankles)
                .for_each(|(target, ankle)| *target = ankle.translation());
        }
        // The lower foot goes on the ground, and the other as far above its own ground as the gaits lift it.
        // The hips sink by as much as either foot has to.
        let mut hips = crowd.translations_mut(figure.hips)?;
        let [.., heights, _] = hips.columns_mut();
        for (k, (place, height)) in places.iter().zip(heights).enumerate() {
            let lift = targets[0][k].y.min(targets[1][k].y) - ANKLE;
            let rises =
                targets.each_ref().map(|foot| ground(place.transform_point3(foot[k])) - lift);
            targets.iter_mut().zip(rises).for_each(|(foot, rise)| foot[k].y += rise);
            *height += rises[0].min(rises[1]);
        }
        for (&leg, targets) in figure.legs.iter().zip(&*targets) {
            crowd.reach(rig, leg, targets, Vec3::new(0.0, 0.5, 10.0), 1.0)?;
        }

        let [lamps, _] = targets;
        lamps
            .iter_mut()
            .zip(&*places)
            .for_each(|(lamp, place)| *lamp = place.inverse().transform_point3(LAMP));
        crowd.aim(rig, figure.head, Vec3::Z, &*lamps, 0.4)?;
        Ok(crowd.finish(rig, &mut self.skin)?)
    }
}
