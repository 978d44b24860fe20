//! Finding, or installing, a Rust that can build for wasm.

use crate::apt;
use crate::shell::{self, Run, command};
use anyhow::{Result, bail};
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

pub const TRIPLE: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: [&str; 3] = ["rustc-web", "cargo-web", "rust-web-src"];

pub enum Toolchain {
    /// The Rust on the PATH has the wasm target.
    Installed,
    /// Debian's Rust builds `std` from source, for machines on which rustup cannot download.
    Debian { linker: PathBuf },
}

impl Toolchain {
    pub fn get() -> Result<Toolchain> {
        if let Some(toolchain) = Toolchain::find() {
            return Ok(toolchain);
        }
        let added = command("rustup")
            .args(["target", "add", TRIPLE])
            .succeeds_within(Duration::from_secs(90));
        if !added && apt::can_install() {
            eprintln!("rustup cannot add {TRIPLE}; installing Debian's Rust beside it instead.");
            apt::install(&DEBIAN_PACKAGES)?;
        }
        match Toolchain::find() {
            Some(toolchain) => Ok(toolchain),
            None => bail!(
                "this Rust cannot build for the web. Run `rustup target add {TRIPLE}`, \
                 or on Debian `apt-get install {}`, and try again",
                DEBIAN_PACKAGES.join(" ")
            ),
        }
    }

    fn find() -> Option<Toolchain> {
        if library_folder(&["--target", TRIPLE])?.is_dir() {
            return Some(Toolchain::Installed);
        }
        command("dpkg").arg("-s").args(DEBIAN_PACKAGES).read()?;
        let linker = library_folder(&[])?.with_file_name("bin/rust-lld");
        linker.exists().then_some(Toolchain::Debian { linker })
    }

    /// Two compilers must not share a folder, or each would rebuild what the other made.
    pub fn target_folder(&self) -> PathBuf {
        match self {
            Toolchain::Installed => shell::target(),
            Toolchain::Debian { .. } => shell::target().join("debian"),
        }
    }

    pub fn cargo_build(&self) -> Command {
        let mut cargo = match self {
            Toolchain::Installed => shell::cargo(),
            Toolchain::Debian { .. } => command("/usr/bin/cargo"),
        };
        cargo.args(["build", "--target", TRIPLE]);
        cargo.env("CARGO_TARGET_DIR", self.target_folder());
        if let Toolchain::Debian { linker } = self {
            cargo
                .arg("-Zbuild-std=std,panic_abort")
                .env("RUSTC_BOOTSTRAP", "1")
                .env("RUSTC", "/usr/bin/rustc")
                .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker)
                .env_remove("CARGO")
                .env_remove("RUSTUP_TOOLCHAIN");
        }
        cargo
    }
}

fn library_folder(args: &[&str]) -> Option<PathBuf> {
    let mut rustc = command("rustc");
    rustc.args(["--print", "target-libdir"]).args(args);
    rustc.read().map(PathBuf::from)
}
