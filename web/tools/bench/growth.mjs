// How rounds and moves grow with n: sweeps by the CLI, as tables and as the experiments view's
// plots. The argument is the folder of release binaries. It rewrites the plots in docs/img.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { web } from "../bundle.mjs";
import { withBrowser } from "../playground.mjs";
import { table, whole } from "./table.mjs";

const folder = mkdtempSync(join(tmpdir(), "pseudopod-bench-"));
const TIED = "--ports symmetric";

/** All sweeps are under `sync`, whose rounds are single stages and so the most numerous. */
function sweep(name, flags) {
  const file = join(folder, `${name}.jsonl`);
  const args = `sweep --scheduler sync ${flags}`.split(" ");
  execFileSync(join(process.argv[2], "pseudopod"), [...args, "--out", file], { stdio: "ignore" });
  const rows = readFileSync(file, "utf8").trim().split("\n").map(JSON.parse);
  return { file, rows: rows.sort((a, b) => a.n - b.n) };
}

function perParticle(title, rows) {
  const line = ({ n, phases, rounds }) => ({
    n: whole(n),
    ...Object.fromEntries(
      phases.map((phase, i) => [`Phase ${i + 1}`, (phase.rounds / n).toFixed(2)]),
    ),
    All: (rounds / n).toFixed(2),
  });
  table(title, rows.map(line));
}

const flat = "--sizes 250..16000x2 --target triangle";
perParticle("Rounds ÷ n, blob to triangle", sweep("flat", `--start blob ${flat}`).rows);
perParticle(
  "Rounds ÷ n, three Leaders, tree to hollow triangle",
  sweep("tied", `--start tree3 --sizes 250..16000x2 --target hollow-triangle ${TIED}`).rows,
);

const pairs = [
  ...["blob", "tree", "line"].flatMap((start) => [
    [start, "hexagon"],
    [start, "honeycomb"],
  ]),
  ...["blob2", "tree2"].flatMap((start) => [
    [start, "rhombus", TIED],
    [start, "line", TIED],
  ]),
  ...["blob3", "tree3"].flatMap((start) => [
    [start, "triforce", TIED],
    [start, "hollow-triangle", TIED],
  ]),
];
const growth = pairs.map(([start, target, ports = "--ports random"], i) => {
  const flags = `--start ${start} --target ${target} --sizes 500,4000 ${ports}`;
  const [small, large] = sweep(`growth-${i}`, flags).rows;
  const [paper, improved] = ["paper", "improved"].map((algorithm) => {
    const same = `--start ${start} --target ${target} --sizes 1500 ${ports} --algorithm ${algorithm}`;
    return sweep(`${algorithm}-${i}`, same).rows[0];
  });
  return {
    Start: `\`${start}\``,
    Target: `\`${target}\``,
    Leaders: large.leaders,
    "Rounds, n = 500": whole(small.rounds),
    "n = 4,000": whole(large.rounds),
    Growth: (large.rounds / small.rounds).toFixed(1),
    "Moves ÷ `paper`'s, n = 1,500":
      paper.outcome === "formed" ? (improved.moves / paper.moves).toFixed(2) : paper.outcome,
  };
});
table("Growth of `improved`", growth);

const both = "--sizes 120..1920x2 --algorithm paper,improved";
const plots = {
  "hexagon-to-line": sweep("theorem-2", `--start hexagon --target line ${both}`).file,
  "three-leaders": sweep("stringy", `--start tree3 --target hollow-triangle ${both} ${TIED}`).file,
};
await withBrowser(async (browser) => {
  for (const [name, file] of Object.entries(plots)) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 600 } });
    await page.goto(pathToFileURL(join(web, "dist/experiments.html")).href);
    await page.locator("#file").setInputFiles(file);
    await page.locator("#rounds a").first().waitFor();
    await page.locator(".results").screenshot({ path: join(web, `../docs/img/${name}.png`) });
  }
});
rmSync(folder, { recursive: true });
