//! Whole characters: layers, masks, a `Crowd`, IK and root motion. Each is held to the bits that it has alone on
//! the scalar backend.

use crate::authored::{Authored, Shape, below};
use crate::digest::{Digest, same_bits};
use crate::kernels::Mismatch;
use crate::rigs::{self, MOST_PLAYBACKS};
use crate::stream::Stream;
use alloc::{vec, vec::Vec};
use quatlane::batch::Kernels;
use quatlane::rig::{Animation, Crowd, Mask, Playback, Player, Rig};
use quatlane::{DualQuat, Mat3x4, Vec3};

/// What the characters of one rig are made from.
pub struct Wardrobe {
    /// The rig's own clips.
    pub clips: Vec<Animation>,
    /// Some of those, made additive.
    pub additive: Vec<Animation>,
    /// A subtree, and any weights.
    pub masks: Vec<Mask>,
}

impl Wardrobe {
    /// Whatever can be made from `clips`. The rig must have a node.
    pub fn new(rig: &Rig, clips: Vec<Animation>, stream: &mut Stream) -> Self {
        let first_frame: Vec<_> = (0..rig.nodes())
            .filter_map(|node| clips[0].at(0.0).sample_node(rig, node).ok())
            .collect();
        let additive =
            [clips[0].relative_to(rig, &first_frame), clips[1].relative_to(rig, rig.rest_pose())];
        let weights: Vec<f32> =
            (0..rig.nodes()).map(|_| stream.pick(&[0.0, 0.0, 0.25, 1.0, 1.5])).collect();
        let masks = [Mask::below(rig, below(stream, rig.nodes())), Mask::new(rig, &weights)];
        Self {
            clips,
            additive: additive.into_iter().flatten().collect(),
            masks: masks.into_iter().flatten().collect(),
        }
    }

    /// A character with any plain playbacks and layers, in any order.
    pub fn character(&self, stream: &mut Stream) -> Vec<Playback<'_>> {
        let mut all = rigs::character(&self.clips, stream);
        all.truncate(stream.pick(&[1, 3, MOST_PLAYBACKS]));
        while all.len() < MOST_PLAYBACKS && below(stream, 4) > 0 {
            let (time, any) = (stream.draw(), stream.draw());
            let weight = stream.pick(&[0.0, 1.0, 0.5, any, any]);
            let layer = match self.additive.get(below(stream, 4)) {
                Some(clip) => clip.at(time).added(weight),
                None => self.clips[below(stream, self.clips.len())].at(time).over(weight),
            };
            let layer = self.masks.get(below(stream, 3)).map_or(layer, |mask| layer.masked(mask));
            all.insert(below(stream, all.len() + 1), layer);
        }
        all
    }
}

fn first_difference(found: &[Mat3x4], expected: &[Mat3x4], each: usize) -> Result<(), Mismatch> {
    match found.iter().zip(expected).position(|(a, b)| !same_bits(a, b)) {
        Some(index) => Err(Mismatch::Element(index / each)),
        None => Ok(()),
    }
}

