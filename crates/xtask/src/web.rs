//! The site and the npm package. The scripts that do the work are in package.json.

use crate::shell::{Run, is_fresh, node, npm, root};
use crate::{apt, wasm};
use anyhow::{Context, Result, ensure};

const OLDEST_NODE: u32 = 20;

pub fn build() -> Result<()> {
    install()?;
    wasm::build()?;
    script("build")
}

pub fn package() -> Result<()> {
    script("package")
}

pub fn serve(port: Option<&str>) -> Result<()> {
    build()?;
    node().arg("web/tools/serve.mjs").args(port).run()
}

pub fn test() -> Result<()> {
    build()?;
    script("lint")?;
    script("types")?;
    package()?;
    install_chromium()?;
    let binary = crate::shell::target().join("debug/pseudopod");
    npm().arg("test").env("PSEUDOPOD", binary).run()
}

pub fn install_chromium() -> Result<()> {
    let fetched = node().arg("tests/browser/install.mjs").run();
    if fetched.is_err() && apt::can_install() {
        eprintln!("Playwright cannot fetch Chromium; installing Debian's instead.");
        return apt::install(&["chromium"]);
    }
    fetched
}

fn script(name: &str) -> Result<()> {
    npm().args(["run", "--silent", name]).run()
}

fn install() -> Result<()> {
    let remedy = format!("install Node.js {OLDEST_NODE} or later, from https://nodejs.org");
    let version = node().arg("--version").read();
    let version = version.with_context(|| format!("`node` is not on the PATH: {remedy}"))?;
    let major = version.trim_start_matches('v').split('.').next();
    let major: Option<u32> = major.and_then(|major| major.parse().ok());
    ensure!(
        major >= Some(OLDEST_NODE),
        "Node.js {version} is too old: {remedy}"
    );

    let installed = root().join("node_modules/.package-lock.json");
    if is_fresh(&installed, &root().join("package-lock.json")) {
        return Ok(());
    }
    npm()
        .args(["ci", "--no-audit", "--no-fund", "--ignore-scripts"])
        .run()
}
