package browse

import "github.com/hoon-lsp/hoon-lsp/parser/ast"

// Shape is what an arm evidently makes, going by its text alone.
type Shape uint8

const (
	Value Shape = iota
	Gate
	Mold
	// Door is a core with a sample, and Core any other with named arms.
	Door
	Core
)

// ShapeOf looks past an arm's hints, casts and bindings to what it ends in.
func ShapeOf(arm *ast.Arm) Shape {
	if arm.IsMold {
		return Mold
	}
	hasSample := false
	for n := arm.Body; ; {
		switch n.Op {
		case ast.KetCol, ast.BarBuc, ast.Base:
			return Mold
		case ast.BarTis, ast.BarTar, ast.BarCol, ast.BarSig:
			if n.Last().Op == ast.KetCol {
				return Mold
			}
			return Gate
		case ast.BarCab:
			return Door
		case ast.BarCen, ast.BarPat:
			if hasSample {
				return Door
			}
			return Core
		case ast.TisGal:
			if n.Form != ast.Tall || n.Kids[0].Op == ast.Wing && n.Kids[0].Wing[0].Kind == ast.ByName {
				return Value
			}
			n = n.Kids[0]
		case ast.BarKet:
			n = n.Kids[0]
		case ast.SigFas, ast.SigCen, ast.SigLus, ast.SigGar, ast.SigBar, ast.SigCab, ast.ZapCol, ast.ZapDot,
			ast.KetWut, ast.KetBar, ast.KetPam, ast.KetSig, ast.KetLus, ast.KetHep,
			ast.TisBar, ast.TisLus, ast.TisFas, ast.TisTar, ast.TisCom, ast.TisGar:
			hasSample = n.Op == ast.TisBar || hasSample && (n.Op == ast.SigFas || n.Op == ast.SigCen || n.Op == ast.TisTar)
			n = n.Last()
		default:
			return Value
		}
	}
}

// IsTarget reports whether a rune's child is a wing that the rune gives a new value.
func IsTarget(n *ast.Node, child int) bool {
	switch n.Op {
	case ast.CenTis, ast.CenCab:
		return child%2 == 1
	case ast.CenTar:
		return child >= 2 && child%2 == 0
	case ast.TisCol:
		return child%2 == 0 && child < len(n.Kids)-1
	case ast.TisDot, ast.TisWut:
		return child == 0
	case ast.TisKet:
		return child == 1
	}
	return false
}
