//! Picks the clip that the command line asks for.

use crate::options::{ClipChoice, Options, Report};
use quatlane_skeleton::{Model, Result, listed};

/// The number of the clip to play, or `None` for the rest pose. If the choice could have meant another
/// clip, a line in `notes` says so.
pub fn choose(model: &Model, options: &Options, notes: &mut Vec<String>) -> Result<Option<usize>> {
    let only_racing =
        options.report == Report::Speed && options.obj.is_none() && options.svg.is_none();
    let count = model.clips.len();
    match &options.clip {
        None if count == 0 && !only_racing => Ok(None),
        None => model.clip(None).map(|_| Some(0)),
        &Some(ClipChoice::Number(number)) if number < count => Ok(Some(number)),
        Some(ClipChoice::Number(number)) => {
            Err(format!("there is no clip {number}; the file has {count}, numbered from 0").into())
        }
        Some(ClipChoice::NameOrNumber(name)) => {
            let chosen = model.clip_number(name)?;
            let as_number = name.parse().ok();
            let meant =
                |&number: &usize| model.clips[number].name == *name || as_number == Some(number);
            if (0..count).filter(meant).count() > 1 {
                notes.push(format!(
                    "--clip {name} is ambiguous: it fits the clips numbered {}; playing {chosen}, \
                     and --clip-number picks another",
                    listed((0..count).filter(meant))
                ));
            }
            Ok(Some(chosen))
        }
    }
}
