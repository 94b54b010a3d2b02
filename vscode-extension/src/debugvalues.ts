// Shows values in the code while the debugger is stopped: beside their lines, and under the mouse.

import * as vscode from "vscode";

interface Variable {
  name: string;
  value: string;
}

/** The most characters shown of one value. */
const valueWidth = 48;

/** Blanks out comments and quoted text, and leaves all else in its column. */
function codeOf(line: string): string {
  return line.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|::.*/g, (text) => " ".repeat(text.length));
}

/** The wing from the limb under the mouse to its end, so that each limb of a.b.c gives its own value. */
export function wingAt(document: vscode.TextDocument, { line, character }: vscode.Position): vscode.EvaluatableExpression | undefined {
  const code = codeOf(document.lineAt(line).text);
  const limbs = /(?<![\w%@~/$^-])\^*[a-z][a-z0-9-]*(?=((?:[.:]\^*[a-z][a-z0-9-]*)*))/g;
  for (const { 0: limb, 1: rest = "", index } of code.matchAll(limbs)) {
    if (index <= character && character <= index + limb.length) {
      return new vscode.EvaluatableExpression(new vscode.Range(line, index, line, index + limb.length + rest.length));
    }
  }
  return undefined;
}

/** Matches where a face is given a value: a=b, =a, and the first child of =/ and its kin. */
function bindingOf(face: string): RegExp {
  return new RegExp(`(?:(?:=[/;.^*?]|;<) {2,}|[ [(]=)${face}(?![\\w.-])|(?<![\\w%.-])${face}=`);
}

function mentionOf(face: string): RegExp {
  return new RegExp(`(?<![\\w%@~/^-])${face}(?![\\w.:-])`);
}

/** The lines of code from the start of the arm down to a line, last first. */
function linesAbove(document: vscode.TextDocument, last: number): { line: number; code: string }[] {
  const lines = [];
  for (let line = last; line >= 0; line--) {
    const code = codeOf(document.lineAt(line).text);
    lines.push({ line, code });
    if (/^\s*\+\+ {2}/.test(code)) {
      break;
    }
  }
  return lines;
}

async function facesIn(session: vscode.DebugSession, frameId: number): Promise<Variable[]> {
  const { scopes } = (await session.customRequest("scopes", { frameId })) as { scopes: { variablesReference: number }[] };
  const faces: Variable[] = [];
  for (const { variablesReference } of scopes) {
    const { variables } = (await session.customRequest("variables", { variablesReference })) as { variables: Variable[] };
    faces.push(...variables.filter(({ name }) => /^[a-z]/.test(name)));
  }
  return faces;
}

/** Puts each face beside the line that last gave it a value, and beside the present line if that uses it. */
export class InlineFaces implements vscode.InlineValuesProvider {
  async provideInlineValues(document: vscode.TextDocument, _: vscode.Range, stop: vscode.InlineValueContext): Promise<vscode.InlineValue[]> {
    const session = vscode.debug.activeDebugSession;
    if (session?.type !== "hoon") {
      return [];
    }
    // The run may have moved on since VS Code asked.
    const faces = await facesIn(session, stop.frameId).catch(() => []);
    const [present, ...above] = linesAbove(document, stop.stoppedLocation.start.line);
    return faces.flatMap(({ name, value }) => {
      const places = [above.find(({ code }) => bindingOf(name).test(code))];
      if (present && mentionOf(name).test(present.code.replace(bindingOf(name), " "))) {
        places.push(present);
      }
      const text = `${name} = ${value.length > valueWidth ? `${value.slice(0, valueWidth)}…` : value}`;
      return places.flatMap((place) => (place ? new vscode.InlineValueText(document.lineAt(place.line).range, text) : []));
    });
  }
}
