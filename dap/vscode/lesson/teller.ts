import { button, element } from '../src/timeline/element';
import { type Lesson, none, type Question, textAt } from './data';
import { Panel } from './panel';

/** The explanation of a step, or in predict mode the question about it. */
export class Teller extends Panel {
  /** The first choice that was made at each step. */
  private readonly guesses = new Map<number, number>();

  constructor(
    private readonly lesson: Lesson,
    private readonly travel: (step: number) => void,
  ) {
    super('explanation', 'Explanation');
    this.body.setAttribute('aria-live', 'polite');
  }

  show(step: number, predicting: boolean): void {
    const question = predicting ? this.question(step) : undefined;
    const verdict = predicting ? this.verdict(step - 1) : [];
    const right = [...this.guesses].filter(([at, choice]) => this.question(at)?.answer === choice).length;
    this.title.textContent = predicting ? `Predict: ${right} right of ${this.guesses.size}` : 'Explanation';
    this.body.replaceChildren(...verdict, ...(question ? this.ask(step, question) : this.explain(step)));
    this.reveal(this.body.querySelector('.choices button:last-child'));
  }

  /** Answers the question at a step, if it has such a choice, and goes on. */
  guess(step: number, choice: number): void {
    if (this.question(step)?.choices[choice] === undefined) return;
    if (!this.guesses.has(step)) this.guesses.set(step, choice);
    this.travel(step + 1);
  }

  private question(step: number): Question | undefined {
    return this.lesson.questions[this.lesson.question[step] ?? none];
  }

  private explain(step: number): HTMLElement[] {
    const { lesson } = this;
    const sentences = textAt(lesson, lesson.explanation, step).replaceAll('\n', ' ');
    // An odd part is the number of a step, which links to it if the page has it.
    const parts = sentences.split(/(?<=\(step |returned at step )(\d+)/).map((part, i) => {
      const linked = i % 2 === 1 && lesson.top[Number(part) - lesson.origin] !== undefined;
      return linked ? element('a', { href: `#step=${part}` }, part) : part;
    });
    return [element('p', { class: 'heading' }, element('code', {}, textAt(lesson, lesson.heading, step))), element('p', { class: 'sentences' }, ...parts)];
  }

  private ask(step: number, { choices }: Question): HTMLElement[] {
    const buttons = choices.map((choice, i) => button({}, () => this.guess(step, i), element('kbd', {}, String(i + 1)), ...this.describe(step, choice)));
    const heading = element('code', {}, textAt(this.lesson, this.lesson.heading, step));
    return [element('p', { class: 'question' }, 'After ', heading, ', which command runs next?'), element('div', { class: 'choices' }, ...buttons)];
  }

  private describe(step: number, choice: number): (HTMLElement | string)[] {
    const { commands, frames, sources, top } = this.lesson;
    const [command, frame] = [commands[choice], frames[top[step] ?? none]];
    if (!command || !frame) return ['None: the run ends'];
    const elsewhere = command.source === commands[frame.command]?.source ? '' : ` of ${sources[command.source]?.name ?? ''}`;
    const back = frames[frame.caller]?.command === choice ? [element('span', {}, 'Back in')] : [];
    return [...back, element('code', {}, command.text), element('span', { class: 'place' }, `line ${command.line + 1}${elsewhere}`)];
  }

  private verdict(step: number): HTMLElement[] {
    const guess = this.guesses.get(step);
    if (guess === undefined) return [];
    const right = guess === this.question(step)?.answer;
    const why = textAt(this.lesson, this.lesson.explanation, step).replaceAll('\n', ' ');
    return [element('p', { class: `verdict ${right ? 'right' : 'wrong'}` }, element('strong', {}, right ? 'Right.' : 'Not quite.'), ' ', why)];
  }
}
