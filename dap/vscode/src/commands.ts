import * as vscode from 'vscode';
import { withoutLinks } from './text/plain';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function complain(error: unknown): void {
  const message = withoutLinks(messageOf(error));
  void vscode.window.showWarningMessage(message.charAt(0).toUpperCase() + message.slice(1));
}

/** Registers commands by their names after "mrewind.". What one throws is shown to the user. */
export function addCommands(context: vscode.ExtensionContext, commands: Record<string, (argument: never) => unknown>): void {
  for (const [name, run] of Object.entries(commands)) {
    const guarded = async (argument: never) => {
      try {
        await run(argument);
      } catch (error) {
        complain(error);
      }
    };
    context.subscriptions.push(vscode.commands.registerCommand(`mrewind.${name}`, guarded));
  }
}

/** Sets a key, after "mrewind.", that the manifest's `when` clauses test. */
export function setContext(key: string, value: boolean): Thenable<unknown> {
  return vscode.commands.executeCommand('setContext', `mrewind.${key}`, value);
}
