//! A walking figure, for when no file is given.

use crate::{Channel, Clip, Keys, Mesh, Model, Node};
use quatlane::rig::LocalTransform;
use quatlane::{Interpolation, Mat4, Quat, Vec3};
use std::f32::consts::TAU;

/// A name, an offset from the joint before, and a swing about X: its middle, its reach and its
/// phase in the stride.
type Bone = (&'static str, [f32; 3], [f32; 3]);

const SPINE: [Bone; 5] = [
    ("hips", [0.0, 0.95, 0.0], [0.03, 0.02, 0.0]),
    ("waist", [0.0, 0.2, 0.0], [0.04, 0.02, 0.1]),
    ("chest", [0.0, 0.3, 0.0], [0.0, 0.02, 0.2]),
    ("neck", [0.0, 0.1, 0.0], [0.0, 0.04, 0.3]),
    ("head", [0.0, 0.18, 0.0], [0.0; 3]),
];
const ARM: [Bone; 3] = [
    ("shoulder", [0.2, 0.0, 0.0], [0.0, 0.5, 0.5]),
    ("elbow", [0.0, -0.3, 0.0], [-0.5, 0.3, 0.45]),
    ("wrist", [0.0, -0.27, 0.0], [0.0; 3]),
];
const LEG: [Bone; 4] = [
    ("thigh", [0.1, 0.0, 0.0], [-0.15, 0.5, 0.0]),
    ("knee", [0.0, -0.45, 0.0], [0.5, 0.45, -0.2]),
    ("ankle", [0.0, -0.45, 0.0], [-0.2, 0.2, 0.3]),
    ("toe", [0.0, -0.04, 0.17], [0.0; 3]),
];

/// The figure, bound as it stands at rest, with one clip.
pub fn walker() -> Model {
    let (mut nodes, mut places, mut channels) = (Vec::new(), Vec::new(), Vec::new());
    let times: Vec<f32> = (0..=12_u8).map(|key| f32::from(key) / 12.0).collect();
    let limbs: [(&[Bone], Option<usize>, &str); 5] = [
        (&SPINE, None, ""),
        (&ARM, Some(2), "left "),
        (&ARM, Some(2), "right "),
        (&LEG, Some(0), "left "),
        (&LEG, Some(0), "right "),
    ];
    for (bones, mut parent, side) in limbs {
        // The right side mirrors the left, half a stride later.
        let (mirror, delay) = if side == "right " { (-1.0, 0.5) } else { (1.0, 0.0) };
        for &(name, [x, y, z], [middle, reach, phase]) in bones {
            let keys = times.iter().map(|time| {
                Quat::from_rotation_x(middle + reach * ((time + phase + delay) * TAU).sin())
            });
            let (node, offset) = (nodes.len(), Vec3::new(x * mirror, y, z));
            channels.push(Channel {
                number: node,
                node,
                times: times.clone(),
                keys: Keys::Rotation(keys.collect()),
                interpolation: Interpolation::Slerp,
            });
            places.push(parent.map_or(offset, |parent| places[parent] + offset));
            nodes.push(Node {
                name: format!("{side}{name}"),
                parent: parent.replace(node),
                rest: LocalTransform::new(Quat::IDENTITY, offset, Vec3::ONE),
                matrix: None,
            });
        }
    }
    let unbind =
        |place: Vec3| Mat4::from_scale_rotation_translation(Vec3::ONE, Quat::IDENTITY, -place);
    Model {
        joints: (0..nodes.len()).collect(),
        first_skin: nodes.len(),
        inverse_binds: places.into_iter().map(unbind).collect(),
        nodes,
        clips: vec![Clip { name: "Walk".into(), duration: 1.0, channels }],
    }
}

/// A ring of a tube: its joint, its height above that joint, and its radii along X and Z. A ring at
/// a joint is shared with the joint before.
type Ring = (usize, f32, [f32; 2]);

const SIDES: usize = 8;
const TRUNK: [Ring; 9] = [
    (4, 0.1, [0.04, 0.05]),
    (4, 0.03, [0.09, 0.1]),
    (4, -0.09, [0.08, 0.09]),
    (3, 0.0, [0.045, 0.05]),
    (2, 0.04, [0.17, 0.08]),
    (2, -0.1, [0.17, 0.12]),
    (1, 0.0, [0.13, 0.09]),
    (0, 0.0, [0.17, 0.11]),
    (0, -0.08, [0.12, 0.08]),
];
const SLEEVE: [Ring; 5] = [
    (0, 0.04, [0.03; 2]),
    (0, -0.05, [0.055; 2]),
    (1, 0.0, [0.042; 2]),
    (2, 0.0, [0.03; 2]),
    (2, -0.11, [0.02, 0.04]),
];
const TROUSER: [Ring; 5] = [
    (0, -0.01, [0.075, 0.09]),
    (0, -0.2, [0.075, 0.085]),
    (1, 0.0, [0.055; 2]),
    (2, 0.0, [0.04; 2]),
    (2, -0.05, [0.045, 0.11]),
];

/// A skin for [`walker`]: a closed tube for the trunk, and one for each limb.
pub fn walker_mesh() -> Mesh {
    let (model, mut mesh) = (walker(), Mesh::default());
    let tubes: [(usize, &[Ring]); 5] =
        [(0, &TRUNK), (5, &SLEEVE), (8, &SLEEVE), (11, &TROUSER), (15, &TROUSER)];
    for (root, rings) in tubes {
        let first = mesh.positions.len();
        for &(joint, rise, [wide, deep]) in rings {
            let joint = root + joint;
            // The sole reaches forward, and not back.
            let ahead = if model.nodes[joint].name.ends_with("ankle") { deep - 0.04 } else { 0.0 };
            let centre = Vec3::new(0.0, rise, ahead)
                - model.inverse_binds[joint].transform_point3(Vec3::ZERO);
            let before = model.nodes[joint].parent.filter(|_| rise == 0.0).unwrap_or(joint);
            for side in 0..SIDES {
                let (sin, cos) = (side as f32 * TAU / SIDES as f32).sin_cos();
                mesh.positions.push(centre + Vec3::new(wide * cos, 0.0, deep * sin));
                let (mut joints, mut weights) = ([0; 8], [0.0; 8]);
                ([joints[0], joints[1]], [weights[0], weights[1]]) =
                    ([joint as u16, before as u16], [0.5; 2]);
                mesh.influences.push((joints, weights));
            }
        }
        let (at, last) =
            (|ring: usize, side: usize| first + ring * SIDES + side % SIDES, rings.len() - 1);
        for (ring, side) in (0..last).flat_map(|ring| (0..SIDES).map(move |side| (ring, side))) {
            let [a, b, c, d] =
                [at(ring, side), at(ring, side + 1), at(ring + 1, side + 1), at(ring + 1, side)];
            mesh.triangles.extend([[a, b, c], [a, c, d]]);
        }
        for side in 1..SIDES - 1 {
            mesh.triangles.extend([
                [at(0, 0), at(0, side + 1), at(0, side)],
                [at(last, 0), at(last, side), at(last, side + 1)],
            ]);
        }
    }
    mesh
}
