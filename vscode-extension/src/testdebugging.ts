// Debugs tests for the Test Explorer, and reports how each ended.

import * as vscode from "vscode";
import { launchOf } from "./debugging";
import { appendOutput, printable } from "./messages";

interface AdapterMessage {
  event?: string;
  body?: { category?: string; output?: string; exitCode?: number };
}

interface Ending {
  /** Unset if the user stopped the session. */
  exitCode?: number;
  complaint: string;
}

/** Resolves to false if the session did not start, or the user stopped it. */
export async function debugTest(run: vscode.TestRun, file: vscode.Uri, arm: vscode.TestItem): Promise<boolean> {
  run.started(arm);
  const { exitCode, complaint } = await debugToEnd(run, file, arm.id);
  if (exitCode === undefined) {
    run.skipped(arm);
    return false;
  }
  if (exitCode === 0) {
    appendOutput(run, `pass  ${arm.id}\n`);
    run.passed(arm);
    return true;
  }
  appendOutput(run, complaint);
  const message = new vscode.TestMessage(printable(complaint));
  message.location = arm.uri && arm.range && new vscode.Location(arm.uri, arm.range);
  run.failed(arm, message);
  return true;
}

async function debugToEnd(run: vscode.TestRun, file: vscode.Uri, arm: string): Promise<Ending> {
  const ending: Ending = { complaint: "" };
  const listen = ({ event, body }: AdapterMessage): void => {
    if (event === "exited") {
      ending.exitCode = body?.exitCode;
    } else if (event === "output" && body?.category === "stderr") {
      ending.complaint += body.output ?? "";
    }
  };
  const launch = launchOf(file, { arm });
  const isOurs = ({ configuration }: vscode.DebugSession): boolean => configuration.program === launch.program && configuration.arm === arm;
  const listeners = [
    vscode.debug.registerDebugAdapterTrackerFactory("hoon", {
      createDebugAdapterTracker: (session) => (isOurs(session) ? { onDidSendMessage: listen } : undefined),
    }),
  ];
  const ended = new Promise<void>((resolve) => {
    listeners.push(
      vscode.debug.onDidTerminateDebugSession((session) => {
        if (isOurs(session)) {
          resolve();
        }
      }),
    );
  });
  try {
    if (await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(file), launch, { testRun: run })) {
      await ended;
    }
    return ending;
  } finally {
    vscode.Disposable.from(...listeners).dispose();
  }
}
