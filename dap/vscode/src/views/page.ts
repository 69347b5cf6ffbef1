import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

interface Page {
  /** Markup, in which all of a program's text has been escaped. */
  body?: string;
  /** The name of a bundle from src/pages. */
  script?: string;
  /** The commands that its links may run. */
  commands?: string[];
}

/** Loads a page that can reach nothing but our style sheet and its own script. */
export function loadPage(context: vscode.ExtensionContext, webview: vscode.Webview, { body = '', script, commands }: Page): void {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'out', 'pages');
  const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const nonce = randomUUID();
  webview.options = { enableScripts: script !== undefined, enableForms: false, enableCommandUris: commands, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
<link rel="stylesheet" href="${address('pages.css')}">
</head>
<body>${body}${script ? `<script nonce="${nonce}" src="${address(`${script}.js`)}"></script>` : ''}</body>
</html>`;
}
