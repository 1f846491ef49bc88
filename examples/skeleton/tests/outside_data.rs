//! Real files, which are not part of the repository.

use super::{numbers, obj, pose, run};
use quatlane::Vec3;

fn folder() -> String {
    std::env::var("QUATLANE_TEST_DATA").expect("QUATLANE_TEST_DATA names the data folder")
}

/// The robot is by Quaternius (CC0). The matrices were computed with scipy in `f64`.
#[test]
#[ignore = "needs the outside data that QUATLANE_TEST_DATA names"]
fn three_rigs_match_scipy() {
    let table = std::fs::read_to_string(format!("{}/skin_matrices.csv", folder())).unwrap();
    let rows: Vec<Vec<&str>> =
        table.lines().skip(1).map(|row| row.splitn(4, ',').collect()).collect();
    let poses: Vec<_> = rows.chunk_by(|a, b| a[..3] == b[..3]).collect();
    assert_eq!(poses.len(), 18);
    for pose in poses {
        let file = format!("{}/{}", folder(), pose[0][0]);
        let csv = run(&[&file, "--matrices", "--clip", pose[0][1], "--time", pose[0][2]]).unwrap();
        let found: Vec<f32> = csv.lines().skip(1).flat_map(numbers).collect();
        let expected: Vec<Vec<f32>> = pose.iter().map(|row| numbers(row[3])).collect();
        let largest = expected.iter().flat_map(|row| &row[1..]).fold(0.0, |a, b| b.abs().max(a));
        assert_eq!(found.len(), 13 * pose.len());
        let worst =
            found.iter().zip(expected.concat()).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
        println!("{:?}: {:.1e} of the largest value", &pose[0][..3], worst / largest);
        assert!(worst <= 1e-4 * largest);
    }
}

#[test]
#[ignore = "needs the outside data that QUATLANE_TEST_DATA names"]
fn built_clips_are_small() {
    use quatlane_skeleton::Keys;
    for (file, limit) in [("Fox.glb", 2.0), ("awkward.gltf", 2.0), ("robot.glb", 1.0)] {
        let model = quatlane_skeleton::load(format!("{}/{file}", folder()).as_ref()).unwrap();
        for clip in &model.clips {
            // Times that channels share count once.
            let mut lines: Vec<&[f32]> =
                clip.channels.iter().map(|channel| &channel.times[..]).collect();
            lines.dedup();
            let keys = clip.channels.iter().map(|channel| match &channel.keys {
                Keys::Rotation(keys) => size_of_val(&keys[..]),
                Keys::Translation(keys) | Keys::Scale(keys) => size_of_val(&keys[..]),
            });
            let source = keys.sum::<usize>() + 4 * lines.concat().len();
            let built = clip.build(&model.rig().unwrap(), false, None).unwrap();
            let ratio = (size_of_val(&built) + built.heap_size()) as f64 / source as f64;
            println!("{file}, {}: {ratio:.2} of its source", clip.name);
            assert!(ratio < limit);
        }
    }
}

#[test]
#[ignore = "needs the outside data that QUATLANE_TEST_DATA names"]
fn the_small_files_are_read() {
    for name in ["emptyscene", "longer", "nonode", "texture_extension", "zeros"] {
        let file = format!("{}/small/{name}.gltf", folder());
        let csv = run(&[&file, "--matrices", "--time", "0.25"]).unwrap();
        assert_eq!(
            csv.lines().skip(1).map(numbers).collect::<Vec<_>>(),
            [[0., 1., 0., 0., 0.5, 0., 1., 0., 0., 0., 0., 1., 0.]]
        );
        let length = if name == "longer" { "4.00 s" } else { "1.00 s" };
        assert!(run(&[&file, "--crowd", "20"]).unwrap().contains(length), "{name}");
    }
}

/// Fox is a Khronos glTF sample: model by PixelMannen (CC0), rigging and animation by tomkranis
/// (CC BY 4.0). The poses were computed from it with scipy in `f64`.
#[test]
#[ignore = "needs the outside data that QUATLANE_TEST_DATA names"]
fn fox_matches_scipy() {
    let folder = folder();
    let (file, table) = (
        format!("{folder}/Fox.glb"),
        std::fs::read_to_string(format!("{folder}/fox_poses.csv")).unwrap(),
    );
    let rows: Vec<Vec<&str>> =
        table.lines().skip(1).map(|row| row.splitn(4, ',').collect()).collect();
    assert_eq!(rows.len(), 3 * 3 * 2 * 24);
    for expected in rows.chunks(24) {
        let mut arguments =
            vec![&*file, "--csv", "--clip", expected[0][0], "--time", expected[0][1]];
        arguments.extend((expected[0][2] == "nlerp").then_some("--nlerp"));
        let csv = run(&arguments).unwrap();
        assert_eq!(csv.lines().count(), 25);
        for (found, expected) in csv.lines().skip(1).zip(expected) {
            assert!(found.split(',').take(2).eq(expected[3].split(',').take(2)));
            let ((position, rotation), (true_position, true_rotation)) =
                (pose(found), pose(expected[3]));
            assert!(
                position.abs_diff_eq(true_position, 1e-4)
                    && rotation.is_same_rotation(true_rotation, 2e-6),
                "{found} against {expected:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs the outside data that QUATLANE_TEST_DATA names"]
fn real_meshes_are_skinned() {
    let bounds =
        |all: &[Vec3]| [Vec3::min, Vec3::max].map(|pick| all.iter().copied().reduce(pick).unwrap());
    let (fox, faces) =
        obj(&[&format!("{}/Fox.glb", folder()), "--clip", "Run", "--time", "0.4375"]).unwrap();
    let [low, high] = bounds(&fox);
    assert_eq!((fox.len(), faces.len()), (1728, 576));
    assert!(low.abs_diff_eq(Vec3::new(-13.2162, 1.6035, -94.0447), 1e-3), "{low}");
    assert!(high.abs_diff_eq(Vec3::new(13.8559, 72.1238, 70.5206), 1e-3), "{high}");

    let robot = format!("{}/robot.glb", folder());
    let [plain, dual] =
        [&[&*robot][..], &[&robot, "--dual"]].map(|arguments| obj(arguments).unwrap().0);
    let size = bounds(&plain)[0].distance(bounds(&plain)[1]);
    assert!(
        plain.len() == 7218 && plain.iter().zip(dual).all(|(a, b)| a.distance(b) < 0.02 * size)
    );
}
