package expand

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The = runes.
var subjectRules = map[ast.Op]rule{
	ast.TisBar: func(b builder, n *ast.Node) *ast.Node {
		if b.dialect.FoldsDefaults() {
			return b.push(b.node(ast.KetTar, n.Kids[0]), n.Kids[1])
		}
		return b.push(b.molder().example(n.Kids[0]), n.Kids[1])
	},
	ast.TisCol: changeSubject,
	ast.TisDot: changeSubject,
	ast.TisFas: func(b builder, n *ast.Node) *ast.Node {
		return b.push(b.node(ast.KetTis, n.Kids[0], n.Kids[1]), n.Kids[2])
	},
	ast.TisMic: func(b builder, n *ast.Node) *ast.Node { return b.node(ast.TisFas, n.Kids[0], n.Kids[2], n.Kids[1]) },
	ast.TisWut: func(b builder, n *ast.Node) *ast.Node {
		return b.node(ast.TisDot, n.Kids[0], b.branch(n.Kids[1], n.Kids[2], n.Kids[0]), n.Kids[3])
	},
	ast.TisGal: func(b builder, n *ast.Node) *ast.Node { return b.in(n.Kids[1], n.Kids[0]) },
	ast.TisHep: func(b builder, n *ast.Node) *ast.Node { return b.push(n.Kids[1], n.Kids[0]) },
	ast.TisLus: func(b builder, n *ast.Node) *ast.Node { return b.in(b.cell(n.Kids[0], b.axis(1)), n.Kids[1]) },
	ast.TisKet: threadState,
	ast.TisSig: func(b builder, n *ast.Node) *ast.Node {
		if len(n.Kids) == 0 {
			return b.axis(1)
		}
		result := n.Last()
		for _, step := range slices.Backward(n.Kids[:len(n.Kids)-1]) {
			result = b.in(step, result)
		}
		return result
	},
	ast.TisTar: func(b builder, n *ast.Node) *ast.Node {
		name, target := n.Kids[0], n.Kids[len(n.Kids)-2]
		if len(n.Kids) == 4 {
			target = b.at(target).node(ast.KetHep, n.Kids[1], target)
		}
		return b.node(ast.TisGal, n.Last(), b.at(name).named(ast.Alias, name.Name, target))
	},
}

func changeSubject(b builder, n *ast.Node) *ast.Node {
	changes := append([]*ast.Node{b.wingOf(axisLimb(1))}, n.Kids[:len(n.Kids)-1]...)
	return b.in(b.node(ast.CenCab, changes...), n.Last())
}

// threadState saves the subject as v and the pair as a, so that neither can hide a name of the user's.
func threadState(b builder, n *ast.Node) *ast.Node {
	skin := n.Kids[0]
	state := n.Kids[1]
	pair := n.Kids[2]
	body := n.Kids[3]
	atPair := b.at(pair)
	if b.dialect.ChecksStatePair() {
		pair = atPair.node(ast.KetCab, b.node(ast.KetTar, b.base(ast.SpecBase, ast.BaseCell)), pair)
	}
	part := func(axis uint64) *ast.Node { return atPair.node(ast.TisGal, atPair.axis(axis), b.name("a")) }
	product := b.node(ast.KetTis, b.node(ast.SkinOver, b.wingOf(ast.Limb{Name: "v"}), skin), part(2))
	return b.withSavedSubject(b.push(
		b.faced("a", b.saved(pair)),
		b.node(ast.TisDot, b.within(state, ast.Limb{Name: "v"}), part(3), b.in(b.cell(product, b.name("v")), body)),
	))
}

// withSavedSubject evaluates body against nothing but the subject under the face v.
func (b builder) withSavedSubject(body *ast.Node) *ast.Node {
	return b.in(b.faced("v", b.axis(1)), body)
}

// saved evaluates n against the subject that withSavedSubject saved.
func (b builder) saved(n *ast.Node) *ast.Node { return b.at(n).in(b.name("v"), n) }
