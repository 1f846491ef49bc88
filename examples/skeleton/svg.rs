//! A strip of poses, seen from the side: of the shaded mesh, or else of the bones.

use crate::pose::Figure;
use crate::scene::{self, Scene};
use quatlane::batch::Kernels;
use quatlane::mesh::Skin;
use quatlane::rig::{Animation, Player, Rig};
use quatlane::{Mat3x4, Quat, Vec3};
use quatlane_skeleton::{Result, walker_mesh};
use std::f32::consts::FRAC_PI_2;
use std::fmt::{self, Display, Formatter};

const POSES: u8 = 8;
/// The longer side of what all poses cover, the margin round each, and the room for its label.
const SIZE: f32 = 240.0;
const MARGIN: f32 = 6.0;
const LABEL: [f32; 2] = [48.0, 16.0];

fn times(duration: f32) -> impl Iterator<Item = f32> {
    (0..POSES).map(move |pose| duration * f32::from(pose) / f32::from(POSES))
}

/// The least corner of some poses' box, and its size.
fn bounds(poses: &[Vec<Vec3>]) -> (Vec3, Vec3) {
    let all = || poses.iter().flatten().copied();
    let (low, high) =
        (all().reduce(Vec3::min).unwrap_or_default(), all().reduce(Vec3::max).unwrap_or_default());
    (low, high - low)
}

