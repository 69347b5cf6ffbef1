/**
 * What the panel shows. The timeline shares it with the Debug Console and the terminal, so it comes
 * forward at the first stop, unless the user asked for one of those or has been answering READs.
 */
import * as vscode from 'vscode';
import { setContext } from './commands';
import { debugType } from './sessions';
import { setting } from './settings';

/** A run that goes on this long without a stop has its output shown. */
const consoleDelayMs = 1500;

/** The default for the launch attribute by which VS Code opens the Debug Console itself. */
export function consoleOption(launch: vscode.DebugConfiguration): string {
  return launch.console === 'integratedTerminal' || (setting('openTimeline') && !launch.noDebug) ? 'neverOpen' : 'openOnSessionStart';
}

export function activatePanel(context: vscode.ExtensionContext): void {
  context.subscriptions.push(vscode.debug.registerDebugAdapterTrackerFactory(debugType, { createDebugAdapterTracker }));
}

function createDebugAdapterTracker({ configuration: launch }: vscode.DebugSession): vscode.DebugAdapterTracker {
  const show = (view: string, preserveFocus: boolean) => void vscode.commands.executeCommand(`${view}.focus`, { preserveFocus });
  const showConsole = (preserveFocus: boolean) => show('workbench.panel.repl.view', preserveFocus);
  let timelineDue = setting('openTimeline') && launch.internalConsoleOptions === 'neverOpen' && launch.console !== 'integratedTerminal';
  const timer = timelineDue ? setTimeout(showConsole, consoleDelayMs, true) : undefined;
  if (!launch.noDebug) void setContext('used', true);

  return {
    onDidSendMessage({ event }: { event?: string }) {
      if (event !== 'stopped' && event !== 'mrewind/reading') return;
      clearTimeout(timer);
      if (event === 'mrewind/reading') showConsole(false);
      else if (timelineDue) show('mrewind.timeline', true);
      timelineDue = false;
    },
    onWillStopSession: () => clearTimeout(timer),
  };
}
