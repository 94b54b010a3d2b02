package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// A wet gate's sample says little of what it needs, and its failure lies in code that the user may never have seen.
// So the argument at fault is found by experiment: the call is checked again with one argument's type replaced, and
// if it then works, that argument is wrong and the replacement is what was needed.
//
//	(~(put by m) ~zod "hi")   works with m's value type as its second argument: the values of `m` are @t
//	(turn dec xs)             works with its arguments swapped

// wetCallSite is a failed call of a wet gate.
type wetCallSite struct {
	fault *types.Fault
	// call is the written call, and gate quotes its gate.
	call *ast.Node
	gate string
	// subject is that of the arguments, and core the gate before it is given them.
	subject, core *types.Type
	// arguments have as their need what the gate's sample declares, or nil if it has no such place.
	arguments []suspect
	// door is set if the gate is an arm of a door.
	door *doorCall
}

func (w *wetCallSite) haves() []*types.Type {
	haves := make([]*types.Type, len(w.arguments))
	for i, argument := range w.arguments {
		haves[i] = argument.have
	}
	return haves
}

// works reports whether a call would compile with arguments of some other types.
func (e *explainer) works(w *wetCallSite, haves []*types.Type) bool {
	code := "(%s" + strings.Repeat(" %s", len(haves)) + ")"
	return e.probe(types.NounType, code, append([]*types.Type{w.core}, haves...)...) != nil
}

func (e *explainer) worksWith(w *wetCallSite, i int, have *types.Type) bool {
	if have == nil || have == w.arguments[i].have {
		return false
	}
	haves := w.haves()
	haves[i] = have
	return e.works(w, haves)
}

// wetCall explains a fault inside a wet core at the call that gave it its sample.
func (e *explainer) wetCall(fault *types.Fault) []Diagnostic {
	found := e.blameWetCall(fault)
	if len(found) == 0 {
		found = []Diagnostic{e.unexplainedWetCall(fault, fault.Node, fault.Written, fault.Detail.(*types.Type))}
	}
	e.relateFailure(&found[0], fault)
	return found
}

func (e *explainer) blameWetCall(fault *types.Fault) []Diagnostic {
	subject := subjectOf(fault)
	if door := e.doorCallOf(subject, fault.Written); door != nil {
		return e.blameDoor(subject, door)
	}
	w := e.wetCallSiteOf(fault)
	if w == nil {
		return nil
	}
	if w.door != nil {
		if found := e.blameDoor(subject, w.door); len(found) > 0 {
			return found
		}
	}
	for _, blame := range []func(*wetCallSite) []Diagnostic{
		e.wetCount, e.wetOrder, e.wetKind, e.wetLooseList, e.wetGateArgument, e.wetValue, e.wetRoot, e.wetWrapped,
	} {
		if found := blame(w); len(found) > 0 {
			return found
		}
	}
	return nil
}

func (e *explainer) blameDoor(subject *types.Type, door *doorCall) []Diagnostic {
	if d, ok := e.wrongDoor(subject, door); ok {
		return []Diagnostic{d}
	}
	s := suspect{node: door.value, subject: subject, have: door.have, gate: e.quote(door.door, "this door")}
	if d, ok := e.alwaysEmpty(s); ok {
		return []Diagnostic{d}
	}
	if c := e.container(door.have); c.IsOccupied {
		return []Diagnostic{e.narrowedArgument(s)}
	}
	return nil
}

