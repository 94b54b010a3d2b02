package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// mismatch says how one expression's type differs from its need.
func (e *explainer) mismatch(s suspect) Diagnostic {
	s.node = wholeChain(s.node)
	if d, ok := e.interpolation(s.node, check.Misfit{Subject: s.subject, Goal: check.Goal{Type: s.need}, Have: s.have}); ok {
		return d
	}
	if s.isAssigned {
		if d, ok := e.tooNarrow(s); ok {
			return d
		}
	} else if !e.isOwnName(s.name, s.node) || s.name == e.typeText(withoutFaces(s.need)) {
		s.name = ""
	}
	m := e.mismatchOf(s.need, s.have)
	if d, ok := e.brokenCore(s, m); ok {
		return d
	}
	if d, ok := e.namesakes(s, m); ok {
		return d
	}
	isInArm := m.IsInArm()
	advice := e.conversionAdvice(s)
	switch {
	case len(advice) > 0 || e.isPlainFromWholes(s, m):
		m = types.Mismatch{Need: s.need, Have: s.have, Stray: strayOfWhole(m)}
	case isInArm && e.isSameType(m.Need, s.need):
		// The need is recursive, and the have shows what it is only on the second time round.
		m.Steps = nil
	}
	d := e.at(s.node, "%s", e.mismatchText(s, m))
	d.Advice = advice
	d.Help = e.mismatchHint(s, m)
	if m.Named != nil && len(m.Steps) > 0 {
		e.relateOrigin(&d, m.Named, e.lastName(m.Steps, s.node))
	} else if s.origin != nil && s.origin != e.InnermostName(s.need, nil) {
		e.relateOrigin(&d, s.origin, s.name)
	}
	e.yieldToCallee(&d, written(s.node))
	if isInArm {
		d.yields = e.spanOf(s.node)
	}
	return d
}

// namesakes explains two molds of one name, of which the wrong one is in scope. Wherever they meet, that is one mistake.
func (e *explainer) namesakes(s suspect, m types.Mismatch) (Diagnostic, bool) {
	need, have := outermostName(e.Solver, m.Need), outermostName(e.Solver, m.Have)
	if need == nil || have == nil || e.typeText(need) != e.typeText(have) || need.Label() == have.Label() {
		return Diagnostic{}, false
	}
	name := e.typeText(need)
	d := e.at(s.node, "two molds are named `%s`, and this uses the wrong one, which is %s", name, show.Structure(e.Solver, have, typeWidth))
	e.relateOrigin(&d, have, "")
	if _, arm := e.locator.Current(need.Origin().Owner); arm != nil {
		e.relate(&d, arm, arm.NameSpan, "this is the `%s` that is needed", name)
	}
	d.kin = [2]uint64{need.Label(), have.Label()}
	return d, true
}

// outermostName returns the hint by whose name a type is printed, or nil.
func outermostName(s *types.Solver, t *types.Type) *types.Type {
	for range maxBlameDepth {
		switch {
		case t.Kind == types.Hint && t.Name != "":
			return t
		case t.Kind != types.Face && t.Kind != types.Hint && t.Kind != types.Hold:
			return nil
		}
		t = s.Open(t)
	}
	return nil
}

func (e *explainer) mismatchText(s suspect, m types.Mismatch) string {
	n := written(s.node)
	this, demand := e.subjectWord(n), e.demand(s)
	if this == backticked(s.name) {
		this = "this"
	}
	if e.isOneForList(s) {
		return e.oneForList(s)
	}
	if gate := e.gateOf(s.have); gate != nil && !gate.Def().IsWet() && show.MoldOf(e.Solver, gate) == nil && e.Nests(s.need, e.productOf(gate)) {
		return fmt.Sprintf("%s, but %s is a gate that has not been called; it takes %s", demand, this, e.typeText(e.sampleOf(gate.Tail)))
	}
	if e.isPath(n) && !e.isListOfAtoms(s.need) {
		return demand + ", but this is a path"
	}
	if stray, _ := e.strayOf(s.need, s.have); stray != nil && e.isUnnamedUnion(s.have) && stray.Kind == types.Cell && e.isTag(stray.Head) {
		text := fmt.Sprintf("%s, but %s can be %s", demand, this, e.typeText(stray))
		if inner := e.mismatchOf(s.need, stray); e.lastName(inner.Steps, n) != "" {
			text += ": " + e.difference(inner, "that", n)
		}
		return text
	}
	if len(m.Steps) > 0 {
		return demand + ": " + e.difference(m, this, n)
	}
	return fmt.Sprintf("%s, but %s %s", demand, this, e.actually(m))
}

func (e *explainer) isUnnamedUnion(t *types.Type) bool {
	return len(e.Alternatives(t)) > 1 && e.container(t).Kind == show.NoContainer && e.InnermostName(t, nil) == nil
}

