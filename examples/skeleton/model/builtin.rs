//! A walking figure, for when no file is given.

use crate::rig::{Animation, Channel, Channels, Node, Rig};
use quatlane::{Interpolation, Quat, Vec3};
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

pub fn walker() -> Rig {
    let (mut nodes, mut parents, mut channels) = (Vec::new(), Vec::new(), Vec::new());
    let times: Vec<f32> = (0..=12_u8).map(|key| f32::from(key) / 12.0).collect();
    let limbs: [(&[Bone], i32, &str); 5] = [
        (&SPINE, -1, ""),
        (&ARM, 2, "left "),
        (&ARM, 2, "right "),
        (&LEG, 0, "left "),
        (&LEG, 0, "right "),
    ];
    for (bones, mut parent, side) in limbs {
        // The right side mirrors the left, half a stride later.
        let (mirror, delay) = if side == "right " { (-1.0, 0.5) } else { (1.0, 0.0) };
        for &(name, [x, y, z], [middle, reach, phase]) in bones {
            let keys = times.iter().map(|time| {
                Quat::from_rotation_x(middle + reach * ((time + phase + delay) * TAU).sin())
            });
            let rotation = Channel {
                times: times.clone(),
                keys: keys.collect(),
                interpolation: Interpolation::Slerp,
            };
            channels.push(Channels { rotation: Some(rotation), ..Channels::default() });
            parents.push(std::mem::replace(&mut parent, nodes.len() as i32));
            nodes.push(Node {
                index: nodes.len(),
                name: format!("{side}{name}"),
                scale: Vec3::ONE,
                rotation: Quat::IDENTITY,
                translation: Vec3::new(x * mirror, y, z),
                matrix: None,
            });
        }
    }
    Rig {
        joints: (0..nodes.len()).collect(),
        nodes,
        parents,
        animations: vec![Animation::new("Walk".into(), channels)],
    }
}
