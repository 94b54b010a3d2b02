package expand

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// normalise returns code that gives the noun at axis the spec's type, or crashes (+relative).
func (m molder) normalise(spec *ast.Node, axis noun.Noun) *ast.Node {
	m.builder = m.at(spec)
	if mold := m.borrowed(spec); mold != nil {
		return m.finish(spec, m.call(m.atHome(mold), m.fetch(axis)))
	}
	switch spec.Op {
	case ast.SpecBase:
		if spec.Num == ast.BaseAtom {
			return m.finish(spec, m.deferAtom(spec, axis))
		}
		return m.finish(spec, m.part().normaliseBase(spec, axis))
	case ast.SpecLeaf:
		matches := m.node(ast.DotTis, m.fetch(axis), m.constant(ast.Rock, "", spec.Value))
		return m.finish(spec, m.node(ast.WutGar, matches, m.constant(ast.Rock, spec.Name, spec.Value)))
	case ast.SpecLoop:
		return m.finish(spec, m.call(m.name(spec.Name), m.fetch(axis)))
	case ast.SpecName:
		m.title = spec
		return m.normalise(spec.Kids[0], axis)
	case ast.SpecOver:
		m.over = spec.Kids[0].Wing
		return m.normalise(spec.Kids[1], axis)
	case ast.BucPam:
		// The repair must change nothing, or else reach a value that it leaves alone.
		isStable := m.node(ast.WutBar,
			m.node(ast.DotTis, m.axis(14), m.axis(2)),
			m.node(ast.DotTis, m.axis(2), m.call(m.axis(6), m.axis(2))))
		repaired := m.push(m.call(m.axis(2), m.axis(6)), m.node(ast.WutGar, isStable, m.axis(2)))
		return m.push(m.normalise(spec.Kids[0], axis), m.push(m.beneath(spec.Kids[1]), repaired))
	case ast.BucBar:
		isValid := m.call(m.beneath(spec.Kids[1]), m.axis(2))
		return m.push(m.normalise(spec.Kids[0], axis), m.node(ast.WutGar, isValid, m.axis(2)))
	case ast.BucCab:
		return m.finish(spec, m.atHome(spec.Kids[0]))
	case ast.BucCen, ast.BucWut:
		return m.finish(spec, m.part().choose(spec, axis))
	case ast.BucCol:
		parts := make([]*ast.Node, len(spec.Kids)-1)
		for i := range parts {
			parts[i] = m.part().normalise(spec.Kids[i], noun.Peg(axis, axisHead))
			axis = noun.Peg(axis, axisTail)
		}
		result := m.part().normalise(spec.Last(), axis)
		for _, part := range slices.Backward(parts) {
			result = m.cell(part, m.noteTail(result))
		}
		return m.finish(spec, result)
	case ast.BucGal, ast.BucGar:
		assert := ast.WutGar
		if spec.Op == ast.BucGal {
			assert = ast.WutGal
		}
		hasTag := m.node(ast.WutTis, m.node(ast.SpecOver, m.wingOf(axisLimb(3)), spec.Kids[0]), m.wingOf(axisLimb(4)))
		return m.push(m.part().normalise(spec.Kids[1], axis), m.node(assert, hasTag, m.axis(2)))
	case ast.BucHep:
		if m.fallback != nil {
			return m.finish(spec, m.node(ast.KetLus, m.gateExample(spec), m.fallback))
		}
		return m.finish(spec, m.gateExample(spec))
	case ast.BucKet:
		headIsCell := m.node(ast.DotWut, m.fetch(noun.Peg(axis, axisHead)))
		return m.finish(spec, m.branch(headIsCell, m.part().normalise(spec.Kids[0], axis), m.part().normalise(spec.Kids[1], axis)))
	case ast.BucPat:
		isCell := m.node(ast.DotWut, m.fetch(axis))
		return m.finish(spec, m.branch(isCell, m.part().normalise(spec.Kids[1], axis), m.part().normalise(spec.Kids[0], axis)))
	case ast.BucSig:
		m.fallback = m.node(ast.KetHep, spec.Kids[1], spec.Kids[0])
		return m.normalise(spec.Kids[1], axis)
	case ast.BucTis:
		return m.node(ast.KetTis, spec.Kids[0], m.normalise(spec.Kids[1], axis))
	case ast.BucLus:
		return m.label(spec, m.normalise(spec.Kids[1], axis))
	}
	return m.node(ast.Hole)
}

// noteTail follows the real compiler in noting a mold's name on each tail of its tuple too. That makes the tail differ
// from the same fields written elsewhere, so a wet call goes into them and puts their faces on again.
func (m molder) noteTail(tail *ast.Node) *ast.Node {
	if m.title == nil {
		return tail
	}
	note := m.node(ast.Note, tail)
	note.Num = ast.NoteTail
	return note
}

func (b builder) fetch(axis noun.Noun) *ast.Node { return b.constant(ast.Axis, "", axis) }

// AtomChecker names the arm that a subject may define to check atoms by their aura.
const AtomChecker = "ruth"

func (m molder) normaliseBase(spec *ast.Node, axis noun.Noun) *ast.Node {
	value := m.fetch(axis)
	switch spec.Num {
	case ast.BaseAtom:
		checked := m.call(m.name(AtomChecker), m.constant(ast.Sand, "ta", noun.Cord(spec.Name)), value)
		plain := m.node(ast.WutPat, m.wingOf(byAxis(axis)), value, m.crash())
		choice := m.node(ast.ZapPat, m.node(ast.List, m.wingOf(ast.Limb{Name: AtomChecker})), checked, plain)
		if m.dialect.PresentBranchLast() {
			choice.Kids[1], choice.Kids[2] = plain, checked
		}
		return m.node(ast.KetLus, m.baseExample(spec), choice)
	case ast.BaseCell:
		halves := m.cell(m.wingOf(axisLimb(2), byAxis(axis)), m.wingOf(axisLimb(3), byAxis(axis)))
		return m.node(ast.KetLus, m.baseExample(spec), halves)
	case ast.BaseFlag:
		isNo := m.node(ast.DotTis, m.rock("", 1), value)
		return m.branch(m.node(ast.DotTis, m.rock("", 0), value), m.yes(), m.node(ast.WutGar, isNo, m.no()))
	case ast.BaseNoun:
		return value
	case ast.BaseNull:
		return m.node(ast.WutGar, m.node(ast.DotTis, m.base(ast.Bust, ast.BaseNoun), value), m.null())
	}
	return m.crash()
}

// choose picks the first case of a union that the noun fits: by its head in a $%, and as a whole in a $?.
func (m molder) choose(spec *ast.Node, axis noun.Noun) *ast.Node {
	over, tested := m.wingOf(m.over...), m.wingOf(byAxis(axis))
	if spec.Op == ast.BucCen {
		tested = m.wingOf(byAxis(noun.Peg(axis, axisHead)))
	}
	result := m.normalise(spec.Last(), axis)
	for _, option := range slices.Backward(spec.Kids[:len(spec.Kids)-1]) {
		at := m.at(option)
		example := at.deferExample(option, over, m.home)
		if spec.Op == ast.BucCen {
			example = at.node(ast.TisGal, at.axis(2), example)
		}
		result = at.branch(at.node(ast.Fits, example, tested), m.normalise(option, axis), result)
	}
	return result
}
