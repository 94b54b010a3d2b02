// Turns the server's counts into what the Test Coverage view and the gutter show.

import * as vscode from "vscode";
import { FileCoverage, rangeOf } from "./protocol";

const details = new WeakMap<vscode.FileCoverage, vscode.StatementCoverage[]>();

export function reportCoverage(run: vscode.TestRun, { textDocument, lines }: FileCoverage): void {
  const statements = lines.map(({ line, runs, branches = [] }) => {
    const outcomes = branches.map((branch) => new vscode.BranchCoverage(branch.runs, rangeOf(branch.range)));
    return new vscode.StatementCoverage(runs, new vscode.Position(line, 0), outcomes);
  });
  const file = vscode.FileCoverage.fromDetails(vscode.Uri.parse(textDocument.uri), statements);
  details.set(file, statements);
  run.addCoverage(file);
}

export function loadDetailedCoverage(_: vscode.TestRun, file: vscode.FileCoverage): Promise<vscode.FileCoverageDetail[]> {
  return Promise.resolve(details.get(file) ?? []);
}
