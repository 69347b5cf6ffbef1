/** Opening a .mtrace file starts a post-mortem session. Its tab describes the trace. */
import path from 'node:path';
import * as vscode from 'vscode';
import { addCommands, messageOf } from './commands';
import { start } from './launch';
import type { Server } from './server';
import type { Sessions } from './sessions';
import { escapeHTML } from './text/plain';
import { count } from './timeline/words';
import { loadPage } from './views/page';

const viewType = 'mrewind.trace';

/** What `mrewind info --json` prints. */
interface Info {
  program?: string;
  steps: number;
  outcome: string;
  error?: string;
  warning?: string;
  routines?: string[];
}

export function activateTraces(context: vscode.ExtensionContext, server: Server, sessions: Sessions): void {
  async function debug(trace: vscode.Uri): Promise<void> {
    if (!sessions.find(({ configuration }) => configuration.trace === trace.fsPath)) await start('trace', trace);
  }

  async function resolveCustomEditor({ uri }: vscode.CustomDocument, { webview }: vscode.WebviewPanel): Promise<void> {
    const show = (body: string) => {
      const page = `<main class="trace"><h1>${escapeHTML(path.basename(uri.fsPath))}</h1>${body}</main>`;
      loadPage(context, webview, { body: page, commands: ['mrewind.openTrace'] });
    };
    try {
      show(describe(JSON.parse(await server.run(['info', '--json', uri.fsPath])) as Info, uri));
    } catch (error) {
      show(`<p role="alert">${escapeHTML(messageOf(error))}</p>`);
      return;
    }
    if (vscode.workspace.isTrusted) void vscode.commands.executeCommand('mrewind.openTrace', uri.toString());
  }

  context.subscriptions.push(
    vscode.window.registerCustomEditorProvider(viewType, {
      openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
      resolveCustomEditor,
    }),
  );
  addCommands(context, {
    async openTrace(given?: string | vscode.Uri) {
      const [trace] = given ? [vscode.Uri.parse(given.toString())] : ((await vscode.window.showOpenDialog({ filters: { Traces: ['mtrace'] } })) ?? []);
      if (trace) await debug(trace);
    },
  });
}

function describe(info: Info, trace: vscode.Uri): string {
  const facts = {
    Program: info.program,
    Steps: count(info.steps),
    Outcome: info.error ?? info.outcome,
    Routines: info.routines?.join(', '),
    Warning: info.warning,
  };
  const rows = Object.entries(facts).map(([name, value]) => (value ? `<dt>${name}</dt><dd>${escapeHTML(value)}</dd>` : ''));
  // The editor decodes a command link's arguments twice.
  const link = `command:mrewind.openTrace?${encodeURIComponent(encodeURIComponent(JSON.stringify([trace.toString()])))}`;
  const note = vscode.workspace.isTrusted ? '' : '<p>Debugging is off in Restricted Mode. Trust this workspace to step through the trace.</p>';
  return `<dl>${rows.join('')}</dl>${note}<a class="button" href="${escapeHTML(link)}">Debug This Trace</a>`;
}