func (e *explainer) wetCallSiteOf(fault *types.Fault) *wetCallSite {
	n, pushed := fault.Node, fault.Subject
	if n.Op != ast.CenTis || pushed == nil || pushed.Kind != types.Cell || len(n.Kids) < 3 || n.Kids[1].Wing[0].Kind != ast.Unface {
		return nil
	}
	core := e.gateOf(pushed.Head)
	if core == nil || n.Kids[0].Wing[0].Name != "" {
		return nil
	}
	w := &wetCallSite{fault: fault, call: fault.Written, gate: e.gateWord(fault.Written), subject: pushed.Tail, core: core}
	w.door = e.doorCallOf(w.subject, callee(w.call))
	formal := e.sampleOf(core.Tail)
	for i := 2; i < len(n.Kids); i += 2 {
		s := suspect{node: n.Kids[i], subject: pushed, need: formal, have: e.Infer(pushed, n.Kids[i]), gate: w.gate}
		if i < len(n.Kids)-1 && formal.Kind == types.Cell {
			s.need, formal = formal.Head, formal.Tail
		} else if i < len(n.Kids)-1 {
			s.need, formal = types.NounType, types.NounType
		}
		for s.node.Form == ast.Implied && s.node.Op == ast.TisGar && s.node.Kids[1].Span == s.node.Span && s.node.Kids[0].Op == ast.Axis {
			s.node, s.subject = s.node.Kids[1], e.Infer(s.subject, s.node.Kids[0])
		}
		w.arguments = append(w.arguments, s)
	}
	return w
}

// wetCount explains a call with too few or too many arguments.
func (e *explainer) wetCount(w *wetCallSite) []Diagnostic {
	wanted, given := arity(e.sampleOf(w.core.Tail)), len(w.arguments)
	last := w.arguments[given-1]
	isTuple := e.Bare(last.have).Kind == types.Cell && e.container(last.have).Kind == show.NoContainer && e.InnermostName(last.have, nil) == nil
	switch {
	case !isCall(w.call), wanted == given, wanted > given && isTuple:
		return nil
	case wanted < given && e.Nests(e.sampleOf(w.core.Tail), e.tuple(w.haves())) && !e.works(w, w.haves()[:wanted]):
		// The last place takes a tuple, of which the other arguments are parts.
		return nil
	}
	return []Diagnostic{e.at(w.call, "%s takes %s, but is given %d", w.gate, count(wanted, "argument"), given)}
}

// wetOrder explains arguments that work in another order. Two lists are never taken to be swapped, since to join
// them the other way round is another thing to do.
func (e *explainer) wetOrder(w *wetCallSite) []Diagnostic {
	const most = 4
	haves := w.haves()
	if !isCall(w.call) || len(haves) > most {
		return nil
	}
	order := e.betterOrder(haves, func(others []*types.Type) bool {
		isAlike := true
		for i, other := range others {
			areLists := e.container(w.arguments[i].need).Kind == show.List && e.elementOf(other) != nil && e.elementOf(haves[i]) != nil
			isAlike = isAlike && (other == haves[i] || areLists)
			if need := w.arguments[i].need; e.gateOf(need) == nil && !e.Nests(need, other) {
				return false
			}
		}
		return !isAlike && e.works(w, others)
	})
	if order == nil {
		return nil
	}
	nodes := make([]*ast.Node, len(haves))
	for i, argument := range w.arguments {
		nodes[i] = written(argument.node)
	}
	return []Diagnostic{e.wrongOrder(w.gate, nodes, order, "")}
}

// wetKind explains the arguments that are not even of the kind that the gate's sample declares.
func (e *explainer) wetKind(w *wetCallSite) []Diagnostic {
	for i, s := range w.arguments {
		switch {
		case s.have.IsTainted:
		case e.Bare(s.need).Kind == types.Core:
			// A wet gate takes gates that its declared sample would refuse, so for those only the kind counts.
			if e.Bare(s.have).Kind != types.Core {
				return []Diagnostic{e.notAGateArgument(s)}
			}
		case e.areOtherContainers(s.need, s.have):
			// By its nouns alone, a set or a map is a list of something.
			return []Diagnostic{e.mismatch(s)}
		case !e.Nests(s.need, s.have):
			// What the other arguments hold may say more exactly what is needed.
			if found := e.blameByParts(w, []int{i}, e.needsAmongValues); len(found) > 0 {
				return found
			}
			return e.blame(s, 0)
		}
	}
	return nil
}

// wetRoot explains a call from the fault inside the gate, if that is about one argument as a whole.
func (e *explainer) wetRoot(w *wetCallSite) []Diagnostic {
	missing, ok := w.fault.Root().Detail.(check.Missing)
	if !ok {
		return nil
	}
	limb := missing.Wing[missing.Limb]
	for _, s := range w.arguments {
		switch {
		case e.Bare(s.have) != e.Bare(missing.Within) || limb.Kind != ast.ByName:
		case limb.Name == "":
			return []Diagnostic{e.needs(s, "a gate here")}
		default:
			return []Diagnostic{e.needs(s, "something with `"+limb.Name+"` in it")}
		}
	}
	return nil
}

