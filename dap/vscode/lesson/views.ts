import { button, element } from '../src/timeline/element';
import { count } from '../src/timeline/words';
import { type Lesson, none, type StackFrame, textAt } from './data';
import { Panel } from './panel';
import { SourceView } from './source';
import { type Cell, State } from './state';

const mostFrames = 50;
const mostOutput = 10_000;

/** All that shows the state at a step. */
export class Views {
  readonly source: SourceView;
  /** A string of code, which shows below the routine that runs it. */
  readonly string: SourceView;
  readonly stack = new Panel('stack', 'Stack');
  readonly variables = new Panel('variables', 'Variables');
  readonly output = new Panel('output', 'Output');
  private readonly state: State;

  constructor(private readonly lesson: Lesson) {
    this.source = new SourceView(lesson, 'source');
    this.string = new SourceView(lesson, 'string');
    this.state = new State(lesson);
  }

  show(step: number): void {
    const { lesson } = this;
    const frames: StackFrame[] = [];
    for (let frame = lesson.frames[lesson.top[step] ?? none]; frame && frames.length < mostFrames; frame = lesson.frames[frame.caller]) frames.push(frame);
    const look = (index: number) => {
      const commands = frames.slice(index).flatMap((frame) => lesson.commands[frame.command] ?? []);
      const kind = index === 0 ? textAt(lesson, lesson.kind, step) : 'caller';
      const routine = Math.max(0, commands.findIndex(({ source }) => lesson.sources[source]?.routine));
      this.string.root.hidden = routine === 0;
      if (routine > 0) this.string.show(commands[0], kind, []);
      this.source.show(commands[routine], routine > 0 ? 'caller' : kind, commands.slice(routine + 1));
    };
    this.showStack(frames, look);
    this.showVariables(this.state.rows(step));

    const { cut, old, fresh } = this.state.screen(step, mostOutput);
    this.output.body.replaceChildren(element('pre', {}, cut ? '…' : '', old, element('ins', {}, fresh)));
    // What reads the layout comes last, so that it is worked out once.
    look(0);
    this.variables.reveal(this.variables.body.querySelector('tbody:not(:first-child) .changed'));
    this.output.body.scrollTop = this.output.body.scrollHeight;
  }

  private showStack(frames: readonly StackFrame[], look: (index: number) => void): void {
    const rows = frames.map((frame, index) => {
      const command = this.lesson.commands[frame.command];
      const parts = [
        element('span', { class: 'depth' }, String(frame.depth)),
        element('span', { class: 'kind', 'data-kind': frame.kind }, frame.name),
        element('code', {}, command?.text ?? ''),
        element('span', { class: 'place' }, command?.place ?? ''),
      ];
      return button({ title: 'Show it in the source' }, () => look(index), ...parts);
    });
    const more = frames.at(-1)?.depth ?? 0;
    this.stack.body.replaceChildren(...rows, more > 0 ? element('p', { class: 'remark' }, `and ${count(more)} more`) : '');
  }

  private showVariables(cells: readonly Cell[]): void {
    const sections = new Map<string, HTMLElement>();
    for (const cell of cells) {
      const { section = '', name = '' } = this.lesson.rows[cell.row] ?? {};
      const body = sections.get(section) ?? element('tbody', {}, element('tr', {}, element('th', { colspan: '2', scope: 'rowgroup' }, section)));
      sections.set(section, body);
      body.append(variableRow(name, cell));
    }
    this.variables.body.replaceChildren(element('table', {}, ...sections.values()));
  }
}

function variableRow(name: string, { text, before }: Cell): HTMLElement {
  const [value = '', remark] = text.split('\n');
  const old = before?.split('\n')[0];
  const changed = old !== undefined && old !== value;
  const parts = [
    changed && old && element('del', {}, old),
    value && element(changed ? 'ins' : 'span', {}, value),
    remark && element('span', { class: 'remark' }, remark),
  ].flatMap((part) => (part ? [part, ' '] : []));
  const state = `${changed ? 'changed' : ''} ${text ? '' : 'gone'}`;
  return element('tr', { class: state, 'data-name': name }, element('th', { scope: 'row' }, name), element('td', {}, ...parts));
}
