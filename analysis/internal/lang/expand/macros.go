package expand

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The ; runes, and tapes.
var macroRules = map[ast.Op]rule{
	ast.MicCol: foldCall,
	ast.MicSig: composeGates,
	ast.MicGal: func(b builder, n *ast.Node) *ast.Node {
		spec := n.Kids[0]
		bind := n.Kids[1]
		first := n.Kids[2]
		rest := n.Kids[3]
		binder := b.at(bind).node(ast.CenHep, bind, b.node(ast.KetCol, spec))
		// The rest sees the sample but not the arm, so that $ still means the outer one.
		return b.node(ast.CenLus, binder, first, b.at(rest).node(ast.BarTis, spec, b.beneath(rest)))
	},
	ast.MicMic: func(b builder, n *ast.Node) *ast.Node {
		return b.node(ast.CenHep, b.molder().gate(n.Kids[0]), n.Kids[1])
	},
	ast.Knit: tape,
}

func foldCall(b builder, n *ast.Node) *ast.Node {
	arguments := n.Kids[1:]
	switch len(arguments) {
	case 0:
		return b.crash()
	case 1:
		return arguments[0]
	}
	result := b.beneath(n.Last())
	for _, argument := range slices.Backward(arguments[:len(arguments)-1]) {
		result = b.call(b.at(n.Kids[0]).axis(2), b.beneath(argument), result)
	}
	return b.push(n.Kids[0], result)
}

// composeGates glues each gate to the composition of those after it.
func composeGates(b builder, n *ast.Node) *ast.Node {
	glue, gates := n.Kids[0], n.Kids[1:]
	if len(gates) == 0 {
		return b.refuse(codes.EmptyComposition, ";~ needs at least one gate to compose")
	}
	sample := b.wingOf(unface, axisLimb(6))
	result := b.saved(n.Last())
	for _, gate := range slices.Backward(gates[:len(gates)-1]) {
		at := b.at(gate)
		first, rest := at.call(at.name("b"), at.name("c")), at.node(ast.CenTis, at.wingOf(ast.Limb{Name: "a"}), sample, at.name("c"))
		result = b.push(b.faced("a", result),
			b.push(b.faced("b", b.saved(gate)),
				b.push(b.faced("c", b.node(ast.TisGal, sample, b.name("b"))),
					b.node(ast.BarDot, b.node(ast.CenLus, b.saved(glue), first, rest)))))
	}
	return b.withSavedSubject(result)
}

// tape builds a list of characters under a cast to a list type of its own, since no name can be relied on.
func tape(b builder, n *ast.Node) *ast.Node {
	null := b.base(ast.Bust, ast.BaseNull)
	result := null
	for _, part := range slices.Backward(n.Kids) {
		if part.Op != ast.Text {
			result = b.at(part).weld(part, result)
		} else if part.Name != "" {
			result = b.named(ast.Chars, part.Name, result)
		}
	}
	link := b.cell(b.faced("i", b.named(ast.Sand, "tD")), b.faced("t", b.name("")))
	tapeType := b.node(ast.BarHep, b.branch(b.base(ast.Bust, ast.BaseFlag), null, link))
	return b.withSavedSubject(b.node(ast.BarHep, b.node(ast.KetLus, tapeType, result)))
}

// weld puts an interpolated tape before the rest.
func (b builder) weld(first, rest *ast.Node) *ast.Node {
	a := b.wingOf(ast.Limb{Name: "a"})
	part := func(axis uint64) *ast.Node { return b.node(ast.TisGal, b.axis(axis), b.name("a")) }
	next := b.node(ast.CenTis, b.wingOf(ast.Limb{}), a, part(3))
	return b.push(
		b.cell(b.faced("a", b.node(ast.KetLus, b.name(""), b.saved(first))), b.faced("b", rest)),
		b.node(ast.BarHep, b.node(ast.WutPat, a, b.name("b"), b.cell(part(2), next))),
	)
}

// EmptyTape returns "", whose type is that of every tape, whatever the subject.
func EmptyTape() *ast.Node { return builder{owner: &ast.Arm{}}.node(ast.Knit) }
