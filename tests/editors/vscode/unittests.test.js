// Runs test- arms from the gutter and the Test Explorer, and reads their failures.

import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { eventually, useWorkbench } from "./workbench.js";

const lens = ".codelens-decoration a";

describe("unit tests", () => {
  const vscode = useWorkbench({
    "tests/some.hoon": [
      "/+  *test, risky",
      "|%",
      "++  test-good  `tang`~",
      '++  test-bad  `tang`~[leaf+"too small"]',
      "++  test-differs  (expect-eq !>((gulf 1 40)) !>((gulf 1 41)))",
      "++  test-crash",
      "  ?:  =(1 (halve:risky 3))  ~",
      "  ~",
      "--\n",
    ].join("\n"),
    "tests/unopened.hoon": "|%  ++  test-elsewhere  `tang`~  --\n",
    "tests/lent.hoon": "/+  suite\nsuite\n",
    "lib/suite.hoon": "|%\n++\n  test-shared  `tang`~\n--\n",
    "lib/risky.hoon": "|%\n++  halve\n  |=  n=@\n  ~|  %odd\n  ?>  =(0 (mod n 2))\n  (div n 2)\n--\n",
    "lib/test.hoon": fs.readFileSync(new URL("../../../examples/lib/test.hoon", import.meta.url), "utf8"),
    "sys.kelvin": "[%zuse 408]\n",
  });
  const runArm = async (line) => {
    await vscode.select(line, 5);
    await vscode.command("Test: Run Test at Cursor");
  };

  it("runs an arm from the gutter, and has no lens for it", async () => {
    await vscode.sees(".statusbar-item", "Hoon: no kernel");
    await vscode.page.locator(".editor-instance .codicon-testing-run-icon").first().click();
    await vscode.page.locator(".editor-instance .codicon-testing-passed-icon").first().waitFor();
    assert.equal(await vscode.page.locator(lens).count(), 0);
  });

  it("shows a failed expect-eq as expected and actual", async () => {
    await runArm(5);
    await vscode.page.locator(".editor-instance .test-error-content-widget", { hasText: "!=" }).click();
    await vscode.sees(".monaco-diff-editor .editor.original .view-line", /^\s+1$/);
    await vscode.page.locator(".monaco-diff-editor .editor.modified .view-line").first().hover();
    await eventually("the end of the actual value", async () => {
      await vscode.page.mouse.wheel(0, 300);
      return vscode.page.locator(".monaco-diff-editor .editor.modified .view-line", { hasText: /^\s+41$/ }).count();
    });
  });

  it("shows a crash where it happened, with its call stack", async () => {
    await runArm(6);
    await vscode.open("lib/risky.hoon");
    await vscode.page.locator(".editor-instance .test-error-content-widget", { hasText: /crashed:\sodd/ }).click();
    await vscode.sees(".multiCallStackFrame", /risky\.hoon.*~\|\s+%odd/s);
  });

  it("makes a link of each frame", async () => {
    await vscode.followLink("tests/some.hoon:7:11");
    await vscode.sees(".statusbar-item", "Ln 7, Col 11");
  });

  it("finds the tests of every file under tests", async () => {
    await vscode.command("Testing: Focus on Test Explorer View");
    await vscode.sees(".test-explorer .monaco-list-row", "unopened.hoon");
    await vscode.sees(".test-explorer .monaco-list-row", "lent.hoon");
    await vscode.command("Test: Run All Tests");
    await vscode.sees(".result-summary", "3/6");
    await vscode.open("tests/some.hoon");
    await vscode.sees(".editor-instance", /too\ssmall/);
  });

  it("has lenses when the gutter has no buttons", async () => {
    vscode.write(".vscode/settings.json", JSON.stringify({ "testing.gutterEnabled": false }));
    await vscode.page.locator(".editor-instance .testing-run-glyph").first().waitFor({ state: "detached" });
    await vscode.open("tests/unopened.hoon");
    await vscode.page.locator(lens, { hasText: "Run test" }).first().click();
    await vscode.sees(".result-summary", "1/1");
  });
});
