// Debugs with no launch.json, and takes coverage from the Test Explorer.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { useWorkbench } from "./workbench.js";

describe("the debugger", () => {
  const vscode = useWorkbench({
    "lib/sums.hoon": [
      "|%",
      "++  total",
      "  |=  items=(list @ud)",
      "  =|  sum=@ud",
      "  |-  ^-  @ud",
      "  ?~  items  sum",
      "  =/  more  (double i.items)",
      "  $(items t.items, sum (add sum more))",
      "++  double",
      "  |=  n=@ud",
      "  (mul n 2)",
      "++  halve",
      "  |=  n=@ud",
      "  ?:  =(0 n)",
      "    0",
      "  ~|  %odd",
      "  ?>  =(0 (mod n 2))",
      "  (div n 2)",
      "--\n",
    ].join("\n"),
    "tests/sums.hoon": [
      "/+  sums",
      "|%",
      "++  test-total",
      "  =/  got  (total:sums ~[21 4])",
      "  ~&  got=got",
      "  ?>  =(50 got)",
      "  ~",
      "++  test-odd",
      "  =/  half  (halve:sums 3)",
      "  ~",
      "--\n",
    ].join("\n"),
    "sys.kelvin": "[%zuse 408]\n",
  });
  const seesFace = (text) => vscode.sees(".debug-variables .monaco-list-row", text);
  const seesStop = (arm, line) => vscode.sees(".debug-call-stack .monaco-list-row[data-index='0']", new RegExp(`\\+${arm}.*\\.hoon${line}:`));
  const ends = () => vscode.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  const toggleBreakpoint = async (line) => {
    await vscode.open("lib/sums.hoon");
    await vscode.select(line, 3);
    await vscode.press("F9");
  };

  it("stops at a breakpoint in a library, from a test's Debug button", async () => {
    await vscode.sees(".statusbar-item", "Hoon: no kernel");
    await toggleBreakpoint(7);
    await vscode.command("Testing: Focus on Test Explorer View");
    const row = (text) => vscode.page.locator(".test-explorer .monaco-list-row", { hasText: text });
    await row("sums.hoon").locator(".monaco-tl-twistie").click();
    await row("test-total").hover();
    await row("test-total").getByLabel("Debug Test").click();
    await seesStop("total", 7);
    // VS Code leaves the scope folded if its view first opens after the stop.
    const faces = vscode.page.locator(".debug-variables .monaco-list-row", { hasText: "Faces" });
    if ((await faces.getAttribute("aria-expanded")) === "false") {
      await faces.click();
    }
    await seesFace(/items\s*=\s*\[i=21 t=~\[4\]\]/);
  });

  it("steps into, out and over, with values beside the code", async () => {
    await vscode.press("F11");
    await seesStop("double", 11);
    await seesFace(/n\s*=\s*21/);
    await vscode.press("Shift+F11");
    await seesStop("total", 7);
    await vscode.press("F10");
    await seesStop("total", 8);
    await vscode.sees(".editor-instance .debug-inline-value", /more\s=\s42/);
  });

  it("evaluates under the mouse", async () => {
    const { x, y, width, height } = await vscode.code.getByText("more", { exact: true }).first().boundingBox();
    await vscode.page.mouse.move(x + width - 12, y + height / 2, { steps: 4 });
    await vscode.sees(".debug-hover-widget", "42");
  });

  it("evaluates in the console", async () => {
    await vscode.page.locator(".repl-input-wrapper .monaco-editor").click();
    await vscode.page.keyboard.type("(add more 100)");
    await vscode.press("Enter");
    await vscode.sees(".repl .evaluation-result", "142");
  });

  it("continues to the end, and marks the test as passed", async () => {
    await vscode.press("F5");
    await seesFace(/sum\s*=\s*42/);
    await vscode.press("F5");
    await ends();
    await vscode.command("Debug Console: Focus on Debug Console View");
    await vscode.sees(".repl", "got=50");
    await toggleBreakpoint(7);
    await vscode.open("tests/sums.hoon");
    await vscode.page.locator(".editor-instance .codicon-testing-passed-icon").first().waitFor();
  });

  it("debugs the test at the cursor with F5, and stops at its crash", async () => {
    await vscode.select(9, 3);
    await vscode.press("F5");
    await seesStop("halve", 17);
    await vscode.sees(".exception-widget", "odd");
    await seesFace(/n\s*=\s*3/);
  });

  it("debugs a selection", async () => {
    await vscode.press("Shift+F5");
    await ends();
    await vscode.open("tests/sums.hoon");
    await vscode.select(4, 12, 20);
    await vscode.command("Hoon: Debug Selection");
    await seesStop("test-total", 4);
    await vscode.press("F5");
    await ends();
    await vscode.command("Debug Console: Focus on Debug Console View");
    await vscode.sees(".repl .output .value", /^50/);
  });

  it("asks for an expression outside a test", async () => {
    await vscode.open("lib/sums.hoon");
    await vscode.select(2, 1);
    await vscode.press("F5");
    await vscode.sees(".quick-input-widget", "Debug an expression");
    await vscode.page.keyboard.type("(double 333)");
    await vscode.press("Enter");
    await vscode.sees(".repl .output", "666");
  });

  it("shows coverage", async () => {
    await ends();
    await vscode.command("Test: Run All Tests with Coverage");
    const missed = vscode.page.locator(".editor-instance .line-numbers.coverage-deco-miss");
    await missed.first().waitFor();
    assert.deepEqual((await missed.allInnerTexts()).sort(), ["15", "18"]);
    await vscode.command("Testing: Focus on Test Coverage View");
    await vscode.sees(".test-coverage-list-item", /sums\.hoon.*%/);
  });
});
