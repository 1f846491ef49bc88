//! Whole characters: three gaits, a masked layer and an additive one, with and without IK. The frames on one
//! and two clips run beside them, as their units.

use crate::harness::{Run, Suite, repeat};
use crate::rigs::{self, FOX, Ours, ROBOT, STEP, Source};
use crate::rigs_glam;
use quatlane::batch::Kernels;
use quatlane::rig::{Animation, Crowd, Mask, Playback, Player, Rig};
use quatlane::{Mat3x4, Vec3};
use quatlane_conformance::authored::Authored;
use std::rc::Rc;

/// The nodes that the layers and IK work on.
#[derive(Clone, Copy)]
pub struct Anatomy {
    pub spine: usize,
    head: usize,
    limbs: [[usize; 3]; 2],
}

impl Anatomy {
    const FOX: Self = Self { spine: 5, head: 8, limbs: [[18, 19, 20], [22, 23, 24]] };
    /// The robot's feet are not below its knees, so its limbs are its arms.
    const ROBOT: Self = Self { spine: 32, head: 1, limbs: [[15, 14, 5], [29, 28, 19]] };

    /// For a generated rig: the last two chains of three.
    fn guess(rig: &Authored) -> Self {
        let chain = |end: usize| Some([rig.nodes[rig.nodes[end].0?].0?, rig.nodes[end].0?, end]);
        let limbs: Vec<_> = rig.joints.iter().rev().filter_map(|&end| chain(end)).collect();
        Self { spine: rig.joints[3], head: limbs[2][2], limbs: [limbs[0], limbs[1]] }
    }
}

/// The weights of the masked layer and the additive one.
pub const LAYER_WEIGHTS: [f32; 2] = [0.8, 0.6];

/// The clip that each of the five layers plays. With only three clips, the third serves both layers too.
pub fn clip_of(layer: usize, clips: usize) -> usize {
    layer.min(clips - 1)
}

/// One character: its time in each layer, and its weights of the gaits.
#[derive(Clone, Copy)]
pub struct Actor {
    times: [f32; 5],
    pub gaits: [f32; 3],
}

impl Actor {
    pub fn crowd(count: usize) -> Vec<Self> {
        let draw = |k: usize, step: f32| ((k + 1) as f32 * step).fract();
        let one = |k| Self {
            times: [0.618, 0.414, 0.236, 0.646, 0.317].map(|step| draw(k, step) * 0.5),
            gaits: [0.732, 0.449, 0.828].map(|step| 0.05 + draw(k, step)),
        };
        (0..count).map(one).collect()
    }

    /// Moves on by a frame in a layer, and returns the time there.
    #[inline]
    pub fn advance(&mut self, layer: usize, duration: f32) -> f32 {
        let time = self.times[layer] + STEP;
        self.times[layer] = if time < duration { time } else { time - duration };
        self.times[layer]
    }
}

