import type { Frame, Mark, Stretch } from './overview';

export const trackName = '$TEST';

/** What the legend calls each kind of frame and mark. */
export const kindNames: Readonly<Record<string, string>> = {
  do: 'DO',
  extrinsic: '$$',
  block: 'dot block',
  xecute: 'XECUTE',
  trap: 'error handler',
  output: 'output',
  error: 'error',
  crash: 'uncaught error',
};

export const count = (n: number): string => n.toLocaleString('en-US');

/** The text on a frame's rectangle. */
export function frameLabel(frame: Frame): string {
  const name = frame.kind === 'block' ? `${'. '.repeat(Math.min(frame.level, 8))}block` : frame.name || (kindNames[frame.kind] ?? '');
  return name && frame.merged ? `${name} (many)` : name;
}

export function describeFrame(frame: Frame): string {
  const kind = frame.kind === 'block' ? `dot block, level ${frame.level}` : kindNames[frame.kind];
  const parts = [kind, frame.kind !== 'block' && frame.name !== kind && frame.name, frame.merged && '(many)', frame.job > 0 && `in job ${frame.job}`];
  return parts.filter(Boolean).join(' ');
}

export function describeStretch({ value }: Stretch): string {
  return value < 0 ? `${trackName} changes here` : `${trackName}=${value}`;
}

export function describeMark({ kind, text }: Mark): string {
  const name = kindNames[kind] ?? kind;
  return text?.trim() ? `${name}: ${text.trim()}` : name;
}
