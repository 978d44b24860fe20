// Opens the built playground in Chromium, for the scripts that measure and film it.

import { join } from "node:path";
import { chromium } from "@playwright/test";
import { chromium as executablePath } from "../../tests/browser/browsers.mjs";
import { web } from "./bundle.mjs";
import { serveFolder } from "./static-server.mjs";

export async function withBrowser(use) {
  const args = ["--disable-gpu", "--disable-quic"];
  const browser = await chromium.launch({ executablePath, args });
  try {
    return await use(browser);
  } finally {
    await browser.close();
  }
}

/** Calls `use` with the page, once it has a run. `options` are Playwright's, for a new page. */
export async function withPlayground(options, use) {
  const server = await serveFolder(join(web, "dist"));
  try {
    return await withBrowser(async (browser) => {
      const page = await (await browser.newContext(options)).newPage();
      await page.goto(server.url);
      await page.waitForFunction(() => window.pseudopod?.frame);
      return use(page, browser);
    });
  } finally {
    server.close();
  }
}
