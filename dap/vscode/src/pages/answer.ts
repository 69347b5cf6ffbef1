/** The latest answer to "why" or "history". Each place in it is a link to its step. */
import type { Reading } from '../protocol';
import { visible } from '../text/plain';
import { button, element } from '../timeline/element';
import { count } from '../timeline/words';
import { connect, send } from './host';
import { link, linkList } from './links';
import type { Answer } from './messages';

const title = element('h2', {});
const text = element('p', { 'aria-live': 'polite' });
const reads = element('div', {});
const places = linkList(element('div', { class: 'places', role: 'group', 'aria-label': 'Steps' }));
const more = button({ class: 'link', hidden: '' }, () => send({ type: 'more' }), 'Show more');
let present = 0;

function answered(answer: Answer): void {
  title.textContent = answer.title;
  text.textContent = visible(answer.text);
  reads.replaceChildren(...answer.reads.map(reading));
  places.replaceChildren(
    ...answer.places.map((place) =>
      link(place.step, {}, element('code', {}, visible(place.text)), element('small', {}, [`step ${count(place.step)}`, place.at].filter(Boolean).join(' · '))),
    ),
  );
  more.hidden = !answer.more;
  markPresent();
}

function reading({ text, name, value }: Reading): HTMLElement {
  const fact = visible(value ? `It read ${text}=${value}. ` : `It found ${text} undefined. `);
  const why = name && button({ class: 'link', 'aria-label': `Why ${name}?` }, () => send({ type: 'why', name }), 'Why?');
  return element('p', {}, fact, why ?? '');
}

function markPresent(): void {
  for (const place of places.querySelectorAll<HTMLElement>('[data-step]')) place.ariaCurrent = String(Number(place.dataset.step) === present);
}

connect(element('main', { class: 'answer-page' }, title, text, places, reads, more), {
  answered,
  stopped({ step }) {
    present = step;
    markPresent();
  },
  focus: () => (places.querySelector<HTMLElement>('[aria-current="true"]') ?? places).focus({ preventScroll: true }),
});
