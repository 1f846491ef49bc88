//! A frame in one call.

use super::handle::{create, object};
use super::layers::{Entry, Lists, played, ql_layer, ql_playback};
use super::rig::ql_rig;
use crate::operand::array;
use crate::status::*;
use crate::types::*;
use alloc::vec::Vec;
use core::ptr;
use quatlane::rig::{PlayError, Player};
use quatlane::{DualQuat, Mat3x4};

pub struct ql_player {
    player: Player,
    lists: Lists,
    motions: Motions,
}

/// Dual quaternions on their way to the caller's array, which need not be aligned to 16 as a `DualQuat` is.
#[derive(Default)]
pub struct Motions(Vec<DualQuat>);

impl Motions {
    /// Has `make` write `count` dual quaternions, and if it does, copies them to `out`.
    ///
    /// # Safety
    /// Unless it is refused, `out` must be writable.
    pub unsafe fn write(
        &mut self,
        out: *mut ql_dual_quat,
        count: usize,
        make: impl FnOnce(&mut [DualQuat]) -> Result<(), PlayError>,
    ) -> Outcome {
        let out = array(out, count)?.cast::<ql_dual_quat>();
        self.0.resize(count, DualQuat::IDENTITY);
        played(make(&mut self.0))?;
        // SAFETY: the caller's contract. The two types have the same floats.
        unsafe { out.copy_from_nonoverlapping(self.0.as_ptr().cast(), count) };
        Ok(())
    }
}

destroy!(ql_player_destroy: ql_player);

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_player_create(
    rig: *const ql_rig,
    each: usize,
    out: *mut *mut ql_player,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe {
        create(out, ptr::null_mut(), || {
            let (rig, lists) = (object(rig)?, Lists::new(each, 255)?);
            Ok(ql_player { player: Player::new(rig, each), lists, motions: Motions::default() })
        })
    }
}

/// # Safety
/// Each pointer must be valid, if it is not null.
unsafe fn play(
    player: *mut ql_player,
    rig: *const ql_rig,
    entries: *const impl Entry,
    [skin, world]: [*mut ql_mat3x4; 2],
    count: usize,
) -> ql_status {
    // SAFETY: the caller's contract.
    status(|| unsafe {
        let (ql_player { player, lists, .. }, rig) =
            (player.as_mut().ok_or(QL_ERROR_NULL)?, object(rig)?);
        let characters = lists.read(entries, count)?;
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
pub unsafe extern "C" fn ql_play(
    player: *mut ql_player,
    rig: *const ql_rig,
    playbacks: *const ql_playback,
    skin: *mut ql_mat3x4,
    world: *mut ql_mat3x4,
    count: usize,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe { play(player, rig, playbacks, [skin, world], count) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_play_layers(
    player: *mut ql_player,
    rig: *const ql_rig,
    layers: *const ql_layer,
    skin: *mut ql_mat3x4,
    world: *mut ql_mat3x4,
    count: usize,
) -> ql_status {
    // SAFETY: as above.
    unsafe { play(player, rig, layers, [skin, world], count) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_play_dual(
    player: *mut ql_player,
    rig: *const ql_rig,
    playbacks: *const ql_playback,
    skin: *mut ql_dual_quat,
    count: usize,
) -> ql_status {
    // SAFETY: as above.
    status(|| unsafe {
        let (ql_player { player, lists, motions }, rig) =
            (player.as_mut().ok_or(QL_ERROR_NULL)?, object(rig)?);
        let characters = lists.read(playbacks, count)?;
        motions.write(skin, count.saturating_mul(rig.joints()), |out| {
            player.play_dual(rig, characters, out)
        })
    })
}
