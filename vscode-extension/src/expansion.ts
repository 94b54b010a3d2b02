// Shows an expression's expansion or its Nock in a read-only editor at the side.

import * as vscode from "vscode";
import { CommandArgument, describeFailure, Expansion } from "./protocol";
import { placeOf } from "./selection";
import { Server } from "./server";

const scheme = "hoon-view";

const views = {
  Expansion: ({ steps }: Expansion): string =>
    steps.map((step, i) => `::  ${i === 0 ? "as written" : `step ${String(i)}`}\n${step}\n`).join("\n"),
  Nock: ({ nock }: Expansion): string => nock && `${nock}\n`,
};

export class ExpansionViews {
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      this.changed,
      vscode.workspace.registerTextDocumentContentProvider(scheme, {
        onDidChange: this.changed.event,
        provideTextDocumentContent: (uri) => this.texts.get(uri.path) ?? "",
      }),
    );
  }

  async show(view: keyof typeof views, argument: CommandArgument): Promise<void> {
    const place = await placeOf(argument);
    const progress = { location: vscode.ProgressLocation.Window, title: `Hoon: ${view}` };
    const result = await vscode.window.withProgress(progress, (_, token) => this.server.execute("hoon.expand", argument, token));
    const body = views[view](result);
    if (!body && result.error) {
      throw new Error(describeFailure(result.error).join("\n"));
    }
    const uri = vscode.Uri.from({ scheme, path: `${view}.hoon` });
    this.texts.set(uri.path, place ? `::  ${view} of ${place.label}\n\n${body}` : body);
    this.changed.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true, preview: true });
  }
}
