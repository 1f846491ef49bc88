//! The program, from its arguments to its output.

mod clips;
mod limits;
mod outputs;
mod outside_data;
mod terminal;
mod whole_model;

use base64::Engine;
use quatlane::{Quat, Vec3};
use serde_json::{Value, json};
use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The standard output and the notes of a run, or its error.
fn printed(arguments: &[&str]) -> Result<crate::Printed, String> {
    crate::run(arguments.iter().map(Into::into)).map_err(|error| error.to_string())
}

fn run(arguments: &[&str]) -> Result<String, String> {
    printed(arguments).map(|printed| printed.text)
}

/// Adds an item to the list at a JSON pointer.
fn push(file: &mut Value, list: &str, item: Value) {
    file.pointer_mut(list).unwrap().as_array_mut().unwrap().push(item);
}

/// A file that is removed afterwards.
struct Scratch(PathBuf);

impl Scratch {
    fn new(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        let path = std::env::temp_dir().join(format!("quatlane-{}-{name}", std::process::id()));
        std::fs::write(&path, bytes).unwrap();
        Self(path)
    }

    /// A file with a name that no other test uses.
    fn unique(bytes: impl AsRef<[u8]>) -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        Self::new(&format!("file-{}", NEXT.fetch_add(1, Ordering::Relaxed)), bytes)
    }

    fn gltf(file: &Value) -> Self {
        Self::unique(file.to_string())
    }

    fn path(&self) -> &str {
        self.0.to_str().unwrap()
    }

    fn text(&self) -> String {
        std::fs::read_to_string(&self.0).unwrap()
    }

    fn printed(&self, options: &[&str]) -> Result<crate::Printed, String> {
        printed(&[&[self.path()], options].concat())
    }

    fn run(&self, options: &[&str]) -> Result<String, String> {
        self.printed(options).map(|printed| printed.text)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        std::fs::remove_file(&self.0).unwrap();
    }
}

/// The position and rotation at the end of a CSV row.
fn pose(row: &str) -> (Vec3, Quat) {
    let mut numbers = row.rsplit(',').map(|cell| cell.parse::<f32>().unwrap());
    let [w, z, y, x, pz, py, px] = std::array::from_fn(|_| numbers.next().unwrap());
    (Vec3::new(px, py, pz), Quat::from_xyzw(x, y, z, w))
}

fn key_bytes() -> Vec<u8> {
    let times = [0.0, 2.0];
    let steps = [1.0, 0.0, 0.0, 9.0, 0.0, 0.0];
    let spline =
        [[0.0; 3], [1.0; 3], [2.0, 0.0, 0.0], [0.0; 3], [1.0, 3.0, 1.0], [0.0; 3]].concat();
    let floats = [&times[..], &steps, &spline].concat().into_iter().flat_map(f32::to_le_bytes);
    floats
        .chain([0, 0, 0, 32767, 0, 0, 23170, 23170].into_iter().flat_map(i16::to_le_bytes))
        .collect()
}

/// Children listed before parents, below a matrix; a quantised slerp, a step and a spline of scales.
fn arm() -> Value {
    let accessor = |offset, kind, count, component| json!({"bufferView": 0, "byteOffset": offset, "type": kind, "count": count, "componentType": component, "normalized": component != 5126});
    let channel =
        |sampler, node, path| json!({"sampler": sampler, "target": {"node": node, "path": path}});
    json!({
        "asset": {"version": "2.0"},
        "nodes": [
            {"name": "tip, \"far\"", "translation": [1, 1, 0]},
            {"name": "elbow", "children": [0]},
            {"name": "shoulder", "children": [1]},
            {"children": [2], "matrix": [0, 0, -2, 0, 0, 2, 0, 0, 2, 0, 0, 0, 0, 10, 0, 1]},
        ],
        "skins": [{"joints": [2, 1, 0]}],
        "buffers": [{"byteLength": 120, "uri": format!("data:application/octet-stream;base64,{}", base64::prelude::BASE64_STANDARD.encode(key_bytes()))}],
        "bufferViews": [{"buffer": 0, "byteLength": 120}],
        "accessors": [accessor(0, "SCALAR", 2, 5126), accessor(8, "VEC3", 2, 5126), accessor(32, "VEC3", 6, 5126), accessor(104, "VEC4", 2, 5122)],
        "animations": [{
            "name": "Reach",
            "samplers": [{"input": 0, "output": 3}, {"input": 0, "output": 1, "interpolation": "STEP"}, {"input": 0, "output": 2, "interpolation": "CUBICSPLINE"}],
            "channels": [channel(0, 2, "rotation"), channel(1, 1, "translation"), channel(2, 1, "scale")],
        }],
    })
}

