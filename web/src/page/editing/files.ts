/** Starts, targets, saved runs and links come in by the file picker, a drop or a paste. */

import { MAX_FILE_BYTES } from "../../core";
import { download } from "../../core/dom";
import { type App, showRun } from "../app";
import { byId, onClick, takesText } from "../dom";
import { attempt, report } from "../notice";
import { openLink } from "../state/address";
import { startNodes } from "./parts";

/** Enough for the reader to see that a file is over its limit, without loading all of it. */
const READ_AT_MOST = MAX_FILE_BYTES + 1;

export function mountFiles(app: App): void {
  const { tools, setup } = app;
  const picker = byId<HTMLInputElement>("file");
  for (const button of document.querySelectorAll("[data-open]")) {
    button.addEventListener("click", () => picker.click());
  }
  picker.addEventListener("change", async () => {
    await openFiles(app, [...(picker.files ?? [])]);
    // So that the same file, once mended, can be chosen again.
    picker.value = "";
  });

  addEventListener("dragover", (event) => {
    // Left to the browser, a dropped file would take the page's place.
    if (takesText(event.target) && !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    receive(app, event, event.dataTransfer);
  });
  document.addEventListener("paste", (event) => receive(app, event, event.clipboardData));

  onClick("save-start", () =>
    attempt(() => save("start.csv", tools.writeStart(startNodes(tools, setup.scenario)))),
  );
  onClick("save-target", () => {
    const { target } = setup.scenario;
    attempt(() => save(`${target.name || "target"}.json`, tools.writeTarget(target)));
  });
}

function receive(app: App, event: Event, data: DataTransfer | null): void {
  if (!data || (takesText(event.target) && data.files.length === 0)) return;
  event.preventDefault();
  const text = data.getData("text/plain").trim();
  if (data.files.length > 0) void openFiles(app, [...data.files]);
  else if (text) openText(app, text);
}

/** As a file first, since a file's comment may cite an address. */
function openText(app: App, text: string): void {
  try {
    open(app, new TextEncoder().encode(text));
  } catch (error) {
    if (!looksLikeLink(text)) report(error, "This text was not opened.");
    else attempt(() => openLink(app, text, "open"), "This link was not opened.");
  }
}

/** An address with a fragment, or a fragment alone, which a mail may have wrapped anywhere. */
function looksLikeLink(text: string): boolean {
  return /(^\W*|#|%23)v\d[a-z\d]{10}/i.test(text.replace(/[\s>]/g, ""));
}

async function openFiles(app: App, files: File[]): Promise<void> {
  for (const file of files) {
    try {
      open(app, new Uint8Array(await file.slice(0, READ_AT_MOST).arrayBuffer()));
    } catch (error) {
      return report(error, `${file.name} was not opened.`);
    }
  }
}

function open(app: App, bytes: Uint8Array): void {
  const opened = app.tools.readFile(bytes);
  if ("scenario" in opened) {
    showRun(app);
    app.setup.replace(opened.scenario, { cause: "open" });
  } else {
    app.setup.edit(opened);
    app.mode.value = "start" in opened ? "start" : "target";
  }
}

function save(name: string, text: string): void {
  download(name, new Blob([text], { type: "application/octet-stream" }));
}
