//! crates/wasm → web/wasm: two modules, each with its JavaScript glue and its types.

use crate::shell::{Run, is_fresh, root};
use crate::toolchain::{TRIPLE, Toolchain};
use anyhow::Result;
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
    if is_fresh(&folder.join(format!("{name}.d.ts")), compiled) {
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
        .generate(folder)
}