#[test]
fn the_built_in_rig_runs_and_is_drawn() {
    let picture = Scratch::new("strip.svg", "");
    let text = run(&["--crowd", "70", "--svg", picture.0.to_str().unwrap()]).unwrap();
    assert!(text.contains("19 joints, 70 characters") && text.contains("bits agree"), "{text}");
    let svg = std::fs::read_to_string(&picture.0).unwrap();
    let paths = svg.split(" d=\"M").skip(1).map(|path| path.split('z').next().unwrap());
    let corners: Vec<f32> =
        paths.flat_map(|path| path.split(' ')).map(|n| n.parse().unwrap()).collect();
    let heights = || corners.iter().skip(1).step_by(2).copied();
    assert!(corners.len() > 8 * 6 * 150 && svg.contains("height=\"268\""));
    assert!(heights().fold(f32::MAX, f32::min) < 8.0 && heights().fold(0.0, f32::max) > 244.0);
    assert!(run(&["--crowd", "20", "--dual"]).unwrap().contains("bits agree"));
}

#[test]
fn the_whole_character_moves_on_and_keeps_a_foot_on_the_ground() {
    use crate::scene::{Figure, Scene, ground};
    let figure = Figure::new().unwrap();
    let mut scene = Scene::new(&figure, 1, quatlane::batch::Kernels::best());
    let binds = quatlane_skeleton::walker().inverse_binds;
    for frame in 0..150 {
        scene.step(1.0 / 30.0).unwrap();
        let [left, right] = figure.legs.map(|[.., ankle]| {
            let at = scene.skin[ankle].transform_point3(-binds[ankle].transform_point3(Vec3::ZERO));
            let at = scene.places[0].transform_point3(at);
            at.y - ground(at)
        });
        assert!((left.min(right) - 0.05).abs() < 2e-3, "frame {frame}: {left} and {right}");
    }
    // Each gait has a third of the weight over those five seconds.
    assert!((scene.places[0].translation.z - 5.0 * (0.75 + 1.6 + 2.3) / 3.0).abs() < 0.05);

    let picture = Scratch::new("scene.svg", "");
    assert!(
        run(&["--crowd", "20", "--scene", "--svg", picture.path()])
            .unwrap()
            .contains("whole characters")
    );
    assert_eq!(picture.text().matches("<polyline").count(), 8);
    assert!(run(&["--scene"]).unwrap_err().contains("needs --svg"));
}

/// The vertices, and the text of the faces.
fn obj(arguments: &[&str]) -> Result<(Vec<Vec3>, Vec<String>), String> {
    let out = Scratch::new(&format!("{:?}.obj", std::thread::current().id()), "");
    run(&[arguments, &["--crowd", "1", "--obj", out.0.to_str().unwrap()]].concat())?;
    let text = std::fs::read_to_string(&out.0).unwrap();
    let lines = |kind| text.lines().filter_map(move |line: &str| line.strip_prefix(kind));
    let vertex =
        |line: &str| Vec3::from_array(numbers(&line.replace(' ', ",")).try_into().unwrap());
    Ok((lines("v ").map(vertex).collect(), lines("f ").map(String::from).collect()))
}

