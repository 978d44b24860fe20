// How a source file becomes a script. Each script carries the wasm module and the worker inside it,
// so that it runs from any origin, any path or the disk, with no special headers.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

export const web = join(import.meta.dirname, "..");

const common = {
  absWorkingDir: web,
  bundle: true,
  minify: true,
  target: "es2022",
  format: "iife",
  logLevel: "warning",
  legalComments: "none",
  loader: { ".woff2": "file" },
  assetNames: "fonts/[name]",
};

// Base64 of gzip survives a server's own gzip almost free; base64 of the plain module costs a third.
async function packedWasm() {
  const wasm = await readFile(join(web, "wasm/pseudopod_bg.wasm"));
  return gzipSync(wasm, { level: 9 }).toString("base64");
}

async function bundled(path) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [path],
    outdir: "unwritten",
    write: false,
  });
  return outputFiles[0].text;
}

const inlined = {
  "inline:wasm": packedWasm,
  "inline:worker": () => bundled("src/core/worker.ts"),
  "inline:element-style": () => bundled("src/element/element.css"),
};

const inline = {
  name: "inline",
  setup(plugin) {
    plugin.onResolve({ filter: /^inline:/ }, ({ path }) => ({ path, namespace: "inline" }));
    plugin.onLoad({ filter: /./, namespace: "inline" }, async ({ path }) => ({
      contents: await inlined[path](),
      loader: "text",
    }));
  },
};

/** `entryPoints` maps each script's name to its source. */
export function bundle(entryPoints, options) {
  return build({ ...common, entryPoints, plugins: [inline], ...options });
}
