//! Rigs, their clips, and the frame call.

use crate::handle::{Refusal, bad_data, create, ql_error};
use crate::operand::array;
use crate::status::*;
use crate::types::*;
use alloc::{vec, vec::Vec};
use core::ffi::c_int;
use core::ptr;
use quatlane::rig::{
    Animation, Channel, LocalTransform, PlayError, Playback, Player, Rig, RigNode,
};
use quatlane::{DualQuat, Interpolation, Mat3x4, Mat4, Quat, Vec3};

pub type ql_rig = Rig;
pub type ql_animation = Animation;

pub const QL_ROTATION: c_int = 0;
pub const QL_TRANSLATION: c_int = 1;
pub const QL_SCALE: c_int = 2;
pub const QL_STEP: c_int = 0;
pub const QL_LINEAR: c_int = 1;
pub const QL_CUBIC_SPLINE: c_int = 2;

#[repr(C)]
pub struct ql_node {
    pub parent: i32,
    pub rotation: ql_quat,
    pub translation: ql_vec3,
    pub scale: ql_vec3,
    pub matrix: *const ql_mat4,
}

#[repr(C)]
pub struct ql_channel {
    pub node: u32,
    pub property: c_int,
    pub interpolation: c_int,
    pub times: *const f32,
    pub keys: *const f32,
    pub time_count: usize,
}

#[repr(C)]
pub struct ql_playback {
    pub animation: *const ql_animation,
    pub time: f32,
    pub weight: f32,
    pub looping: c_int,
}

/// The lists keep their memory from frame to frame. What is in them counts only during one.
pub struct ql_player {
    player: Player,
    each: usize,
    playbacks: Vec<Playback<'static>>,
    characters: Vec<Character>,
    motions: Vec<DualQuat>,
}

