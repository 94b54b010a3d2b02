// Package hover describes, in Markdown, the rune, literal or name at a place in a file.
package hover

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/markdown"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The most bytes that a hover spends on a type, a value and a formula.
const (
	typeWidth  = 160
	valueWidth = 400
	nockWidth  = 120
)

// Answer is a hover's text, and the span of the file that it is about.
type Answer struct {
	Span     ast.Span
	Markdown string
}

// Computed is what is known of an expression once it is compiled and run. Either part may be empty.
type Computed struct{ Value, Nock string }

// Compute gives what it can, in a short time, about the code in a span of the file.
type Compute func(span ast.Span) Computed

// At describes what is at an offset, or returns nil. If compute is nil, the hover has no values.
func At(file *browse.File, offset int32, compute Compute) *Answer {
	text := file.Source.Text
	if offset < 0 || int(offset) > len(text) || file.Source.Unusable {
		return nil
	}
	if isBlank(text, offset) {
		offset--
	}
	if _, inComment := browse.CommentAt(file.Tree, offset+1); offset < 0 || inComment {
		return nil
	}
	h := &hoverer{File: file, offset: offset, spot: file.At(offset), compute: compute}
	span, ok := h.name()
	if !ok {
		span, ok = h.term()
	}
	if !ok {
		span, ok = h.syntax()
	}
	if !ok {
		return nil
	}
	return &Answer{span, strings.Join(h.blocks, "\n\n")}
}

// isBlank reports whether offset is on white space or outside the text.
func isBlank(text string, offset int32) bool {
	return offset < 0 || int(offset) >= len(text) || text[offset] == ' ' || text[offset] == '\n'
}

// hoverer makes one hover.
type hoverer struct {
	*browse.File
	// offset is that of a byte of the text.
	offset  int32
	spot    *browse.Spot
	compute Compute
	blocks  []string
}

func (h *hoverer) isOn(span ast.Span) bool { return span.Start <= h.offset && h.offset < span.End }

func (h *hoverer) add(block string) {
	if block != "" {
		h.blocks = append(h.blocks, block)
	}
}

// fact is a line such as "Type: `@ud`". It is empty if there is no code to show.
func fact(label, code string) string {
	if code == "" {
		return ""
	}
	if len(code) > valueWidth {
		code = strings.ToValidUTF8(code[:valueWidth], "") + "…"
	}
	return label + ": " + markdown.Code(code)
}

// addLines adds those lines that are not empty, as one paragraph.
func (h *hoverer) addLines(lines ...string) {
	var kept []string
	for _, line := range lines {
		if line != "" {
			kept = append(kept, line)
		}
	}
	h.add(strings.Join(kept, "  \n"))
}

// shown is a type in words.
type shown struct {
	// name is empty for a type that is unknown, and structure unless it says more than name does.
	name, structure string
	// hasValue says whether a value of the type would be worth showing.
	hasValue bool
}

func (h *hoverer) show(t *types.Type) (s shown) {
	if t == nil {
		return s
	}
	h.Solve(func(c *check.Checker) {
		bare := c.Bare(t)
		if bare.Kind == types.Unknown {
			return
		}
		_, isConstant := bare.Constant()
		s.name, s.hasValue = show.Type(c.Solver, t, typeWidth), bare.Kind != types.Core && bare.Kind != types.Void && !isConstant
		if isName := !strings.ContainsAny(s.name, " =") && s.name != "tape"; isName {
			if structure := show.Structure(c.Solver, t, typeWidth); structure != s.name {
				s.structure = structure
			}
		}
	})
	return s
}

func (h *hoverer) computed(span ast.Span) Computed {
	if h.compute == nil {
		return Computed{}
	}
	return h.compute(span)
}

// clip keeps the first lines of a text, and marks what it leaves out.
func clip(text string, most int) string {
	if lines := strings.SplitN(text, "\n", most+2); len(lines) > most+1 {
		return strings.Join(lines[:most], "\n") + "\n…"
	}
	return text
}
