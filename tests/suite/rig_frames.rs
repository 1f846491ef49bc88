//! Rigs played, against the glTF specification's formulas in glam's `f64` types.

use crate::*;
use glam::{DMat4, DVec4};
use quatlane::batch::Kernels;
use quatlane::rig::{Animation, Channel, LocalTransform, Playback, Player, Rig, RigNode};
use quatlane::{Interpolation, Mat3x4, Mat4};
use quatlane_conformance::authored::{Authored, Keyed, Shape, Values};
use quatlane_conformance::{digest::Digest, rigs, stream::Stream};

/// A rotation, a translation and a scale.
type Exact = [DVec4; 3];

fn wide(floats: &[f32]) -> DVec4 {
    DVec4::from_array(std::array::from_fn(|k| floats.get(k).map_or(0.0, |&float| float.into())))
}

fn parts(local: LocalTransform) -> Exact {
    [wide(local.rotation.as_ref()), wide(local.translation.as_ref()), wide(local.scale.as_ref())]
}

/// Which part a channel animates, and its value at `time`.
pub fn sample(channel: &Keyed, time: f64) -> (usize, DVec4) {
    let (part, keys): (usize, Vec<DVec4>) = match &channel.values {
        Values::Rotation(keys) => (0, keys.iter().map(|key| wide(key.as_ref())).collect()),
        Values::Translation(keys) => (1, keys.iter().map(|key| wide(key.as_ref())).collect()),
        Values::Scale(keys) => (2, keys.iter().map(|key| wide(key.as_ref())).collect()),
    };
    let times: Vec<f64> = channel.times.iter().map(|&time| time.into()).collect();
    let passed = times.iter().filter(|&&key| key <= time).count();
    let (from, to) = (passed.saturating_sub(1), passed.min(times.len() - 1));
    let span = times[to] - times[from];
    let t = if from == to { 0.0 } else { (time - times[from]) / span };
    let value = match channel.interpolation {
        Interpolation::Step => keys[from],
        Interpolation::CubicSpline => {
            keys[3 * from + 1] * (2.0 * t.powi(3) - 3.0 * t * t + 1.0)
                + keys[3 * from + 2] * span * (t.powi(3) - 2.0 * t * t + t)
                + keys[3 * to + 1] * (3.0 * t * t - 2.0 * t.powi(3))
                + keys[3 * to] * span * (t.powi(3) - t * t)
        }
        _ if part > 0 => keys[from].lerp(keys[to], t),
        kind => {
            let blend = if kind == Interpolation::Slerp {
                support::reference::slerp
            } else {
                support::reference::nlerp
            };
            blend(keys[from].normalize().into(), keys[to].normalize().into(), t).into()
        }
    };
    (part, if part == 0 { value.normalize() } else { value })
}

/// The blend of some clips, each with its time and weight. Their rotations are close.
fn pose(rig: &Authored, layers: &[(usize, f32, f32)]) -> Vec<Exact> {
    let rest: Vec<Exact> = rig.nodes.iter().map(|node| parts(node.1)).collect();
    let total: f32 = layers.iter().map(|layer| layer.2).sum();
    let mut sum = vec![[DVec4::ZERO; 3]; rest.len()];
    for &(clip, time, weight) in layers {
        let mut own = rest.clone();
        for channel in &rig.clips[clip] {
            let (part, value) = sample(channel, time.into());
            own[channel.node][part] = value;
        }
        for ((sum, mut own), rest) in sum.iter_mut().zip(own).zip(&rest) {
            own[0] *= own[0].dot(rest[0]).signum();
            (0..3).for_each(|part| sum[part] += own[part] * f64::from(weight / total));
        }
    }
    if layers.is_empty() { rest } else { sum }
}

fn matrix(matrix: Mat4) -> DMat4 {
    DMat4::from_cols_array(&matrix.as_dmat4().to_cols_array())
}

