//! No text from a file or an argument can steer the terminal.

use super::{Scratch, dressed_arm};
use serde_json::json;

/// An escape code, a bell, the one-character form of an escape code, a return, and a reversal of text.
const RAW: &str = "a\u{1b}[2J\u{7}\u{9b}\r\u{202e}é";
const SHOWN: &str = r"a\u{1b}[2J\u{7}\u{9b}\r\u{202e}é";

/// Checks that a run shows the name on one of its streams, and only spelt out.
fn assert_spelt_out(arguments: &[&str]) {
    let (mut out, mut errors) = (Vec::new(), Vec::new());
    crate::report(arguments.iter().map(Into::into), &mut out, &mut errors);
    let all = String::from_utf8([out, errors].concat()).unwrap();
    assert!(all.contains(SHOWN), "{arguments:?}: {all:?}");
    assert!(!all.contains(['\u{1b}', '\u{7}', '\u{9b}', '\r', '\u{202e}']), "{all:?}");
}

#[test]
fn names_are_spelt_out_in_reports_notes_and_errors() {
    let mut file = dressed_arm();
    file["nodes"][0]["name"] = RAW.into();
    file["animations"][0]["name"] = RAW.into();
    file["animations"] = json!([file["animations"][0], file["animations"][0]]);
    let named = Scratch::gltf(&file);
    for options in
        [&["--crowd", "1"][..], &["--csv"], &["--clip", "x"], &["--matrices", "--clip", RAW]]
    {
        assert_spelt_out(&[&[named.path()], options].concat());
    }
    file["accessors"][1]["count"] = 1.into();
    assert_spelt_out(&[Scratch::gltf(&file).path()]);
    assert_spelt_out(&[RAW]);
    assert_spelt_out(&["a.glb", RAW]);
}

#[test]
fn other_text_of_a_file_is_spelt_out() {
    let picture = Scratch::unique("");
    for (place, value) in [
        ("/extensionsRequired", json!([RAW])),
        ("/animations/0/samplers/1/interpolation", json!(RAW)),
        ("/buffers/0/uri", json!(RAW)),
        // Only the mesh is in this buffer, so it gives a note and not an error.
        ("/buffers/1/uri", json!(RAW)),
    ] {
        let mut file = dressed_arm();
        file["extensionsRequired"] = json!([]);
        *file.pointer_mut(place).unwrap() = value;
        assert_spelt_out(&[Scratch::gltf(&file).path(), "--matrices", "--svg", picture.path()]);
    }
}
