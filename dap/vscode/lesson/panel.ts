import { element } from '../src/timeline/element';

/** A titled part of the page, which scrolls by itself. */
export class Panel {
  readonly title = element('h2', {});
  readonly body = element('div', { class: 'body', tabindex: '0' });
  readonly root: HTMLElement;

  constructor(id: string, title: string) {
    this.title.textContent = title;
    this.root = element('section', { id, 'aria-label': title }, this.title, this.body);
  }

  /** Scrolls the panel, and never the page, until a part of it shows. */
  reveal(part: Element | null): void {
    if (!part) return;
    const [inner, outer] = [part.getBoundingClientRect(), this.body.getBoundingClientRect()];
    if (inner.top < outer.top || inner.bottom > outer.bottom) this.body.scrollTop += inner.top - outer.top - outer.height / 3;
  }
}
