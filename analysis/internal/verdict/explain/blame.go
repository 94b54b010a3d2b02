package explain

import (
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
	// isAssigned marks the new value of a leg, whose need is the leg's present type.
	isAssigned bool
}

func (e *explainer) misfit(fault *types.Fault, m check.Misfit) []Diagnostic {
	if cast := m.Goal.From; cast != nil && cast.Op == ast.KetLus && cast.Form != ast.Implied && cast.Owner.File == e.path {
		if product := show.MoldOf(e.Solver, m.Goal.Type); product != nil && e.Bare(m.Have).Kind != types.Core {
			d := e.at(cast, "^+ casts to the type of an example, and %s is a mold", e.quote(cast.Kids[0], "this one"))
			d.Help = "use ^- to cast to a mold"
			e.relate(&d, fault.Node.Owner, fault.Node.Span, "so this would have to be a mold too")
			return []Diagnostic{d}
		}
	}
	found := e.blame(suspect{node: fault.Node, subject: m.Subject, need: m.Goal.Type, have: m.Have, name: types.FaceName(m.Goal.Type)}, 0)
	for i := range found {
		if len(found[i].Related) == 0 {
			e.relateGoal(&found[i], m.Goal)
		}
	}
	return found
}

func (e *explainer) relateGoal(d *Diagnostic, goal check.Goal) {
	switch from := goal.From; {
	case from == nil:
	case from.Op == ast.WutCol:
		d.Help = "a condition must be & or |; to test for ~ use ?~, and to compare use =(a b)"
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
		case n.Op == ast.Cell:
			found = e.blameTuple(s, n, depth)
		case n.Op == ast.CenTis && len(n.Kids) > 1 && e.Resolve(s.subject, types.Read, n.Kids[0]).Kind == check.Leg:
			found = e.blameAll(e.changes(s.subject, n, s.need, true), depth)
		case n.Op == ast.TisGar && n.Kids[1].Op == ast.Face && s.have.Kind == types.Face:
			s.node, s.have = n.Kids[0], s.have.Tail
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
			inner.name, inner.isAssigned = "", false
		}
		if fault.Node == expand.Primitive(e.Dialect, s.node) {
			return nil
		}
		found = append(found, e.blame(inner, depth+1)...)
	}
	return withoutRepeats(found)
}

func (e *explainer) blameTuple(s suspect, n *ast.Node, depth int) []Diagnostic {
	var fields []suspect
	rest := s
	for {
		have := e.Bare(rest.have)
		if have.Kind != types.Cell {
			return nil
		}
		need := e.Counterpart(rest.need, have)
		if need == nil {
			if tags := e.tagsOf(rest.need); tags != nil && !e.Nests(tags, have.Head) {
				rest = suspect{node: n.Kids[0], subject: s.subject, need: tags, have: have.Head, origin: rest.origin}
			} else if len(fields) == 0 {
				return nil
			}
			break
		}
		part := func(node *ast.Node, need, have *types.Type) suspect {
			return suspect{node: node, subject: s.subject, need: need, have: have, name: types.FaceName(need), origin: rest.origin}
		}
		fields = append(fields, part(n.Kids[0], need.Head, have.Head))
		rest = part(n.Kids[1], need.Tail, have.Tail)
		n = n.Kids[1]
		if n.Op != ast.Cell || n.Form != ast.Implied {
			break
		}
		rest.origin = e.InnermostName(rest.need, rest.origin)
	}
	fields = append(fields, rest)
	if need := e.Counterpart(s.need, e.Bare(s.have)); need != nil {
		if wanted, given := arity(need), writtenArity(expand.Primitive(e.Dialect, s.node)); wanted != given && e.endsWrong(fields, wanted > given) {
			d := e.at(s.node, "expected %s, but this has %d: the type is %s", count(wanted, "field"), given, show.Structure(e.Solver, need, typeWidth))
			e.relateOrigin(&d, s.origin, "")
			return []Diagnostic{d}
		}
	}
	return e.blameAll(fields, depth)
}

