// Keeps the language server running, and says what to do when it cannot.

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  ExecuteCommandRequest,
  LanguageClient,
  RevealOutputChannelOn,
  WorkDoneProgress,
} from "vscode-languageclient/node";
import { tell } from "./messages";
import { findProgram, runProgram, safeFolder } from "./program";
import { CommandArgument, Commands, Dojo, dojoRequest, Kernel, kernelRequest, messageOf } from "./protocol";

/** A server that crashes this often within the window is left stopped. */
const crashLimit = 3;
const crashWindowMilliseconds = 180_000;

const buttons = {
  "Restart Server": ["hoon.restartServer"],
  "Show Log": ["hoon.showServerLog"],
  "Open Setting": ["workbench.action.openSettings", "hoon.server.path"],
} satisfies Record<string, [string, ...string[]]>;

type Presenters = Record<keyof Commands, (argument: CommandArgument) => Promise<void>>;

export class Server {
  readonly log = vscode.window.createOutputChannel("Hoon Server", { log: true });
  state: "starting" | "running" | "stopped" = "starting";
  /** These run the server's commands when a code lens or a code action asks, and show the result better than it can. */
  presenters: Partial<Presenters> = {};
  /** Says whether the gutter has buttons that run a document's tests, which its lenses would only repeat. */
  hasTestButtons: (document: vscode.TextDocument) => boolean = () => false;

  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when the state changes, and when the server has fetched new settings. */
  readonly onDidChange = this.changed.event;

  private client: LanguageClient | undefined;
  /** Starts and stops happen one at a time, in this chain. */
  private transitions = Promise.resolve();
  private crashTimes: number[] = [];

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(this.log, this.changed);
  }

  restart(): Promise<void> {
    return (this.transitions = this.stop().then(() => this.start()));
  }

  stop(): Promise<void> {
    return (this.transitions = this.transitions.then(async () => {
      const client = this.client;
      this.client = undefined;
      if (client?.isRunning()) {
        await client.dispose().catch((error: unknown) => {
          this.log.warn(`The server did not stop cleanly: ${messageOf(error)}`);
        });
      }
    }));
  }

  /** With a way to report progress, the caller shows it in place of the status bar. */
  async execute<Name extends keyof Commands>(
    command: Name,
    argument: CommandArgument,
    token: vscode.CancellationToken,
    report?: (message: string) => void,
  ): Promise<Commands[Name]> {
    const client = await this.running();
    const workDoneToken = report ? randomUUID() : undefined;
    const listener = workDoneToken === undefined ? undefined : client.onProgress(WorkDoneProgress.type, workDoneToken, ({ message }) => {
      if (message) {
        report?.(message);
      }
    });
    try {
      const params = { command, arguments: [argument], workDoneToken };
      return (await client.sendRequest(ExecuteCommandRequest.type, params, token)) as Commands[Name];
    } finally {
      listener?.dispose();
    }
  }

  /** The kernel of a document, or else of the first workspace folder. */
  async kernel(uri: vscode.Uri | undefined): Promise<Kernel> {
    return (await this.running()).sendRequest(kernelRequest, { textDocument: uri && { uri: uri.toString() } });
  }

  /** How to start a Dojo for a document, or else for the first workspace folder. */
  async dojo(uri: vscode.Uri | undefined): Promise<Dojo> {
    return (await this.running()).sendRequest(dojoRequest, { textDocument: uri && { uri: uri.toString() } });
  }

  private async running(): Promise<LanguageClient> {
    await this.transitions;
    if (!this.client) {
      throw new Error('The Hoon server is not running. Run "Hoon: Restart Server".');
    }
    return this.client;
  }

  private setState(state: Server["state"]): void {
    this.state = state;
    this.changed.fire();
  }

  private async start(): Promise<void> {
    this.setState("starting");
    const program = findProgram(this.context);
    try {
      if (!(await runProgram(program, ["version"])).startsWith("hoon-lsp ")) {
        throw new Error("that program is not hoon-lsp");
      }
      const client = this.newClient(program);
      await client.start();
      this.client = client;
      this.setState("running");
    } catch (error) {
      const advice = "Set hoon.server.path to the hoon-lsp program, or clear it and install the .vsix for your platform.";
      this.giveUp(`Cannot start the Hoon server at ${program}: ${messageOf(error)}. ${advice}`, "Open Setting", "Restart Server");
    }
  }

  private newClient(command: string): LanguageClient {
    const client: LanguageClient = new LanguageClient("hoon", "Hoon", { command, options: { cwd: safeFolder } }, {
      documentSelector: ["file", "untitled"].map((scheme) => ({ language: "hoon", scheme })),
      // Sent at once, so that the first check already uses the right kernel.
      initializationOptions: {
        ...vscode.workspace.getConfiguration().get<object>("hoon"),
        untrustedWorkspace: !vscode.workspace.isTrusted,
        opensDojo: true,
      },
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          if (this.client === client) {
            this.recover();
          }
          return { action: CloseAction.DoNotRestart, message: "The server has exited.", handled: true };
        },
      },
      middleware: {
        executeCommand: (name, args: CommandArgument[], next): vscode.ProviderResult<unknown> => {
          const present = this.presenters[name as keyof Commands];
          return present && args[0] ? present({ ...args[0], show: false }) : next(name, args);
        },
        provideCodeLenses: async (document, token, next) => {
          const lenses = await next(document, token);
          return lenses?.filter((lens) => lens.command?.command !== "hoon.test" || !this.hasTestButtons(document));
        },
        workspace: {
          configuration: async (params, token, next) => {
            const settings = await next(params, token);
            this.changed.fire();
            return settings;
          },
        },
      },
    });
    return client;
  }

  private recover(): void {
    this.client = undefined;
    const now = Date.now();
    this.crashTimes = [...this.crashTimes.filter((time) => now - time < crashWindowMilliseconds), now];
    if (this.crashTimes.length < crashLimit) {
      const message = "The Hoon server crashed and is being restarted. If it happens again, report it with the log.";
      void tell("warning", message, "Show Log").then(press);
      void this.restart();
    } else {
      this.crashTimes = [];
      const message = "The Hoon server keeps crashing, so it is stopped. Close the file that sets it off, restart it, and report the log.";
      this.giveUp(message, "Restart Server", "Show Log");
    }
  }

  private giveUp(message: string, ...offers: (keyof typeof buttons)[]): void {
    this.log.error(message);
    this.setState("stopped");
    void tell("error", message, ...offers).then(press);
  }
}

async function press(button: keyof typeof buttons | undefined): Promise<void> {
  if (button) {
    const [command, ...args] = buttons[button];
    await vscode.commands.executeCommand(command, ...args);
  }
}
