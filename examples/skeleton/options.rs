//! The command line.

use quatlane_skeleton::{Result, limits};
use std::ffi::OsString;
use std::path::PathBuf;

const USAGE: &str = "\
usage: skeleton [FILE.glb | FILE.gltf] [OPTIONS]

Animates a crowd and prints its speed. With no file it builds a figure of its own,
and also plays that as a whole character: with layers, IK and root motion.

  --clip NAME     the animation to play (default: the first): the first with
                  that name, or if none has it, the one with that number
  --clip-number N the animation with that number, from 0, whatever the names
  --time SECONDS  when to start; with --csv, --matrices or --obj, the time of
                  the pose, which does not loop (default: 0)
  --csv           print only each joint's position and rotation in the world
  --matrices      print only the skinning matrices of the first skin, by rows
  --obj FILE      write the whole model in that pose, and say what is left out
  --svg FILE      draw eight poses: the first skin's mesh, or else the bones
  --scene         with --svg and no file, draw the whole character instead
  --dual          skin by dual quaternions, and time those, in place of matrices
  --crowd COUNT   how many characters, up to 100000 (default: 1000, or fewer
                  if the limits need it)
  --nlerp         blend LINEAR rotation keys by nlerp, where glTF says slerp

A file with no clip is shown at rest. No output may be the input, or a file
that the input refers to.

Limits, in which data counts each time that it is used:
";

/// The text of `--help`.
pub fn usage() -> String {
    limits::ALL.iter().fold(USAGE.into(), |text, limit| format!("{text}  {limit}\n"))
}

/// How the command line picks a clip.
pub enum ClipChoice {
    NameOrNumber(String),
    Number(usize),
}

/// What to print.
#[derive(Clone, Copy, PartialEq)]
pub enum Report {
    Speed,
    Joints,
    Matrices,
}

pub struct Options {
    pub file: Option<PathBuf>,
    pub clip: Option<ClipChoice>,
    pub time: f32,
    pub report: Report,
    pub svg: Option<PathBuf>,
    pub scene: bool,
    pub obj: Option<PathBuf>,
    pub dual: bool,
    pub crowd: Option<usize>,
    pub nlerp: bool,
}

impl Options {
    /// How far a channel may stray and still count as constant; `None` leaves that to the library.
    /// `--csv` is for comparing with other tools, so nothing is left out of it.
    pub fn tolerance(&self) -> Option<f32> {
        (self.report == Report::Joints).then_some(0.0)
    }

    /// `None` asks for the usage text.
    pub fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Option<Self>> {
        let mut options = Self {
            file: None,
            clip: None,
            time: 0.0,
            report: Report::Speed,
            svg: None,
            scene: false,
            obj: None,
            dual: false,
            crowd: None,
            nlerp: false,
        };
        while let Some(argument) = arguments.next() {
            let name = argument.to_string_lossy();
            let mut value = || arguments.next().ok_or(format!("{name} needs a value"));
            match &*name {
                "-h" | "--help" => return Ok(None),
                "--csv" if options.report != Report::Matrices => options.report = Report::Joints,
                // The matrices are CSV too.
                "--csv" | "--matrices" => options.report = Report::Matrices,
                "--nlerp" => options.nlerp = true,
                "--svg" => options.svg = Some(value()?.into()),
                "--obj" => options.obj = Some(value()?.into()),
                "--scene" => options.scene = true,
                "--dual" => options.dual = true,
                "--clip" => {
                    options.clip = Some(ClipChoice::NameOrNumber(value()?.to_string_lossy().into()))
                }
                "--clip-number" => {
                    let number = value()?.to_string_lossy().parse();
                    let number =
                        number.map_err(|_| "--clip-number needs a whole number, from 0")?;
                    options.clip = Some(ClipChoice::Number(number));
                }
                "--time" => {
                    let time = value()?
                        .to_string_lossy()
                        .parse()
                        .ok()
                        .filter(|time: &f32| time.is_finite());
                    options.time = time.ok_or("--time needs a number of seconds, such as 0.25")?;
                }
                "--crowd" => {
                    let count = value()?
                        .to_string_lossy()
                        .parse()
                        .ok()
                        .filter(|count| (1..=100_000).contains(count));
                    options.crowd =
                        Some(count.ok_or("--crowd needs a whole number from 1 to 100000")?);
                }
                _ if name.starts_with('-') || options.file.is_some() => {
                    return Err(format!("unexpected argument {name}; try --help").into());
                }
                _ => options.file = Some(argument.into()),
            }
        }
        if options.scene && (options.svg.is_none() || options.file.is_some()) {
            return Err(
                "--scene draws the built-in figure: it needs --svg, and takes no file".into()
            );
        }
        Ok(Some(options))
    }
}
