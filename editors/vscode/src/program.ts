// Finds the server's program, and checks that it runs before the client is pointed at it.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { SECTION } from "./names";

export interface Program {
  command: string;
  /** Where it runs, and so what relative paths in the settings start from. */
  cwd: string;
}

const VERSION_TIMEOUT_MS = 20_000;

/** The setting if there is one, else the server inside the extension, else the one on PATH. */
export function findServer(extensionPath: string): Program {
  const cwd = trustedFolder() ?? extensionPath;
  const setting = vscode.workspace.getConfiguration(SECTION).get<unknown>("server.path");
  if (typeof setting === "string" && setting.trim()) {
    return { command: resolve(setting.trim(), cwd), cwd };
  }
  const file = process.platform === "win32" ? `${SECTION}.exe` : SECTION;
  const bundled = path.join(extensionPath, "server", file);
  return { command: existsSync(bundled) ? bundled : SECTION, cwd };
}

/** Running in an untrusted folder would let even the user's own relative path reach its files. */
function trustedFolder(): string | undefined {
  const uri = vscode.workspace.workspaceFolders?.[0]?.uri;
  const usable = vscode.workspace.isTrusted && uri?.scheme === "file" && existsSync(uri.fsPath);
  return usable ? uri.fsPath : undefined;
}

function resolve(setting: string, cwd: string): string {
  if (/^~[/\\]/.test(setting)) return path.join(homedir(), setting.slice(2));
  const isBareName = path.basename(setting) === setting;
  return isBareName ? setting : path.resolve(cwd, setting);
}

/** The server's version line. Throws an error that tells the user what is wrong. */
export async function askVersion({ command, cwd }: Program): Promise<string> {
  let answer: string;
  try {
    const options = { cwd, timeout: VERSION_TIMEOUT_MS, windowsHide: true };
    answer = (await promisify(execFile)(command, ["--version"], options)).stdout.trim();
  } catch (cause) {
    throw new Error(`${command} ${describeFailure(cause as NodeJS.ErrnoException)}`, { cause });
  }
  if (!answer.startsWith(`${SECTION} `)) throw new Error(`${command} is some other program`);
  return answer;
}

function describeFailure(error: NodeJS.ErrnoException): string {
  if (error.code === "ENOENT") return "was not found";
  if (error.code === "EACCES") return "is not an executable file";
  return "failed when asked for its --version";
}
