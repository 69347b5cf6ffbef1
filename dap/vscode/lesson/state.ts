import { type Lesson, none, textAt } from './data';

/** A row as it is at a step. `before` is there if the step before had it otherwise, and '' stands for no value. */
export interface Cell {
  readonly row: number;
  readonly text: string;
  readonly before?: string;
}

/** The rows and the output at any step, from the changes between steps. */
export class State {
  private step = -1;
  private readonly cells = new Map<number, number>();
  /** For each step that has been reached, the changes that undo its own. */
  private readonly undo: number[][] = [];
  private readonly output: string;
  /** How much of the output there is before each step. */
  private readonly written = [0];

  constructor(private readonly lesson: Lesson) {
    const pieces = lesson.output.map((_, step) => textAt(lesson, lesson.output, step));
    let length = 0;
    for (const piece of pieces) this.written.push((length += piece.length));
    this.output = pieces.join('');
  }

  /** The rows that have a value or have just lost one, in order. */
  rows(step: number): Cell[] {
    this.seek(step);
    const text = (index: number | undefined) => this.lesson.texts[index ?? none] ?? '';
    const before = new Map<number, string>();
    if (step > 0) eachPair(this.undo[step], (row, old) => before.set(row, text(old)));
    return [...new Set([...this.cells.keys(), ...before.keys()])]
      .sort((a, b) => a - b)
      .map((row) => ({ row, text: text(this.cells.get(row)), before: before.get(row) }));
  }

  /** The last `most` characters written before a step, with what the step before it wrote apart. */
  screen(step: number, most: number): { cut: boolean; old: string; fresh: string } {
    const end = this.written[step] ?? 0;
    const start = Math.max(0, end - most);
    const split = Math.max(start, this.written[step - 1] ?? 0);
    return { cut: start > 0, old: this.output.slice(start, split), fresh: this.output.slice(split, end) };
  }

  private seek(step: number): void {
    const put = (row: number, text: number) => (text === none ? this.cells.delete(row) : this.cells.set(row, text));
    while (this.step > step) eachPair(this.undo[this.step--], put);
    while (this.step < step) {
      const changes = this.lesson.changes[++this.step] ?? [];
      this.undo[this.step] ??= changes.map((n, i) => (i % 2 === 0 ? n : (this.cells.get(changes[i - 1] ?? none) ?? none)));
      eachPair(changes, put);
    }
  }
}

function eachPair(list: readonly number[] = [], visit: (row: number, text: number) => unknown): void {
  for (let i = 0; i < list.length; i += 2) visit(list[i] ?? none, list[i + 1] ?? none);
}
