// Files that are not open show in Problems, with no setting changed.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { eventually, useWorkbench } from "./workbench.js";

const agent = "/-  *todo\n|=  =action\n?-  -.action\n  %add  1\n  %sub  2\n==\n";

describe("closed files", () => {
  const vscode = useWorkbench({
    "sur/todo.hoon": "|%\n+$  action\n  $%  [%add n=@]\n      [%sub n=@]\n  ==\n--\n",
    "app/agent.hoon": agent,
    "sys.kelvin": "[%zuse 408]\n",
  });
  const problems = (text) => vscode.page.locator(".markers-panel .monaco-list-row", { hasText: text });
  const seesProblems = (text, count) => eventually(`${count} of ${text}`, async () => (await problems(text).count()) === count);

  it("shows a new case of a union in the agent that lacks it", async () => {
    await vscode.command("Problems: Focus on Problems View");
    await vscode.sees(".statusbar-item", "Hoon: no kernel");
    await vscode.select(4, 17);
    await vscode.page.keyboard.insertText("  [%zap ~]");
    await seesProblems("mint-lost", 1);
    await seesProblems("agent.hoon", 1);
    assert.equal(await vscode.page.locator(".tab", { hasText: "agent.hoon" }).count(), 0);
  });

  it("shows it once when the agent is opened", async () => {
    await vscode.open("app/agent.hoon");
    await vscode.page.locator(".editor-instance .squiggly-error").first().waitFor();
    await seesProblems("mint-lost", 1);
  });

  it("keeps what was saved when an edited tab is closed", async () => {
    await vscode.select(4, 9);
    await vscode.page.keyboard.insertText("nowhere-");
    await seesProblems("nowhere", 1);
    // In a browser, VS Code saves by itself.
    await eventually("the save", () => fs.readFileSync(path.join(vscode.folder, "app/agent.hoon"), "utf8").includes("nowhere-"));
    await vscode.page.locator(".tab", { hasText: "agent.hoon" }).click({ button: "middle" });
    await vscode.page.locator(".tab", { hasText: "agent.hoon" }).waitFor({ state: "detached" });
    await seesProblems("nowhere", 1);
  });

  it("follows a change to a closed file on disk", async () => {
    vscode.write("app/agent.hoon", agent);
    await seesProblems("nowhere", 0);
    await seesProblems("mint-lost", 1);
  });

  it("drops it when the case goes", async () => {
    await vscode.select(4, 17);
    await vscode.press("Shift+End", "Delete");
    await seesProblems("mint-lost", 0);
  });

  it("drops the faults of a file that is deleted while it is open", async () => {
    vscode.write("lib/doomed.hoon", "ill-fated\n");
    await vscode.open("lib/doomed.hoon");
    await seesProblems("ill-fated", 1);
    fs.rmSync(`${vscode.folder}/lib/doomed.hoon`);
    await vscode.page.locator(".tab.active .tab-actions a").click();
    await seesProblems("ill-fated", 0);
  });

  it("shows a fault in desk.bill", async () => {
    vscode.write("desk.bill", "~[%absent]\n");
    await seesProblems("absent", 1);
  });

  it("clears them all when it is turned off", async () => {
    vscode.write("lib/broken.hoon", "(add 1\n");
    await seesProblems("never closed", 1);
    vscode.write(".vscode/settings.json", JSON.stringify({ "hoon.checkClosedFiles": false }));
    await seesProblems("never closed", 0);
  });
});
