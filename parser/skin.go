package parser

import (
	"math"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const notAPattern = "this must be a name or a pattern of names"

// binding reads what =/ and its kin bind: a name, a name with a spec, or a spec alone (+wise).
func (p *parser) binding() *ast.Node {
	m := p.mark()
	if p.eat('=') {
		if spec, name := p.autonamedSpec(m.pos); spec != nil {
			return named(p.implied(ast.SkinName, p.span(m.pos), p.specSkin(spec)), name)
		}
		p.reset(m)
	}
	name, ok := p.name()
	if !ok {
		if spec := p.wideSpec(); spec != nil {
			return p.specSkin(spec)
		}
		return nil
	}
	if p.attempt(func() bool { return (p.eat('=') || p.eat('/')) && p.pushWideSpec() }) {
		return named(p.node(ast.SkinName, m.pos, p.specSkin(p.pop())), name)
	}
	return named(p.node(ast.SkinTerm, m.pos), name)
}

func (p *parser) specSkin(spec *ast.Node) *ast.Node {
	return p.implied(ast.SkinSpec, spec.Span, spec, numbered(p.implied(ast.SkinBase, spec.Span), ast.BaseNoun))
}

// skinOf returns an expression as a pattern, if it is one or expands to one (+flay).
func (p *parser) skinOf(n *ast.Node) *ast.Node {
	if !p.descend(1) {
		return nil
	}
	defer func() { p.depth-- }()
	skin := func(op ast.Op) *ast.Node { return p.newNode(op, ast.Irregular, n.Span, nil) }
	switch n.Op {
	case ast.Wing:
		return p.wingSkin(n)
	case ast.Base:
		return named(numbered(skin(ast.SkinBase), n.Num), n.Name)
	case ast.Bust:
		return named(skin(ast.SkinLeaf), "n")
	case ast.Rock:
		if n.Value.IsAtom() {
			return valued(skin(ast.SkinLeaf), n.Name, n.Value)
		}
	case ast.Cell, ast.ColHep, ast.ColLus, ast.ColKet, ast.ColTar:
		return p.tupleSkin(n.Span, n.Kids)
	case ast.ColCab:
		return p.tupleSkin(n.Span, []*ast.Node{n.Kids[1], n.Kids[0]})
	case ast.ColSig:
		null := named(p.implied(ast.Rock, ast.Span{Start: n.Span.End, End: n.Span.End}), "n")
		return p.tupleSkin(n.Span, append(slices.Clip(n.Kids), null))
	case ast.KetTar:
		return p.specSkin(n.Kids[0])
	case ast.KetTis:
		return p.namedSkin(n)
	case ast.TisGar:
		return p.overSkin(n, n.Kids[0], p.skinOf(n.Kids[1]))
	case ast.TisGal:
		return p.overSkin(n, n.Kids[1], p.skinOf(n.Kids[0]))
	case ast.CenCol:
		if len(n.Kids) == 1 {
			return p.overSkin(n, n.Kids[0], p.implied(ast.SkinTerm, n.Span))
		}
	case ast.MicCol:
		if len(n.Kids) == 2 {
			return p.skinOf(n.Kids[1])
		}
	case ast.KetCol:
		if spec := n.Kids[0]; spec.Op == ast.BucMic || spec.Op == ast.SpecLike && len(spec.Kids) == 1 {
			return p.skinOf(spec.Kids[0])
		}
	case ast.ZapCol, ast.ZapDot:
		return p.skinOf(n.Kids[0])
	}
	return nil
}

func (p *parser) wingSkin(n *ast.Node) *ast.Node {
	if name, ok := soleName(n.Wing); ok {
		return named(p.newNode(ast.SkinTerm, ast.Irregular, n.Span, nil), name)
	}
	if slices.ContainsFunc(n.Wing, func(limb ast.Limb) bool { return limb.Kind != ast.Unface }) {
		return nil
	}
	// The real parser never counts the commas, so this strips no face at all.
	return p.newNode(ast.SkinWash, ast.Irregular, n.Span, nil)
}

// tupleSkin nests its items to the right, so their number counts as depth.
func (p *parser) tupleSkin(span ast.Span, items []*ast.Node) *ast.Node {
	if len(items) == 0 || !p.descend(len(items)) {
		return nil
	}
	defer func() { p.depth -= len(items) }()
	tail := p.skinOf(items[len(items)-1])
	for i := len(items) - 2; i >= 0 && tail != nil; i-- {
		head := p.skinOf(items[i])
		if head == nil {
			return nil
		}
		both := ast.Span{Start: min(head.Span.Start, tail.Span.Start), End: max(head.Span.End, tail.Span.End)}
		tail = p.implied(ast.SkinCell, both, head, tail)
		if i == 0 {
			tail.Form, tail.Span = ast.Irregular, span
		}
	}
	return tail
}

// namedSkin reads name=pattern.
func (p *parser) namedSkin(n *ast.Node) *ast.Node {
	face := n.Kids[0]
	onAnyNoun := face.Op == ast.SkinName && face.Kids[0].Op == ast.SkinBase && face.Kids[0].Num == ast.BaseNoun
	if face.Op != ast.SkinTerm && !onAnyNoun {
		return nil
	}
	inner := p.skinOf(n.Kids[1])
	if inner == nil {
		return nil
	}
	span := ast.Span{Start: face.Span.Start, End: n.Span.End}
	return named(p.newNode(ast.SkinName, face.Form, span, []*ast.Node{inner}), face.Name)
}

func (p *parser) overSkin(n, subject, skin *ast.Node) *ast.Node {
	wing := p.wingOf(subject)
	if wing == nil || skin == nil {
		return nil
	}
	return p.newNode(ast.SkinOver, ast.Irregular, n.Span, []*ast.Node{wing, skin})
}

// numberLocals sets Local within n, which lies inside depth runes that have one.
func numberLocals(n *ast.Node, depth uint8) {
	if (n.Op == ast.TisFas || n.Op == ast.TisMic) && (n.Kids[0].Op == ast.SkinTerm || n.Kids[0].Op == ast.SkinName) {
		depth = depth%math.MaxUint8 + 1
		n.Kids[0].Local = depth
	}
	for _, kid := range n.Kids {
		numberLocals(kid, depth)
	}
}
