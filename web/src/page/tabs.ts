/** The four tabs, each of which chooses a panel and, with the set-up, a canvas. */

import { type App, isEditing, MODES } from "./app";
import { byId } from "./dom";

export function mountTabs({ mode, screen, setup }: App): void {
  for (const each of MODES) {
    byId(`tab-${each}`).addEventListener("click", () => {
      mode.value = each;
    });
  }

  byId("tabs").addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown") {
      // The picture and its controls lie between a tab and its panel.
      event.preventDefault();
      byId(`panel-${mode.value}`).querySelector<HTMLElement>("summary, input, button")?.focus();
    }
    const at = MODES.indexOf(mode.value);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    mode.value = MODES[(next + MODES.length) % MODES.length];
    byId(`tab-${mode.value}`).focus();
  });

  mode.watch((selected) => {
    for (const each of MODES) {
      const tab = byId(`tab-${each}`);
      tab.ariaSelected = String(each === selected);
      tab.tabIndex = each === selected ? 0 : -1;
      byId(`panel-${each}`).hidden = each !== selected;
    }
  });

  // With no run to show, the picture is of the drawing that stands in its way.
  const chooseScreen = (): void => {
    if (isEditing(mode.value)) screen.value = mode.value;
    else if (setup.runnable) screen.value = "run";
    else screen.value = setup.check.problems[0]?.of === "target" ? "target" : "start";
  };
  screen.watch((showing) => {
    document.body.dataset.screen = showing;
  });
  mode.watch(chooseScreen);
  setup.onChange(chooseScreen);
}
