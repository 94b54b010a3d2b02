// Converts between what is selected in an editor and the argument of a server command.

import * as vscode from "vscode";
import { CommandArgument } from "./protocol";

/** The selection, which may be just a cursor. The server works out what it stands for. */
export function selectedCode(editor: vscode.TextEditor): CommandArgument {
  const { document, selection } = editor;
  const { start, end } = selection;
  return {
    textDocument: { uri: document.uri.toString() },
    range: { start: { line: start.line, character: start.character }, end: { line: end.line, character: end.character } },
  };
}

export interface Place {
  document: vscode.TextDocument;
  /** Has no white space at either end. */
  range: vscode.Range;
  /** Such as lib/ledger.hoon:12. */
  label: string;
}

export async function placeOf({ textDocument, range }: CommandArgument): Promise<Place | undefined> {
  if (!textDocument || !range) {
    return undefined;
  }
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(textDocument.uri));
  const whole = new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
  const text = document.getText(whole);
  const start = document.offsetAt(whole.start) + (text.trim() ? text.search(/\S/) : 0);
  const trimmed = new vscode.Range(document.positionAt(start), document.positionAt(start + text.trim().length));
  const label = `${vscode.workspace.asRelativePath(document.uri)}:${String(trimmed.start.line + 1)}`;
  return { document, range: trimmed, label };
}
