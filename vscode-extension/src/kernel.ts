// The status bar item, which names the kernel in use and lets the user choose another.

import * as vscode from "vscode";
import { findProgram, runProgram } from "./program";
import { Kernel, messageOf } from "./protocol";
import { Server } from "./server";

/** Long enough for the server to take in new settings, and to pass over a burst of diagnostics. */
const refreshDelayMilliseconds = 300;

function activeHoonFile(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document?.languageId === "hoon" && ["file", "untitled"].includes(document.uri.scheme) ? document.uri : undefined;
}

export class KernelStatus {
  private readonly item = vscode.window.createStatusBarItem("hoon.kernel", vscode.StatusBarAlignment.Right, 100);
  private timer: NodeJS.Timeout | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.item.name = "Hoon Kernel";
    const schedule = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.refresh(), refreshDelayMilliseconds);
    };
    context.subscriptions.push(
      this.item,
      server.onDidChange(schedule),
      vscode.window.onDidChangeActiveTextEditor(schedule),
      vscode.workspace.onDidOpenTextDocument(schedule),
      // A kernel may have appeared on disk.
      vscode.window.onDidChangeWindowState(schedule),
      vscode.languages.onDidChangeDiagnostics(schedule),
    );
  }

  private async refresh(): Promise<void> {
    const uri = activeHoonFile();
    if (!uri) {
      this.item.hide();
    } else if (this.server.state === "starting") {
      this.display("$(loading~spin) Hoon", "The Hoon server is starting.", "hoon.showServerLog");
    } else if (this.server.state === "stopped") {
      this.display("$(error) Hoon: server stopped", "Click to start it again.", "hoon.restartServer");
    } else {
      const kernel = await this.server.kernel(uri).catch((error: unknown) => {
        this.server.log.warn(`Cannot tell which kernel applies: ${messageOf(error)}`);
      });
      if (kernel && uri === activeHoonFile()) {
        this.display(kernel.builtin ? "$(info) Hoon: no kernel" : `$(library) Hoon: ${kernel.name}`, tooltipOf(kernel), "hoon.chooseKernel");
      }
    }
  }

  private display(text: string, tooltip: string, command: string): void {
    Object.assign(this.item, { text, tooltip, command });
    this.item.show();
  }
}

function tooltipOf(kernel: Kernel): string {
  if (!kernel.builtin) {
    return `${kernel.name}: ${kernel.why}.\nClick to choose another kernel.`;
  }
  return [
    `Using the built-in library: ${kernel.why}.`,
    "Code that needs Arvo, such as a Gall agent, is checked in full only with a kernel.",
    "To get one, run |mount %base in your ship's Dojo, then click here and pick the pier's folder.",
  ].join("\n");
}

interface Choice extends vscode.QuickPickItem {
  /** The new setting, or how to ask for its path. */
  setting: string | vscode.OpenDialogOptions;
}

const choices: Choice[] = [
  {
    label: "$(folder-opened) Pick a folder…",
    description: "a pier, a sys folder or an Urbit checkout",
    detail: "To get one, run |mount %base in your ship's Dojo, then pick the pier.",
    setting: { title: "A pier, a sys folder or an Urbit checkout", canSelectFolders: true, canSelectFiles: false },
  },
  {
    label: "$(file) Pick hoon-138.hoon…",
    description: "for a NockApp",
    setting: { title: "A NockApp's hoon-138.hoon", filters: { Hoon: ["hoon"] } },
  },
  { label: "$(search) Look for one near the workspace", description: "the default", setting: "" },
  { label: "$(package) Use the built-in library", description: "the standard library without Arvo", setting: "builtin" },
];

export async function chooseKernel(context: vscode.ExtensionContext): Promise<void> {
  const file = activeHoonFile();
  const choice = await vscode.window.showQuickPick(choices, { placeHolder: "Where should the standard library come from?" });
  let setting = choice?.setting;
  if (typeof setting === "object") {
    setting = (await vscode.window.showOpenDialog({ ...setting, openLabel: "Use as Kernel" }))?.[0]?.fsPath;
    if (setting) {
      // Rejects with the reason if this is no kernel, which leaves the setting as it was.
      await runProgram(findProgram(context), ["kernel", "--kernel", setting]);
    }
  }
  if (setting === undefined) {
    return;
  }
  const folder = file ? vscode.workspace.getWorkspaceFolder(file) : vscode.workspace.workspaceFolders?.[0];
  const configuration = vscode.workspace.getConfiguration("hoon", folder);
  const target = folder ? vscode.ConfigurationTarget.WorkspaceFolder : vscode.ConfigurationTarget.Global;
  await configuration.update("kernel", setting, target);
}
