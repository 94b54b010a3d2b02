package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// kindEvaluate is under no standard kind: VS Code would hide a source action from the light bulb, and it changes nothing.
const kindEvaluate protocol.CodeActionKind = "evaluate"

func advertiseCodeActions(c *capabilities) {
	c.CodeActionProvider = &protocol.CodeActionOptions{
		CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorRewrite, kindEvaluate},
	}
}

// codeActions offers the fixes on the lines that the client asks about, rewrites of the rune there, and evaluation.
func codeActions(ctx context.Context, r *request, params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	wants := func(kind protocol.CodeActionKind) bool {
		return len(params.Context.Only) == 0 || slices.ContainsFunc(params.Context.Only, func(only protocol.CodeActionKind) bool {
			return only == "" || strings.HasPrefix(string(kind)+".", string(only)+".")
		})
	}
	actions, selected := []protocol.CodeAction{}, doc.offsetsOf(params.Range)
	add := func(action protocol.CodeAction, kind protocol.CodeActionKind, fix analysis.Fix) {
		// This fails only if a file that it would change has gone.
		if edit, err := r.workspaceEdit(fix.Edits); err == nil {
			action.Title = fix.Title
			action.Kind = &kind
			action.Edit = edit
			actions = append(actions, action)
		}
	}

	if wants(protocol.CodeActionKindQuickFix) && params.Range.Start.Line == 0 {
		action, err := r.installAction(ctx, doc)
		if err != nil {
			return nil, err
		}
		if action != nil {
			actions = append(actions, *action)
		}
	}
	if wants(protocol.CodeActionKindQuickFix) {
		remedies, err := r.snapshot.Remedies(ctx, doc.path, selected)
		if err != nil {
			return nil, err
		}
		for _, remedy := range remedies {
			action := protocol.CodeAction{IsPreferred: new(len(remedy.Fixes) == 1)}
			if remedy.Diagnostic != nil {
				action.Diagnostics = []protocol.Diagnostic{r.diagnostic(doc, *remedy.Diagnostic)}
			}
			for _, fix := range remedy.Fixes {
				add(action, protocol.CodeActionKindQuickFix, fix)
			}
		}
	}
	if wants(protocol.CodeActionKindRefactorRewrite) {
		rewrites, err := r.snapshot.Rewrites(ctx, doc.path, selected)
		if err != nil {
			return nil, err
		}
		for _, fix := range rewrites {
			add(protocol.CodeAction{}, protocol.CodeActionKindRefactorRewrite, fix)
		}
	}
	if wants(kindEvaluate) && selected.Start < selected.End {
		command := doc.command("Evaluate the selection", "hoon.evaluate", map[string]any{"range": params.Range})
		actions = append(actions, protocol.CodeAction{Title: command.Title, Kind: new(kindEvaluate), Command: command})
	}
	return actions, nil
}
