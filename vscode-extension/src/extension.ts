import * as vscode from "vscode";
import { Evaluator } from "./evaluate";
import { ExpansionViews } from "./expansion";
import { chooseKernel, KernelStatus } from "./kernel";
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
  const tests = new TestExplorer(context, server);
  new KernelStatus(context, server);

  server.presenters = {
    "hoon.evaluate": (argument) => reportingErrors(() => evaluator.evaluate(argument)),
    "hoon.expand": (argument) => reportingErrors(() => views.show("Expansion", argument)),
    "hoon.test": (argument) => reportingErrors(() => tests.runCommand(argument)),
  };

  const commands: Record<string, () => Promise<void> | void> = {
    "hoon.evaluateSelection": () => evaluator.evaluate(selection()),
    "hoon.cancelEvaluation": () => {
      evaluator.cancel();
    },
    "hoon.showResults": () => {
      evaluator.results.show(true);
    },
    "hoon.showExpansion": () => views.show("Expansion", selection()),
    "hoon.showNock": () => views.show("Nock", selection()),
    "hoon.chooseKernel": () => chooseKernel(context),
    "hoon.restartServer": () => server.restart(),
    "hoon.showServerLog": () => {
      server.log.show(true);
    },
  };
  for (const [name, run] of Object.entries(commands)) {
    context.subscriptions.push(vscode.commands.registerCommand(name, () => reportingErrors(run)));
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
    vscode.workspace.onDidGrantWorkspaceTrust(followProgram),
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
    void vscode.window.showErrorMessage(messageOf(error));
  }
}
