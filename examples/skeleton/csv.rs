//! A pose as CSV.

use crate::text::printable_except;
use quatlane::rig::{Animation, LocalTransform, Player, Rig};
use quatlane::{Mat3x4, Quat};
use quatlane_skeleton::{Model, Result};

/// What makes a spreadsheet take a cell as a formula, in full width too.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Text as a field: with an apostrophe before what would be a formula, and quoted if it needs to be.
/// Quotes keep a tab or a line feed within its cell, so of the control characters only those stay.
fn field(text: &str) -> String {
    let text = printable_except(text, &['\t', '\n']);
    let risky = text.starts_with('\t') || text.trim_start().starts_with(FORMULA_STARTS);
    let text = if risky { format!("'{text}") } else { text };
    if text.contains([',', ';', '\t', '"', '\n']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

fn row(head: String, numbers: &[f32]) -> Result<String> {
    if !numbers.iter().all(|number| number.is_finite()) {
        return Err("the pose overflows".into());
    }
    Ok(numbers.iter().fold(head, |row, number| format!("{row},{number}")) + "\n")
}

/// Each node's rotation in the world: the product of those above it, whatever their scales.
fn world_rotations(rig: &Rig, pose: &[LocalTransform]) -> Vec<Quat> {
    let (mut rotations, mut done) = (vec![Quat::IDENTITY; pose.len()], vec![false; pose.len()]);
    let mut chain = Vec::new();
    for start in 0..pose.len() {
        // A child may come before its parent. Climbing only as far as a node that is done visits
        // each node once, however deep the rig is.
        let upward = std::iter::successors(Some(start), |&node| rig.parent(node));
        chain.extend(upward.take_while(|&node| !done[node]));
        while let Some(node) = chain.pop() {
            let above = rig.parent(node).map_or(Quat::IDENTITY, |parent| rotations[parent]);
            (rotations[node], done[node]) = (above * pose[node].rotation, true);
        }
    }
    rotations
}

/// Each joint's position and rotation in the world.
pub fn joints(model: &Model, rig: &Rig, animation: &Animation, time: f32) -> Result<String> {
    let (mut player, mut pose) = (Player::new(rig, 1), rig.rest_pose().to_vec());
    let [mut skin, mut world] = [rig.joints(), rig.nodes()].map(|len| vec![Mat3x4::IDENTITY; len]);
    player.sample(rig, &[[animation.at(time)]], &mut pose)?;
    player.finish_with_world(rig, &pose, &mut skin, &mut world)?;
    let rotations = world_rotations(rig, &pose);
    let mut text = String::from("node,name,px,py,pz,qx,qy,qz,qw\n");
    for &joint in &model.joints {
        let position = world[joint].rows.map(|row| row[3]);
        let head = format!("{joint},{}", field(&model.nodes[joint].name));
        text += &row(head, &[&position[..], &rotations[joint].normalize().to_array()].concat())?;
    }
    Ok(text)
}

/// The skinning matrix of each joint of the first skin.
pub fn matrices(model: &Model, rig: &Rig, animation: &Animation, time: f32) -> Result<String> {
    let mut skin = vec![Mat3x4::IDENTITY; rig.joints()];
    Player::new(rig, 1).play(rig, &[[animation.at(time)]], &mut skin)?;
    let mut text = String::from("joint,m00,m01,m02,m03,m10,m11,m12,m13,m20,m21,m22,m23\n");
    for (joint, matrix) in skin[..model.first_skin].iter().enumerate() {
        text += &row(joint.to_string(), &matrix.to_rows_array())?;
    }
    Ok(text)
}