/// The arm with a strip of four quantised vertices on its tip, the last of which no joint moves.
fn dressed_arm() -> Value {
    let bytes = [
        [0, 0, 0, 1, 0, 0, 0, 1, 0, 5, 5, 5].as_slice(),
        &[2, 0, 0, 0].repeat(4),
        &[9, 0, 0, 0].repeat(3),
        &[0; 4],
    ]
    .concat();
    let mut file = arm();
    let mut push = |list: &str, item| file[list].as_array_mut().unwrap().push(item);
    let uri = format!(
        "data:application/octet-stream;base64,{}",
        base64::prelude::BASE64_STANDARD.encode(bytes)
    );
    push("buffers", json!({"byteLength": 44, "uri": uri}));
    push("bufferViews", json!({"buffer": 1, "byteLength": 44}));
    for (offset, kind) in [(0, "VEC3"), (12, "VEC4"), (28, "VEC4")] {
        push(
            "accessors",
            json!({"bufferView": 1, "byteOffset": offset, "type": kind, "count": 4, "componentType": 5121, "normalized": offset == 28}),
        );
    }
    push("nodes", json!({"name": "spare"}));
    push("nodes", json!({"mesh": 0, "skin": 0}));
    let attributes = json!({"POSITION": 4, "JOINTS_0": 5, "WEIGHTS_0": 6});
    file["meshes"] = json!([{"primitives": [{"attributes": attributes, "mode": 5}, {"attributes": attributes, "mode": 6}]}]);
    file
}

#[test]
fn the_mesh_follows_its_joint_both_ways_under_an_uneven_scale() {
    let (file, m) = (Scratch::new("dressed.gltf", dressed_arm().to_string()), tip(&arm()).unwrap());
    let column = |k: usize| Vec3::new(m[1 + k], m[5 + k], m[9 + k]);
    let expected =
        [column(3), column(3) + column(0), column(3) + column(1), Vec3::splat(5.0)].repeat(2);
    for way in [&[][..], &["--dual"]] {
        let (vertices, faces) =
            obj(&[&[file.0.to_str().unwrap(), "--time", "1"], way].concat()).unwrap();
        assert_eq!((vertices.len(), faces.join(", ")), (8, "1 2 3, 2 4 3, 6 7 5, 7 8 5".into()));
        assert!(
            vertices.iter().zip(&expected).all(|(a, &b)| a.abs_diff_eq(b, 1e-4)),
            "{vertices:?}"
        );
    }
    assert_ne!(obj(&["--dual"]).unwrap().0, obj(&[]).unwrap().0);
}

#[test]
fn a_bad_mesh_is_refused_and_its_bones_are_still_drawn() {
    for (place, value, message) in [
        ("/skins/0/joints", json!([2, 1]), "vertex 0 names joint 2"),
        ("/accessors/5/count", json!(3), "not as many joints"),
        ("/nodes/5/mesh", json!(4), "there is no mesh 4"),
        ("/nodes/5/skin", json!(1), "there is no skin 1"),
    ] {
        let mut damaged = dressed_arm();
        *damaged.pointer_mut(place).unwrap() = value;
        let (file, picture) =
            (Scratch::new("torn.gltf", damaged.to_string()), Scratch::new("bones.svg", ""));
        let error = obj(&[file.0.to_str().unwrap()]).unwrap_err();
        assert!(error.contains(message), "{place}: {error}");
        file.run(&["--csv", "--svg", picture.0.to_str().unwrap()]).unwrap();
        assert!(std::fs::read_to_string(&picture.0).unwrap().matches("<circle").count() >= 8 * 2);
    }
}

