/** A logarithmic axis. */

export interface Axis {
  /** The pixel of a value. */
  at(value: number): number;
  ticks: number[];
}

const MULTIPLES = [[1, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

/** It holds all of `values`, which are positive, between the two pixels. */
export function logAxis(values: number[], from: number, to: number, tickGap: number): Axis {
  const logs = values.map(Math.log10);
  const least = logs.reduce((a, b) => Math.min(a, b));
  const most = logs.reduce((a, b) => Math.max(a, b));
  const margin = Math.max(0.05 * (most - least), (0.5 - (most - least)) / 2);
  const [low, high] = [least - margin, most + margin];

  const decades = Array.from({ length: Math.ceil(high) - Math.floor(low) }, (_, i) => i);
  const ticksOf = (multiples: number[]) =>
    decades
      .flatMap((i) => multiples.map((multiple) => multiple * 10 ** (Math.floor(low) + i)))
      .filter((tick) => tick >= 1 && Math.log10(tick) >= low && Math.log10(tick) <= high);
  const room = Math.abs(to - from) / tickGap;
  return {
    at: (value) => from + ((Math.log10(value) - low) / (high - low)) * (to - from),
    ticks: MULTIPLES.map(ticksOf).find((ticks) => ticks.length <= room) ?? ticksOf([1]),
  };
}
