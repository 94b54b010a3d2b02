package lsp

import (
	"context"
	"math"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// rangeParams is about a whole document if it has no range.
type rangeParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Range        *protocol.Range                 `json:"range"`
}

func (r *request) extent(params *rangeParams) (*document, analysis.Range, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil || params.Range == nil {
		return doc, analysis.Range{End: math.MaxInt32}, err
	}
	return doc, doc.offsetsOf(*params.Range), nil
}

func inlayHints(ctx context.Context, r *request, params *rangeParams) ([]protocol.InlayHint, error) {
	doc, extent, err := r.extent(params)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.TypeHints(ctx, doc.path, extent)
	hints := make([]protocol.InlayHint, len(found))
	for i, hint := range found {
		hints[i] = protocol.InlayHint{Position: doc.Position(hint.Offset), Label: protocol.String(hint.Label), Kind: protocol.InlayHintKindType}
	}
	return hints, err
}
