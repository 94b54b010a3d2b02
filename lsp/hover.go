package lsp

import (
	"context"
	"strings"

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

// markup drops the code fences for a client that cannot render Markdown; the rest reads well enough as it is.
func (r *request) markup(markdown string) *protocol.MarkupContent {
	if !r.server.client.plainTextOnly {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: markdown}
	}
	var plain strings.Builder
	for line := range strings.Lines(markdown) {
		if !strings.HasPrefix(line, "```") {
			plain.WriteString(line)
		}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: plain.String()}
}
