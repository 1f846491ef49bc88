//! Animates a crowd of skeletons through `quatlane::rig`. See `--help`.

mod csv;
mod options;
mod pose;
mod svg;
#[cfg(test)]
mod tests;

use options::{Options, Report, USAGE};
use pose::Figure;
use quatlane::batch::Kernels;
use quatlane::rig::{Animation, PlayError, Playback, Player, Rig};
use quatlane::{DualQuat, Mat3x4};
use quatlane_skeleton::{Clip, Mesh, Model, Result, load, load_mesh, walker, walker_mesh};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// A frame call, to joints of type `J`.
type Frame<J> =
    fn(&mut Player, &Rig, &[[Playback<'_>; 1]], &mut [J]) -> std::result::Result<(), PlayError>;

/// The files to write, with their text.
type Files = Vec<(PathBuf, String)>;

/// Plays the clip on a crowd, on the best backend and the scalar one in turn.
fn race<J: Copy + Default + AsRef<[f32; N]>, const N: usize>(
    (rig, clip, animation): (&Rig, &Clip, &Animation),
    options: &Options,
    play: Frame<J>,
) -> Result<String> {
    let backends = [Kernels::best(), Kernels::scalar()];
    let mut players = backends.map(|kernels| Player::new(rig, 1).with_kernels(kernels));
    let mut skins = backends.map(|_| vec![J::default(); options.crowd * rig.joints()]);
    let mut fastest = [Duration::MAX; 2];
    for frame in 0..30_u8 {
        let character = |number: usize| -> [Playback<'_>; 1] {
            let phase = clip.duration * number as f32 / options.crowd as f32;
            let time = options.time + f32::from(frame) / 30.0 + phase;
            [animation.at(time).looping_over(0.0..clip.duration)]
        };
        let characters: Vec<_> = (0..options.crowd).map(character).collect();
        for ((player, skin), fastest) in players.iter_mut().zip(&mut skins).zip(&mut fastest) {
            let start = Instant::now();
            play(player, rig, &characters, skin)?;
            *fastest = start.elapsed().min(*fastest);
        }
        let [ours, scalar] = skins.each_ref().map(|skin| skin.iter().flat_map(J::as_ref));
        if !ours.zip(scalar).all(|(a, b)| a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()) {
            return Err(format!("{} and scalar differ in frame {frame}", backends[0].name()).into());
        }
    }
    let [best, scalar] =
        fastest.map(|time| (options.crowd * rig.joints()) as f64 / time.as_secs_f64() / 1e6);
    Ok(format!(
        "clip {}: {:.2} s, {} joints, {} characters\n\
         backend {}: {best:.1} million joints per second\n\
         scalar fallback: {scalar:.1} million joints per second\n\
         bits agree in all 30 frames\n",
        clip.name,
        clip.duration,
        rig.joints(),
        options.crowd,
        backends[0].name(),
    ))
}

/// The text to print, and the files. The mesh is read only if one of those needs it.
fn play(
    model: &Model,
    mesh: impl Fn() -> Result<Mesh>,
    options: &Options,
) -> Result<(String, Files)> {
    let (rig, at_rest) = (model.rig()?, Clip::default());
    let posing = options.report == Report::Matrices || options.obj.is_some();
    let still = model.clips.is_empty() && options.clip.is_none() && posing;
    let clip = if still { &at_rest } else { model.clip(options.clip.as_deref())? };
    // `--csv` is for comparing with other tools, so nothing is left out of it.
    let tolerance = (options.report == Report::Joints).then_some(0.0);
    let animation = clip.build(&rig, options.nlerp, tolerance)?;
    let scene = (&rig, clip, &animation);
    let text = match options.report {
        Report::Speed if still => String::new(),
        Report::Speed if options.dual => {
            race::<DualQuat, _>(scene, options, |player, rig, all, out| {
                player.play_dual(rig, all, out)
            })?
        }
        Report::Speed => {
            race::<Mat3x4, _>(scene, options, |player, rig, all, out| player.play(rig, all, out))?
        }
        Report::Joints => csv::joints(model, &rig, &animation, options.time)?,
        Report::Matrices => csv::matrices(model, &rig, &animation, options.time)?,
    };

    let mut files = Files::new();
    if options.obj.is_none() && options.svg.is_none() {
        return Ok((text, files));
    }
    let mesh = mesh();
    let figure = match &mesh {
        Ok(mesh) if mesh.positions.is_empty() => Err("the first skin moves no mesh".into()),
        Ok(mesh) => Figure::new(mesh, model.first_skin, &rig, &animation, options.dual),
        Err(cause) => Err(cause.to_string().into()),
    };
    if let Some(path) = &options.svg {
        let picture = match &figure {
            Ok(figure) if !figure.mesh.triangles.is_empty() => svg::mesh(figure, clip.duration),
            _ => svg::bones(&model.joints, &rig, &animation, clip.duration),
        };
        files.push((path.clone(), picture?));
    }
    match (&options.obj, figure) {
        (Some(path), figure) => files.push((path.clone(), figure?.obj(options.time)?)),
        (None, Err(cause)) => eprintln!("skeleton: drawing the bones, since {cause}"),
        (None, Ok(_)) => (),
    }
    Ok((text, files))
}

/// Everything that the program prints, so that a failure prints none of it.
fn run(arguments: impl Iterator<Item = std::ffi::OsString>) -> Result<String> {
    let Some(options) = Options::parse(arguments)? else { return Ok(USAGE.into()) };
    let (text, files) = match &options.file {
        Some(path) => load(path)
            .and_then(|model| play(&model, || load_mesh(path), &options))
            .map_err(|cause| format!("{}: {cause}", path.display()))?,
        None => play(&walker(), || Ok(walker_mesh()), &options)?,
    };
    for (path, text) in files {
        std::fs::write(&path, text).map_err(|cause| format!("{}: {cause}", path.display()))?;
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
