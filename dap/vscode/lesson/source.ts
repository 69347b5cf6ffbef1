import { element } from '../src/timeline/element';
import { type Command, type Lesson, none } from './data';
import { Panel } from './panel';

/** The source, with one command marked, and more faintly the commands that wait for it. */
export class SourceView extends Panel {
  private shown = none;
  private lines: HTMLElement[] = [];
  private marked: number[] = [];

  constructor(
    private readonly lesson: Lesson,
    id: string,
  ) {
    super(id, 'Source');
    this.root.classList.add('source');
  }

  show(command: Command | undefined, kind: string, callers: readonly Command[]): void {
    const source = this.lesson.sources[command?.source ?? none];
    if (!command || !source) return;
    if (command.source !== this.shown) {
      [this.shown, this.marked] = [command.source, []];
      this.lines = source.lines.map((line) => element('code', {}, line));
      this.body.replaceChildren(element('ol', {}, ...this.lines.map((line) => element('li', {}, line))));
      this.title.textContent = `Source: ${source.name}`;
    }
    for (const line of this.marked) this.lines[line]?.replaceChildren(source.lines[line] ?? '');
    const waiting = callers.filter((caller) => caller.source === command.source);
    for (const caller of waiting) this.mark(caller, element('span', { class: 'waiting' }));
    const mark = element('mark', { 'data-kind': kind });
    if (command.start === command.end) mark.dataset.label = command.text;
    this.mark(command, mark);
    this.marked = [...waiting, command].map(({ line }) => line);
    this.reveal(mark);
  }

  private mark({ source, line, start, end }: Command, mark: HTMLElement): void {
    const text = this.lesson.sources[source]?.lines[line] ?? '';
    mark.textContent = text.slice(start, end);
    this.lines[line]?.replaceChildren(text.slice(0, start), mark, text.slice(end));
  }
}
