// Evaluates code, and shows the value beside it and the whole result in an output channel.

import * as vscode from "vscode";
import { CommandArgument, describeFailure, Evaluation } from "./protocol";
import { Place, placeOf } from "./selection";
import { Server } from "./server";

const longestNote = 100;

interface Note {
  text: string;
  color: string;
}

export class Evaluator {
  readonly results = vscode.window.createOutputChannel("Hoon Results");
  private readonly decoration = vscode.window.createTextEditorDecorationType({ after: { margin: "0 0 0 2em" } });
  /** Notes by document. Any edit removes a document's notes, as it may have changed their values. */
  private readonly notes = new Map<vscode.TextDocument, Map<number, Note>>();
  private current: vscode.CancellationTokenSource | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      this.results,
      this.decoration,
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.notes.delete(document)) {
          this.draw();
        }
      }),
      vscode.workspace.onDidCloseTextDocument((document) => this.notes.delete(document)),
      vscode.window.onDidChangeVisibleTextEditors(() => {
        this.draw();
      }),
    );
  }

  cancel(): void {
    this.current?.cancel();
  }

  /** Cancels the evaluation that is running, if there is one. */
  async evaluate(argument: CommandArgument): Promise<void> {
    const place = await placeOf(argument);
    const annotate = this.annotator(place);
    this.cancel();
    const cancellation = new vscode.CancellationTokenSource();
    this.setCurrent(cancellation);
    const pending = { text: "evaluating… (Esc cancels)", color: "editorCodeLens.foreground" };
    annotate(pending);
    try {
      const result = await this.server.execute("hoon.evaluate", argument, cancellation.token);
      annotate(noteOf(result), pending);
      const source = argument.expression ?? place?.document.getText(place.range) ?? "";
      this.results.appendLine(transcript(place?.label, source, result));
      if (!place) {
        this.results.show(true);
      }
    } catch (error) {
      if (!cancellation.token.isCancellationRequested && !isCancellation(error)) {
        annotate(undefined, pending);
        throw error;
      }
      annotate({ text: "cancelled", color: pending.color }, pending);
    } finally {
      if (this.current === cancellation) {
        this.setCurrent(undefined);
      }
      cancellation.dispose();
    }
  }

  private setCurrent(cancellation: vscode.CancellationTokenSource | undefined): void {
    this.current = cancellation;
    void vscode.commands.executeCommand("setContext", "hoon.evaluating", cancellation !== undefined);
  }

  /** Gives a function that sets the note at a place, unless the one that it is to replace has already gone. */
  private annotator(place: Place | undefined): (note: Note | undefined, replacing?: Note) => void {
    return (note, replacing) => {
      if (!place) {
        return;
      }
      const line = place.range.end.line;
      const notes = this.notes.get(place.document) ?? new Map<number, Note>();
      if (replacing && notes.get(line) !== replacing) {
        return;
      }
      if (note) {
        this.notes.set(place.document, notes.set(line, note));
      } else {
        notes.delete(line);
      }
      this.draw();
    };
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const decorations = [...(this.notes.get(editor.document) ?? [])].map(([line, note]) => {
        const end = editor.document.lineAt(line).range.end;
        const after = { contentText: shorten(note.text), color: new vscode.ThemeColor(note.color) };
        return { range: new vscode.Range(end, end), renderOptions: { after } };
      });
      editor.setDecorations(this.decoration, decorations);
    }
  }
}

/** The server answers so when its own progress indicator is cancelled. */
function isCancellation(error: unknown): boolean {
  const requestCancelled = -32800;
  return error instanceof Error && "code" in error && error.code === requestCancelled;
}

function shorten(text: string): string {
  const [first = ""] = text.split("\n", 1);
  return first === text && text.length <= longestNote ? text : `${first.slice(0, longestNote)}… (more in Hoon: Show Results)`;
}

function assumptions(names: string[] | undefined): string[] {
  return names?.length ? [`with the default ${names.join(", ")}`] : [];
}

function noteOf(result: Evaluation): Note {
  if (result.error) {
    return { text: `✗ ${result.error.code}: ${result.error.message}`, color: "editorError.foreground" };
  }
  const text = [`⇒ ${result.value}`, ...assumptions(result.assumed).map((words) => `(${words})`)].join(" ");
  return { text, color: "terminal.ansiGreen" };
}

function transcript(label: string | undefined, source: string, result: Evaluation): string {
  const outcome = result.error
    ? describeFailure(result.error)
    : [result.value, `type: ${result.type}`, ...assumptions(result.assumed)];
  const heading = label ? [label] : [];
  return [...heading, ...source.split(/\r?\n/).map((line) => `> ${line}`), ...(result.output ?? []), ...outcome, ""].join("\n");
}
