// The status bar item, which names the kernel in use and lets the user choose another.

import * as vscode from "vscode";
import { KernelInstaller } from "./install";
import { findProgram, runProgram } from "./program";
import { Kernel, messageOf } from "./protocol";
import { Server } from "./server";

/** Long enough for the server to take in new settings, and to pass over a burst of diagnostics. */
const refreshDelayMilliseconds = 300;

export function activeHoonFile(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document?.languageId === "hoon" && ["file", "untitled"].includes(document.uri.scheme) ? document.uri : undefined;
}

export class KernelStatus {
  private readonly item = vscode.window.createStatusBarItem("hoon.kernel", vscode.StatusBarAlignment.Right, 100);
  private timer: NodeJS.Timeout | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly installer: KernelInstaller,
  ) {
    this.item.name = "Hoon Kernel";
    const schedule = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.refresh(), refreshDelayMilliseconds);
    };
    context.subscriptions.push(
      this.item,
      server.onDidChange(schedule),
      installer.onDidInstall(schedule),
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
        void this.installer.offer(kernel);
      }
    }
  }

  private display(text: string, tooltip: string, command: string): void {
    Object.assign(this.item, { text, tooltip, command });
    this.item.show();
  }
}

function tooltipOf(kernel: Kernel): string {
  const action = kernel.installable ? `Click to install ${kernel.installable.title}, or to pick your own.` : "Click to choose another kernel.";
  if (!kernel.builtin) {
    return `${kernel.name}: ${kernel.why}.\n${action}`;
  }
  return [
    `Using the built-in library: ${kernel.why}.`,
    kernel.nockApp ? "A NockApp is checked in full only with its kernel." : "A Gall agent is checked in full only with a kernel.",
    action,
  ].join("\n");
}

interface Choice extends vscode.QuickPickItem {
  /** The new setting, or how to ask for its path. */
  setting?: string | vscode.OpenDialogOptions;
  /** The version to install. */
  version?: string;
}

const urbitChoice: Choice = {
  label: "$(folder-opened) Pick a folder…",
  description: "a pier, a sys folder or an Urbit checkout",
  detail: "For your ship's own, run |mount %base in its Dojo, then pick the pier.",
  setting: { title: "A pier, a sys folder or an Urbit checkout", canSelectFolders: true, canSelectFiles: false },
};

const nockAppChoice: Choice = {
  label: "$(file) Pick hoon-138.hoon…",
  description: "for a NockApp",
  setting: { title: "A NockApp's hoon-138.hoon", filters: { Hoon: ["hoon"] } },
};

function choicesFor({ installable, nockApp }: Kernel): Choice[] {
  const download = installable && {
    label: `$(cloud-download) Install ${installable.title}`,
    description: "a download of a few megabytes, kept for all your projects",
    version: installable.version,
  };
  return [
    ...(download ? [download] : []),
    ...(nockApp ? [] : [urbitChoice]),
    nockAppChoice,
    { label: "$(search) Find one", description: "the default: near the workspace, or installed", setting: "" },
    { label: "$(package) Use the built-in library", description: "a smaller standard library", setting: "builtin" },
  ];
}

export async function chooseKernel(context: vscode.ExtensionContext, server: Server): Promise<void> {
  const file = activeHoonFile();
  const choices = choicesFor(await server.kernel(file));
  const choice = await vscode.window.showQuickPick(choices, { placeHolder: "Where should the standard library come from?" });
  if (choice?.version) {
    await vscode.commands.executeCommand("hoon.installNeededKernel", choice.version);
  }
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
