/** Which runs a sweep has, and running them on a few workers. */

import {
  type Algorithm,
  MAX_PARTICLES,
  type Row,
  type Scenario,
  type Scheduler,
  type Tools,
} from "../core";
import { withWorker } from "../core/runner";

export interface Plan {
  start: string;
  target: string;
  algorithms: Algorithm[];
  scheduler: Scheduler;
  smallest: number;
  largest: number;
  sizes: number;
  seeds: number;
}

const MOST_WORKERS = 8;

/** Smallest first. A size that an algorithm cannot form gives way to the nearest that it can. */
export function scenariosOf(plan: Plan, tools: Tools): Scenario[] {
  const { start: kind, target, scheduler, smallest, largest, sizes, seeds } = plan;
  if (largest <= smallest) throw new Error("The largest n must be greater than the smallest.");
  const order = tools.startKinds().find(({ name }) => name === kind)?.symmetry ?? 1;
  const ports = scheduler === "symmetric" ? "symmetric" : "random";
  const runs = plan.algorithms.flatMap((algorithm) => {
    const at = (n: number): Scenario => ({
      start: { kind, n },
      target,
      algorithm,
      scheduler,
      ports,
    });
    const wanted = Array.from({ length: sizes }, (_, i) => {
      const n = smallest * (largest / smallest) ** (i / (sizes - 1));
      return Math.max(1, Math.round(n / order)) * order;
    });
    const workable = new Set(wanted.map((n) => nearestWorkable(n, at(n), tools)));
    return [...workable].flatMap((n) =>
      Array.from({ length: seeds }, (_, seed) => ({ n, scenario: { ...at(n), seed } })),
    );
  });
  return runs.sort((a, b) => a.n - b.n).map(({ scenario }) => scenario);
}

function nearestWorkable(n: number, scenario: Scenario, tools: Tools): number {
  const { verdict, message, outcome, nearest } = tools.check(scenario);
  if (verdict === "invalid") throw new Error(message);
  if (outcome !== "too-few") return n;
  const distance = (other: number) => Math.abs(Math.log(other / n));
  const others = [nearest?.below, nearest?.above].flatMap((other) =>
    other && other <= MAX_PARTICLES ? [other] : [],
  );
  return others.sort((a, b) => distance(a) - distance(b))[0] ?? n;
}

export async function runAll(
  scenarios: Scenario[],
  signal: AbortSignal,
  onRow: (row: Row) => void,
): Promise<void> {
  const queue = scenarios.values();
  const cores = Math.max(1, (navigator.hardwareConcurrency || 2) - 1);
  const work = () =>
    withWorker({ signal }, async (connection) => {
      for (const scenario of queue) onRow(await connection.call("finish", scenario));
    });
  await Promise.all(Array.from({ length: Math.min(MOST_WORKERS, cores) }, work));
}
