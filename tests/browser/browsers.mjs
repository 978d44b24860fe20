import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function find(variable, names, elsewhere) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env[variable] ?? [...onPath, ...elsewhere].find((path) => existsSync(path));
}

/** Without one, Playwright's own download is used. */
export const chromium = find(
  "CHROMIUM",
  ["chromium", "chromium-browser", "google-chrome"],
  [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  ],
);

export const firefox = find(
  "FIREFOX",
  ["firefox-esr", "firefox"],
  [
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
  ],
);
