//! The parts of a model in a pose.

use crate::options::Options;
use quatlane::mesh::Skin;
use quatlane::rig::{Animation, Player, Rig};
use quatlane::{DualQuat, Mat3x4, Vec3};
use quatlane_skeleton::{Anchor, Clip, Mesh, Model, Part, Result};

/// Parts on a rig that plays one clip.
pub struct Figure<'a> {
    parts: Vec<&'a Part>,
    /// Its joints are those of each skinned part in turn. Two skins may share a node and bind it
    /// differently, so each has a joint of its own for it.
    rig: Rig,
    animation: Animation,
    dual: bool,
}

/// All parts as one mesh, in the world.
#[derive(Default)]
pub struct Posed {
    pub vertices: Vec<Vec3>,
    /// Counter-clockwise from outside.
    pub triangles: Vec<[usize; 3]>,
}

impl<'a> Figure<'a> {
    pub fn new(
        model: &Model,
        parts: Vec<&'a Part>,
        clip: &Clip,
        options: &Options,
    ) -> Result<Self> {
        let (mut all_joints, mut all_binds) = (Vec::new(), Vec::new());
        for part in &parts {
            if let Anchor::Skin { joints, inverse_binds, .. } = &part.anchor {
                all_joints.extend_from_slice(joints);
                all_binds.extend_from_slice(inverse_binds);
            }
        }
        let rig = model.rig_with(&all_joints, &all_binds)?;
        let animation = clip.build(&rig, options.nlerp, options.tolerance())?;
        Ok(Self { parts, rig, animation, dual: options.dual })
    }

    /// The pose at a time.
    pub fn at(&self, time: f32) -> Result<Posed> {
        let (rig, playing) = (&self.rig, [[self.animation.at(time)]]);
        let [mut skin, mut world] =
            [rig.joints(), rig.nodes()].map(|len| vec![Mat3x4::IDENTITY; len]);
        Player::new(rig, 1).play_with_world(rig, &playing, &mut skin, &mut world)?;

        let (mut posed, mut next_joint) = (Posed::default(), 0);
        for Part { mesh, anchor } in self.parts.iter().copied() {
            let first = posed.vertices.len();
            posed.vertices.extend_from_slice(&mesh.positions);
            let vertices = &mut posed.vertices[first..];
            let sides = match anchor {
                Anchor::Skin { weights, .. } => {
                    let matrices = &skin[next_joint..][..weights.joints()];
                    next_joint += matrices.len();
                    apply(weights, matrices, self.dual, vertices)?;
                    vertex_handedness(mesh, matrices)
                }
                &Anchor::Node(node) => {
                    let matrix = world[node].to_mat4();
                    vertices
                        .iter_mut()
                        .for_each(|vertex| *vertex = matrix.transform_point3(*vertex));
                    vec![handedness(&world[node]); vertices.len()]
                }
            };
            // A mirror turns a face's corners clockwise, and swapping two of them turns them back.
            posed.triangles.extend(mesh.triangles.iter().map(|&[a, b, c]| {
                let mirrored = sides[a] + sides[b] + sides[c] < 0.0;
                if mirrored { [a, c, b] } else { [a, b, c] }.map(|corner| first + corner)
            }));
        }
        if posed.vertices.iter().all(|vertex| vertex.is_finite()) {
            Ok(posed)
        } else {
            Err("the pose overflows".into())
        }
    }
}

/// Skins `vertices` in place, by matrices or by dual quaternions.
fn apply(skin: &Skin, matrices: &[Mat3x4], dual: bool, vertices: &mut [Vec3]) -> Result<()> {
    if !dual {
        return Ok(skin.apply(matrices, vertices, (), ())?);
    }
    let motions: Vec<DualQuat> = matrices.iter().map(DualQuat::from_mat3x4).collect();
    // A dual quaternion holds no scale, so matrices keep that, and go first.
    let scale = |(matrix, motion): (&Mat3x4, &DualQuat)| {
        Mat3x4::from_mat4(motion.conjugate().to_mat4() * matrix.to_mat4())
    };
    let scales: Vec<Mat3x4> = matrices.iter().zip(&motions).map(scale).collect();
    skin.apply(&scales, &mut *vertices, (), ())?;
    Ok(skin.apply_dual(&motions, vertices, (), ())?)
}

/// −1 if the matrix mirrors, or else 1. The determinant is in `f64`, where no scale underflows.
fn handedness(matrix: &Mat3x4) -> f32 {
    if matrix.matrix3().as_dmat3().determinant() < 0.0 { -1.0 } else { 1.0 }
}

/// For each vertex, a number that is negative if most of its weight is on joints that mirror it. glTF
/// ignores the transform of a skinned mesh's own node, so only the joints can do that.
fn vertex_handedness(mesh: &Mesh, matrices: &[Mat3x4]) -> Vec<f32> {
    let signs: Vec<f32> = matrices.iter().map(handedness).collect();
    let vote = |(joints, weights): &([u16; 8], [f32; 8])| {
        joints.iter().zip(weights).map(|(&joint, weight)| signs[usize::from(joint)] * weight).sum()
    };
    mesh.influences.iter().map(vote).collect()
}
