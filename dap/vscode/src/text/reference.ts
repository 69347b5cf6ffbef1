/** Strings, comments, calls and numbers are tokens only so that nothing inside them is taken for a name. */
const token = /"[^"]*"?|(?:;|\/\/).*|\$\$+[%\w]*(?:\^[%\w.]+)?|[%a-z\d]+\^[%\w.]+|\d[a-z\d]*|((?:\^(?:\|\|)?|\$|\.\.)?[%a-z][a-z\d]*(?:\.[%a-z][a-z\d]*)*|\^(?=\())/gi;

/** A variable in a line: its name is from `start` to `nameEnd`, and its subscripts go on to `end`. */
export interface Reference {
  readonly start: number;
  readonly nameEnd: number;
  readonly end: number;
}

/**
 * Finds the variables in a line: `total`, `^a(i,"b")`, `^(i)`, `$TEST` or `..Total`. A call is none, so
 * that pointing at code never runs any. Command words pass for names, as only a parser can tell.
 */
export function references(line: string): Reference[] {
  return [...line.matchAll(token)].flatMap(({ index: start, 1: name }) => {
    if (name === undefined) return [];
    const nameEnd = start + name.length;
    if (line[nameEnd] !== '(') return [{ start, nameEnd, end: nameEnd }];
    const close = closingParenthesis(line, nameEnd);
    const isCall = name.startsWith('$') || (name.includes('.') && !name.startsWith('^'));
    return close === undefined || isCall || line.slice(nameEnd, close).includes('$$') ? [] : [{ start, nameEnd, end: close + 1 }];
  });
}

/** The variable whose name is at a column. */
export function referenceAt(line: string, column: number): Reference | undefined {
  return references(line).findLast(({ start, nameEnd }) => start <= column && column <= nameEnd);
}

/** The variables that a selection may mean: the one that it lies in, or else those in it, less a command word. */
export function selectedNames(line: string, from: number, to: number): string[] {
  const here = referenceAt(line, from);
  const inside = ({ start, nameEnd, end }: Reference) => end <= to && (start > from || (start === from && !/[ \t:]/.test(line.charAt(nameEnd))));
  const meant = here && to <= here.end ? [here] : references(line).filter(inside);
  return [...new Set(meant.map(({ start, end }) => line.slice(start, end)))];
}

function closingParenthesis(line: string, open: number): number | undefined {
  let [depth, quoted] = [0, false];
  for (let i = open; i < line.length; i++) {
    if (line[i] === '"') quoted = !quoted;
    else if (!quoted && line[i] === '(') depth++;
    else if (!quoted && line[i] === ')' && --depth === 0) return i;
  }
  return undefined;
}
