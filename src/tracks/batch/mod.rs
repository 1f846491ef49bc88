//! The batch calls on tracks, clips and hierarchies. Users see them in `quatlane::batch`.

mod crowd;
mod frame;
mod poses;

pub use crowd::*;
pub use frame::*;
pub use poses::*;