#[test]
fn each_samplers_interpolation_and_each_nodes_scale_and_matrix_count() {
    let buffer = Scratch::new("some keys.bin", key_bytes());
    let mut beside = arm();
    beside["buffers"][0]["uri"] =
        buffer.0.file_name().unwrap().to_str().unwrap().replace(' ', "%20").into();
    for text in [arm().to_string(), format!("\u{feff}{beside}")] {
        let csv = Scratch::new("arm.gltf", text)
            .run(&["--clip", "Reach", "--time", "1", "--csv"])
            .unwrap();
        let rows: Vec<&str> = csv.lines().collect();
        assert!(
            rows.len() == 4
                && rows[0] == "node,name,px,py,pz,qx,qy,qz,qw"
                && rows[3].starts_with(r#"0,"tip, ""far""","#)
        );
        // Halfway, the scale is (1.5, 2, 1), so the tip is at (2.5, 2, 0) in the shoulder, which has turned 45°.
        let (position, rotation) = pose(rows[3]);
        assert!(
            position.abs_diff_eq(Vec3::new(0.0, 10.0 + 9.0 * FRAC_1_SQRT_2, -FRAC_1_SQRT_2), 1e-5),
            "{position}"
        );
        assert!(rotation.is_same_rotation(
            Quat::from_rotation_y(FRAC_PI_2) * Quat::from_rotation_z(FRAC_PI_2 / 2.0),
            1e-5
        ));
    }
}

#[test]
fn bad_input_gets_a_message() {
    for (place, value, message) in [
        ("/nodes/2/children", json!([1, 0]), "two parents"),
        ("/nodes", json!([{"children": [2]}, {"children": [0]}, {"children": [1]}]), "cycle"),
        ("/accessors/0/count", json!(0), "wrong type or count"),
        ("/accessors/1/type", json!("VEC2"), "wrong type or count"),
        ("/accessors/1/count", json!(1), "need 2 keys, found 1"),
        ("/accessors/2/count", json!(600), "outside their buffer"),
        ("/accessors/0/byteOffset", json!(4), "earlier than"),
        ("/buffers/0/uri", json!("gone.bin"), "gone.bin is missing"),
        ("/animations/0/channels/0/target/node", json!(3), "has a matrix"),
        ("/animations/0/channels/0/target/node", json!(77), "bad.gltf: "),
    ] {
        let mut damaged = arm();
        *damaged.pointer_mut(place).unwrap() = value;
        let error = Scratch::new("bad.gltf", damaged.to_string()).run(&["--csv"]).unwrap_err();
        assert!(error.contains(message), "{place}: {error}");
    }
    assert!(
        Scratch::new("cut.glb", b"glTF\x02\0\0\0\x04\0\0\0")
            .run(&[])
            .unwrap_err()
            .contains("cut.glb: ")
    );
    assert!(run(&["no such file.glb"]).unwrap_err().starts_with("no such file.glb: "));
    assert_eq!(run(&["--clip", "Fly"]).unwrap_err(), "no clip is named Fly; the clips are Walk");
    for arguments in [&["--time", "NaN"][..], &["--time"], &["--crowd", "0"], &["--fast"]] {
        assert!(run(arguments).unwrap_err().contains(arguments[0]));
    }
}

fn numbers(row: &str) -> Vec<f32> {
    row.split(',').map(|cell| cell.parse().unwrap()).collect()
}

/// The matrix of the tip of the arm, which is its third joint, after one second.
fn tip(file: &Value) -> Result<Vec<f32>, String> {
    // Tests run at once, and each needs its own file.
    let name = format!("{:?}.gltf", std::thread::current().id());
    let csv = Scratch::new(&name, file.to_string()).run(&["--matrices", "--time", "1"])?;
    assert_eq!(csv.lines().next(), Some("joint,m00,m01,m02,m03,m10,m11,m12,m13,m20,m21,m22,m23"));
    assert_eq!(csv.lines().count(), 4);
    Ok(numbers(csv.lines().last().unwrap()))
}

#[test]
fn the_matrices_are_those_of_the_first_skin_by_rows() {
    let mut file = arm();
    file["skins"] = json!([{"joints": [2, 1, 0]}, {"joints": [3, 0]}]);
    let h = FRAC_1_SQRT_2;
    let expected = [
        2.0,
        0.0,
        0.0,
        2.0,
        0.0,
        3.0 * h,
        4.0 * h,
        0.0,
        10.0 + 9.0 * h,
        -3.0 * h,
        4.0 * h,
        0.0,
        -h,
    ];
    let found = tip(&file).unwrap();
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5), "{found:?}");
    file.as_object_mut().unwrap().remove("animations");
    assert_eq!(tip(&file).unwrap()[4..9], [0.0, 0.0, 2.0, 0.0, 12.0]);
}

