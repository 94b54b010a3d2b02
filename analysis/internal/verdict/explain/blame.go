package explain

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The compiler compares a whole tuple or a whole sample at once. This file works out which part is to blame.

// suspect is an expression together with the type that its place demands.
type suspect struct {
	node       *ast.Node
	subject    *types.Type
	need, have *types.Type
	// name is what the need is called, if anything, and origin the innermost mold that it is a part of.
	name   string
	origin *types.Type
	// gate quotes the gate of which this is an argument, or the tag after which it is a field. If role is set, as in
	// "the values of `m`", it says what this is to be one of.
	gate, role string
	// isAssigned marks the new value of a leg, whose need is the leg's present type.
	isAssigned bool
}

func (e *explainer) misfit(fault *types.Fault, m check.Misfit) []Diagnostic {
	if d, ok := e.moldForExample(fault, m); ok {
		return []Diagnostic{d}
	}
	if d, ok := e.interpolation(fault.Node, m); ok {
		return []Diagnostic{d}
	}
	found := e.blame(suspect{node: fault.Node, subject: m.Subject, need: m.Goal.Type, have: m.Have, name: types.FaceName(m.Goal.Type)}, 0)
	for i := range found {
		if len(found[i].Related) == 0 {
			e.relateGoal(&found[i], m.Goal)
		}
	}
	return found
}

// moldForExample explains a ^+ that is given a mold, whether its value fails to be one or it fails its own goal.
func (e *explainer) moldForExample(fault *types.Fault, m check.Misfit) (Diagnostic, bool) {
	cast := m.Goal.From
	example, other := m.Goal.Type, m.Have
	if fault.Node.Op == ast.KetLus && show.MoldOf(e.Solver, m.Have) != nil {
		cast = fault.Node
		example, other = other, example
	}
	if cast == nil || cast.Op != ast.KetLus || cast.Form == ast.Implied || cast.Owner.File != e.path ||
		show.MoldOf(e.Solver, example) == nil || e.gateOf(other) != nil {
		return Diagnostic{}, false
	}
	d := e.at(cast, "^+ casts to the type of an example, and %s is a mold", e.quote(cast.Kids[0], "this one"))
	d.Advice = []Advice{{Help: "use ^- to cast to a mold", Title: "Change to `^-`", Edits: []Edit{{e.runeOf(cast), "^-"}}}}
	e.relate(&d, fault.Node.Owner, fault.Node.Span, "so this would have to be a mold too")
	return d, true
}

// runeOf returns the place of a node's two glyphs.
func (e *explainer) runeOf(n *ast.Node) ast.Span {
	start := e.spanOf(n).Start
	return ast.Span{Start: start, End: start + 2}
}

func (e *explainer) relateGoal(d *Diagnostic, goal check.Goal) {
	switch from := goal.From; {
	case from == nil:
	case from.Op == ast.WutCol:
		d.Help = "a condition must be & or |; ?~ tests for ~, and .= compares"
	case from.Op == ast.KetLus || from.Op == ast.KetCab:
		e.relate(d, from.Owner, from.Kids[0].Span, "the type is asked for here")
	}
}

const maxBlameDepth = 24

// blame returns a diagnostic for each smallest part of a suspect that does not fit.
func (e *explainer) blame(s suspect, depth int) []Diagnostic {
	s.origin = e.InnermostName(s.need, s.origin)
	var found []Diagnostic
	if depth < maxBlameDepth {
		switch n := expand.Primitive(e.Dialect, s.node); {
		case s.node.Op == ast.MicFas && !e.Nests(e.tape(), e.Infer(s.subject, s.node.Kids[0])):
			text := s.node.Kids[0]
			found = []Diagnostic{e.mismatch(suspect{node: text, subject: s.subject, need: e.tape(), have: e.Infer(s.subject, text)})}
		case n.Op == ast.Cell && s.isAssigned && e.isLiteralType(s.need) && e.elementOf(s.need) != nil && e.elementOf(s.have) != nil:
			// The leg is a tuple that was meant as a list, so no one field is to blame.
		case n.Op == ast.Cell:
			found = e.blameTuple(s, n, depth)
		case n.Op == ast.CenTis && len(n.Kids) > 1 && e.Resolve(s.subject, types.Read, n.Kids[0]).Kind == check.Leg && !e.lacksWrapper(s):
			found = e.blameAll(e.changes(s.subject, n, s.need, true), depth)
		case n.Op == ast.TisGar && n.Kids[1].Op == ast.Face && s.have.Kind == types.Face:
			s.node, s.have = n.Kids[0], s.have.Tail
			found = e.blame(s, depth+1)
		case n.Op == ast.TisGar && n.Form == ast.Implied && s.node.Form == ast.Implied && n.Kids[1].Span == n.Span && n.Kids[1].Form != ast.Implied:
			// This is an argument, which is computed beneath its gate.
			s.node, s.subject = n.Kids[1], e.Infer(s.subject, n.Kids[0])
			found = e.blame(s, depth+1)
		case depth > 0:
			found = e.blameInside(s, depth)
		}
	}
	if len(found) == 0 {
		return []Diagnostic{e.mismatch(s)}
	}
	return found
}

