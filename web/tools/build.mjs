// Writes the static site to web/dist. `cargo xtask build` makes web/wasm first, then runs this.

import { cp, mkdir, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bundle, web } from "./bundle.mjs";

const EMBED_LIMIT = 250_000;
const dist = join(web, "dist");

await rm(dist, { recursive: true, force: true });
await mkdir(dist);
for (const file of await readdir(web)) {
  if (/\.(html|svg|png)$/.test(file)) await cp(join(web, file), join(dist, file));
}
const pages = { page: "src/page/main.ts", experiments: "src/experiments/main.ts" };
await bundle(pages, { outdir: dist });
await bundle({ pseudopod: "src/element/index.ts" }, { outdir: dist, module: "embed" });

const embed = gzipSync(await readFile(join(dist, "pseudopod.js"))).length;
const [size, limit] = [embed, EMBED_LIMIT].map((bytes) => `${Math.ceil(bytes / 1000)} KB`);
if (embed > EMBED_LIMIT) {
  console.error(`pseudopod.js is ${size} gzipped, and must be at most ${limit}.`);
  process.exitCode = 1;
} else {
  console.log(`The site is in web/dist. The embed, pseudopod.js, is ${size} gzipped.`);
}