/// The skinning matrices, and the world ones.
fn matrices(rig: &Authored, pose: &[Exact]) -> [Vec<DMat4>; 2] {
    let local = |node: usize| {
        let [rotation, translation, scale] = pose[node];
        let rotation = glam::DQuat::from_vec4(rotation.normalize());
        let own = DMat4::from_scale_rotation_translation(
            scale.truncate(),
            rotation,
            translation.truncate(),
        );
        rig.nodes[node].2.map_or(own, matrix)
    };
    let upward = |node: usize| std::iter::successors(Some(node), |&node| rig.nodes[node].0);
    let world = |node| upward(node).fold(DMat4::IDENTITY, |below, node| local(node) * below);
    let skin =
        rig.joints.iter().zip(&rig.inverse_binds).map(|(&node, &bind)| world(node) * matrix(bind));
    [skin.collect(), (0..pose.len()).map(world).collect()]
}

#[track_caller]
fn assert_matrices(found: &[Mat3x4], expected: &[DMat4]) {
    let largest = expected.iter().flat_map(DMat4::to_cols_array).fold(0.0, |a, b| b.abs().max(a));
    for (index, (found, &expected)) in found.iter().zip(expected).enumerate() {
        let found = matrix(found.to_mat4());
        assert!(
            found.abs_diff_eq(expected, 1e-5 * largest),
            "{index}: {found}, expected {expected}"
        );
    }
}

fn buffers(rig: &Rig, characters: usize) -> [Vec<Mat3x4>; 2] {
    [rig.joints(), rig.nodes()].map(|each| vec![Mat3x4::IDENTITY; each * characters])
}

#[test]
fn a_mixed_crowd_on_any_rig_matches_the_specification() {
    for seed in 0..40 {
        let stream = &mut Stream::new(seed, false);
        let fixed = [Shape::FOX, Shape::ROBOT, Shape::AWKWARD].get(seed as usize).copied();
        let mut authored = Authored::new(fixed.unwrap_or_else(|| Shape::draw(stream, 50)), stream);
        // A second skin, on a node of the first.
        authored.joints.push(authored.joints[0]);
        authored.inverse_binds.push(stream.draw());
        let rig = authored.rig().unwrap();
        let clips = authored.animations(&rig).unwrap();
        let mut layer = |_| {
            (
                stream.pick(&[0, 1, 2]),
                stream.within::<f32>(0.6) + 0.5,
                stream.within::<f32>(1.0) + 1.1,
            )
        };
        let layers: Vec<Vec<_>> = (0..19).map(|k| (0..k % 5).map(&mut layer).collect()).collect();
        let playback =
            |&(clip, time, weight): &(usize, _, _)| clips[clip].at(time).weighted(weight);
        let characters: Vec<Vec<Playback<'_>>> =
            layers.iter().map(|own| own.iter().map(playback).collect()).collect();
        let [mut skin, mut world] = buffers(&rig, characters.len());
        Player::new(&rig, 4).play_with_world(&rig, &characters, &mut skin, &mut world).unwrap();
        for (index, layers) in layers.iter().enumerate() {
            let [true_skin, true_world] = matrices(&authored, &pose(&authored, layers));
            assert_matrices(&skin[index * rig.joints()..], &true_skin);
            assert_matrices(&world[index * rig.nodes()..], &true_world);
        }
    }
}

