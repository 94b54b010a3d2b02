// Has the server download a kernel, and offers that once to someone who opens a project with none.

import * as vscode from "vscode";
import { tell, unlinked } from "./messages";
import { CommandArgument, Kernel } from "./protocol";
import { Server } from "./server";

const offeredKey = "offeredKernels";

export class KernelInstaller {
  private isInstalling = false;
  private readonly installed = new vscode.EventEmitter<void>();
  readonly onDidInstall = this.installed.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(this.installed);
  }

  /** Asks once for each workspace and version. After that, the status bar and the quick fix remain. */
  async offer({ builtin, inProject, nockApp, installable }: Kernel): Promise<void> {
    const offered = this.context.workspaceState.get<string[]>(offeredKey, []);
    if (!builtin || !inProject || !installable || offered.includes(installable.version)) {
      return;
    }
    void this.context.workspaceState.update(offeredKey, [...offered, installable.version]);
    const message = `This ${nockApp ? "NockApp" : "desk"} has no Hoon kernel, so it is only partly checked. Download ${installable.title}?`;
    const answer = await tell("information", message, "Install Kernel", "Use My Own…");
    if (answer === "Install Kernel") {
      await vscode.commands.executeCommand("hoon.installNeededKernel", installable.version);
    } else if (answer) {
      await vscode.commands.executeCommand("hoon.chooseKernel");
    }
  }

  async install(argument: CommandArgument): Promise<void> {
    if (this.isInstalling) {
      return;
    }
    this.isInstalling = true;
    const options = { location: vscode.ProgressLocation.Notification, title: "Hoon", cancellable: true };
    try {
      const result = await vscode.window.withProgress(options, async (progress, token) => {
        const report = (message: string): void => {
          progress.report({ message: unlinked(message) });
        };
        report("installing a kernel");
        return this.server.execute("hoon.installKernel", argument, token, report).catch((error: unknown) => {
          if (!token.isCancellationRequested) {
            throw error;
          }
        });
      });
      if (result?.error) {
        void this.showFailure(result.error.message, argument);
      } else if (result) {
        this.installed.fire();
        void tell("information", `${result.isNew ? "Installed" : "You already have"} ${result.title}.`);
      }
    } finally {
      this.isInstalling = false;
    }
  }

  private async showFailure(message: string, { version }: CommandArgument): Promise<void> {
    const answer = await tell("error", `Hoon: ${message}`, "Try Again", "Use My Own…");
    if (answer) {
      await vscode.commands.executeCommand(answer === "Try Again" ? "hoon.installNeededKernel" : "hoon.chooseKernel", version);
    }
  }
}
