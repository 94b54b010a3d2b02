// Runs a Dojo for each desk in a terminal, and types in it.

import * as path from "node:path";
import * as vscode from "vscode";
import { activeHoonFile } from "./kernel";
import { printable } from "./messages";
import { findProgram } from "./program";
import { CommandArgument } from "./protocol";
import { Server } from "./server";

/** Ctrl-E and Ctrl-U, which clear a half-typed line. Ctrl-Y brings it back. */
const clearLine = "\x05\x15";

export class Dojos {
  /** By command line, so that a change of kernel gives a new Dojo and leaves the old one its state. */
  private readonly terminals = new Map<string, vscode.Terminal>();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {}

  async open(): Promise<void> {
    const terminal = await this.type(activeHoonFile(), "");
    terminal.show();
  }

  /** Enters the selection, or else the cursor's line. The focus stays in the code. */
  async sendSelection(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const code = editor && (editor.document.getText(editor.selection) || editor.document.lineAt(editor.selection.active).text);
    if (!code?.trim()) {
      throw new Error("Select some code to send to the Dojo.");
    }
    const terminal = await this.type(activeHoonFile(), `${code.trimEnd()}\n`);
    terminal.show(true);
  }

  /** Does what a lens says. The file is saved first, since the Dojo reads the disk. */
  async runLens({ textDocument, text = "" }: CommandArgument): Promise<void> {
    const document = textDocument && (await vscode.workspace.openTextDocument(vscode.Uri.parse(textDocument.uri)));
    if (document?.isDirty) {
      await document.save();
    }
    const terminal = await this.type(document?.uri, text);
    terminal.show();
  }

  private async type(file: vscode.Uri | undefined, text: string): Promise<vscode.Terminal> {
    if (!vscode.workspace.isTrusted) {
      throw new Error("The Dojo runs in a terminal, so it needs a trusted workspace.");
    }
    const { desk, arguments: shellArgs } = await this.server.dojo(file);
    // The line editor would take a tab as a request to complete.
    const typed = printable(text.replaceAll("\r\n", "\n").replaceAll("\t", " "));
    const key = JSON.stringify(shellArgs);
    const running = this.terminals.get(key);
    if (running && !running.exitStatus) {
      running.sendText(typed && clearLine + typed, false);
      return running;
    }
    const terminal = vscode.window.createTerminal({
      name: `Dojo: ${path.basename(desk)}`,
      shellPath: findProgram(this.context),
      shellArgs: [...shellArgs, `--type=${typed}`],
      cwd: desk,
      isTransient: true,
    });
    this.terminals.set(key, terminal);
    return terminal;
  }
}
