/** The addresses and HTML by which a run travels. `site` is the address of any page of the site. */

import type { FullScenario } from "../core";
import { runTitle } from "../core/words";

export type Switch = "autoplay" | "loop" | "controls";

export interface Embedding {
  site: string;
  fragment: string;
  title: string;
  switches: Switch[];
  theme: string;
}

function escaped(text: string): string {
  const entities: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };
  return text.replace(/[&<>"]/g, (sign) => `&${entities[sign]};`);
}

export function address(site: string, fragment: string): string {
  return `${new URL(site.startsWith("file:") ? "index.html" : ".", site)}#${fragment}`;
}

export function elementSnippet({ site, fragment, switches, theme }: Embedding): string {
  const attributes = [...switches, ...(theme === "auto" ? [] : [`theme="${theme}"`])];
  attributes.push(`link="${escaped(address(site, fragment))}"`);
  return `<script defer src="${escaped(new URL("pseudopod.js", site).href)}"></script>
<pseudopod-demo ${attributes.join(" ")}></pseudopod-demo>`;
}

export function iframeSnippet({ site, fragment, title, switches, theme }: Embedding): string {
  const url = new URL(`embed.html#${fragment}`, site);
  url.search = [...switches, ...(theme === "auto" ? [] : [`theme=${theme}`])].join("&");
  return `<iframe src="${escaped(url.href)}" title="${escaped(title)}" loading="lazy" style="width: 100%; aspect-ratio: 16 / 10; min-height: 300px; border: 0"></iframe>`;
}

/** One file that needs nothing else. `script` is the text of pseudopod.js. */
export function offlinePage(scenario: FullScenario, script: string): string {
  const title = escaped(runTitle(scenario));
  // Inside a script element, these two would end it or change how it is read.
  const inert = (code: string) => code.replace(/<(?=\/script|!--)/gi, "\\x3c");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>
:root { color-scheme: light dark; }
body { margin: 0; font: 14px/1.45 system-ui, sans-serif; }
main { display: flex; flex-direction: column; gap: 12px; box-sizing: border-box; height: 100dvh; padding: 16px; }
h1 { margin: 0; font: 600 22px/1.2 Georgia, serif; }
p { margin: 0; }
pseudopod-demo { flex: 1; aspect-ratio: auto; }
</style>
<main>
<h1>${title}</h1>
<pseudopod-demo autoplay controls></pseudopod-demo>
<p>Computed in this file by Pseudopod, after <cite>Shape Formation by Programmable Particles</cite> (arXiv:1705.03538).</p>
</main>
<script>${inert(script)}</script>
<script>document.querySelector("pseudopod-demo").load(${inert(JSON.stringify(scenario))});</script>
</html>
`;
}