/// The second clip is the first with other keys and times, and then with one change to its channels.
#[test]
fn a_crowd_on_clips_that_are_alike_or_nearly_so_matches_the_specification() {
    let changes: [fn(&mut Vec<Keyed>); 8] = [
        |_| (),
        |clip| clip[0].node = 0,
        |clip| clip.last_mut().unwrap().node = 0,
        |clip| clip.truncate(clip.len() - 1),
        |clip| clip.retain(|channel| matches!(channel.values, Values::Rotation(_))),
        |clip| clip.iter_mut().for_each(|channel| channel.interpolation = Interpolation::Nlerp),
        |clip| clip.last_mut().unwrap().times[1] *= 0.5,
        |clip| clip.last_mut().unwrap().interpolation = Interpolation::Step,
    ];
    for (seed, moving) in (0..).zip([[9, 2, 1], [4, 0, 0], [0, 9, 9], [3, 1, 0], [6, 3, 2]]) {
        for change in changes {
            let stream = &mut Stream::new(seed, false);
            let shape = Shape { joints: 9, props: 0, keys: 5, moving, ..Shape::FOX };
            let mut authored = Authored::new(shape, stream);
            let mut other = authored.clips[0].clone();
            for channel in &mut other {
                channel.times = vec![0.1, 0.2, 0.7, 0.8];
                match &mut channel.values {
                    Values::Rotation(keys) => _ = keys.remove(0),
                    Values::Translation(keys) | Values::Scale(keys) => _ = keys.remove(0),
                }
            }
            change(&mut other);
            authored.clips[1] = other;
            let rig = authored.rig().unwrap();
            let clips = authored.animations(&rig).unwrap();
            for count in [1, 2] {
                let mut layer = |_| (stream.pick(&[0, 1]), stream.within::<f32>(0.6) + 0.5, 1.0);
                let mut layers: Vec<Vec<_>> =
                    (0..32).map(|_| (0..count).map(&mut layer).collect()).collect();
                layers[..16].iter_mut().for_each(|own| own[0].0 = 1);
                let characters: Vec<Vec<_>> = layers
                    .iter()
                    .map(|own| own.iter().map(|&(clip, time, _)| clips[clip].at(time)).collect())
                    .collect();
                let [mut skin, _] = buffers(&rig, characters.len());
                Player::new(&rig, count).play(&rig, &characters, &mut skin).unwrap();
                for (skin, layers) in skin.chunks(rig.joints()).zip(&layers) {
                    assert_matrices(skin, &matrices(&authored, &pose(&authored, layers))[0]);
                }
                for kernels in Kernels::available() {
                    assert_eq!(rigs::play(kernels, &rig, &characters, &mut Digest::new()), Ok(()));
                }
            }
        }
    }
}

#[test]
fn two_clips_that_move_little_blend_whichever_constants_they_share() {
    for seed in 0..30 {
        let stream = &mut Stream::new(seed, false);
        let joints = 3 + seed as usize;
        let mut authored = Authored::new(Shape { joints, moving: [0; 3], ..Shape::FOX }, stream);
        let mut clip = || -> Vec<Keyed> {
            let channel = |&node: &usize| {
                // Constants come from few values, so that both clips often have the same.
                let (len, start) =
                    stream.pick(&[(0, 0.0), (0, 0.0), (1, 0.1), (1, 0.1), (1, 0.2), (200, 0.1)]);
                let times: Vec<f32> = (0..len).map(|key| start + key as f32 / 200.0).collect();
                let rest = authored.nodes[node].1.rotation;
                let values = match stream.pick(&[true, true, false]) {
                    true => Values::Rotation(
                        times.iter().map(|&t| rest * Quat::from_rotation_x(t)).collect(),
                    ),
                    false => Values::Scale(
                        times.iter().map(|&t| Vec3::new(1.0, 1.0 - t / 4.0, 1.0)).collect(),
                    ),
                };
                (len > 0).then_some(Keyed {
                    node,
                    times,
                    values,
                    interpolation: Interpolation::Slerp,
                })
            };
            authored.joints.iter().rev().filter_map(channel).collect()
        };
        authored.clips = vec![clip(), clip()];
        let rig = authored.rig().unwrap();
        let clips = authored.animations(&rig).unwrap();
        for kernels in Kernels::available() {
            let mut player = Player::new(&rig, 2).with_kernels(kernels);
            for layers in [[(0, 0.4, 1.0), (1, 0.7, 2.0)], [(1, 0.2, 3.0), (0, 0.9, 1.0)]] {
                let character =
                    [layers.map(|(clip, time, weight)| clips[clip].at(time).weighted(weight))];
                let ([mut skin, mut world], mut locals) =
                    (buffers(&rig, 1), rig.rest_pose().to_vec());
                player.play_with_world(&rig, &character, &mut skin, &mut world).unwrap();
                assert_matrices(&skin, &matrices(&authored, &pose(&authored, &layers))[0]);
                let mut finished = skin.clone();
                player.sample(&rig, &character, &mut locals).unwrap();
                player.finish(&rig, &locals, &mut finished).unwrap();
                assert_eq!(skin, finished);
            }
        }
    }
}

