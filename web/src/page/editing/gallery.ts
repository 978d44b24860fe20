/** Targets that need no painting: the gallery, and words. */

import type { Family, Shape } from "../../core";
import type { App } from "../app";
import { byId, html, inWords } from "../dom";
import { attempt } from "../notice";

export function mountGallery(app: App): void {
  const { tools, setup, style, mode } = app;
  const cards = tools.gallery().map(({ name, about, target }) => {
    const image = html("img", { alt: "" });
    const button = html("button", { title: about }, image, html("span", {}, inWords(name)));
    button.addEventListener("click", () => attempt(() => setup.edit({ target: name })));
    setup.onChange(() => {
      button.ariaPressed = String(setup.scenario.target.name === name);
    });
    return { button, image, target };
  });
  byId("gallery").append(...cards.map(({ button }) => button));

  let drawnFor: string | undefined;
  const drawThumbnails = (): void => {
    if (mode.value !== "target" || drawnFor === style.value.theme) return;
    drawnFor = style.value.theme;
    for (const { image, target } of cards) image.src = pictureOf(app, target);
  };
  mode.watch(drawThumbnails);
  style.watch(drawThumbnails);

  byId("word-form").addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(() => setup.edit({ target: tools.wordTarget(byId<HTMLInputElement>("word").value) }));
  });
  mountFamilyPicture(app);
}

/** A computed target has no pieces for the editor to show, so one of its members stands in. */
function mountFamilyPicture(app: App): void {
  const image = byId<HTMLImageElement>("family-picture");
  const update = (): void => {
    const { target } = app.setup.scenario;
    const computed = app.screen.value === "target" && "program" in target;
    document.body.classList.toggle("computed", computed);
    image.hidden = true;
    if (!computed || app.setup.check.problems.some(({ of }) => of === "target")) return;
    // The member drawn may be of a level that this n never tries, and where the program fails.
    attempt(() => {
      image.src = pictureOf(app, target);
      image.hidden = false;
    });
  };
  app.screen.watch(update);
  app.style.watch(update);
  app.setup.onChange(update);
}

function pictureOf({ tools, style }: App, target: Shape | Family): string {
  const svg = tools.thumbnail(target, { theme: style.value.theme });
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
