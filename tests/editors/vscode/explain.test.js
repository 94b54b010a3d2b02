// Reads a diagnostic and takes its quick fix, in real VS Code with default settings.

import { describe, it } from "node:test";
import { eventually, useWorkbench } from "./workbench.js";

describe("a mistake", () => {
  const vscode = useWorkbench({ "lib/ages.hoon": "|=  ages=(set @ud)\n(turn ages dec)\n" });

  it("is explained on hover", async () => {
    await vscode.hover(2, 8, /`turn`\sneeds\sa\slist\shere,\sbut\s`ages`\sis\sa\s\(set\s@ud\)\s*help:\slist/);
  });

  it("is mended by its quick fix", async () => {
    await eventually("the fix to be offered", async () => {
      await vscode.press("Escape");
      await vscode.select(2, 8);
      await vscode.press("Control+.");
      await vscode.page.locator(".action-widget .monaco-list-row.focused", { hasText: "~(tap in ages)" }).waitFor({ timeout: 8000 });
      return true;
    });
    await vscode.screenshot("the quick fix");
    await vscode.press("Enter");
    await vscode.sees(".editor-instance .view-line", /\(turn\s~\(tap\sin\sages\)\sdec\)/);
    await vscode.page.locator(".squiggly-error").first().waitFor({ state: "detached" });
  });
});