/// One character's part of the playbacks.
struct Character(*const [Playback<'static>]);

impl AsRef<[Playback<'static>]> for Character {
    fn as_ref(&self) -> &[Playback<'static>] {
        // SAFETY: it is read only in the frame that it was made for.
        unsafe { &*self.0 }
    }
}

destroy!(ql_rig_destroy: ql_rig);
destroy!(ql_animation_destroy: ql_animation);
destroy!(ql_player_destroy: ql_player);

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_rig_create(
    nodes: *const ql_node,
    node_count: usize,
    joints: *const u32,
    inverse_binds: *const ql_mat4,
    joint_count: usize,
    out: *mut *mut ql_rig,
    error: *mut ql_error,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe {
        create(out, error, || {
            let node = |node: &ql_node| {
                let parent = (node.parent != -1).then_some(node.parent as usize);
                let rest = LocalTransform::new(
                    node.rotation.value(),
                    node.translation.value(),
                    node.scale.value(),
                );
                node.matrix.as_ref().map_or_else(
                    || RigNode::new(parent, rest),
                    |m| RigNode::fixed(parent, m.value()),
                )
            };
            let (nodes, joints) = (&*array(nodes, node_count)?, &*array(joints, joint_count)?);
            let inverse_binds = &*array(inverse_binds.cast::<Mat4>(), joint_count)?;
            let joints: Vec<usize> = joints.iter().map(|&joint| joint as usize).collect();
            Rig::new(&nodes.iter().map(node).collect::<Vec<_>>(), &joints, inverse_binds)
                .map_err(bad_data)
        })
    }
}

/// A channel's interpolation and its number of keys.
fn keys(channel: &ql_channel) -> Outcome<(Interpolation, usize)> {
    match channel.interpolation {
        QL_STEP => Ok((Interpolation::Step, channel.time_count)),
        QL_LINEAR => Ok((Interpolation::Slerp, channel.time_count)),
        QL_CUBIC_SPLINE => Ok((Interpolation::CubicSpline, channel.time_count.saturating_mul(3))),
        _ => Err(QL_ERROR_ARGUMENT),
    }
}

/// # Safety
/// Each channel's pointers must be valid, if they are not null.
unsafe fn build(rig: &Rig, channels: &[ql_channel]) -> Result<Animation, Refusal> {
    // Rotations are copied, since a `Quat` is aligned to 16.
    let (mut rotations, mut built) = (vec![Vec::<Quat>::new(); channels.len()], Vec::new());
    for (channel, rotations) in channels.iter().zip(&mut rotations) {
        let (node, (interpolation, count)) = (channel.node as usize, keys(channel)?);
        // SAFETY: the caller's contract.
        built.push(unsafe {
            let times = &*array(channel.times, channel.time_count)?;
            let vectors = || array(channel.keys.cast::<Vec3>(), count).map(|all| &*all);
            match channel.property {
                QL_TRANSLATION => Channel::translation(node, times, vectors()?, interpolation),
                QL_SCALE => Channel::scale(node, times, vectors()?, interpolation),
                QL_ROTATION => {
                    rotations.extend(
                        (*array(channel.keys.cast::<ql_quat>(), count)?).iter().map(|q| q.value()),
                    );
                    Channel::rotation(node, times, rotations, interpolation)
                }
                _ => return Err(QL_ERROR_ARGUMENT.into()),
            }
        });
    }
    Animation::new(rig, &built).map_err(bad_data)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_animation_create(
    rig: *const ql_rig,
    channels: *const ql_channel,
    count: usize,
    out: *mut *mut ql_animation,
    error: *mut ql_error,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe {
        create(out, error, || build(rig.as_ref().ok_or(QL_ERROR_NULL)?, &*array(channels, count)?))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_animation_duration(animation: *const ql_animation) -> f32 {
    // SAFETY: as above.
    unsafe { animation.as_ref() }.map_or(0.0, Animation::duration)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_player_create(
    rig: *const ql_rig,
    each: usize,
    out: *mut *mut ql_player,
) -> ql_status {
    // SAFETY: as above.
    unsafe {
        create(out, ptr::null_mut(), || {
            let rig = rig.as_ref().ok_or(QL_ERROR_NULL)?;
            if !(1..=255).contains(&each) {
                return Err(QL_ERROR_ARGUMENT.into());
            }
            let player = Player::new(rig, each);
            Ok(ql_player {
                player,
                each,
                playbacks: Vec::new(),
                characters: Vec::new(),
                motions: Vec::new(),
            })
        })
    }
}

/// Takes in a frame's playbacks.
///
/// # Safety
/// Each pointer must be valid during the frame, if it is not null.
unsafe fn open<'a>(
    player: *mut ql_player,
    rig: *const ql_rig,
    playbacks: *const ql_playback,
    count: usize,
) -> Outcome<(&'a mut ql_player, &'a Rig)> {
    // SAFETY: the caller's contract.
    unsafe {
        let (this, rig) = player.as_mut().zip(rig.as_ref()).ok_or(QL_ERROR_NULL)?;
        this.characters.clear();
        this.playbacks.clear();
        for given in &*array(playbacks, count.saturating_mul(this.each))? {
            let playback = given
                .animation
                .as_ref()
                .ok_or(QL_ERROR_NULL)?
                .at(given.time)
                .weighted(given.weight);
            this.playbacks.push(if given.looping == 0 { playback } else { playback.looping() });
        }
        this.characters.extend(this.playbacks.chunks(this.each).map(|part| Character(part)));
        Ok((this, rig))
    }
}

/// The lengths are right, so the animations or the player are another rig's.
fn played(outcome: Result<(), PlayError>) -> Outcome {
    outcome.map_err(|_| QL_ERROR_DATA)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_play(
    player: *mut ql_player,
    rig: *const ql_rig,
    playbacks: *const ql_playback,
    skin: *mut ql_mat3x4,
    world: *mut ql_mat3x4,
    count: usize,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    status(|| unsafe {
        let (ql_player { player, characters, .. }, rig) = open(player, rig, playbacks, count)?;
        let matrices =
            |first: *mut ql_mat3x4, each| array(first.cast::<Mat3x4>(), count.saturating_mul(each));
        let skin = &mut *matrices(skin, rig.joints())?;
        played(match world.is_null() {
            true => player.play(rig, characters, skin),
            false => {
                player.play_with_world(rig, characters, skin, &mut *matrices(world, rig.nodes())?)
            }
        })
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_play_dual(
    player: *mut ql_player,
    rig: *const ql_rig,
    playbacks: *const ql_playback,
    skin: *mut ql_dual_quat,
    count: usize,
) -> ql_status {
    // SAFETY: as above. The copy is there since a `DualQuat` is aligned to 16.
    status(|| unsafe {
        let (ql_player { player, characters, motions, .. }, rig) =
            open(player, rig, playbacks, count)?;
        let skin = array(skin, count.saturating_mul(rig.joints()))?;
        motions.resize(skin.len(), DualQuat::IDENTITY);
        played(player.play_dual(rig, characters, motions))?;
        skin.cast::<ql_dual_quat>().copy_from_nonoverlapping(motions.as_ptr().cast(), skin.len());
        Ok(())
    })
}
