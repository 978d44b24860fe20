/** The seven phases in words, and a scale of time on which each takes the same room. */

import { type Extent, PHASES, type Phase } from "../../core";

export const PHASE_WORDS: Record<Phase, { short: string; sentence: string }> = {
  "lattice-consumption": {
    short: "Erode",
    sentence:
      "Particles at the corners stop being Eligible, and so the start erodes until one, two or " +
      "three neighbouring Candidates are left. Nobody moves.",
  },
  "spanning-forest": {
    short: "Forest",
    sentence:
      "Each Candidate grows a tree: a particle takes for its parent a neighbour that is already " +
      "in one, until none is left out.",
  },
  "handedness-agreement": {
    short: "Agree",
    sentence:
      "The particles disagree on which way is clockwise. Each parent teaches its children, " +
      "through a common neighbour or by stepping out and back.",
  },
  "leader-election": {
    short: "Elect",
    sentence:
      "Rival Candidates compare their trees, one neighbourhood at a time, and the first " +
      "difference elects a Leader. A lone Candidate wins at once.",
  },
  straightening: {
    short: "Line up",
    sentence:
      "A Pioneer heads out along the Leader’s directrix and pulls the tree after it, branch by " +
      "branch, until its particles stand in a line.",
  },
  "role-assignment": {
    short: "Assign",
    sentence:
      "No particle can count them all, so the line serves as a Turing machine’s tape. It works " +
      "out how large the shape will be, and who must cover two nodes.",
  },
  "shape-composition": {
    short: "Compose",
    sentence:
      "The line is pulled through the target and leaves particles in their places. Doubles stay " +
      "expanded, so that the shape comes out exact.",
  },
};

/** The first stage of a phase, and the first of the next or else the furthest known. */
export function spanOf({ phaseStarts, furthest }: Extent, phase: number): [number, number] {
  return [phaseStarts[phase] ?? furthest, phaseStarts[phase + 1] ?? furthest];
}

/** From 0 to 7: the phases done, and the share done of the current one. */
export function positionOf(extent: Extent, stage: number): number {
  const phase = Math.max(
    0,
    extent.phaseStarts.findLastIndex((start) => start <= stage),
  );
  const [first, end] = spanOf(extent, phase);
  if (end > first) return phase + Math.min(1, (stage - first) / (end - first));
  return phase + (extent.complete ? 1 : 0);
}

export function stageAt(extent: Extent, position: number): number {
  const phase = Math.min(Math.floor(position), PHASES.length - 1);
  const [first, end] = spanOf(extent, phase);
  return Math.round(first + (position - phase) * (end - first));
}
