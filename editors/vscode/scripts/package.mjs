// Builds futhark-analyzer.vsix for this platform, with the server inside.
// `npm run package -- PATH` packs that server in place of a fresh release build.

import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, rmSync } from "node:fs";
import * as path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const extension = path.resolve(import.meta.dirname, "..");
const repository = path.resolve(extension, "..", "..");
const serverFile = process.platform === "win32" ? "futhark-analyzer.exe" : "futhark-analyzer";

/** @returns {string} the path of the built program */
function buildServer() {
  const args = ["build", "--release", "--locked", "--message-format=json-render-diagnostics"];
  const messages = execFileSync("cargo", [...args, "--package", "futhark-analyzer"], {
    cwd: repository,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
  // Cargo says where it put the program, which its own settings can change.
  const quoted = /"executable":("(?:[^"\\]|\\.)*")/.exec(messages)?.[1];
  if (!quoted) throw new Error("cargo built no program");
  return String(JSON.parse(quoted));
}

/** @returns {string} VS Code's name for this platform */
function platform() {
  const system = existsSync("/etc/alpine-release") ? "alpine" : process.platform;
  return `${system}-${process.arch === "arm" ? "armhf" : process.arch}`;
}

const given = process.argv[2];
// npm runs scripts in the package's folder, and keeps the user's in INIT_CWD.
const server = given ? path.resolve(process.env.INIT_CWD ?? ".", given) : buildServer();
if (!existsSync(server)) {
  console.error(`There is no server at ${server}.`);
  process.exit(1);
}

const packed = path.join(extension, "server", serverFile);
rmSync(path.dirname(packed), { recursive: true, force: true });
mkdirSync(path.dirname(packed));
copyFileSync(server, packed);
chmodSync(packed, 0o755);
copyFileSync(path.join(repository, "LICENSE"), path.join(extension, "LICENSE"));

await build({
  absWorkingDir: extension,
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  external: ["vscode"],
  platform: "node",
  target: "node20",
});

await createVSIX({
  cwd: extension,
  packagePath: path.join(extension, "futhark-analyzer.vsix"),
  target: platform(),
  dependencies: false,
  allowMissingRepository: true,
});