/// Characters with the first `N` of the five layers. Past five, the last two repeat.
pub struct Cast<const N: usize> {
    rig: Rig,
    clips: [&'static Animation; 5],
    mask: &'static Mask,
    player: Player,
    actors: Vec<Actor>,
    playbacks: Vec<[Playback<'static>; N]>,
    pub out: Vec<Mat3x4>,
}

impl<const N: usize> Cast<N> {
    pub fn new(authored: &Authored, anatomy: Anatomy, count: usize, kernels: Kernels) -> Self {
        let rig = authored.rig().unwrap();
        let all = &*authored.animations(&rig).unwrap().leak();
        let mut clips = std::array::from_fn(|layer| &all[clip_of(layer, all.len())]);
        clips[4] = Box::leak(Box::new(clips[4].relative_to(&rig, rig.rest_pose()).unwrap()));
        Self {
            clips,
            mask: Box::leak(Box::new(Mask::below(&rig, anatomy.spine).unwrap())),
            player: Player::new(&rig, N).with_kernels(kernels),
            actors: Actor::crowd(count),
            playbacks: vec![[clips[0].at(0.0); N]; count],
            out: vec![Mat3x4::IDENTITY; count * rig.joints()],
            rig,
        }
    }

    fn advance(&mut self) {
        for (actor, playbacks) in self.actors.iter_mut().zip(&mut self.playbacks) {
            for (k, playback) in playbacks.iter_mut().enumerate() {
                let layer = if k < 5 { k } else { 4 - k % 2 };
                let now = self.clips[layer]
                    .at(actor.advance(layer, self.clips[layer].duration()))
                    .looping();
                *playback = match layer {
                    3 => now.over(LAYER_WEIGHTS[0]).masked(self.mask),
                    4 => now.added(LAYER_WEIGHTS[1]),
                    _ => now.weighted(actor.gaits[layer]),
                };
            }
        }
    }

    pub fn frame(&mut self) {
        self.advance();
        self.player.play(&self.rig, &self.playbacks, &mut self.out).unwrap();
    }
}

fn cast<const N: usize>(rig: &Authored, anatomy: Anatomy, count: usize) -> Run {
    repeat(Cast::<N>::new(rig, anatomy, count, Kernels::best()), Cast::frame)
}

/// The five layers through a `Crowd`, with IK on two limbs and the head.
fn with_ik(rig: &Authored, anatomy: Anatomy, count: usize) -> Run {
    let mut cast = Cast::<5>::new(rig, anatomy, count, Kernels::best());
    let (mut crowd, mut world) = (Crowd::new(&cast.rig, count, 5), vec![Mat3x4::IDENTITY; count]);
    cast.advance();
    crowd.sample(&cast.rig, &cast.playbacks).unwrap();
    let mut places = |node| {
        crowd.world(&cast.rig, node, &mut world).unwrap();
        Vec::from_iter(world.iter().map(Mat3x4::translation))
    };
    // Each end and knee is held where it was in the first frame.
    let goals = anatomy.limbs.map(|[_, knee, end]| (places(end), places(knee)));
    repeat((cast, crowd), move |(cast, crowd)| {
        cast.advance();
        crowd.sample(&cast.rig, &cast.playbacks).unwrap();
        for (limb, (targets, poles)) in anatomy.limbs.into_iter().zip(&goals) {
            crowd.reach(&cast.rig, limb, targets, poles, 1.0).unwrap();
        }
        crowd.aim(&cast.rig, anatomy.head, Vec3::Z, Vec3::new(30.0, 60.0, 200.0), 0.8).unwrap();
        crowd.finish(&cast.rig, &mut cast.out).unwrap();
    })
}

/// Each character blends three clips, which it draws at random from all that the rig has.
fn at_random(authored: &Authored, anatomy: Anatomy, count: usize) -> Run {
    let cast = Cast::<3>::new(authored, anatomy, count, Kernels::best());
    let all = &*authored.animations(&cast.rig).unwrap().leak();
    let stream = &mut quatlane_conformance::stream::Stream::new(1, false);
    let mut draw = || &all[quatlane_conformance::authored::below(stream, all.len())];
    let drawn: Vec<[&Animation; 3]> = (0..count).map(|_| [draw(), draw(), draw()]).collect();
    repeat(cast, move |cast| {
        for ((actor, playbacks), clips) in
            cast.actors.iter_mut().zip(&mut cast.playbacks).zip(&drawn)
        {
            *playbacks = std::array::from_fn(|k| {
                clips[k]
                    .at(actor.advance(k, clips[k].duration()))
                    .looping()
                    .weighted(actor.gaits[k])
            });
        }
        cast.player.play(&cast.rig, &cast.playbacks, &mut cast.out).unwrap();
    })
}

fn add_rig(suite: &mut Suite, job: &'static str, source: Source, anatomy: Anatomy) {
    let rig = Rc::new(rigs::load(source));
    let anatomy = if rigs::path(source.0).is_some() { anatomy } else { Anatomy::guess(&rig) };
    let joints = rig.joints.len();
    let mut add = |name: &str, crowds: &[usize], prepare: fn(&Authored, Anatomy, usize) -> Run| {
        let (rig, lengths) =
            (rig.clone(), Vec::from_iter(crowds.iter().map(|count| count * joints)));
        suite.add(job, name, &lengths, move |len| prepare(&rig, anatomy, len / joints));
    };
    add("one clip", &[1, 1000], |rig, _, count| {
        repeat(Ours::<1>::new(rig, count, Kernels::best()), Ours::frame)
    });
    add("two clips", &[1, 1000], |rig, _, count| {
        repeat(Ours::<2>::new(rig, count, Kernels::best()), Ours::frame)
    });
    add("three clips", &[1, 1000], cast::<3>);
    add("quatlane", &[1, 1000], cast::<5>);
    add("glam", &[1, 1000], rigs_glam::prepare_layers);
    add("with IK", &[1000], with_ik);
    add("at random", &[1000], at_random);
    add("quatlane+16 layers", &[1000], cast::<16>);
    add("quatlane+32 layers", &[1000], cast::<32>);
}

pub fn add(suite: &mut Suite) {
    add_rig(suite, "character fox", FOX, Anatomy::FOX);
    add_rig(suite, "character robot", ROBOT, Anatomy::ROBOT);
}
