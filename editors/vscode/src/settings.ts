// The user's settings, as the server gets them.

import * as path from "node:path";
import * as vscode from "vscode";
import { SECTION } from "./names";

export function settings(): object {
  const section = { ...vscode.workspace.getConfiguration().get<Record<string, unknown>>(SECTION) };
  // VS Code leaves out an untrusted workspace's own value. But the server looks for a relative
  // path in the workspace, so the user's value could run a program from there too.
  if (!vscode.workspace.isTrusted && isRelativePath(section.futharkPath)) delete section.futharkPath;
  return section;
}

function isRelativePath(value: unknown): boolean {
  return typeof value === "string" && !path.isAbsolute(value) && path.basename(value) !== value;
}
