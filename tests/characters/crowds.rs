//! A `Crowd`'s views and refusals. `layers.rs` holds its bits to a player's.

use crate::*;
use quatlane::rig::{Animation, Channel, Crowd, PlayError, Playback};
use quatlane::{Interpolation, Mat3x4, kernel};

#[test]
fn a_kernel_changes_a_node_until_the_next_sample() {
    kernel! {
        fn sway(turn: &mut Quat, size: &mut Vec3, wind: f32) {
            *turn = Quat::from_rotation_z(wind) * *turn;
            size.y *= 2.0;
        }
    }
    let rig = chain(&[bone(Vec3::ZERO), bone(Vec3::Y), bone(Vec3::Y)]);
    let rise = Animation::new(
        &rig,
        &[Channel::translation(
            0,
            &[0.0, 50.0],
            &[Vec3::ZERO, Vec3::X * 50.0],
            Interpolation::Slerp,
        )],
    )
    .unwrap();
    for count in [0, 1, 7, 16, 37] {
        let (mut crowd, wind) =
            (Crowd::new(&rig, count, 1), Vec::from_iter((0..count).map(|k| k as f32 / 8.0)));
        let (characters, mut skin) = (
            Vec::from_iter((0..count).map(|k| [rise.at(k as f32)])),
            vec![Mat3x4::IDENTITY; 3 * count],
        );
        for _ in 0..2 {
            crowd.sample(&rig, &characters).unwrap();
            assert!(crowd.rotations(1).unwrap().iter().all(|turn| turn == Quat::IDENTITY));
            let mut sizes = Vec::from_iter(crowd.scales(1).unwrap());
            sway(crowd.rotations_mut(1).unwrap(), &mut sizes, &wind).unwrap();
            quatlane::batch::copy(&sizes, crowd.scales_mut(1).unwrap()).unwrap();
            crowd.translations_mut(2).unwrap().fill(Vec3::Y * 3.0);
            crowd.finish(&rig, &mut skin).unwrap();
            for (k, (joints, wind)) in skin.chunks(3).zip(&wind).enumerate() {
                let expected = Vec3::new(k as f32 - 6.0 * wind.sin(), 1.0 + 6.0 * wind.cos(), 0.0);
                assert!(joints[2].translation().abs_diff_eq(expected, 1e-5), "{k} of {count}");
            }
        }
        assert_eq!((crowd.len(), crowd.translations(0).unwrap().len()), (count, count));
    }
}

#[test]
fn a_refused_call_says_why_and_changes_nothing() {
    let nodes = [
        RigNode::fixed(None, Mat4::IDENTITY),
        RigNode::new(Some(0), bone(Vec3::Y)),
        RigNode::new(Some(1), bone(Vec3::Y)),
        RigNode::new(Some(2), bone(Vec3::Y)),
    ];
    let (rig, other) =
        (Rig::new(&nodes, &[3], &[Mat4::IDENTITY]).unwrap(), chain(&[bone(Vec3::X); 4]));
    let (mut crowd, clip) = (Crowd::new(&rig, 2, 1), Animation::new(&rig, &[]).unwrap());
    let mut reach = |rig, limb| crowd.reach(rig, limb, Vec3::X, Vec3::Z, 1.0).unwrap_err();
    assert_eq!(reach(&other, [1, 2, 3]), PlayError::OtherCrowd);
    assert_eq!(reach(&rig, [0, 2, 3]), PlayError::FixedNode { node: 0 });
    assert_eq!(reach(&rig, [1, 2, 4]), PlayError::NoSuchNode { node: 4 });
    assert_eq!(reach(&rig, [2, 1, 3]), PlayError::NotBelow { node: 1, above: 2 });
    assert_eq!(reach(&rig, [1, 2, 2]).to_string(), "node 2 is not below node 2");
    assert!(matches!(
        crowd.aim(&rig, 1, Vec3::Y, Vec3::X, &[1.0; 3]),
        Err(PlayError::Characters(_))
    ));
    assert!(matches!(crowd.world(&rig, 1, &mut [Mat3x4::IDENTITY]), Err(PlayError::Characters(_))));
    assert!(matches!(crowd.sample(&rig, &[[clip.at(0.0)]]), Err(PlayError::Characters(_))));
    assert_eq!(
        crowd.sample(&rig, &[[clip.at(0.0); 2]; 2]),
        Err(PlayError::TooManyPlaybacks { character: 0 })
    );
    assert_eq!(crowd.sample(&other, &[[] as [Playback<'_>; 0]; 2]), Err(PlayError::OtherCrowd));
    assert_eq!(crowd.rotations_mut(4).unwrap_err(), PlayError::NoSuchNode { node: 4 });
    let mut skin = [Mat3x4::IDENTITY; 2];
    assert!(matches!(crowd.finish(&rig, &mut skin[..1]), Err(PlayError::Skin(_))));
    crowd.finish(&rig, &mut skin).unwrap();
    assert_eq!(skin.map(|joint| joint.translation()), [Vec3::Y * 3.0; 2]);
}
