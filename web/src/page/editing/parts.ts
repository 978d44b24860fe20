/** The start and the target as sets of pieces, and back. */

import type { Axial, FullScenario, Scenario, Tools } from "../../core";
import type { Part } from "../app";
import { byRow, type Piece } from "./pieces";

export function piecesOf(tools: Tools, scenario: FullScenario, part: Part): Piece[] {
  if (part === "start") return startNodes(tools, scenario).map((node) => [node]);
  if ("program" in scenario.target) return [];
  try {
    const { triangles = [], edges = [] } = tools.unitPieces(scenario.target);
    return [...triangles, ...edges];
  } catch {
    // The feasibility check says what is wrong with it.
    return [];
  }
}

export function startNodes(tools: Tools, { start, seed }: FullScenario): Axial[] {
  if ("nodes" in start) return start.nodes;
  try {
    return tools.startNodes(start, seed);
  } catch {
    // Likewise: such as an odd number of particles for a 2-symmetric start.
    return [];
  }
}

export function patchOf(pieces: Piece[], part: Part): Partial<Scenario> {
  if (part === "start") return { start: { nodes: pieces.flat().sort(byRow) } };
  const triangles = pieces.filter((piece): piece is [Axial, Axial, Axial] => piece.length === 3);
  const edges = pieces.filter((piece): piece is [Axial, Axial] => piece.length === 2);
  return { target: { triangles, edges } };
}
