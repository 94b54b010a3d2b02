// Package outline gives the structure of a file from its syntax alone: symbols, folds, selections and tests.
package outline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Symbol is an arm or a chapter.
type Symbol struct {
	Name string
	// Detail is a gate's or a door's sample, as written.
	Detail    string
	Shape     browse.Shape
	IsChapter bool
	// Span covers all of it, and NameSpan its name.
	Span, NameSpan ast.Span
	// Children are a chapter's arms, or the chapters and arms of the cores in an arm.
	Children []Symbol
}

// Symbols returns the chapters and arms of a file's outermost cores.
func Symbols(tree *ast.File) []Symbol { return symbolsIn(tree, tree.Root, 0) }

func symbolsIn(tree *ast.File, owner *ast.Arm, start int32) []Symbol {
	var symbols []Symbol
	ast.Inspect(owner.Body, func(n *ast.Node) bool {
		if n.Core != nil {
			symbols = append(symbols, symbolsOf(tree, n.Core, start)...)
		}
		return len(owner.Nested) > 0
	})
	slices.SortStableFunc(symbols, func(a, b Symbol) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return symbols
}

func symbolsOf(tree *ast.File, core *ast.Core, start int32) []Symbol {
	var arms, chapters []Symbol
	for _, chapter := range core.Chapters {
		name := chapter.Span.Shift(start)
		marker := int32(max(0, strings.LastIndex(tree.Text[:name.Start], "+|")))
		chapters = append(chapters, Symbol{Name: chapter.Name, IsChapter: true, Span: ast.Span{Start: marker, End: name.End}, NameSpan: name})
	}
	for _, member := range core.Arms {
		arm, at := member.Arm, start+member.Offset
		symbol := Symbol{
			Name: show.ArmName(arm.Name), Detail: sampleOf(tree, arm, at), Shape: browse.ShapeOf(arm),
			Span: ast.Span{Start: at, End: at + max(arm.Length, arm.NameSpan.End)}, NameSpan: arm.NameSpan.Shift(at),
			Children: symbolsIn(tree, arm, at),
		}
		if member.Chapter < 0 {
			arms = append(arms, symbol)
		} else {
			chapter := &chapters[member.Chapter]
			chapter.Children, chapter.Span.End = append(chapter.Children, symbol), symbol.Span.End
		}
	}
	return append(arms, chapters...)
}

func sampleOf(tree *ast.File, arm *ast.Arm, start int32) string {
	n := arm.Body
	for n.Op == ast.SigFas || n.Op == ast.SigCen {
		n = n.Last()
	}
	if n.Op != ast.BarTis && n.Op != ast.BarTar && n.Op != ast.BarCab && n.Op != ast.BarBuc {
		return ""
	}
	span := n.Kids[0].Span.Shift(start)
	if text := tree.Text[span.Start:span.End]; !strings.Contains(text, "\n") {
		return text
	}
	return ""
}

// Tests returns the test- arms of the core that a file ends in.
func Tests(tree *ast.File) []Symbol {
	n := tree.Root.Body
	for n.Core == nil && len(n.Kids) > 0 && n.Op != ast.BarTis && n.Op != ast.BarTar {
		if n.Op == ast.TisGal || n.Op == ast.TisHep {
			n = n.Kids[0]
		} else {
			n = n.Last()
		}
	}
	if n.Core == nil || n.Op == ast.BarKet {
		return nil
	}
	var tests []Symbol
	for _, member := range n.Core.Arms {
		if arm := member.Arm; strings.HasPrefix(arm.Name, "test-") {
			tests = append(tests, Symbol{Name: arm.Name, NameSpan: arm.NameSpan.Shift(member.Offset)})
		}
	}
	return tests
}
