import type { Frame, Overview, Range, Stretch } from '../src/timeline/overview';
import { holds, span } from '../src/timeline/range';
import type { Chart } from './data';

/** Cuts a range out of the whole chart, and merges what is narrower than a column. */
export function summarize(chart: Chart, range: Range, columns: number): Overview {
  const column = span(range) / columns;
  const narrow = (part: Range) => span(part) < column;
  const inView = (part: Range) => part.to > range.from && part.from < range.to;

  const rows = new Map<number, Frame[]>();
  for (const frame of chart.frames.filter(inView)) {
    const row = rows.get(frame.depth) ?? [];
    const last = row.at(-1);
    const alike = last?.kind === frame.kind && last.name === frame.name;
    if (last && narrow(frame) && frame.from - last.to < column && (narrow(last) || (last.merged && (alike || last.kind === 'mixed')))) {
      row[row.length - 1] = { ...last, to: frame.to, merged: true, ...(alike ? {} : { kind: 'mixed', name: '' }) };
    } else {
      row.push(frame);
    }
    rows.set(frame.depth, row);
  }

  const test: Stretch[] = [];
  for (const stretch of chart.test.filter(inView)) {
    const last = test.at(-1);
    if (last && narrow(stretch) && (narrow(last) || last.value < 0)) test[test.length - 1] = { from: last.from, to: stretch.to, value: -1 };
    else test.push(stretch);
  }

  const free = new Map<string, number>();
  const marks = chart.marks.filter(({ step, kind }) => {
    const fits = holds(range, step) && step >= (free.get(kind) ?? 0);
    if (fits) free.set(kind, step + column);
    return fits;
  });
  return { ...range, exact: true, frames: [...rows.values()].flat(), test, marks };
}
