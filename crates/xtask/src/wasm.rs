//! crates/wasm → web/wasm: the module, its JavaScript glue and its types.

use crate::shell::{self, Run, is_fresh, node, root};
use crate::toolchain::{TRIPLE, Toolchain};
use anyhow::Result;
use wasm_bindgen_cli_support::Bindgen;

pub fn build() -> Result<()> {
    let toolchain = Toolchain::get()?;
    toolchain
        .cargo_build()
        .args(["--package", "pseudopod-wasm", "--profile", "wasm"])
        .run()?;

    let compiled = toolchain.target_folder().join(TRIPLE);
    let compiled = compiled.join("wasm/pseudopod_wasm.wasm");
    let folder = root().join("web/wasm");
    let module = folder.join("pseudopod_bg.wasm");
    if is_fresh(&module, &compiled) {
        return Ok(());
    }

    // The module is written last, so that an interrupted build never looks finished.
    let scratch = shell::target().join("bindgen");
    Bindgen::new()
        .input_path(&compiled)
        .out_name("pseudopod")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .reset_state_function(true)
        .generate(&scratch)?;
    std::fs::create_dir_all(&folder)?;
    for file in ["pseudopod.js", "pseudopod.d.ts"] {
        std::fs::copy(scratch.join(file), folder.join(file))?;
    }
    node()
        .args(["node_modules/binaryen/bin/wasm-opt", "-O2"])
        .arg(scratch.join("pseudopod_bg.wasm"))
        .arg("-o")
        .arg(module)
        .run()
}
