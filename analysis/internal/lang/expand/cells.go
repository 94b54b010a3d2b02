package expand

import (
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The : runes.
var cellRules = map[ast.Op]rule{
	ast.ColCab: func(b builder, n *ast.Node) *ast.Node { return b.cell(n.Kids[1], n.Kids[0]) },
	ast.ColHep: tuple,
	ast.ColLus: tuple,
	ast.ColKet: tuple,
	ast.ColTar: tuple,
	ast.ColSig: func(b builder, n *ast.Node) *ast.Node { return b.tuple(n.Kids, b.null()) },
}

func tuple(b builder, n *ast.Node) *ast.Node {
	if len(n.Kids) == 0 {
		return b.crash()
	}
	return b.tuple(n.Kids[:len(n.Kids)-1], n.Last())
}

// The % runes.
var callRules = map[ast.Op]rule{
	ast.CenCab: func(b builder, n *ast.Node) *ast.Node {
		return b.node(ast.KetLus, n.Kids[0], b.node(ast.CenTis, n.Kids...))
	},
	ast.CenDot: func(b builder, n *ast.Node) *ast.Node { return b.call(n.Kids[1], n.Kids[0]) },
	ast.CenHep: callInOrder,
	ast.CenLus: callInOrder,
	ast.CenKet: callInOrder,
	ast.CenCol: func(b builder, n *ast.Node) *ast.Node {
		return b.node(ast.CenSig, append([]*ast.Node{b.at(n.Kids[0]).wingOf(ast.Limb{})}, n.Kids...)...)
	},
	ast.CenSig: pullWithSample,
	ast.CenTar: pullWithChanges,
}

func callInOrder(b builder, n *ast.Node) *ast.Node { return b.node(ast.CenCol, n.Kids...) }

// pullWithSample turns each argument into a change to its own part of the sample.
func pullWithSample(b builder, n *ast.Node) *ast.Node {
	arguments := n.Kids[2:]
	kids := append(make([]*ast.Node, 0, 2+2*len(arguments)), n.Kids[:2]...)
	rest := noun.Uint(6)
	for i, argument := range arguments {
		axis := rest
		if i < len(arguments)-1 {
			axis, rest = noun.Peg(rest, noun.Uint(2)), noun.Peg(rest, noun.Uint(3))
		}
		kids = append(kids, b.at(argument).wingOf(unface, byAxis(axis)), argument)
	}
	return b.node(ast.CenTar, kids...)
}

func pullWithChanges(b builder, n *ast.Node) *ast.Node {
	wing := n.Kids[0]
	core := n.Kids[1]
	changes := n.Kids[2:]
	if len(changes) == 0 {
		return b.in(core, wing)
	}
	kids := append(make([]*ast.Node, 0, 1+len(changes)), b.within(wing, axisLimb(2)))
	for i := 0; i+1 < len(changes); i += 2 {
		kids = append(kids, changes[i], b.beneath(changes[i+1]))
	}
	return b.push(core, b.node(ast.CenTis, kids...))
}

// Call is a rune that gives a core a new sample and pulls an arm.
type Call struct {
	// Wing names the arm, and is nil for $.
	Wing, Core *ast.Node
	Arguments  []*ast.Node
}

// AsCall recognises a call with at least one argument.
func AsCall(n *ast.Node) (call Call, ok bool) {
	switch n.Op {
	case ast.CenCol, ast.CenHep, ast.CenLus, ast.CenKet:
		call = Call{Core: n.Kids[0], Arguments: n.Kids[1:]}
	case ast.CenDot:
		call = Call{Core: n.Kids[1], Arguments: n.Kids[:1]}
	case ast.CenSig:
		call = Call{n.Kids[0], n.Kids[1], n.Kids[2:]}
	}
	return call, len(call.Arguments) > 0
}
