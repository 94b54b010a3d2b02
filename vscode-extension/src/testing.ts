// Lists test- arms in the Test Explorer, and runs them.

import * as vscode from "vscode";
import { loadDetailedCoverage, reportCoverage } from "./coverage";
import { CommandArgument, messageOf, rangeOf, TestResult, TestResults } from "./protocol";
import { Server } from "./server";
import { findTestArms } from "./testarms";
import { debugTest } from "./testdebugging";
import { reportFailure, reportResult } from "./testreports";

const hoonFiles = "**/*.hoon";

/** Such a file may take its tests from an import, so only running it tells what they are. */
function isUnderTests(uri: vscode.Uri): boolean {
  return vscode.workspace.asRelativePath(uri, false).split("/").includes("tests");
}

function itemsOf(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

/** Either all of a file's arms, or only one. */
interface Batch {
  file: vscode.TestItem;
  arms: vscode.TestItem[];
  only?: string;
}

function start(run: vscode.TestRun, { arms }: Batch): void {
  for (const arm of arms) {
    run.started(arm);
  }
}

function unanswered(run: vscode.TestRun, cause: unknown): TestResults {
  return { results: [], error: run.token.isCancellationRequested ? undefined : { code: "server", message: messageOf(cause) } };
}

export class TestExplorer {
  private readonly controller = vscode.tests.createTestController("hoon", "Hoon");
  private readonly profile: vscode.TestRunProfile;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    const profile = (kind: "Run" | "Debug" | "Coverage"): vscode.TestRunProfile =>
      this.controller.createRunProfile(kind, vscode.TestRunProfileKind[kind], (request) => this.run(request), true);
    this.profile = profile("Run");
    profile("Debug");
    profile("Coverage").loadDetailedCoverage = loadDetailedCoverage;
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
    try {
      const batches = await this.batchesOf(request);
      if (request.profile?.kind === vscode.TestRunProfileKind.Coverage) {
        await this.cover(run, batches);
      } else if (request.profile?.kind === vscode.TestRunProfileKind.Debug) {
        await this.debug(run, batches);
      } else {
        for (const batch of batches) {
          await this.runArms(run, batch);
        }
      }
    } finally {
      run.end();
    }
  }

  private async batchesOf(request: vscode.TestRunRequest): Promise<Batch[]> {
    if (!request.include) {
      await this.listWorkspace();
    }
    const isWanted = (item: vscode.TestItem): boolean => !request.exclude?.includes(item);
    return (request.include ?? itemsOf(this.controller.items)).filter(isWanted).flatMap((item) => {
      const file = item.parent ?? item;
      const arms = item.parent ? [item] : itemsOf(item.children).filter(isWanted);
      // Excluded arms must not run, so a file that has some is run arm by arm.
      return arms.length === file.children.size ? [{ file, arms }] : arms.map((arm) => ({ file, arms: [arm], only: arm.id }));
    });
  }

  private async runArms(run: vscode.TestRun, batch: Batch): Promise<void> {
    if (run.token.isCancellationRequested) {
      return;
    }
    start(run, batch);
    const argument = { textDocument: { uri: batch.file.id }, arm: batch.only };
    const answer = await this.server.execute("hoon.test", argument, run.token).catch((cause: unknown) => unanswered(run, cause));
    this.report(run, batch, answer);
  }

  private async cover(run: vscode.TestRun, batches: Batch[]): Promise<void> {
    for (const batch of batches) {
      start(run, batch);
    }
    const wanted = batches.map(({ file, only }) => ({ textDocument: { uri: file.id }, arms: only ? [only] : undefined }));
    const { tests, files } = await this.server.execute("hoon.cover", { tests: wanted }, run.token).catch((cause: unknown) => ({
      tests: batches.map(() => unanswered(run, cause)),
      files: [],
    }));
    batches.forEach((batch, i) => {
      this.report(run, batch, tests[i] ?? { results: [] });
    });
    for (const file of files) {
      reportCoverage(run, file);
    }
  }

  /** Each arm has a session of its own. Stopping one skips the rest. */
  private async debug(run: vscode.TestRun, batches: Batch[]): Promise<void> {
    for (const batch of batches) {
      if (batch.arms.length === 0) {
        // Only a run can name the tests that a file takes from an import.
        await this.runArms(run, batch);
      }
      for (const arm of batch.arms.length > 0 ? batch.arms : itemsOf(batch.file.children)) {
        if (run.token.isCancellationRequested || !(await debugTest(run, vscode.Uri.parse(batch.file.id), arm))) {
          return;
        }
      }
    }
  }

  private report(run: vscode.TestRun, { file, arms }: Batch, { results, error }: TestResults): void {
    for (const result of results) {
      reportResult(run, this.itemFor(file, result), result);
    }
    const missing = arms.filter((arm) => !results.some(({ name }) => name === arm.id));
    for (const item of arms.length + results.length === 0 ? [file] : missing) {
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
