//! `--obj` writes every part, facing outward, or says what it left out.

use super::{Scratch, dressed_arm, obj, push};
use quatlane::Vec3;
use serde_json::{Value, json};

/// The vertices and faces after one second.
fn written(file: &Value, options: &[&str]) -> (Vec<Vec3>, Vec<String>) {
    obj(&[&[Scratch::gltf(file).path(), "--time", "1"], options].concat()).unwrap()
}

fn notes(file: &Value, flag: &str) -> Vec<String> {
    let out = Scratch::unique("");
    Scratch::gltf(file).printed(&["--csv", flag, out.path()]).unwrap().notes
}

/// The dressed arm with two more meshes of one strip. A second skin, which shares the first one's joints
/// in another order, moves node 6. Node 7 has no skin, and the clip moves its parent, which is no joint.
fn with_props() -> Value {
    let mut file = dressed_arm();
    let strip = file["meshes"][0]["primitives"][0].clone();
    push(&mut file, "/meshes", json!({"primitives": [strip]}));
    push(&mut file, "/meshes", json!({"primitives": [{"attributes": {"POSITION": 4}, "mode": 5}]}));
    push(&mut file, "/skins", json!({"joints": [0, 1, 3]}));
    push(&mut file, "/nodes", json!({"mesh": 1, "skin": 1, "translation": [50, 0, 0]}));
    push(&mut file, "/nodes", json!({"mesh": 2, "translation": [0, 0, 7]}));
    file["nodes"][4]["children"] = json!([7]);
    let channel = json!({"sampler": 1, "target": {"node": 4, "path": "translation"}});
    push(&mut file, "/animations/0/channels", channel);
    file
}

#[test]
fn other_skins_and_unskinned_parts_follow_the_first_skin() {
    let second_skin = [[0.0, 10.0, 0.0], [0.0, 10.0, -2.0], [0.0, 12.0, 0.0], [5.0; 3]];
    let unskinned = [[1.0, 0.0, 7.0], [2.0, 0.0, 7.0], [1.0, 1.0, 7.0], [6.0, 5.0, 12.0]];
    for way in [&[][..], &["--dual"]] {
        let (vertices, faces) = written(&with_props(), way);
        assert_eq!(vertices[..8], written(&dressed_arm(), way).0);
        assert_eq!(faces[4..], ["9 10 11", "10 12 11", "13 14 15", "14 16 15"]);
        assert_eq!(vertices.len(), 16);
        for (found, expected) in vertices[8..].iter().zip([second_skin, unskinned].concat()) {
            assert!(found.abs_diff_eq(expected.into(), 1e-5), "{found} against {expected:?}");
        }
    }
    assert_eq!(notes(&with_props(), "--obj"), [""; 0]);
    assert_eq!(
        notes(&with_props(), "--svg"),
        ["left out the meshes that the first skin does not move"]
    );
}

#[test]
fn each_skin_has_its_own_inverse_binds() {
    use base64::Engine;
    let shift = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 3, 0, 1].repeat(3);
    let bytes: Vec<u8> = shift.into_iter().flat_map(|n: u8| f32::from(n).to_le_bytes()).collect();
    let mut file = with_props();
    let uri = format!("data:;base64,{}", base64::prelude::BASE64_STANDARD.encode(bytes));
    push(&mut file, "/buffers", json!({"uri": uri}));
    push(&mut file, "/bufferViews", json!({"buffer": 2, "byteLength": 192}));
    push(
        &mut file,
        "/accessors",
        json!({"bufferView": 2, "type": "MAT4", "count": 3, "componentType": 5126}),
    );
    file["skins"] = json!([{"joints": [2, 1, 3]}, {"joints": [2, 1, 3], "inverseBindMatrices": 7}]);
    let vertices = written(&file, &[]).0;
    assert_eq!([vertices[0], vertices[8]], [10.0, 16.0].map(|y| Vec3::new(0.0, y, 0.0)));
}

