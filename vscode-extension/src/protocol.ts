// What the server adds to LSP, as docs/protocol.md describes it.

import * as vscode from "vscode";
import { Location, Range, RequestType, TextDocumentIdentifier } from "vscode-languageclient/node";

/** Hoon text for samples, by arm and then by name. */
export type ArmBindings = Record<string, Record<string, string>>;

export interface CommandArgument {
  textDocument?: TextDocumentIdentifier;
  range?: Range;
  expression?: string;
  armBindings?: ArmBindings;
  width?: number;
  /** What a lens types in the Dojo. */
  text?: string;
  arm?: string;
  tests?: { textDocument: TextDocumentIdentifier; arms?: string[] }[];
  version?: string;
  /** Asks the server to show the result in a message. */
  show?: boolean;
}

/** A line of a trace or of a test's report, with the code that it names if it is no message. */
export interface Frame {
  text: string;
  location?: Location;
}

export interface Failure {
  code: string;
  message: string;
  trace?: string[];
  frames?: Frame[];
  /** The innermost frame in the user's code. */
  location?: Location;
}

export interface Sample {
  name: string;
  type: string;
  given: boolean;
  /** The evaluation failed on its default, or on a fault in the text given for it. */
  blamed: boolean;
}

export type Evaluation = { output?: string[]; range?: Range; arm?: string; samples?: Sample[] } & (
  | { value: string; wrapped?: string; type: string; assumed: string[]; error?: undefined }
  | { error: Failure }
);

export interface Expansion {
  steps: string[];
  nock: string;
  error?: Failure;
}

export interface TestResult {
  name: string;
  outcome: "pass" | "fail" | "crash";
  message: string;
  arm?: Location;
  location?: Location;
  frames?: Frame[];
  comparisons?: { expected: string; actual: string }[];
}

export interface TestResults {
  results: TestResult[];
  error?: Failure;
}

export interface FileCoverage {
  textDocument: TextDocumentIdentifier;
  lines: { line: number; runs: number; branches?: { range: Range; runs: number }[] }[];
}

export type Installation = { title: string; path: string; isNew: boolean; error?: undefined } | { error: Failure };

/** The result of each of the server's commands. */
export interface Commands {
  "hoon.evaluate": Evaluation;
  "hoon.expand": Expansion;
  "hoon.test": TestResults;
  "hoon.cover": { tests: TestResults[]; files: FileCoverage[] };
  "hoon.installKernel": Installation;
}

export interface Kernel {
  name: string;
  why: string;
  builtin: boolean;
  inProject: boolean;
  nockApp: boolean;
  /** A kernel that would be used, and serve better, if it were installed. */
  installable?: { version: string; title: string };
}

export const kernelRequest = new RequestType<{ textDocument?: TextDocumentIdentifier }, Kernel, void>("hoon/kernel");

export interface Dojo {
  desk: string;
  arguments: string[];
}

export const dojoRequest = new RequestType<{ textDocument?: TextDocumentIdentifier }, Dojo, void>("hoon/dojo");

export function rangeOf({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function locationOf({ uri, range }: Location): vscode.Location {
  return new vscode.Location(vscode.Uri.parse(uri), rangeOf(range));
}

/** VS Code makes a link of a whole path with its line and column, in an output channel and in a terminal. */
export function describeFrame({ text, location }: Frame): string {
  const uri = location && vscode.Uri.parse(location.uri);
  if (!location || uri?.scheme !== "file") {
    return text;
  }
  const { line, character } = location.range.start;
  return `${uri.fsPath}:${String(line + 1)}:${String(character + 1)}`;
}

export function describeFailure(failure: Failure): string[] {
  const trace = failure.frames?.map(describeFrame) ?? failure.trace ?? [];
  return [`${failure.code}: ${failure.message}`, ...trace.map((line) => `  ${line}`)];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
