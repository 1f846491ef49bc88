//! Layers and masks in one `play`, against `LocalTransform`'s calls on poses that are sampled one by one.

use crate::*;
use quatlane::batch::Kernels;
use quatlane::rig::{
    Animation, AnimationError, Channel, Mask, MaskError, PlayError, Playback, Player,
};
use quatlane::{Interpolation, Mat3x4};
use quatlane_conformance::authored::{Authored, Shape, below};
use quatlane_conformance::characters::{self, Wardrobe};
use quatlane_conformance::{digest::Digest, stream::Stream};

fn pose(rig: &Rig, playbacks: &[Playback<'_>]) -> Vec<LocalTransform> {
    let mut pose = rig.rest_pose().to_vec();
    Player::new(rig, playbacks.len()).sample(rig, &[playbacks], &mut pose).unwrap();
    pose
}

fn any_rig(seed: u64, joints: usize) -> (Rig, Vec<Animation>, Stream) {
    let mut stream = Stream::new(seed, false);
    let authored = Authored::new(Shape::draw(&mut stream, joints), &mut stream);
    let rig = authored.rig().unwrap();
    let clips = authored.animations(&rig).unwrap();
    (rig, clips, stream)
}

#[test]
fn layers_are_the_local_transforms_calls_in_the_order_of_the_list() {
    for seed in 0..60 {
        let (rig, clips, mut stream) = any_rig(seed, 90);
        let reference = pose(&rig, &[clips[2].at(0.3)]);
        let additive = clips[0].relative_to(&rig, &reference).unwrap();
        let weights = Vec::from_iter((0..rig.nodes()).map(|_| stream.pick(&[0.0, 0.4, 1.0])));
        let mask = Mask::new(&rig, &weights).unwrap();

        let gaits =
            (0..seed % 4).map(|k| clips[k as usize].at(0.2 * k as f32).weighted(1.0 + k as f32));
        let mut list = Vec::from_iter(gaits);
        let (mut expected, mut earliest) = (pose(&rig, &list), 0);
        for _ in 0..1 + seed % 5 {
            let (time, weight) =
                (stream.within::<f32>(0.5) + 0.5, stream.pick(&[0.3, 1.0, -0.5, 1.25]));
            let (adds, masked) = (stream.pick(&[true, false]), stream.pick(&[true, false]));
            let layer =
                if adds { additive.at(time).added(weight) } else { clips[1].at(time).over(weight) };
            // A layer may stand anywhere after the last one, also before a plain playback.
            earliest += below(&mut stream, list.len() - earliest + 1) + 1;
            list.insert(earliest - 1, if masked { layer.masked(&mask) } else { layer });
            for (node, own) in
                pose(&rig, &[clips[usize::from(!adds)].at(time)]).into_iter().enumerate()
            {
                let (under, share) =
                    (expected[node], weight * if masked { weights[node] } else { 1.0 });
                expected[node] = if adds {
                    under.add_layer(own.layer_from(reference[node]), share)
                } else {
                    under.blend(own, share)
                };
            }
        }
        pose(&rig, &list)
            .into_iter()
            .zip(expected)
            .for_each(|(found, expected)| assert_close(found, expected, 2e-5));
    }
}

#[test]
fn whole_characters_have_the_same_bits_alone_and_in_any_crowd_on_every_backend() {
    for seed in 0..40 {
        let (rig, clips, _) = any_rig(seed, if seed < 4 { 100 } else { 20 });
        let digest = |kernels| {
            let (stream, mut digest) = (&mut Stream::new(seed, seed % 3 == 0), Digest::new());
            let wardrobe = Wardrobe::new(&rig, clips.clone(), stream);
            let mut cast: Vec<_> = (0..seed).map(|_| wardrobe.character(stream)).collect();
            // Some groups in which all play the same.
            cast.extend(vec![wardrobe.character(stream); seed as usize % 2 * 35]);
            assert_eq!(
                characters::play(kernels, &rig, &cast, stream, &mut digest),
                Ok(()),
                "seed {seed} on {kernels:?}"
            );
            digest
        };
        let expected = digest(Kernels::scalar());
        assert!(
            Kernels::available().skip(1).all(|kernels| digest(kernels) == expected),
            "seed {seed}"
        );
    }
}

#[test]
fn a_layer_with_no_weight_changes_no_bit_and_any_number_can_be_stacked() {
    let (rig, clips, _) = any_rig(3, 20);
    let (additive, nothing) = (
        clips[1].relative_to(&rig, rig.rest_pose()).unwrap(),
        Mask::new(&rig, &vec![0.0; rig.nodes()]).unwrap(),
    );
    let (base, nan) = (clips[0].at(0.4), f32::NAN);
    let idle = [
        clips[1].at(nan).over(0.0),
        base,
        additive.at(nan).added(0.0),
        clips[2].at(nan).over(1.0).masked(&nothing),
    ];
    assert_eq!(pose(&rig, &idle), pose(&rig, &[base]));

    // Past 32 layers, the characters go one by one.
    for layers in [32, 40] {
        let list = Vec::from_iter((0..layers).map(|k| {
            if k % 2 == 0 { clips[k % 3].at(0.1).over(0.3) } else { additive.at(0.2).added(0.1) }
        }));
        let (mut player, mut all) =
            (Player::new(&rig, layers), vec![Mat3x4::IDENTITY; 20 * rig.joints()]);
        let mut alone = all[..rig.joints()].to_vec();
        player.play(&rig, &[&list; 20], &mut all).unwrap();
        player.finish(&rig, &pose(&rig, &list), &mut alone).unwrap();
        assert_eq!(all, alone.repeat(20));
    }
}

#[test]
fn one_node_is_sampled_as_in_the_whole_pose() {
    for seed in 0..40 {
        let (rig, clips, mut stream) = any_rig(seed, 30);
        let playback = clips[0].at(stream.within::<f32>(0.7) + 0.5);
        let nodes = (0..rig.nodes()).map(|node| playback.sample_node(&rig, node).unwrap());
        assert_eq!(Vec::from_iter(nodes), pose(&rig, &[playback]), "seed {seed}");
        assert_eq!(playback.sample_node(&rig, 99), Err(PlayError::NoSuchNode { node: 99 }));
    }
}

#[test]
fn a_mask_below_a_node_is_its_subtree() {
    let parents = [Some(3), None, Some(0), Some(1), Some(1)];
    let rig =
        Rig::new(&parents.map(|parent| RigNode::new(parent, bone(Vec3::X))), &[], &[]).unwrap();
    assert_eq!(Mask::below(&rig, 3).unwrap().weights(), [1.0, 0.0, 1.0, 1.0, 0.0]);
    assert_eq!(Mask::below(&rig, 5), Err(MaskError::NoSuchNode { node: 5 }));
    assert_eq!(
        Mask::new(&rig, &[0.0, f32::NAN, 0.0, 0.0, 0.0]),
        Err(MaskError::NotFinite { node: 1 })
    );
    assert!(matches!(Mask::new(&rig, &[1.0]), Err(MaskError::Length(_))));
}

#[test]
fn another_rig_or_the_wrong_role_is_refused_with_nothing_written() {
    let [rig, other] = [Vec3::X, Vec3::Y].map(|offset| chain(&[bone(offset)]));
    let clip = |rig| {
        Animation::new(rig, &[Channel::scale(0, &[0.0], &[Vec3::ONE * 2.0], Interpolation::Step)])
            .unwrap()
    };
    let (plain, mask, foreign_mask) =
        (clip(&rig), Mask::below(&rig, 0).unwrap(), Mask::below(&other, 0).unwrap());
    let additive = plain.relative_to(&rig, rig.rest_pose()).unwrap();
    let foreign = clip(&other).relative_to(&other, other.rest_pose()).unwrap();
    let (role, rigs) =
        (PlayError::WrongRole { character: 1 }, PlayError::OtherRig { character: 1 });
    for (playback, error) in [
        (additive.at(0.0), role),
        (additive.at(0.0).over(1.0), role),
        (plain.at(0.0).added(1.0), role),
        (plain.at(0.0).masked(&mask), role),
        (foreign.at(0.0).added(1.0), rigs),
        (plain.at(0.0).over(1.0).masked(&foreign_mask), rigs),
    ] {
        let mut skin = [Mat3x4::IDENTITY; 2];
        assert_eq!(
            Player::new(&rig, 1).play(&rig, &[[plain.at(0.0)], [playback]], &mut skin),
            Err(error)
        );
        assert_eq!(skin, [Mat3x4::IDENTITY; 2]);
    }
    assert_eq!(plain.relative_to(&other, other.rest_pose()).unwrap_err(), AnimationError::OtherRig);
    assert_eq!(additive.relative_to(&rig, rig.rest_pose()).unwrap_err(), AnimationError::Additive);
    assert_eq!(
        plain.relative_to(&rig, &[bone(Vec3::X * f32::NAN)]).unwrap_err(),
        AnimationError::Reference { node: 0 }
    );
    assert!(matches!(plain.relative_to(&rig, &[]), Err(AnimationError::ReferenceLength(_))));
}

#[test]
fn a_component_too_small_to_matter_becomes_zero_unless_the_tolerance_is() {
    let rig = chain(&[bone(Vec3::ZERO)]);
    let turns = [Quat::from_xyzw(1e-25, 0.6, 0.0, 0.8), Quat::IDENTITY];
    let places = [Vec3::new(1e-20, 2e-20, 0.0), Vec3::ZERO];
    let channels = [
        Channel::rotation(0, &[0.0, 1.0], &turns, Interpolation::Slerp),
        Channel::translation(0, &[0.0, 1.0], &places, Interpolation::Slerp),
    ];
    for (tolerance, x) in [(1e-5, 0.0), (0.0, 1e-25)] {
        let [found] = pose(
            &rig,
            &[Animation::with_tolerance(&rig, &channels, tolerance).unwrap().at(0.0)],
        )[..] else {
            panic!()
        };
        assert_eq!((found.rotation.x, found.translation), (x, places[0]));
    }
}
