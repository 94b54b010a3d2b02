// Finds test- arms in a text.

import * as vscode from "vscode";

const testArm = /\+\+ {2,}(test-[a-z0-9-]*)/g;

/** Reads the text itself, so that listing a large workspace neither opens nor checks its files. */
export function findTestArms(text: string): { name: string; range: vscode.Range }[] {
  const lines = text.split("\n").map((line) => line.split("::", 1)[0] ?? "");
  const arms = lines.flatMap((line, number) =>
    [...line.matchAll(testArm)].map(({ 0: whole, 1: name = "", index }) => ({
      name,
      depth: line.search(/\S/),
      range: new vscode.Range(number, index, number, index + whole.length),
    })),
  );
  // Arms of inner cores are helpers, not tests.
  const outermost = Math.min(...arms.map((arm) => arm.depth));
  return arms.filter((arm) => arm.depth === outermost);
}
