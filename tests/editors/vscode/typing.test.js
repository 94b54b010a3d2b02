// Types Hoon key by key in real VS Code, with the settings that a new user has.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually, useWorkbench } from "./workbench.js";

const agent = fs.readFileSync(new URL("../agent.hoon", import.meta.url), "utf8");
const stripped = (text) => text.replace(/^ +/gm, "");
const suggestion = ".suggest-widget.visible .monaco-list-row.focused";
const signature = ".parameter-hints-widget.visible";

describe("typing", () => {
  // The browser saves by itself after any pause, and adds a last newline then. Files that have one stay as typed.
  const vscode = useWorkbench({
    "lib/first.hoon": "~\n",
    "app/typed.hoon": "\n",
    "app/flat.hoon": stripped(agent),
    "app/snippet.hoon": "",
    "lib/indent.hoon": "\n",
    "lib/wing.hoon": "|=  [bowl=[src=@p our=@p] m=(map @p tape)]\n\n",
    "lib/arms.hoon": "=>  |%\n    ++  model  $_  ^?  |%  ++  a  |~(@ *@)  ++  b  *@  --\n    --\n=/  core\n  ^-  model\n  |%\n  \n  --\n~\n",
    "sys.kelvin": "[%zuse 408]\n",
  });

  /** The file as it is once saved. */
  async function saved(file, holds) {
    let text;
    await eventually(`${file} to be saved`, async () => {
      await vscode.press("Control+s");
      text = fs.readFileSync(path.join(vscode.folder, file), "utf8");
      return holds(text);
    }).catch(() => {});
    return text;
  }

  async function expectSaved(file, expected) {
    assert.equal(await saved(file, (text) => text === expected), expected);
  }

  /** Waits for the cursor to reach a column, counted from 1. */
  async function reaches(line, column) {
    await vscode.sees(".statusbar-item", new RegExp(`Ln ${line}, Col ${column}$`));
  }

  it("gives exactly the agent that was typed, apart from indentation", async () => {
    await vscode.sees(".statusbar-item", "Hoon: no kernel");
    await vscode.open("app/typed.hoon");
    for (const line of stripped(agent).trimEnd().split("\n")) {
      // The pauses give any list the time to open and take the next key.
      await sleep(200);
      await vscode.page.keyboard.type(line, { delay: 20 });
      await sleep(300);
      await vscode.page.locator(".editor-instance .view-line", { hasText: /::\s+::/ }).waitFor({ state: "detached" });
      await vscode.press("Enter");
    }
    const expected = `${stripped(agent)}\n`;
    assert.equal(stripped(await saved("app/typed.hoon", (text) => stripped(text) === expected)), expected);
    await vscode.screenshot("typed agent");
  });

  it("indents on Enter, moves closers under their openers, and continues a comment", async () => {
    await vscode.open("lib/indent.hoon");
    const lines = [["|%", 1], ["++  a", 3], ["::  why", 7], ["", 3], [":~  ?:  &", 9], ["1", 7], ["2", 7], ["==", 1], ["--", 1]];
    for (const [index, [line, column]] of lines.entries()) {
      await vscode.page.keyboard.type(line);
      await vscode.press("Enter");
      await reaches(index + 2, column);
      // The editor's own indent puts the cursor right after an empty comment, before the server has trimmed that.
      await eventually("the empty comment to be trimmed", async () => {
        const shown = await vscode.code.locator(".view-line").allTextContents();
        return line !== "" || !shown.some((text) => /::\s+$/.test(text));
      });
    }
    await expectSaved("lib/indent.hoon", "|%\n++  a\n  ::  why\n  ::\n  :~  ?:  &\n        1\n      2\n  ==\n--\n\n");
  });

  it("formats a document", async () => {
    await vscode.open("app/flat.hoon");
    await vscode.command("Format Document");
    await expectSaved("app/flat.hoon", agent);
  });

  it("shows a map's types in the signature, and closes it with the line", async () => {
    await vscode.open("lib/wing.hoon");
    await vscode.press("Control+End", "ArrowUp");
    await vscode.page.keyboard.type("=/  a  (~(put by m) ", { delay: 50 });
    await vscode.sees(signature, /key=@p\svalue=tape/);
    await vscode.screenshot("signature");
    await vscode.page.keyboard.type('~zod "")');
    await vscode.press("Enter");
    await vscode.page.locator(signature).waitFor({ state: "detached" });
  });

  it("completes a wing from its first limb", async () => {
    await vscode.page.keyboard.type("sr", { delay: 50 });
    await vscode.sees(suggestion, "src.bowl");
    await vscode.screenshot("wing");
    await vscode.press("Tab");
    await vscode.sees(".editor-instance .view-line", /^src\.bowl$/);
  });

  it("fills in the arms that a cast asks for", async () => {
    await vscode.open("lib/arms.hoon");
    await vscode.select(7, 3);
    await vscode.press("Control+Space");
    await vscode.sees(suggestion, "all 2 missing arms");
    await vscode.press("Tab");
    const arms = "  |%\n  ++  a\n    |=  @\n    !!\n  ++  b  !!\n  --\n";
    assert.ok((await saved("lib/arms.hoon", (text) => text.includes(arms))).includes(arms));
  });

  it("puts a snippet first, and lets its last stop be typed over", async () => {
    await vscode.open("app/snippet.hoon");
    await vscode.page.keyboard.type("mark", { delay: 50 });
    await vscode.sees(suggestion, /mark.*Mark/);
    await vscode.press("Escape", "Control+a");
    await vscode.page.keyboard.type("agent", { delay: 50 });
    await vscode.sees(suggestion, "Gall agent");
    await vscode.press("Tab", "Tab");
    await vscode.page.keyboard.type("(on-poke:def %noun vase)");
    const line = "\n  (on-poke:def %noun vase)\n";
    assert.ok((await saved("app/snippet.hoon", (text) => text.includes(line))).includes(line));
  });
});