/// Plays `characters` through a player and a crowd, then bends a limb and aims its end, and digests the matrices.
///
/// # Errors
/// If the crowd differs from the player, or a character from what it is alone.
pub fn play(
    kernels: Kernels,
    rig: &Rig,
    characters: &[Vec<Playback<'_>>],
    stream: &mut Stream,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    rigs::play(kernels, rig, characters, digest)?;
    let (count, joints, end) = (characters.len(), rig.joints(), below(stream, rig.nodes()));
    let [mut played, mut finished, mut worlds, mut ends] =
        [joints, joints, rig.nodes(), 1].map(|len| vec![Mat3x4::IDENTITY; count * len]);
    Player::new(rig, MOST_PLAYBACKS).play_with_world(rig, characters, &mut played, &mut worlds)?;
    let mut crowd = Crowd::new(rig, count, MOST_PLAYBACKS).with_kernels(kernels);
    // Nothing of an earlier frame may be left.
    crowd.scales_mut(end)?.fill(Vec3::X);
    crowd.sample(rig, characters)?;
    crowd.finish(rig, &mut finished)?;
    first_difference(&finished, &played, joints)?;
    crowd.world(rig, end, &mut ends)?;
    first_difference(&ends, &Vec::from_iter(worlds.into_iter().skip(end).step_by(rig.nodes())), 1)?;

    // The knee is the end's parent or grandparent, and likewise the hip.
    let mut above = |node: usize| {
        rig.parent(node).map(|parent| stream.pick(&[parent, rig.parent(parent).unwrap_or(parent)]))
    };
    let limb = above(end).and_then(|knee| Some([above(knee)?, knee, end])).unwrap_or([end; 3]);
    let (targets, poles): (Vec<Vec3>, Vec<Vec3>) = ends
        .iter()
        .map(|end| (end.translation() + stream.draw::<Vec3>() * 0.1, stream.draw::<Vec3>()))
        .unzip();
    let weights: Vec<f32> = (0..count).map(|_| stream.draw::<f32>() * 2.0).collect();
    // A call is refused alike for all, if the limb is too short or has a fixed node.
    let pose = |crowd: &mut Crowd, part: core::ops::Range<usize>| {
        let (targets, poles, weights) =
            (&targets[part.clone()], &poles[part.clone()], &weights[part]);
        (
            crowd.reach(rig, limb, targets, poles, weights),
            crowd.aim(rig, end, Vec3::Z, poles, weights),
        )
    };
    let outcome = pose(&mut crowd, 0..count);
    let mut motions = vec![DualQuat::IDENTITY; finished.len()];
    crowd.finish(rig, &mut finished)?;
    crowd.finish_dual(rig, &mut motions)?;
    let mut alone = Crowd::new(rig, 1, MOST_PLAYBACKS).with_kernels(Kernels::scalar());
    for (index, character) in characters.iter().enumerate() {
        alone.sample(rig, &[character])?;
        if pose(&mut alone, index..index + 1) != outcome {
            return Err(Mismatch::Refused);
        }
        alone.finish(rig, &mut played[index * joints..][..joints])?;
    }
    first_difference(&finished, &played, joints)?;
    for (index, (matrix, motion)) in finished.iter().zip(&motions).enumerate() {
        if !same_bits(motion, &DualQuat::from_mat3x4(matrix)) {
            return Err(Mismatch::Element(index / joints));
        }
        digest.element(matrix);
    }
    Ok(())
}

/// Takes the root motion out of a clip, at the first two nodes that can carry it, and digests both parts.
pub fn root_motion(rig: &Rig, clip: &Animation, stream: &mut Stream, digest: &mut Digest) {
    let (travel, turn) =
        ([(); 3].map(|()| stream.pick(&[true, false])), stream.pick(&[None, Some(Vec3::Y)]));
    let split = |node| Some((node, clip.split_root_motion(rig, node, travel, turn).ok()?));
    for (node, (in_place, motion)) in (0..rig.nodes()).filter_map(split).take(2) {
        let (from, to) = (stream.draw::<f32>() * 3.0, stream.draw::<f32>() * 3.0);
        digest.element(&motion.between(from, to));
        digest.element(&motion.between_looping(from, to));
        digest.element(&in_place.at(from).looping().sample_node(rig, node).unwrap_or_default());
    }
}

/// Builds a rig of any shape, and plays whole characters on it.
///
/// # Errors
/// As for [`play`].
pub fn check(kernels: Kernels, stream: &mut Stream, digest: &mut Digest) -> Result<(), Mismatch> {
    let authored = Authored::new(Shape::draw(stream, 16), stream);
    let rig = authored.rig().map_err(|_| Mismatch::Refused)?;
    let wardrobe =
        Wardrobe::new(&rig, authored.animations(&rig).map_err(|_| Mismatch::Refused)?, stream);
    let characters: Vec<_> = (0..21).map(|_| wardrobe.character(stream)).collect();
    root_motion(&rig, &wardrobe.clips[2], stream, digest);
    play(kernels, &rig, &characters, stream, digest)
}
