package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func advertiseCodeLenses(c *capabilities) { c.CodeLensProvider = &protocol.CodeLensOptions{} }

func codeLenses(ctx context.Context, r *request, params *aboutDocument) ([]protocol.CodeLens, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	tests, err := r.snapshot.TestArms(ctx, doc.path)
	if err != nil {
		return nil, err
	}
	lenses := []protocol.CodeLens{}
	if len(tests) > 0 {
		lenses = append(lenses, protocol.CodeLens{Command: doc.command("Run all tests", "hoon.test", nil)})
	}
	for _, test := range tests {
		run := doc.command("Run test", "hoon.test", map[string]any{"arm": test.Name})
		lenses = append(lenses, protocol.CodeLens{Range: doc.rangeOf(test.NameRange), Command: run})
	}
	forDojo, err := r.dojoLenses(ctx, doc)
	return append(lenses, forDojo...), err
}
