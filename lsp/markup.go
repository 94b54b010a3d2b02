package lsp

import (
	"regexp"
	"strings"

	"go.lsp.dev/protocol"
)

// markup wraps Markdown. On its way out, fitResult makes it plain for a client that wants that.
func (r *request) markup(markdown string) *protocol.MarkupContent {
	return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: markdown}
}

// proseMarks matches an escape, a code span, which is kept as it is, or the marks for bold.
var proseMarks = regexp.MustCompile("\\\\(.)|(`[^`]*`)|\\*\\*")

// withoutMarkdown drops fences, escapes and emphasis.
func withoutMarkdown(markdown string) string {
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
	return plain.String()
}
