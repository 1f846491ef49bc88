//! A strip of poses, seen from the side.

use quatlane::Mat3x4;
use quatlane::rig::{Animation, Player, Rig};
use quatlane_skeleton::Result;
use std::fmt::Write;

const POSES: u8 = 8;
/// The side of each pose's square, and the margin within it.
const CELL: f32 = 200.0;
const MARGIN: f32 = 16.0;

pub fn strip(joints: &[usize], rig: &Rig, animation: &Animation, duration: f32) -> Result<String> {
    let times: Vec<f32> =
        (0..POSES).map(|pose| duration * f32::from(pose) / f32::from(POSES)).collect();
    let characters: Vec<_> = times.iter().map(|&time| [animation.at(time)]).collect();
    let [mut skin, mut world] =
        [rig.joints(), rig.nodes()].map(|len| vec![Mat3x4::IDENTITY; len * times.len()]);
    Player::new(rig, 1).play_with_world(rig, &characters, &mut skin, &mut world)?;
    if !world.iter().all(|matrix| matrix.is_finite()) {
        return Err("the pose overflows".into());
    }
    let range = |axis: usize| {
        let all = world
            .chunks(rig.nodes().max(1))
            .flat_map(|pose| joints.iter().map(move |&joint| pose[joint].rows[axis][3]));
        all.fold((f32::MAX, f32::MIN), |(low, high), value| (low.min(value), high.max(value)))
    };
    let extent = |axis: usize| range(axis).1 - range(axis).0;
    // Y is up in glTF; across goes whichever of X and Z shows more.
    let across = if extent(0) > extent(2) { 0 } else { 2 };
    let zoom = (CELL - 2.0 * MARGIN) / extent(across).max(extent(1)).max(1e-20);
    let (middle, ground) = (range(across).0 + extent(across) / 2.0, range(1).0);

    let (width, height) = (CELL * f32::from(POSES), CELL + MARGIN);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="13" text-anchor="middle">"#
    );
    svg += "\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
    for (number, (pose, time)) in world.chunks(rig.nodes().max(1)).zip(times).enumerate() {
        let centre = CELL * (number as f32 + 0.5);
        let point = |node: usize| {
            (
                centre + (pose[node].rows[across][3] - middle) * zoom,
                CELL - MARGIN - (pose[node].rows[1][3] - ground) * zoom,
            )
        };
        for &joint in joints {
            let (x, y) = point(joint);
            if let Some(parent) = rig.parent(joint).filter(|parent| joints.contains(parent)) {
                let (from_x, from_y) = point(parent);
                writeln!(
                    svg,
                    r#"<path d="M{from_x:.1} {from_y:.1}L{x:.1} {y:.1}" stroke="steelblue" stroke-width="2"/>"#
                )?;
            }
            writeln!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.5" fill="orangered"/>"#)?;
        }
        writeln!(svg, r#"<text x="{centre}" y="{}">{time:.2} s</text>"#, CELL + 8.0)?;
    }
    Ok(svg + "</svg>\n")
}
