// Runs real VS Code (code-server) with a .vsix installed, and drives it through Chromium.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, afterEach, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

/** Long, since nothing here measures speed and the machine may be busy. */
const patience = 60_000;

const terminalRow = ".panel .xterm-rows > div";

function required(name) {
  if (!process.env[name]) {
    throw new Error(`${name} is not set; run scripts/test vscode`);
  }
  return process.env[name];
}

/** Repeats an attempt until it gives something true. */
export async function eventually(what, attempt) {
  let cause;
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(200)) {
    try {
      const result = await attempt();
      if (result) {
        return result;
      }
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`gave up waiting for ${what}`, { cause });
}

export class Workbench {
  scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "hoon-vscode-")));
  folder = path.join(this.scratch, "work", "my désk");

  write(file, text) {
    fs.mkdirSync(path.dirname(path.join(this.folder, file)), { recursive: true });
    fs.writeFileSync(path.join(this.folder, file), text);
  }

  /** Opens the folder with one of its files showing. */
  async start(file, { trusted = true, settings = {}, viewport = { width: 1200, height: 750 }, scale = 1 } = {}) {
    const port = await this.#startCodeServer(trusted, settings);
    this.browser = await chromium.launch({
      executablePath: required("CHROMIUM"),
      args: [
        "--disable-gpu",
        // With no WebGL, a terminal is drawn as text that can be read.
        "--disable-3d-apis",
        "--disable-quic",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
    this.page = await this.browser.newPage({ viewport, deviceScaleFactor: scale });
    this.page.setDefaultTimeout(patience);
    const payload = JSON.stringify([["openFile", `vscode-remote://127.0.0.1:${port}${encodeURI(path.join(this.folder, file))}`]]);
    await this.page.goto(`http://127.0.0.1:${port}/?folder=${encodeURIComponent(this.folder)}&payload=${encodeURIComponent(payload)}`);
    await this.code.waitFor();
  }

  async #startCodeServer(trusted, settings) {
    const modules = path.join(required("CODE_SERVER"), "node_modules");
    const node = path.join(modules, "server-node/bin/node");
    const entry = path.join(modules, "code-server/out/node/entry.js");
    const home = path.join(this.scratch, "home");
    const env = { PATH: process.env.PATH, LANG: "C.UTF-8", HOME: home, EXTENSIONS_GALLERY: "{}", HOON_KERNEL_MIRROR: required("HOON_KERNEL_MIRROR") };

    const user = path.join(home, ".local/share/code-server/User");
    fs.mkdirSync(user, { recursive: true });
    fs.writeFileSync(path.join(user, "settings.json"), JSON.stringify({ ...quietSettings, ...settings }));
    execFileSync(node, [entry, "--install-extension", required("VSIX")], { env, stdio: "pipe", timeout: 2 * patience });

    const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
    this.server = spawn(node, [entry, ...flags, ...(trusted ? ["--disable-workspace-trust"] : [])], { env, detached: true });
    process.once("exit", () => this.#endCodeServer());
    let log = "";
    for (const stream of [this.server.stdout, this.server.stderr]) {
      stream.on("data", (chunk) => (log += chunk));
    }
    return eventually("code-server to listen", () => {
      const port = /listening on http:\/\/127\.0\.0\.1:(\d+)\//.exec(log)?.[1];
      if (!port) {
        throw new Error(log);
      }
      return port;
    });
  }

  /** Ends its whole process group, which holds the extension host and hoon-lsp. */
  #endCodeServer() {
    const isRunning = this.server?.exitCode === null && this.server.signalCode === null;
    return isRunning && process.kill(-this.server.pid, "SIGKILL");
  }

  async stop() {
    if (this.#endCodeServer()) {
      await once(this.server, "exit");
    }
    await this.browser?.close();
    fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  /** The process ids of the hoon-lsp servers that this VS Code has started. */
  languageServers() {
    const table = execFileSync("ps", ["-A", "-o", "pid=,pgid=,comm="], { encoding: "utf8" });
    const rows = table.trim().split("\n").map((row) => row.trim().split(/\s+/));
    return rows.filter(([, group, name]) => Number(group) === this.server.pid && name === "hoon-lsp").map(([pid]) => Number(pid));
  }

  /** The lines of the first editor. */
  get code() {
    return this.page.locator(".editor-instance .view-lines").first();
  }

  /** Waits until something that matches a selector shows a text. */
  async sees(selector, text) {
    await this.page.locator(selector).filter({ hasText: text, visible: true }).first().waitFor();
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Types into the quick input and takes the row that shows a text. */
  async #pick(typed, row) {
    await eventually(`the choice ${row}`, async () => {
      await this.press("F1");
      await this.page.locator(".quick-input-box input").fill(typed, { timeout: 5000 });
      await this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: row }).waitFor({ timeout: 5000 });
      return true;
    });
    await this.press("Enter");
  }

  async command(title) {
    await this.#pick(`>${title}`, title);
  }

  async open(file) {
    await this.#pick(path.join(this.folder, file), path.basename(file));
    await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="${file}"]`).waitFor();
  }

  /** Puts the cursor at a line and column, counted from 1, and selects some characters from there. */
  async select(line, column, length = 0) {
    await this.#pick(`:${line}:${column}`, `line ${line}`);
    await this.page.locator(".quick-input-widget").waitFor({ state: "hidden" });
    await this.press(...Array(length).fill("Shift+ArrowRight"));
  }

  /** Opens the hover at a place, again and again until it shows a text. */
  async hover(line, column, text) {
    await eventually(`a hover with ${text}`, async () => {
      await this.press("Escape");
      await this.select(line, column);
      await this.press("Control+k", "Control+i");
      await this.page.locator(".monaco-hover").filter({ hasText: text, visible: true }).waitFor({ timeout: 8000 });
      return true;
    });
  }

  /** Waits for a note beside the code. VS Code draws these as CSS content, not as text. */
  async seesNote(text) {
    await eventually(`the note ${text}`, async () => {
      const notes = await this.code.locator("span").evaluateAll((spans) => spans.map((span) => getComputedStyle(span, "::after").content));
      return notes.some((note) => note.includes(text));
    });
  }

  /** Waits for a row of a terminal in the panel. */
  async seesInTerminal(text) {
    await this.sees(terminalRow, text);
  }

  /** Ctrl-clicks the end of a terminal's row. */
  async followLink(text) {
    const row = this.page.locator(terminalRow).filter({ hasText: text, visible: true }).last();
    await this.page.keyboard.down("Control");
    await eventually(`a link on ${text}`, async () => {
      const { x, y, width, height } = await row.locator("span").last().boundingBox();
      await this.page.mouse.move(x + width - 20, y + height / 2, { steps: 2 });
      await this.page.locator(".xterm-cursor-pointer").waitFor({ timeout: 2000 });
      return true;
    });
    await this.page.mouse.down();
    await this.page.mouse.up();
    await this.page.keyboard.up("Control");
  }

  /** Saves a picture in the folder that SCREENSHOTS names, if it is set. */
  async screenshot(name) {
    if (process.env.SCREENSHOTS) {
      await this.page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name.replace(/\W+/g, "-")}.png`) });
    }
  }
}

/** Gives the tests of a suite one window on a folder of files, with the first of them open. */
export function useWorkbench(files, options) {
  const vscode = new Workbench();
  before(async () => {
    for (const [file, text] of Object.entries(files)) {
      vscode.write(file, text);
    }
    await vscode.start(Object.keys(files)[0], options);
  });
  afterEach(async (test) => {
    await vscode.screenshot(test.name);
    await vscode.press("Escape");
  });
  after(() => vscode.stop());
  return vscode;
}

// Exiting runs the hook that ends code-server, which is in a process group of its own.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => process.exit(1));
}

/** These only clear the window of clutter. Whatever bears on typing stays at its default, as users have it. */
const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "workbench.reduceMotion": "on",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
};
