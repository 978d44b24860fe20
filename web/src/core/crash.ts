/** A failure of the simulator itself, as opposed to bad input. Its memory is lost with it. */
export class Crash extends Error {
  constructor(cause: string) {
    super(`The simulator stopped unexpectedly (${cause}). Your set-up is kept: try again.`);
  }
}

/** A panic or exhausted memory traps; an exhausted stack is a `RangeError`. */
export function isTrap(error: unknown): error is Error {
  return error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
