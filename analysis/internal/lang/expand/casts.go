package expand

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The ^ runes, and the molds of base types.
var castRules = map[ast.Op]rule{
	ast.KetDot: func(b builder, n *ast.Node) *ast.Node {
		return b.node(ast.KetLus, b.call(n.Kids[0], n.Kids[1]), n.Kids[1])
	},
	ast.KetHep: func(b builder, n *ast.Node) *ast.Node {
		return b.node(ast.KetLus, b.molder().example(n.Kids[0]), n.Kids[1])
	},
	ast.KetTis:  func(b builder, n *ast.Node) *ast.Node { return b.bind(n.Kids[0], n.Kids[1], nil) },
	ast.KetTar:  func(b builder, n *ast.Node) *ast.Node { return b.node(ast.KetSig, b.molder().example(n.Kids[0])) },
	ast.KetCol:  func(b builder, n *ast.Node) *ast.Node { return b.molder().gate(n.Kids[0]) },
	ast.Base:    func(b builder, n *ast.Node) *ast.Node { return b.molder().gate(b.retag(ast.SpecBase, n)) },
	ast.Leaf:    func(b builder, n *ast.Node) *ast.Node { return b.molder().gate(b.retag(ast.SpecLeaf, n)) },
	ast.Bust:    func(b builder, n *ast.Node) *ast.Node { return b.baseExample(n) },
	ast.Example: resume,
}

// bind puts a skin's faces and casts on value (+grip). Specs in the skin are resolved in over.
func (b builder) bind(skin, value *ast.Node, over ast.Limbs) *ast.Node {
	switch skin.Op {
	case ast.SkinTerm:
		return b.node(ast.TisGal, b.face(skin), value)
	case ast.SkinName:
		return b.node(ast.TisGal, b.face(skin), b.bind(skin.Kids[0], value, over))
	case ast.SkinBase:
		if skin.Num == ast.BaseNoun {
			return value
		}
		return b.node(ast.KetHep, b.at(skin).retag(ast.SpecBase, skin), value)
	case ast.SkinLeaf:
		return b.node(ast.KetHep, b.at(skin).retag(ast.SpecLeaf, skin), value)
	case ast.SkinCell:
		if head, tail, ok := b.halves(value); ok {
			return b.cell(b.bind(skin.Kids[0], head, over), b.bind(skin.Kids[1], tail, over))
		}
		at := b.at(value)
		return b.push(value, b.cell(b.bind(skin.Kids[0], at.axis(4), over), b.bind(skin.Kids[1], at.axis(5), over)))
	case ast.SkinOver:
		return b.bind(skin.Kids[1], value, slices.Concat(skin.Kids[0].Wing, over))
	case ast.SkinSpec:
		spec := skin.Kids[0]
		if len(over) > 0 {
			spec = b.at(spec).node(ast.SpecOver, b.wingOf(over...), spec)
		}
		return b.node(ast.KetHep, spec, b.bind(skin.Kids[1], value, over))
	case ast.SkinWash:
		return b.node(ast.TisGal, b.wingOf(slices.Repeat(ast.Limbs{unface}, int(skin.Num))...), value)
	}
	// What did parse of a broken skin is likely to be a spec, and so belongs to the outer subject.
	at := b.at(skin)
	return b.node(ast.TisGal, at.node(ast.Hole), b.node(ast.KetLus, at.node(ast.Hole, skin.Kids...), value))
}

// face returns the Face that a skin binds, standing at the name alone where that is written.
func (b builder) face(skin *ast.Node) *ast.Node {
	n := b.at(skin).named(ast.Face, skin.Name)
	n.Local = skin.Local
	if skin.Form != ast.Implied {
		n.Span.End = n.Span.Start + int32(len(skin.Name))
	} else if skin.Num != ownName {
		n.Num = ast.FaceBorrowed
	}
	return n
}

// halves splits an expression that is written as a cell (+half).
func (b builder) halves(n *ast.Node) (head, tail *ast.Node, ok bool) {
	switch n.Op {
	case ast.Cell, ast.ColHep:
		return n.Kids[0], n.Kids[1], true
	case ast.ColCab:
		return n.Kids[1], n.Kids[0], true
	case ast.ColKet:
		return n.Kids[0], b.at(n).node(ast.ColLus, n.Kids[1:]...), true
	case ast.ColSig, ast.ColTar:
		switch {
		case len(n.Kids) == 0:
		case len(n.Kids) == 1 && n.Op == ast.ColTar:
			return b.halves(n.Kids[0])
		default:
			return n.Kids[0], b.at(n).node(n.Op, n.Kids[1:]...), true
		}
	case ast.ZapCol, ast.ZapDot:
		return b.halves(n.Kids[0])
	}
	return nil, nil, false
}

// FaceOf returns the Face that a SkinTerm or SkinName binds.
func FaceOf(skin *ast.Node) *ast.Node { return builder{}.face(skin) }
