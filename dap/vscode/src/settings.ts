import * as vscode from 'vscode';

interface Settings {
  dotMFiles: 'detect' | 'always' | 'never';
  checkSyntax: boolean;
  annotations: boolean;
  openTimeline: boolean;
  serverPath: string;
}

export function setting<Name extends keyof Settings>(name: Name, scope?: vscode.Uri): Settings[Name] | undefined {
  return vscode.workspace.getConfiguration('mrewind', scope).get(name);
}

export function onDidChangeSetting(name: keyof Settings, listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration(`mrewind.${name}`)) listener();
  });
}
