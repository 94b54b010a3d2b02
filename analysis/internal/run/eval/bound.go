package eval

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// isBinding reports whether a rune gives a value to the subject of its last child, which is its body.
func isBinding(n *ast.Node) bool {
	bindings := []ast.Op{ast.TisFas, ast.TisLus, ast.TisBar, ast.TisDot, ast.TisWut, ast.TisCol, ast.TisKet, ast.TisTar}
	return slices.Contains(bindings, n.Op) && len(n.Kids) > 1
}

// isBound reports whether a part is a binding's value, or the wing that gets it.
func isBound(whole, part *ast.Node) bool {
	isCondition := whole.Op == ast.TisWut && part == whole.Kids[1]
	return isBinding(whole) && part != whole.Last() && !isCondition
}

// chooseBinding takes a binding without its body. The offset is that of its arm.
func chooseBinding(n *ast.Node, start int32) Choice {
	head := ast.Span{Start: n.Span.Start, End: n.Kids[len(n.Kids)-2].Span.End}
	return Choice{Span: head.Shift(start), Code: boundValue(n), site: n}
}

// boundValue returns code for the value that a binding gives, with the type that it gives it.
func boundValue(n *ast.Node) *ast.Node {
	value := n.Kids[len(n.Kids)-2]
	implied := func(op ast.Op, kids ...*ast.Node) *ast.Node {
		return &ast.Node{Op: op, Owner: n.Owner, Span: value.Span, Kids: kids}
	}
	switch n.Op {
	case ast.TisFas:
		skin := n.Kids[0]
		if skin.Op == ast.SkinName {
			skin = skin.Kids[0]
		}
		switch {
		case n.Kids[0].Op == ast.SkinTerm:
			return value
		case skin.Op == ast.SkinSpec && skin.Kids[1].Op == ast.SkinBase:
			return implied(ast.KetHep, skin.Kids[0], value)
		}
		return implied(ast.KetTis, skin, value)
	case ast.TisBar:
		return implied(ast.KetTar, value)
	case ast.TisDot:
		return implied(ast.KetLus, n.Kids[0], value)
	case ast.TisWut:
		return implied(ast.KetLus, n.Kids[0], implied(ast.WutCol, n.Kids[1], value, n.Kids[0]))
	case ast.TisCol:
		var values []*ast.Node
		for change := range slices.Chunk(n.Kids[:len(n.Kids)-1], 2) {
			values = append(values, change[len(change)-1])
		}
		return implied(ast.ColTar, values...)
	}
	return value
}
