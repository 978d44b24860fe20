//! Running other programs from the root of the checkout.

use anyhow::{Context, Result, ensure};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.ancestors().nth(2).expect("this is crates/xtask")
}

/// Where cargo puts what it builds.
pub fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(root());
    // Build scripts that watch these would run again whenever cargo is next called by hand.
    for (name, _) in std::env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            command.env_remove(name);
        }
    }
    command
}

pub fn cargo() -> Command {
    command("cargo")
}

pub fn node() -> Command {
    command("node")
}

pub fn npm() -> Command {
    command(if cfg!(windows) { "npm.cmd" } else { "npm" })
}

/// Whether `product` exists and was written no earlier than `source`.
pub fn is_fresh(product: &Path, source: &Path) -> bool {
    let modified = |path: &Path| path.metadata().and_then(|file| file.modified());
    matches!((modified(product), modified(source)), (Ok(made), Ok(changed)) if made >= changed)
}

pub trait Run {
    /// Shows the command, runs it, and fails if it does.
    fn run(&mut self) -> Result<()>;
    /// What it prints, if it can be run and succeeds.
    fn read(&mut self) -> Option<String>;
    /// Whether it succeeds before the limit, at which it is stopped.
    fn succeeds_within(&mut self, limit: Duration) -> bool;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let line = announce(self);
        let began = Instant::now();
        let status = self
            .status()
            .with_context(|| format!("cannot start `{line}`; is it installed and on the PATH?"))?;
        ensure!(status.success(), "`{line}` failed ({status})");
        let seconds = began.elapsed().as_secs();
        if seconds >= 10 {
            eprintln!("  ({seconds} s)");
        }
        Ok(())
    }

    fn read(&mut self) -> Option<String> {
        let output = self.stderr(Stdio::null()).output().ok()?;
        let text = String::from_utf8_lossy(&output.stdout);
        output.status.success().then(|| text.trim().to_owned())
    }

    fn succeeds_within(&mut self, limit: Duration) -> bool {
        announce(self);
        let Ok(mut child) = self.spawn() else {
            return false;
        };
        let began = Instant::now();
        while began.elapsed() < limit {
            if let Ok(Some(status)) = child.try_wait() {
                return status.success();
            }
            std::thread::sleep(Duration::from_millis(100));
        }
        // It may have ended just now, so that there is nothing to stop.
        let _ = child.kill();
        child.wait().is_ok_and(|status| status.success())
    }
}

fn announce(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    let words: Vec<_> = words.map(OsStr::to_string_lossy).collect();
    let line = words.join(" ");
    eprintln!("$ {line}");
    line
}
