//! The numbers that a glTF accessor stands for.

use crate::Result;
use crate::document::Document;
use crate::json::{find, whole, whole_or};
use serde_json::Value;

const FLOAT: usize = 5126;

/// The bytes in a component, how to read one, and the integer that stands for one if it is normalised.
type Component = (usize, fn(&[u8]) -> f32, f32);

fn component(code: usize) -> Option<Component> {
    Some(match code {
        5120 => (1, |b| f32::from(b[0] as i8), 127.0),
        5121 => (1, |b| f32::from(b[0]), 255.0),
        5122 => (2, |b| f32::from(i16::from_le_bytes([b[0], b[1]])), 32767.0),
        5123 => (2, |b| f32::from(u16::from_le_bytes([b[0], b[1]])), 65535.0),
        // Exact up to 2²⁴, which is past the limit on vertices.
        5125 => (4, |b| u32::from_le_bytes([b[0], b[1], b[2], b[3]]) as f32, u32::MAX as f32),
        FLOAT => (4, |b| f32::from_le_bytes([b[0], b[1], b[2], b[3]]), 1.0),
        _ => return None,
    })
}

impl Document {
    /// The `count` elements of `size` bytes that `owner` has in a buffer view.
    fn elements(
        &self,
        owner: &Value,
        count: usize,
        size: usize,
    ) -> Result<impl Iterator<Item = &[u8]>> {
        self.check_plain(owner)?;
        let (_, view) = find(&self.json["bufferViews"], &owner["bufferView"], "buffer view")?;
        self.check_plain(view)?;
        let stride = whole_or(&view["byteStride"], "byteStride", size)?.max(size);
        let offset = |item: &Value| whole_or(&item["byteOffset"], "byteOffset", 0);
        let (start, length) = (offset(view)?, whole(&view["byteLength"], "byteLength")?);
        let (first, needed) =
            (offset(owner)?, stride.saturating_mul(count - 1).saturating_add(size));
        let within = |bytes: &'_ [u8]| Some(bytes.get(start..)?.get(..length)?.get(first..)?.len());
        let buffer = self.buffer(&view["buffer"])?;
        if within(buffer).is_none_or(|available| available < needed) {
            return Err("its numbers lie outside their buffer".into());
        }
        Ok(buffer[start + first..][..needed].chunks(stride).map(move |element| &element[..size]))
    }

    /// How many elements the accessor `index` has.
    pub fn count(&self, index: &Value) -> Result<usize> {
        whole(&find(&self.json["accessors"], index, "accessor")?.1["count"], "count")
    }

    /// The keys or matrices of the accessor `index`, which must have `N` components each. Only
    /// rotations may be integers, which are normalised.
    pub fn read<const N: usize>(&self, index: &Value) -> Result<Vec<[f32; N]>> {
        self.numbers.spend(self.count(index)?.saturating_mul(N))?;
        self.read_as(index, false)
    }

    /// The same of a mesh, whose numbers may all be integers, normalised or not. The caller has
    /// checked its count against the limits on meshes.
    pub fn read_of_mesh<const N: usize>(&self, index: &Value) -> Result<Vec<[f32; N]>> {
        self.read_as(index, true)
    }

    fn read_as<const N: usize>(&self, index: &Value, of_mesh: bool) -> Result<Vec<[f32; N]>> {
        let (index, accessor) = find(&self.json["accessors"], index, "accessor")?;
        self.check_plain(accessor)?;
        let count = whole(&accessor["count"], "count")?;
        let code = whole(&accessor["componentType"], "componentType")?;
        let shape = [("SCALAR", 1), ("VEC3", 3), ("VEC4", 4), ("MAT4", 16)];
        let fits = shape.contains(&(accessor["type"].as_str().unwrap_or_default(), N))
            && (code == FLOAT || of_mesh || N == 4 && code != 5125)
            && count > 0;
        let (size, number, one) = component(code)
            .filter(|_| fits)
            .ok_or_else(|| format!("accessor {index} has the wrong type or count for its use"))?;
        let normalised = code != FLOAT && (!of_mesh || accessor["normalized"] == true);
        let scaled = |value: f32| if normalised { (value / one).max(-1.0) } else { value };
        let element = |bytes: &[u8]| std::array::from_fn(|k| scaled(number(&bytes[k * size..])));

        let mut all: Vec<[f32; N]> = match accessor["bufferView"] {
            Value::Null => vec![[0.0; N]; count],
            _ => self.elements(accessor, count, N * size)?.map(element).collect(),
        };
        if let sparse @ Value::Object(_) = &accessor["sparse"] {
            let damaged = || format!("the sparse part of accessor {index} is damaged");
            self.check_plain(sparse)?;
            let count = whole(&sparse["count"], "count")?;
            let width = match whole(&sparse["indices"]["componentType"], "componentType")? {
                code @ (5121 | 5123 | 5125) if (1..=all.len()).contains(&count) => {
                    1 << ((code - 5121) / 2)
                }
                _ => return Err(damaged().into()),
            };
            let values = self.elements(&sparse["values"], count, N * size)?;
            for (place, value) in self.elements(&sparse["indices"], count, width)?.zip(values) {
                let place = place.iter().rev().fold(0, |high, &low| high << 8 | usize::from(low));
                *all.get_mut(place).ok_or_else(damaged)? = element(value);
            }
        }
        Ok(all)
    }
}
