// Finds and runs the hoon-lsp program.

import { execFile } from "node:child_process";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const programName = process.platform === "win32" ? "hoon-lsp.exe" : "hoon-lsp";

/** Windows looks for a program in the current folder first, so that must not be a workspace's. */
export const safeFolder = os.homedir();

/** The setting, or else the bundled server, or else a name to look for on PATH. */
export function findProgram(context: vscode.ExtensionContext): string {
  // The manifest restricts this setting, so VS Code hides an untrusted workspace's value.
  const setting = vscode.workspace.getConfiguration("hoon").get<string>("server.path", "").trim();
  if (setting) {
    const expanded = setting.replace(/^~(?=[/\\])/, () => os.homedir());
    const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
    return path.basename(expanded) === expanded ? expanded : path.resolve(folder?.uri.fsPath ?? safeFolder, expanded);
  }
  const bundled = context.asAbsolutePath(path.join("server", programName));
  return fs.existsSync(bundled) ? bundled : programName;
}

/** Resolves to the program's output, or rejects with its own complaint. */
export function runProgram(program: string, args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { cwd: safeFolder, timeout: 30_000 }, (error, stdout, stderr) => {
      if (!error) {
        resolve(stdout);
      } else if (error.code === "ENOENT") {
        reject(new Error(path.isAbsolute(program) ? "there is no such file" : "it is not on PATH"));
      } else if (error.code === "EACCES") {
        reject(new Error("it is not an executable file"));
      } else {
        reject(new Error(stderr.trim().replace(/^hoon-lsp: /, "") || error.message.trim()));
      }
    });
    child.stdin?.end();
  });
}
