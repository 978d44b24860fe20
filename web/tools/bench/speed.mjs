// Time and memory, natively and as wasm in Chromium. The argument is the folder of release binaries.

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { bundle } from "../bundle.mjs";
import { withBrowser } from "../playground.mjs";
import { table, whole } from "./table.mjs";

const binary = join(process.argv[2], "bench");
const ELECTION = { until: "leader-election", next: "straightening" };
/** A job is repeated, and its best time kept, until it has had this long or five runs. */
const PATIENCE = 6;

async function best(measure) {
  const runs = [];
  while (runs.length < 5 && runs.reduce((sum, run) => sum + run.seconds, 0) < PATIENCE) {
    const run = await measure();
    if (!["formed", "stopped"].includes(run.outcome)) throw new Error(`a run ended ${run.outcome}`);
    runs.push(run);
  }
  return runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));
}

function native(scenario, { until = "shape-composition", engine = "fast" } = {}) {
  const args = [JSON.stringify(scenario), "--until", until, "--engine", engine];
  return best(() => JSON.parse(execFileSync(binary, args)));
}

/** Runs in the page, in slices as the worker does, which lets the browser optimise the module. */
async function inBrowser({ scenario, next }) {
  const simulation = await globalThis.api.Simulation.create(scenario);
  const began = performance.now();
  let status;
  do status = simulation.run({ phase: next, evaluations: 500_000 });
  while (!status.outcome && status.phase !== next);
  const seconds = (performance.now() - began) / 1000;
  simulation.free();
  return { seconds, outcome: status.outcome ?? "stopped", digest: status.digest };
}

const seconds = (run) => run?.seconds.toPrecision(3);

async function job(page, algorithm, [name, n, target, stop]) {
  const scenario = { start: `blob:${n}`, target, algorithm };
  const fast = await native(scenario, stop);
  const wasm = await best(() => page.evaluate(inBrowser, { scenario, ...stop }));
  // The reference engine computes every activation: of the order of n³ for a whole `paper` run.
  const manageable = n <= (algorithm === "paper" && !stop ? 100 : 1000);
  const plain = manageable ? await native(scenario, { ...stop, engine: "reference" }) : undefined;
  if ([wasm, plain ?? fast].some(({ digest }) => digest !== fast.digest)) {
    throw new Error(`the engines disagree on ${JSON.stringify(scenario)}`);
  }
  return {
    Job: name,
    n: whole(n),
    Algorithm: `\`${algorithm}\``,
    "Native, s": seconds(fast),
    "Wasm, s": seconds(wasm),
    "Wasm ÷ native": (wasm.seconds / fast.seconds).toFixed(2),
    "Reference, s": seconds(plain),
  };
}

await withBrowser(async (browser) => {
  console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}`);
  const options = { outdir: "unwritten", write: false, globalName: "api" };
  const { outputFiles } = await bundle(["src/api/index.ts"], options);
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const jobs = [
    ...["triangle", "line"].flatMap((target) => [100, 1000, 3000].map((n) => [target, n, target])),
    ...[1000, 10_000].map((n) => ["election", n, "triangle", ELECTION]),
  ];
  const rows = [];
  for (const algorithm of ["improved", "paper"]) {
    for (const one of jobs) rows.push(await job(page, algorithm, one));
  }
  table("Time", rows);
});

const rates = [];
const memory = [];
const megabytes = ({ bytes }) => bytes && (bytes / 1e6).toFixed(1);
for (const scheduler of ["sync", "sequential", "random", "skewed", "symmetric"]) {
  const [kind, ports] = scheduler === "symmetric" ? ["blob3", "symmetric"] : ["blob", "random"];
  const run = (n) => {
    const start = `${kind}:${scheduler === "symmetric" ? n - 1 : n}`;
    return native({ start, target: "triangle", scheduler, ports });
  };
  const runs = [await run(1000), await run(10_000)];
  const [small, large] = runs.map((one) => one.evaluations / one.seconds / 1e6);
  rates.push({
    Scheduler: `\`${scheduler}\``,
    "n = 1,000": small.toFixed(1),
    "n = 10,000": large.toFixed(1),
    "Slower by": (small / large).toFixed(2),
  });
  if (scheduler === "random") memory.push({ Run: "Whole, n = 10,000", MB: megabytes(runs[1]) });
}
table("Millions of evaluations a second", rates);

const election = await native({ start: "blob:100000", target: "triangle" }, ELECTION);
memory.push({ Run: "Through the election, n = 100,000", MB: megabytes(election) });
table("Peak memory of the process", memory);
