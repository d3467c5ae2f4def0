// The compiler's own extension starts a server for the same files, which doubles every error.

import * as vscode from "vscode";

const OTHER_EXTENSION = "DIKU.futhark-vscode";
const ALREADY_WARNED = "warnedAboutSecondServer";

/** Warns at most once for each user: some keep both on purpose. */
export async function warnAboutSecondServer(state: vscode.Memento): Promise<void> {
  // Only enabled extensions are found, and that one starts its server on the same event as ours.
  if (!vscode.extensions.getExtension(OTHER_EXTENSION) || state.get(ALREADY_WARNED)) return;
  await state.update(ALREADY_WARNED, true);

  const choice = await vscode.window.showWarningMessage(
    `${OTHER_EXTENSION} runs its own Futhark server beside futhark-analyzer, ` +
      "so errors and hovers may appear twice. Disable one of the two.",
    "Show Extension",
  );
  if (choice) await vscode.commands.executeCommand("extension.open", OTHER_EXTENSION);
}
