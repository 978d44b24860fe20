/** What is in the element's shadow tree: the picture, a caption and the controls. */

import css from "inline:element-style";
import type { Frame } from "../core";
import { html, setText, svg } from "../core/dom";
import { count, headline, tally } from "../core/words";
import { PALETTES, type Theme } from "../draw";

const ICONS = {
  play: "M7 4.5v15L19.5 12z",
  pause: "M6 5h4.2v14H6zM13.8 5H18v14h-4.2z",
  restart: "M5.5 5H8v14H5.5zM19 5v14L9 12z",
  step: "M16 5h2.5v14H16zM5 5v14l10-7z",
  fit: "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4zM12 9a3 3 0 1 0 0 6 3 3 0 0 0 0-6",
  open: "M8 5h11v11h-2V8.4L6.4 19 5 17.6 15.6 7H8z",
};

function icon(name: keyof typeof ICONS): SVGElement {
  return svg(
    "svg",
    { viewBox: "0 0 24 24", "aria-hidden": "true" },
    svg("path", { d: ICONS[name] }),
  );
}

function named(label: string): Record<string, string> {
  return { "aria-label": label, title: label };
}

let sheet: CSSStyleSheet | undefined;

export class Face {
  readonly toggle = html("button", { class: "main", ...named("Play") }, icon("play"));
  readonly restart = html("button", named("Restart"), icon("restart"));
  readonly step = html("button", named("One stage"), icon("step"));
  readonly fit = html("button", named("Fit the picture"), icon("fit"));
  readonly scrubber = html("input", { type: "range", value: 0, "aria-label": "Stage" });

  #canvas = html("canvas");
  readonly #open = html(
    "a",
    { target: "_blank", ...named("Open in the playground") },
    icon("open"),
  );
  readonly #headline = html("span", { class: "headline", role: "status" });
  readonly #tally = html("span", { class: "tally" });
  readonly #note = html("p", { class: "note", role: "status" });
  readonly #reason = html("span");
  readonly #why = html("details", { hidden: true }, html("summary", {}, "Why?"), this.#reason);
  readonly #controls = html("div", { class: "controls" });
  readonly #box = html("div", { class: "box" });

  constructor(host: HTMLElement) {
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
    }
    const caption = html("p", { class: "caption" }, this.#headline, this.#tally);
    const { toggle, restart, step, scrubber, fit } = this;
    this.#controls.append(toggle, restart, step, scrubber, fit, this.#open);
    this.#box.append(
      html("div", { class: "picture" }, this.#canvas, caption, this.#why, this.#note),
      this.#controls,
    );
    const shadow = host.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.#box);
  }

  /** Drops the last canvas, with its pixels and its listeners. */
  freshCanvas(): HTMLCanvasElement {
    const canvas = html("canvas", { role: "img", "aria-label": "Programmable particles" });
    this.#canvas.replaceWith(canvas);
    this.#canvas = canvas;
    return canvas;
  }

  dress(theme: Theme, controls: boolean, playground: string | null): void {
    const { style } = this.#box;
    style.colorScheme = theme;
    for (const [name, colour] of Object.entries(PALETTES[theme])) {
      style.setProperty(`--${name}`, colour);
    }
    this.#controls.hidden = !controls;
    this.#open.hidden = !playground;
    if (playground) this.#open.href = playground;
  }

  showPlaying(playing: boolean): void {
    const label = playing ? "Pause" : "Play";
    Object.assign(this.toggle, { ariaLabel: label, title: label });
    this.toggle.replaceChildren(icon(playing ? "pause" : "play"));
  }

  showFrame(frame: Frame | null): void {
    setText(this.#headline, frame ? headline(frame.status) : "");
    setText(this.#tally, frame ? tally(frame.status) : "");
    this.#why.hidden = (frame?.status.outcome ?? "formed") === "formed";
    if (!frame) return;
    const { status, extent } = frame;
    this.#canvas.ariaLabel = `${count(status.n)} particles. ${status.message}`;
    setText(this.#reason, status.message);
    this.scrubber.max = String(Math.max(1, extent.furthest));
    // A frame on its way must not pull the thumb from under the pointer.
    if (!this.scrubber.matches(":active")) this.scrubber.value = String(status.stage);
  }

  clearError(): void {
    if (this.#note.classList.contains("error")) this.showNote("");
  }

  showNote(text: string, isError = false): void {
    setText(this.#note, text);
    this.#note.classList.toggle("error", isError);
  }
}
