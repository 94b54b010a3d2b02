// Asks for the values of samples, and remembers them for each arm of a file.

import * as vscode from "vscode";
import { unlinked } from "./messages";
import { ArmBindings, Evaluation, Sample } from "./protocol";

export class SampleValues {
  constructor(private readonly store: vscode.Memento) {}

  of(document: vscode.TextDocument): ArmBindings {
    return this.store.get<ArmBindings>(keyOf(document), {});
  }

  /** The text that was given for each sample that an evaluation read. */
  usedIn(document: vscode.TextDocument, { arm = "", samples = [] }: Evaluation): Map<string, string> {
    const known = this.ofArm(document, arm);
    return new Map(samples.flatMap(({ name, given }) => (given ? [[name, known.get(name) ?? ""]] : [])));
  }

  /** Asks about some samples of an evaluation. Resolves to false if the user gives up; answers so far are kept. */
  async ask(document: vscode.TextDocument, { arm = "", error }: Evaluation, samples: Sample[]): Promise<boolean> {
    const known = this.ofArm(document, arm);
    for (const [i, { name, type }] of samples.entries()) {
      const step = samples.length > 1 ? ` (${String(i + 1)}/${String(samples.length)})` : "";
      const answer = await vscode.window.showInputBox({
        title: unlinked(`A value for ${name}=${type}${step}`),
        prompt: unlinked(error?.message ?? `It is remembered for ${arm ? `+${arm}` : "this file"}`),
        placeHolder: "Hoon, or nothing for the default",
        value: known.get(name),
        ignoreFocusOut: true,
      });
      if (answer === undefined) {
        return false;
      }
      if (answer.trim()) {
        known.set(name, answer);
      } else {
        known.delete(name);
      }
      await this.store.update(keyOf(document), { ...this.of(document), [arm]: Object.fromEntries(known) });
    }
    return true;
  }

  /** A map, since `constructor` is a name that both an arm and every object may have. */
  private ofArm(document: vscode.TextDocument, arm: string): Map<string, string> {
    const arms = new Map(Object.entries(this.of(document)));
    return new Map(Object.entries(arms.get(arm) ?? {}));
  }
}

function keyOf(document: vscode.TextDocument): string {
  return `values ${document.uri.toString()}`;
}
