// How a source file becomes a script. Each script carries the wasm module and the worker inside it,
// so that it runs from any origin, any path or the disk, with no special headers.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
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
function packed(module) {
  return readFile(join(web, `wasm/${module}.wasm.gz`), "base64");
}

async function textOf(path, module) {
  const { outputFiles } = await bundle([path], { module, outdir: "unwritten", write: false });
  return outputFiles[0].text;
}

const inlined = {
  "inline:wasm": packed,
  "inline:worker": (module) => textOf("src/core/worker.ts", module),
  "inline:element-style": (module) => textOf("src/element/element.css", module),
};

const inline = (module) => ({
  name: "inline",
  setup(plugin) {
    const glue = join(web, `wasm/${module}.js`);
    plugin.onResolve({ filter: /\/wasm\/pseudopod$/ }, () => ({ path: glue }));
    plugin.onResolve({ filter: /^inline:/ }, ({ path }) => ({ path, namespace: "inline" }));
    plugin.onLoad({ filter: /./, namespace: "inline" }, async ({ path }) => ({
      contents: await inlined[path](module),
      loader: "text",
    }));
  },
});

/**
 * `entryPoints` maps each script's name to its source. `module` is `pseudopod`, or `embed`: the
 * smaller one, which lacks the exports that the element never calls.
 */
export function bundle(entryPoints, { module = "pseudopod", ...options }) {
  const logOverride = module === "embed" ? { "import-is-undefined": "silent" } : {};
  return build({ ...common, entryPoints, logOverride, plugins: [inline(module)], ...options });
}
