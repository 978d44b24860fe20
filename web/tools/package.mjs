// Fills web/package, from which `npm pack` makes the npm package.

import { cp, mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import ts from "typescript";
import { bundle, web } from "./bundle.mjs";

const folder = join(web, "package");
const dist = join(folder, "dist");
const entries = { index: "src/api/index.ts", element: "src/element/index.ts" };

function declarations() {
  const { config } = ts.readConfigFile(join(web, "tsconfig.json"), ts.sys.readFile);
  const options = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, web).options,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    rootDir: web,
    outDir: join(dist, "types"),
  };
  const roots = [...Object.values(entries), "src/inline.d.ts"].map((path) => join(web, path));
  const files = new Map();
  ts.createProgram(roots, options).emit(undefined, (path, text) => files.set(path, text));
  return files;
}

// The public types come from a few files; the rest of the source stays private.
const PUBLIC = /(api\/\w+|core\/(types|playback)|element\/(index|demo))\.d\.ts$/;

// Node's own resolution wants every import to name a file.
const withExtensions = (text) => text.replace(/from "(\.[^"]*)"/g, 'from "$1.js"');

async function writePackage() {
  await rm(dist, { recursive: true, force: true });
  // The two entries share the chunk that holds the wasm module.
  await bundle(entries, { outdir: dist, format: "esm", splitting: true });
  await cp(join(web, "dist/pseudopod.js"), join(dist, "pseudopod.js"));
  for (const [path, text] of declarations()) {
    if (!PUBLIC.test(path)) continue;
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, withExtensions(text));
  }
  for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"]) {
    await cp(join(web, "..", licence), join(folder, licence));
  }
}

await writePackage();
