/** The visitor as the scheduler: pick particles, then activate them for one stage. */

import { Flag } from "../../core";
import type { App } from "../app";
import { byId, formatCount, onClick, setText } from "../dom";

export function mountByHand({ picked, player, frame, setup, mode }: App): void {
  onClick("by-hand", () => {
    picked.value = picked.value ? null : new Set();
    player.pause();
  });
  onClick("pick-awake", () => {
    const flags = [...(frame.value?.snapshot.flags ?? [])];
    picked.value = new Set(flags.flatMap((bits, id) => (bits & Flag.awake ? [id] : [])));
  });
  onClick("pick-none", () => {
    picked.value = new Set();
  });
  // The picks stay, so that the same particles can be run again and again while others starve.
  onClick("activate", () => frame.value && picked.value?.size && player.step([...picked.value]));

  // Reset replays them, so without this there would be no plain way back to the scheduler's own run.
  const showPicks = (): void => {
    const { length } = setup.scenario.picks;
    byId("drop-picks").hidden = length === 0;
    setText(
      byId("drop-picks"),
      `Forget ${formatCount(length)} picked stage${length > 1 ? "s" : ""}`,
    );
  };
  onClick("drop-picks", () => {
    setup.edit({});
    byId("by-hand").focus();
  });
  player.on("scenario", showPicks);

  picked.watch((ids) => {
    const activate = byId<HTMLButtonElement>("activate");
    byId("by-hand").ariaPressed = String(ids !== null);
    byId("picking").hidden = ids === null;
    activate.disabled = !ids?.size;
    activate.textContent = `Activate ${formatCount(ids?.size ?? 0)}`;
  });
  setup.onChange(() => {
    picked.value &&= new Set();
    showPicks();
  });
  mode.watch((now) => {
    if (now !== "adversary") picked.value = null;
  });
}
