/** The files that a run can be saved as. */

import type { FigureFormat, FigureOptions, Frame, FullScenario, Player, View } from "../core";
import { phaseStrip } from "../core/runner";
import { particlesIn } from "../core/words";
import type { Style } from "../draw";
import { film, type Job } from "./film";
import { offlinePage } from "./snippets";
import { png } from "./still";

/** What is being shared: the player is paused at `frame`. */
export interface Subject {
  player: Player;
  scenario: FullScenario;
  frame: Frame;
  style: Style;
  view: View | null;
}

export interface Export {
  label: string;
  /** What follows the run's name in the file's. */
  ending(subject: Subject): string;
  make(subject: Subject, job: Job): Promise<Blob | string>;
}

export interface ExportGroup {
  title: string;
  about: string;
  exports: Export[];
}

const FORMATS = { svg: ["SVG", "svg"], tikz: ["TikZ", "tex"] } as const;

function figureOptions({ theme, layers, upright }: Style, format: FigureFormat): FigureOptions {
  // TikZ goes on white paper, whatever the screen is like.
  return {
    theme: format === "tikz" ? "light" : theme,
    trees: layers.trees,
    outline: layers.outline,
    upright,
  };
}

function atStage(extension: string): Export["ending"] {
  return ({ frame }) => `-stage-${frame.status.stage}.${extension}`;
}

function moment(format: FigureFormat): Export {
  return {
    label: FORMATS[format][0],
    ending: atStage(FORMATS[format][1]),
    make: ({ player, style }) => player.figure(format, figureOptions(style, format)),
  };
}

function strip(format: FigureFormat): Export {
  return {
    label: FORMATS[format][0],
    ending: () => `-phases.${FORMATS[format][1]}`,
    make: ({ scenario, style }, { signal }) =>
      phaseStrip(scenario, format, { ...figureOptions(style, format), signal }),
  };
}

function counts(format: "csv" | "json"): Export {
  return {
    label: format.toUpperCase(),
    ending: () => `-counts.${format}`,
    make: ({ player }) => player.counts(format),
  };
}

async function offline({ scenario }: Subject, { signal }: Job): Promise<string> {
  const response = await fetch("pseudopod.js", { signal }).catch(() => null);
  if (!response?.ok) {
    throw new Error("pseudopod.js could not be fetched from this site. Check the connection.");
  }
  return offlinePage(scenario, await response.text());
}

export const EXPORTS: ExportGroup[] = [
  {
    title: "This moment",
    about: "A figure for a paper or a slide",
    exports: [
      moment("svg"),
      moment("tikz"),
      {
        label: "PNG",
        ending: atStage("png"),
        make: ({ frame, style, view }) => png(frame, style, view),
      },
    ],
  },
  { title: "All phases", about: "A strip of panels", exports: [strip("svg"), strip("tikz")] },
  {
    title: "Animation",
    about: "The whole run in a short loop",
    exports: [
      {
        label: "GIF",
        ending: () => ".gif",
        make: ({ scenario, style }, job) => film(scenario, style, job),
      },
    ],
  },
  {
    title: "Counts",
    about: "Per phase, up to this moment",
    exports: [counts("csv"), counts("json")],
  },
  {
    title: "Offline page",
    about: "One file that plays this run anywhere",
    exports: [{ label: "HTML", ending: () => ".html", make: offline }],
  },
];

export function fileStem(scenario: FullScenario): string {
  const words = scenario.target.name?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["shape"];
  return `${words.join("-").slice(0, 40)}-${particlesIn(scenario)}`;
}
