//! Files to be written, by any command.

use anyhow::{Context, Result, bail};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| {
        extensions
            .iter()
            .any(|known| found.eq_ignore_ascii_case(known))
    })
}

/// Makes sure that each output can be written, and is neither an input nor another output.
pub fn reserve<'a>(outputs: impl Iterator<Item = &'a PathBuf>, inputs: &[&str]) -> Result<()> {
    let mut taken: Vec<PathBuf> = inputs
        .iter()
        .filter_map(|input| fs::canonicalize(input).ok())
        .collect();
    // A pipe or a device has nothing to lose, and opening a pipe twice would end its reader.
    for path in outputs.filter(|path| !path.exists() || path.is_file() || path.is_dir()) {
        File::options()
            .append(true)
            .create(true)
            .open(path)
            .with_context(|| unwritable(path))?;
        let real = fs::canonicalize(path).with_context(|| unwritable(path))?;
        if taken.contains(&real) {
            bail!(
                "{} is already an input or an output of this command; name another file",
                path.display()
            );
        }
        taken.push(real);
    }
    Ok(())
}

pub fn save(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| unwritable(path))
}

pub fn unwritable(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
