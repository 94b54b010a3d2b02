// Lists test- arms in the Test Explorer, and runs them.

import * as vscode from "vscode";
import { appendOutput, printable } from "./messages";
import { CommandArgument, describeFailure, messageOf } from "./protocol";
import { Server } from "./server";

const hoonFiles = "**/*.hoon";
const testArm = /^( *)\+\+ {2,}(test-[a-z0-9-]*)/;

/** Reads the text itself, so that listing a large workspace neither opens nor checks its files. */
function findTestArms(text: string): { name: string; range: vscode.Range }[] {
  const arms = text.split("\n").flatMap((line, number) => {
    const [whole, indent, name] = testArm.exec(line) ?? [];
    return whole && name ? [{ name, depth: indent?.length ?? 0, range: new vscode.Range(number, 0, number, whole.length) }] : [];
  });
  // Arms of inner cores are helpers, not tests.
  const outermost = Math.min(...arms.map((arm) => arm.depth));
  return arms.filter((arm) => arm.depth === outermost);
}

function itemsOf(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

export class TestExplorer {
  private readonly controller = vscode.tests.createTestController("hoon", "Hoon");
  private readonly profile: vscode.TestRunProfile;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.profile = this.controller.createRunProfile("Run", vscode.TestRunProfileKind.Run, (request) => this.run(request), true);
    this.controller.resolveHandler = this.controller.refreshHandler = () => this.listWorkspace();
    const watcher = vscode.workspace.createFileSystemWatcher(hoonFiles);
    const listDocument = (document: vscode.TextDocument): void => {
      if (document.languageId === "hoon" && document.uri.scheme === "file") {
        this.list(document.uri, document.getText());
      }
    };
    context.subscriptions.push(
      this.controller,
      watcher,
      ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((event) => event((uri) => this.listFile(uri))),
      vscode.workspace.onDidOpenTextDocument(listDocument),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        listDocument(document);
      }),
    );
    vscode.workspace.textDocuments.forEach(listDocument);
  }

  /** Runs what a code lens names as the Test Explorer would, so that the results appear in one place. */
  async runCommand({ textDocument, arm }: CommandArgument): Promise<void> {
    const file = textDocument && this.controller.items.get(vscode.Uri.parse(textDocument.uri).toString());
    const item = arm ? file?.children.get(arm) : file;
    if (!item) {
      throw new Error("Save this file to run its tests.");
    }
    await this.run(new vscode.TestRunRequest([item], undefined, this.profile, false, false));
  }

  private async listWorkspace(): Promise<void> {
    const known = itemsOf(this.controller.items).flatMap((item) => item.uri ?? []);
    for (const uri of [...known, ...(await vscode.workspace.findFiles(hoonFiles))]) {
      await this.listFile(uri);
    }
  }

  private async listFile(uri: vscode.Uri): Promise<void> {
    const open = vscode.workspace.textDocuments.find((document) => document.isDirty && document.uri.toString() === uri.toString());
    // A file that has gone, or cannot be read, has no tests.
    const text = open?.getText() ?? (await vscode.workspace.fs.readFile(uri).then((bytes) => new TextDecoder().decode(bytes), () => ""));
    this.list(uri, text);
  }

  private list(uri: vscode.Uri, text: string): void {
    const id = uri.toString();
    const arms = text.includes("test-") ? findTestArms(text) : [];
    if (arms.length === 0) {
      this.controller.items.delete(id);
      return;
    }
    const file = this.controller.items.get(id) ?? this.controller.createTestItem(id, vscode.workspace.asRelativePath(uri), uri);
    const children = new Map<string, vscode.TestItem>();
    for (const { name, range } of arms) {
      const item = file.children.get(name) ?? this.controller.createTestItem(name, name, uri);
      item.range = range;
      children.set(name, item);
    }
    file.children.replace([...children.values()]);
    this.controller.items.add(file);
  }

  private async run(request: vscode.TestRunRequest): Promise<void> {
    const run = this.controller.createTestRun(request);
    if (!request.include) {
      await this.listWorkspace();
    }
    const isWanted = (item: vscode.TestItem): boolean => !request.exclude?.includes(item);
    for (const item of (request.include ?? itemsOf(this.controller.items)).filter(isWanted)) {
      const arms = item.parent ? [item] : itemsOf(item.children).filter(isWanted);
      // Excluded arms must not run, so a file that has some is run arm by arm.
      const batches = arms.length === item.children.size ? [arms] : arms.map((arm) => [arm]);
      for (const batch of batches) {
        await this.runArms(run, (item.parent ?? item).id, batch);
      }
    }
    run.end();
  }

  /** Runs either one arm or all of a file's. */
  private async runArms(run: vscode.TestRun, uri: string, arms: vscode.TestItem[]): Promise<void> {
    if (run.token.isCancellationRequested) {
      return;
    }
    arms.forEach((arm) => {
      run.started(arm);
    });
    const argument = { textDocument: { uri }, arm: arms.length === 1 ? arms[0]?.id : undefined };
    const { results, error } = await this.server.execute("hoon.test", argument, run.token).catch((cause: unknown) => ({
      results: [],
      error: run.token.isCancellationRequested ? undefined : { code: "server", message: messageOf(cause) },
    }));
    for (const arm of arms) {
      const result = results.find(({ name }) => name === arm.id);
      if (result) {
        const details = result.message ? `\n${result.message}` : "";
        appendOutput(run, `${result.outcome}  ${result.name}${details}\n`);
      }
      if (result?.outcome === "pass") {
        run.passed(arm);
      } else if (result?.outcome === "fail") {
        run.failed(arm, messageAt(arm, result.message));
      } else if (result) {
        run.errored(arm, messageAt(arm, result.message));
      } else if (error) {
        run.errored(arm, messageAt(arm, describeFailure(error).join("\n")));
      } else {
        run.skipped(arm);
      }
    }
  }
}

function messageAt(arm: vscode.TestItem, text: string): vscode.TestMessage {
  const message = new vscode.TestMessage(printable(text));
  message.location = arm.uri && arm.range && new vscode.Location(arm.uri, arm.range);
  return message;
}
