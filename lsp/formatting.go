package lsp

import (
	"context"
	"math"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// The options of these requests are ignored: Hoon is indented by two spaces, and has no tabs.

func advertiseFormatting(c *capabilities) {
	triggers := analysis.FormatTriggers()
	c.DocumentFormattingProvider = yes
	c.DocumentRangeFormattingProvider = yes
	c.DocumentOnTypeFormattingProvider = protocol.DocumentOnTypeFormattingOptions{FirstTriggerCharacter: triggers[0], MoreTriggerCharacter: triggers[1:]}
}

func formatDocument(_ context.Context, r *request, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	return r.formatLines(doc, analysis.Range{End: math.MaxInt})
}

func formatRange(_ context.Context, r *request, params *protocol.DocumentRangeFormattingParams) ([]protocol.TextEdit, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	return r.formatLines(doc, doc.offsetsOf(params.Range))
}

func (r *request) formatLines(doc *document, lines analysis.Range) ([]protocol.TextEdit, error) {
	formatting, err := r.snapshot.Format(doc.path, lines)
	if err != nil {
		return nil, err
	}
	return doc.textEdits(formatting.Edits), nil
}

func formatOnType(_ context.Context, r *request, params *protocol.DocumentOnTypeFormattingParams) ([]protocol.TextEdit, error) {
	doc, offset, err := r.cursor(protocol.TextDocumentPositionParams{TextDocument: params.TextDocument, Position: params.Position})
	if err != nil {
		return nil, err
	}
	edits, err := r.snapshot.FormatTyped(doc.path, offset, params.Ch)
	return doc.textEdits(edits), err
}

func (d *document) textEdits(edits []analysis.Edit) []protocol.TextEdit {
	converted := make([]protocol.TextEdit, len(edits))
	for i, edit := range edits {
		converted[i] = protocol.TextEdit{Range: d.rangeOf(edit.Range), NewText: edit.Text}
	}
	return converted
}
