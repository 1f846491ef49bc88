//! A glTF file that is opened once, and read for whatever is needed of it.

use crate::document::Document;
use crate::{Anchor, Channel, Mesh, Model, Part, Parts, Result, Scope, gltf, parts};
use std::path::{Path, PathBuf};

/// A parsed `.glb` or `.gltf` file. Buffers beside it are read when they are first needed.
pub struct GltfFile(Document);

impl GltfFile {
    /// Reads and parses the file.
    pub fn open(path: &Path) -> Result<Self> {
        Document::open(path).map(Self)
    }

    /// Its nodes, skins and clips.
    pub fn model(&self) -> Result<Model> {
        gltf::model(&self.0)
    }

    /// The meshes of `model`, which is this file's.
    pub fn parts(&self, model: &Model, scope: Scope) -> Result<Parts> {
        parts::read(&self.0, &model.nodes, scope)
    }

    /// The channels of the clip numbered `clip` that `model` lacks, because they move no joint, and
    /// that `parts` need, because they move a mesh with no skin.
    pub fn part_channels(
        &self,
        model: &Model,
        clip: usize,
        parts: &[Part],
    ) -> Result<Vec<Channel>> {
        let nodes = parts.iter().filter_map(|part| match part.anchor {
            Anchor::Node(node) => Some(node),
            Anchor::Skin { .. } => None,
        });
        gltf::channels_beyond_skeleton(&self.0, model, clip, nodes)
    }

    /// Every file that this one refers to, such as a buffer or an image, whether or not it is read.
    pub fn references(&self) -> impl Iterator<Item = PathBuf> {
        self.0.references()
    }
}

/// Reads a file, and the buffers beside it that its skins and animations use.
pub fn load(path: &Path) -> Result<Model> {
    GltfFile::open(path)?.model()
}

/// Every primitive that the first skin moves, in the order of the nodes. There may be none.
pub fn load_mesh(path: &Path) -> Result<Mesh> {
    let file = Document::open(path)?;
    parts::first_skin_mesh(&file, &gltf::nodes(&file.json["nodes"])?)
}
