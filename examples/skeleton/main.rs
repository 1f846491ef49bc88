//! Animates a crowd of skeletons through the batch kernels. See `--help`.

mod builtin;
mod crowd;
mod import;
mod options;
mod rig;
mod svg;
#[cfg(test)]
mod tests;

use crowd::Crowd;
use options::{Options, USAGE};
use quatlane::Mat4;
use quatlane::batch::Kernels;
use rig::{Animation, Rig};
use std::io::{ErrorKind, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A field of a CSV row, quoted if it needs to be.
fn field(text: &str) -> String {
    if text.contains([',', '"', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.into()
    }
}

fn csv(rig: &Rig, animation: &Animation, options: &Options) -> Result<String> {
    let mut crowd = Crowd::new(rig, animation, options.nlerp)?;
    let (matrices, rotations) = (crowd.poses(&[options.time])?, crowd.rotations(options.time)?);
    let mut text = String::from("node,name,px,py,pz,qx,qy,qz,qw\n");
    for &joint in &rig.joints {
        let (node, [x, y, z, _]) = (&rig.nodes[joint], matrices[joint].w_axis);
        let numbers = [x, y, z].into_iter().chain(rotations[joint].normalize().to_array());
        text += &format!(
            "{},{}{}\n",
            node.index,
            field(&node.name),
            numbers.map(|n| format!(",{n}")).collect::<String>()
        );
    }
    Ok(text)
}

/// Plays the clip on a crowd, on the best backend and the scalar one in turn.
fn race(rig: &Rig, animation: &Animation, options: &Options) -> Result<String> {
    let mut crowd = Crowd::new(rig, animation, options.nlerp)?;
    let backends = [Kernels::best(), Kernels::scalar()];
    let mut world = backends.map(|_| vec![Mat4::IDENTITY; options.crowd * rig.nodes.len()]);
    let mut fastest = [Duration::MAX; 2];
    for frame in 0..30_u8 {
        let phase = |character: usize| animation.duration * character as f32 / options.crowd as f32;
        let times: Vec<f32> = (0..options.crowd)
            .map(|k| animation.looped(options.time + f32::from(frame) / 30.0 + phase(k)))
            .collect();
        for ((kernels, world), fastest) in backends.iter().zip(&mut world).zip(&mut fastest) {
            let start = Instant::now();
            crowd.animate(*kernels, &times, world)?;
            *fastest = start.elapsed().min(*fastest);
        }
        let [ours, scalar] = [0, 1].map(|k| bytemuck::cast_slice::<_, f32>(&world[k]));
        if !ours
            .iter()
            .zip(scalar)
            .all(|(a, b)| a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan())
        {
            return Err(format!("{} and scalar differ in frame {frame}", backends[0].name()).into());
        }
    }
    let [best, scalar] =
        fastest.map(|time| (options.crowd * rig.joints.len()) as f64 / time.as_secs_f64() / 1e6);
    Ok(format!(
        "clip {}: {:.2} s, {} joints, {} characters\n\
         backend {}: {best:.1} million joints per second\n\
         scalar fallback: {scalar:.1} million joints per second\n\
         bits agree in all 30 frames\n",
        animation.name,
        animation.duration,
        rig.joints.len(),
        options.crowd,
        backends[0].name(),
    ))
}

/// Everything that the program prints, so that a failure prints none of it.
fn run(arguments: impl Iterator<Item = std::ffi::OsString>) -> Result<String> {
    let Some(options) = Options::parse(arguments)? else { return Ok(USAGE.into()) };
    let rig = match &options.file {
        Some(path) => import::load(path).map_err(|cause| format!("{}: {cause}", path.display()))?,
        None => builtin::walker(),
    };
    let animation = rig.animation(options.clip.as_deref())?;
    let text = if options.csv {
        csv(&rig, animation, &options)?
    } else {
        race(&rig, animation, &options)?
    };
    if let Some(path) = &options.svg {
        let picture = svg::strip(&rig, animation, options.nlerp)?;
        std::fs::write(path, picture).map_err(|cause| format!("{}: {cause}", path.display()))?;
    }
    Ok(text)
}

fn main() -> ExitCode {
    let printed = run(std::env::args_os().skip(1)).and_then(|text| {
        match std::io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(()),
        }
    });
    printed.map_or_else(
        |error| {
            eprintln!("skeleton: {}", error.to_string().replace(['\n', '\r'], " "));
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