/// Writes the pose with a number, from its points in the picture.
type Draw = Box<dyn Fn(&mut Formatter<'_>, usize, &[Vec3]) -> fmt::Result>;

/// Poses that are placed side by side. Its text may be large, so that is made only as it is written.
pub struct Picture {
    /// In the picture, whose Y is down and whose Z is toward the viewer.
    poses: Vec<Vec<Vec3>>,
    duration: f32,
    /// The width that each pose has.
    cell: f32,
    height: f32,
    draw: Draw,
}

impl Display for Picture {
    fn fmt(&self, svg: &mut Formatter<'_>) -> fmt::Result {
        let (width, height) = (self.cell * f32::from(POSES), self.height);
        writeln!(
            svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" text-anchor="middle">"#
        )?;
        writeln!(svg, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        for (number, (pose, time)) in self.poses.iter().zip(times(self.duration)).enumerate() {
            (self.draw)(svg, number, pose)?;
            let centre = self.cell * (number as f32 + 0.5);
            writeln!(svg, r#"<text x="{centre}" y="{}">{time:.2} s</text>"#, height - 4.0)?;
        }
        writeln!(svg, "</svg>")
    }
}

/// Frames the poses side by side. `turn` swings them toward the viewer.
fn strip(mut poses: Vec<Vec<Vec3>>, duration: f32, turn: f32, draw: Draw) -> Result<Picture> {
    // Y is up in glTF; across goes whichever of X and Z shows more.
    let extent = bounds(&poses).1;
    let view = Quat::from_rotation_y(if extent.x > extent.z { turn } else { FRAC_PI_2 - turn });
    poses
        .iter_mut()
        .flatten()
        .for_each(|point| *point = (view * *point) * Vec3::new(1.0, -1.0, 1.0));
    let (low, extent) = bounds(&poses);
    if !extent.is_finite() {
        return Err("the pose overflows".into());
    }
    let zoom = SIZE / extent.x.max(extent.y).max(1e-20);
    let cell = (extent.x * zoom + 2.0 * MARGIN).max(LABEL[0]).ceil();
    let height = (extent.y * zoom + 2.0 * MARGIN + LABEL[1]).ceil();
    for (number, pose) in poses.iter_mut().enumerate() {
        let centre = cell * (number as f32 + 0.5);
        let corner = Vec3::new(centre - extent.x * zoom / 2.0, MARGIN, 0.0);
        pose.iter_mut().for_each(|point| *point = corner + (*point - low) * zoom);
    }
    Ok(Picture { poses, duration, cell, height, draw })
}

/// Writes the faces from back to front, each shaded by its slope to the light.
fn shade(
    svg: &mut Formatter<'_>,
    points: &[Vec3],
    triangles: &[[usize; 3]],
    double_sided: bool,
) -> fmt::Result {
    let light = Vec3::new(-0.4, -0.6, 0.7).normalize();
    let mut faces: Vec<[Vec3; 3]> =
        triangles.iter().map(|corners| corners.map(|k| points[k])).collect();
    let depth = |face: &[Vec3; 3]| face.iter().map(|corner| corner.z).sum::<f32>();
    faces.sort_by(|a, b| depth(a).total_cmp(&depth(b)));
    // The stroke closes the seams between faces.
    writeln!(svg, r#"<g stroke-width="0.5" stroke-linejoin="round">"#)?;
    for [a, b, c] in faces {
        let normal = (c - a).cross(b - a).normalize();
        if normal.z > 0.0 || double_sided {
            let shade = 0.35 + 0.65 * (normal.dot(light) * normal.z.signum()).max(0.0);
            let [red, green, blue] = [120.0, 180.0, 240.0].map(|full| (full * shade) as u8);
            let colour = format!("#{red:02x}{green:02x}{blue:02x}");
            writeln!(
                svg,
                r#"<path d="M{:.1} {:.1} {:.1} {:.1} {:.1} {:.1}z" fill="{colour}" stroke="{colour}"/>"#,
                a.x, a.y, b.x, b.y, c.x, c.y
            )?;
        }
    }
    writeln!(svg, "</g>")
}

/// The shaded mesh.
pub fn mesh(figure: &Figure<'_>, double_sided: bool, duration: f32) -> Result<Picture> {
    let posed = |time| figure.at(time).map(|posed| (posed.vertices, posed.triangles));
    let (poses, triangles): (Vec<_>, Vec<_>) = times(duration).map(posed).collect::<Result<_>>()?;
    let draw: Draw =
        Box::new(move |svg, number, points| shade(svg, points, &triangles[number], double_sided));
    strip(poses, duration, 0.4, draw)
}

/// The built-in figure as a whole character, on the ground that it has reached.
pub fn scene() -> Result<Picture> {
    const FRAMES: u8 = 15;
    let (figure, mesh) = (scene::Figure::new()?, walker_mesh());
    let (mut scene, skin) = (
        Scene::new(&figure, 1, Kernels::best()),
        Skin::new(mesh.influences.iter().copied(), figure.rig.joints())?,
    );
    let mut poses = Vec::new();
    scene.step(0.0)?;
    for _ in 0..POSES {
        let mut points = mesh.positions.clone();
        skin.apply(&scene.skin, &mut points, (), ())?;
        // After the vertices comes the ground's outline, in the figure's own frame.
        let under = (-12..=12_i8).map(|step| Vec3::Z * f32::from(step) / 20.0);
        points.extend(
            under.map(|at| at + Vec3::Y * scene::ground(scene.places[0].transform_point3(at))),
        );
        poses.push(points);
        (0..FRAMES).try_for_each(|_| scene.step(scene::DURATION / f32::from(POSES * FRAMES)))?;
    }
    let draw: Draw = Box::new(move |svg, _, points| {
        let (vertices, ground) = points.split_at(mesh.positions.len());
        write!(svg, r#"<polyline fill="none" stroke="sienna" stroke-width="3" points=""#)?;
        ground.iter().try_for_each(|point| write!(svg, "{:.1},{:.1} ", point.x, point.y))?;
        writeln!(svg, r#""/>"#)?;
        shade(svg, vertices, &mesh.triangles, false)
    });
    strip(poses, scene::DURATION, 0.4, draw)
}

/// A dot for each joint, and a line to its parent.
pub fn bones(joints: &[usize], rig: &Rig, animation: &Animation, duration: f32) -> Result<Picture> {
    let [mut skin, mut world] = [rig.joints(), rig.nodes()].map(|len| vec![Mat3x4::IDENTITY; len]);
    let (mut player, mut poses) = (Player::new(rig, 1), Vec::new());
    for time in times(duration) {
        player.play_with_world(rig, &[[animation.at(time)]], &mut skin, &mut world)?;
        poses
            .push(joints.iter().map(|&joint| world[joint].rows.map(|row| row[3]).into()).collect());
    }
    let mut places = vec![None; rig.nodes()];
    joints.iter().enumerate().for_each(|(place, &joint)| places[joint] = Some(place));
    let parents: Vec<_> = joints.iter().map(|&joint| places[rig.parent(joint)?]).collect();
    let draw: Draw = Box::new(move |svg, _, points| {
        for (&parent, Vec3 { x, y, .. }) in parents.iter().zip(points) {
            if let Some(parent) = parent {
                let from = points[parent];
                writeln!(
                    svg,
                    r#"<path d="M{:.1} {:.1}L{x:.1} {y:.1}" stroke="steelblue" stroke-width="2"/>"#,
                    from.x, from.y
                )?;
            }
            writeln!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.5" fill="orangered"/>"#)?;
        }
        Ok(())
    });
    strip(poses, duration, 0.0, draw)
}
