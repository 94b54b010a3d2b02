package hover

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/markdown"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The most cases that a hover shows for one tag, and the most lines of each.
const mostCases, caseLines = 3, 16

// term describes a union's tag by its case, and a mark by its file. Any other constant is left to syntax.
func (h *hoverer) term() (ast.Span, bool) {
	term := h.TermAt(h.spot.Survey, h.spot.Path)
	if term == nil || term.IsDeclaration {
		return ast.Span{}, false
	}
	for _, tag := range term.Tags[:min(len(term.Tags), mostCases)] {
		written, owner := browse.CaseOf(tag)
		h.add(markdown.Hoon(clip(outdented(written), caseLines)))
		h.add(markdown.Text(tag.Doc()))
		where := markdown.Code(h.Plan.Name(tag.Source.Path))
		if owner.Name != "" {
			where = markdown.Code(owner.Name) + ", in " + where
		}
		h.add("A case of " + where)
	}
	if path, ok := h.MarkFile(term); ok {
		h.add("The mark " + markdown.Code("%"+term.Name) + ", in " + markdown.Code(h.Plan.Name(path)))
	}
	return h.SpanOf(h.spot.Node), len(h.blocks) > 0
}

// outdented returns the text at a place as if it started its line.
func outdented(place ford.Place) string {
	column := place.Span.Start - browse.LineStart(place.Source.Text, place.Span.Start)
	return strings.ReplaceAll(place.Text(), "\n"+strings.Repeat(" ", int(column)), "\n")
}
