/** The caption under the picture says what is happening, and screen readers hear it too. */

import { type FullScenario, PHASES, type Status } from "../../core";
import { headline } from "../../core/words";
import type { App, Part } from "../app";
import { byId, formatCount, setText, throttled } from "../dom";
import { announce } from "../notice";
import { CHOOSING_A_LEVEL, PHASE_WORDS } from "./phases";

type Caption = [kicker: string, title: string, text: string];

const EDITORS: Record<Part, Caption> = {
  start: [
    "Editing",
    "The start",
    "Drag to add particles; click to add or remove one. Any shape will do that is in one piece " +
      "and has no holes.",
  ],
  target: [
    "Editing",
    "The target",
    "Paint triangles, or drag from node to node for edges. Keep it in one piece; holes are " +
      "welcome. The particles choose its size, place and orientation.",
  ],
};

const FAMILY: Caption = [
  "Computed",
  "A family of shapes",
  "This target is a program, and the particles work out which member of its family to form. It " +
    "cannot be painted: Clear starts a drawing in its place.",
];

export function mountCaption(app: App): void {
  const parts = ["kicker", "title", "text"].map((part) => byId(`caption-${part}`));
  const update = (): void => {
    captionOf(app)?.forEach((text, i) => {
      setText(parts[i], text);
    });
  };
  app.frame.watch(update);
  app.screen.watch(update);
  app.setup.onChange(update);
  narrate(app);
}

function captionOf({ screen, setup, frame }: App): Caption | null {
  if (screen.value === "target" && "program" in setup.scenario.target) return FAMILY;
  if (screen.value !== "run") return EDITORS[screen.value];
  return frame.value && momentCaption(frame.value.status, setup.scenario);
}

function momentCaption(status: Status, { target }: FullScenario): Caption {
  const { outcome, phase, message, leaders } = status;
  if (outcome) return ["Finished", headline(status), message];
  const teams = leaders && leaders > 1 ? ` · ${leaders} leaders` : "";
  const choosing = phase === "role-assignment" && "program" in target;
  return [
    `Phase ${PHASES.indexOf(phase) + 1} of ${PHASES.length}${teams}`,
    headline(status),
    choosing ? CHOOSING_A_LEVEL : PHASE_WORDS[phase].sentence,
  ];
}

/** Speaks at each new phase and each pause, and no faster than one can listen. */
function narrate({ frame, screen, player, setup }: App): void {
  let spoken = "";
  const speak = throttled(1000, () => {
    if (!frame.value || screen.value !== "run") return;
    const { status } = frame.value;
    const [kicker, title, text] = momentCaption(status, setup.scenario);
    const counts = [status.stage, status.rounds, status.moves].map(formatCount);
    const still = `Stage ${counts[0]}, ${counts[1]} rounds, ${counts[2]} moves. `;
    const words = `${kicker}: ${title}. ${player.playing ? "" : still}${text}`;
    if (words !== spoken) announce(words);
    spoken = words;
  });
  frame.watch(speak);
  player.on("state", speak);
}
