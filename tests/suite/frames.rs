//! Blends of clips and whole frames, against glam's blends and matrices in `f64`.

use crate::transforms::{exact, rounded, transform};
use crate::*;
use quatlane::batch::{self, Kernels, skin_scratch_len};
use quatlane::{Clip, Hierarchy, Mat3x4, SoaVec, Transform};

/// A rotation, and a translation with the scale.
type Fine = (glam::DQuat, glam::DVec4);

fn fine(joint: Transform) -> Fine {
    let [rotation, place] =
        bytemuck::cast::<_, [[f32; 4]; 2]>(joint).map(|four| four.map(f64::from));
    (glam::DQuat::from_array(rotation), place.into())
}

fn lerp(a: Fine, b: Fine, t: f32) -> Fine {
    (a.0.lerp(b.0, t.into()), a.1.lerp(b.1, t.into()))
}

fn matrix((rotation, place): Fine) -> glam::DMat4 {
    glam::DMat4::from_scale_rotation_translation(
        glam::DVec3::splat(place.w),
        rotation,
        place.truncate(),
    )
}

/// Near a half turn, rounding decides which way is the short one.
fn is_clear(a: Fine, b: Fine) -> bool {
    a.0.dot(b.0).abs() > 1e-6
}

fn share() -> impl Strategy<Value = f32> {
    prop_oneof![4 => 0.0_f32..1.0, 1 => prop::sample::select(&[0.0, 0.5, 1.0 - EPS / 2.0, 1.0])]
}

fn at_x(x: f32) -> Transform {
    Transform::from_translation(Vec3::X * x)
}

#[test]
fn weights_are_clamped_and_nan_propagates() {
    let keys: SoaVec<_> = [at_x(1.0), at_x(5.0)].into_iter().collect();
    let clip = Clip::new(&[0.0, 1.0], keys.as_slice()).unwrap();
    let blend = |time, weight| clip.at(time).blend(clip.at(7.0), weight).get(0).unwrap();
    let weights = [f32::NEG_INFINITY, -2.0, 0.0, 0.25, 1.0, 3.0, f32::INFINITY];
    assert_eq!(
        weights.map(|weight| blend(0.0, weight)),
        [1.0, 1.0, 1.0, 2.0, 5.0, 5.0, 5.0].map(at_x)
    );
    for found in [blend(f32::NAN, 0.3), blend(f32::NAN, 0.8), blend(0.3, f32::NAN)] {
        assert!(found.rotation.is_nan() && found.translation.x.is_nan() && found.scale.is_nan());
    }
}

#[test]
fn opposite_and_zero_keys_make_no_nan() {
    let turn = Quat::from_rotation_y(1.0);
    for (a, b, expected) in
        [(turn, -turn, turn), (Quat::ZERO, turn, turn), (Quat::ZERO, Quat::ZERO, Quat::ZERO)]
    {
        let keys: SoaVec<_> = [a, b].into_iter().map(Transform::from_rotation).collect();
        let clip = Clip::new(&[0.0, 1.0], keys.as_slice()).unwrap();
        for [s, t] in [[0.5, 0.5], [0.0, 1.0]] {
            assert_same(clip.at(s).blend(clip.at(t), 0.5).get(0).unwrap().rotation, expected, EPS);
        }
    }
}

#[test]
fn zero_and_negative_scales_skin_as_their_product_does() {
    let (root, turn) = (Hierarchy::new(&[-1]).unwrap(), Quat::from_rotation_z(0.7));
    let scales = [-2.0, -1e-20, 0.0, 1e-9, 3.0];
    for (outer, inner) in scales.into_iter().flat_map(|outer| scales.map(|inner| (outer, inner))) {
        let (world, inverse_bind) =
            (Transform::new(turn, Vec3::X, outer), Transform::new(turn, Vec3::ONE, inner));
        let mut out = [Mat3x4::IDENTITY];
        root.skin(&[inverse_bind], &mut [world], &mut out).unwrap();
        assert_near(out[0].to_mat4(), rounded(exact(world) * exact(inverse_bind)), 2e-6);
    }
}

#[test]
fn a_wrong_length_writes_nothing() {
    let (chain, bind) = (Hierarchy::new(&[-1, 0]).unwrap(), [at_x(1.0); 2]);
    let keys = SoaVec::filled(6, at_x(2.0));
    let [two, three] =
        [&[0.0, 1.0, 2.0][..], &[0.0, 1.0]].map(|times| Clip::new(times, keys.as_slice()).unwrap());
    let (good, bad) = (two.at(0.5).blend(two.at(1.5), 0.2), two.at(0.5).blend(three.at(0.5), 0.2));
    assert_eq!((bad.get(1).is_some(), bad.get(2), good.get(usize::MAX)), (true, None, None));

    let (poses, mut last_is_bad, needed) = ([good; 40], [good; 40], skin_scratch_len(2));
    last_is_bad[39] = bad;
    let (mut scratch, mut out) = (vec![at_x(0.0); needed], [Mat3x4::IDENTITY; 80]);
    let mut lengths = |bind: &[Transform], poses: &[_], scratch_len: usize| {
        batch::sample_and_skin(&chain, bind, poses, &mut scratch[..scratch_len], &mut out)
            .map_err(|error| (error.expected, error.found))
    };
    assert_eq!(lengths(&bind[..1], &poses, needed), Err((2, 1)));
    assert_eq!(lengths(&bind, &poses[..39], needed), Err((78, 80)));
    assert_eq!(lengths(&bind, &poses, needed - 1), Err((needed, needed - 1)));
    assert_eq!(lengths(&bind, &last_is_bad, needed), Err((2, 3)));
    assert_eq!(out, [Mat3x4::IDENTITY; 80]);
    assert_eq!(skin_scratch_len(usize::MAX), usize::MAX);
}

