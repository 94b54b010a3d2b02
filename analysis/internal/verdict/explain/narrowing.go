package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// This file explains types that are narrower than the user thinks, or wider.

// tooNarrow explains a new value that does not fit a leg whose type is only that of its first value, or has been
// cut down by a test.
func (e *explainer) tooNarrow(s suspect) (Diagnostic, bool) {
	leg, value := cmp.Or(backticked(s.name), "the leg"), written(s.node)
	if test := e.testOf(s.name, value); test != nil && e.isNarrowed(s.need, s.have) {
		d := e.at(s.node, "after the %s, %s is known to be %s, but this %s", e.testWord(test), leg, e.aType(s.need), e.mayBe(s))
		d.Advice = append(e.plainTest(test), e.retyping(value)...)
		d.Help = "a test narrows a face to one of its cases (too much information); bind a new face, or cast it back to its full type"
		e.relate(&d, test.Owner, test.Span, "this test narrows %s", leg)
		return d, true
	}
	binding := bindingOf(s.name, value)
	if binding == nil || !e.isLiteralType(s.need) {
		return Diagnostic{}, false
	}
	d := e.at(s.node, "%s has the type of its first value, just %s, but this is %s", leg, e.typeText(withoutFaces(s.need)), e.aType(s.have))
	d.Advice = e.declaring(binding, e.widerSpecs(s.need, s.have, value))
	d.Help = "give it a type where it is bound"
	e.relate(&d, binding.Owner, binding.Span, "%s gets its type here", leg)
	return d, true
}

func (e *explainer) mayBe(s suspect) string {
	switch {
	case show.IsNull(e.Bare(s.have)):
		return "is empty"
	case e.Nests(s.have, e.null()) && !e.Nests(s.need, e.null()):
		return "may be empty"
	case show.IsNull(e.Bare(s.need)):
		return "may not be empty"
	}
	return "may be another case of " + e.aType(s.have)
}

// isNarrowed recognises one case of a union, where the value could be any.
func (e *explainer) isNarrowed(need, have *types.Type) bool {
	isOccupied := e.container(need).IsOccupied
	return e.Nests(have, need) && len(e.Alternatives(have)) > 1 || isOccupied && show.IsNull(e.Bare(have)) || show.IsNull(e.Bare(need))
}

// isLiteralType recognises the type of a constant or of a tuple that ends in one, which few values fit.
func (e *explainer) isLiteralType(t *types.Type) bool {
	for t = withoutFaces(t); t.Kind == types.Cell; t = withoutFaces(t.Tail) {
		if e.isLiteralType(t.Head) {
			return true
		}
	}
	return e.isTag(t)
}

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

// retyping advises the change of a leg that also changes its type, in place of a =. that must keep it.
func (e *explainer) retyping(value *ast.Node) []Advice {
	change := parentOf(value)
	if change == nil || change.Op != ast.TisDot || change.Form != ast.Tall || value.Form == ast.Tall {
		return nil
	}
	span := ast.Span{Start: e.spanOf(change).Start, End: e.spanOf(value).End}
	advice := rewrite("let its type change too: ", span, fmt.Sprintf("=>  .(%s %s)", e.textOf(change.Kids[0]), e.textOf(value)))
	advice.isFallback = true
	return []Advice{advice}
}

// bindingOf returns the =/ or =+ around n that binds a name and gives it no type, or nil.
func bindingOf(name string, n *ast.Node) *ast.Node {
	for _, outer := range enclosing(n) {
		binding := outer
		if outer.Op == ast.TisLus {
			binding = outer.Kids[0]
		} else if outer.Op != ast.TisFas {
			continue
		}
		if binding.Op != ast.TisFas && binding.Op != ast.KetTis || binding.Kids[0].Name != name || covers(binding.Kids[1].Span, n.Span) {
			continue
		}
		if binding.Kids[0].Op != ast.SkinTerm {
			return nil
		}
		return binding
	}
	return nil
}