#[test]
fn a_pose_can_be_masked_layered_and_scaled_to_nothing_before_it_is_finished() {
    let authored = Authored::new(Shape::AWKWARD, &mut Stream::new(7, false));
    let rig = authored.rig().unwrap();
    let (clips, mut player) = (authored.animations(&rig).unwrap(), Player::new(&rig, 1));
    let mut poses = rig.rest_pose().repeat(3);
    player.sample(&rig, &[0, 1, 2].map(|clip| [clips[clip].at(0.4)]), &mut poses).unwrap();
    let [base, masked, added] = [0, 1, 2].map(|k| &poses[k * rig.nodes()..][..rig.nodes()]);
    let [mut expected, true_masked, true_added] =
        [0, 1, 2].map(|k| pose(&authored, &[(k, 0.4, 1.0)]));

    let mut edited = base.to_vec();
    for (node, (own, exact)) in edited.iter_mut().zip(&mut expected).enumerate() {
        if node % 2 == 0 {
            (*own, *exact) = (own.blend(masked[node], 1.0), true_masked[node]);
        }
        let rest = rig.rest_pose()[node];
        *own = own.add_layer(added[node].layer_from(rest), 1.0);
        let ([turn, rest_turn, own_turn], rest) = (
            [true_added[node][0], parts(rest)[0], exact[0]].map(glam::DQuat::from_vec4),
            parts(rest),
        );
        *exact = [
            (own_turn * rest_turn.conjugate() * turn).into(),
            exact[1] + true_added[node][1] - rest[1],
            exact[2] * true_added[node][2] / rest[2].with_w(1.0),
        ];
    }
    let flattened = authored.joints[3];
    (edited[flattened].scale.y, expected[flattened][2].y) = (0.0, 0.0);
    let [mut skin, mut world] = buffers(&rig, 1);
    player.finish_with_world(&rig, &edited, &mut skin, &mut world).unwrap();
    let [true_skin, true_world] = matrices(&authored, &expected);
    assert_matrices(&skin, &true_skin);
    assert_matrices(&world, &true_world);
}

pub fn lone_node() -> Rig {
    Rig::new(&[RigNode::new(None, LocalTransform::IDENTITY)], &[0], &[Mat4::IDENTITY]).unwrap()
}

