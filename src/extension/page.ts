import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** Loads the page of this bundle's name, which may run our one script and read nothing outside `bundles`. */
export function loadPage(
  webview: vscode.Webview,
  bundles: vscode.Uri,
  bundle: 'webview' | 'side' | 'comparison' = 'webview',
): void {
  const nonce = randomBytes(16).toString('hex');
  const address = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(bundles, name)).toString();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `img-src ${webview.cspSource} data:`,
  ].join('; ');
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundles] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Aleator</title>
    <link rel="stylesheet" href="${address(`${bundle}.css`)}">
  </head>
  <body>
    <div id="app"></div>
    <script nonce="${nonce}" src="${address(`${bundle}.js`)}"></script>
  </body>
</html>`;
}
