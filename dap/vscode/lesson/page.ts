/**
 * The page that `mrewind explain --html` writes. It knows no M: it looks up what Go worked out for each
 * step. Its place is in the address, as `#step=12` or `#step=12&predict`.
 */
import { button, element } from '../src/timeline/element';
import { clamp } from '../src/timeline/range';
import { Timeline } from '../src/timeline/timeline';
import { count } from '../src/timeline/words';
import { type Lesson, unpack } from './data';
import { summarize } from './summary';
import { Teller } from './teller';
import { Views } from './views';

/** Browsers refuse an address that changes at every step of a drag. */
const addressDelay = 150;

class Page {
  private step = 0;
  private readonly last: number;
  private addressTimer = 0;

  private readonly views: Views;
  private readonly teller: Teller;
  private readonly timeline: Timeline;
  private readonly chart = element('section', { id: 'chart', 'aria-label': 'Timeline' });
  private readonly slider = element('input', { type: 'range', min: '0', 'aria-label': 'Step' });
  private readonly link = element('a', { id: 'step', title: 'A link to this step' });
  private readonly predict = element('input', { type: 'checkbox' });

  constructor(private readonly lesson: Lesson) {
    this.last = lesson.top.length - 1;
    this.slider.max = String(this.last);
    this.views = new Views(lesson);
    this.teller = new Teller(lesson, (step) => this.travel(step));
    this.timeline = new Timeline(this.chart, {
      overview: (range, columns) => Promise.resolve(summarize(lesson.chart, range, columns)),
      travel: (step) => this.travel(step),
    });
    this.build();
    this.slider.addEventListener('input', () => this.travel(this.slider.valueAsNumber));
    this.predict.addEventListener('change', () => this.travel(this.step));
    addEventListener('keydown', (event) => this.press(event));
    // This event comes late, and by then the timer may have written the old step over the new address.
    addEventListener('hashchange', (event) => this.followAddress(event.newURL));
    // A link leaves from the present step, which is where the browser's Back returns.
    addEventListener('click', (event) => {
      if (event.target instanceof HTMLAnchorElement) this.writeAddress();
    });
    this.followAddress(location.href);
  }

  private build(): void {
    const move = (text: string, key: string, target: () => number) => button({ title: key }, () => this.travel(target()), text);
    const header = element(
      'header',
      {},
      element('h1', {}, this.lesson.title),
      move('First', 'Home', () => 0),
      move('← Back', 'Left arrow', () => this.step - 1),
      move('Next →', 'Right arrow', () => this.step + 1),
      move('Last', 'End', () => this.last),
      this.slider,
      this.link,
      element('label', {}, this.predict, 'Predict'),
    );
    const { source, string, stack, variables, output } = this.views;
    const column = (...panels: { root: HTMLElement }[]) => element('div', { class: 'column' }, ...panels.map(({ root }) => root));
    document.title = `${this.lesson.title} · mrewind`;
    document.body.append(header, element('main', {}, column(source, string, this.teller), column(stack, variables, output)), this.chart);
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const targets: Partial<Record<string, number>> = { ArrowLeft: this.step - 1, ArrowRight: this.step + 1, Home: 0, End: this.last };
    const target = targets[event.key];
    if (target !== undefined) this.travel(target);
    else if (this.predict.checked && /^[1-9]$/.test(event.key)) this.teller.guess(this.step, Number(event.key) - 1);
    else return;
    event.preventDefault();
  }

  private writeAddress(): void {
    clearTimeout(this.addressTimer);
    history.replaceState(null, '', this.link.hash);
  }

  private followAddress(url: string): void {
    const address = new URLSearchParams(new URL(url).hash.slice(1));
    this.predict.checked = address.has('predict');
    this.travel((Number.parseInt(address.get('step') ?? '') || 0) - this.lesson.origin);
  }

  private travel(wanted: number): void {
    const { origin } = this.lesson;
    const step = (this.step = clamp(wanted, 0, this.last));
    const predicting = this.predict.checked;
    const words = `Step ${count(origin + step)} of ${count(origin + this.last)}`;
    this.slider.valueAsNumber = step;
    this.slider.setAttribute('aria-valuetext', words);
    this.link.textContent = words;
    this.link.href = `#step=${origin + step}${predicting ? '&predict' : ''}`;
    // The timeline would give the answer away.
    this.chart.hidden = predicting;
    const position = { step, steps: this.last + 1, origin };
    this.timeline.show(position);
    this.teller.show(step, predicting);
    this.views.show(step);

    clearTimeout(this.addressTimer);
    this.addressTimer = window.setTimeout(() => this.writeAddress(), addressDelay);
  }
}

async function open(): Promise<Page> {
  return new Page(await unpack(document.getElementById('data')?.textContent ?? ''));
}

open().catch((error: unknown) => {
  document.body.append(element('p', { role: 'alert' }, `This page did not open. It may be damaged, or the browser may be from before 2023. (${String(error)})`));
});