// endsWrong reports whether the last of some fields fails for being a cell where none can be, or for not being one.
func (e *explainer) endsWrong(fields []suspect, isShort bool) bool {
	last := fields[len(fields)-1]
	if e.Nests(last.need, last.have) {
		return false
	}
	if isShort {
		return last.need.Kind == types.Cell && (e.Bare(last.have).Kind != types.Cell || e.Nests(last.need.Head, last.have) || len(fields) > 1 && e.Nests(last.need.Tail, last.have))
	}
	return last.node.Op == ast.Cell && last.node.Form == ast.Implied && last.node.Last().Form != ast.Implied || last.need == types.VoidType
}

// arity counts the fields that a tuple type was written with.
func arity(t *types.Type) int {
	n := 1
	for ; t.Kind == types.Cell; t = t.Tail {
		n++
	}
	return n
}

func writtenArity(n *ast.Node) int {
	fields := 2
	for n = n.Kids[1]; n.Op == ast.Cell && n.Form == ast.Implied; n = n.Kids[1] {
		fields++
	}
	return fields
}

// tagsOf returns the union of the heads of a union of several cells, or nil.
func (e *explainer) tagsOf(t *types.Type) *types.Type {
	var heads []*types.Type
	for _, option := range e.Alternatives(t) {
		if option.Kind == types.Cell {
			heads = append(heads, option.Head)
		}
	}
	if len(heads) < 2 {
		return nil
	}
	return e.Fork(heads...)
}

// blameAll blames each suspect that does not fit, but says once what is evidently one mistake.
func (e *explainer) blameAll(suspects []suspect, depth int) []Diagnostic {
	var guilty []suspect
	for _, s := range suspects {
		isRepeat := slices.ContainsFunc(guilty, func(other suspect) bool { return other.need == s.need && other.have == s.have })
		if !isRepeat && !e.Nests(s.need, s.have) {
			guilty = append(guilty, s)
		}
	}
	if len(guilty) == 2 && e.Nests(guilty[0].need, guilty[1].have) && e.Nests(guilty[1].need, guilty[0].have) {
		d := e.mismatch(guilty[0])
		d.Help = "this and " + e.quote(written(guilty[1].node), "a later value") + " would both fit if they changed places"
		return []Diagnostic{d}
	}
	var found []Diagnostic
	for _, s := range guilty {
		found = append(found, e.blame(s, depth+1)...)
	}
	return found
}

// written looks through the wrappers that expansion puts on an argument.
func written(n *ast.Node) *ast.Node {
	for n.Form == ast.Implied && n.Op == ast.TisGar {
		n = n.Kids[1]
	}
	if n.Form == ast.Implied {
		return writtenAt(n)
	}
	return n
}

// changes lists the values in a %=, each with the type that the same place has in target.
func (e *explainer) changes(subject *types.Type, n *ast.Node, target *types.Type, isAssigned bool) []suspect {
	var suspects []suspect
	for i := 1; i+1 < len(n.Kids); i += 2 {
		wing := n.Kids[i]
		place := e.Resolve(target, types.Free, wing)
		if place.Kind != check.Leg {
			continue
		}
		s := suspect{node: n.Kids[i+1], subject: subject, need: place.Type, have: e.Infer(subject, n.Kids[i+1])}
		s.name, s.isAssigned = types.FaceName(s.need), isAssigned || wing.Form != ast.Implied
		if limb := wing.Wing[0]; limb.Kind == ast.ByName {
			s.name = limb.Name
		} else if limb.Kind == ast.Unface && len(wing.Wing) == 2 && wing.Wing[1].Kind == ast.ByAxis {
			s.name = types.FaceName(e.Peek(target, types.Free, wing.Wing[1].Axis))
		}
		suspects = append(suspects, s)
	}
	return suspects
}

