//! Debian's packages, for machines on which a tool cannot download what it needs.

use crate::shell::{Run, command};
use anyhow::Result;
use std::path::Path;

/// Only as root on Debian: set-up never asks for a password.
pub fn can_install() -> bool {
    Path::new("/etc/debian_version").exists()
        && command("id").arg("-u").read().as_deref() == Some("0")
}

pub fn install(packages: &[&str]) -> Result<()> {
    command("apt-get").arg("update").run()?;
    command("apt-get")
        .args(["install", "-y", "--no-install-recommends"])
        .args(packages)
        .run()
}
