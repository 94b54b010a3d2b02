package explain

import (
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// wetLooseList explains an argument that is a list in all but its type: a bare tuple, a ~, a list that a test has
// narrowed, or the product of another wet gate.
func (e *explainer) wetLooseList(w *wetCallSite) []Diagnostic {
	for i, s := range w.arguments {
		if c := e.container(s.need); c.Kind != show.List && e.Bare(s.need) != types.NounType {
			continue
		}
		element := e.elementOf(s.have)
		if element == nil {
			if d, ok := e.alwaysEmpty(s); ok && e.container(s.need).Kind == show.List && e.worksWith(w, i, e.listOf(types.NounType)) {
				return []Diagnostic{d}
			}
			continue
		}
		if !e.worksWith(w, i, e.listOf(element)) {
			continue
		}
		if e.container(s.have).IsOccupied && written(s.node).Op == ast.Wing {
			return []Diagnostic{e.narrowedArgument(s)}
		}
		return []Diagnostic{e.looseList(s)}
	}
	return nil
}

func (e *explainer) looseList(s suspect) Diagnostic {
	n := written(s.node)
	d := e.at(s.node, "%s needs a list, and the type of %s is too irregular for it", s.gate, e.subjectWord(n))
	if e.Bare(s.have).Kind == types.Cell {
		d.Message = fmt.Sprintf("%s needs a list, but %s is only a tuple that ends in ~, %s", s.gate, e.subjectWord(n), e.typeText(withoutFaces(s.have)))
	}
	d.Help = "cast it to a list"
	d.Advice = e.listCasts(s)
	return d
}

// listCasts advises the ways to give a value the type of a plain list.
func (e *explainer) listCasts(s suspect) []Advice {
	n := written(s.node)
	var advice []Advice
	if spec, ok := e.listSpec(s.have); ok {
		advice = append(advice, e.wrapping("cast it", casting(spec), n))
	}
	homogenise := e.wrapping("make it a list", calling("homo"), n)
	if n.Op == ast.ColSig {
		homogenise = e.wrapping("make it a list", calling("limo"), n)
	}
	homogenise.isFallback = true
	return append(advice, homogenise)
}

func (e *explainer) narrowedArgument(s suspect) Diagnostic {
	n := written(s.node)
	d := e.at(s.node, "%s cannot take %s, which is known to be %s", s.gate, e.quote(n, "this"), e.aType(s.have))
	d.Help = "a test narrows a face to one of its cases (too much information); cast it back to its full type"
	if n.Op == ast.Wing {
		if test := e.testOf(n.Wing[0].Name, n); test != nil {
			d.Message += " after the " + e.testWord(test)
			d.Advice = e.plainTest(test)
			e.relate(&d, test.Owner, test.Span, "this test narrows it")
		}
	}
	var casts []Advice
	if e.container(s.have).Kind == show.List {
		casts = e.listCasts(s)
	} else if spec, ok := e.specText(s.have); ok {
		casts = []Advice{e.wrapping("cast it back", casting(strings.Replace(spec, "(tree ", "(set ", 1)), n)}
	}
	d.Advice = append(d.Advice, casts...)
	return d
}

// alwaysEmpty explains a container whose type is just ~, and so does not say what it holds.
func (e *explainer) alwaysEmpty(s suspect) (Diagnostic, bool) {
	if !show.IsNull(e.Bare(s.have)) {
		return Diagnostic{}, false
	}
	n := written(s.node)
	d := e.at(s.node, "%s needs to know what %s holds, but its type is just ~", s.gate, e.subjectWord(n))
	d.Help = "give it a type, as that of an empty list, set or map"
	if limb, ok := plainName(n); ok {
		if test := e.testOf(limb.Name, n); test != nil {
			d.Message += " after the " + e.testWord(test)
			d.Advice = e.plainTest(test)
		} else if binding := bindingOf(limb.Name, n); binding != nil {
			d.Advice = e.declaring(binding, e.widerSpecs(s.have, s.have, n))
			e.relate(&d, binding.Owner, binding.Span, "`%s` gets its type here", limb.Name)
		}
	}
	return d, true
}
