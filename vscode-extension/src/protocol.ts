// What the server adds to LSP, as docs/protocol.md describes it.

import { Range, RequestType, TextDocumentIdentifier } from "vscode-languageclient/node";

export interface CommandArgument {
  textDocument?: TextDocumentIdentifier;
  range?: Range;
  expression?: string;
  arm?: string;
  version?: string;
  /** Asks the server to show the result in a message. */
  show?: boolean;
}

export interface Failure {
  code: string;
  message: string;
  trace?: string[];
}

export type Evaluation =
  | { value: string; type: string; output?: string[]; assumed?: string[]; error?: undefined }
  | { error: Failure; output?: string[] };

export interface Expansion {
  steps: string[];
  nock: string;
  error?: Failure;
}

export interface TestResults {
  results: { name: string; outcome: "pass" | "fail" | "crash"; message: string }[];
  error?: Failure;
}

export type Installation = { title: string; path: string; isNew: boolean; error?: undefined } | { error: Failure };

/** The result of each of the server's commands. */
export interface Commands {
  "hoon.evaluate": Evaluation;
  "hoon.expand": Expansion;
  "hoon.test": TestResults;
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

export function describeFailure(failure: Failure): string[] {
  return [`${failure.code}: ${failure.message}`, ...(failure.trace ?? []).map((line) => `  ${line}`)];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
