//! A walking figure, for when no file is given.

use crate::{Channel, Clip, Keys, Model, Node};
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
