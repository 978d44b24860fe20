// Time and memory, natively and as wasm in Chromium. The argument is the folder of release binaries.

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { bundle } from "../bundle.mjs";
import { withBrowser } from "../playground.mjs";
import { table, whole } from "./table.mjs";

const binary = join(process.argv[2], "bench");
const ELECTION = { until: "leader-election", next: "straightening" };
/** Jobs are repeated at least twice, until they have had this many seconds or nine runs each. */
const PATIENCE = 30;

/** The best run of each job. They take turns, so that a slow spell does not skew their ratio. */
async function best(...jobs) {
  const kept = [];
  for (let turn = 0, spent = 0; turn < 2 || (turn < 9 && spent < PATIENCE); turn++) {
    for (const [i, job] of jobs.entries()) {
      const run = await job();
      if (!["formed", "stopped"].includes(run.outcome))
        throw new Error(`a run ended ${run.outcome}`);
      if (turn === 0 || run.seconds < kept[i].seconds) kept[i] = run;
      spent += run.seconds;
    }
  }
  return kept;
}

function native(scenario, { until = "shape-composition", engine = "fast" } = {}) {
  const args = [JSON.stringify(scenario), "--until", until, "--engine", engine];
  return () => JSON.parse(execFileSync(binary, args));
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
  const inPage = () => page.evaluate(inBrowser, { scenario, ...stop });
  // The reference engine computes every activation: of the order of n³ for a whole `paper` run.
  const manageable = n <= (algorithm === "paper" && !stop ? 100 : 1000);
  const reference = manageable ? [native(scenario, { ...stop, engine: "reference" })] : [];
  const [fast, wasm, plain] = await best(native(scenario, stop), inPage, ...reference);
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
  const runs = await best(run(1000), run(10_000));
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

const [election] = await best(native({ start: "blob:100000", target: "triangle" }, ELECTION));
memory.push({ Run: "Through the election, n = 100,000", MB: megabytes(election) });
table("Peak memory of the process", memory);
