//! Where the model comes from: a file, or the built-in figure.

use quatlane_skeleton::{
    Channel, GltfFile, Model, Part, Parts, Result, Scope, walker, walker_mesh,
};
use std::path::{Path, PathBuf};

/// The file, if one was named.
pub struct Source(Option<GltfFile>);

impl Source {
    pub fn open(path: Option<&Path>) -> Result<Self> {
        path.map(GltfFile::open).transpose().map(Self)
    }

    pub fn references(&self) -> impl Iterator<Item = PathBuf> {
        self.0.iter().flat_map(GltfFile::references)
    }

    pub fn model(&self) -> Result<Model> {
        self.0.as_ref().map_or_else(|| Ok(walker()), GltfFile::model)
    }

    pub fn parts(&self, model: &Model, scope: Scope) -> Result<Parts> {
        if let Some(file) = &self.0 {
            return file.parts(model, scope);
        }
        let part = Part::skinned(walker_mesh(), model.joints.clone(), model.inverse_binds.clone())?;
        Ok(Parts { first_skin: Some(part), ..Parts::default() })
    }

    /// The channels that `parts` need beyond the skeleton's.
    pub fn part_channels(
        &self,
        model: &Model,
        clip: Option<usize>,
        parts: &[Part],
    ) -> Result<Vec<Channel>> {
        match (&self.0, clip) {
            (Some(file), Some(clip)) => file.part_channels(model, clip, parts),
            _ => Ok(Vec::new()),
        }
    }
}
