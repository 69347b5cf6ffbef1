import type { Frame, Mark, Overview, Range } from './overview';
import { clamp, holds, span } from './range';

/** A horizontal band of the canvas. */
export interface Band {
  readonly top: number;
  readonly height: number;
}

export const ruler: Band = { top: 0, height: 18 };
export const marks: Band = { top: 21, height: 14 };
export const track: Band = { top: 38, height: 14 };
const chartTop = 57;
const tallestRow = 20;
const markReach = 5;

/** Where things are on a canvas, in CSS pixels, for both painting and pointing. */
export class Layout {
  readonly left = 52;
  readonly right: number;
  private readonly rowHeight: number;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly range: Range,
    readonly overview: Overview | undefined,
  ) {
    this.right = Math.max(this.left + 1, width - 8);
    const rows = (overview?.frames ?? []).reduce((most, frame) => Math.max(most, frame.depth + 1), 1);
    this.rowHeight = clamp((height - chartTop - 2) / rows, 1, tallestRow);
  }

  get columns(): number {
    return this.right - this.left;
  }

  /** The left edge of a step. */
  x(step: number): number {
    return this.left + ((step - this.range.from) * this.columns) / span(this.range);
  }

  /** The place at x, in steps with a fraction. */
  at(x: number): number {
    return this.range.from + clamp((x - this.left) / this.columns, 0, 1) * span(this.range);
  }

  stepAt(x: number): number {
    return Math.min(Math.floor(this.at(x)), Math.ceil(this.range.to) - 1);
  }

  row(depth: number): Band {
    return { top: chartTop + depth * this.rowHeight, height: this.rowHeight - (this.rowHeight > 4 ? 1 : 0) };
  }

  frameAt(x: number, y: number): Frame | undefined {
    const depth = Math.floor((y - chartTop) / this.rowHeight);
    return this.overview?.frames.find((frame) => frame.depth === depth && holds(frame, this.stepAt(x)));
  }

  /** The nearest mark within reach, since a mark may be far narrower than a pointer is steady. */
  markAt(x: number, y: number): Mark | undefined {
    if (y < marks.top || y >= track.top) return undefined;
    const distance = (mark: Mark) => Math.abs(this.x(mark.step + 0.5) - x);
    return this.overview?.marks.filter((mark) => distance(mark) <= markReach).sort((a, b) => distance(a) - distance(b))[0];
  }
}
