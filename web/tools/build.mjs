// Writes the static site to web/dist. `cargo xtask build` makes web/wasm first, then runs this.

import { existsSync } from "node:fs";
import { cp, mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { bundle, web } from "./bundle.mjs";

const dist = join(web, "dist");
const scripts = {
  "page.js": "src/page/main.ts",
};

await rm(dist, { recursive: true, force: true });
await mkdir(dist);
for (const file of await readdir(web)) {
  if (/\.(html|svg|png)$/.test(file)) await cp(join(web, file), join(dist, file));
}
for (const [name, entry] of Object.entries(scripts)) {
  if (existsSync(join(web, entry))) await bundle(entry, join(dist, name));
}
