//! The most that a file or a flag may ask for.
//!
//! glTF lets many things share one accessor, and lets an accessor have no data at all, so a file's size
//! says little about the memory and time that it needs. Each limit is checked before the work that it
//! bounds. Together they keep the program within 2 GB.

use crate::Result;
use std::cell::Cell;
use std::fmt::{self, Display, Formatter};

/// The most that there may be of something.
#[derive(Clone, Copy)]
pub struct Limit {
    /// The largest count that is accepted.
    pub most: usize,
    what: &'static str,
}

/// The memory that holds a file while it is read. That of parsed JSON is an estimate, on the high side.
pub const BYTES: Limit =
    Limit { most: 1_000_000_000, what: "bytes for the file, its buffers and its parsed JSON" };
/// A player takes about 3 KB for each node.
pub const NODES: Limit = Limit { most: 100_000, what: "nodes" };
/// A node counts once for each skin that has it.
pub const JOINTS: Limit = Limit { most: 500_000, what: "joints in all skins" };
/// An accessor counts each time that it is used.
pub const NUMBERS: Limit =
    Limit { most: 50_000_000, what: "numbers in all keys and inverse bind matrices" };
/// The names of nodes, clips and required extensions.
pub const NAME: Limit = Limit { most: 1024, what: "bytes in a name" };
/// Data that is embedded in a URI does not count.
pub const URI: Limit = Limit { most: 4096, what: "bytes in the path of a buffer" };
/// Each one is searched for in the file.
pub const EXTENSIONS: Limit = Limit { most: 100, what: "required extensions" };
/// A mesh counts once for each node that has it, here and in the next two.
pub const PRIMITIVES: Limit = Limit { most: 200_000, what: "mesh primitives" };
/// Below 2²⁴, so an index is exact as an `f32`.
pub const VERTICES: Limit = Limit { most: 2_000_000, what: "vertices" };
/// Three indices of points or lines count as one.
pub const TRIANGLES: Limit = Limit { most: 4_000_000, what: "triangles" };
/// Of these, the eight heaviest are kept.
pub const INFLUENCES: Limit = Limit { most: 64, what: "joints on a vertex" };
/// Each takes about 90 bytes in each of a picture's eight poses.
pub const DRAWN: Limit = Limit { most: 500_000, what: "triangles in a picture" };
/// Each has a matrix for both of the backends that are compared.
pub const CROWD_JOINTS: Limit = Limit { most: 10_000_000, what: "joints in a crowd" };
/// Nodes that are not joints have no matrix in the output, but still take time.
pub const CROWD_NODES: Limit = Limit { most: 50_000_000, what: "nodes in a crowd" };

/// Every limit, for the help text.
pub const ALL: [Limit; 14] = [
    BYTES,
    NODES,
    JOINTS,
    NUMBERS,
    NAME,
    URI,
    EXTENSIONS,
    PRIMITIVES,
    VERTICES,
    TRIANGLES,
    INFLUENCES,
    DRAWN,
    CROWD_JOINTS,
    CROWD_NODES,
];

impl Limit {
    /// Fails, with a message that states the limit, if `count` is past it.
    pub fn check(self, count: usize) -> Result<()> {
        if count > self.most {
            return Err(format!("it is over the limit of {self}").into());
        }
        Ok(())
    }
}

impl Display for Limit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.most, self.what)
    }
}

/// A running total that may not pass a limit.
pub(crate) struct Budget {
    limit: Limit,
    spent: Cell<usize>,
}

impl Budget {
    pub fn new(limit: Limit) -> Self {
        Self { limit, spent: Cell::new(0) }
    }

    pub fn left(&self) -> usize {
        self.limit.most - self.spent.get()
    }

    pub fn spend(&self, count: usize) -> Result<()> {
        let total = self.spent.get().saturating_add(count);
        self.limit.check(total)?;
        self.spent.set(total);
        Ok(())
    }
}
