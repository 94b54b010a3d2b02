import * as vscode from "vscode";
import { Debugging } from "./debugging";
import { Dojos } from "./dojo";
import { Evaluator } from "./evaluate";
import { ExpansionViews } from "./expansion";
import { KernelInstaller } from "./install";
import { activeHoonFile, chooseKernel, KernelStatus } from "./kernel";
import { tell } from "./messages";
import { findProgram } from "./program";
import { CommandArgument, messageOf } from "./protocol";
import { selectedCode } from "./selection";
import { Server } from "./server";
import { TestExplorer } from "./testing";

let activeServer: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (activeServer = new Server(context));
  const evaluator = new Evaluator(context, server);
  const views = new ExpansionViews(context, server);
  const dojos = new Dojos(context, server);
  const tests = new TestExplorer(context, server);
  const debugging = new Debugging(context);
  const installer = new KernelInstaller(context, server);
  new KernelStatus(context, server, installer);

  server.presenters = {
    "hoon.evaluate": (argument) => reportingErrors(() => evaluator.evaluate(argument)),
    "hoon.expand": (argument) => reportingErrors(() => views.show("Expansion", argument)),
    "hoon.test": (argument) => reportingErrors(() => tests.runCommand(argument)),
    "hoon.installKernel": (argument) => reportingErrors(() => installer.install(argument)),
  };

  const commands: Record<string, (argument: unknown) => Promise<void> | void> = {
    "hoon.evaluateSelection": () => evaluator.evaluate(selection()),
    "hoon.evaluateWithValues": () => evaluator.evaluate(selection(), true),
    "hoon.openDojo": () => dojos.open(),
    "hoon.sendToDojo": () => dojos.sendSelection(),
    // A lens's, which the server does not run.
    "hoon.typeInDojo": (argument) => dojos.runLens(argument as CommandArgument),
    "hoon.debugSelection": () => debugging.debugSelection(),
    "hoon.cancelEvaluation": () => {
      evaluator.cancel();
    },
    "hoon.showResults": () => {
      evaluator.results.show(true);
    },
    "hoon.showExpansion": () => views.show("Expansion", selection()),
    "hoon.showNock": () => views.show("Nock", selection()),
    "hoon.chooseKernel": () => chooseKernel(context, server),
    "hoon.installNeededKernel": (version) => {
      const uri = activeHoonFile()?.toString();
      return installer.install(typeof version === "string" ? { version } : { textDocument: uri ? { uri } : undefined });
    },
    "hoon.restartServer": () => server.restart(),
    "hoon.showServerLog": () => {
      server.log.show(true);
    },
  };
  for (const [name, run] of Object.entries(commands)) {
    context.subscriptions.push(vscode.commands.registerCommand(name, (argument) => reportingErrors(() => run(argument))));
  }

  let program = findProgram(context);
  const followProgram = async (): Promise<void> => {
    const wanted = findProgram(context);
    if (wanted !== program) {
      program = wanted;
      await server.restart();
    }
  };
  context.subscriptions.push(
    vscode.workspace.onDidChangeConfiguration(followProgram),
    // The server is told of trust only as it starts.
    vscode.workspace.onDidGrantWorkspaceTrust(() => {
      program = findProgram(context);
      return server.restart();
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}

function selection(): CommandArgument {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId !== "hoon") {
    throw new Error("Select some code in a Hoon file first.");
  }
  const { document } = editor;
  if (["file", "untitled"].includes(document.uri.scheme)) {
    return selectedCode(editor);
  }
  // The server does not see other documents, such as an expansion or an old version in Git.
  return { expression: document.getText(editor.selection) || document.lineAt(editor.selection.active).text };
}

async function reportingErrors(run: () => Promise<void> | void): Promise<void> {
  try {
    await run();
  } catch (error) {
    void tell("error", messageOf(error));
  }
}
