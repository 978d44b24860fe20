export { MAX_FILE_BYTES, MAX_PARTICLES } from "./limits";
export type * from "./playback";
export { Player } from "./player";
export { runToEnd } from "./runner";
export { loadTools, type Tools } from "./tools";
export * from "./types";
