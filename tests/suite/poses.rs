//! Blends of poses, clips and hierarchies.

use crate::transforms::{exact, rounded, transform};
use crate::*;
use quatlane::batch::{self, Kernels};
use quatlane::{Clip, Hierarchy, Layer, Mat3x4, SoaVec, Transform};

fn about_z(angle: f32, x: f32, scale: f32) -> Transform {
    Transform::new(Quat::from_rotation_z(angle), Vec3::X * x, scale)
}

#[test]
fn weighted_blends() {
    let (a, b) = (about_z(0.2, 1.0, 1.0), about_z(0.6, 5.0, 3.0));
    let flipped = Transform { rotation: -b.rotation, ..b };
    for found in [
        Transform::weighted_blend([(a, 3.0), (flipped, 3.0), (about_z(2.0, 9.0, 9.0), -1.0)]),
        a.blend(flipped, 0.5),
    ] {
        assert_near(found.to_mat4(), about_z(0.4, 3.0, 2.0).to_mat4(), 1e-6);
    }
    assert_eq!(
        (Transform::weighted_blend([(a, 0.0), (b, 0.0)]), Transform::weighted_blend([])),
        (a, Transform::IDENTITY)
    );
}

#[test]
fn an_additive_layer() {
    let layer = about_z(0.9, 4.0, 8.0).layer_from(about_z(0.5, 1.0, 2.0));
    assert_near(
        about_z(1.0, 10.0, 3.0).add_layer(layer, 0.5).to_mat4(),
        about_z(1.2, 11.5, 7.5).to_mat4(),
        2e-6,
    );
}

#[test]
fn clips_are_layers_and_lengths_are_checked() {
    let keys: SoaVec<_> =
        [0.0, 10.0, 20.0, 2.0, 12.0, 22.0].into_iter().map(|x| about_z(0.0, x, 1.0)).collect();
    let clip = Clip::new(&[1.0, 3.0], keys.as_slice()).unwrap();
    assert_eq!((clip.joints(), clip.duration(), clip.at(2.0).get(3)), (3, 2.0, None));
    assert_eq!(
        [clip.at(9.0).get(1), clip.looping().at(6.0).get(1)],
        [12.0, 11.0].map(|x| Some(about_z(0.0, x, 1.0)))
    );
    assert!(Clip::new(&[0.0, 1.0, 2.0, 3.0], keys.as_slice()).is_err());

    let mut pose = [Transform::IDENTITY; 3];
    let layers = [
        Layer::new(clip.at(1.0), 1.0),
        Layer::new(clip.at(3.0), 1.0).with_joint_weights(&[0.0, 1.0, 3.0]),
    ];
    assert!(batch::blend_layers(&layers, &mut pose[..2]).is_err());
    assert!(
        batch::blend_layers(&[layers[0], layers[0].with_joint_weights(&[1.0])], &mut pose).is_err()
    );
    assert_eq!(pose, [Transform::IDENTITY; 3]);
    batch::blend_layers(&layers, &mut pose).unwrap();
    assert_eq!(pose.map(|joint| joint.translation.x), [0.0, 11.0, 21.5]);
    batch::blend_layers(&layers[..0], &mut pose).unwrap();
    assert_eq!(pose, [Transform::IDENTITY; 3]);
}

#[test]
fn bad_parents_and_lengths_are_refused() {
    for (parents, joint) in
        [(&[0][..], 0), (&[-1, 2, 0], 1), (&[-1, -2], 1), (&[-1, 0, i32::MAX], 2)]
    {
        let error = Hierarchy::new(parents).unwrap_err();
        assert_eq!((error.joint, error.parent), (joint, parents[joint]));
    }
    let (chain, step) = (Hierarchy::new(&[-1, 0]).unwrap(), about_z(0.0, 1.0, 1.0));
    let (mut poses, mut out) = ([step; 4], [Mat3x4::IDENTITY; 4]);
    assert!(chain.local_to_world(&mut poses).is_err());
    assert!(batch::local_to_world(&chain, &mut poses[..3]).is_err());
    assert!(batch::skin(&chain, &[step], &mut poses, &mut out).is_err());
    assert!(batch::skin(&chain, &[step; 2], &mut poses, &mut out[..2]).is_err());
    assert!(batch::local_to_world(&Hierarchy::new(&[]).unwrap(), &mut poses).is_err());
    assert_eq!((poses, out), ([step; 4], [Mat3x4::IDENTITY; 4]));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, ..seeded() })]

    #[test]
    fn a_crowd_matches_a_chain_of_f64_matrices(picks in prop::collection::vec(0_usize..60, 1..7), characters in 0_usize..40, pool in prop::collection::vec(transform(), 23)) {
        let parents: Vec<i32> = picks.iter().enumerate().map(|(joint, pick)| (pick % (joint + 1)) as i32 - 1).collect();
        let (hierarchy, joints) = (Hierarchy::new(&parents).unwrap(), parents.len());
        let local: Vec<Transform> = pool.iter().copied().cycle().take(characters * joints).collect();
        let mut world: Vec<glam::DMat4> = Vec::new();
        for (index, &joint) in local.iter().enumerate() {
            let above = usize::try_from(parents[index % joints]).map_or(glam::DMat4::IDENTITY, |parent| world[index - index % joints + parent]);
            world.push(above * exact(joint));
        }
        for kernels in Kernels::available().flat_map(|kernels| [kernels, kernels.fused()]) {
            let (mut plain, mut soa, mut out) = (local.clone(), SoaVec::from(&local[..]), SoaVec::filled(local.len(), Mat3x4::IDENTITY));
            kernels.local_to_world(&hierarchy, &mut plain).unwrap();
            kernels.skin(&hierarchy, &pool[..joints], &mut soa, &mut out).unwrap();
            assert!(soa.iter().eq(plain.iter().copied()));
            for (index, matrix) in out.iter().enumerate() {
                assert_near(plain[index].to_mat4(), rounded(world[index]), 5e-5);
                assert_near(matrix.to_mat4(), rounded(world[index] * exact(pool[index % joints])), 1e-4);
            }
        }
    }
}
