//! The playbacks and layers of a frame, and additive clips.

use super::handle::{bad_data, create, object, ql_error};
use super::rig::{ql_animation, ql_mask, ql_rig};
use crate::operand::array;
use crate::status::*;
use alloc::vec::Vec;
use core::ffi::c_int;
use quatlane::rig::{PlayError, Playback};

pub const QL_PLAIN: c_int = 0;
pub const QL_OVER: c_int = 1;
pub const QL_ADDED: c_int = 2;

#[repr(C)]
pub struct ql_playback {
    pub animation: *const ql_animation,
    pub time: f32,
    pub weight: f32,
    pub looping: c_int,
}

#[repr(C)]
pub struct ql_layer {
    pub playback: ql_playback,
    pub role: c_int,
    pub mask: *const ql_mask,
}

/// What a character's list holds.
pub trait Entry {
    /// The playback, or none if the entry is left out.
    ///
    /// # Safety
    /// Each pointer must be null, or valid for as long as the playback is used.
    unsafe fn read(&self) -> Outcome<Option<Playback<'static>>>;
}

impl Entry for ql_playback {
    unsafe fn read(&self) -> Outcome<Option<Playback<'static>>> {
        // SAFETY: the caller's contract.
        let playback = unsafe { object(self.animation) }?.at(self.time).weighted(self.weight);
        Ok(Some(if self.looping == 0 { playback } else { playback.looping() }))
    }
}

impl Entry for ql_layer {
    unsafe fn read(&self) -> Outcome<Option<Playback<'static>>> {
        // SAFETY: the caller's contract.
        let Ok(Some(plain)) = (unsafe { self.playback.read() }) else { return Ok(None) };
        let layer = match self.role {
            QL_PLAIN => plain,
            QL_OVER => plain.over(self.playback.weight),
            QL_ADDED => plain.added(self.playback.weight),
            _ => return Err(QL_ERROR_ARGUMENT),
        };
        // SAFETY: as above.
        Ok(Some(unsafe { self.mask.as_ref() }.map_or(layer, |mask| layer.masked(mask))))
    }
}

/// One character's part of the playbacks.
pub struct Character(*const [Playback<'static>]);

impl AsRef<[Playback<'static>]> for Character {
    fn as_ref(&self) -> &[Playback<'static>] {
        // SAFETY: a `Character` is lent only by `Lists::read`, which has just made it.
        unsafe { &*self.0 }
    }
}

/// Every character's playbacks. The memory is kept from frame to frame; what is in it counts only during one.
pub struct Lists {
    /// The entries that each character has.
    each: usize,
    playbacks: Vec<Playback<'static>>,
    characters: Vec<Character>,
}

impl Lists {
    /// Lists for characters that have `each` entries, which must be from one to `most`.
    pub fn new(each: usize, most: usize) -> Outcome<Self> {
        let lists = Self { each, playbacks: Vec::new(), characters: Vec::new() };
        if (1..=most).contains(&each) { Ok(lists) } else { Err(QL_ERROR_ARGUMENT) }
    }

    /// Takes in the entries of `count` characters.
    ///
    /// # Safety
    /// Each pointer must be null, or valid for as long as the result is used.
    pub unsafe fn read(
        &mut self,
        entries: *const impl Entry,
        count: usize,
    ) -> Outcome<&[Character]> {
        // SAFETY: the caller's contract.
        let entries = unsafe { &*array(entries, count.saturating_mul(self.each))? };
        self.characters.clear();
        self.playbacks.clear();
        // With this room the playbacks never move, so the characters can point at them.
        self.playbacks.reserve(entries.len());
        for list in entries.chunks(self.each) {
            let start = self.playbacks.len();
            for entry in list {
                // SAFETY: as above.
                if let Some(playback) = unsafe { entry.read() }? {
                    self.playbacks.push(playback);
                }
            }
            let (first, len) =
                (self.playbacks.as_ptr().wrapping_add(start), self.playbacks.len() - start);
            self.characters.push(Character(core::ptr::slice_from_raw_parts(first, len)));
        }
        Ok(&self.characters)
    }
}

/// The outcome of a frame's call. Its lengths were all made from one count, so they are right.
pub fn played(outcome: Result<(), PlayError>) -> Outcome {
    outcome.map_err(|error| match error {
        PlayError::WrongRole { .. } => QL_ERROR_ROLE,
        PlayError::NoSuchNode { .. } | PlayError::FixedNode { .. } | PlayError::NotBelow { .. } => {
            QL_ERROR_NODE
        }
        _ => QL_ERROR_DATA,
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_animation_create_additive(
    rig: *const ql_rig,
    animation: *const ql_animation,
    reference: *const ql_playback,
    out: *mut *mut ql_animation,
    error: *mut ql_error,
) -> ql_status {
    // SAFETY: the header asks that each pointer is valid, if it is not null.
    unsafe {
        create(out, error, || {
            let (rig, animation) = (object(rig)?, object(animation)?);
            let mut pose = rig.rest_pose().to_vec();
            if let Some(reference) = reference.as_ref().map_or(Ok(None), |given| given.read())? {
                let mut player = quatlane::rig::Player::new(rig, 1);
                player.sample(rig, &[[reference.weighted(1.0)]], &mut pose).map_err(bad_data)?;
            }
            animation.relative_to(rig, &pose).map_err(bad_data)
        })
    }
}
