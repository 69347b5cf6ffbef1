/** "Why This Value?", "Value History", "Why This Step?" and a server's lists, and the view that shows the latest answer. */
import * as vscode from 'vscode';
import { addCommands, complain, setContext } from '../commands';
import type { Answer } from '../pages/messages';
import type { Change, Page, Paging, Place, Raised } from '../protocol';
import type { Session, Sessions } from '../sessions';
import { selectedNames } from '../text/reference';
import { count } from '../timeline/words';
import { View } from './view';

const historyPage = 500;

/** What the menu of the Variables view passes. The editor's menu passes a Uri. */
interface VariableTarget {
  variable?: { name: string; evaluateName?: string };
}

export function activateAnswers(context: vscode.ExtensionContext, sessions: Sessions): void {
  let shown: { answer: Answer; session: Session; timeline?: number; nextPage?: () => Promise<void> } | undefined;

  const view = new View(context, sessions, 'answer', (message) => {
    if (message.type === 'ready' && shown) view.post({ type: 'answer', answer: shown.answer });
    else if (message.type === 'why') whyValue(message.name).catch(complain);
    else if (message.type === 'more') shown?.nextPage?.().catch(complain);
  }).register();

  async function show(session: Session, parts: Partial<Answer>, nextPage?: () => Promise<void>): Promise<void> {
    const answer = { title: '', text: '', places: [], reads: [], ...parts, more: nextPage !== undefined };
    shown = { answer, session, timeline: session.stop?.timeline, nextPage };
    view.post({ type: 'answer', answer });
    await setContext('hasAnswer', true);
    await vscode.commands.executeCommand('mrewind.answer.focus', { preserveFocus: true });
  }

  function closeAnswer(): void {
    shown = undefined;
    void setContext('hasAnswer', false);
  }

  async function whyValue(name: string): Promise<void> {
    const session = sessions.stopped();
    const why = await session.request('why', { name, frameId: session.frameId });
    const write = why.places[0];
    if (write) session.seek(write.step);
    await show(session, { ...why, title: `Why ${name}?` });
  }

  async function history(name: string, earlier: readonly Place[] = [], from = 0, skip = 0): Promise<void> {
    const session = sessions.stopped();
    const { stop, frameId } = session;
    const page = await session.request('history', { name, frameId, from, skip, count: historyPage });
    const places = [...earlier, ...page.entries.map((change) => ({ ...change, text: describe(change) }))];
    const nextPage = async () => {
      // At another step the name may stand for another variable.
      if (session.stop !== stop || session.frameId !== frameId) throw new Error(`You have moved since this list was made. Ask for the history of ${name} again.`);
      await history(name, places, page.next, page.skip);
    };
    const text = page.note ?? (places.length ? '' : 'It was never set.');
    await show(session, { title: `History of ${name}`, text, places }, page.next === undefined ? undefined : nextPage);
  }

  /** Shows a list that is the same at every step. */
  async function list<Entry extends Place>(title: string, empty: string, ask: (session: Session, paging: Paging) => Promise<Page<Entry>>, say: (entry: Entry) => string): Promise<void> {
    const session = sessions.stopped();
    const showFrom = async (earlier: readonly Place[], from = 0, skip = 0): Promise<void> => {
      const page = await ask(session, { from, skip, count: historyPage });
      const places = [...earlier, ...page.entries.map((entry) => ({ ...entry, text: say(entry) }))];
      await show(session, { title, text: places.length ? '' : empty, places }, page.next === undefined ? undefined : () => showFrom(places, page.next, page.skip));
    };
    await showFrom([]);
  }

  async function findOutput(given?: unknown): Promise<void> {
    const text = typeof given === 'string' ? given : await vscode.window.showInputBox({ prompt: 'Which text, written to any device?', placeHolder: '500 Internal Server Error' });
    if (!text) return;
    const session = sessions.stopped();
    const { place, device, number, total } = await session.request('findOutput', { text });
    session.seek(place.step);
    await show(session, { title: `The WRITE of ${text}`, text: `This is ${count(number)} of ${count(total)}${device ? `, to ${device}` : ''}.`, places: [place] });
  }

  context.subscriptions.push(
    // An answer's steps are those of one timeline.
    sessions.onDidChange(() => {
      if (shown && (shown.session !== sessions.active || shown.timeline !== shown.session.stop?.timeline)) closeAnswer();
    }),
  );
  addCommands(context, {
    closeAnswer,
    whyValue: (target?: VariableTarget) => withName(target, whyValue),
    history: (target?: VariableTarget) => withName(target, history),
    findOutput,
    errors: () => list('Errors', 'No error is recorded.', (session, paging) => session.request('errors', paging), describeError),
    requests: () =>
      list('Requests', 'No request is recorded.', (session, paging) => session.request('requests', paging), ({ job, peer, start = '' }) => `job ${job}, ${peer}: ${start}`),
    async whyStep() {
      const session = sessions.stopped();
      await show(session, { ...(await session.request('why', {})), title: `Why step ${count(session.stop?.step ?? 0)}?` });
    },
  });
}

function describeError({ name, how, message, serving }: Raised): string {
  return `${name}, ${how}: ${message.replace(/;.*/su, '')}${serving ? `, serving ${serving}` : ''}`;
}

function describe({ name, how, value }: Change): string {
  if (!value) return `${name} ${how}`;
  return how === 'set' ? `${name}=${value}` : `${name}=${value} (${how})`;
}

/** Asks about the variable that was clicked in the Variables view, or else the one that the user means in the editor. */
async function withName(target: VariableTarget | undefined, ask: (name: string) => Promise<void>): Promise<void> {
  if (target?.variable && !target.variable.evaluateName) throw new Error(`${target.variable.name} is not a variable.`);
  const name = target?.variable?.evaluateName ?? (await nameInEditor());
  if (name?.trim()) await ask(name.trim());
}

/** A stop selects its command, and a right-click inside a selection leaves it so: there may be several names. */
async function nameInEditor(): Promise<string | undefined> {
  const editor = vscode.window.activeTextEditor;
  const { start, end } = editor?.selection ?? {};
  const names = editor && start && start.line === end?.line ? selectedNames(editor.document.lineAt(start).text, start.character, end.character) : [];
  if (names.length === 0) return vscode.window.showInputBox({ prompt: 'Which variable?', placeHolder: 'total, ^patient(1,"name") or $TEST' });
  return names.length === 1 ? names[0] : vscode.window.showQuickPick(names, { placeHolder: 'Which variable?' });
}
