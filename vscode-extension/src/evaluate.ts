// Evaluates code, and shows the value beside it and the whole result in an output channel.

import * as vscode from "vscode";
import { tell } from "./messages";
import { Note, Notes } from "./notes";
import { CommandArgument, describeFailure, Evaluation } from "./protocol";
import { SampleValues } from "./samples";
import { Place, placeOf } from "./selection";
import { Server } from "./server";

/** The room for a value in the output channel, in columns. */
const width = 80;

export class Evaluator {
  readonly results = vscode.window.createOutputChannel("Hoon Results");
  private readonly notes: Notes;
  private readonly values: SampleValues;
  private current: vscode.CancellationTokenSource | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.notes = new Notes(context);
    this.values = new SampleValues(context.workspaceState);
    context.subscriptions.push(this.results);
  }

  cancel(): void {
    this.current?.cancel();
  }

  /** Evaluates, and then again with new values for the samples if those are wanted or may cure a failure. */
  async evaluate(argument: CommandArgument, wantsValues = false): Promise<void> {
    const place = await placeOf(argument);
    const version = place?.document.version;
    const result = await this.run(argument, place);
    // An edit moves the code from under the argument's range, and shows that the user has gone on to something else.
    const isCurrent = (): boolean => place?.document.version === version;
    if (!result || !isCurrent()) {
      return;
    }
    const asked = result.samples?.filter(({ blamed }) => wantsValues || blamed) ?? [];
    if (place && asked.length > 0) {
      const isAnswered = await this.values.ask(place.document, result, asked);
      if (isAnswered && isCurrent()) {
        await this.run(argument, place);
      }
    } else if (wantsValues && !result.error) {
      void tell("information", "This code reads no sample, so there is nothing to give a value.");
    }
  }

  /** Cancels the evaluation that is running, if there is one. Resolves to nothing if this one is cancelled. */
  private async run(argument: CommandArgument, place: Place | undefined): Promise<Evaluation | undefined> {
    this.cancel();
    const cancellation = new vscode.CancellationTokenSource();
    this.setCurrent(cancellation);
    const pending = { text: "evaluating… (Esc cancels)", color: "editorCodeLens.foreground" };
    const annotate = (note: Note | undefined, replacing?: Note): void => {
      if (place) {
        this.notes.set(place.document, place.range.end.line, note, replacing);
      }
    };
    annotate(pending);
    try {
      const armBindings = place && this.values.of(place.document);
      const result = await this.server.execute("hoon.evaluate", { ...argument, armBindings, width }, cancellation.token);
      const remark = remarkOn(result, place && this.values.usedIn(place.document, result));
      annotate(noteOf(result, remark), pending);
      await this.record(argument, result, remark);
      return result;
    } catch (error) {
      if (!cancellation.token.isCancellationRequested && !isCancellation(error)) {
        annotate(undefined, pending);
        throw error;
      }
      annotate({ text: "cancelled", color: pending.color }, pending);
      return undefined;
    } finally {
      if (this.current === cancellation) {
        this.setCurrent(undefined);
      }
      cancellation.dispose();
    }
  }

  private async record(argument: CommandArgument, result: Evaluation, remark: string): Promise<void> {
    const taken = await placeOf({ ...argument, range: result.range ?? argument.range });
    const source = argument.expression ?? taken?.document.getText(taken.range) ?? "";
    this.results.appendLine(transcript(taken?.label, source, result, remark));
    if (taken) {
      this.notes.mark(taken.document, taken.range);
    } else {
      this.results.show(true);
    }
  }

  private setCurrent(cancellation: vscode.CancellationTokenSource | undefined): void {
    this.current = cancellation;
    void vscode.commands.executeCommand("setContext", "hoon.evaluating", cancellation !== undefined);
  }
}

/** The server answers so when its own progress indicator is cancelled. */
function isCancellation(error: unknown): boolean {
  const requestCancelled = -32800;
  return error instanceof Error && "code" in error && error.code === requestCancelled;
}

/** Says which values the samples had. A failure names the defaults that matter itself. */
function remarkOn(result: Evaluation, given = new Map<string, string>()): string {
  const parts = [...given].map(([name, text]) => `${name}=${text}`);
  if (!result.error && result.assumed.length > 0) {
    parts.push(`the default ${result.assumed.join(", ")}`);
  }
  return parts.length > 0 ? `with ${parts.join(", ")}` : "";
}

function noteOf(result: Evaluation, remark: string): Note {
  const ending = remark && ` (${remark})`;
  if (result.error) {
    return { text: `✗ ${result.error.code}: ${result.error.message}${ending}`, color: "editorError.foreground" };
  }
  return { text: `⇒ ${result.value}${ending}`, color: "terminal.ansiGreen" };
}

function transcript(label: string | undefined, source: string, result: Evaluation, remark: string): string {
  const outcome = result.error ? describeFailure(result.error) : [result.wrapped ?? result.value, `type: ${result.type}`];
  const quoted = source.split(/\r?\n/).map((line) => `> ${line}`);
  return [...(label ? [label] : []), ...quoted, ...(result.output ?? []), ...outcome, ...(remark ? [remark] : []), ""].join("\n");
}
