//! What asks for too much is refused, and what is within the limits fits in 2 GB.

use super::{Scratch, arm, dressed_arm, pose, push, run};
use quatlane::Quat;
use quatlane_skeleton::limits::{self, Limit};
use serde_json::{Value, json};

/// Runs the calling test again in a new process, after the shell commands in `setup`, and returns true
/// once that has passed. In the new process it returns false, and the test goes on.
#[cfg(target_os = "linux")]
pub fn rerun_after(setup: &str) -> bool {
    const MARK: &str = "SKELETON_TEST_IS_LIMITED";
    if std::env::var_os(MARK).is_some() {
        return false;
    }
    let output = std::process::Command::new("sh")
        .args(["-c", &format!("{setup} && exec \"$0\" --exact \"$1\"")])
        .arg(std::env::current_exe().unwrap())
        .arg(std::thread::current().name().unwrap())
        .env(MARK, "1")
        .output()
        .unwrap();
    let [out, errors] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(output.status.success() && out.contains(" 1 passed"), "{out}{errors}");
    true
}

/// Runs `test` in 2 GB of address space on Linux. Other systems have no such limit, or ignore it.
fn within_2_gb(test: impl FnOnce()) {
    #[cfg(target_os = "linux")]
    if rerun_after("ulimit -v 2000000") {
        return;
    }
    test();
}

fn assert_over(limit: Limit, result: Result<String, String>) {
    let error = result.unwrap_err();
    assert!(error.contains(&format!("over the limit of {limit}")), "{error}");
}

/// An accessor with no data, which stands for zeros.
fn zeros(kind: &str, count: usize) -> Value {
    json!({"type": kind, "count": count, "componentType": 5126})
}

/// The arm, with nodes added until it has `count`.
fn arm_among(count: usize) -> Value {
    let mut file = arm();
    file["nodes"].as_array_mut().unwrap().resize(count, json!({}));
    file
}

#[test]
fn the_help_states_every_limit() {
    let help = run(&["--help"]).unwrap();
    assert!(limits::ALL.iter().all(|limit| help.contains(&format!("  {limit}\n"))), "{help}");
}

#[test]
fn keys_and_matrices_with_no_data_are_counted() {
    within_2_gb(|| {
        for (accessor, kind) in [(0, "SCALAR"), (3, "VEC4")] {
            let mut file = arm();
            file["accessors"][accessor] = zeros(kind, 4_000_000_000);
            assert_over(limits::NUMBERS, Scratch::gltf(&file).run(&[]));
        }
        // Each use is within the limit, and together they are far past it.
        let mut file = arm();
        file["accessors"][1] = zeros("VEC3", 6_000_000);
        file["animations"] = vec![file["animations"][0].clone(); 100].into();
        assert_over(limits::NUMBERS, Scratch::gltf(&file).run(&[]));

        let mut file = arm();
        push(&mut file, "/accessors", zeros("MAT4", 1_000_000));
        file["skins"] = vec![json!({"joints": [0], "inverseBindMatrices": 4}); 1000].into();
        assert_over(limits::NUMBERS, Scratch::gltf(&file).run(&[]));
    });
}

#[test]
fn meshes_are_counted_for_each_node_that_has_them() {
    within_2_gb(|| {
        let out = Scratch::unique("old");
        for (limit, nodes, primitives, vertices, indices, mode) in [
            (limits::VERTICES, 1, 1, 1 << 24, 3, 4),
            (limits::VERTICES, 1000, 1, 100_000, 3, 4),
            (limits::TRIANGLES, 1, 1, 3, 1_000_000_000, 0),
            (limits::TRIANGLES, 1, 1, 3, 5_000_000, 5),
            (limits::PRIMITIVES, 1000, 1000, 1, 1, 4),
        ] {
            for node in [json!({"mesh": 1, "skin": 0}), json!({"mesh": 1})] {
                let mut file = dressed_arm();
                push(&mut file, "/accessors", zeros("VEC3", vertices));
                push(&mut file, "/accessors", zeros("SCALAR", indices));
                let attributes = json!({"POSITION": 7, "JOINTS_0": 5, "WEIGHTS_0": 6});
                let primitive = json!({"attributes": attributes, "indices": 8, "mode": mode});
                push(&mut file, "/meshes", json!({"primitives": vec![primitive; primitives]}));
                (0..nodes).for_each(|_| push(&mut file, "/nodes", node.clone()));
                assert_over(limit, Scratch::gltf(&file).run(&["--obj", out.path()]));
            }
        }
        let mut file = dressed_arm();
        for set in 0..17 {
            let attributes = &mut file["meshes"][0]["primitives"][0]["attributes"];
            attributes[format!("JOINTS_{set}")] = 5.into();
            attributes[format!("WEIGHTS_{set}")] = 6.into();
        }
        assert_over(limits::INFLUENCES, Scratch::gltf(&file).run(&["--obj", out.path()]));

        let mut file = dressed_arm();
        file["accessors"][6] = zeros("VEC4", 4_000_000_000);
        let error = Scratch::gltf(&file).run(&["--obj", out.path()]).unwrap_err();
        assert!(error.contains("not as many joints and weights"), "{error}");
        assert_eq!(out.text(), "old");
    });
}

