//! Output files spare the inputs, and are written whole or not at all.

use super::{dressed_arm, key_bytes, run};
use serde_json::json;
use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

/// A folder with a model, its buffer and its image, which is removed afterwards.
struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Self {
        let path = std::env::temp_dir().join(format!("quatlane-{}-{name}", std::process::id()));
        fs::create_dir_all(path.join("below")).unwrap();
        let mut file = dressed_arm();
        file["buffers"][0]["uri"] = "the%20keys.bin".into();
        file["images"] = json!([{"uri": "fur.png"}, {"uri": "missing.png"}]);
        fs::write(path.join("arm.gltf"), file.to_string()).unwrap();
        fs::write(path.join("the keys.bin"), key_bytes()).unwrap();
        fs::write(path.join("fur.png"), "fur").unwrap();
        fs::write(path.join("old"), "old").unwrap();
        Self(path)
    }

    /// Runs the model, with each flag naming a path in the folder.
    fn run(&self, outputs: &[(&str, &str)]) -> Result<String, String> {
        let path = |name| self.0.join(name).to_str().unwrap().to_owned();
        let mut arguments = vec![path("arm.gltf"), "--csv".into()];
        arguments.extend(outputs.iter().flat_map(|&(flag, name)| [flag.into(), path(name)]));
        run(&arguments.iter().map(String::as_str).collect::<Vec<_>>())
    }

    fn contents(&self) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
        let paths = fs::read_dir(&self.0).unwrap().map(|entry| entry.unwrap().path());
        paths.map(|path| (path.clone(), fs::read(path).ok())).collect()
    }

    fn assert_refused(&self, outputs: &[(&str, &str)], message: &str) {
        let before = self.contents();
        let error = self.run(outputs).unwrap_err();
        assert!(error.contains(message), "{outputs:?}: {error}");
        assert_eq!(self.contents(), before, "{outputs:?}");
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).unwrap();
    }
}

#[test]
fn no_output_overwrites_an_input_or_the_other_output() {
    let folder = Folder::new("inputs");
    for flag in ["--obj", "--svg"] {
        for name in ["arm.gltf", "below/../arm.gltf"] {
            folder.assert_refused(&[(flag, name)], "would overwrite the input");
        }
        for name in ["the keys.bin", "fur.png", "missing.png"] {
            folder.assert_refused(&[(flag, name)], "a file that the input refers to");
        }
    }
    for [obj, svg] in [["old", "old"], ["new", "below/../new"]] {
        folder.assert_refused(&[("--obj", obj), ("--svg", svg)], "both name");
    }
}

#[cfg(unix)]
#[test]
fn links_are_followed() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new("links");
    let at = |name| folder.0.join(name);
    fs::hard_link(at("arm.gltf"), at("hard")).unwrap();
    for (target, link) in
        [("arm.gltf", "soft"), ("new", "dangling"), ("old", "alias"), ("loop", "loop")]
    {
        symlink(target, at(link)).unwrap();
    }
    folder.assert_refused(&[("--obj", "hard")], "would overwrite the input");
    folder.assert_refused(&[("--svg", "soft")], "would overwrite the input");
    folder.assert_refused(&[("--obj", "dangling"), ("--svg", "new")], "both name");
    folder.assert_refused(&[("--obj", "loop")], "loop: ");

    fs::set_permissions(at("old"), fs::Permissions::from_mode(0o600)).unwrap();
    folder.run(&[("--obj", "alias")]).unwrap();
    assert!(at("alias").is_symlink() && fs::read(at("old")).unwrap().starts_with(b"v "));
    assert_eq!(fs::metadata(at("old")).unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn outputs_are_written_together_or_not_at_all() {
    let folder = Folder::new("together");
    for bad in ["nowhere/new", "below", "nowhere/"] {
        folder.assert_refused(&[("--svg", "old"), ("--obj", bad)], bad);
    }
    let before = folder.contents().len();
    folder.run(&[("--svg", "old"), ("--obj", "new")]).unwrap();
    let text = |name| fs::read_to_string(folder.0.join(name)).unwrap();
    assert!(text("old").ends_with("</svg>\n") && text("new").ends_with("f 7 8 5\n"));
    assert_eq!(folder.contents().len(), before + 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_that_fails_midway_leaves_the_old_files() {
    // No file may pass 8 blocks, which the inputs fit in and the picture does not.
    if super::limits::rerun_after("trap '' XFSZ; ulimit -f 8") {
        return;
    }
    let folder = Folder::new("full");
    let (before, old) = (folder.contents(), folder.0.join("old"));
    let error = run(&["--csv", "--svg", old.to_str().unwrap()]).unwrap_err();
    assert!(error.contains("too large"), "{error}");
    assert_eq!(folder.contents(), before);
}
