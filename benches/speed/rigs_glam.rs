//! The frame of `rigs.rs`, written with glam. It gets what a careful engine prepares: constant
//! channels folded away, one cursor for each distinct list of times, and only the nodes that
//! skinning needs, parents first. A `baked` variant also makes beforehand the local matrices of the
//! nodes that its clips do not move, and so is tied to those very clips.

use crate::characters::{Actor, Anatomy, Cast, LAYER_WEIGHTS, clip_of};
use crate::harness::{Run, repeat};
use crate::rigs::{Character, Ours};
use glam::{Affine3A, Mat3A, Mat4, Quat, Vec3A};
use quatlane::Mat3x4;
use quatlane::batch::Kernels;
use quatlane_conformance::authored::{Authored, Keyed, Values};

#[derive(Clone, Copy)]
struct Local {
    rotation: Quat,
    /// The translation and the scale.
    vectors: [Vec3A; 2],
}

impl Local {
    #[inline(always)]
    fn blend(self, other: Self, t: f32) -> Self {
        let vectors = [0, 1].map(|k| self.vectors[k].lerp(other.vectors[k], t));
        Self { rotation: self.rotation.lerp(other.rotation, t), vectors }
    }

    #[inline(always)]
    fn affine(self) -> Affine3A {
        let (m, [translation, scale]) = (Mat3A::from_quat(self.rotation), self.vectors);
        let matrix3 = Mat3A::from_cols(m.x_axis * scale.x, m.y_axis * scale.y, m.z_axis * scale.z);
        Affine3A { matrix3, translation }
    }
}

fn affine(matrix: quatlane::Mat4) -> Affine3A {
    Affine3A::from_mat4(Mat4::from_cols_array(&matrix.to_cols_array()))
}

/// A channel that moves.
struct Moving<K> {
    node: usize,
    line: usize,
    keys: Vec<K>,
}

struct Clip {
    duration: f32,
    lines: Vec<Vec<f32>>,
    rotations: Vec<Moving<Quat>>,
    vectors: [Vec<Moving<Vec3A>>; 2],
    /// The constants stay in it, and each character overwrites the rest.
    pose: Vec<Local>,
    /// Each character's key in each line.
    cursors: Vec<u32>,
    /// The current character's key and progress in each line.
    found: Vec<(usize, f32)>,
}

impl Clip {
    fn new(channels: &[Keyed], mut pose: Vec<Local>, characters: usize) -> Self {
        let (mut lines, mut rotations, mut vectors) = (Vec::new(), Vec::new(), [vec![], vec![]]);
        let mut line = |times: &Vec<f32>| {
            lines.iter().position(|line| line == times).unwrap_or_else(|| {
                lines.push(times.clone());
                lines.len() - 1
            })
        };
        for &Keyed { node, ref times, ref values, .. } in channels {
            match values {
                Values::Rotation(keys) => {
                    let keys: Vec<Quat> =
                        keys.iter().map(|q| Quat::from_array(q.to_array())).collect();
                    pose[node].rotation = keys[0];
                    if keys.iter().any(|key| key.dot(keys[0]).abs() < 1.0 - 1e-6) {
                        rotations.push(Moving { node, line: line(times), keys });
                    }
                }
                Values::Translation(keys) | Values::Scale(keys) => {
                    let which = usize::from(matches!(values, Values::Scale(_)));
                    let keys: Vec<Vec3A> = keys.iter().map(|v| v.to_array().into()).collect();
                    pose[node].vectors[which] = keys[0];
                    if keys.iter().any(|key| !key.abs_diff_eq(keys[0], 1e-5)) {
                        vectors[which].push(Moving { node, line: line(times), keys });
                    }
                }
            }
        }
        let duration =
            channels.iter().flat_map(|channel| &channel.times).fold(0.0, |a, b| b.max(a));
        let (cursors, found) = (vec![0; characters * lines.len()], vec![(0, 0.0); lines.len()]);
        Self { duration, lines, rotations, vectors, pose, cursors, found }
    }

    fn moves(&self, node: usize) -> bool {
        self.rotations.iter().any(|moving| moving.node == node)
            || self.vectors.iter().flatten().any(|moving| moving.node == node)
    }

    #[inline(always)]
    fn sample(&mut self, character: usize, time: f32) {
        let cursors = &mut self.cursors[character * self.lines.len()..];
        for ((times, cursor), found) in self.lines.iter().zip(cursors).zip(&mut self.found) {
            let mut key = if time < times[*cursor as usize] { 0 } else { *cursor as usize };
            while key + 2 < times.len() && times[key + 1] <= time {
                key += 1;
            }
            let t = (time - times[key]) / (times[key + 1] - times[key]);
            (*cursor, *found) = (key as u32, (key, t.clamp(0.0, 1.0)));
        }
        for Moving { node, line, keys } in &self.rotations {
            let (key, t) = self.found[*line];
            self.pose[*node].rotation = keys[key].slerp(keys[key + 1], t);
        }
        for (which, channels) in self.vectors.iter().enumerate() {
            for Moving { node, line, keys } in channels {
                let (key, t) = self.found[*line];
                self.pose[*node].vectors[which] = keys[key].lerp(keys[key + 1], t);
            }
        }
    }
}

