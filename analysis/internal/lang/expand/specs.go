package expand

import (
	"math/big"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// molder turns a spec into code (+ax): an example of its type, a default value, or a gate that normalises a noun.
type molder struct {
	builder
	// home is the axis at which the generated code finds the subject that the spec was written against, and over
	// a wing within that subject, if the spec is to be resolved there.
	home noun.Noun
	over ast.Limbs
	// title is the +$ name to put on the type, and fallback the default that an enclosing $~ gave.
	title    *ast.Node
	fallback *ast.Node
}

var (
	axisOne   = noun.Uint(1)
	axisHead  = noun.Uint(2)
	axisTail  = noun.Uint(3)
	firstYear = noun.Big(new(big.Int).Lsh(new(big.Int).SetUint64(0x8000000d070b5100), 64)) // ~2000.1.1
)

func (b builder) molder() molder { return molder{builder: b, home: axisOne} }

// SpecExample returns an expression that has the spec's type.
func SpecExample(spec *ast.Node) *ast.Node {
	b := builder{owner: spec.Owner, span: spec.Span}
	return b.molder().example(spec)
}

// part returns the molder for a part of the spec, which inherits neither name nor default.
func (m molder) part() molder {
	m.title, m.fallback = nil, nil
	return m
}

// under returns the molder for code whose subject holds the present one at axis.
func (m molder) under(axis uint64) molder {
	m.home = noun.Peg(noun.Uint(axis), m.home)
	return m
}

// atHome evaluates n against the subject that the spec was written against.
func (m molder) atHome(n *ast.Node) *ast.Node {
	wing := m.over
	if m.home != axisOne {
		wing = append(slices.Clip(wing), byAxis(m.home))
	}
	if len(wing) == 0 {
		return n
	}
	return m.in(m.wingOf(wing...), n)
}

// finish puts the pending name on the code made for spec, and carries the spec's place into stack traces.
func (m molder) finish(spec, n *ast.Node) *ast.Node {
	if spec.Traced {
		n = m.node(ast.ZapCol, n)
		n.Traced = true
	}
	if m.title != nil {
		n = m.at(m.title).named(ast.Note, m.title.Name, n)
	}
	return n
}

// label applies a $+ name.
func (m molder) label(spec, n *ast.Node) *ast.Node {
	n = m.named(ast.Note, spec.Kids[0].Name, n)
	n.Num = ast.NoteLabel
	return n
}

// borrowed returns the mold that a spec refers to, if it is no more than such a reference.
func (m molder) borrowed(spec *ast.Node) *ast.Node {
	switch spec.Op {
	case ast.BucMic:
		return spec.Kids[0]
	case ast.SpecLike:
		result := spec.Last()
		for _, wing := range slices.Backward(spec.Kids[:len(spec.Kids)-1]) {
			result = m.node(ast.TisGal, wing, result)
		}
		return result
	case ast.SpecMake:
		return m.builtMold(spec)
	}
	return nil
}

// builtMold returns the call of a mold builder. It is kept on the spec, whose example, default and gate all need it.
func (m molder) builtMold(spec *ast.Node) *ast.Node {
	if call := spec.Expansion.Load(); call != nil {
		return call
	}
	kids := slices.Clone(spec.Kids)
	for i, argument := range kids[1:] {
		kids[i+1] = m.at(argument).node(ast.KetCol, argument)
	}
	return keep(spec, m.at(spec).node(ast.CenCol, kids...))
}

// baseExample returns the default value of a base type, with that type.
func (b builder) baseExample(base *ast.Node) *ast.Node {
	zero := b.rock("", 0)
	switch base.Num {
	case ast.BaseAtom:
		if base.Name == "da" {
			return b.constant(ast.Sand, "da", firstYear)
		}
		return b.named(ast.Sand, base.Name)
	case ast.BaseNoun, ast.BaseCell:
		anyNoun := b.node(ast.KetLus, b.node(ast.DotTar, zero, b.cell(zero, b.rock("", 1))), zero)
		if base.Num == ast.BaseCell {
			return b.cell(anyNoun, anyNoun)
		}
		return anyNoun
	case ast.BaseFlag:
		return b.node(ast.KetLus, b.node(ast.DotTis, zero, zero), zero)
	case ast.BaseNull:
		return b.null()
	}
	return b.crash()
}

// shortExample is baseExample, left as one node where that would take several.
func (b builder) shortExample(base *ast.Node) *ast.Node {
	switch base.Num {
	case ast.BaseNoun, ast.BaseCell, ast.BaseFlag:
		return b.base(ast.Bust, base.Num)
	}
	return b.baseExample(base)
}

// gateExample returns an iron gate of the type that $- describes.
func (m molder) gateExample(spec *ast.Node) *ast.Node {
	both := m.cell(m.part().example(spec.Kids[0]), m.part().example(spec.Kids[1]))
	return m.in(both, m.node(ast.KetBar, m.node(ast.BarCol, m.axis(2), m.axis(15))))
}

// example returns the spec's default value, with the spec's type.
func (m molder) example(spec *ast.Node) *ast.Node {
	m.builder = m.at(spec)
	if mold := m.borrowed(spec); mold != nil {
		return m.finish(spec, m.atHome(m.node(ast.TisGal, m.name(""), mold)))
	}
	switch spec.Op {
	case ast.Hole:
		return spec
	case ast.SpecBase:
		return m.finish(spec, m.shortExample(spec))
	case ast.SpecLeaf:
		return m.finish(spec, m.constant(ast.Rock, spec.Name, spec.Value))
	case ast.SpecLoop:
		return m.name(spec.Name)
	case ast.SpecName:
		m.title = spec
		return m.example(spec.Kids[0])
	case ast.SpecOver:
		m.over = spec.Kids[0].Wing
		return m.example(spec.Kids[1])
	case ast.BucCab:
		return m.finish(spec, m.atHome(spec.Kids[0]))
	case ast.BucCol:
		parts := make([]*ast.Node, len(spec.Kids))
		for i, part := range spec.Kids {
			parts[i] = m.part().example(part)
		}
		return m.finish(spec, m.tuple(parts[:len(parts)-1], parts[len(parts)-1]))
	case ast.BucHep:
		return m.finish(spec, m.gateExample(spec))
	case ast.BucSig:
		return m.node(ast.KetLus, m.example(spec.Kids[1]), m.atHome(spec.Kids[0]))
	case ast.BucLus:
		return m.finish(spec, m.label(spec, m.example(spec.Kids[1])))
	case ast.BucTis:
		return m.finish(spec, m.node(ast.KetTis, spec.Kids[0], m.part().example(spec.Kids[1])))
	}
	return m.push(m.seed(spec), m.under(3).normalise(spec, axisHead))
}

// seed returns the untyped noun from which the spec's default is normalised (+spore).
func (m molder) seed(spec *ast.Node) *ast.Node {
	value := m.fallback
	if value == nil {
		value = m.rawDefault(spec)
	}
	return m.node(ast.KetLus, m.base(ast.Bust, ast.BaseNoun), m.finish(spec, m.atHome(value)))
}

func (m molder) rawDefault(spec *ast.Node) *ast.Node {
	m.builder = m.at(spec)
	if mold := m.borrowed(spec); mold != nil {
		return m.node(ast.TisGal, m.axis(6), mold)
	}
	switch spec.Op {
	case ast.Hole:
		return spec
	case ast.SpecBase:
		if spec.Num != ast.BaseVoid {
			return m.shortExample(spec)
		}
	case ast.SpecLeaf:
		return m.constant(ast.Rock, spec.Name, spec.Value)
	case ast.SpecLoop:
		return m.refuse(codes.Loop, "/"+spec.Name+" refers to no enclosing recursive structure")
	case ast.BucBar, ast.BucPam, ast.BucPat:
		return m.rawDefault(spec.Kids[0])
	case ast.SpecName, ast.SpecOver, ast.BucCen, ast.BucWut, ast.BucGal, ast.BucGar, ast.BucKet:
		return m.rawDefault(spec.Last())
	case ast.BucCol:
		result := m.rawDefault(spec.Last())
		for _, part := range slices.Backward(spec.Kids[:len(spec.Kids)-1]) {
			result = m.cell(m.rawDefault(part), result)
		}
		return result
	case ast.BucLus:
		return m.label(spec, m.rawDefault(spec.Kids[1]))
	case ast.BucSig:
		return m.node(ast.KetHep, spec.Kids[1], spec.Kids[0])
	case ast.BucTis:
		return m.node(ast.KetTis, spec.Kids[0], m.rawDefault(spec.Kids[1]))
	}
	return m.null()
}

// gate returns the spec's mold: a gate that normalises its sample (+factory).
func (m molder) gate(spec *ast.Node) *ast.Node {
	m.builder = m.at(spec)
	switch {
	case spec.Op == ast.Hole:
		return spec
	case spec.Op == ast.BucSig:
		m.fallback = m.node(ast.KetHep, spec.Kids[1], spec.Kids[0])
		return m.gate(spec.Kids[1])
	case m.fallback != nil:
	case spec.Op == ast.SpecLoop:
		return m.finish(spec, m.atHome(m.name(spec.Name)))
	default:
		if mold := m.borrowed(spec); mold != nil {
			return m.finish(spec, m.atHome(mold))
		}
	}
	// Comparing the product with the sample lets an interpreter keep one copy where they are equal.
	unify := m.push(m.node(ast.DotTis, m.axis(14), m.axis(2)), m.axis(6))
	return m.node(ast.BarCol, m.node(ast.KetSig, m.seed(spec)), m.push(m.under(7).normalise(spec, noun.Uint(6)), unify))
}

// IsMoldBody recognises the arm of a gate that a spec expanded to.
func IsMoldBody(n *ast.Node) bool {
	isPush := func(n *ast.Node) bool { return n.Op == ast.TisLus && n.Form == ast.Implied }
	return isPush(n) && isPush(n.Last()) && n.Last().Kids[0].Op == ast.DotTis
}
