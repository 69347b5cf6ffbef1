import type { Range } from './overview';

/** Zooming stops at this many steps across. */
const narrowest = 8;

export const clamp = (n: number, least: number, most: number): number => Math.max(least, Math.min(most, n));

export const span = (range: Range): number => range.to - range.from;

export const holds = (range: Range, step: number): boolean => range.from <= step && step < range.to;

/** The range of that length from there, moved and cut to lie within a run of `steps`. */
export function within(steps: number, from: number, length: number): Range {
  const kept = Math.min(Math.max(length, narrowest), Math.max(steps, 1));
  const start = clamp(from, 0, steps - kept);
  return { from: start, to: start + kept };
}

/** Zooms in by `factor`, keeping `anchor` where it is on the screen. */
export function zoomed(range: Range, steps: number, factor: number, anchor: number): Range {
  const length = span(within(steps, 0, span(range) / factor));
  return within(steps, anchor - ((anchor - range.from) * length) / span(range), length);
}

/** Centres the range on a step, if the step is outside it. */
export function revealing(range: Range, steps: number, step: number): Range {
  return within(steps, holds(range, step + 0.5) ? range.from : step - span(range) / 2, span(range));
}

/** Round step numbers in the range, no more than about `most` of them. */
export function ticks(range: Range, most: number): number[] {
  const least = Math.max(1, span(range) / Math.max(most, 1));
  const power = 10 ** Math.floor(Math.log10(least));
  const gap = power * ([1, 2, 5].find((n) => n * power >= least) ?? 10);
  const result = [];
  for (let step = Math.ceil(range.from / gap) * gap; step < range.to; step += gap) result.push(step);
  return result;
}