fn rest_pose(rig: &Authored) -> Vec<Local> {
    let local = |rest: quatlane::rig::LocalTransform| Local {
        rotation: Quat::from_array(rest.rotation.to_array()),
        vectors: [rest.translation, rest.scale].map(|v| v.to_array().into()),
    };
    rig.nodes.iter().map(|node| local(node.1)).collect()
}

struct Step {
    node: usize,
    parent: Option<usize>,
    /// Its local matrix, if that is fixed or baked.
    still: Option<Affine3A>,
    joint: Option<(usize, Affine3A)>,
}

/// Writes one character's matrices. `local` gives the transform of a node that is not still.
#[inline(always)]
fn walk(
    steps: &[Step],
    worlds: &mut [Affine3A],
    out: &mut [Mat3x4],
    local: impl Fn(usize) -> Local,
) {
    for step in steps {
        let local = step.still.unwrap_or_else(|| local(step.node).affine());
        let world = step.parent.map_or(local, |parent| worlds[parent] * local);
        worlds[step.node] = world;
        if let Some((joint, inverse_bind)) = step.joint {
            out[joint] = crate::crowd_glam::rows(world * inverse_bind);
        }
    }
}

struct Glam<const N: usize> {
    steps: Vec<Step>,
    clips: [Clip; N],
    characters: Vec<Character>,
    world: Vec<Affine3A>,
    joints: usize,
    out: Vec<Mat3x4>,
}

impl<const N: usize> Glam<N> {
    fn new(rig: &Authored, count: usize, baked: bool) -> Self {
        let rest = rest_pose(rig);
        let clips: [Clip; N] =
            std::array::from_fn(|k| Clip::new(&rig.clips[k], rest.clone(), count));
        let upward = |node: usize| std::iter::successors(Some(node), |&node| rig.nodes[node].0);
        let mut order: Vec<usize> = rig.joints.iter().flat_map(|&joint| upward(joint)).collect();
        order.sort_by_cached_key(|&node| (upward(node).count(), node));
        order.dedup();
        let step = |node: usize| {
            let first = clips[0].pose[node].affine();
            let holds = |clip: &Clip| {
                !clip.moves(node) && clip.pose[node].affine().abs_diff_eq(first, 1e-5)
            };
            let still = rig.nodes[node]
                .2
                .map(affine)
                .or((baked && clips.iter().all(holds)).then_some(first));
            let joint = rig.joints.iter().position(|&joint| joint == node);
            let joint = joint.map(|joint| (joint, affine(rig.inverse_binds[joint])));
            Step { node, parent: rig.nodes[node].0, still, joint }
        };
        Self {
            steps: order.into_iter().map(step).collect(),
            characters: Character::crowd(count, [clips[0].duration, clips[N - 1].duration]),
            clips,
            world: vec![Affine3A::IDENTITY; rig.nodes.len()],
            joints: rig.joints.len(),
            out: vec![Mat3x4::IDENTITY; count * rig.joints.len()],
        }
    }

    fn frame(&mut self) {
        let characters = self.characters.iter_mut().zip(self.out.chunks_mut(self.joints));
        for (index, (character, out)) in characters.enumerate() {
            for (k, clip) in self.clips.iter_mut().enumerate() {
                clip.sample(index, character.advance(k, clip.duration));
            }
            walk(&self.steps, &mut self.world, out, |node| {
                let [first, last] = [0, N - 1].map(|k| self.clips[k].pose[node]);
                if N == 1 { first } else { first.blend(last, character.weight) }
            });
        }
    }
}

/// Also checks that it does the same job as ours.
pub fn prepare<const N: usize>(rig: &Authored, count: usize, baked: bool) -> Run {
    let (mut theirs, mut ours) =
        (Glam::<N>::new(rig, count, baked), Ours::<N>::new(rig, count.min(20), Kernels::best()));
    theirs.frame();
    ours.frame();
    assert_eq!(differences(&ours.out, &theirs.out), 0);
    repeat(theirs, Glam::frame)
}

/// How many matrices differ by more than rounding and the folding of near-constant channels can explain.
fn differences(ours: &[Mat3x4], theirs: &[Mat3x4]) -> usize {
    let largest = ours.iter().flat_map(Mat3x4::to_rows_array).fold(0.0, |a, b| b.abs().max(a));
    ours.iter().zip(theirs).filter(|(a, b)| !a.abs_diff_eq(**b, 1e-3 * largest)).count()
}

/// The frame of `characters.rs`. Each node knows beforehand which of the layers can change it.
struct Layered {
    /// Only its steps and buffers are used.
    walk: Glam<1>,
    clips: [Clip; 5],
    /// For each node, whether the gaits differ there, and whether the masked and the additive layer reach it.
    work: Vec<[bool; 3]>,
    actors: Vec<Actor>,
}

