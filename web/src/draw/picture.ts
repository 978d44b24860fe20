/** One moment of a run, on any canvas. */

import { ROLES, type Snapshot } from "../core/types";
import { type Bodies, type Glide, placeBodies } from "./bodies";
import { drawLattice } from "./lattice";
import { drawDirectrices, drawMessages, drawOutline, drawPorts, drawTrees } from "./layers";
import type { Pen, Segment } from "./pen";
import type { Point } from "./plane";

/** More particles than this are drawn plainly from nearer, to keep up the frame rate. */
const CROWD = 3000;

const HEADING = new Set(
  (["candidate", "leader", "pioneer"] as const).map((role) => ROLES.indexOf(role)),
);

/** Whether a particle is a Candidate, a Leader or a Pioneer: where the action is. */
function isHeading(snapshot: Snapshot, i: number): boolean {
  return HEADING.has(snapshot.role[i]);
}

/** Returns where the particles were drawn. */
export function drawPicture(pen: Pen, snapshot: Snapshot, glide?: Glide): Bodies {
  const { layers } = pen.style;
  const bodies = placeBodies(snapshot, glide);
  if (snapshot.n > CROWD) pen.shapesFrom = 9;
  drawLattice(pen);
  if (layers.outline) drawOutline(pen, snapshot);
  if (layers.directrices) drawDirectrices(pen, snapshot);
  drawParticles(pen, snapshot, bodies);
  if (layers.trees) drawTrees(pen, snapshot, bodies);
  if (layers.messages) drawMessages(pen, snapshot, bodies);
  if (layers.ports) drawPorts(pen, snapshot, bodies);
  drawBeacons(pen, snapshot, bodies);
  return bodies;
}

function colourOf({ style }: Pen, index: number): string {
  return style.classes[index][style.theme];
}

/** An expanded particle is two fused cells, with a nucleus in the head. */
function drawParticles(pen: Pen, snapshot: Snapshot, bodies: Bodies): void {
  const groups = pen.style.classes.map(() => ({ heads: [] as Point[], necks: [] as Segment[] }));
  bodies.heads.forEach((head, i) => {
    const [group, tail] = [groups[snapshot.class[i]], bodies.tails[i]];
    group.heads.push(head);
    if (tail) group.necks.push([head, tail]);
  });
  const cells = pen.style.lattice === "cells";
  groups.forEach(({ heads, necks }, index) => {
    const colour = colourOf(pen, index);
    const tails = necks.map(([, tail]) => tail);
    if (pen.zoom >= Math.max(6, pen.shapesFrom))
      pen.lines(necks, colour, pen.zoom * (cells ? 0.52 : 0.26));
    pen.bodies(tails, colour, cells ? 1 : 0.7);
    pen.bodies(heads, colour);
  });
  if (pen.zoom < 9) return;
  const nuclei = groups.flatMap(({ necks }) => necks.map(([head]) => head));
  pen.discs(nuclei, pen.palette.paper, pen.zoom * 0.14);
}

/** From far off, rings keep the few particles that lead from being lost among the rest. */
function drawBeacons(pen: Pen, snapshot: Snapshot, { heads }: Bodies): void {
  if (pen.zoom >= 12) return;
  heads.forEach((head, i) => {
    if (!isHeading(snapshot, i)) return;
    const colour = colourOf(pen, snapshot.class[i]);
    pen.discs([head], colour, Math.max(2.5, pen.zoom * 0.4));
    pen.rings([head], pen.palette.paper, 9, 4);
    pen.rings([head], colour, 9, 1.75);
  });
}
