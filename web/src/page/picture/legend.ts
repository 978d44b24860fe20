/** The legend names the colours and marks that the picture has had in this phase. */

import { type Frame, NONE } from "../../core";
import { attitudeFor, PALETTES, type Style } from "../../draw";
import { MARKS_FROM } from "../../draw/layers";
import type { App } from "../app";
import { byId, html, throttled } from "../dom";

interface Entry {
  label: string;
  /** The look of its swatch, in styles/screen.css. */
  mark: "cell" | "expanded" | "message" | "port" | "directrix" | "turned";
  colour: string;
}

export function mountLegend({ frame, style, screen, view }: App): void {
  const legend = byId("legend");
  // Entries stay until the phase ends, or brief ones would make the legend flicker.
  let entries = new Map<number, Entry>();
  let era: unknown[] = [];

  const update = throttled(150, () => {
    const now = frame.value;
    const nextEra = [now?.run, now?.status.phase, now?.status.outcome, style.value];
    const fresh = nextEra.some((part, i) => part !== era[i]);
    const before = entries.size;
    era = nextEra;
    entries = new Map([
      ...(fresh ? [] : entries),
      ...(now ? entriesOf(now, style.value, view.camera.zoom) : []),
    ]);
    if (!fresh && entries.size === before) return;
    const sorted = [...entries].sort(([a], [b]) => a - b);
    legend.replaceChildren(...sorted.map(([, entry]) => item(entry)));
  });
  frame.watch(update);
  style.watch(update);
  screen.watch((showing) => {
    legend.hidden = showing !== "run";
  });
}

/** By their place in the legend. */
function entriesOf({ snapshot, status }: Frame, style: Style, zoom: number): [number, Entry][] {
  const { classes, layers, theme } = style;
  const { ink, guide, outline } = PALETTES[theme];
  const { turn, flip } = attitudeFor(status, style);
  const present = new Set(snapshot.class);
  const candidates: [boolean, Entry][] = [
    ...classes.map((each, i): [boolean, Entry] => [
      present.has(i),
      { label: each.label, mark: "cell", colour: each[theme] },
    ]),
    [
      snapshot.heads.some((value, i) => value !== snapshot.tails[i]),
      { label: "Head and tail", mark: "expanded", colour: guide },
    ],
    [
      layers.messages && zoom >= MARKS_FROM && snapshot.mail.some(Boolean),
      { label: "Message", mark: "message", colour: ink },
    ],
    [layers.ports, { label: "Port 0, flag towards port 1", mark: "port", colour: ink }],
    [
      layers.directrices && snapshot.directrix.some((way) => way !== NONE),
      { label: "Directrix", mark: "directrix", colour: guide },
    ],
    [
      layers.outline && snapshot.outline.length > 0 && !status.outcome,
      { label: "Target", mark: "cell", colour: outline },
    ],
    [
      turn !== 0 || flip < 0,
      { label: flip < 0 ? "View mirrored" : "View turned", mark: "turned", colour: guide },
    ],
  ];
  return candidates.flatMap(([shown, entry], place) => (shown ? [[place, entry]] : []));
}

function item({ label, mark, colour }: Entry): HTMLLIElement {
  const swatch = html("span", { class: `swatch ${mark}` });
  swatch.style.color = colour;
  return html("li", {}, swatch, label);
}
