//! crates/wasm → web/wasm: two modules, each with its JavaScript glue and its types.

use crate::shell::{Run, is_fresh, root};
use crate::toolchain::{TRIPLE, Toolchain};
use anyhow::Result;
use std::fs;
use std::num::NonZeroU64;
use std::path::Path;
use wasm_bindgen_cli_support::Bindgen;

pub fn build() -> Result<()> {
    let toolchain = Toolchain::get()?;
    toolchain
        .cargo_build()
        .args(["--package", "pseudopod-wasm", "--profile", "wasm"])
        .args(["--lib", "--example", "embed"])
        .run()?;
    let compiled = toolchain.target_folder().join(TRIPLE).join("wasm");
    bind(&compiled.join("pseudopod_wasm.wasm"), "pseudopod")?;
    bind(&compiled.join("examples/embed.wasm"), "embed")
}

fn bind(compiled: &Path, name: &str) -> Result<()> {
    let folder = root().join("web/wasm");
    let packed = folder.join(format!("{name}.wasm.gz"));
    if is_fresh(&packed, compiled) {
        return Ok(());
    }
    Bindgen::new()
        .input_path(compiled)
        .out_name(name)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .reset_state_function(true)
        .generate(&folder)?;
    let module = fs::read(folder.join(format!("{name}_bg.wasm")))?;
    Ok(fs::write(packed, gzip(&module)?)?)
}

/// Zopfli writes ordinary gzip, a few per cent smaller than zlib's best.
fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let options = zopfli::Options {
        iteration_count: NonZeroU64::MIN,
        ..zopfli::Options::default()
    };
    let mut packed = Vec::new();
    zopfli::compress(options, zopfli::Format::Gzip, bytes, &mut packed)?;
    Ok(packed)
}
