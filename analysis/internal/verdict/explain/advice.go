package explain

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Advice is a way out that has code in it: a help line, and the edits that follow it.
type Advice struct {
	Help, Title string
	Edits       []Edit
	// IsTried marks advice that Advise has seen to work in its own arm.
	IsTried bool

	// isGuess marks a near spelling, whose Help is just the name.
	isGuess bool
	// cause, if set, is the mistake itself, in case the edits work. It then takes the place of the diagnostic,
	// and of all the others that the edits remove.
	cause *Diagnostic
	// isFallback marks advice that is dropped if some before it works.
	isFallback bool
}

// Edit replaces a span, which counts from the start of the file.
type Edit struct {
	Span ast.Span
	Text string
}

func insertAt(offset int32, text string) Edit {
	return Edit{ast.Span{Start: offset, End: offset}, text}
}

// Apply returns text with some edits made, which must not overlap.
func Apply(text string, edits []Edit) string {
	var result strings.Builder
	done := int32(0)
	for _, edit := range inOrder(edits) {
		result.WriteString(text[done:max(done, edit.Span.Start)])
		result.WriteString(edit.Text)
		done = max(done, edit.Span.End)
	}
	result.WriteString(text[done:])
	return result.String()
}

func inOrder(edits []Edit) []Edit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
}

// HelpAmong returns the help that a diagnostic would have if only some of its advice were good.
func (d *Diagnostic) HelpAmong(isGood func(Advice) bool) string {
	if len(d.Advice) == 0 {
		return d.Help
	}
	good := slices.DeleteFunc(slices.Clone(d.Advice), func(advice Advice) bool { return !isGood(advice) })
	return cmp.Or(helpFrom(good), d.hint)
}

// helpFrom makes one help line of the first few pieces of advice.
func helpFrom(advice []Advice) string {
	const most = 3
	var helps []string
	for _, a := range advice {
		if len(helps) < most && a.isGuess == advice[0].isGuess && (len(helps) == 0 || !a.isFallback) && !slices.Contains(helps, a.Help) {
			helps = append(helps, a.Help)
		}
	}
	if len(advice) > 0 && advice[0].isGuess {
		return "did you mean " + list(helps, "or") + "?"
	}
	return strings.Join(helps, "; or ")
}

// rewrite advises putting code in place of a span. The help says why, and ends with the code.
func rewrite(why string, span ast.Span, code string) Advice {
	return Advice{Help: why + backticked(code), Title: "Change to " + backticked(code), Edits: []Edit{{span, code}}}
}

func guess(span ast.Span, code string) Advice {
	advice := rewrite("", span, code)
	advice.isGuess = true
	return advice
}

// reordering advises putting some written expressions in another order: the i-th place gets the order[i]-th.
func (e *explainer) reordering(help, title string, nodes []*ast.Node, order []int) Advice {
	advice := Advice{Help: help, Title: title}
	for i, from := range order {
		if from != i {
			advice.Edits = append(advice.Edits, Edit{e.spanOf(nodes[i]), e.textOf(nodes[from])})
		}
	}
	return advice
}
