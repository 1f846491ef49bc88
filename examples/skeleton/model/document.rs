//! A `.glb` or `.gltf` file as JSON and buffers.
//!
//! Only what a skeleton needs is ever looked at. A reader that validates the whole file, as the
//! `gltf` crate does, refuses valid ones over their materials, textures, meshes and scenes.

use crate::Result;
use base64::Engine;
use serde_json::Value;
use std::borrow::Cow;
use std::cell::OnceCell;
use std::path::Path;

/// The parts of a file that an extension may change without touching the skeleton.
const HARMLESS_PLACES: [&str; 5] = ["materials", "textures", "images", "samplers", "meshes"];
/// Words in the names of extensions that do not touch it either.
const HARMLESS_WORDS: [&str; 5] = ["material", "texture", "mesh", "technique", "lights"];

pub struct Document<'a> {
    pub json: Value,
    binary: Option<&'a [u8]>,
    folder: &'a Path,
    buffers: Vec<OnceCell<Cow<'a, [u8]>>>,
}

/// The items of a JSON array; none if it is missing.
pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A JSON number that is a count or an index. The format lets it be written as `2.0`.
pub fn whole(value: &Value, what: &str) -> Result<usize> {
    let fits = |number: &f64| number.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(number);
    let number = value.as_f64().filter(fits);
    Ok(number.ok_or_else(|| format!("{what} is {value}, not a whole number"))? as usize)
}

/// As [`whole`], for a number that has a default.
pub fn whole_or(value: &Value, what: &str, default: usize) -> Result<usize> {
    if value.is_null() { Ok(default) } else { whole(value, what) }
}

/// The item of `items` that `index` refers to, with that index.
pub fn find<'a>(items: &'a Value, index: &Value, what: &str) -> Result<(usize, &'a Value)> {
    let index = whole(index, &format!("the index of a {what}"))?;
    Ok((index, items.get(index).ok_or_else(|| format!("there is no {what} {index}"))?))
}

/// The JSON and the binary chunk of a `.glb`.
fn chunks(bytes: &[u8]) -> Option<(&[u8], Option<&[u8]>)> {
    let chunk = |at: usize, kind: &[u8]| {
        let (length, rest) = bytes.get(at..)?.split_first_chunk()?;
        rest.strip_prefix(kind)?.get(..u32::from_le_bytes(*length) as usize)
    };
    let json = chunk(12, b"JSON")?;
    Some((json, chunk(20 + json.len(), b"BIN\0")))
}

fn parse(text: &[u8]) -> Result<Value> {
    let encoding = match text {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("UTF-32"),
        [1..0x80, 0, 0, 0, 1..0x80, 0, ..] | [0, 0, 0, 1..0x80, 0, 0, ..] => Some("UTF-32"),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => Some("UTF-16"),
        [1..0x80, 0, 1..0x80, 0, ..] | [0, 1..0x80, 0, 1..0x80, ..] => Some("UTF-16"),
        _ => None,
    };
    if let Some(encoding) = encoding {
        return Err(
            format!("the file is saved as {encoding}; save it as UTF-8, as glTF asks").into()
        );
    }
    let text = str::from_utf8(text).map_err(|cause| {
        format!("not a readable glTF file: byte {} is not UTF-8", cause.valid_up_to())
    })?;
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\0');
    Ok(serde_json::from_str(text).map_err(|cause| format!("not a readable glTF file: {cause}"))?)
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

impl<'a> Document<'a> {
    pub fn new(bytes: &'a [u8], folder: &'a Path) -> Result<Self> {
        let (text, binary) = match bytes.starts_with(b"glTF") {
            true => chunks(bytes).ok_or("not a readable glTF 2 file: its JSON chunk is damaged")?,
            false => (bytes, None),
        };
        let json = parse(text)?;
        if !json["asset"]["version"].as_str().is_some_and(|version| version.starts_with('2')) {
            return Err("not a readable glTF file: its asset.version is not 2".into());
        }
        let buffers = vec![OnceCell::new(); list(&json["buffers"]).len()];
        let document = Self { json, binary, folder, buffers };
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
        match self.required().find(|name| mentions(item, name)) {
            Some(name) => Err(format!("its data needs {name}, which is not supported").into()),
            None => Ok(()),
        }
    }

    /// A buffer's bytes, which are read when they are first needed.
    pub fn buffer(&self, index: &Value) -> Result<&[u8]> {
        let (index, buffer) = find(&self.json["buffers"], index, "buffer")?;
        if let Some(bytes) = self.buffers[index].get() {
            return Ok(bytes);
        }
        let bytes = match buffer["uri"].as_str() {
            Some(uri) => self.fetch(uri)?.into(),
            None => self.binary.filter(|_| index == 0).ok_or("the binary chunk is missing")?.into(),
        };
        Ok(self.buffers[index].get_or_init(|| bytes))
    }

    fn fetch(&self, uri: &str) -> Result<Vec<u8>> {
        if let Some((_, encoded)) =
            uri.strip_prefix("data:").and_then(|rest| rest.split_once(";base64,"))
        {
            let decoded = base64::prelude::BASE64_STANDARD.decode(encoded);
            return Ok(decoded.map_err(|cause| format!("an embedded buffer is damaged: {cause}"))?);
        }
        let name = percent_encoding::percent_decode_str(uri).decode_utf8_lossy();
        let path = self.folder.join(&*name);
        if !path.is_file() {
            return Err(format!("its buffer {} is missing", path.display()).into());
        }
        Ok(std::fs::read(&path)
            .map_err(|cause| format!("its buffer {}: {cause}", path.display()))?)
    }
}
