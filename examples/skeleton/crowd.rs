//! The job itself: keys to world matrices, for many characters at once.
//!
//! Each glTF channel has its own key times, so tracks are sampled across the crowd, and a node may
//! scale each axis differently, so the hierarchy chains matrices. An engine that bakes its clips
//! and keeps scales uniform goes much faster with `batch::sample_and_skin`; see `docs/animation.md`.

use crate::Result;
use crate::rig::{Animation, Channel, Node, Rig};
use quatlane::batch::Kernels;
use quatlane::{Hierarchy, Key, Mat4, Quat, SoaVec, Track, Vec3};

/// Characters animated at once, so that their matrices stay in the cache.
const TILE: usize = 64;

/// A property's track, or its value if it is not animated.
type Property<'a, E> = std::result::Result<Track<'a, E>, E>;

fn property<E: Key<Scalar = f32>>(
    channel: Option<&Channel<E>>,
    nlerp: bool,
    rest: E,
) -> Result<Property<'_, E>> {
    Ok(channel.map(|channel| channel.track(nlerp)).transpose()?.ok_or(rest))
}

fn sample<E: Key<Scalar = f32>>(
    kernels: Kernels,
    property: &Property<'_, E>,
    times: &[f32],
    out: &mut SoaVec<E>,
) -> Result<()> {
    out.resize(times.len(), E::zeroed());
    match property {
        Ok(track) => kernels.sample(track, times, out)?,
        Err(rest) => out.fill(*rest),
    }
    Ok(())
}

struct Moving<'a> {
    node: &'a Node,
    scale: Property<'a, Vec3>,
    rotation: Property<'a, Quat>,
    translation: Property<'a, Vec3>,
}

pub struct Crowd<'a> {
    hierarchy: Hierarchy<'a>,
    nodes: Vec<Moving<'a>>,
    scales: SoaVec<Vec3>,
    rotations: SoaVec<Quat>,
    translations: SoaVec<Vec3>,
}

impl<'a> Crowd<'a> {
    pub fn new(rig: &'a Rig, animation: &'a Animation, nlerp: bool) -> Result<Self> {
        let nodes = rig.nodes.iter().zip(&animation.channels).map(|(node, channels)| {
            Ok(Moving {
                node,
                scale: property(channels.scale.as_ref(), nlerp, node.scale)?,
                rotation: property(channels.rotation.as_ref(), nlerp, node.rotation)?,
                translation: property(channels.translation.as_ref(), nlerp, node.translation)?,
            })
        });
        Ok(Self {
            hierarchy: Hierarchy::new(&rig.parents)?,
            nodes: nodes.collect::<Result<_>>()?,
            scales: SoaVec::new(),
            rotations: SoaVec::new(),
            translations: SoaVec::new(),
        })
    }

    /// Fills `world` with every node's matrix at the first time, then at the second, and so on.
    pub fn animate(&mut self, kernels: Kernels, times: &[f32], world: &mut [Mat4]) -> Result<()> {
        let count = self.nodes.len();
        let mut local = [Mat4::IDENTITY; TILE];
        for (times, world) in times.chunks(TILE).zip(world.chunks_mut(TILE * count)) {
            let local = &mut local[..times.len()];
            for (index, moving) in self.nodes.iter().enumerate() {
                if let Some(matrix) = moving.node.matrix {
                    local.fill(matrix);
                } else {
                    sample(kernels, &moving.scale, times, &mut self.scales)?;
                    sample(kernels, &moving.rotation, times, &mut self.rotations)?;
                    sample(kernels, &moving.translation, times, &mut self.translations)?;
                    kernels.from_scale_rotation_translation(
                        &self.scales,
                        &self.rotations,
                        &self.translations,
                        &mut *local,
                    )?;
                }
                world[index..]
                    .iter_mut()
                    .step_by(count)
                    .zip(&*local)
                    .for_each(|(slot, matrix)| *slot = *matrix);
            }
            kernels.local_to_world(&self.hierarchy, world)?;
        }
        Ok(())
    }

    /// Every node's matrix at each of `times`.
    pub fn poses(&mut self, times: &[f32]) -> Result<Vec<Mat4>> {
        let mut world = vec![Mat4::IDENTITY; times.len() * self.nodes.len()];
        self.animate(Kernels::best(), times, &mut world)?;
        if world.iter().all(|matrix| matrix.is_finite()) {
            Ok(world)
        } else {
            Err("the pose overflows".into())
        }
    }

    /// Every node's rotation in the world: the product of those above it, whatever their scales.
    pub fn rotations(&self, time: f32) -> Result<Vec<Quat>> {
        let local = |moving: &Moving<'_>| {
            moving.rotation.map_or_else(|rest| rest, |track| track.sample(time))
        };
        let mut rotations: Vec<Quat> = self.nodes.iter().map(local).collect();
        self.hierarchy.local_to_world(&mut rotations)?;
        Ok(rotations)
    }
}
