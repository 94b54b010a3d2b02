// Starts the debugger, and works out what to debug when no launch.json says.

import * as vscode from "vscode";
import { InlineFaces, wingAt } from "./debugvalues";
import { tell } from "./messages";
import { findProgram, safeFolder } from "./program";
import { ArmBindings, messageOf } from "./protocol";
import { SampleValues } from "./samples";
import { findTestArms } from "./testarms";

/** What to run, as docs/debugging.md gives the arguments of a launch. */
interface Target {
  arm?: string;
  expression?: string;
  selection?: { line: number; column: number; endLine: number; endColumn: number };
  armBindings?: ArmBindings;
  stopOnEntry?: boolean;
}

interface Launch extends vscode.DebugConfiguration, Target {
  program?: string;
}

/** A launch of a file. Its name is what the debug toolbar shows. */
export function launchOf(uri: vscode.Uri, target: Target): Launch {
  const name = target.arm ?? target.expression ?? vscode.workspace.asRelativePath(uri);
  return { type: "hoon", request: "launch", name, program: uri.fsPath, ...target };
}

export class Debugging implements vscode.DebugConfigurationProvider, vscode.DebugAdapterDescriptorFactory {
  /** The last expression that was debugged against each file, by URI. */
  private readonly expressions = new Map<string, string>();

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      vscode.debug.registerDebugConfigurationProvider("hoon", this),
      vscode.debug.registerDebugAdapterDescriptorFactory("hoon", this),
      vscode.languages.registerInlineValuesProvider("hoon", new InlineFaces()),
      vscode.languages.registerEvaluatableExpressionProvider("hoon", { provideEvaluatableExpression: wingAt }),
    );
  }

  async debugSelection(): Promise<void> {
    const editor = savedEditor();
    const { uri } = editor.document;
    await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), launchOf(uri, this.selectionIn(editor)));
  }

  createDebugAdapterDescriptor({ workspaceFolder }: vscode.DebugSession): vscode.DebugAdapterDescriptor {
    const seconds = vscode.workspace.getConfiguration("hoon", workspaceFolder).get<number>("evaluationTimeout", 0);
    const flags = seconds > 0 ? ["--timeout", String(seconds)] : [];
    return new vscode.DebugAdapterExecutable(findProgram(this.context), ["dap", ...flags], { cwd: safeFolder });
  }

  /** Giving nothing cancels the launch. */
  async resolveDebugConfiguration(folder: vscode.WorkspaceFolder | undefined, given: Launch): Promise<Launch | undefined> {
    const hasTarget = [given.arm, given.expression, given.selection].some((target) => target !== undefined);
    if (given.program !== undefined || hasTarget) {
      return { ...settingsOf(folder), program: "${file}", ...given };
    }
    try {
      const editor = savedEditor();
      const target = await this.targetIn(editor);
      const { uri } = editor.document;
      return target && { ...settingsOf(vscode.workspace.getWorkspaceFolder(uri)), ...launchOf(uri, target), ...given };
    } catch (error) {
      void tell("error", messageOf(error));
      return undefined;
    }
  }

  /** An empty selection stands for the expression at the cursor. Samples have the values last given for an evaluation. */
  private selectionIn({ document, selection: { start, end } }: vscode.TextEditor): Target {
    const selection = { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
    return { selection, armBindings: new SampleValues(this.context.workspaceState).of(document), stopOnEntry: true };
  }

  /** The selection, or else the test at the cursor, or else an expression that the user gives. */
  private async targetIn(editor: vscode.TextEditor): Promise<Target | undefined> {
    if (!editor.selection.isEmpty) {
      return this.selectionIn(editor);
    }
    const arm = testAtCursor(editor);
    if (arm) {
      return { arm };
    }
    const key = editor.document.uri.toString();
    const expression = await vscode.window.showInputBox({
      title: "Debug an expression",
      prompt: "It sees this file's arms and imports.",
      placeHolder: "(arm 1 2)",
      value: this.expressions.get(key),
    });
    if (!expression?.trim()) {
      return undefined;
    }
    this.expressions.set(key, expression);
    return { expression };
  }
}

function settingsOf(folder: vscode.WorkspaceFolder | undefined): object {
  const settings = vscode.workspace.getConfiguration("hoon", folder);
  return { cwd: folder?.uri.fsPath, kernel: settings.get("kernel"), paths: settings.get("paths") };
}

/** The debugger reads files from the disk. VS Code saves those that have changed as a session starts. */
function savedEditor(): vscode.TextEditor {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId !== "hoon") {
    throw new Error("Open the Hoon file that you want to debug first.");
  }
  if (editor.document.uri.scheme !== "file") {
    throw new Error("Save this file to debug it.");
  }
  return editor;
}

function testAtCursor({ document, selection }: vscode.TextEditor): string | undefined {
  const test = findTestArms(document.getText()).findLast(({ range }) => range.start.line <= selection.active.line);
  if (!test) {
    return undefined;
  }
  const nextArm = new RegExp(`\\n {0,${String(test.range.start.character)}}(\\+[+$*]  |--)`);
  const between = document.getText(new vscode.Range(test.range.start, document.lineAt(selection.active).range.end));
  return nextArm.test(between) ? undefined : test.name;
}