// mismatchHint gives the help that stands if no advice works.
func (e *explainer) mismatchHint(s suspect, m types.Mismatch) string {
	if need, _ := e.aura(m.Need); need == "da" && e.Bare(m.Have) == e.Atom("dr") {
		return "@da is a date and @dr a duration; add the duration to the present time"
	}
	switch pair := e.Bare(s.need); {
	case pair.Kind != types.Cell || e.Bare(pair.Tail) == types.NounType:
	case e.Nests(pair.Tail, s.have) && !e.Nests(pair.Head, s.have):
		return e.fieldWord(pair.Head, s.node) + " is missing before it"
	case e.Nests(pair.Head, s.have) && e.Bare(pair.Head) != types.NounType:
		return e.fieldWord(pair.Tail, s.node) + " is missing after it"
	}
	return ""
}

func strayOfWhole(m types.Mismatch) *types.Type {
	if len(m.Steps) > 0 {
		return nil
	}
	return m.Stray
}

// demand says what a suspect's place needs.
func (e *explainer) demand(s suspect) string {
	need := e.aType(s.need)
	switch {
	case s.role != "":
		return s.role + " are " + e.plural(s.need)
	case len(s.name) > 1 && s.gate != "" && !strings.HasPrefix(s.gate, "`%"):
		return s.gate + " needs " + e.aNeed(s.need) + " as its `" + s.name + "`"
	case len(s.name) <= 1 && s.gate != "":
		return s.gate + " needs " + e.aNeed(s.need) + " here"
	case s.name != "":
		return "`" + s.name + "` must be " + need
	}
	return "expected " + need
}

// aNeed is aType, but leaves out the * of a container that may hold anything.
func (e *explainer) aNeed(t *types.Type) string {
	if c := e.container(t); c.Item != nil && e.Bare(c.Item) == types.NounType && !c.IsOccupied {
		return [...]string{show.List: "a list", show.Unit: "a unit", show.Tree: "a set or a map"}[c.Kind]
	}
	return e.aType(t)
}

func (e *explainer) isOneForList(s suspect) bool {
	c := e.container(s.need)
	return c.Kind == show.List && s.role == "" && e.Bare(c.Item) != types.NounType && !e.isTape(s.need) && e.Nests(c.Item, s.have)
}

func (e *explainer) oneForList(s suspect) string {
	element := e.typeText(withoutFaces(e.container(s.need).Item))
	need := withArticle(show.ListOf(element))
	if named := e.aType(s.need); named != need && e.InnermostName(s.need, nil) != nil {
		need = named + ", which is " + need + ","
	}
	return fmt.Sprintf("%s is one %s, but %s is needed", e.subjectWord(written(s.node)), element, need)
}

// isPlainFromWholes reports whether two types show how they differ, so that no more need be said.
func (e *explainer) isPlainFromWholes(s suspect, m types.Mismatch) bool {
	need, have := e.typeText(withoutFaces(s.need)), e.typeText(withoutFaces(s.have))
	if need == have || slices.ContainsFunc(m.Steps, func(step types.Step) bool { return step.Kind > types.IntoTail }) {
		return false
	}
	if e.container(s.need).Kind != e.container(s.have).Kind && e.container(s.have).Kind != show.NoContainer {
		return true
	}
	isShown := func(whole string, part *types.Type) bool {
		return strings.Contains(whole, e.typeText(withoutFaces(part)))
	}
	const short = 50
	isShort := len(need) < short && len(have) < short
	return isShort && isShown(need, m.Need) && isShown(have, m.Have) || e.partWord(m.Steps, "", s.node) == somePartOf
}

// brokenCore explains a core that does not fit because of one of its arms. Such a core fails wherever it is used,
// which in an agent is in every arm, so the diagnostic yields to any other in the core.
func (e *explainer) brokenCore(s suspect, m types.Mismatch) (Diagnostic, bool) {
	need, have := e.Bare(m.Need), e.Bare(m.Have)
	var d Diagnostic
	var core *ast.Node
	switch last := m.LastArm(); {
	case need.Kind == types.Core && have.Kind == types.Core && armFaults(need.Def(), have.Def()) != "" && have.Def().Len() > 1:
		d, core = e.at(s.node, "expected %s, but this core %s", e.aType(m.Need), armFaults(need.Def(), have.Def())), have.Def().Node
	case last >= 0:
		arm := expand.WrittenArm(m.Steps[last].Arm)
		m.Steps = m.Steps[last+1:]
		d = e.at(s.node, "expected %s, but the arm `%s` does not fit: %s", e.aType(s.need), arm.Name, e.difference(m, "it", s.node))
		e.relate(&d, arm, arm.NameSpan, "`%s` is here", arm.Name)
		core = arm.Body
	default:
		return d, false
	}
	if place, ok := e.locator.Locate(core.Owner, core.Span); ok && place.Source.Path == e.path {
		d.yields = place.Span
		if core.Core == nil {
			// An arm does not know its core, and may owe its product to any other.
			d.yields = ast.Span{End: int32(len(place.Source.Text))}
		}
	}
	return d, true
}
