package explain

import (
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

var tailAxis = noun.Uint(3)

// part is a type that an argument of a wet call may have to have.
type part struct {
	need *types.Type
	// role says what it is a part of, as in "the keys of `m`".
	role  string
	isKey bool
}

// partsOf lists what a container holds.
func (e *explainer) partsOf(t *types.Type, n *ast.Node, isMap bool) []part {
	c := e.container(t)
	owner := e.quote(written(n), [...]string{"this", "the list", "the unit", "the container"}[c.Kind])
	switch node := c.Item; {
	case c.Kind == show.NoContainer:
		if element := e.elementOf(t); element != nil {
			return []part{{need: element, role: "the elements of " + owner}}
		}
		return nil
	case c.Kind == show.Unit:
		return []part{{need: node, role: "the values of " + owner}}
	case isMap && e.Bare(node).Kind == types.Cell:
		key, value := withoutFaces(e.Bare(node).Head), withoutFaces(e.Bare(node).Tail)
		parts := []part{{key, "the keys of " + owner, true}, {need: value, role: "the values of " + owner}}
		if inner := e.container(value); inner.Item != nil && inner.Kind != show.Unit && !e.isTape(value) {
			parts = append(parts, part{need: inner.Item, role: "the elements in the values of " + owner})
		}
		return append(parts, part{need: e.Cell(e.Face("key", key, nil), e.Face("value", value, nil)), role: "the entries of " + owner})
	}
	return []part{{need: c.Item, role: "the elements of " + owner}}
}

// partsFor lists what the other values of a call hold, for one of its arguments.
func (e *explainer) partsFor(w *wetCallSite, i int) []part {
	var parts []part
	if w.door != nil {
		_, _, isMap := e.container(e.sampleOf(w.door.core.Tail)).Entry(e.Solver)
		parts = e.partsOf(w.door.have, w.door.value, isMap)
	}
	for j, other := range w.arguments {
		if c := e.container(other.need); j != i && (c.Kind != show.NoContainer || e.Bare(other.need) == types.NounType && w.door == nil) {
			isMap := e.container(other.have).Kind == show.Tree && e.doorOf(other.have) == "by" || c.Kind == show.Tree && e.Bare(c.Item).Kind == types.Cell
			parts = append(parts, e.partsOf(other.have, other.node, isMap)...)
		}
	}
	// If keys and values are of one type, it is the first argument that is the key.
	if i > 0 && len(parts) > 1 && parts[0].isKey {
		parts[0], parts[1] = parts[1], parts[0]
	}
	return parts
}

// needsAmongValues lists the types to try as an argument that come from the other values of its call.
func (e *explainer) needsAmongValues(w *wetCallSite, i int) []part {
	parts := e.partsFor(w, i)
	needs := slices.Clone(parts)
	if w.door != nil {
		needs = append(needs, part{need: w.door.have})
	}
	for j, other := range w.arguments {
		if j != i && e.Bare(other.have).Kind != types.Core && e.Bare(other.have).Kind != types.Atom {
			needs = append(needs, part{need: other.have})
		}
	}
	if e.container(w.arguments[i].need).Kind == show.List {
		for _, p := range slices.Backward(parts) {
			needs = append(needs, part{need: e.listOf(p.need)})
		}
	}
	return needs
}

// allNeeds adds those that come from the fault inside the gate.
func (e *explainer) allNeeds(w *wetCallSite, i int) []part {
	needs := e.needsAmongValues(w, i)
	switch root := w.fault.Root().Detail.(type) {
	case check.Misfit:
		needs = append(needs, part{need: root.Goal.Type}, part{need: e.mismatchOf(root.Goal.Type, root.Have).Need})
	case check.BadPayload:
		needs = append(needs, part{need: e.sampleOf(root.Core.Tail)}, part{need: e.mismatchOf(root.Core.Tail, root.Core.Head).Need})
	}
	// The gate may look inside each element, as those do that flatten a list or make a map of it.
	if element := e.elementOf(w.arguments[i].have); element != nil {
		if inner := e.listOf(element); inner != nil {
			needs = append(needs, part{need: e.listOf(e.AnyCell)}, part{need: e.listOf(inner)})
		}
	}
	return needs
}

// wetValue explains an argument that does not go with what the door's value, or another argument, holds.
func (e *explainer) wetValue(w *wetCallSite) []Diagnostic {
	// Either of two arguments can often be blamed. A name is likelier to be right than a value that is written out,
	// and an earlier argument than a later.
	var order []int
	for _, isName := range []bool{false, true} {
		for i, s := range slices.Backward(w.arguments) {
			if (written(s.node).Op == ast.Wing) == isName && e.Bare(s.have).Kind != types.Core {
				order = append(order, i)
			}
		}
	}
	if found := e.blameByParts(w, order, e.allNeeds); len(found) > 0 {
		return e.withOtherDoor(w, found)
	}
	return e.withOtherDoor(w, e.blameTwo(w))
}

// withOtherDoor blames the door in place of an argument, if the call works with the door that the value's mold names.
func (e *explainer) withOtherDoor(w *wetCallSite, found []Diagnostic) []Diagnostic {
	if w.door == nil || e.container(w.door.have).Kind != show.Tree {
		return found
	}
	advice := e.otherDoors(w.subject, w.door)
	if len(advice) == 0 {
		return found
	}
	other := *w
	other.core = e.probe(w.subject, fmt.Sprintf("~(%s %s %%s)", e.textOf(w.door.arm), e.doorOf(w.door.have)), w.door.have)
	if other.core == nil || !e.works(&other, w.haves()) {
		return found
	}
	d := e.doorMismatch(w.door)
	d.Advice = advice
	return []Diagnostic{d}
}

// blameByParts tries each need in the place of each of some arguments, and blames the first for which one works.
func (e *explainer) blameByParts(w *wetCallSite, order []int, needs func(*wetCallSite, int) []part) []Diagnostic {
	var narrow []Diagnostic
	for _, i := range order {
		for _, p := range needs(w, i) {
			s := w.arguments[i]
			if p.need == nil || p.need == types.VoidType || p.need.IsTainted || !e.Nests(s.need, p.need) {
				continue
			}
			fits := e.Nests(p.need, s.have)
			if fits && narrow != nil || !e.worksWith(w, i, p.need) {
				continue
			}
			if !fits && (narrow == nil || !e.Nests(s.have, p.need)) {
				return e.blameAs(s, p)
			}
			if fits {
				narrow = []Diagnostic{e.tooNarrowArgument(s, p.need)}
			}
		}
	}
	return narrow
}

func (e *explainer) blameAs(s suspect, p part) []Diagnostic {
	s.need, s.role = p.need, p.role
	return e.blame(s, 1)
}

// blameTwo explains a call in which both of the first two arguments are wrong.
func (e *explainer) blameTwo(w *wetCallSite) []Diagnostic {
	if len(w.arguments) != 2 {
		return nil
	}
	for _, first := range e.partsFor(w, 0) {
		for _, second := range e.partsFor(w, 1) {
			isWrong := !e.Nests(first.need, w.arguments[0].have) && !e.Nests(second.need, w.arguments[1].have)
			if isWrong && e.works(w, []*types.Type{first.need, second.need}) {
				return append(e.blameAs(w.arguments[0], first), e.blameAs(w.arguments[1], second)...)
			}
		}
	}
	return nil
}

// tooNarrowArgument explains an argument that is right, but whose type the gate holds the other values to.
func (e *explainer) tooNarrowArgument(s suspect, wider *types.Type) Diagnostic {
	n := written(s.node)
	d := e.at(s.node, "%s takes its type from %s, which is only %s and cannot hold %s", s.gate, e.subjectWord(n), e.aType(s.have), e.aType(wider))
	d.Help = "cast it to the wider type"
	if spec, ok := e.specText(wider); ok {
		d.Advice = []Advice{e.wrapping("cast it", casting(spec), n)}
	}
	return d
}
