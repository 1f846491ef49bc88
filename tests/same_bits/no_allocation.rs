//! Kernels allocate nothing.
#![allow(unsafe_code)]

use quatlane::batch::{self, Kernels};
use quatlane::rig::Player;
use quatlane::{Clip, Hierarchy, Mat3x4, SoaVec, Transform};
use quatlane_conformance::authored::{Authored, Shape};
use quatlane_conformance::stream::Stream;
use quatlane_conformance::{each_operation, rigs};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

#[test]
fn no_operation_allocates() {
    let mut before = ALLOCATIONS.get();
    let mut check = |name: &str, _| {
        // That check allocates its own buffers, which shows that the counter works.
        assert_eq!(ALLOCATIONS.get() > before, name == "batch::sample_and_skin", "{name}");
        before = ALLOCATIONS.get();
    };
    each_operation::<f32>(Kernels::best(), &mut check);
    each_operation::<f64>(Kernels::best(), &mut check);
}

#[test]
fn a_frame_of_baked_clips_allocates_nothing() {
    let (hierarchy, keys) =
        (Hierarchy::new(&[-1, 0]).unwrap(), SoaVec::filled(4, Transform::IDENTITY));
    let clip = Clip::new(&[0.0, 1.0], keys.as_slice()).unwrap();
    let (mut scratch, mut out) =
        ([Transform::IDENTITY; batch::skin_scratch_len(2)], [Mat3x4::IDENTITY; 38]);
    let frame = || {
        let poses = [clip.at(0.2).blend(clip.at(0.7), 0.4); 19];
        batch::sample_and_skin(
            &hierarchy,
            &[Transform::IDENTITY; 2],
            &poses,
            &mut scratch,
            &mut out,
        )
        .unwrap();
    };
    assert_eq!(allocations(frame), 0);
}

#[test]
fn playing_a_rig_allocates_nothing() {
    for stream in &mut (0..8).map(|seed| Stream::new(seed, false)).collect::<Vec<_>>() {
        let authored = Authored::new(Shape::draw(stream, 30), stream);
        let rig = authored.rig().unwrap();
        let clips = authored.animations(&rig).unwrap();
        let characters: Vec<_> = (0..19).map(|_| rigs::character(&clips, stream)).collect();
        let [mut skin, mut world] =
            [rig.joints(), rig.nodes()].map(|len| vec![Mat3x4::IDENTITY; 19 * len]);
        let (mut player, mut poses) =
            (Player::new(&rig, rigs::MOST_PLAYBACKS), rig.rest_pose().repeat(19));
        let frame = || {
            player.play_with_world(&rig, &characters, &mut skin, &mut world).unwrap();
            player.sample(&rig, &characters, &mut poses).unwrap();
            player.finish(&rig, &poses, &mut skin).unwrap();
        };
        assert_eq!(allocations(frame), 0);
    }
}

#[test]
fn a_crowd_allocates_nothing_once_it_is_made() {
    use quatlane::{DualQuat, Vec3, rig::Crowd};
    let stream = &mut Stream::new(1, false);
    let authored = Authored::new(Shape::FOX, stream);
    let rig = authored.rig().unwrap();
    let wardrobe = quatlane_conformance::characters::Wardrobe::new(
        &rig,
        authored.animations(&rig).unwrap(),
        stream,
    );
    let characters: Vec<_> = (0..19).map(|_| wardrobe.character(stream)).collect();
    let limb = (0..rig.nodes())
        .find_map(|end| Some([rig.parent(rig.parent(end)?)?, rig.parent(end)?, end]))
        .unwrap();
    let (mut skin, mut motions) =
        (vec![Mat3x4::IDENTITY; 19 * 24], vec![DualQuat::IDENTITY; 19 * 24]);
    let (mut crowd, mut player) = (Crowd::new(&rig, 19, 4), Player::new(&rig, 4));
    let frame = || {
        player.play(&rig, &characters, &mut skin).unwrap();
        crowd.sample(&rig, &characters).unwrap();
        crowd.world(&rig, limb[2], &mut skin[..19]).unwrap();
        crowd.reach(&rig, limb, Vec3::X, Vec3::Y, 1.0).unwrap();
        crowd.aim(&rig, limb[2], Vec3::X, Vec3::Y, 1.0).unwrap();
        crowd.finish(&rig, &mut skin).unwrap();
        crowd.finish_dual(&rig, &mut motions).unwrap();
    };
    assert_eq!(allocations(frame), 0);
}
