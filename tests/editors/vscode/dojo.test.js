// Opens the Dojo in VS Code's terminal, and types in it by hand, from a selection and from a lens.

import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { useWorkbench } from "./workbench.js";

const lens = ".codelens-decoration a";

const read = (file) => fs.readFileSync(new URL(file, import.meta.url), "utf8");

/** An agent needs a kernel, so this borrows the small one of the Dojo's own tests. */
function writeStandInKernel(vscode, folder) {
  const archive = read("../../../analysis/testdata/dojo/desk.txtar");
  for (const [, name, text] of archive.matchAll(/^-- (kernel\/\S+) --\n(.*?)(?=^-- \S+ --$)/gms)) {
    vscode.write(`${folder}/${name}`, text);
  }
}

describe("the Dojo", () => {
  const vscode = useWorkbench({
    "desk/lib/lines.hoon": "%+  add\n  x\n1.000\n",
    "desk/gen/twice.hoon": "/+  far\n|=  n=@ud\n(mul two:far n)\n",
    "desk/app/keeper.hoon": read("../keeper.hoon"),
    "desk/sys.kelvin": "[%zuse 408]\n",
    "../../elsewhere/lib/far.hoon": "|%  ++  two  2  --\n",
    ".vscode/settings.json": JSON.stringify({ "hoon.paths": ["../../elsewhere"] }),
  });
  const enter = (line) => vscode.page.keyboard.type(`${line}\n`);
  const seesResult = (text) => vscode.seesInTerminal(new RegExp(`^${text}\\s*$`));

  it("opens on the file's desk, with completion and history", async () => {
    await vscode.sees(".statusbar-item", "Hoon: no kernel");
    await vscode.command("Hoon: Open Dojo");
    await vscode.seesInTerminal(/on\s%desk/);
    await vscode.seesInTerminal("~zod:dojo>");
    await enter("=x 21");
    await enter("+twi\t x");
    await seesResult("42");
    await vscode.press("ArrowUp", "Backspace");
    await enter("4");
    await seesResult("8");
  });

  it("stops an evaluation at Ctrl-C, and goes on", async () => {
    await enter("~&  %started  =/  n=@  0  |-  ^-  @  $(n +(n))");
    await seesResult("%started");
    await vscode.press("Control+c");
    await vscode.seesInTerminal("interrupted");
    await enter("+(x)");
    await seesResult("22");
  });

  it("takes a selection of several lines in place of a half-typed one", async () => {
    await vscode.page.keyboard.type("(oops");
    await vscode.open("desk/lib/lines.hoon");
    await vscode.press("Control+a", "Control+Alt+Enter");
    await seesResult("1.021");
    await vscode.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  });

  it("runs a generator from its lens, with the edits that were not saved", async () => {
    await vscode.open("desk/gen/twice.hoon");
    await vscode.select(3, 2, 3);
    await vscode.page.keyboard.type("pow");
    await vscode.page.locator(lens, { hasText: "Run +twice in the Dojo" }).click();
    await vscode.seesInTerminal(/dojo>\s\+twice\s*$/);
    await enter("9");
    await seesResult("512");
  });

  it("makes a link of a crash's frame", async () => {
    vscode.write("desk/gen/boom.hoon", "|=  n=@\n?>  =(0 n)\nn\n");
    await enter("+boom 1");
    await vscode.followLink(/^\s*gen\/boom\.hoon:2:1\s*$/);
    await vscode.sees(".editor-instance .view-line", /\?>/);
  });

  it("leaves at Ctrl-D, and starts again from an agent's lens", async () => {
    await vscode.command("Hoon: Open Dojo");
    await vscode.page.locator(".panel .xterm.focus").waitFor();
    await vscode.press("Control+d");
    await vscode.page.locator(".panel .xterm").waitFor({ state: "hidden" });
    writeStandInKernel(vscode, "../../elsewhere");
    vscode.write(".vscode/settings.json", JSON.stringify({ "hoon.kernel": "../../elsewhere/kernel" }));
    await vscode.open("desk/app/keeper.hoon");
    await vscode.sees(".statusbar-item", /Hoon: (?!no kernel)/);
    await vscode.page.locator(lens, { hasText: "Poke :keeper in the Dojo" }).click();
    await vscode.seesInTerminal(/dojo>\s:keeper\s*$/);
    await enter("7.007");
    await vscode.page.locator(lens, { hasText: "Show its state" }).click();
    await vscode.seesInTerminal(/kept=7\.007/);
    const firstRow = await vscode.page.locator(".panel .xterm-rows > div").first().innerText();
    assert.doesNotMatch(firstRow, /:keeper/, "what a lens types must not be echoed above the banner");
  });
});
