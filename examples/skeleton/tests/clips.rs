//! Choosing a clip, and doing without one.

use super::{Scratch, arm, pose};
use quatlane::Vec3;
use serde_json::{Value, json};

/// One node, with a clip of each name. Clip `k` holds it at (k, 0, 0).
fn with_clips(names: &[Value]) -> Scratch {
    use base64::Engine;
    let floats = (0..names.len()).flat_map(|k| [k as f32, 0.0, 0.0]);
    let bytes: Vec<u8> = floats.flat_map(f32::to_le_bytes).collect();
    let accessor = |kind, offset| json!({"bufferView": 0, "byteOffset": offset, "type": kind, "count": 1, "componentType": 5126});
    let mut accessors = vec![accessor("SCALAR", 0)];
    accessors.extend((0..names.len()).map(|k| accessor("VEC3", 12 * k)));
    let clip = |(k, name): (usize, &Value)| json!({"name": name, "samplers": [{"input": 0, "output": k + 1}], "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]});
    let uri = format!("data:;base64,{}", base64::prelude::BASE64_STANDARD.encode(&bytes));
    Scratch::gltf(&json!({
        "asset": {"version": "2.0"},
        "nodes": [{}],
        "buffers": [{"uri": uri}],
        "bufferViews": [{"buffer": 0, "byteLength": bytes.len()}],
        "accessors": accessors,
        "animations": names.iter().enumerate().map(clip).collect::<Vec<_>>(),
    }))
}

#[test]
fn a_clip_is_found_by_name_and_then_by_number() {
    let file =
        with_clips(&[json!("2"), json!("mixamo"), json!("mixamo"), json!(null), json!("70")]);
    for (flag, value, played, ambiguous) in [
        ("--clip", "70", 4, None),
        ("--clip", "1", 1, None),
        ("--clip", "3", 3, None),
        ("--clip", "mixamo", 1, Some("numbered 1, 2; playing 1")),
        ("--clip", "2", 0, Some("numbered 0, 2; playing 0")),
        ("--clip-number", "2", 2, None),
    ] {
        let printed = file.printed(&["--csv", flag, value]).unwrap();
        assert_eq!(pose(printed.text.lines().nth(1).unwrap()).0.x, played as f32, "{flag} {value}");
        match ambiguous {
            Some(note) => assert!(printed.notes.concat().contains(note), "{printed:?}"),
            None => assert!(printed.notes.is_empty(), "{printed:?}"),
        }
    }
    for (flag, value, message) in [
        ("--clip", "5", "no clip is named 5; the clips are 2, mixamo, mixamo, 3, 70"),
        ("--clip-number", "5", "there is no clip 5; the file has 5"),
        ("--clip-number", "mixamo", "needs a whole number"),
    ] {
        assert!(file.run(&[flag, value]).unwrap_err().contains(message), "{flag} {value}");
    }
}

#[test]
fn a_long_list_of_clips_is_cut_short() {
    let error = with_clips(&vec![json!("a"); 130]).run(&["--clip", "b"]).unwrap_err();
    assert!(error.ends_with("a, a and 30 more"), "{error}");
}

#[test]
fn a_file_with_no_clip_is_shown_at_rest() {
    let mut still = arm();
    still["animations"] = json!([]);
    let (file, picture) = (Scratch::gltf(&still), Scratch::unique(""));
    let csv = file.run(&["--csv"]).unwrap();
    assert_eq!(pose(csv.lines().nth(3).unwrap()).0, Vec3::new(0.0, 12.0, -2.0));
    file.run(&["--svg", picture.path()]).unwrap();
    assert_eq!(picture.text().matches("<circle").count(), 8 * 3);
    for options in [&[][..], &["--csv", "--clip", "0"]] {
        assert!(file.run(options).unwrap_err().contains("no skeletal animation"));
    }
}
