//! A `.glb` or `.gltf` file as JSON and buffers.
//!
//! Only what a skeleton needs is ever looked at. A reader that validates the whole file, as the
//! `gltf` crate does, refuses valid ones over their materials, textures, meshes and scenes.

use crate::Result;
use crate::json::{find, list, parse};
use crate::limits::{self, Budget};
use base64::Engine;
use serde_json::Value;
use std::cell::OnceCell;
use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The parts of a file that an extension may change without touching the skeleton.
const HARMLESS_PLACES: [&str; 5] = ["materials", "textures", "images", "samplers", "meshes"];
/// Words in the names of extensions that do not touch it either.
const HARMLESS_WORDS: [&str; 5] = ["material", "texture", "mesh", "technique", "lights"];

pub struct Document {
    pub json: Value,
    /// How many more numbers of keys and matrices may be read.
    pub numbers: Budget,
    /// How many more bytes of buffers may be read.
    memory: Budget,
    /// A `.glb` file's bytes, and where its binary chunk is among them.
    binary: Option<(Vec<u8>, Range<usize>)>,
    folder: PathBuf,
    buffers: Vec<OnceCell<std::result::Result<Vec<u8>, String>>>,
}

/// A file's bytes, if `memory` has room for them.
fn read(path: &Path, memory: &Budget) -> Result<Vec<u8>> {
    let file = File::open(path)?;
    let stated = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    memory.spend(stated)?;
    // A pipe or a device states no length, and may never end.
    let mut bytes = Vec::with_capacity(stated);
    file.take((stated + memory.left() + 1) as u64).read_to_end(&mut bytes)?;
    memory.spend(bytes.len().saturating_sub(stated))?;
    bytes.shrink_to_fit();
    Ok(bytes)
}

/// Where the JSON and the binary chunk of a `.glb` are.
fn chunks(bytes: &[u8]) -> Option<(Range<usize>, Option<Range<usize>>)> {
    let chunk = |at: usize, kind: &[u8]| {
        let (length, rest) = bytes.get(at..)?.split_first_chunk()?;
        let data = rest.strip_prefix(kind)?.get(..u32::from_le_bytes(*length) as usize)?;
        Some(at + 8..at + 8 + data.len())
    };
    let json = chunk(12, b"JSON")?;
    let binary = chunk(json.end, b"BIN\0");
    Some((json, binary))
}

/// Whether the extension `name` has data anywhere in `value`.
fn mentions(value: &Value, name: &str) -> bool {
    match value {
        Value::Array(items) => items.iter().any(|item| mentions(item, name)),
        Value::Object(fields) => {
            !value["extensions"][name].is_null() || fields.values().any(|item| mentions(item, name))
        }
        _ => false,
    }
}

fn is_harmless(json: &Value, extension: &str) -> bool {
    let within = |places: &[&str]| places.iter().any(|&place| mentions(&json[place], extension));
    HARMLESS_WORDS.iter().any(|word| extension.contains(word))
        || within(&HARMLESS_PLACES) && !within(&["nodes", "skins", "animations"])
}

impl Document {
    pub fn open(path: &Path) -> Result<Self> {
        let memory = Budget::new(limits::BYTES);
        let bytes = read(path, &memory)?;
        let (text, binary) = match bytes.starts_with(b"glTF") {
            true => {
                chunks(&bytes).ok_or("not a readable glTF 2 file: its JSON chunk is damaged")?
            }
            false => (0..bytes.len(), None),
        };
        let json = parse(&bytes[text], &memory)?;
        if !json["asset"]["version"].as_str().is_some_and(|version| version.starts_with('2')) {
            return Err("not a readable glTF file: its asset.version is not 2".into());
        }
        let buffers = vec![OnceCell::new(); list(&json["buffers"]).len()];
        limits::EXTENSIONS.check(list(&json["extensionsRequired"]).len())?;
        let document = Self {
            json,
            numbers: Budget::new(limits::NUMBERS),
            memory,
            binary: binary.map(|range| (bytes, range)),
            folder: path.parent().unwrap_or(path).into(),
            buffers,
        };
        document.required().try_for_each(|name| limits::NAME.check(name.len()))?;
        if let Some(name) = document.required().find(|name| !is_harmless(&document.json, name)) {
            return Err(format!("it requires the extension {name}, which is not supported").into());
        }
        Ok(document)
    }

    fn required(&self) -> impl Iterator<Item = &str> {
        list(&self.json["extensionsRequired"]).iter().filter_map(Value::as_str)
    }

    /// Fails if `item` cannot be read without an extension, as when it is compressed.
    pub fn check_plain(&self, item: &Value) -> Result<()> {
        // Only its own extensions are looked at. An item may be used many times, and be of any size.
        match self.required().find(|&name| !item["extensions"][name].is_null()) {
            Some(name) => Err(format!("its data needs {name}, which is not supported").into()),
            None => Ok(()),
        }
    }

    /// A buffer's bytes, which are read when they are first needed.
    pub fn buffer(&self, index: &Value) -> Result<&[u8]> {
        let (index, buffer) = find(&self.json["buffers"], index, "buffer")?;
        let Some(uri) = buffer["uri"].as_str() else {
            let binary = self.binary.as_ref().filter(|_| index == 0);
            let (bytes, range) = binary.ok_or("the binary chunk is missing")?;
            return Ok(&bytes[range.clone()]);
        };
        // A buffer that fails is remembered too, so that no later use reads it again.
        let bytes = self.buffers[index].get_or_init(|| self.fetch(uri).map_err(|e| e.to_string()));
        bytes.as_deref().map_err(|cause| cause.as_str().into())
    }

    /// The file of every `uri` in the document, those of extensions too.
    pub fn references(&self) -> impl Iterator<Item = PathBuf> {
        let (mut waiting, mut uris) = (vec![&self.json], Vec::new());
        while let Some(value) = waiting.pop() {
            waiting.extend(list(value));
            waiting.extend(value.as_object().into_iter().flat_map(|fields| fields.values()));
            uris.extend(value["uri"].as_str().filter(|uri| !uri.starts_with("data:")));
        }
        uris.into_iter().map(|uri| self.path_of(uri))
    }

    fn path_of(&self, uri: &str) -> PathBuf {
        self.folder.join(&*percent_encoding::percent_decode_str(uri).decode_utf8_lossy())
    }

    fn fetch(&self, uri: &str) -> Result<Vec<u8>> {
        if let Some((_, encoded)) =
            uri.strip_prefix("data:").and_then(|rest| rest.split_once(";base64,"))
        {
            self.memory.spend(encoded.len() / 4 * 3)?;
            let decoded = base64::prelude::BASE64_STANDARD.decode(encoded);
            return Ok(decoded.map_err(|cause| format!("an embedded buffer is damaged: {cause}"))?);
        }
        limits::URI.check(uri.len())?;
        let path = self.path_of(uri);
        if !path.is_file() {
            return Err(format!("its buffer {} is missing", path.display()).into());
        }
        Ok(read(&path, &self.memory)
            .map_err(|cause| format!("its buffer {}: {cause}", path.display()))?)
    }
}
