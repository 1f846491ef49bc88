//! Writes the output files: never over an input, and either whole or not at all.

use crate::options::Options;
use quatlane_skeleton::Result;
use std::fmt::Display;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// How many symbolic links are followed before they count as a loop.
const MOST_LINKS: usize = 40;

/// Where writing to `path` would put the data, with every link followed. The file need not exist.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { break };
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => {
                return path.canonicalize().or_else(|_| Ok(folder.canonicalize()?.join(name)));
            }
        }
    }
    path.canonicalize()
}

/// Whether two paths lead to one file that exists, even through a hard link.
#[cfg(unix)]
fn share_data(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
    identity(a).is_some_and(|a| identity(b) == Some(a))
}

/// The standard library cannot tell here. An output is replaced by renaming, which leaves the data of
/// its hard links alone.
#[cfg(not(unix))]
fn share_data(_: &Path, _: &Path) -> bool {
    false
}

/// The file of one flag.
struct Output {
    flag: &'static str,
    /// As it was typed.
    path: PathBuf,
    /// The file to replace. A device, a pipe or the standard output has none, and is written as it is.
    target: Option<PathBuf>,
    content: Box<dyn Display>,
    /// The finished file beside `target`, until it is renamed.
    draft: Option<PathBuf>,
}

impl Output {
    fn new(flag: &'static str, path: &Path) -> Result<Self> {
        let target = Self::target(path).map_err(|cause| format!("{}: {cause}", path.display()))?;
        Ok(Self { flag, path: path.into(), target, content: Box::new(""), draft: None })
    }

    fn target(path: &Path) -> io::Result<Option<PathBuf>> {
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() || share_data(path, "/dev/stdout".as_ref()) => Ok(None),
            // Renaming would replace a file that is read-only, so first ask whether it may be written.
            Ok(_) => {
                OpenOptions::new().write(true).open(path)?;
                // An open file that has been deleted is still reached through `/dev/fd`.
                Ok(Some(resolve(path)?).filter(|target| target.exists()))
            }
            Err(cause) if cause.kind() != io::ErrorKind::NotFound => Err(cause),
            Err(cause) if path.to_string_lossy().ends_with(std::path::is_separator) => Err(cause),
            Err(_) => resolve(path).map(Some),
        }
    }

    fn overwrites(&self, other: &Path) -> bool {
        self.path.is_file() && share_data(&self.path, other)
            || self.target.is_some() && resolve(other).ok() == self.target
    }

    fn fill(&self, file: File) -> io::Result<()> {
        let mut file = BufWriter::new(file);
        write!(file, "{}", self.content)?;
        file.flush()
    }

    /// Writes the content beside the target.
    fn prepare(&mut self) -> io::Result<()> {
        let Some(target) = &self.target else { return Ok(()) };
        let mut attempt = 0;
        let file = loop {
            let draft =
                target.with_file_name(format!(".skeleton-{}-{attempt}", std::process::id()));
            match File::create_new(&draft) {
                Ok(file) => {
                    self.draft = Some(draft);
                    break file;
                }
                Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
                // A file may be writable in a folder that is not. It is then written in place.
                Err(cause)
                    if cause.kind() == io::ErrorKind::PermissionDenied && target.exists() =>
                {
                    return Ok(());
                }
                Err(cause) => return Err(cause),
            }
        };
        if let Ok(old) = fs::metadata(target) {
            file.set_permissions(old.permissions())?;
        }
        self.fill(file)
    }

    fn write_in_place(&mut self) -> io::Result<()> {
        if self.draft.is_some() { Ok(()) } else { self.fill(File::create(&self.path)?) }
    }

    fn replace(&mut self) -> io::Result<()> {
        if let (Some(draft), Some(target)) = (&self.draft, &self.target) {
            fs::rename(draft, target)?;
            self.draft = None;
        }
        Ok(())
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // A draft is left only after an error, and that error is the one to report.
        if let Some(draft) = &self.draft {
            _ = fs::remove_file(draft);
        }
    }
}

/// The files that the command line asks for.
pub struct Outputs {
    svg: Option<Output>,
    obj: Option<Output>,
}

impl Outputs {
    /// Checks the paths, and writes nothing.
    pub fn new(options: &Options) -> Result<Self> {
        let svg = options.svg.as_deref().map(|path| Output::new("--svg", path)).transpose()?;
        let obj = options.obj.as_deref().map(|path| Output::new("--obj", path)).transpose()?;
        if let (Some(svg), Some(obj)) = (&svg, &obj)
            && obj.overwrites(&svg.path)
        {
            return Err(format!("--obj and --svg both name {}", obj.path.display()).into());
        }
        Ok(Self { svg, obj })
    }

    /// Fails if an output would overwrite one of `files`, which the message calls `what`.
    pub fn protect(&self, files: impl Iterator<Item = PathBuf>, what: &str) -> Result<()> {
        for file in files {
            if let Some(Output { flag, path, .. }) =
                self.svg.iter().chain(&self.obj).find(|output| output.overwrites(&file))
            {
                return Err(format!("{flag} {} would overwrite {what}", path.display()).into());
            }
        }
        Ok(())
    }

    pub fn set_svg(&mut self, content: impl Display + 'static) {
        if let Some(output) = &mut self.svg {
            output.content = Box::new(content);
        }
    }

    pub fn set_obj(&mut self, content: impl Display + 'static) {
        if let Some(output) = &mut self.obj {
            output.content = Box::new(content);
        }
    }

    /// Writes every file. None is replaced until all have been written.
    pub fn write(mut self) -> Result<()> {
        for step in [Output::prepare, Output::write_in_place, Output::replace] {
            for output in self.svg.iter_mut().chain(&mut self.obj) {
                step(output).map_err(|cause| format!("{}: {cause}", output.path.display()))?;
            }
        }
        Ok(())
    }
}
