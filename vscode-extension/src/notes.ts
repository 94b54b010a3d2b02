// Draws what an evaluation has to say in the code itself.

import * as vscode from "vscode";

const longestNote = 100;

export interface Note {
  text: string;
  color: string;
}

export class Notes {
  private readonly decoration = vscode.window.createTextEditorDecorationType({ after: { margin: "0 0 0 2em" } });
  private readonly highlight = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.wordHighlightStrongBackground"),
  });
  /** Notes by document and line. Any edit removes a document's notes, as it may have changed their values. */
  private readonly notes = new Map<vscode.TextDocument, Map<number, Note>>();

  constructor(context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.decoration,
      this.highlight,
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.notes.delete(document)) {
          this.draw();
        }
      }),
      vscode.workspace.onDidCloseTextDocument((document) => this.notes.delete(document)),
      vscode.window.onDidChangeVisibleTextEditors(() => {
        this.draw();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        textEditor.setDecorations(this.highlight, []);
      }),
    );
  }

  /** Sets or removes the note on a line, unless the one that it is to replace has already gone. */
  set(document: vscode.TextDocument, line: number, note: Note | undefined, replacing?: Note): void {
    const notes = this.notes.get(document) ?? new Map<number, Note>();
    if (replacing && notes.get(line) !== replacing) {
      return;
    }
    if (note) {
      this.notes.set(document, notes.set(line, note));
    } else {
      notes.delete(line);
    }
    this.draw();
  }

  /** Shows which code was taken, until the cursor moves. */
  mark(document: vscode.TextDocument, range: vscode.Range): void {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document === document) {
      editor.setDecorations(this.highlight, [range]);
    }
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

function shorten(text: string): string {
  const [first = ""] = text.split("\n", 1);
  return first === text && text.length <= longestNote ? text : `${first.slice(0, longestNote)}… (more in Hoon: Show Results)`;
}
