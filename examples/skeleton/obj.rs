//! A posed mesh as a Wavefront OBJ file.

use crate::pose::Posed;
use quatlane::Vec3;
use std::fmt::{self, Display, Formatter};

/// Its text may be large, so that is made only as it is written.
pub struct Obj(pub Posed);

impl Display for Obj {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for Vec3 { x, y, z } in &self.0.vertices {
            writeln!(f, "v {x} {y} {z}")?;
        }
        for [a, b, c] in &self.0.triangles {
            writeln!(f, "f {} {} {}", a + 1, b + 1, c + 1)?;
        }
        Ok(())
    }
}