#[test]
fn what_is_not_the_skeletons_is_not_read() {
    let mut file = arm();
    file["extensionsRequired"] = json!([
        "KHR_draco_mesh_compression",
        "EXT_meshopt_compression",
        "EXT_texture_webp",
        "VENDOR_gloss"
    ]);
    file["materials"] = json!([{"extensions": {"VENDOR_gloss": {}}}]);
    file["textures"] = json!([{"extensions": {"EXT_texture_webp": {"source": 0}}}]);
    file["scenes"] = json!([{}]);
    let mut push =
        |list: &str, item| file.pointer_mut(list).unwrap().as_array_mut().unwrap().push(item);
    push(
        "/buffers",
        json!({"byteLength": 8, "extensions": {"EXT_meshopt_compression": {"fallback": true}}}),
    );
    push("/accessors", json!({"type": "VEC3", "count": 9, "componentType": 5126}));
    push("/animations/0/channels", json!({"sampler": 1.0, "target": {"path": "scale"}}));
    assert_eq!(tip(&file), tip(&arm()));

    file["bufferViews"][0]["extensions"] = json!({"EXT_meshopt_compression": {}});
    assert!(tip(&file).unwrap_err().contains("needs EXT_meshopt_compression"));
    file["extensionsRequired"] = json!(["KHR_animation_pointer"]);
    assert!(tip(&file).unwrap_err().contains("requires the extension KHR_animation_pointer"));
}

#[test]
fn sparse_and_strided_accessors_are_read() {
    // The steps, as zeros with the first replaced: the buffer starts with a zero byte for its index.
    let mut sparse = arm();
    sparse["accessors"][1] = json!({"type": "VEC3", "count": 2, "componentType": 5126, "sparse": {
        "count": 1, "indices": {"bufferView": 0, "componentType": 5121}, "values": {"bufferView": 0, "byteOffset": 8},
    }});
    // The times 0 and 2, from the first float and the fifteenth.
    let mut strided = arm();
    strided["bufferViews"] = json!([{"buffer": 0, "byteLength": 120}, {"buffer": 0, "byteLength": 60, "byteStride": 56}]);
    strided["accessors"][0]["bufferView"] = json!(1);
    assert_eq!([tip(&sparse), tip(&strided)], [tip(&arm()), tip(&arm())]);
    sparse["accessors"][1]["sparse"]["indices"]["byteOffset"] = json!(7);
    assert!(tip(&sparse).unwrap_err().contains("sparse part of accessor 1"));
}

#[test]
fn another_encoding_is_named() {
    for (mark, order) in [
        ("\u{feff}", u16::to_le_bytes as fn(u16) -> [u8; 2]),
        ("\u{feff}", u16::to_be_bytes),
        ("", u16::to_le_bytes),
    ] {
        let bytes: Vec<u8> = format!("{mark}{}", arm()).encode_utf16().flat_map(order).collect();
        assert!(Scratch::new("wide.gltf", bytes).run(&[]).unwrap_err().contains("saved as UTF-16"));
    }
}

#[test]
fn no_name_becomes_a_formula() {
    for (name, field) in [
        ("=1+1", "'=1+1"),
        (" @x", "' @x"),
        ("-1,2", "\"'-1,2\""),
        ("a;=1", "\"a;=1\""),
        ("a-b", "a-b"),
    ] {
        let mut file = arm();
        file["nodes"][2]["name"] = name.into();
        let csv = Scratch::new("names.gltf", file.to_string()).run(&["--csv"]).unwrap();
        assert!(csv.lines().nth(1).unwrap().starts_with(&format!("2,{field},")), "{csv}");
    }
}
