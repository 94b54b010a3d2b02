// The one place that shows notifications or writes to a terminal, so that text from a workspace stays text.

import * as vscode from "vscode";

/** Keeps control characters, and those that reorder text, from acting. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** VS Code makes a link, even to a command, of [text](target) in a notification. */
export function unlinked(text: string): string {
  return printable(text).replaceAll("](", "] (");
}

const showers = {
  information: vscode.window.showInformationMessage,
  warning: vscode.window.showWarningMessage,
  error: vscode.window.showErrorMessage,
};

/** Resolves to the button that the user pressed, if any. */
export async function tell<Button extends string>(
  kind: keyof typeof showers,
  message: string,
  ...buttons: Button[]
): Promise<Button | undefined> {
  return showers[kind](unlinked(message), ...buttons);
}

export function appendOutput(run: vscode.TestRun, text: string): void {
  run.appendOutput(printable(text).replaceAll("\n", "\r\n"));
}
