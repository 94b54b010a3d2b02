package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func (e *explainer) dead(fault *types.Fault, why *check.Dead) Diagnostic {
	switch {
	case why == nil:
		return e.at(fault.Node, "this can never be reached")
	case why.Test == nil:
		d := e.at(fault.Node, "this can never be reached, because the value bound before it is always a crash")
		if n := why.After; n.Op == ast.Cell {
			e.relate(&d, n.Owner, n.Kids[0].Span, "this never produces a value")
		}
		return d
	}

	reason := "the test always holds"
	if why.Holds {
		reason = "the test never holds"
	}
	if test := expand.Primitive(e.Dialect, why.Test); test.Op == ast.Fits {
		tested, pattern := e.Infer(why.Subject, test.Kids[1]), e.Infer(why.Subject, test.Kids[0])
		verb := "is always"
		if why.Holds {
			verb = "can never be"
		}
		reason = fmt.Sprintf("%s is %s here, so it %s %s", e.quote(test.Kids[1], "the value"), e.aType(tested), verb, e.aType(pattern))
		if fault.Written.Op == ast.WutHep || fault.Written.Op == ast.WutLus || isCase(why.Test) {
			return e.deadCase(fault, why, reason)
		}
	}
	d := e.at(fault.Node, "this branch is never taken: %s", reason)
	if fault.Node.Form == ast.Implied {
		d = e.at(fault.Node, "this test decides nothing: %s", reason)
	}
	d.Help = "remove the test, and keep the branch that is taken"
	e.relate(&d, why.Test.Owner, why.Test.Span, "the test is here")
	return d
}

// isCase recognises the test that ?- makes for a case, which stands at the case's pattern.
func isCase(test *ast.Node) bool {
	return test.Op == ast.WutTis && test.Form == ast.Implied && test.Span == test.Kids[0].Span && test.Kids[0].Form != ast.Implied
}

func (e *explainer) deadCase(fault *types.Fault, why *check.Dead, reason string) Diagnostic {
	d := e.at(fault.Node, "this case is never reached: the cases before it leave nothing")
	if why.Holds {
		d = e.at(why.Test, "this case is never taken: %s", reason)
		e.relate(&d, fault.Node.Owner, fault.Node.Span, "so this never runs")
		d.Advice = e.otherTags(why)
		if choice := parentOf(why.Test); choice != nil {
			d.kin = choice
		}
	} else if n := fault.Written; n.Op == ast.WutLus && fault.Node.Span == n.Kids[1].Span {
		d.Message, d.Help = "this default is never used: the cases cover everything", "use ?- in place of ?+"
	}
	return d
}

// otherTags advises, for a pattern that cannot match, the tags that are like its own and that the value can have.
func (e *explainer) otherTags(why *check.Dead) []Advice {
	pattern, left := why.Test.Kids[0], e.Infer(why.Subject, why.Test.Kids[1])
	if pattern.Op == ast.BucCol {
		pattern, left = pattern.Kids[0], e.sampleOf(left)
	}
	if pattern.Op != ast.SpecLeaf || !e.areTags(left) {
		return nil
	}
	return e.nearTags(strings.TrimPrefix(e.textOf(pattern), "%"), left, e.spanOf(pattern))
}

func (e *explainer) uncovered(fault *types.Fault, u check.Uncovered) Diagnostic {
	var cases []string
	for _, option := range e.Alternatives(u.Rest) {
		cases = append(cases, e.pattern(option, 0))
	}
	slices.Sort(cases)
	cases = slices.Compact(cases)
	d := e.at(fault.Node, "this ?- has no case for %s", list(cases, "or"))
	d.Help, d.Cases = "add the cases, or use ?+ with a default", cases
	d.yields, d.yieldsTo = e.spanOf(fault.Node), codes.MintVain
	return d
}

// pattern writes a spec that ?- can test for, to match a bare type.
func (e *explainer) pattern(t *types.Type, depth int) string {
	t = e.Bare(t)
	switch {
	case t.Kind == types.Atom:
		if _, isConstant := t.Constant(); isConstant || depth == 0 {
			return show.Atom(t, e.Dialect.Kelvin)
		}
	case t.Kind == types.Fork && depth == 1:
		var tags []string
		for _, option := range e.Alternatives(t) {
			tags = append(tags, e.pattern(option, depth))
		}
		slices.Sort(tags)
		if !slices.Contains(tags, "*") {
			return "?(" + strings.Join(slices.Compact(tags), " ") + ")"
		}
	case t.Kind == types.Cell && depth == 0:
		head := e.pattern(t.Head, 1)
		if head == "*" {
			return "^"
		}
		return "[" + head + " *]"
	case t.Kind == types.Core && depth == 0:
		return "^"
	}
	return "*"
}
