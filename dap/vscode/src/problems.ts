/** The syntax errors of open routines, in Problems. `mrewind check` finds them, and runs nothing. */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { messageOf } from './commands';
import { m, objectScript } from './languages';
import type { Server } from './server';
import { onDidChangeSetting, setting } from './settings';
import { type Finding, parseFindings } from './text/findings';

const typingDelayMs = 300;
/** The InterSystems extension checks its own files, against the whole of ObjectScript. */
const checked = [m, objectScript, 'mumps'];

export function activateProblems(context: vscode.ExtensionContext, server: Server): void {
  const problems = vscode.languages.createDiagnosticCollection('mrewind');
  const underWay = new WeakMap<vscode.TextDocument, AbortController>();
  let log: vscode.LogOutputChannel | undefined;

  function forget(document: vscode.TextDocument): void {
    underWay.get(document)?.abort();
    if (problems.has(document.uri)) problems.delete(document.uri);
  }

  async function check(document: vscode.TextDocument, delayMs = 0): Promise<void> {
    if (!checked.includes(document.languageId) || !['file', 'untitled'].includes(document.uri.scheme) || !setting('checkSyntax', document.uri)) {
      forget(document);
      return;
    }
    underWay.get(document)?.abort();
    const controller = new AbortController();
    const { signal } = controller;
    underWay.set(document, controller);
    try {
      await delay(delayMs, undefined, { signal });
      const findings = await findErrors(server, document, signal);
      signal.throwIfAborted();
      problems.set(document.uri, findings.map((finding) => diagnostic(document, finding)));
    } catch (error) {
      if (signal.aborted) return;
      forget(document);
      log ??= vscode.window.createOutputChannel('M Rewind', { log: true });
      log.error(`Cannot check ${document.fileName}: ${messageOf(error)}`);
    }
  }

  const checkAll = () => vscode.workspace.textDocuments.forEach((document) => void check(document));
  context.subscriptions.push(
    problems,
    { dispose: () => log?.dispose() },
    vscode.workspace.onDidOpenTextDocument((document) => check(document)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => check(document, typingDelayMs)),
    vscode.workspace.onDidCloseTextDocument(forget),
    onDidChangeSetting('checkSyntax', checkAll),
  );
  checkAll();
}

async function findErrors(server: Server, document: vscode.TextDocument, signal: AbortSignal): Promise<Finding[]> {
  // A session would start in this folder, so its mrewind.yaml chooses the dialect here too.
  const cwd = vscode.workspace.getWorkspaceFolder(document.uri)?.uri.fsPath ?? (document.isUntitled ? tmpdir() : path.dirname(document.fileName));
  const checkFile = async (file: string) => parseFindings(await server.run(['check', file], { cwd, signal }), file);
  if (!document.isDirty && !document.isUntitled) return checkFile(document.fileName);

  const folder = await mkdtemp(path.join(tmpdir(), 'mrewind-check-'));
  try {
    const name = document.isUntitled ? `untitled.${document.languageId === objectScript ? 'mac' : 'm'}` : path.basename(document.fileName);
    await writeFile(path.join(folder, name), document.getText());
    return await checkFile(path.join(folder, name));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function diagnostic(document: vscode.TextDocument, { line, column, message }: Finding): vscode.Diagnostic {
  const start = document.validatePosition(new vscode.Position(Math.max(line, 0), Math.max(column, 0)));
  const end = document.getWordRangeAtPosition(start)?.end ?? start.translate(0, 1);
  return Object.assign(new vscode.Diagnostic(new vscode.Range(start, end), message), { source: 'mrewind' });
}
