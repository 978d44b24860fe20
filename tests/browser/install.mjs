// Fetches Playwright's Chromium, unless the machine has one.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium as playwright } from "@playwright/test";
import { chromium } from "./browsers.mjs";

if (!chromium && !existsSync(playwright.executablePath())) {
  const install = ["node_modules/@playwright/test/cli.js", "install", "chromium"];
  if (spawnSync(process.execPath, install, { stdio: "inherit", timeout: 300_000 }).status !== 0) {
    console.error("The browser tests need Chromium or Chrome: install one, or set CHROMIUM.");
    process.exit(1);
  }
}
