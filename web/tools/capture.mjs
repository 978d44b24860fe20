// Films the playground's opening run, screenshot by screenshot, for the README. Build the site first.
//
//     node web/tools/capture.mjs

import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { web } from "./bundle.mjs";
import { withPlayground } from "./playground.mjs";

const output = join(web, "../docs/img/run.gif");
/** Frames for each phase. */
const FRAMES = [14, 10, 14, 5, 22, 8, 48];
const FRAME_MS = 100;
const HOLD_MS = 3000;
const REST_MS = 4000;

/** Runs in the page. Gives a list of stages for each phase. */
async function stagesToFilm(frames) {
  const player = window.pseudopod;
  await player.seek(Infinity);
  const { phaseStarts, furthest } = player.frame.extent;
  await player.reset();
  return phaseStarts.map((first, phase) => {
    const step = ((phaseStarts[phase + 1] ?? furthest) - first) / frames[phase];
    return Array.from({ length: frames[phase] }, (_, i) => Math.floor(first + i * step));
  });
}

/** Runs in a blank page, since a browser can read PNG. Unchanged pixels are left clear. */
async function encode({ library, shots, delay, hold }) {
  const { GIFEncoder, applyPalette, quantize } = await import(library);
  const pictures = [];
  for (const shot of shots) {
    const bitmap = await createImageBitmap(await (await fetch(shot)).blob());
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    context.drawImage(bitmap, 0, 0);
    pictures.push(context.getImageData(0, 0, bitmap.width, bitmap.height));
  }
  const samples = pictures.filter((_, i) => i % 8 === 0).map(({ data }) => data);
  const palette = quantize(new Uint8Array(await new Blob(samples).arrayBuffer()), 63);
  const clear = palette.length;
  const gif = GIFEncoder();
  let before;
  pictures.forEach(({ data, width, height }, i) => {
    const pixels = applyPalette(data, palette);
    const changes = pixels.map((pixel, at) => (pixel === before?.[at] ? clear : pixel));
    gif.writeFrame(changes, width, height, {
      palette: before ? undefined : [...palette, [0, 0, 0]],
      delay: i === pictures.length - 1 ? hold : delay,
      transparent: true,
      transparentIndex: clear,
      dispose: 1,
    });
    before = pixels;
  });
  gif.finish();
  return gif.bytes();
}

await withPlayground({ viewport: { width: 1244, height: 640 } }, async (page) => {
  const theatre = await page.locator(".theatre").boundingBox();
  const stages = await page.evaluate(stagesToFilm, FRAMES);
  const shots = [];
  const film = async (stage, wait = FRAME_MS) => {
    await page.evaluate((stage) => window.pseudopod.seek(stage), stage);
    await page.waitForTimeout(wait);
    const png = await page.screenshot({ clip: theatre });
    shots.push(`data:image/png;base64,${png.toString("base64")}`);
  };
  // A moving camera costs a whole picture a frame, so it is left to come to rest between shots.
  await page.waitForTimeout(REST_MS);
  for (const stage of stages.slice(0, -1).flat()) await film(stage);
  for (const [i, stage] of stages.at(-1).entries()) await film(stage, i === 4 ? REST_MS : 30);
  await film(Infinity, REST_MS);

  const source = await readFile(join(web, "../node_modules/gifenc/dist/gifenc.esm.js"), "base64");
  const library = `data:text/javascript;base64,${source}`;
  await page.goto("about:blank");
  const gif = await page.evaluate(encode, { library, shots, delay: FRAME_MS, hold: HOLD_MS });
  await mkdir(dirname(output), { recursive: true });
  await writeFile(output, gif);
  console.log(`docs/img/run.gif: ${shots.length} frames, ${Math.round(gif.length / 1000)} KB`);
});