// blameInside checks the suspect again with its need as the goal, which the checker carries into each branch.
func (e *explainer) blameInside(s suspect, depth int) []Diagnostic {
	goal, mark := check.Goal{Type: s.need, From: &ast.Node{}}, len(e.Faults)
	e.Compile(s.subject, goal, s.node)
	var found []Diagnostic
	for _, fault := range slices.Clone(e.Faults[mark:]) {
		m, ok := fault.Detail.(check.Misfit)
		if !ok || m.Goal.From != goal.From {
			continue
		}
		inner := s
		inner.node = fault.Node
		inner.subject = m.Subject
		inner.need = m.Goal.Type
		inner.have = m.Have
		if m.Goal.Type != s.need {
			inner = suspect{node: fault.Node, subject: m.Subject, need: m.Goal.Type, have: m.Have}
		}
		if fault.Node.Span == s.node.Span && m.Goal.Type == s.need {
			continue
		}
		found = append(found, e.blame(inner, depth+1)...)
	}
	return withoutRepeats(found)
}

// guiltyOf returns the suspects that do not fit, but only the first of those that fail in one and the same way.
func (e *explainer) guiltyOf(suspects []suspect) []suspect {
	var guilty []suspect
	for _, s := range suspects {
		isRepeat := slices.ContainsFunc(guilty, func(other suspect) bool { return other.need == s.need && other.have == s.have })
		if !isRepeat && !e.Nests(s.need, s.have) {
			guilty = append(guilty, s)
		}
	}
	return guilty
}

// blameAll blames each suspect that does not fit.
func (e *explainer) blameAll(suspects []suspect, depth int) []Diagnostic {
	var found []Diagnostic
	for _, s := range e.guiltyOf(suspects) {
		found = append(found, e.blame(s, depth+1)...)
	}
	return found
}

// changes lists the values in a %=, each with the type that the same place has in target.
func (e *explainer) changes(subject *types.Type, n *ast.Node, target *types.Type, isAssigned bool) []suspect {
	var suspects []suspect
	for i := 1; i+1 < len(n.Kids); i += 2 {
		wing := n.Kids[i]
		s := suspect{node: n.Kids[i+1], subject: subject, isAssigned: isAssigned || wing.Form != ast.Implied}
		if isArgument(wing) {
			s.need = e.partAt(target, wing.Wing[1].Axis)
			s.name = types.FaceName(s.need)
		} else if place := e.Resolve(target, types.Free, wing); place.Kind == check.Leg {
			s.need = place.Type
			s.name = cmp.Or(wing.Wing[0].Name, types.FaceName(s.need))
		} else {
			continue
		}
		s.have = e.Infer(subject, s.node)
		suspects = append(suspects, s)
	}
	return suspects
}

// isArgument recognises the wing by which a call puts an argument in its place in the sample.
func isArgument(wing *ast.Node) bool {
	limbs := wing.Wing
	return wing.Form == ast.Implied && len(limbs) == 2 && limbs[0].Kind == ast.Unface && limbs[1].Kind == ast.ByAxis
}

// partAt is Peek, one step at a time. Each step into a large union is then remembered from one keystroke to the next.
func (e *explainer) partAt(t *types.Type, axis noun.Noun) *types.Type {
	for bit := axis.BitLen() - 2; bit >= 0; bit-- {
		step := noun.Uint(2)
		if axis.Bit(bit) {
			step = tailAxis
		}
		t = e.Peek(t, types.Free, step)
	}
	return t
}
