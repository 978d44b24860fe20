/** Runs the set-up under both algorithms, out of sight, and sets their counts side by side. */

import { type Algorithm, PHASES, type Row, runToEnd } from "../../core";
import { phaseTitle } from "../../core/words";
import type { App } from "../app";
import { byId, formatCount, html, inWords, tableRow } from "../dom";
import { attempt, report } from "../notice";

const ALGORITHMS: Algorithm[] = ["paper", "improved"];

export function mountComparison({ setup, tools }: App): void {
  const button = byId<HTMLButtonElement>("compare");
  const result = byId("comparison");
  const swap = byId("switch-algorithm");
  const invitation = button.textContent;
  let running: AbortController | null = null;
  let compared = "";

  /** The comparison stands for as long as only the algorithm changes. */
  const subject = (): string => JSON.stringify({ ...setup.scenario, algorithm: null, picks: null });
  const other = (): Algorithm => (setup.scenario.algorithm === "paper" ? "improved" : "paper");

  const stop = (...content: Node[]): void => {
    running?.abort();
    running = null;
    button.textContent = invitation;
    swap.hidden = content.length === 0;
    result.replaceChildren(...content);
  };

  const compare = async (): Promise<void> => {
    stop();
    running = new AbortController();
    const { signal } = running;
    const progress = html("p", { class: "hint" }, "Running…");
    compared = subject();
    button.textContent = "Cancel";
    result.append(progress);
    try {
      const rows: Row[] = [];
      for (const algorithm of ALGORITHMS) {
        const onProgress = ({ rounds }: { rounds: number }): void => {
          progress.textContent = `Running ${algorithm}: ${formatCount(rounds)} rounds so far.`;
        };
        const scenario = { ...setup.scenario, algorithm, picks: [] };
        rows.push(await runToEnd(scenario, { signal, onProgress }));
      }
      if (!signal.aborted)
        stop(table(rows, "program" in setup.scenario.target), ...enoughForPaper());
    } catch (error) {
      if (signal.aborted) return;
      stop();
      report(error);
    }
  };

  /** The paper's algorithm leaves out many n, and a run that stops early compares poorly. */
  const enoughForPaper = (): Node[] => {
    const { outcome, nearest } = tools.check({ ...setup.scenario, algorithm: "paper" });
    const n = outcome === "too-few" && nearest?.above;
    if (!n) return [];
    const again = html("button", {}, `Compare with ${formatCount(n)}, enough for both`);
    again.addEventListener("click", () =>
      attempt(() => {
        setup.edit(tools.applyRemedy({ kind: "use-n", label: "", n }, setup.scenario));
        button.focus();
        void compare();
      }),
    );
    return [again];
  };

  button.addEventListener("click", () => (running ? stop() : compare()));
  swap.addEventListener("click", () => attempt(() => setup.edit({ algorithm: other() })));
  setup.onChange(() => {
    button.disabled = !setup.runnable;
    swap.textContent = `Watch ${other()}`;
    if (compared !== subject()) stop();
  });
}

function table(rows: Row[], ofFamily: boolean): HTMLTableElement {
  const line = (heading: string, cell: (row: Row) => string): HTMLTableRowElement =>
    tableRow(heading, ...rows.map(cell));
  const group = (count: "rounds" | "moves", heading: string): HTMLTableSectionElement => {
    const inPhase = (row: Row, phase: string): number =>
      row.phases.find(({ name }) => name === phase)?.[count] ?? 0;
    const phases = PHASES.filter((phase) => rows.some((row) => inPhase(row, phase) > 0));
    return html(
      "tbody",
      { class: "summed" },
      line(heading, (row) => formatCount(row[count])),
      ...phases.map((phase) => line(phaseTitle(phase), (row) => formatCount(inPhase(row, phase)))),
    );
  };
  const headings = ["Algorithm", ...ALGORITHMS].map((text) => html("th", { scope: "col" }, text));
  return html(
    "table",
    { "aria-label": "Comparison" },
    html("thead", {}, html("tr", {}, ...headings)),
    html(
      "tbody",
      {},
      line("Outcome", (row) => inWords(row.outcome)),
      line(ofFamily ? "Level" : "Scale", (row) => String(row.scale ?? "–")),
      line("Stages", (row) => formatCount(row.stages)),
    ),
    group("rounds", "Rounds"),
    group("moves", "Moves"),
  );
}
