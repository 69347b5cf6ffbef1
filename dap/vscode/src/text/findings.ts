/** A syntax error. Its line and column count from 0. */
export interface Finding {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Reads what `mrewind check FILE` printed: "FILE:line:column: message" a line. */
export function parseFindings(output: string, file: string): Finding[] {
  return output.split('\n').flatMap((text) => {
    const [, line, column, message] = (text.startsWith(file) ? /^:(\d+):(\d+): (.*)/.exec(text.slice(file.length)) : null) ?? [];
    return message ? [{ line: Number(line) - 1, column: Number(column) - 1, message }] : [];
  });
}
