// Turns the result of a test into what VS Code shows: a message at its place, a call stack, expected and actual.

import * as vscode from "vscode";
import { appendOutput, printable } from "./messages";
import { describeFailure, describeFrame, Failure, Frame, locationOf, TestResult } from "./protocol";

export function reportResult(run: vscode.TestRun, item: vscode.TestItem, result: TestResult): void {
  const details = (result.frames ?? []).map(terminalLine);
  appendOutput(run, [`${result.outcome}  ${result.name}`, ...details, ""].join("\n"));
  if (result.outcome === "pass") {
    run.passed(item);
    return;
  }
  const messages = result.outcome === "fail" ? complaints(result) : [crash(result)];
  for (const message of messages) {
    message.location = result.location ? locationOf(result.location) : placeOf(item);
  }
  if (result.outcome === "fail") {
    run.failed(item, messages);
  } else {
    run.errored(item, messages);
  }
}

/** A terminal's link starts after the last space in a path, so one that has a space is given from the workspace. */
function terminalLine(frame: Frame): string {
  const line = describeFrame(frame);
  const uri = frame.location && locationOf(frame.location).uri;
  return uri?.fsPath.includes(" ") ? line.replace(uri.fsPath, () => vscode.workspace.asRelativePath(uri, false)) : line;
}

/** Reports why a test could not be run. */
export function reportFailure(run: vscode.TestRun, item: vscode.TestItem, failure: Failure): void {
  const message = new vscode.TestMessage(printable(describeFailure(failure).join("\n")));
  message.location = failure.location ? locationOf(failure.location) : placeOf(item);
  run.errored(item, message);
}

function placeOf(item: vscode.TestItem): vscode.Location | undefined {
  return item.uri && item.range && new vscode.Location(item.uri, item.range);
}

function complaints({ message, comparisons, frames }: TestResult): vscode.TestMessage[] {
  const diffs = (comparisons ?? []).map(({ expected, actual }) => {
    const summary = `expected ${expected}, but got ${actual}`.replace(/\s+/g, " ");
    return vscode.TestMessage.diff(printable(summary), printable(expected), printable(actual));
  });
  // VS Code shows no text beside expected and actual, so whatever else the test said needs a message of its own.
  const saysMore = (frames?.length ?? 0) > 2 * diffs.length;
  return saysMore || diffs.length === 0 ? [...diffs, new vscode.TestMessage(printable(message))] : diffs;
}

/** VS Code has call stacks from 1.93 on. */
const { TestMessageStackFrame } = vscode as { TestMessageStackFrame?: new (label: string, uri: vscode.Uri, at: vscode.Position) => object };

function crash({ message, frames = [] }: TestResult): vscode.TestMessage {
  // The cause comes last, but the first line is the one that is shown beside the code.
  const cause = frames.at(-1)?.text ?? message;
  const rest = frames.slice(0, -1).filter(({ location }) => !location || !TestMessageStackFrame);
  const text = [cause, ...rest.map((frame) => frame.text).filter((line) => !cause.endsWith(`: ${line}`))].join("\n");
  return Object.assign(new vscode.TestMessage(printable(text)), { stackTrace: frames.flatMap(stackFrame).reverse() });
}

function stackFrame({ text, location }: Frame): object[] {
  if (!location || !TestMessageStackFrame) {
    return [];
  }
  const { uri, range } = locationOf(location);
  return [new TestMessageStackFrame(printable(text), uri, range.start)];
}
