package expand

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Sail, the XML syntax.
var sailRules = map[ast.Op]rule{
	ast.Xray: func(b builder, n *ast.Node) *ast.Node {
		element := n.Kids[0]
		if element.Op != ast.Element {
			return element
		}
		var attributes []*ast.Node
		for _, attribute := range element.Kids[0].Kids {
			at := b.at(attribute)
			attributes = append(attributes, at.cell(at.tagName(attribute.Value), at.node(ast.Knit, attribute.Kids...)))
		}
		tag := b.cell(b.tagName(element.Value), b.node(ast.ColSig, attributes...))
		return b.cell(tag, b.node(ast.MicTis, element.Kids[1].Kids...))
	},
	ast.MicTis: func(b builder, n *ast.Node) *ast.Node {
		result := b.base(ast.Bust, ast.BaseNull)
		for _, child := range slices.Backward(n.Kids) {
			result = b.at(child).addChild(child, result)
		}
		return result
	},
	ast.MicFas: func(b builder, n *ast.Node) *ast.Node {
		empty := b.rock("ta", 0)
		return b.node(ast.ColSig, b.cell(empty, b.node(ast.ColSig, b.cell(empty, n.Kids[0]))))
	},
}

func (b builder) tagName(name noun.Noun) *ast.Node {
	if space, local, ok := name.Split(); ok {
		return b.cell(b.constant(ast.Rock, "tas", space), b.constant(ast.Rock, "tas", local))
	}
	return b.constant(ast.Rock, "tas", name)
}

func (b builder) addChild(child, rest *ast.Node) *ast.Node {
	if child.Op != ast.Splice {
		return b.cell(b.node(ast.Xray, child), rest)
	}
	value := child.Kids[0]
	switch child.Num {
	case ast.SpliceTape:
		return b.cell(b.node(ast.MicFas, value), rest)
	case ast.SpliceManx:
		return b.cell(value, rest)
	case ast.SpliceCall:
		return b.call(value, rest)
	}
	return b.node(ast.CenDot, b.cell(value, rest), b.wetWeld())
}

// wetWeld is a wet gate that joins the two lists in its sample, and uses no names.
func (b builder) wetWeld() *ast.Node {
	first := b.wingOf(axisLimb(12))
	change := func(wing *ast.Node, axis uint64, value *ast.Node) *ast.Node {
		return b.node(ast.CenTis, wing, b.wingOf(axisLimb(axis)), value)
	}
	body := b.node(ast.WutSig, first,
		change(first, 1, b.axis(13)),
		change(first, 3, change(b.wingOf(ast.Limb{}), 12, b.axis(25))))
	return b.node(ast.TisBar, b.base(ast.SpecBase, ast.BaseCell), b.core(ast.BarPat, b.oneArm(body)))
}
