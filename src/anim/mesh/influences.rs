//! A mesh's joints and weights, checked and laid out for the lanes.

use super::error::SkinError;
use crate::memory::lookup::Indices;
use alloc::{vec, vec::Vec};

/// Vertices are stored in groups of this many, and a group's vertices all blend the same number of
/// influences. That number reaches the result's bits, so the size is the same on every backend.
pub const GROUP: usize = 16;

/// The influences of every vertex, in rows. A row holds one influence of each vertex of a group.
///
/// A group's first row has each vertex's heaviest influence, its second row the next heaviest, and
/// so on for as many rows as any of its vertices needs. A vertex that needs fewer repeats its first
/// joint at no weight. Places past the mesh's last vertex follow joint zero.
#[derive(Clone)]
pub struct Influences {
    pub weights: Vec<[f32; GROUP]>,
    /// The joint of each weight.
    pub indices: Indices<GROUP>,
    /// The first row of each group, and then the number of rows. A group has no rows if all its
    /// vertices and those of the group before have the same influences, as on a rigid part.
    pub starts: Vec<usize>,
    pub vertices: usize,
    pub joints: usize,
}

impl Influences {
    /// See [`Skin::new`](super::Skin::new).
    pub fn new<J: Into<u16> + Copy, W: Into<f32> + Copy, const N: usize>(
        vertices: impl IntoIterator<Item = ([J; N], [W; N])>,
        joints: usize,
    ) -> Result<Self, SkinError> {
        let (weights, indices) = (Vec::new(), Indices::new(joints));
        let mut table = Self { weights, indices, starts: vec![0], vertices: 0, joints };
        // `alike` counts the vertices in a row, up to this one, that have the same influences.
        let (mut previous, mut alike) = (None, 0);
        for (indices, weights) in vertices {
            let mut influences: [_; N] =
                core::array::from_fn(|k| (indices[k].into(), weights[k].into()));
            table.push(&mut influences)?;
            let counting =
                influences.map(|(joint, weight)| (weight > 0.0).then_some((joint, weight)));
            alike = if previous.replace(counting) == Some(counting) { alike + 1 } else { 1 };
            if alike >= 2 * GROUP && table.vertices.is_multiple_of(GROUP) {
                table.drop_last_rows();
            }
        }
        table.weights.shrink_to_fit();
        table.indices.shrink_to_fit();
        Ok(table)
    }

    /// Checks and adds one vertex, and leaves its `influences` sorted, heaviest first.
    fn push(&mut self, influences: &mut [(u16, f32)]) -> Result<(), SkinError> {
        let (vertex, lane) = (self.vertices, self.vertices % GROUP);
        for &(joint, weight) in &*influences {
            if usize::from(joint) >= self.joints {
                return Err(SkinError::Joint { vertex, joint: joint.into() });
            } else if !(0.0..=f32::MAX).contains(&weight) {
                return Err(SkinError::Weight { vertex });
            }
        }
        // Ties go by joint, so that the order in the file does not reach the bits.
        influences.sort_unstable_by_key(|&(joint, weight)| (!weight.abs().to_bits(), joint));
        let (first, heaviest) = influences[0];
        let used =
            &influences[..influences.iter().take_while(|influence| influence.1 > 0.0).count()];
        // Dividing by the heaviest weight first keeps the sum finite.
        let total: f32 = used.iter().map(|influence| influence.1 / heaviest).sum();

        let start = self.starts[vertex / GROUP];
        while self.weights.len() < start + used.len().max(1) {
            self.weights.push([f32::from(self.weights.len() == start); GROUP]);
            self.indices.push_copy(start);
        }
        for row in start..self.weights.len() {
            let (joint, weight) = used
                .get(row - start)
                .map_or((first, 0.0), |&(joint, weight)| (joint, weight / heaviest / total));
            self.indices.set(row, lane, joint);
            self.weights[row][lane] = weight;
        }
        self.starts.truncate(vertex / GROUP + 1);
        self.starts.push(self.weights.len());
        self.vertices += 1;
        Ok(())
    }

    /// Drops the rows of the last group.
    fn drop_last_rows(&mut self) {
        if let [.., start, end] = &mut self.starts[..] {
            *end = *start;
            self.weights.truncate(*start);
            self.indices.truncate(*start);
        }
    }
}
