package warn

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// result returns the expression that gives n its value, past bindings, casts, assertions and hints.
func result(n *ast.Node) *ast.Node {
	for {
		switch n.Op {
		case ast.TisFas, ast.TisLus, ast.TisDot, ast.TisWut, ast.TisTar, ast.TisKet, ast.TisBar, ast.TisCom, ast.BarKet,
			ast.KetHep, ast.KetLus, ast.KetTis, ast.WutGar, ast.WutGal,
			ast.SigBar, ast.SigCab, ast.SigPam, ast.SigWut, ast.SigGar, ast.SigFas, ast.ZapCol, ast.ZapDot:
			n = n.Last()
		case ast.TisMic, ast.TisHep:
			n = n.Kids[len(n.Kids)-2]
		default:
			return n
		}
	}
}

// results is result that also goes into each branch of a conditional.
func results(n *ast.Node) []*ast.Node {
	n = result(n)
	switch n.Op {
	case ast.WutCol, ast.WutDot, ast.WutSig, ast.WutKet, ast.WutPat, ast.WutHep, ast.WutLus:
		var all []*ast.Node
		for _, branch := range n.Kids[1:] {
			if branch.Op.IsExpression() {
				all = append(all, results(branch)...)
			}
		}
		return all
	}
	return []*ast.Node{n}
}

func isTuple(n *ast.Node) bool {
	switch n.Op {
	case ast.Cell, ast.ColHep, ast.ColLus, ast.ColKet, ast.ColTar, ast.ColCab:
		return len(n.Kids) > 0
	}
	return false
}

// flatten lists the items of the tuple that some expressions make, however its tail is written.
func flatten(items ...*ast.Node) []*ast.Node {
	for len(items) > 0 && isTuple(items[len(items)-1]) {
		tail := items[len(items)-1]
		items = slices.Concat(items[:len(items)-1], tail.Kids)
		if tail.Op == ast.ColCab {
			slices.Reverse(items[len(items)-2:])
		}
	}
	return items
}

// asCall returns the name of the gate that n calls, which may be "", and the items of its sample.
func asCall(n *ast.Node) (gate string, arguments []*ast.Node, ok bool) {
	switch n.Op {
	case ast.CenCol, ast.CenHep, ast.CenLus, ast.CenKet:
		return armName(n.Kids[0]), flatten(n.Kids[1:]...), true
	case ast.CenDot:
		return armName(n.Kids[1]), flatten(n.Kids[0]), true
	}
	return "", nil, false
}

// armName returns the arm that an expression such as load, load:core or ~(load core bowl) ends at, or "".
func armName(n *ast.Node) string {
	switch n.Op {
	case ast.Wing:
		return n.Wing[0].Name
	case ast.TisGal, ast.CenSig:
		return armName(n.Kids[0])
	}
	return ""
}

// spell writes a wing so that equal wings have equal texts. It gives "" for any other node.
func spell(n *ast.Node) string {
	if n.Op != ast.Wing {
		return ""
	}
	limbs := make([]string, len(n.Wing))
	for i, limb := range n.Wing {
		limbs[i] = strings.Repeat("^", int(limb.Skip)) + limb.Name
		if limb.Kind == ast.ByAxis {
			limbs[i] = "+" + limb.Axis.String()
		}
	}
	return strings.Join(limbs, ".")
}

// rootName returns the name that a wing starts its search with, or "".
func rootName(n *ast.Node) string {
	if n.Op != ast.Wing || n.Wing[len(n.Wing)-1].Skip > 0 {
		return ""
	}
	return n.Wing[len(n.Wing)-1].Name
}

func isNull(n *ast.Node) bool {
	return n.Op == ast.Bust && n.Num == ast.BaseNull || n.Op == ast.Rock && n.Name == "n"
}

// term returns the text of a %term, of a written path segment, or of the spec of one.
func term(n *ast.Node) (string, bool) {
	isConstant := n.Op == ast.Rock || n.Op == ast.Sand || n.Op == ast.SpecLeaf
	if !isConstant || !strings.HasPrefix(n.Name, "t") || !n.Value.IsAtom() {
		return "", false
	}
	return n.Value.Text(), true
}

func isTerm(n *ast.Node, text string) bool {
	found, ok := term(n)
	return ok && found == text
}

// choices lists the cases of a $? spec, or else the spec itself, without faces.
func choices(spec *ast.Node) []*ast.Node {
	switch spec.Op {
	case ast.BucTis:
		return choices(spec.Last())
	case ast.BucWut:
		var all []*ast.Node
		for _, kid := range spec.Kids {
			all = append(all, choices(kid)...)
		}
		return all
	}
	return []*ast.Node{spec}
}

// terms lists what a spec such as ?(%a %b) allows, and is nil if it allows more than terms.
func terms(spec *ast.Node) []string {
	var all []string
	for _, choice := range choices(spec) {
		text, ok := term(choice)
		if !ok {
			return nil
		}
		all = append(all, text)
	}
	return all
}

// faces lists the names that a skin or a spec binds.
func faces(n *ast.Node) (names []string) {
	ast.Inspect(n, func(n *ast.Node) bool {
		if n.Op == ast.SkinTerm || n.Op == ast.SkinName {
			names = append(names, n.Name)
		}
		return true
	})
	return names
}

// isMoldNamed holds for a spec such as vase, =vase or old=vase.
func isMoldNamed(spec *ast.Node, name string) bool {
	if spec.Op == ast.BucTis {
		spec = spec.Last()
	}
	return spec.Op == ast.SpecLike && len(spec.Kids) > 0 && armName(spec.Kids[0]) == name
}
