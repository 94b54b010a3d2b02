package expand

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The ? runes.
var testRules = map[ast.Op]rule{
	ast.WutBar: func(b builder, n *ast.Node) *ast.Node {
		result := b.no()
		for _, test := range slices.Backward(n.Kids) {
			result = b.at(test).branch(test, b.at(test).yes(), result)
		}
		return result
	},
	ast.WutPam: func(b builder, n *ast.Node) *ast.Node {
		result := b.yes()
		for _, test := range slices.Backward(n.Kids) {
			result = b.at(test).branch(test, result, b.at(test).no())
		}
		return result
	},
	ast.WutDot: func(b builder, n *ast.Node) *ast.Node { return b.branch(n.Kids[0], n.Kids[2], n.Kids[1]) },
	ast.WutGal: func(b builder, n *ast.Node) *ast.Node { return b.branch(n.Kids[0], b.crash(), n.Kids[1]) },
	ast.WutGar: func(b builder, n *ast.Node) *ast.Node { return b.branch(n.Kids[0], n.Kids[1], b.crash()) },
	ast.WutZap: func(b builder, n *ast.Node) *ast.Node { return b.branch(n.Kids[0], b.no(), b.yes()) },
	ast.WutKet: onWing(func(b builder, n *ast.Node) *ast.Node {
		return b.branch(b.isBase(ast.BaseAtom, n.Kids[0]), n.Kids[2], n.Kids[1])
	}),
	ast.WutPat: onWing(func(b builder, n *ast.Node) *ast.Node {
		return b.branch(b.isBase(ast.BaseAtom, n.Kids[0]), n.Kids[1], n.Kids[2])
	}),
	ast.WutSig: onWing(func(b builder, n *ast.Node) *ast.Node {
		return b.branch(b.isBase(ast.BaseNull, n.Kids[0]), n.Kids[1], n.Kids[2])
	}),
	ast.WutTis: onWing(func(b builder, n *ast.Node) *ast.Node {
		return b.node(ast.Fits, b.molder().example(n.Kids[0]), n.Kids[1])
	}),
	ast.WutHax: onWing(func(b builder, n *ast.Node) *ast.Node { return b.node(ast.Matches, n.Kids...) }),
	ast.WutHep: onWing(switchOn),
	ast.WutLus: onWing(func(b builder, n *ast.Node) *ast.Node {
		anything := b.at(n.Kids[1]).base(ast.SpecBase, ast.BaseNoun)
		return b.node(ast.WutHep, slices.Concat(n.Kids[:1], n.Kids[2:], []*ast.Node{anything, n.Kids[1]})...)
	}),
}

func (b builder) isBase(kind int32, wing *ast.Node) *ast.Node {
	return b.node(ast.WutTis, b.base(ast.SpecBase, kind), wing)
}

// switchOn tests each case in turn. Each test stands at its own pattern, where a dead case is reported.
func switchOn(b builder, n *ast.Node) *ast.Node {
	wing := n.Kids[0]
	result := b.node(ast.Lost, wing)
	for i := len(n.Kids) - 2; i >= 1; i -= 2 {
		at := b.at(n.Kids[i])
		result = at.branch(at.node(ast.WutTis, n.Kids[i], wing), n.Kids[i+1], result)
	}
	return result
}

// onWing applies a rule once the rune tests a plain wing.
func onWing(r rule) rule {
	return func(b builder, n *ast.Node) *ast.Node {
		if pinned := PinTested(n); pinned != nil {
			return pinned
		}
		return r(b, n)
	}
}

// PinTested rewrites a ? rune that tests something other than a plain wing into one that binds it first, as
// Hoon's parser does. It returns nil for any other node.
func PinTested(n *ast.Node) *ast.Node {
	index := 0
	switch n.Op {
	case ast.WutTis, ast.WutHax:
		index = 1
	case ast.WutHep, ast.WutLus, ast.WutKet, ast.WutPat, ast.WutSig:
	default:
		return nil
	}
	tested := n.Kids[index]
	if tested.Op == ast.Wing {
		return nil
	}
	b := builder{owner: n.Owner, span: n.Span}
	at, kids := b.at(tested), slices.Clone(n.Kids)
	isNamed := tested.Op == ast.Tiki
	if isNamed {
		at.span.End = at.span.Start + int32(len(tested.Name))
	}
	if isNamed && tested.Kids[0].Op == ast.Wing {
		kids[index] = at.wingOf(ast.Limb{Name: tested.Name})
		return b.node(ast.TisTar, at.named(ast.Term, tested.Name), tested.Kids[0], b.node(n.Op, kids...))
	}

	kids[index] = at.wingOf(axisLimb(2))
	switch {
	case n.Op == ast.WutTis:
		kids[0] = b.at(kids[0]).node(ast.SpecOver, b.wingOf(axisLimb(3)), kids[0])
	case n.Op == ast.WutHax:
		kids[0] = b.at(kids[0]).node(ast.SkinOver, b.wingOf(axisLimb(3)), kids[0])
	case !isNamed:
		for i := 1; i < len(kids); i++ {
			if kids[i].Op.IsExpression() {
				kids[i] = b.beneath(kids[i])
			}
		}
	}
	if isNamed {
		face := at.named(ast.SkinTerm, tested.Name)
		face.Form = ast.Irregular
		tested = b.node(ast.KetTis, face, tested.Kids[0])
	}
	return b.push(tested, b.node(n.Op, kids...))
}
