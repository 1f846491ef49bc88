//! Animates a crowd of skeletons through `quatlane::rig`. See `--help`.

mod clips;
mod csv;
mod obj;
mod options;
mod output;
mod pose;
mod race;
mod scene;
mod source;
mod svg;
#[cfg(test)]
mod tests;
mod text;

use options::{Options, Report};
use output::Outputs;
use pose::Figure;
use quatlane_skeleton::{Clip, Model, Parts, Result, Scope, limits};
use source::Source;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// What a run that succeeds has to say.
#[derive(Debug, Default)]
struct Printed {
    /// For standard output.
    text: String,
    /// Lines for standard error: what was left out, and what was guessed.
    notes: Vec<String>,
}

/// The meshes that the outputs need. A picture can do without, so only `--obj` makes a fault an error.
fn read_parts(
    source: &Source,
    model: &Model,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<Parts> {
    let parts = match (&options.obj, &options.svg) {
        (None, None) => return Ok(Parts::default()),
        (Some(_), _) => source.parts(model, Scope::WholeModel)?,
        (None, Some(_)) => match source.parts(model, Scope::FirstSkin) {
            Ok(parts) => parts,
            Err(cause) => {
                notes.push(format!("drawing the bones, since {cause}"));
                return Ok(Parts::default());
            }
        },
    };
    if options.obj.is_some() && parts.first_skin.is_none() && parts.others.is_empty() {
        let reason = parts.left_out.first().map(|first| format!("; left out {first}"));
        return Err(format!("there is no mesh to write{}", reason.unwrap_or_default()).into());
    }
    notes.extend(parts.left_out.iter().map(|what| format!("left out {what}")));
    if parts.more_left_out > 0 {
        notes.push(format!("left out {} more", parts.more_left_out));
    }
    if options.svg.is_some() && parts.first_skin.is_none() {
        notes.push("drawing the bones, since the first skin moves no mesh".into());
    } else if options.svg.is_some() && !parts.others.is_empty() {
        notes.push("the picture shows only the mesh of the first skin".into());
    }
    Ok(parts)
}

/// Computes everything, and hands the files' contents to `outputs`. What can be refused comes first.
fn play(source: Source, options: &Options, outputs: &mut Outputs) -> Result<Printed> {
    let (mut model, mut notes) = (source.model()?, Vec::new());
    let (rig, number) = (model.rig()?, clips::choose(&model, options, &mut notes)?);
    let racing = options.report == Report::Speed && number.is_some();
    let crowd = if racing { race::crowd_size(&rig, options.crowd)? } else { 0 };
    let parts = read_parts(&source, &model, options, &mut notes)?;
    let part_channels = source.part_channels(&model, number, &parts.others);
    // The file and the other clips may be large, and are not needed again.
    drop(source);
    let clip = number.map_or_else(Clip::default, |number| model.clips.swap_remove(number));
    model.clips.clear();
    let animation = clip.build(&rig, options.nlerp, options.tolerance())?;

    if options.scene {
        outputs.set_svg(svg::scene()?);
    } else if options.svg.is_some() {
        let faces = parts.first_skin.as_ref().map_or(0, |part| part.mesh.triangles.len());
        let fits = limits::DRAWN.check(faces);
        let fits = fits.map_err(|cause| notes.push(format!("drawing the bones, since {cause}")));
        outputs.set_svg(match &parts.first_skin {
            Some(part) if faces > 0 && fits.is_ok() => {
                let figure = Figure::new(&model, vec![part], &clip, options)?;
                svg::mesh(&figure, part.mesh.double_sided, clip.duration)?
            }
            _ => svg::bones(&model.joints, &rig, &animation, clip.duration)?,
        });
    }
    if options.obj.is_some() {
        let all = || parts.first_skin.iter().chain(&parts.others).collect();
        let moving = part_channels.and_then(|mut channels| {
            channels.extend_from_slice(&clip.channels);
            let clip = Clip { name: clip.name.clone(), duration: clip.duration, channels };
            Figure::new(&model, all(), &clip, options)
        });
        let figure = moving.or_else(|cause| {
            notes.push(format!("left out the motion of nodes outside the skeleton: {cause}"));
            Figure::new(&model, all(), &clip, options)
        })?;
        outputs.set_obj(obj::Obj(figure.at(options.time)?));
    }
    drop(parts);

    let text = match options.report {
        Report::Speed if racing => {
            let text = race::report((&rig, &clip, &animation), crowd, options)?;
            if options.file.is_none() { text + &race::report_scene(crowd)? } else { text }
        }
        Report::Speed => String::new(),
        Report::Joints => csv::joints(&model, &rig, &animation, options.time)?,
        Report::Matrices => csv::matrices(&model, &rig, &animation, options.time)?,
    };
    Ok(Printed { text, notes })
}

/// Writes the files, and returns all that is to be printed, so that a failure prints none of it.
fn run(arguments: impl Iterator<Item = std::ffi::OsString>) -> Result<Printed> {
    let Some(options) = Options::parse(arguments)? else {
        return Ok(Printed { text: options::usage(), notes: Vec::new() });
    };
    let blame_input = |cause| match &options.file {
        Some(path) => format!("{}: {cause}", path.display()).into(),
        None => cause,
    };
    let mut outputs = Outputs::new(&options)?;
    let source = Source::open(options.file.as_deref()).map_err(blame_input)?;
    outputs.protect(options.file.iter().cloned(), "the input")?;
    outputs.protect(source.references(), "a file that the input refers to")?;
    let printed = play(source, &options, &mut outputs).map_err(blame_input)?;
    outputs.write()?;
    Ok(printed)
}

/// Runs the program, with `out` and `errors` as its standard streams.
fn report(
    arguments: impl Iterator<Item = std::ffi::OsString>,
    out: &mut impl Write,
    errors: &mut impl Write,
) -> ExitCode {
    // Any message may quote the file, so all are made printable here. If one cannot be written, there
    // is nowhere left to say so.
    let mut say = |message: &str| _ = writeln!(errors, "skeleton: {}", text::printable(message));
    let result = run(arguments).and_then(|printed| {
        printed.notes.iter().for_each(|note| say(note));
        match out.write_all(printed.text.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(()),
        }
    });
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            say(&error.to_string());
            ExitCode::FAILURE
        }
    }
}

fn main() -> ExitCode {
    report(std::env::args_os().skip(1), &mut std::io::stdout(), &mut std::io::stderr())
}