#[test]
fn a_mesh_too_large_to_draw_gives_the_bones() {
    within_2_gb(|| {
        for (limit, indices) in [(limits::DRAWN, 600_000), (limits::TRIANGLES, 1 << 30)] {
            let (mut file, picture) = (dressed_arm(), Scratch::unique(""));
            push(&mut file, "/accessors", zeros("SCALAR", indices));
            file["meshes"][0]["primitives"][0]["indices"] = 7.into();
            let printed =
                Scratch::gltf(&file).printed(&["--csv", "--svg", picture.path()]).unwrap();
            assert_eq!(
                printed.notes,
                [format!("drawing the bones, since it is over the limit of {limit}")]
            );
            assert_eq!(picture.text().matches("<circle").count(), 8 * 3);
        }
    });
}

#[test]
fn a_crowd_is_limited_by_its_joints_and_its_nodes() {
    within_2_gb(|| {
        let mut file = arm_among(300);
        file["skins"] = json!([]);
        let refused = Scratch::gltf(&file).run(&["--crowd", "100000"]);
        assert!(refused.as_ref().unwrap_err().ends_with("at most 33333 of this rig fit"));
        assert_over(limits::CROWD_JOINTS, refused);
        assert_over(
            limits::CROWD_NODES,
            Scratch::gltf(&arm_among(600)).run(&["--crowd", "100000"]),
        );

        let size = |nodes, asked| {
            let mut model = quatlane_skeleton::load(&Scratch::gltf(&arm_among(nodes)).0).unwrap();
            (model.joints, model.inverse_binds) =
                ((0..nodes).collect(), vec![quatlane::Mat4::IDENTITY; nodes]);
            crate::race::crowd_size(&model.rig().unwrap(), asked).unwrap()
        };
        assert_eq!(
            [size(100, Some(100_000)), size(100, None), size(20_000, None)],
            [100_000, 1000, 500]
        );
    });
}

#[test]
fn files_buffers_and_json_share_a_limit() {
    within_2_gb(|| {
        // Lengthening a file takes no disk space on most systems.
        let of_length = |length| {
            let file = Scratch::unique("");
            std::fs::File::options().write(true).open(&file.0).unwrap().set_len(length).unwrap();
            file
        };
        let (huge, mut file) = (of_length(limits::BYTES.most as u64 + 1), arm());
        assert_over(limits::BYTES, huge.run(&[]));
        file["buffers"][0]["uri"] = huge.0.file_name().unwrap().to_str().into();
        assert_over(limits::BYTES, Scratch::gltf(&file).run(&[]));

        // Eight bytes of this text would take over six hundred when parsed.
        let objects = format!("[{}0]", r#"{"a":0},"#.repeat(4_000_000));
        assert_over(limits::BYTES, Scratch::unique(objects).run(&[]));
        #[cfg(unix)]
        assert_over(limits::BYTES, run(&["/dev/zero"]));
    });
}

#[test]
fn lists_and_names_are_limited() {
    within_2_gb(|| {
        let long = json!("n".repeat(5000));
        for (limit, place, value) in [
            (limits::NODES, "/nodes", vec![json!({}); 100_001].into()),
            (limits::JOINTS, "/skins", vec![json!({"joints": vec![0; 1000]}); 501].into()),
            (limits::EXTENSIONS, "/extensionsRequired", vec!["mesh"; 101].into()),
            (limits::NAME, "/extensionsRequired", json!([long])),
            (limits::NAME, "/nodes/0/name", long.clone()),
            (limits::NAME, "/animations/0/name", long.clone()),
            (limits::URI, "/buffers/0/uri", long.clone()),
        ] {
            let mut file = arm();
            file["extensionsRequired"] = json!([]);
            *file.pointer_mut(place).unwrap() = value;
            assert_over(limit, Scratch::gltf(&file).run(&[]));
        }
    });
}

/// Walking from each joint to the root would take five billion steps here.
#[test]
fn the_deepest_rig_is_printed() {
    within_2_gb(|| {
        let (depth, turn) = (limits::NODES.most, Quat::from_rotation_z(1e-5));
        // Each node is listed before its parent.
        let node = |k: usize| json!({"rotation": turn.to_array(), "children": Vec::from_iter(k.checked_sub(1))});
        let file =
            json!({"asset": {"version": "2.0"}, "nodes": Vec::from_iter((0..depth).map(node))});
        let csv = Scratch::gltf(&file).run(&["--csv"]).unwrap();
        let rows: Vec<&str> = csv.lines().skip(1).collect();
        assert_eq!(rows.len(), depth);
        assert!(pose(rows[0]).1.is_same_rotation(Quat::from_rotation_z(1.0), 5e-3), "{}", rows[0]);
        assert!(pose(rows[depth - 1]).1.is_same_rotation(turn, 1e-6));
    });
}
