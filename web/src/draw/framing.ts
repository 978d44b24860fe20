/** Where the camera should be for a moment of a run. */

import type { Snapshot, Status } from "../core/types";
import { type Attitude, type Camera, LEVEL, type Pose, upright } from "./camera";
import { outlinePoints } from "./layers";
import { pointIn } from "./plane";
import type { Style } from "./style";

export interface Moment {
  snapshot: Snapshot;
  status: Status;
}

/** `all` is every particle. `action` is the same until the shape is begun, and then the shape. */
export type Subject = "action" | "all";

/** The view turns only for the last phase, so that the start is seen as it was drawn until it is gone. */
export function attitudeFor(status: Status, style: Style): Attitude {
  return style.upright && status.phase === "shape-composition" ? upright(status) : LEVEL;
}

export function poseFor(
  camera: Camera,
  { snapshot, status }: Moment,
  style: Style,
  subject: Subject = "action",
): Pose {
  const composing = status.phase === "shape-composition" && snapshot.outline.length > 0;
  const closeUp = subject === "action" && composing && !status.outcome;
  const points = outlinePoints(snapshot);
  for (let i = 0; !closeUp && i < snapshot.n; i++) {
    points.push(pointIn(snapshot.heads, i), pointIn(snapshot.tails, i));
  }
  return camera.framing(points, attitudeFor(status, style), closeUp ? 2.5 : 1.5);
}
