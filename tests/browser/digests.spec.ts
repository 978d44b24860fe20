// A link is the same run everywhere.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { Simulation } from "../../web/package/dist/index.js";
import { firefox } from "./browsers.mjs";
import { pageWith, reportOf, test } from "./hosting";
import { expect, root } from "./support";

const FLAGS = [
  "--start blob:220 --target star",
  "--start tree:90 --target triangle --algorithm paper --scheduler skewed --seed 18446744073709551615",
  "--start blob3:150 --target triangle --scheduler symmetric --ports symmetric",
  "--start blob2:100 --target kite --scheduler symmetric --ports symmetric --coins",
];

test("the page forms a shape from a link, with the CLI's digest", async ({ page }) => {
  for (const { fragment, digest } of FLAGS.map(reportOf)) {
    await page.goto(`index.html?speed=max#${fragment}`);
    await expect(page.locator("body")).toHaveAttribute("data-digest", digest);
    await expect(page.locator("body")).toHaveAttribute("data-outcome", "formed");
  }
});

test("Node gives the CLI's whole report, and the digests of the corpus", async () => {
  for (const { fragment, ...report } of FLAGS.map(reportOf)) {
    const simulation = await Simulation.create(fragment);
    simulation.run();
    expect(simulation.report()).toEqual(report);
  }
  const corpus = JSON.parse(await readFile(join(root, "tests/links.json"), "utf8"));
  expect(corpus.length).toBeGreaterThan(0);
  for (const { link, outcome, digest } of corpus) {
    expect((await Simulation.create(link)).run(), link).toMatchObject({ outcome, digest });
  }
});

// Playwright drives only its own build of Firefox, so the page posts its results to the test.
const REPORTER = `<script>
  const ends = [...document.querySelectorAll("pseudopod-demo")].map((demo) => new Promise((done) => {
    demo.addEventListener("end", ({ detail }) => done(detail.digest));
    demo.addEventListener("error", ({ detail }) => done(detail.message));
  }));
  Promise.all(ends).then((digests) => fetch("/done", { method: "POST", body: digests.join() }));
</script>`;

const OFFLINE_PREFERENCES = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "browser.startup.homepage_override.mstone": "ignore",
};

test("Firefox gives the CLI's digests", async ({ site, folder }) => {
  test.skip(!firefox && !process.env.CI, "Firefox is not installed; set FIREFOX if it is");
  const reports = FLAGS.map(reportOf);
  const demos = reports.map(
    ({ fragment }) =>
      `<pseudopod-demo link="${fragment}" autoplay speed="max" style="position: fixed; top: 0; width: 300px"></pseudopod-demo>`,
  );
  const html = pageWith(`${demos.join("")}${REPORTER}<script src="${site}pseudopod.js"></script>`);
  const server = createServer(async (request, response) => {
    if (request.method === "POST") server.emit("digests", (await request.toArray()).join(""));
    response.writeHead(200, { "content-type": "text/html" }).end(html);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const preferences = Object.entries(OFFLINE_PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  await writeFile(join(folder, "user.js"), preferences.join("\n"));
  const url = `http://127.0.0.1:${server.address().port}/`;
  const options = { stdio: "ignore", env: { ...process.env, HOME: folder } };
  const browser = spawn(firefox, ["--headless", "--no-remote", "--profile", folder, url], options);
  const exited = once(browser, "exit");
  try {
    const [digests] = await once(server, "digests", { signal: AbortSignal.timeout(100_000) });
    expect(digests).toBe(reports.map(({ digest }) => digest).join());
  } finally {
    browser.kill();
    await exited;
    server.close().closeAllConnections();
  }
});
