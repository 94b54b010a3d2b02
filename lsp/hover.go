package lsp

import (
	"context"
	"regexp"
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

// proseMarks matches an escape, a code span, which is kept as it is, or the marks for bold.
var proseMarks = regexp.MustCompile("\\\\(.)|(`[^`]*`)|\\*\\*")

// markup drops fences, escapes and emphasis for a client that cannot render Markdown.
func (r *request) markup(markdown string) *protocol.MarkupContent {
	if !r.server.client.plainTextOnly {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: markdown}
	}
	var plain strings.Builder
	fence := ""
	for line := range strings.Lines(markdown) {
		ticks := line[:len(line)-len(strings.TrimLeft(line, "`"))]
		switch {
		case fence == "" && len(ticks) >= len("```"):
			fence = ticks
		case fence == "":
			plain.WriteString(proseMarks.ReplaceAllString(line, "$1$2"))
		case strings.TrimSpace(line) == fence:
			fence = ""
		default:
			plain.WriteString(line)
		}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: plain.String()}
}
