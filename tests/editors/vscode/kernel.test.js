// Installs kernels from a mirror on loopback, with a server that is pinned to its small kernels.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import readline from "node:readline";
import { after, describe, it } from "node:test";
import { useWorkbench } from "./workbench.js";

const statusBar = ".statusbar-item";
const toast = ".notification-toast";

const mirror = spawn(process.env.MIRROR_PROGRAM, { stdio: ["pipe", "pipe", "inherit"] });
const lines = readline.createInterface(mirror.stdout);
[process.env.HOON_KERNEL_MIRROR] = await once(lines, "line");
const heard = [];
lines.on("line", (line) => heard.push(line));
after(() => mirror.stdin.end());

describe("with no kernel", () => {
  const vscode = useWorkbench(
    {
      "desk/app/agent.hoon": "^-  @ud\nvast\n",
      "desk/plugins/one.hoon": "seven:borrowed\n",
      "desk/sys.kelvin": "[%zuse 408]\n",
      "old/lib/old.hoon": "vast\n",
      "old/sys.kelvin": "[%zuse 410]\n",
      "lost/lib/lost.hoon": "vast\n",
      "lost/sys.kelvin": "[%zuse 409]\n",
      "nock/hoon/apps/nock.hoon": "vast\n",
    },
    { settings: { "hoon.server.path": process.env.PINNED_SERVER } },
  );
  const marks = (kind) => vscode.page.locator(`.editor-instance .squiggly-${kind}`).first();
  const button = (name) => vscode.page.locator(toast).getByRole("button", { name, exact: true });

  it("offers one, and downloads nothing unasked", async () => {
    await vscode.sees(toast, "This desk has no Hoon kernel");
    await vscode.sees(statusBar, "Hoon: no kernel");
    await vscode.screenshot("the offer");
    assert.deepEqual(heard, []);
    await button("Install Kernel").click();
    await vscode.sees(statusBar, "Hoon: zuse 408");
    await marks("error").waitFor();
    assert.equal(heard.length, 1);
  });

  it("installs another version from the quick fix on a notice", async () => {
    await vscode.open("old/lib/old.hoon");
    await vscode.hover(1, 1, "the nearest at hand");
    await vscode.press("Escape", "Control+.");
    await vscode.sees(".action-widget .monaco-list-row.focused", "Download and install zuse 410");
    await vscode.screenshot("the quick fix");
    await vscode.press("Enter");
    await vscode.sees(statusBar, "Hoon: zuse 410");
    await marks("info").waitFor({ state: "detached" });
  });

  it("names the cause of a failure, and a way that needs no command line", async () => {
    await vscode.open("lost/lib/lost.hoon");
    await vscode.command("Hoon: Install Kernel");
    await vscode.sees(toast, /404 Not Found.*clone.*kernel. setting/s);
  });

  it("makes the offer only once, and keeps it in the status bar", async () => {
    await vscode.open("nock/hoon/apps/nock.hoon");
    await vscode.sees(toast, "This NockApp has no Hoon kernel");
    await vscode.command("Notifications: Clear All Notifications");
    await vscode.open("old/lib/old.hoon");
    await vscode.sees(statusBar, "Hoon: zuse 410");
    await vscode.open("nock/hoon/apps/nock.hoon");
    await vscode.page.locator(statusBar, { hasText: "Hoon: no kernel" }).click();
    await vscode.sees(".quick-input-list .monaco-list-row.focused", "Install the NockApp kernel");
    await vscode.screenshot("the choices");
    assert.equal(await vscode.page.locator(`${toast}, .quick-input-list`).filter({ hasText: /\|mount|has no Hoon kernel/ }).count(), 0);
    await vscode.press("Enter");
    await vscode.sees(statusBar, "Hoon: NockApp 138");
  });

  it("follows hoon.toml, and shows its faults in it", async () => {
    await vscode.open("desk/plugins/one.hoon");
    await marks("error").waitFor();
    vscode.write("hoon.toml", '[[subject]]\nfiles = ["desk/plugins/*"]\nimports = "/+  borrowed"\nfile = 1\n');
    await marks("error").waitFor({ state: "detached" });
    await vscode.open("hoon.toml");
    await vscode.hover(4, 2, "did you mean `files`?");
    await vscode.screenshot("hoon.toml");
    await vscode.press("Escape", "Control+Shift+K", "Control+s");
    await marks("error").waitFor({ state: "detached" });
  });

  it("makes no link of a setting's text", async () => {
    vscode.write(".vscode/settings.json", JSON.stringify({ "hoon.paths": "[Fix it](command:workbench.action.terminal.new)" }));
    await vscode.sees(toast, "must be a list of paths");
    assert.equal(await vscode.page.locator(`${toast} .notification-list-item-message a`).count(), 0);
  });
});