#[test]
fn a_model_with_no_skin_is_written() {
    let mut file = with_props();
    file["skins"] = json!([]);
    (file["nodes"][5], file["nodes"][6]) = (json!({}), json!({}));
    let (vertices, faces) = written(&file, &[]);
    assert_eq!((vertices[0], faces.len()), (Vec3::new(1.0, 0.0, 7.0), 2));
    file["nodes"][7] = json!({});
    assert!(
        obj(&[Scratch::gltf(&file).path()]).unwrap_err().ends_with("there is no mesh to write")
    );
}

#[test]
fn what_cannot_be_written_is_named() {
    let draco = json!({"KHR_draco_mesh_compression": {}});
    let instancing = json!({"EXT_mesh_gpu_instancing": {}});
    for (owner, field, value, vertices, note) in [
        (
            "/meshes/2/primitives/0",
            "extensions",
            draco,
            12,
            "node 7: mesh 2: its data needs KHR_draco",
        ),
        ("/skins/1", "joints", json!([0]), 12, "skin 1: vertex 0 names joint 2"),
        ("/nodes/7", "mesh", json!(9), 12, "node 7: there is no mesh 9"),
        ("", "scenes", json!([{"nodes": [3, 4]}]), 12, "node 6, which is not in the default scene"),
        ("/meshes/2/primitives/0", "mode", json!(1), 16, "points and lines"),
        ("/meshes/0/primitives/0", "targets", json!([{}]), 16, "morph targets"),
        ("/nodes/7", "extensions", instancing, 16, "the instances of node 7"),
        ("/animations/0/channels/3", "sampler", json!(0), 16, "the motion of nodes outside"),
    ] {
        let mut file = with_props();
        file["extensionsRequired"] = json!(["KHR_draco_mesh_compression"]);
        file.pointer_mut(owner).unwrap()[field] = value;
        let notes = notes(&file, "--obj");
        assert!(notes.len() == 1 && notes[0].starts_with(&format!("left out {note}")), "{notes:?}");
        assert_eq!(written(&file, &[]).0.len(), vertices, "{note}");
    }
    let mut file = dressed_arm();
    (0..25).for_each(|_| push(&mut file, "/nodes", json!({"mesh": 9})));
    assert_eq!(notes(&file, "--obj")[20..], ["left out 5 more"]);
}

#[test]
fn a_mirror_flips_the_winding_of_what_it_moves() {
    let (kept, flipped) = (["1 2 3", "13 14 15"], ["1 3 2", "13 15 14"]);
    for (mirrored, expected) in [
        (&[2][..], [flipped[0], kept[1]]),
        (&[4], [kept[0], flipped[1]]),
        (&[0, 7], flipped),
        // Two mirrors cancel, and a skinned mesh ignores its own node.
        (&[0, 2, 4, 7], kept),
        (&[5], kept),
    ] {
        let mut file = with_props();
        mirrored.iter().for_each(|&node| file["nodes"][node]["scale"] = json!([-1, 1, 1]));
        for way in [&[][..], &["--dual"]] {
            let faces = written(&file, way).1;
            assert_eq!([&faces[0], &faces[6]], expected, "{mirrored:?}");
        }
    }
}

#[test]
fn a_mirrored_face_is_still_drawn_from_its_front() {
    for scale in [1, -1] {
        // One triangle that faces +Z, toward the viewer, whether or not X is mirrored.
        let mut file = dressed_arm();
        file["animations"] = json!([]);
        file["nodes"][0] = json!({"scale": [scale, 1, 1]});
        file["nodes"][3]["matrix"] = json!(null);
        file["meshes"][0]["primitives"] = json!([file["meshes"][0]["primitives"][0]]);
        (4..7).for_each(|accessor| file["accessors"][accessor]["count"] = 3.into());
        let picture = Scratch::unique("");
        Scratch::gltf(&file).run(&["--svg", picture.path()]).unwrap();
        assert_eq!(picture.text().matches("<path").count(), 8, "scale {scale}");
    }
}
