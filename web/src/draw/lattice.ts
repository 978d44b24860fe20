/** The empty plane: paper, with the lattice on it when near enough to be seen. */

import type { Pen } from "./pen";
import { nodeAt, type Point, pointOf, ROW } from "./plane";

const VISIBLE_FROM = 8;
const SOLID_FROM = 14;

/** One period of a row of the lattice, as polylines from a node, with y down. */
const MOTIFS: Record<"cells" | "grid", Point[][]> = {
  cells: [
    [
      { x: 0, y: 0 },
      { x: 0.5, y: ROW / 3 },
      { x: 1, y: 0 },
    ],
    [
      { x: 0.5, y: ROW / 3 },
      { x: 0.5, y: ROW },
    ],
  ],
  grid: [
    [
      { x: 0, y: 0 },
      { x: 1, y: 0 },
      { x: 0.5, y: ROW },
      { x: 0, y: 0 },
    ],
  ],
};

let strip: OffscreenCanvas | undefined;

export function drawLattice(pen: Pen): void {
  const { context, camera, zoom } = pen;
  context.fillStyle = pen.palette.paper;
  context.fillRect(0, 0, camera.width, camera.height);
  if (zoom <= VISIBLE_FROM || camera.turning) return;

  // Every row looks the same, so one is stroked and the rest are copies on whole device pixels.
  const density = context.getTransform().a;
  const row = drawRow(pen, density);
  const first = pen.project(pointOf(nodeAt(camera.toPlane({ x: -2 * zoom, y: -zoom }))));
  const top = first.y - (pen.style.lattice === "cells" ? (2 / 3) * ROW * zoom : 0);
  context.save();
  context.resetTransform();
  context.globalAlpha = Math.min(1, (zoom - VISIBLE_FROM) / (SOLID_FROM - VISIBLE_FROM));
  for (let i = 0; top + i * ROW * zoom < camera.height; i++) {
    const x = (first.x + ((i % 2) * zoom) / 2) * density;
    const y = (top + i * ROW * zoom) * density;
    context.drawImage(row, Math.round(x), Math.round(y) - Math.ceil(density));
  }
  context.restore();
}

function drawRow({ camera, zoom, palette, style }: Pen, density: number): OffscreenCanvas {
  const periods = Math.ceil(camera.width / zoom) + 4;
  strip ??= new OffscreenCanvas(1, 1);
  strip.width = Math.ceil(periods * zoom * density);
  strip.height = Math.ceil((ROW * zoom + 3) * density);
  const context = strip.getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.setTransform(zoom * density, 0, 0, zoom * density, 0, Math.ceil(density));
  for (let period = 0; period < periods; period++) {
    for (const [start, ...rest] of MOTIFS[style.lattice]) {
      context.moveTo(period + start.x, start.y);
      for (const { x, y } of rest) context.lineTo(period + x, y);
    }
  }
  context.strokeStyle = palette.lattice;
  context.lineWidth = 1 / zoom;
  context.lineJoin = "bevel";
  context.stroke();
  return strip;
}
