/** What passes between the extension and the page in one of its views. */
import type { Arguments, Place, Reading, Stop } from '../protocol';

/** The requests that a page may make of the server. They only read. */
export const queries = ['overview', 'output'] as const;
export type Query = (typeof queries)[number];

export interface Answer {
  readonly title: string;
  readonly text: string;
  readonly places: readonly Place[];
  /** The values that one can ask "why" of next. */
  readonly reads: readonly Reading[];
  /** There is another page of places. */
  readonly more: boolean;
}

/** Its `timeline` tells sessions apart too. */
export type PageStop = Omit<Stop, 'timeline'> & { readonly timeline: string };

export type ToPage =
  | { type: 'state'; position: PageStop | undefined; notice: string }
  | { type: 'reply'; id: number; body: unknown }
  | { type: 'answer'; answer: Answer };

export type FromPage =
  | { type: 'ready' }
  | { type: 'query'; id: number; name: Query; args: Arguments<Query> }
  | { type: 'travel'; step: number }
  | { type: 'why'; name: string }
  | { type: 'more' };