// widerSpecs lists types that might hold both the first value of a face and a later one.
func (e *explainer) widerSpecs(first, later *types.Type, near *ast.Node) []string {
	var specs []string
	add := func(spec string, ok bool) {
		if ok && !slices.Contains(specs, spec) && isQuotable(spec) {
			specs = append(specs, spec)
		}
	}
	for _, outer := range enclosing(near) {
		if outer.Op == ast.KetHep && len(specs) == 0 {
			add(e.textOf(outer.Kids[0]), true)
		}
	}
	both := e.Fork(first, later)
	if aura, ok := e.aura(both); ok && aura == "f" {
		add("?", true)
	} else if ok {
		add("@"+aura, true)
	} else if c := e.container(later); c.Kind == show.Unit {
		spec, ok := e.specText(c.Item)
		add("(unit "+spec+")", ok)
	} else if c.Kind == show.Tree {
		add(e.specText(later))
	} else {
		add(e.listSpec(both))
	}
	slices.Reverse(specs)
	return specs
}

// listSpec writes the type of the list that a tuple, or a list of no simple type, was meant to be.
func (e *explainer) listSpec(t *types.Type) (string, bool) {
	element := e.elementOf(t)
	if element == nil {
		return "", false
	}
	if aura, ok := e.aura(element); ok && aura != "f" {
		return show.ListOf("@" + aura), true
	}
	spec, ok := e.specText(element)
	return show.ListOf(spec), ok
}

// declaring advises giving the face of a binding the first of some types that works.
func (e *explainer) declaring(binding *ast.Node, specs []string) []Advice {
	var advice []Advice
	for _, spec := range specs {
		face := binding.Kids[0]
		one := rewrite("give it a type: ", e.spanOf(face), face.Name+"="+spec)
		if binding.Op == ast.KetTis {
			one = e.wrapping("give it a type", casting(spec), binding.Kids[1])
		}
		one.isFallback = true
		one.cause = &Diagnostic{}
		advice = append(advice, one)
	}
	return advice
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

// literalInPattern explains a ?= whose pattern has a literal with no %. That is no pattern, so the real parser takes
// ?=(a b) for a call that is cast to a flag, and the faults are about that call.
func (e *explainer) literalInPattern(fault *types.Fault) (Diagnostic, bool) {
	for _, outer := range enclosing(fault.Node) {
		if outer.Op != ast.KetTis || outer.Kids[1].Op != ast.CenCol || !strings.HasPrefix(e.textOf(outer), "?=(") {
			continue
		}
		pattern := outer.Kids[1].Kids[0]
		if given := len(outer.Kids[1].Kids); given != 2 {
			return e.at(outer, "?= takes a pattern and a value, but is given %s", count(given, "thing")), true
		}
		code, literal := e.asConstants(pattern)
		if literal == nil {
			d := e.at(pattern, "the pattern of ?= must be a type, and %s is not one", e.quote(pattern, "this"))
			d.Advice = []Advice{{Help: "to compare two values, drop the ?", Title: "Compare with `=(a b)`", Edits: []Edit{{e.runeOf(outer), "="}}}}
			return d, true
		}
		d := e.at(literal, "a pattern is a type, so a literal in it needs a %% to make it a constant")
		d.Advice = []Advice{rewrite("write ", e.spanOf(pattern), code)}
		if literal.Op == ast.Knit {
			d.Message = "a pattern is a type, and a tape cannot be one"
			d.Advice = []Advice{{Help: "to compare two values, drop the ?", Title: "Compare with `=(a b)`", Edits: []Edit{{e.runeOf(outer), "="}}}}
		}
		return d, true
	}
	return Diagnostic{}, false
}

// asConstants returns the text of a pattern with a % before each literal, and the first of those.
func (e *explainer) asConstants(pattern *ast.Node) (code string, first *ast.Node) {
	var edits []Edit
	ast.Inspect(pattern, func(n *ast.Node) bool {
		isLiteral := (n.Op == ast.Sand || n.Op == ast.Knit) && n.Form != ast.Implied && !strings.HasPrefix(e.textOf(n), "%")
		if isLiteral {
			first = cmp.Or(first, n)
			edits = append(edits, insertAt(n.Span.Start-pattern.Span.Start, "%"))
		}
		return !isLiteral
	})
	return Apply(e.textOf(pattern), edits), first
}
