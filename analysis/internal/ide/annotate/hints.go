package annotate

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Hint is a label to show at an offset.
type Hint struct {
	Offset int32
	Label  string
}

const hintWidth = 40

// Hints returns, in order, the types of the bindings in a span that have none written.
func Hints(f *browse.File, within ast.Span) []Hint {
	survey := f.Survey(f.Overlapping(within))
	faces := map[int32]*types.Type{}
	for _, binder := range survey.Binders {
		faces[binder.Span.Start] = binder.Face.Tail
	}
	var hints []Hint
	add := func(offset int32, lead string, t *types.Type) {
		if t == nil || t.IsTainted || t == types.VoidType || !within.Contains(offset) {
			return
		}
		f.Solve(func(c *check.Checker) {
			if label, isKnown := show.KnownType(c.Solver, t, hintWidth); isKnown {
				hints = append(hints, Hint{offset, lead + label})
			}
		})
	}
	var addNames func(skin *ast.Node)
	addNames = func(skin *ast.Node) {
		switch span := f.SpanOf(skin); {
		case skin.Op == ast.SkinTerm && skin.Form != ast.Implied:
			add(span.End, "=", faces[span.Start])
		case skin.Op == ast.SkinCell:
			addNames(skin.Kids[0])
			addNames(skin.Kids[1])
		}
	}
	var addPushed func(value *ast.Node)
	addPushed = func(value *ast.Node) {
		switch value.Op {
		case ast.KetTis:
			if !statesType(value.Kids[1]) {
				addNames(value.Kids[0])
			}
		case ast.Cell, ast.ColTar, ast.ColHep, ast.ColLus, ast.ColKet:
			for _, part := range value.Kids {
				addPushed(part)
			}
		}
	}

	for n := range survey.Types {
		switch n.Op {
		case ast.TisFas:
			if !statesType(n.Kids[1]) {
				addNames(n.Kids[0])
			}
		case ast.TisMic, ast.TisKet:
			addNames(n.Kids[0])
		case ast.TisLus:
			value, before := n.Kids[0], len(hints)
			addPushed(value)
			// A value with no name of its own still brings its faces into scope.
			if span := f.SpanOf(value); len(hints) == before && value.Op != ast.KetTis && !statesType(value) && value.Form != ast.Tall {
				add(span.End, ": ", survey.Types[value].Product)
			}
		}
	}
	slices.SortFunc(hints, func(a, b Hint) int { return cmp.Compare(a.Offset, b.Offset) })
	return hints
}

func statesType(value *ast.Node) bool {
	return value.Op == ast.KetHep || value.Op == ast.KetTar || value.Op == ast.MicMic || value.Op == ast.ZapGal
}