// needs says that an argument is not what its gate needs, where that is no one type.
func (e *explainer) needs(s suspect, what string) Diagnostic {
	return e.at(s.node, "%s needs %s, but %s is %s", s.gate, what, e.subjectWord(written(s.node)), e.aType(s.have))
}

// unexplainedWetCall says no more than that a call fails, and with what.
func (e *explainer) unexplainedWetCall(fault *types.Fault, at, call *ast.Node, core *types.Type) Diagnostic {
	gate := e.gateWord(call)
	if gate == "this gate" || call.Span != at.Span {
		gate = fmt.Sprintf("the wet gate in `%s`", show.ArmName(core.Def().Node.Owner.Name))
		if core.Def().Node.Owner.Name == "" {
			gate = "this wet gate"
		}
	}
	given := []string{e.typeText(e.withoutOwnFaces(e.sampleOf(core.Head), e.sampleOf(core.Tail)))}
	if w := e.wetCallSiteOf(fault); w != nil {
		given = nil
		for _, have := range w.haves() {
			given = append(given, e.aType(have))
		}
	}
	d := e.at(at, "%s does not work on %s", gate, list(given, "and"))
	if root := fault.Root(); root.Node.Owner.File == e.path {
		d.Message += ": " + e.reason(fault).Message
	}
	return d
}

// withoutOwnFaces takes off an actual sample the faces that its gate has put on it.
func (e *explainer) withoutOwnFaces(actual, formal *types.Type) *types.Type {
	if formal.Kind == types.Cell && actual.Kind == types.Cell {
		return e.Cell(e.withoutOwnFaces(actual.Head, formal.Head), e.withoutOwnFaces(actual.Tail, formal.Tail))
	}
	return withoutFaces(actual)
}

// relateFailure points at the place inside the gate where a call fails. Only the user's own code is worth quoting.
func (e *explainer) relateFailure(d *Diagnostic, fault *types.Fault) {
	if fault.Root().Node.Owner.File == e.path {
		e.relateChain(d, fault, e.reason(fault).Message)
	} else {
		e.relateChain(d, fault, "the call fails here")
	}
	if call := fault.Written; e.isOnLaterLine(d, call) {
		e.relate(d, call.Owner, call.Span, "in this call")
	}
}

func (e *explainer) isOnLaterLine(d *Diagnostic, call *ast.Node) bool {
	text, start := e.textOf(call), e.spanOf(call).Start
	return d.Span.Start > start && strings.Contains(text[:min(len(text), int(d.Span.Start-start))], "\n")
}

// uncheckedWetCall explains a call that is only inferred, as that of a mold builder in a cast is.
func (e *explainer) uncheckedWetCall(fault *types.Fault, site *ast.Node, core *types.Type) Diagnostic {
	call := writtenAt(site)
	if isCall(call) && call.Op != ast.CenDot {
		wanted, given := arity(e.sampleOf(core.Tail)), len(call.Kids)-1
		if wanted != given {
			return e.at(call, "%s takes %s, but is given %d", e.gateWord(call), count(wanted, "argument"), given)
		}
		formal, actual := e.sampleOf(core.Tail), e.sampleOf(core.Head)
		for i, argument := range call.Kids[1:] {
			need, have := formal, actual
			if i < given-1 {
				need, have = formal.Head, e.sampleOf(actual)
				formal, actual = formal.Tail, e.Peek(actual, types.Free, tailAxis)
			}
			if e.Bare(need).Kind == types.Core && !slices.Contains([]types.Kind{types.Core, types.Unknown}, e.Bare(have).Kind) {
				return e.at(argument, "%s needs a gate or a mold here, but this is %s", e.gateWord(call), e.aType(have))
			}
		}
	}
	return e.unexplainedWetCall(fault, site, call, core)
}
