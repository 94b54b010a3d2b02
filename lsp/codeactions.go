package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"
)

func advertiseCodeActions(c *capabilities) {
	c.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}}
}

// codeActions offers the fixes of the diagnostics on the lines that the client asks about.
func codeActions(ctx context.Context, r *request, params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	actions := []protocol.CodeAction{}
	if only := params.Context.Only; len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return actions, nil
	}
	diagnostics, err := r.snapshot.Diagnostics(ctx, doc.path)
	if err != nil {
		return nil, err
	}
	for _, diagnostic := range diagnostics {
		span := doc.rangeOf(diagnostic.Range)
		if span.End.Line < params.Range.Start.Line || span.Start.Line > params.Range.End.Line {
			continue
		}
		for _, fix := range diagnostic.Fixes {
			edit, err := r.workspaceEdit(fix.Edits)
			if err != nil {
				continue // a file that it would change has gone
			}
			actions = append(actions, protocol.CodeAction{
				Title:       fix.Title,
				Kind:        new(protocol.CodeActionKindQuickFix),
				Diagnostics: []protocol.Diagnostic{r.diagnostic(doc, diagnostic)},
				IsPreferred: new(len(diagnostic.Fixes) == 1),
				Edit:        edit,
			})
		}
	}
	return actions, nil
}
