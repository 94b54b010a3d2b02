package explain

import (
	"fmt"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func (e *explainer) notAGateArgument(s suspect) Diagnostic {
	need := "a gate"
	if mold := e.InnermostName(s.need, nil); mold != nil {
		need = withArticle(mold.Name)
	}
	return e.needs(s, need+" here")
}

// wetGateArgument explains a gate, given to a wet one, that cannot take what it is called with or produces the
// wrong thing. The fault inside tells which gate was being called, and with what.
func (e *explainer) wetGateArgument(w *wetCallSite) []Diagnostic {
	for i, s := range w.arguments {
		gate := e.gateOf(s.have)
		if gate == nil {
			continue
		}
		if given := e.givenTo(gate, w.fault); given != nil {
			return []Diagnostic{e.wrongSample(w, i, gate, given)}
		}
		if d, ok := e.wrongProduct(w, i, gate); ok {
			return []Diagnostic{d}
		}
	}
	return nil
}

// wetWrapped explains a call of a gate that was made from another, as by cury, where that other cannot take its sample.
func (e *explainer) wetWrapped(w *wetCallSite) []Diagnostic {
	maker := callee(w.call)
	if !isCall(w.call) || !isCall(maker) {
		return nil
	}
	for _, part := range maker.Kids {
		gate := e.gateOf(e.Infer(w.subject, part))
		if part == callee(maker) || gate == nil || gate.Def().IsWet() {
			continue
		}
		if given := e.givenTo(gate, w.fault); given != nil {
			takes := e.aType(e.sampleOf(gate.Tail))
			return []Diagnostic{e.at(w.call, "this calls %s with %s, but it takes %s", e.quote(part, "a gate"), e.aType(e.withoutLibraryFaces(given)), takes)}
		}
	}
	return nil
}

// givenTo returns the sample with which a gate was called on the way to a fault's root, if that call is what failed.
func (e *explainer) givenTo(gate *types.Type, fault *types.Fault) *types.Type {
	isGate := func(t *types.Type) bool {
		return t != nil && t.Kind == types.Core && t.Tail == gate.Tail && e.Identity(t.Def()) == e.Identity(gate.Def())
	}
	for link := fault.Cause; link != nil; link = link.Cause {
		switch detail := link.Detail.(type) {
		case check.BadPayload:
			if isGate(detail.Core) {
				return e.sampleOf(detail.Core.Head)
			}
		case *types.Type:
			if link.Via == types.ViaWetCall && isGate(detail) {
				return e.withoutOwnFaces(e.sampleOf(detail.Head), e.sampleOf(gate.Tail))
			}
		case check.Missing:
			// The gate's sample has no place for the second of two arguments.
			if detail.Wing[detail.Limb].Kind == ast.Unface && isGate(e.Bare(detail.Subject)) {
				return e.AnyCell
			}
		}
	}
	return nil
}

func (e *explainer) wrongSample(w *wetCallSite, i int, gate, given *types.Type) Diagnostic {
	s := w.arguments[i]
	n := written(s.node)
	name := "this gate"
	if n.Op == ast.Wing || n.Op == ast.TisGal {
		name = e.quote(n, name)
	}
	sample := e.sampleOf(gate.Tail)
	takes := "takes " + e.aType(sample)
	if gate.Def().IsWet() {
		takes = "does not work on that"
	}
	if given == e.AnyCell {
		return e.at(s.node, "%s calls %s with two values, but it takes only %s", w.gate, name, e.aType(sample))
	}
	for _, p := range e.partsFor(w, i) {
		if e.isEquivalent(p.need, given) {
			return e.at(s.node, "%s are %s, but %s %s", p.role, e.plural(p.need), name, takes)
		}
	}
	d := e.at(s.node, "%s calls %s with %s, but it %s", w.gate, name, e.aType(e.withoutLibraryFaces(given)), takes)
	if m := e.mismatchOf(sample, given); !gate.Def().IsWet() && e.lastName(m.Steps, n) != "" && arity(sample) == arity(given) {
		d.Message += fmt.Sprintf(": `%s` is %s, not %s", e.lastName(m.Steps, n), e.aType(m.Need), e.aType(m.Have))
	}
	return d
}

// withoutLibraryFaces takes off the fields of a tuple the faces that mean nothing to the user.
func (e *explainer) withoutLibraryFaces(t *types.Type) *types.Type {
	switch {
	case t.Kind == types.Face && len(t.Name) == 1:
		return e.withoutLibraryFaces(t.Tail)
	case t.Kind == types.Cell:
		return e.Cell(e.withoutLibraryFaces(t.Head), e.withoutLibraryFaces(t.Tail))
	}
	return t
}

// wrongProduct explains a gate whose product is not what the sample declares, or what the fault inside asked for.
func (e *explainer) wrongProduct(w *wetCallSite, i int, gate *types.Type) (Diagnostic, bool) {
	s := w.arguments[i]
	if gate.Def().IsWet() {
		return Diagnostic{}, false
	}
	product := e.productOf(gate)
	var needs []*types.Type
	if declared := e.gateOf(s.need); declared != nil {
		needs = append(needs, e.productOf(declared))
	}
	if root, ok := w.fault.Root().Detail.(check.Misfit); ok && e.isEquivalent(root.Have, product) {
		needs = append(needs, root.Goal.Type)
	}
	// A gate that folds a list is given its own product again, as its sample or the end of that.
	sample := e.sampleOf(gate.Tail)
	for _, again := range []*types.Type{e.Peek(sample, types.Free, tailAxis), sample} {
		if again != types.VoidType && !e.Nests(again, product) && e.worksWith(w, i, e.probe(types.NounType, "|:(%s %s)", sample, withoutFaces(again))) {
			needs = append(needs, again)
		}
	}
	for _, need := range needs {
		if e.Nests(need, product) {
			continue
		}
		n := written(s.node)
		name := "this one"
		if n.Op == ast.Wing || n.Op == ast.TisGal {
			name = e.quote(n, name)
		}
		return e.at(s.node, "%s needs a gate that produces %s, but %s produces %s", w.gate, e.aNeed(need), name, e.aType(product)), true
	}
	return Diagnostic{}, false
}
