package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func hover(ctx context.Context, r *request, params *protocol.HoverParams) (*protocol.Hover, error) {
	doc, offset, err := r.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.Hover(ctx, doc.path, offset)
	if found == nil || err != nil {
		return nil, err
	}
	return &protocol.Hover{Contents: r.markup(found.Markdown), Range: new(doc.rangeOf(found.Range))}, nil
}
