/** A particle's state and messages in the paper's words. */

import type { Cell, Inspection, Role } from "../../core";
import { phaseTitle } from "../../core/words";
import { inWords } from "../dom";

const ROLES: Record<Role, string> = {
  eligible: "Eligible",
  eroded: "No longer Eligible",
  candidate: "Candidate",
  tree: "In a tree",
  leader: "Leader",
  pioneer: "Pioneer",
  line: "In a line",
  settled: "In its final place",
};

export const CELLS: Record<Cell, string> = {
  empty: "empty",
  head: "a head",
  tail: "a tail",
  "own-tail": "own tail",
};

const HALTS = { symmetric: "The tie cannot be broken", "too-few": "Too few particles" };

/** Term and value, for whatever applies to the particle just now. */
export function factsOf({ look, tail }: Inspection): [string, string][] {
  const tip = look.role === "leader" && look.phase === "shape-composition";
  const chained = tip || ["line", "pioneer", "settled"].includes(look.role);
  const port = (label: number | null): string | null => (label === null ? null : `Port ${label}`);
  const handedness = look.mirrored ? "Corrected: port i counts as 5 − i" : "Kept";
  const facts: [string, string | null | false][] = [
    ["Role", tip ? "Leader: the tip of a chain" : ROLES[look.role]],
    ["Phase", phaseTitle(look.phase)],
    ["Body", tail ? "Expanded" : "Contracted"],
    [chained ? "Predecessor" : "Parent", port(look.parent)],
    [chained ? "Follower" : "Children", look.children.map(port).join(", ")],
    ["Handedness", look.mirrored === null ? "Not yet agreed" : handedness],
    ["Directrix", port(look.directrix)],
    ["Chunk", look.chunk !== null && String(look.chunk)],
    ["Double", look.double && "Ends expanded"],
    ["Stopped", look.halt && HALTS[look.halt]],
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Any plain data on one line, without the fields that are unset. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isRecord(value)) return value === null ? "–" : inWords(String(value));
  return Object.entries(value)
    .filter(([, field]) => field !== null && field !== false)
    .map(([key, field]) => {
      if (field === true) return inWords(key);
      return isRecord(field)
        ? `${inWords(key)} (${inline(field)})`
        : `${inWords(key)} ${inline(field)}`;
    })
    .join(", ");
}

/** Any plain data in full, a field to a line. */
export function outlined(value: unknown, indent = ""): string {
  if (!isRecord(value)) return indent + inline(value);
  return Object.entries(value)
    .map(([key, field]) => {
      const rest = isRecord(field) ? `\n${outlined(field, `${indent}  `)}` : ` ${inline(field)}`;
      return `${indent}${inWords(key)}:${rest}`;
    })
    .join("\n");
}
