package outline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Fold is a run of lines of which all but the first can be hidden.
type Fold struct {
	Span ast.Span
	// Kind is comment, imports or empty.
	Kind string
}

// Folds returns a file's folds in order, at most one for each first line.
func Folds(tree *ast.File) []Fold {
	text := tree.Text
	var folds []Fold
	add := func(start, end int32, kind string) {
		if start < end && strings.Contains(text[start:end], "\n") {
			folds = append(folds, Fold{ast.Span{Start: start, End: end}, kind})
		}
	}
	if imports := tree.Imports; len(imports) > 0 {
		add(imports[0].Rune.Start, imports[len(imports)-1].Span.End, "imports")
	}
	var addSymbols func(symbols []Symbol)
	addSymbols = func(symbols []Symbol) {
		for _, symbol := range symbols {
			add(symbol.Span.Start, symbol.Span.End, "")
			addSymbols(symbol.Children)
		}
	}
	addSymbols(Symbols(tree))
	browse.EachNode(tree, func(n *ast.Node, start int32) {
		span := n.Span.Shift(start)
		switch {
		case n.Op == ast.Sand || n.Op == ast.Knit || n.Op == ast.Element:
			add(span.Start, span.End, "")
		case n.Form == ast.Tall:
			add(span.Start, blockEnd(text, n, start), "")
		}
		first := map[ast.Op]int{ast.WutHep: 1, ast.WutLus: 2}[n.Op]
		for i := first; first > 0 && i+1 < len(n.Kids); i += 2 {
			add(start+n.Kids[i].Span.Start, start+n.Kids[i+1].Span.End, "")
		}
	})
	for _, block := range commentBlocks(tree) {
		add(block.Start, block.End, "comment")
	}
	line := func(fold Fold) int32 { return browse.LineStart(text, fold.Span.Start) }
	slices.SortStableFunc(folds, func(a, b Fold) int { return cmp.Or(cmp.Compare(line(a), line(b)), cmp.Compare(b.Span.End, a.Span.End)) })
	return slices.CompactFunc(folds, func(a, b Fold) bool { return line(a) == line(b) })
}

// blockEnd leaves out a last child that steps back to the rune's own column, as the rest of the code after =/ does.
func blockEnd(text string, n *ast.Node, start int32) int32 {
	if len(n.Kids) == 0 || n.Core != nil || n.Last().Span.End < n.Span.End || n.Op == ast.BarTis || n.Op == ast.BarHep {
		return start + n.Span.End
	}
	column := func(n *ast.Node) int32 { return start + n.Span.Start - browse.LineStart(text, start+n.Span.Start) }
	switch {
	case !browse.StartsLine(text, start+n.Last().Span.Start) || column(n.Last()) > column(n):
		return start + n.Span.End
	case len(n.Kids) == 1:
		return start + n.Span.Start
	}
	return start + n.Kids[len(n.Kids)-2].Span.End
}

// commentBlocks returns the runs of lines that hold only comments.
func commentBlocks(tree *ast.File) []ast.Span {
	var blocks []ast.Span
	for _, comment := range browse.Comments(tree) {
		switch last := len(blocks) - 1; {
		case !browse.StartsLine(tree.Text, comment.Start):
		case last >= 0 && blocks[last].End+1 == browse.LineStart(tree.Text, comment.Start):
			blocks[last].End = comment.End
		default:
			blocks = append(blocks, comment)
		}
	}
	return blocks
}

// Selections returns ever larger spans around an offset, from its name to the whole file.
func Selections(tree *ast.File, offset int32) []ast.Span {
	spans := []ast.Span{{End: int32(len(tree.Text))}}
	add := func(span ast.Span) {
		outer := spans[len(spans)-1]
		if span != outer && span.Start < span.End && span.Contains(offset) && outer.Start <= span.Start && span.End <= outer.End {
			spans = append(spans, span)
		}
	}
	for _, item := range tree.Imports {
		add(item.Span)
		add(item.FaceSpan)
		add(item.TargetSpan)
	}
	path, innermost := browse.PathTo(tree, offset)
	owner, start := tree.Root, int32(0)
	enter := func(arm *ast.Arm) {
		if arm != owner {
			owner = arm
			start, _ = tree.Start(arm)
			add(ast.Span{Start: start, End: start + arm.Length})
		}
	}
	for _, n := range path {
		enter(n.Owner)
		if n.Form != ast.Implied {
			add(n.Span.Shift(start))
		}
		for _, limb := range n.Wing {
			add(limb.Span.Shift(start))
		}
	}
	enter(innermost)
	add(owner.NameSpan.Shift(start))
	if comment, ok := browse.CommentAt(tree, offset); ok {
		add(comment)
	}
	slices.Reverse(spans)
	return spans
}
