// Lists test- arms in the Test Explorer, and runs them.

import * as vscode from "vscode";
import { CommandArgument, messageOf, rangeOf, TestResult } from "./protocol";
import { Server } from "./server";
import { reportFailure, reportResult } from "./testreports";

const hoonFiles = "**/*.hoon";
const testArm = /\+\+ {2,}(test-[a-z0-9-]*)/g;

/** Reads the text itself, so that listing a large workspace neither opens nor checks its files. */
function findTestArms(text: string): { name: string; range: vscode.Range }[] {
  const lines = text.split("\n").map((line) => line.split("::", 1)[0] ?? "");
  const arms = lines.flatMap((line, number) =>
    [...line.matchAll(testArm)].map(({ 0: whole, 1: name = "", index }) => ({
      name,
      depth: line.search(/\S/),
      range: new vscode.Range(number, index, number, index + whole.length),
    })),
  );
  // Arms of inner cores are helpers, not tests.
  const outermost = Math.min(...arms.map((arm) => arm.depth));
  return arms.filter((arm) => arm.depth === outermost);
}

/** Such a file may take its tests from an import, so only running it tells what they are. */
function isUnderTests(uri: vscode.Uri): boolean {
  return vscode.workspace.asRelativePath(uri, false).split("/").includes("tests");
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
    server.hasTestButtons = (document) => this.hasButtons(document);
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

  private hasButtons(document: vscode.TextDocument): boolean {
    const settings = vscode.workspace.getConfiguration(undefined, document);
    const hasGutter = ["testing.gutterEnabled", "editor.glyphMargin"].every((name) => settings.get(name) !== false);
    return hasGutter && this.controller.items.get(document.uri.toString()) !== undefined;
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
    if (arms.length === 0 && !(text && isUnderTests(uri))) {
      this.controller.items.delete(id);
      return;
    }
    const file = this.controller.items.get(id) ?? this.controller.createTestItem(id, vscode.workspace.asRelativePath(uri), uri);
    file.range = new vscode.Range(0, 0, 0, 0);
    this.controller.items.add(file);
    if (arms.length === 0) {
      // Those that a run has found in other files stay.
      file.children.replace(itemsOf(file.children).filter((item) => item.uri?.toString() !== id));
      return;
    }
    const children = new Map<string, vscode.TestItem>();
    for (const { name, range } of arms) {
      const item = file.children.get(name) ?? this.controller.createTestItem(name, name, uri);
      item.range = range;
      children.set(name, item);
    }
    file.children.replace([...children.values()]);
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
        await this.runArms(run, item.parent ?? item, batch);
      }
    }
    run.end();
  }

  /** Runs either one arm or all of a file's. */
  private async runArms(run: vscode.TestRun, file: vscode.TestItem, arms: vscode.TestItem[]): Promise<void> {
    if (run.token.isCancellationRequested) {
      return;
    }
    arms.forEach((arm) => {
      run.started(arm);
    });
    const isWholeFile = arms.length === file.children.size;
    const argument = { textDocument: { uri: file.id }, arm: isWholeFile ? undefined : arms[0]?.id };
    const { results, error } = await this.server.execute("hoon.test", argument, run.token).catch((cause: unknown) => ({
      results: [],
      error: run.token.isCancellationRequested ? undefined : { code: "server", message: messageOf(cause) },
    }));
    for (const result of results) {
      reportResult(run, this.itemFor(file, result), result);
    }
    const unanswered = arms.filter((arm) => !results.some(({ name }) => name === arm.id));
    for (const item of arms.length + results.length === 0 ? [file] : unanswered) {
      if (error) {
        reportFailure(run, item, error);
      } else {
        run.skipped(item);
      }
    }
  }

  /** Adds an arm that the file's text did not show. */
  private itemFor(file: vscode.TestItem, { name, arm }: TestResult): vscode.TestItem {
    let item = file.children.get(name);
    if (!item) {
      item = this.controller.createTestItem(name, name, arm ? vscode.Uri.parse(arm.uri) : file.uri);
      item.range = arm && rangeOf(arm.range);
      file.children.add(item);
    }
    return item;
  }
}
