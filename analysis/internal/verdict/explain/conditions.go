package explain

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// testOf returns the innermost rune around n that narrows a name, or nil.
func (e *explainer) testOf(name string, n *ast.Node) *ast.Node {
	var found *ast.Node
	isOnName := func(tested *ast.Node) bool {
		return tested.Op == ast.Wing && slices.ContainsFunc(tested.Wing, func(limb ast.Limb) bool { return limb.Name == name })
	}
	for _, outer := range enclosing(n) {
		switch outer.Op {
		case ast.WutSig, ast.WutKet, ast.WutPat, ast.WutHep, ast.WutLus:
			if isOnName(outer.Kids[0]) {
				found = outer
			}
		}
		for _, condition := range conditionsOf(outer, n) {
			if condition.Op == ast.WutTis && isOnName(condition.Kids[1]) {
				found = condition
			}
		}
		if found != nil && name != "" {
			return found
		}
	}
	return nil
}

func (e *explainer) testWord(test *ast.Node) string { return test.Op.Glyphs() + " test" }

// conditionsOf lists the simple conditions by which a rune decides whether n runs.
func conditionsOf(outer, n *ast.Node) []*ast.Node {
	var pending []*ast.Node
	switch outer.Op {
	case ast.WutCol, ast.WutDot, ast.WutGar, ast.WutGal:
		pending = outer.Kids[:1]
	case ast.TisWut:
		pending = outer.Kids[1:2]
	case ast.WutPam, ast.WutBar:
		pending = outer.Kids
	}
	var conditions []*ast.Node
	for pending = slices.Clone(pending); len(pending) > 0; pending = pending[1:] {
		switch condition := pending[0]; {
		case condition.Span.End > n.Span.Start:
		case condition.Op == ast.WutPam || condition.Op == ast.WutBar:
			pending = append(pending, condition.Kids...)
		default:
			conditions = append(conditions, condition)
		}
	}
	return conditions
}

// plainTest advises a comparison in place of a ?~, so that nothing is narrowed.
func (e *explainer) plainTest(test *ast.Node) []Advice {
	if test == nil || test.Op != ast.WutSig {
		return nil
	}
	tested := test.Kids[0]
	comparison := "=(~ " + e.textOf(tested) + ")"
	return []Advice{{
		Help:  "test with `?:  " + comparison + "`, which does not narrow",
		Title: "Test with `" + comparison + "`",
		Edits: []Edit{{e.runeOf(test), "?:"}, {e.spanOf(tested), comparison}},
	}}
}

// narrowingTests advises a ?= in place of each condition around a fault that tests the value at fault but teaches
// the compiler nothing.
//
//	?:  =(%a -.x)  n.x     is advised   ?=(%a -.x)
//	?.  -.result  0  p.result           ?=(%& -.result)
func (e *explainer) narrowingTests(fault *types.Fault, d *Diagnostic) []Advice {
	if _, isMissing := fault.Detail.(check.Missing); !isMissing && fault.Code != codes.NestFail || fault.Via != types.Directly {
		return nil
	}
	var advice []Advice
	for _, outer := range enclosing(fault.Node) {
		for _, condition := range conditionsOf(outer, fault.Node) {
			pattern, tested := e.asPattern(condition)
			if tested == nil || !mentions(fault.Written, tested) || len(advice) > 1 {
				continue
			}
			why := e.quote(condition, "the condition") + " does not narrow a type, as ?= does"
			one := rewrite(why+": write ", e.spanOf(condition), "?=("+pattern+" "+e.textOf(tested)+")")
			one.cause = &Diagnostic{}
			advice = append(advice, one)
			if fault.Code == codes.FindFork {
				d.Help = why
				e.relate(d, condition.Owner, condition.Span, "this test does not narrow")
			}
		}
	}
	return advice
}

// asPattern returns the pattern and the wing of the ?= that asks what a condition asks, if there is one.
func (e *explainer) asPattern(condition *ast.Node) (pattern string, tested *ast.Node) {
	if len(wingOf(condition)) > 1 {
		return "%&", condition
	}
	switch condition.Op {
	case ast.DotWut:
		if wingOf(condition.Kids[0]) != nil {
			return "^", condition.Kids[0]
		}
	case ast.DotTis:
		for i, constant := range condition.Kids {
			text, other := e.textOf(constant), condition.Kids[1-i]
			if wingOf(other) != nil && (constant.Op == ast.Rock || text == "~") {
				return text, other
			}
			if wingOf(other) != nil && (text == "&" || text == "|") {
				return "%" + text, other
			}
		}
	case ast.WutZap:
		switch pattern, tested := e.asPattern(condition.Kids[0]); pattern {
		case "~":
			return "^", tested
		case "%&":
			return "%|", tested
		}
	}
	return "", nil
}

// mentions reports whether some code uses the name at the root of a wing.
func mentions(code, wing *ast.Node) (found bool) {
	limbs := wingOf(wing)
	name := limbs[len(limbs)-1].Name
	ast.Inspect(code, func(n *ast.Node) bool {
		found = found || name != "" && slices.ContainsFunc(n.Wing, func(limb ast.Limb) bool { return limb.Name == name })
		return !found
	})
	return found
}
