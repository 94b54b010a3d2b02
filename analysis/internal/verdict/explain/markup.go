package explain

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// This file explains the code inside tapes and Sail.

// bracesAround returns the innermost {…} of a tape that holds n, or nil.
func (e *explainer) bracesAround(n *ast.Node) *ast.Node {
	for _, outer := range enclosing(n) {
		if outer.Op == ast.ColTar && strings.HasPrefix(e.textOf(outer), "{") {
			return outer
		}
	}
	return nil
}

func (e *explainer) escaping(braces *ast.Node) Advice {
	return Advice{
		Help:  "for a brace that is just text, write `\\{`",
		Title: "Escape the brace",
		Edits: []Edit{insertAt(e.spanOf(braces).Start, `\`)},
	}
}

// interpolation explains a {…} whose product is no tape.
func (e *explainer) interpolation(n *ast.Node, m check.Misfit) (Diagnostic, bool) {
	braces := e.bracesAround(n)
	if braces == nil || !e.isTape(m.Goal.Type) || n.Span != braces.Span && n.Span != braces.Kids[0].Span {
		return Diagnostic{}, false
	}
	if len(braces.Kids) > 1 {
		d := e.at(braces, "in a tape, { } holds code that makes a tape, but this is %s", e.aType(m.Have))
		d.Advice = []Advice{e.escaping(braces)}
		return d, true
	}
	value := braces.Kids[0]
	d := e.at(value, "in a tape, { } holds code that makes a tape, but %s is %s", e.subjectWord(value), e.aType(m.Have))
	for _, way := range e.directWays(m.Subject, m.Goal.Type, m.Have) {
		d.Advice = append(d.Advice, e.wrapping(way.why, way.wrapper, value))
	}
	if value.Op == ast.Sand {
		d.Advice = append(d.Advice, e.escaping(braces))
	} else {
		d.Advice = append(d.Advice, e.wrapping("print it as the Dojo would", wrapper{wide: "<%s>"}, value))
	}
	return d, true
}

// splices describes each way to put code among the children of a tag.
var splices = []struct {
	kind          int32
	glyphs, takes string
}{
	{ast.SpliceManx, ";+", "one node (a manx)"},
	{ast.SpliceMarl, ";*", "a list of nodes (a marl)"},
	{ast.SpliceTape, ";-", "a tape"},
}

// markupAdvice advises escaping the brace around an unknown name, and another splice for the wrong one.
func (e *explainer) markupAdvice(fault *types.Fault, d *Diagnostic) []Advice {
	isUnknownWord := d.unknown != "" && len(fault.Node.Wing) == 1
	if braces := e.bracesAround(fault.Node); isUnknownWord && braces != nil && slices.Contains(braces.Kids, fault.Node) {
		escape := e.escaping(braces)
		escape.isFallback = true
		escape.cause = &Diagnostic{}
		d.Advice = append(d.Advice, escape)
		return nil
	}
	splice := e.spliceAt(fault, d)
	if splice == nil {
		return nil
	}
	value := splice.Kids[0]
	var advice []Advice
	for _, used := range splices {
		for _, other := range splices {
			if used.kind != splice.Num || other.kind == splice.Num {
				continue
			}
			cause := e.at(value, "`%s` takes %s, but %s is %s", used.glyphs, used.takes, e.subjectWord(value), other.takes)
			one := rewrite("use ", e.runeOf(splice), other.glyphs)
			one.cause = &cause
			advice = append(advice, one)
		}
	}
	return advice
}

// spliceAt returns the tall splice of Sail whose whole value a diagnostic is about, or nil.
func (e *explainer) spliceAt(fault *types.Fault, d *Diagnostic) (found *ast.Node) {
	if d.unknown != "" {
		return nil
	}
	ast.Inspect(fault.Node.Owner.Body, func(n *ast.Node) bool {
		if n.Op != ast.Splice || !e.spanOf(n).Contains(d.Span.Start) {
			return true
		}
		// A fault that lies strictly within the value is that of the value's own code.
		if value := n.Kids[0]; !covers(value.Span, fault.Node.Span) || value.Span == fault.Node.Span {
			found = n
		}
		return true
	})
	if found == nil || !strings.HasPrefix(e.textOf(found), ";") {
		return nil
	}
	return found
}
