// Starts, stops and watches the language server, and tells the user when it is not running.

import { inspect } from "node:util";
import * as vscode from "vscode";
import { CloseAction, ErrorAction, LanguageClient } from "vscode-languageclient/node";
import type { LanguageClientOptions } from "vscode-languageclient/node";
import { LANGUAGE, SECTION } from "./names";
import { askVersion, findServer } from "./program";
import { settings } from "./settings";

const RESTART = { title: "Restart Server", command: `${SECTION}.restart` };
const SHOW_LOG = { title: "Show Log", command: `${SECTION}.showLog` };
const OPEN_SETTING = {
  title: "Open Setting",
  command: "workbench.action.openSettings",
  arguments: [`${SECTION}.server.path`],
};

/** Logs errors without the library's own pop-ups, which speak of connections and error codes. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

export class Server implements vscode.Disposable {
  private client: LanguageClient | undefined;
  /** Starts and stops take turns, so that two quick restarts never leave two servers. */
  private queue = Promise.resolve();
  private readonly status = vscode.languages.createLanguageStatusItem(SECTION, LANGUAGE);

  constructor(
    private readonly extensionPath: string,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.status.name = SECTION;
    this.status.command = RESTART;
  }

  restart(): Promise<void> {
    this.queue = this.stop().then(() => this.start());
    return this.queue;
  }

  stop(): Promise<void> {
    this.queue = this.queue.then(async () => {
      const client = this.client;
      this.client = undefined;
      // A crashed or hung server cannot be asked to stop, and is replaced all the same.
      await client?.dispose().catch((error: unknown) => this.log.warn(inspect(error)));
    });
    return this.queue;
  }

  dispose(): void {
    this.status.dispose();
  }

  private async start(): Promise<void> {
    try {
      const program = findServer(this.extensionPath);
      const version = await askVersion(program);
      this.log.info(`Starting ${program.command}: ${version}`);
      const run = { command: program.command, args: ["lsp"], options: { cwd: program.cwd } };
      const options = this.clientOptions(() => this.client === client);
      const client: LanguageClient = new QuietClient(SECTION, SECTION, run, options);
      await client.start();
      this.client = client;
      this.status.text = version;
      this.status.severity = vscode.LanguageStatusSeverity.Information;
    } catch (error) {
      this.log.error(inspect(error));
      const reason = error instanceof Error ? error.message : inspect(error);
      void this.report(`Cannot start futhark-analyzer: ${reason}.`, OPEN_SETTING, RESTART, SHOW_LOG);
    }
  }

  private clientOptions(isCurrent: () => boolean): LanguageClientOptions {
    return {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: LANGUAGE })),
      outputChannel: this.log,
      initializationOptions: settings,
      // By itself the library would send the settings unscreened, both when asked and on a change.
      middleware: {
        workspace: {
          didChangeConfiguration: () => this.sendSettings(),
          configuration: ({ items }) => items.map((item) => (item.section === SECTION ? settings() : null)),
        },
      },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          if (isCurrent()) void this.report("futhark-analyzer stopped unexpectedly.", RESTART, SHOW_LOG);
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
    };
  }

  /** Waits its turn, so that a change made during a start is not lost. */
  private async sendSettings(): Promise<void> {
    await this.queue;
    if (!this.client?.isRunning()) return;
    const change = { settings: { [SECTION]: settings() } };
    await this.client.sendNotification("workspace/didChangeConfiguration", change);
  }

  private async report(message: string, ...actions: vscode.Command[]): Promise<void> {
    this.status.text = "futhark-analyzer is not running";
    this.status.severity = vscode.LanguageStatusSeverity.Error;
    // A notification turns `[text](command:…)` into a link, and a path may hold anything.
    const choice = await vscode.window.showErrorMessage(message.replaceAll("](", "] ("), ...actions);
    if (choice) await vscode.commands.executeCommand(choice.command, ...((choice.arguments ?? []) as unknown[]));
  }
}