#[test]
fn no_joints_and_no_characters_are_no_work() {
    let (mut scratch, none) = (vec![at_x(0.0); skin_scratch_len(1)], &[][..] as &[Transform]);
    for (parents, bind, poses) in [(&[][..], none, &[none; 40][..]), (&[-1], &[at_x(1.0)], &[])] {
        let (hierarchy, mut out) = (Hierarchy::new(parents).unwrap(), Vec::<Mat3x4>::new());
        assert_eq!(batch::sample_and_skin(&hierarchy, bind, poses, &mut scratch, &mut out), Ok(()));
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_blend_of_clips_is_a_blend_of_blends(keys in prop::array::uniform4(transform()), [s, t, weight] in prop::array::uniform3(share())) {
        let [a, b, c, d] = keys.map(fine);
        let (x, y) = (lerp(a, b, s), lerp(c, d, t));
        prop_assume!(is_clear(a, b) && is_clear(c, d) && is_clear(x, y));
        let keys = [SoaVec::from(&keys[..2]), SoaVec::from(&keys[2..])];
        let [first, second] = [0, 1].map(|k| Clip::new(&[0.0, 1.0], keys[k].as_slice()).unwrap());

        let (found, (rotation, place)) = (first.at(s).blend(second.at(t), weight).get(0).unwrap(), lerp(x, y, weight));
        assert_unit(found.rotation);
        assert_same(found.rotation, DQuat::from_array(rotation.to_array()).as_quat(), 2.0 * EPS);
        assert_near(bytemuck::cast::<_, [[f32; 4]; 2]>(found)[1], place.as_vec4(), 4.0 * EPS);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, ..seeded() })]

    #[test]
    fn a_frame_matches_f64_blends_and_matrices(
        picks in prop::collection::vec(0_usize..600, 1..40),
        characters in prop::collection::vec(prop::array::uniform3(share()), 0..50),
        pool in prop::collection::vec(transform(), 5 * 40),
        shift in 0_usize..4,
    ) {
        let parents: Vec<i32> = picks.iter().enumerate().map(|(joint, pick)| (pick % (joint + 1)) as i32 - 1).collect();
        let (hierarchy, joints) = (Hierarchy::new(&parents).unwrap(), parents.len());
        let (inverse_bind, pool) = pool.split_at(joints);
        let keys = [0, 2].map(|k| SoaVec::from(&pool[k * joints..][..2 * joints]));
        let [walk, run] = [0, 1].map(|k| Clip::new(&[0.0, 1.0], keys[k].as_slice()).unwrap());
        let poses: Vec<_> = characters.iter().map(|&[s, t, weight]| walk.at(s).blend(run.at(t), weight)).collect();

        let mut expected = Vec::new();
        for &[s, t, weight] in &characters {
            let mut world: Vec<glam::DMat4> = Vec::new();
            for (joint, &parent) in parents.iter().enumerate() {
                let [a, b, c, d] = [0, 1, 2, 3].map(|k| fine(pool[k * joints + joint]));
                let (x, y) = (lerp(a, b, s), lerp(c, d, t));
                prop_assume!(is_clear(a, b) && is_clear(c, d) && is_clear(x, y));
                let above = usize::try_from(parent).map_or(glam::DMat4::IDENTITY, |parent| world[parent]);
                world.push(above * matrix(lerp(x, y, weight)));
                expected.push(rounded(world[joint] * exact(inverse_bind[joint])));
            }
        }

        // The least scratch, full of NaN, at each place in a cache line.
        let mut room = vec![Quat::from_array([f32::NAN; 4]); 2 * skin_scratch_len(joints) + shift];
        let scratch: &mut [Transform] = bytemuck::cast_slice_mut(&mut room[shift..]);
        for kernels in Kernels::available().flat_map(|kernels| [kernels, kernels.fused()]) {
            let mut out = vec![Mat3x4::IDENTITY; expected.len()];
            kernels.sample_and_skin(&hierarchy, inverse_bind, &poses, scratch, &mut out).unwrap();
            for (found, expected) in out.iter().zip(&expected) {
                let size = expected.to_cols_array().into_iter().map(f32::abs).fold(1.0, f32::max);
                assert_near(found.to_mat4(), *expected, 32.0 * EPS * size);
            }

            // Fused or not, a character's bits depend neither on its place nor on the operands' kinds.
            let mut local = vec![Transform::IDENTITY; out.len()];
            for ((pose, local), found) in poses.iter().zip(local.chunks_mut(joints)).zip(out.chunks(joints)) {
                let mut alone = vec![Mat3x4::IDENTITY; joints];
                kernels.sample_and_skin(&hierarchy, inverse_bind, &[*pose], scratch, &mut alone).unwrap();
                assert_eq!(alone, found);
                kernels.copy(*pose, local).unwrap();
            }
            let (slices, mut soa) = (Vec::from_iter(local.chunks(joints)), SoaVec::filled(out.len(), Mat3x4::IDENTITY));
            kernels.sample_and_skin(&hierarchy, inverse_bind, &slices, scratch, &mut soa).unwrap();
            assert!(soa.iter().eq(out.iter().copied()));
        }
    }
}
