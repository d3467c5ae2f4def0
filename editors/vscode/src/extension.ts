// The extension's entry point: connects commands and settings to the server's life cycle.

import * as vscode from "vscode";
import { SECTION } from "./names";
import { warnAboutSecondServer } from "./second-server";
import { Server } from "./server";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel(SECTION, { log: true });
  const current = new Server(context.extensionPath, log);
  server = current;

  context.subscriptions.push(
    log,
    current,
    vscode.commands.registerCommand(`${SECTION}.restart`, () => current.restart()),
    vscode.commands.registerCommand(`${SECTION}.showLog`, () => log.show(true)),
    // The running server applies every other setting itself.
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(`${SECTION}.server.path`)) void current.restart();
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => current.restart()),
    vscode.extensions.onDidChange(() => warnAboutSecondServer(context.globalState)),
  );

  void warnAboutSecondServer(context.globalState);
  await current.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
