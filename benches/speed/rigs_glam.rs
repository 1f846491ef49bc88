//! The frame of `rigs.rs`, written with glam. It gets what a careful engine prepares: constant
//! channels folded away, one cursor for each distinct list of times, and only the nodes that
//! skinning needs, parents first. A `baked` variant also makes beforehand the local matrices of the
//! nodes that its clips do not move, and so is tied to those very clips.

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

struct Step {
    node: usize,
    parent: Option<usize>,
    /// Its local matrix, if that is fixed or baked.
    still: Option<Affine3A>,
    joint: Option<(usize, Affine3A)>,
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
        let local = |rest: quatlane::rig::LocalTransform| Local {
            rotation: Quat::from_array(rest.rotation.to_array()),
            vectors: [rest.translation, rest.scale].map(|v| v.to_array().into()),
        };
        let rest: Vec<Local> = rig.nodes.iter().map(|node| local(node.1)).collect();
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
            for step in &self.steps {
                let local = step.still.unwrap_or_else(|| {
                    let [first, last] = [0, N - 1].map(|k| self.clips[k].pose[step.node]);
                    if N == 1 { first } else { first.blend(last, character.weight) }.affine()
                });
                let world = step.parent.map_or(local, |parent| self.world[parent] * local);
                self.world[step.node] = world;
                if let Some((joint, inverse_bind)) = step.joint {
                    out[joint] = crate::crowd_glam::rows(world * inverse_bind);
                }
            }
        }
    }
}

/// Also checks that it does the same job as ours.
pub fn prepare<const N: usize>(rig: &Authored, count: usize, baked: bool) -> Run {
    let (mut theirs, mut ours) =
        (Glam::<N>::new(rig, count, baked), Ours::<N>::new(rig, count.min(20), Kernels::best()));
    theirs.frame();
    ours.frame();
    let largest = ours.out.iter().flat_map(Mat3x4::to_rows_array).fold(0.0, |a, b| b.abs().max(a));
    assert!(ours.out.iter().zip(&theirs.out).all(|(a, b)| a.abs_diff_eq(*b, 1e-3 * largest)));
    repeat(theirs, Glam::frame)
}
