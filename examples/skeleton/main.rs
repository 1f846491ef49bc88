//! Animates a crowd of skeletons through `quatlane::rig`. See `--help`.

mod csv;
mod options;
mod svg;
#[cfg(test)]
mod tests;

use options::{Options, Report, USAGE};
use quatlane::Mat3x4;
use quatlane::batch::Kernels;
use quatlane::rig::{Animation, Playback, Player, Rig};
use quatlane_skeleton::{Clip, Model, Result, load, walker};
use std::io::{ErrorKind, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// Plays the clip on a crowd, on the best backend and the scalar one in turn.
fn race(rig: &Rig, clip: &Clip, animation: &Animation, options: &Options) -> Result<String> {
    let backends = [Kernels::best(), Kernels::scalar()];
    let mut players = backends.map(|kernels| Player::new(rig, 1).with_kernels(kernels));
    let mut skins = backends.map(|_| vec![Mat3x4::IDENTITY; options.crowd * rig.joints()]);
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
            player.play(rig, &characters, skin)?;
            *fastest = start.elapsed().min(*fastest);
        }
        let [ours, scalar] =
            skins.each_ref().map(|skin| skin.iter().flat_map(Mat3x4::to_rows_array));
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

/// The text to print, and the picture if one is asked for.
fn play(model: &Model, options: &Options) -> Result<(String, Option<String>)> {
    let (rig, at_rest) = (model.rig()?, Clip::default());
    let still =
        model.clips.is_empty() && options.clip.is_none() && options.report == Report::Matrices;
    let clip = if still { &at_rest } else { model.clip(options.clip.as_deref())? };
    // `--csv` is for comparing with other tools, so nothing is left out of it.
    let tolerance = (options.report == Report::Joints).then_some(0.0);
    let animation = clip.build(&rig, options.nlerp, tolerance)?;
    let text = match options.report {
        Report::Speed => race(&rig, clip, &animation, options)?,
        Report::Joints => csv::joints(model, &rig, &animation, options.time)?,
        Report::Matrices => csv::matrices(model, &rig, &animation, options.time)?,
    };
    let draw = |_| svg::strip(&model.joints, &rig, &animation, clip.duration);
    Ok((text, options.svg.as_ref().map(draw).transpose()?))
}

/// Everything that the program prints, so that a failure prints none of it.
fn run(arguments: impl Iterator<Item = std::ffi::OsString>) -> Result<String> {
    let Some(options) = Options::parse(arguments)? else { return Ok(USAGE.into()) };
    let (text, picture) = match &options.file {
        Some(path) => load(path)
            .and_then(|model| play(&model, &options))
            .map_err(|cause| format!("{}: {cause}", path.display()))?,
        None => play(&walker(), &options)?,
    };
    if let Some((path, picture)) = options.svg.zip(picture) {
        std::fs::write(&path, picture).map_err(|cause| format!("{}: {cause}", path.display()))?;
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