impl Layered {
    fn new(rig: &Authored, anatomy: Anatomy, count: usize) -> Self {
        let rest = rest_pose(rig);
        let mut clips: [Clip; 5] = std::array::from_fn(|layer| {
            Clip::new(&rig.clips[clip_of(layer, rig.clips.len())], rest.clone(), count)
        });
        let differs = |a: &Clip, b: &[Local], node: usize| {
            a.moves(node) || !a.pose[node].affine().abs_diff_eq(b[node].affine(), 1e-5)
        };
        let work = |node: usize| {
            let masked = std::iter::successors(Some(node), |&node| rig.nodes[node].0)
                .any(|above| above == anatomy.spine);
            [
                clips[..3].iter().any(|gait| differs(gait, &clips[0].pose, node)),
                masked,
                differs(&clips[4], &rest, node),
            ]
        };
        let work: Vec<[bool; 3]> = (0..rig.nodes.len()).map(work).collect();
        let mut walk = Glam::<1>::new(rig, count, true);
        for step in &mut walk.steps {
            let [gaits, masked, added] = work[step.node];
            if gaits || added || masked && differs(&clips[3], &clips[0].pose, step.node) {
                step.still = rig.nodes[step.node].2.map(affine);
            }
        }

        // The masked layer samples only its own nodes, and the additive one's keys become differences.
        let [.., over, added] = &mut clips;
        over.rotations.retain(|moving| work[moving.node][1]);
        over.vectors.iter_mut().for_each(|all| all.retain(|moving| work[moving.node][1]));
        for Moving { node, keys, .. } in &mut added.rotations {
            keys.iter_mut().for_each(|key| *key = rest[*node].rotation.conjugate() * *key);
        }
        let relative = |which: usize, key: Vec3A, rest: Local| {
            if which == 0 { key - rest.vectors[0] } else { key / rest.vectors[1] }
        };
        for (which, all) in added.vectors.iter_mut().enumerate() {
            for Moving { node, keys, .. } in all {
                keys.iter_mut().for_each(|key| *key = relative(which, *key, rest[*node]));
            }
        }
        for (own, &rest) in added.pose.iter_mut().zip(&rest) {
            own.rotation = rest.rotation.conjugate() * own.rotation;
            own.vectors = [0, 1].map(|which| relative(which, own.vectors[which], rest));
        }
        Self { walk, clips, work, actors: Actor::crowd(count) }
    }

    #[inline(always)]
    fn local(
        clips: &[Clip; 5],
        node: usize,
        [gaits, masked, added]: [bool; 3],
        shares: [f32; 3],
    ) -> Local {
        let mut pose = clips[0].pose[node];
        if gaits {
            let (mut sum, mut vectors) =
                (pose.rotation * shares[0], pose.vectors.map(|v| v * shares[0]));
            for k in 1..3 {
                let own = clips[k].pose[node];
                sum += own.rotation * shares[k].copysign(own.rotation.dot(sum));
                vectors = [0, 1].map(|which| vectors[which] + own.vectors[which] * shares[k]);
            }
            pose = Local { rotation: sum.normalize(), vectors };
        }
        if masked {
            pose = pose.blend(clips[3].pose[node], LAYER_WEIGHTS[0]);
        }
        if added {
            let none = Local { rotation: Quat::IDENTITY, vectors: [Vec3A::ZERO, Vec3A::ONE] };
            let Local { rotation, vectors: [moved, scaled] } =
                none.blend(clips[4].pose[node], LAYER_WEIGHTS[1]);
            pose = Local {
                rotation: pose.rotation * rotation,
                vectors: [pose.vectors[0] + moved, pose.vectors[1] * scaled],
            };
        }
        pose
    }

    fn frame(&mut self) {
        let Glam { steps, world, joints, out, .. } = &mut self.walk;
        for (index, (actor, out)) in self.actors.iter_mut().zip(out.chunks_mut(*joints)).enumerate()
        {
            for (layer, clip) in self.clips.iter_mut().enumerate() {
                clip.sample(index, actor.advance(layer, clip.duration));
            }
            let total: f32 = actor.gaits.iter().sum();
            let shares = actor.gaits.map(|weight| weight / total);
            walk(steps, world, out, |node| Self::local(&self.clips, node, self.work[node], shares));
        }
    }
}

/// The five layers. Also checks that it does the same job as ours.
pub fn prepare_layers(rig: &Authored, anatomy: Anatomy, count: usize) -> Run {
    let (mut theirs, mut ours) = (
        Layered::new(rig, anatomy, count),
        Cast::<5>::new(rig, anatomy, count.min(20), Kernels::best()),
    );
    theirs.frame();
    ours.frame();
    // Where three rotations are nearly half a turn apart, ours finds their mean, and the simple sum does not.
    assert!(differences(&ours.out, &theirs.walk.out) <= ours.out.len() / 100);
    repeat(theirs, Layered::frame)
}
