package explain

import (
	"cmp"
	"fmt"
	"slices"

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