pub fn local(rig: &Rig, playbacks: &[Playback<'_>]) -> LocalTransform {
    let mut pose = rig.rest_pose().to_vec();
    Player::new(rig, playbacks.len()).sample(rig, &[playbacks], &mut pose).unwrap();
    pose[0]
}

#[test]
fn a_clip_loops_from_zero_to_its_longest_channel_or_over_a_range() {
    let (rig, moves) = (lone_node(), [Vec3::ZERO, Vec3::X * 10.0]);
    let channels = [
        Channel::translation(0, &[1.25, 2.5], &moves, Interpolation::Slerp),
        Channel::scale(0, &[0.5, 4.0], &[Vec3::ONE; 2], Interpolation::Slerp),
    ];
    let clip = Animation::new(&rig, &channels).unwrap();
    let x = |playback| local(&rig, &[playback]).translation.x;
    assert_eq!(clip.duration(), 4.0);
    assert_eq!(
        [3.0, 4.0, 4.5, 5.875, -2.125].map(|time| x(clip.at(time).looping())),
        [10.0, 0.0, 0.0, 5.0, 5.0]
    );
    assert_eq!(
        [f32::NEG_INFINITY, 5.875, f32::INFINITY].map(|time| x(clip.at(time))),
        [0.0, 10.0, 10.0]
    );
    assert_eq!([2.5, 0.375].map(|time| x(clip.at(time).looping_over(1.5..2.0))), [2.0, 5.0]);
    assert_eq!(x(clip.at(9.0).looping_over(1.5..1.5)), 2.0);
    assert!(x(clip.at(f32::NAN)).is_nan() && x(clip.at(f32::INFINITY).looping()).is_nan());
}

#[test]
fn weights_are_ratios_and_their_order_does_not_count() {
    let rig = lone_node();
    let clips = [-100.0_f32, 100.0, 0.0].map(|yaw| {
        let keys = [Quat::from_rotation_y(yaw.to_radians())];
        Animation::new(&rig, &[Channel::rotation(0, &[0.0], &keys, Interpolation::Step)]).unwrap()
    });
    let turn = |layers: &[(usize, f32)]| {
        let playbacks: Vec<_> =
            layers.iter().map(|&(clip, weight)| clips[clip].at(0.0).weighted(weight)).collect();
        local(&rig, &playbacks).rotation
    };
    let [left, right] = [0, 1].map(|clip| turn(&[(clip, 1.0)]));
    for layers in [[(0, 1.0), (1, 1.0), (2, 2.0)], [(2, 50.0), (0, 25.0), (1, 25.0)]] {
        assert_same(turn(&layers), Quat::IDENTITY, EPS);
    }
    assert_eq!(
        [turn(&[(0, -1.0), (1, 1e-9)]), turn(&[(0, 0.0), (1, 0.0)]), turn(&[])],
        [right, left, Quat::IDENTITY]
    );
    assert!(turn(&[(0, f32::NAN), (1, 1.0)]).is_nan());
}

/// In each form that a channel can take: alone, among others with their own times, and in a group.
#[test]
fn every_key_is_found_however_the_times_are_spaced() {
    let spacings: [Vec<f32>; 5] = [
        (0..70_000).map(|key| key as f32).collect(),
        (0..200).map(|key| 1.2_f32.powi(key) * 1e-9).collect(),
        (0..60).map(|key| (key / 3) as f32 - 7.0).collect(),
        vec![-0.0, 0.0, 1e-45, 1e37],
        vec![2.0; 5],
    ];
    let rig = Rig::new(&[RigNode::new(None, LocalTransform::IDENTITY); 5], &[], &[]).unwrap();
    for times in &spacings {
        let keys: Vec<Vec3> = (0..times.len()).map(|key| Vec3::X * (key + 2) as f32).collect();
        let longer: Vec<Vec<f32>> =
            (0..4).map(|k| [&times[..], &vec![times[times.len() - 1]; k]].concat()).collect();
        let more: Vec<Vec<Vec3>> =
            (0..4).map(|k| [&keys[..], &vec![keys[keys.len() - 1]; k]].concat()).collect();
        let straight = |node: usize, k: usize| {
            Channel::translation(node, &longer[k], &more[k], Interpolation::Slerp)
        };
        let forms = [
            vec![Channel::translation(0, times, &keys, Interpolation::Step)],
            (0..4).map(|node| straight(node, node)).collect(),
            (0..5).map(|node| straight(node, 0)).collect(),
        ];
        for (form, channels) in forms.iter().enumerate() {
            let clip = Animation::new(&rig, channels).unwrap();
            for &time in times.iter().step_by(times.len().div_ceil(300)) {
                let last = times.iter().rposition(|&key| key <= time).unwrap();
                assert_eq!(
                    local(&rig, &[clip.at(time)]).translation,
                    keys[last],
                    "{time}, form {form}"
                );
                let before = times.iter().filter(|&&key| key < time).count();
                let found = local(&rig, &[clip.at(time.next_down())]).translation.x;
                let expected = keys[before.saturating_sub(1)].x
                    ..=keys[if form == 0 { before.saturating_sub(1) } else { before }].x;
                assert!(expected.contains(&found), "{found} just before {time}, form {form}");
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, ..seeded() })]

    #[test]
    fn two_keys_blend_within_a_few_epsilon_at_any_angle(
        from in rotation(), axis in direction(), gap in magnitude(-8.0, 0.49), far: bool, t in 0.0_f32..1.0, nlerp: bool,
    ) {
        let to = (from * Quat::from_axis_angle(axis, if far { std::f32::consts::PI - gap - 1e-5 } else { gap })).normalize();
        let interpolation = if nlerp { Interpolation::Nlerp } else { Interpolation::Slerp };
        let channel = Keyed { node: 0, times: vec![0.0, 1.0], values: Values::Rotation(vec![from, -to]), interpolation };
        let rig = lone_node();
        let clip = Animation::with_tolerance(&rig, &[channel.channel()], 0.0).unwrap();
        let expected = DQuat::from_array(sample(&channel, t.into()).1.into()).as_quat();
        assert_same(local(&rig, &[clip.at(t)]).rotation, expected, 4.0 * EPS);
        assert_same(local(&rig, &[clip.at(0.0)]).rotation, from, 0.0);
        assert_same(local(&rig, &[clip.at(1.0)]).rotation, to, EPS);
    }
}

#[test]
fn a_very_deep_rig_and_an_empty_one_play() {
    let link = LocalTransform::new(Quat::IDENTITY, Vec3::X, Vec3::ONE);
    let chain: Vec<_> =
        (1..=20_000).map(|next| RigNode::new((next < 20_000).then_some(next), link)).collect();
    let (deep, empty) =
        (Rig::new(&chain, &[0], &[Mat4::IDENTITY]).unwrap(), Rig::new(&[], &[], &[]).unwrap());
    let (mut player, mut skin) = (Player::new(&deep, 2), [Mat3x4::IDENTITY]);
    player.play(&deep, &[[]], &mut skin).unwrap();
    assert_eq!(
        (skin[0].rows[0][3], deep.parent(0), deep.parent(19_999)),
        (20_000.0, Some(1), None)
    );
    let nothing = Animation::new(&empty, &[]).unwrap();
    for kernels in Kernels::available() {
        let mut player = Player::new(&empty, 3).with_kernels(kernels);
        let crowd: Vec<_> = (0..20).map(|k| vec![nothing.at(1.0).looping(); k % 4]).collect();
        assert_eq!(player.play(&empty, &crowd, &mut []), Ok(()));
    }
}

#[test]
fn a_looping_playback_never_reaches_its_end() {
    let nodes = [RigNode::new(None, LocalTransform::IDENTITY)];
    let rig = Rig::new(&nodes, &[0], &[Mat4::IDENTITY]).unwrap();
    let keys = [10.0, 20.0, 99.0].map(Vec3::splat);
    let [early, late, odd] = [[0.0, 0.5, 1.0], [1.0, 2.0, 3.0], [0.1, 0.4, 0.7]].map(|times| {
        let channel = Channel::translation(0, &times, &keys, Interpolation::Step);
        Animation::new(&rig, &[channel]).unwrap()
    });
    for (playback, expected) in [
        (early.at(-3.7e-9).looping(), 20.0),
        (early.at(1.0).looping(), 10.0),
        (late.at(1_f32.next_down()).looping_over(1.0..3.0), 20.0),
        (odd.at(0.7).looping_over(0.1..0.7), 10.0),
    ] {
        for kernels in Kernels::available() {
            // A whole crowd on every backend, and one character that is left over.
            let mut skin = [Mat3x4::IDENTITY; 17];
            let mut player = Player::new(&rig, 1).with_kernels(kernels);
            player.play(&rig, &[[playback]; 17], &mut skin).unwrap();
            assert_eq!(skin.map(|matrix| matrix.rows[0][3]), [expected; 17], "{kernels:?}");
        }
    }
}