func (e *explainer) badPayload(fault *types.Fault, p check.BadPayload) []Diagnostic {
	n, gate := fault.Node, p.Core.Def().Node
	var found []Diagnostic
	if n.Op == ast.CenTis && p.Subject != nil {
		arguments := e.changes(p.Subject, n, e.Pristine(p.Core), false)
		if d, ok := e.wrongCount(fault, p, arguments); ok {
			return []Diagnostic{d}
		}
		found = e.blameAll(arguments, 0)
		for i := range found {
			if len(found[i].Related) == 0 {
				e.relateSample(&found[i], gate.Owner, arguments)
			}
		}
	}
	if len(found) == 0 {
		m := e.FindMismatch(p.Core.Tail, p.Core.Head)
		d := e.at(n, "`%s` cannot run here, because its core has changed: %s", show.ArmName(p.Arm), e.difference(m, "its subject"))
		found = append(found, d)
	}
	return found
}

// wrongCount explains a call with too few or too many arguments.
func (e *explainer) wrongCount(fault *types.Fault, p check.BadPayload, arguments []suspect) (Diagnostic, bool) {
	sample := e.Peek(p.Core.Tail, types.Free, noun.Uint(2))
	wanted, given := arity(sample), len(arguments)
	if given == 0 || wanted == given || arguments[0].isAssigned {
		return Diagnostic{}, false
	}
	last := arguments[given-1]
	last.node = written(last.node)
	if !e.endsWrong(append(arguments[:given-1:given-1], last), wanted > given) {
		return Diagnostic{}, false
	}
	d := e.at(fault.Node, "%s takes %s, but is given %d: its sample is %s",
		e.quote(callee(fault.Written), "this gate"), count(wanted, "argument"), given, e.typeText(sample))
	e.relateSample(&d, p.Core.Def().Node.Owner, nil)
	return d, true
}

// callee returns the gate of a written call, or else the node itself.
func callee(n *ast.Node) *ast.Node {
	switch n.Op {
	case ast.CenCol, ast.CenHep, ast.CenLus, ast.CenKet, ast.CenSig, ast.CenTar, ast.CenTis, ast.KetDot, ast.MicCol, ast.MicSig, ast.SpecMake:
		return n.Kids[0]
	case ast.CenDot, ast.MicGal:
		return n.Kids[1]
	}
	return n
}

// relateSample points at the arm whose sample is not met, and there at the face if the diagnostic names one.
func (e *explainer) relateSample(d *Diagnostic, owner *ast.Arm, arguments []suspect) {
	name := ""
	for _, argument := range arguments {
		if place, ok := e.locator.Locate(argument.node.Owner, argument.node.Span); ok && place.Span.Contains(d.Span.Start) {
			name = argument.name
		}
	}
	e.relateDeclaration(d, owner, name)
}

func (e *explainer) relateOrigin(d *Diagnostic, mold *types.Type, name string) {
	if mold != nil {
		e.relateDeclaration(d, mold.Origin().Owner, name)
	}
}

// relateDeclaration points at the first face of a name in an arm, or else at the arm.
func (e *explainer) relateDeclaration(d *Diagnostic, owner *ast.Arm, name string) {
	_, arm := e.locator.Current(owner)
	if arm == nil {
		return
	}
	if faces := facesNamed(arm, name); len(faces) > 0 {
		e.relate(d, arm, faces[0].Span, "`%s` is declared here", name)
	} else if arm.Name != "" {
		e.relate(d, arm, arm.NameSpan, "`%s` is declared here", arm.Name)
	}
}

// facesNamed lists, in order, the places in an arm's own code that bind a name.
func facesNamed(arm *ast.Arm, name string) []*ast.Node {
	var faces []*ast.Node
	ast.Inspect(arm.Body, func(n *ast.Node) bool {
		if (n.Op == ast.SkinTerm || n.Op == ast.SkinName) && n.Name == name && name != "" {
			faces = append(faces, expand.FaceOf(n))
		}
		return true
	})
	return faces
}
