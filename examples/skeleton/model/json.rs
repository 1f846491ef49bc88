//! Parses JSON within a budget, and reads its lists, counts and indices.

use crate::Result;
use crate::limits::Budget;
use serde_json::Value;

/// The items of a JSON array; none if it is missing.
pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A JSON number that is a count or an index. The format lets it be written as `2.0`.
pub fn whole(value: &Value, what: &str) -> Result<usize> {
    let fits = |number: &f64| number.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(number);
    let number = value.as_f64().filter(fits);
    // Only a short value is quoted, since one of any size may stand here.
    let quoted = || match value {
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "an object".into(),
        Value::String(text) if text.len() > 40 => "a long string".into(),
        _ => value.to_string(),
    };
    Ok(number.ok_or_else(|| format!("{what} is {}, not a whole number", quoted()))? as usize)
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

/// An upper estimate of the memory that parsing takes. It can be a hundred times the text, since even
/// an object with one field allocates a tree node with room for eleven.
fn parsed_size(text: &str) -> usize {
    // A string is copied, and one with escapes goes through a growing buffer first.
    let mut size = text.len().saturating_mul(3);
    let (mut in_string, mut escaped) = (false, false);
    for byte in text.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string => (),
            b'{' => size = size.saturating_add(640),
            b'[' => size = size.saturating_add(160),
            b',' | b':' => size = size.saturating_add(96),
            _ => (),
        }
    }
    size
}

/// Parses `text`, if `memory` has room for the result.
pub fn parse(text: &[u8], memory: &Budget) -> Result<Value> {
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
    memory.spend(parsed_size(text))?;
    Ok(serde_json::from_str(text).map_err(|cause| format!("not a readable glTF file: {cause}"))?)
}
