/** The seven phases in words, and a scale of time on which each takes the same room. */

import { type Extent, PHASES, type Phase } from "../../core";
import { phaseAt } from "../../core/pacing";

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
      "No particle can count them all, so the line serves as a Turing tape. On it the Leader " +
      "works out the scale, the Doubles and a script of steps.",
  },
  "shape-composition": {
    short: "Compose",
    sentence:
      "The line’s tip follows the script and settles, and the next takes over. Doubles stay " +
      "expanded, on two nodes, so that the shape comes out exact.",
  },
};

/** Phase 6 where the target is a family, which has levels and no scale. */
export const CHOOSING_A_LEVEL =
  "With the line as a Turing tape, the Leader runs the target’s program until a level is large " +
  "enough, and writes it out as a script of steps.";

/** The first stage of a phase, and the first of the next or else the furthest known. */
export function spanOf({ phaseStarts, furthest }: Extent, phase: number): [number, number] {
  return [phaseStarts[phase] ?? furthest, phaseStarts[phase + 1] ?? furthest];
}

/** From 0 to 7: the phases done, and the share done of the current one. */
export function positionOf(extent: Extent, stage: number): number {
  const phase = Math.max(0, phaseAt(stage, extent));
  const [first, end] = spanOf(extent, phase);
  if (end > first) return phase + Math.min(1, (stage - first) / (end - first));
  return phase + (extent.complete ? 1 : 0);
}

export function stageAt(extent: Extent, position: number): number {
  const phase = Math.min(Math.floor(position), PHASES.length - 1);
  const [first, end] = spanOf(extent, phase);
  return Math.round(first + (position - phase) * (end - first));
}
