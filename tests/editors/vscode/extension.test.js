// Uses the packaged extension in real VS Code. The tests of a suite share one window, and run in order.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { eventually, useWorkbench } from "./workbench.js";

const statusBar = ".statusbar-item";
const toast = ".notification-toast";

describe("in a trusted workspace", () => {
  const vscode = useWorkbench(
    {
      "lib/typed.hoon": "=/  age=@ud  7\nage\n",
      "lib/values.hoon": "=/  n  6\n=/  pair  :_(1 2)\n=/  said  ~&(%hello (add n 94))\n(mul 6 +(6))\n",
      "lib/slow.hoon": "=/  n=@  0  |-  ^-  @  $(n +(n))\n",
      "gen/new.hoon": "",
      "sys.kelvin": "[%zuse 408]\n",
    },
    { settings: { "hoon.evaluationTimeout": 600 } },
  );

  it("starts the bundled server, and says that there is no kernel", async () => {
    await vscode.sees(statusBar, "Hoon: no kernel");
    assert.equal(vscode.languageServers().length, 1);
  });

  it("shows a nest-fail as it is typed", async () => {
    await vscode.select(1, 14, 1);
    await vscode.press("Delete");
    await vscode.page.keyboard.type('"seven"');
    await vscode.page.locator(".squiggly-error").first().waitFor();
    await vscode.hover(1, 16, "nest-fail");
  });

  it("clears it after an edit", async () => {
    await vscode.select(1, 14, 7);
    await vscode.page.keyboard.type("8");
    await vscode.page.locator(".squiggly-error").first().waitFor({ state: "detached" });
  });

  it("shows a rune's expansion on hover", async () => {
    await vscode.open("lib/values.hoon");
    await vscode.hover(2, 11, /:-\(2\s1\)/);
  });

  it("shows a value on hover", async () => {
    await vscode.hover(4, 1, /Value:\s42/);
  });

  it("shows the value of a selection beside it, and the rest in the output", async () => {
    await vscode.select(3, 11, "~&(%hello (add n 94))".length);
    await vscode.press("Shift+Enter");
    await vscode.seesNote("⇒ 100");
    await vscode.command("Hoon: Show Results");
    await vscode.sees(".panel .view-line", /^%hello$/);
    await vscode.sees(".panel .view-line", /^type:\s@/);
  });

  it("shows an expansion and Nock at the side", async () => {
    await vscode.open("lib/values.hoon");
    await vscode.select(2, 11, ":_(1 2)".length);
    await vscode.command("Hoon: Show Expansion");
    await vscode.sees('[data-uri$="Expansion.hoon"] .view-line', /:-\(2\s1\)/);
    await vscode.screenshot("expansion");
    await vscode.select(4, 8, "+(6)".length);
    await vscode.command("Hoon: Show Nock");
    await vscode.sees('[data-uri$="Nock.hoon"] .view-line', /\[4\s1\s6\]/);
  });

  it("cancels an evaluation", async () => {
    await vscode.command("View: Close Editors in Other Groups");
    await vscode.open("lib/slow.hoon");
    await vscode.press("Shift+Enter");
    await vscode.seesNote("evaluating");
    await vscode.press("Escape");
    await vscode.seesNote("cancelled");
  });

  it("indents with two spaces, and inserts a snippet", async () => {
    // Not the first file, which VS Code may open before it has read a new extension's defaults.
    await vscode.open("gen/new.hoon");
    await vscode.sees(statusBar, "Spaces: 2");
    await vscode.page.keyboard.type("generator");
    await vscode.press("Control+Space");
    await vscode.sees(".suggest-widget .monaco-list-row.focused", "generator");
    await vscode.press("Tab");
    await vscode.sees(".editor-instance .view-line", /:-\s+%say/);
  });

  it("offers to pick a kernel, and refuses a folder that holds none", async () => {
    await vscode.open("lib/typed.hoon");
    await vscode.page.locator(statusBar, { hasText: "Hoon: no kernel" }).click();
    await vscode.sees(".quick-input-list .monaco-list-row.focused", "Install zuse 408");
    await vscode.press("ArrowDown");
    await vscode.sees(".quick-input-list .monaco-list-row.focused", "|mount %base");
    await vscode.screenshot("kernels");
    await vscode.press("Enter");
    await vscode.sees(".quick-input-list .monaco-list-row", "..");
    await vscode.page.getByRole("button", { name: "Use as Kernel" }).click();
    await vscode.sees(toast, "holds no kernel");
  });

  it("restarts on demand", async () => {
    const [old] = vscode.languageServers();
    await vscode.command("Hoon: Restart Server");
    await eventually("a new server", () => vscode.languageServers().some((pid) => pid !== old) && !vscode.languageServers().includes(old));
    await vscode.open("lib/values.hoon");
    await vscode.select(4, 1);
    await vscode.press("Shift+Enter");
    await vscode.seesNote("⇒ 42");
  });

  it("says so when the server crashes, and recovers", async () => {
    process.kill(vscode.languageServers()[0], "SIGKILL");
    await vscode.sees(toast, "crashed");
    await vscode.select(2, 11, ":_(1 2)".length);
    await vscode.press("Shift+Enter");
    await vscode.seesNote("⇒ [2 1]");
  });

  it("says what to do when the server is missing", async () => {
    vscode.write(".vscode/settings.json", JSON.stringify({ "hoon.server.path": "bin/absent" }));
    await vscode.sees(toast, /bin\/absent: there is no such file\. Set hoon\.server\.path/);
    await vscode.sees(statusBar, "Hoon: server stopped");
  });
});

describe("in an untrusted workspace", () => {
  const vscode = useWorkbench(
    {
      "lib/a.hoon": "(add 2 2)\n",
      ".vscode/settings.json": JSON.stringify({ "hoon.server.path": "./own-server", "hoon.paths": ["//127.0.0.1/desk"] }),
    },
    { trusted: false },
  );
  const trace = path.join(vscode.scratch, "it-ran");
  vscode.write("own-server", `#!/bin/sh\ntouch '${trace}'\n`);
  fs.chmodSync(path.join(vscode.folder, "own-server"), 0o755);

  it("ignores the workspace's server path", async () => {
    await vscode.sees(statusBar, "Restricted Mode");
    await vscode.sees(statusBar, "Hoon: no kernel");
    assert.equal(vscode.languageServers().length, 1);
    assert.equal(fs.existsSync(trace), false);
  });

  it("opens no Dojo", async () => {
    await vscode.command("Hoon: Open Dojo");
    await vscode.sees(toast, "needs a trusted workspace");
  });

  it("refuses a network path", async () => {
    await vscode.hover(1, 1, "is a network path");
  });
});
