import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Layout, marks } from '../../src/timeline/layout';
import type { Overview } from '../../src/timeline/overview';
import { revealing, ticks, zoomed } from '../../src/timeline/range';

const steps = 100_000_000;

test('zooming keeps the anchor in place, and stays inside the run', () => {
  assert.deepEqual(zoomed({ from: 0, to: steps }, steps, 2, 20_000_000), { from: 10_000_000, to: 60_000_000 });
  assert.deepEqual(zoomed({ from: 0, to: 100 }, steps, 1 / 2, 50), { from: 0, to: 200 });
  assert.deepEqual(zoomed({ from: 50, to: 100 }, 100, 1 / 8, 60), { from: 0, to: 100 });
  assert.deepEqual(zoomed({ from: 40, to: 48 }, steps, 2, 41), { from: 40, to: 48 });
  assert.deepEqual(zoomed({ from: 0, to: 3 }, 3, 2, 1), { from: 0, to: 3 });
});

test('the view moves only for a step outside it', () => {
  const range = { from: 100, to: 200 };
  assert.deepEqual(revealing(range, 1000, 199), range);
  assert.deepEqual(revealing(range, 1000, 200), { from: 150, to: 250 });
  assert.deepEqual(revealing(range, 1000, 999), { from: 900, to: 1000 });
});

test('ticks are round whole steps', () => {
  assert.deepEqual(ticks({ from: 0, to: steps }, 3), [0, 50_000_000]);
  assert.deepEqual(ticks({ from: 13.5, to: 93 }, 5), [20, 40, 60, 80]);
  assert.deepEqual(ticks({ from: 0, to: 3 }, 20), [0, 1, 2]);
});

test('a point finds its step, frame and mark', () => {
  const frame = { from: 1000, to: 50_000_000, depth: 63, kind: 'do', name: 'deep', level: 0, job: 0 };
  const mark = { step: 70_000_123, kind: 'error' };
  const overview: Overview = { from: 0, to: steps, exact: false, frames: [frame], test: [], marks: [mark] };
  const layout = new Layout(1060, 200, overview, overview);
  assert.deepEqual([-50, layout.left + 500, 5000].map((x) => layout.stepAt(x)), [0, 50_000_000, steps - 1]);
  const row = layout.row(63);
  assert.ok(row.top + row.height <= 200, 'the deepest row is on the canvas');
  assert.equal(layout.frameAt(layout.left + 100, row.top + 1), frame);
  assert.equal(layout.frameAt(layout.left + 600, row.top + 1), undefined);
  assert.equal(layout.markAt(layout.left + 703, marks.top), mark);
  assert.equal(layout.markAt(layout.left + 710, marks.top), undefined);
});
