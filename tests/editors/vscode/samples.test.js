// Evaluates at the cursor, and gives samples their values.

import { describe, it } from "node:test";
import { useWorkbench } from "./workbench.js";

const question = ".quick-input-widget";

describe("evaluating inside a gate", () => {
  const vscode = useWorkbench({
    "lib/tasks.hoon": [
      "|%",
      "+$  task  [title=@t done=?]",
      "+$  action  [%add title=@t]",
      "++  poke",
      "  |=  [count=@ud =vase]",
      "  =/  act  !<(action vase)",
      "  =/  new=task  [title.act |]",
      "  ?:  =(0 count)",
      "    ~[new]",
      "  (reap count new)",
      "++  peek",
      "  |=  count=@ud",
      "  +(count)",
      "--\n",
    ].join("\n"),
    "sys.kelvin": "[%zuse 408]\n",
  });
  const answer = async (asked, text) => {
    await vscode.sees(question, asked);
    await vscode.screenshot(`asking ${asked}`);
    await vscode.press("Control+a", "Delete");
    await vscode.page.keyboard.type(text);
    await vscode.press("Enter");
  };
  const evaluateAt = async (line, column, length) => {
    await vscode.select(line, column, length);
    await vscode.press("Shift+Enter");
  };

  it("names the line of a crash, and asks for the sample that caused it", async () => {
    await vscode.sees(".statusbar-item", "Hoon: no kernel");
    await evaluateAt(7, 1);
    await vscode.sees(question, /tasks\.hoon:6:12.*with the default for `vase`/);
    await answer("vase=", "!>([%add 'milk'])");
    await vscode.seesNote("⇒ [title='milk' done=%.n] (with vase=!>([%add 'milk']))");
  });

  it("remembers it for the arm, and grows a selection that cuts a rune short", async () => {
    await evaluateAt(8, 3, "?:  =(0 count)".length);
    await vscode.seesNote("⇒ [[title='milk' done=%.n] ~] (with vase=!>([%add 'milk']), the default count)");
  });

  it("asks for every sample on demand, and prints a long value over lines", async () => {
    await vscode.select(10, 3);
    await vscode.command("Hoon: Evaluate with Values");
    await answer("count=@ud", "6");
    await vscode.sees(question, "(2/2)");
    await vscode.press("Enter");
    await vscode.seesNote("⇒ ~[[title='milk' done=%.n] [title=");
    await vscode.command("Hoon: Show Results");
    await vscode.sees(".panel .view-line", /^\s+\[title='milk'\sdone=%\.n\]$/);
  });

  it("keeps one arm's values from another", async () => {
    await vscode.open("lib/tasks.hoon");
    await evaluateAt(13, 3);
    await vscode.seesNote("⇒ 1 (with the default count)");
  });

  it("asks again for a value that is at fault, and forgets one that is cleared", async () => {
    await vscode.press("Shift+Alt+Enter");
    await answer("count=@ud", "[1 2]");
    await vscode.seesNote("it must be @ud");
    await vscode.press("Shift+Enter");
    await answer("it must be @ud", "");
    await vscode.seesNote("⇒ 1 (with the default count)");
  });

  it("expands the code at the cursor", async () => {
    await vscode.select(7, 1);
    await vscode.command("Hoon: Show Expansion");
    await vscode.sees('[data-uri$="Expansion.hoon"] .view-line', /\^-\(task\s\[title\.act\s\|\]\)/);
  });
});
