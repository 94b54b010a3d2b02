package actions

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// addCases adds a crash for each pattern to the ?- in a span, laid out as its last case is.
func (f file) addCases(span ast.Span, patterns []string) []Action {
	path, _ := browse.PathTo(f.Tree, span.Start)
	i := slices.IndexFunc(path, func(n *ast.Node) bool { return n.Op == ast.WutHep && f.span(n) == span })
	if i < 0 || len(path[i].Kids) < 3 || len(patterns) == 0 {
		return nil
	}
	n := path[i]
	pattern, body := f.span(n.Kids[len(n.Kids)-2]), f.span(n.Last())
	lead := ", "
	between := " "
	at := body.End
	if n.Form == ast.Tall {
		lead, between = "  ", "  "
		if browse.StartsLine(f.text, span.End-int32(len("=="))) {
			lead, at = "\n"+strings.Repeat(" ", f.column(pattern.Start)), browse.LineEnd(f.text, body.End)
			if browse.StartsLine(f.text, body.Start) {
				between = "\n" + strings.Repeat(" ", f.column(body.Start))
			}
		}
	}
	var text strings.Builder
	for _, pattern := range patterns {
		text.WriteString(lead + pattern + between + "!!")
	}
	return replace("Add the missing cases", at, at, text.String())
}

// removeDead removes the branch or the case in a span.
func (f file) removeDead(dead ast.Span, why *check.Dead) []Action {
	path, _ := browse.PathTo(f.Tree, dead.Start)
	for _, n := range slices.Backward(path) {
		child := slices.IndexFunc(n.Kids, func(kid *ast.Node) bool { return f.span(kid) == dead })
		if child < 1 || n.Form == ast.Implied {
			continue
		}
		switch n.Op {
		case ast.WutCol, ast.WutDot, ast.WutSig, ast.WutKet, ast.WutPat:
			// A test that binds a name is still needed for that.
			if n.Kids[0].Op != ast.Tiki {
				return f.keepOnly(n, 3-child)
			}
		case ast.WutHep:
			return f.removeCases(n, 1, child, why.Holds)
		case ast.WutLus:
			if child == 1 {
				return f.removeDefault(n)
			}
			return f.removeCases(n, 2, child, why.Holds)
		}
		break
	}
	return nil
}

// keepOnly puts one of a rune's children, with the comments above it, in the rune's place.
func (f file) keepOnly(n *ast.Node, child int) []Action {
	whole, kept := f.span(n), f.span(n.Kids[child])
	margin := "\n" + strings.Repeat(" ", f.column(whole.Start))
	var text strings.Builder
	for line := range strings.Lines(f.text[browse.LineEnd(f.text, f.span(n.Kids[child-1]).End):max(kept.Start, browse.LineEnd(f.text, f.span(n.Kids[child-1]).End))]) {
		if comment := strings.TrimSpace(line); strings.Trim(comment, ":") != "" {
			text.WriteString(comment + margin)
		}
	}
	shift := f.column(kept.Start) - f.column(whole.Start)
	for i, line := range strings.Split(f.text[kept.Start:kept.End], "\n") {
		switch indent := len(line) - len(strings.TrimLeft(line, " ")); {
		case i == 0:
			text.WriteString(line)
		case shift <= 0:
			text.WriteString("\n" + line)
		default:
			text.WriteString("\n" + line[min(shift, indent):])
		}
	}
	return replace("Remove the dead branch", whole.Start, whole.End, text.String())
}

// removeCases removes the case that has a child. Unless only its own pattern is at fault, the later ones go too.
func (f file) removeCases(n *ast.Node, first, child int, isAlone bool) []Action {
	from := child - (child-first)%2
	to := len(n.Kids) - 1
	if isAlone {
		to = from + 1
	}
	if from == first && to == len(n.Kids)-1 {
		return nil
	}
	start, end := f.span(n.Kids[from]).Start, f.span(n.Kids[to]).End
	switch rest := strings.TrimSpace(f.text[end:browse.LineEnd(f.text, end)]); {
	case browse.StartsLine(f.text, start) && (rest == "" || strings.HasPrefix(rest, "::")):
		start, end = browse.LineEnd(f.text, f.span(n.Kids[from-1]).End), browse.LineEnd(f.text, end)
	case to+1 < len(n.Kids):
		end = f.span(n.Kids[to+1]).Start
	default:
		start = f.span(n.Kids[from-1]).End
	}
	return replace("Remove the dead branch", start, end, "")
}

// removeDefault turns a ?+ whose cases cover everything into a ?-.
func (f file) removeDefault(n *ast.Node) []Action {
	start := f.span(n).Start
	return []Action{{Title: "Remove the dead branch, and use ?-", Edits: []Edit{
		{Span: ast.Span{Start: start, End: start + 2}, Text: "?-"},
		{Span: ast.Span{Start: f.span(n.Kids[0]).End, End: f.span(n.Kids[1]).End}},
	}}}
}
