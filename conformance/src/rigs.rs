//! A crowd on a rig, beside each of its characters alone on the scalar backend.

use crate::authored::{Authored, Shape, below};
use crate::digest::{Digest, same_bits};
use crate::kernels::Mismatch;
use crate::stream::Stream;
use alloc::{vec, vec::Vec};
use quatlane::batch::Kernels;
use quatlane::rig::{Animation, LocalTransform, PlayError, Playback, Player, Rig};
use quatlane::{DualQuat, Mat3x4, Transform, Vec3};

/// The most playbacks that a character here has.
pub const MOST_PLAYBACKS: usize = 4;

impl From<PlayError> for Mismatch {
    fn from(_: PlayError) -> Self {
        Self::Refused
    }
}

/// A character with up to [`MOST_PLAYBACKS`] of `clips`, at any times and weights.
pub fn character<'a>(clips: &'a [Animation], stream: &mut Stream) -> Vec<Playback<'a>> {
    let count = stream.pick(&[0, 1, 1, 1, 2, 2, 3, MOST_PLAYBACKS]);
    let playback = |_| {
        let playback = clips[below(stream, clips.len())].at(stream.draw()).weighted(stream.draw());
        let range = playback.looping_over(stream.draw()..stream.draw());
        stream.pick(&[playback, playback.looping(), range])
    };
    (0..count).map(playback).collect()
}

/// A character that blends the first two of `clips`. A crowd of these can be sampled in lockstep.
pub fn dancer<'a>(clips: &'a [Animation], stream: &mut Stream) -> Vec<Playback<'a>> {
    let playback =
        |clip: &'a Animation| clip.at(stream.draw()).weighted(stream.within::<f32>(0.5) + 1.0);
    clips.iter().take(2).map(playback).collect()
}

fn agree(found: &[Mat3x4], expected: &[Mat3x4], character: usize) -> Result<(), Mismatch> {
    let same =
        found[character * expected.len()..].iter().zip(expected).all(|(a, b)| same_bits(a, b));
    if same { Ok(()) } else { Err(Mismatch::Element(character)) }
}

/// Plays `characters` through each of the player's calls, and digests the matrices.
///
/// # Errors
/// If a call is refused, or a character's bits differ from those that it has alone.
pub fn play(
    kernels: Kernels,
    rig: &Rig,
    characters: &[Vec<Playback<'_>>],
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let matrices =
        |count: usize| [rig.joints(), rig.nodes()].map(|len| vec![Mat3x4::IDENTITY; count * len]);
    let mut player = Player::new(rig, MOST_PLAYBACKS).with_kernels(kernels);
    let [mut skin, mut world] = matrices(characters.len());
    let (mut skin_alone, mut finished) = (skin.clone(), skin.clone());
    let mut poses = vec![LocalTransform::IDENTITY; world.len()];
    player.play_with_world(rig, characters, &mut skin, &mut world)?;
    player.play(rig, characters, &mut skin_alone)?;
    player.sample(rig, characters, &mut poses)?;
    player.finish(rig, &poses, &mut finished)?;
    skin.iter().chain(&world).for_each(|matrix| digest.element(matrix));

    let mut motions = [(); 2].map(|()| vec![DualQuat::IDENTITY; skin.len()]);
    player.play_dual(rig, characters, &mut motions[0])?;
    player.finish_dual(rig, &poses, &mut motions[1])?;
    for (index, matrix) in skin.iter().enumerate() {
        if !motions.iter().all(|all| same_bits(&all[index], &DualQuat::from_mat3x4(matrix))) {
            return Err(Mismatch::Element(index / rig.joints()));
        }
    }

    let mut scalar = player.with_kernels(Kernels::scalar());
    let [mut own_skin, mut own_world] = matrices(1);
    for (index, character) in characters.iter().enumerate() {
        scalar.play_with_world(rig, &[character], &mut own_skin, &mut own_world)?;
        agree(&world, &own_world, index)?;
        [&skin, &skin_alone, &finished]
            .into_iter()
            .try_for_each(|all| agree(all, &own_skin, index))?;
    }
    Ok(())
}

/// Builds a rig of any shape, and plays a crowd on it.
///
/// # Errors
/// As for [`play`].
pub fn check(kernels: Kernels, stream: &mut Stream, digest: &mut Digest) -> Result<(), Mismatch> {
    let authored = Authored::new(Shape::draw(stream, 40), stream);
    let rig = authored.rig().map_err(|_| Mismatch::Refused)?;
    let clips = authored.animations(&rig).map_err(|_| Mismatch::Refused)?;
    let characters: Vec<_> = (0..21).map(|_| character(&clips, stream)).collect();
    play(kernels, &rig, &characters, digest)?;
    // These are held to the bits that each has alone, and leave the stream and the digest as they are.
    let stream = &mut stream.clone();
    let troupe: Vec<_> = (0..16).map(|_| dancer(&clips, stream)).collect();
    play(kernels, &rig, &troupe, &mut Digest::new())
}

/// A local transform with any scale for each axis.
pub fn local_transform(stream: &mut Stream) -> LocalTransform {
    let (rigid, scale): (Transform, Vec3) = (stream.draw(), stream.draw());
    LocalTransform::new(rigid.rotation, rigid.translation, scale)
}

/// Digests the blends and layers of a local transform.
pub fn local_transforms(stream: &mut Stream, digest: &mut Digest) {
    let [a, b] = [(); 2].map(|()| local_transform(stream));
    for result in [a.blend(b, stream.draw()), a.layer_from(b), a.add_layer(b, stream.draw())] {
        digest.element(&result.to_mat4());
    }
}

/// Digests the products, inverses and points of a local transform.
pub fn local_algebra(stream: &mut Stream, digest: &mut Digest) {
    let [a, b] = [(); 2].map(|()| local_transform(stream));
    [a * b, a.inverse(), b.try_inverse().unwrap_or_default()]
        .iter()
        .for_each(|local| digest.element(local));
    digest.element(&a.transform_point3(stream.draw()));
    digest.element(&a.transform_vector3(stream.draw()));
    digest.element(&a.to_mat3x4());
}
