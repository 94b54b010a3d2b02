package browse

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Words returns each place where a text may have a name. It only narrows down where the checker need look.
func Words(text, name string) []ast.Span {
	if name == "" {
		name = "$"
	}
	var spans []ast.Span
	for from := 0; ; {
		i := strings.Index(text[from:], name)
		if i < 0 {
			return spans
		}
		start, end := from+i, from+i+len(name)
		if (start == 0 || !literal.IsNameByte(text[start-1])) && (end == len(text) || !literal.IsNameByte(text[end])) || name == "$" {
			spans = append(spans, ast.Span{Start: int32(start), End: int32(end)})
		}
		from = start + 1
	}
}

// EachNode calls visit on every node of a tree, with the offset that its span counts from. An arm's nodes come
// before those of the arms within it.
func EachNode(tree *ast.File, visit func(n *ast.Node, start int32)) {
	tree.Arms(func(arm *ast.Arm, start int32) {
		ast.Inspect(arm.Body, func(n *ast.Node) bool {
			visit(n, start)
			return true
		})
	})
}

// LineStart returns where the line that holds an offset starts.
func LineStart(text string, offset int32) int32 { return int32(lineAt(text, int(offset)).start) }

// LineEnd returns where that line ends, before its line feed.
func LineEnd(text string, offset int32) int32 { return int32(lineAt(text, int(offset)).end) }

// StartsLine reports whether only spaces precede an offset on its line.
func StartsLine(text string, offset int32) bool {
	return strings.TrimLeft(text[LineStart(text, offset):offset], " ") == ""
}

// Comments returns every comment of a file in order, without its line feed.
func Comments(tree *ast.File) []ast.Span {
	var all []ast.Span
	tree.Arms(func(arm *ast.Arm, start int32) {
		for _, comment := range arm.Comments {
			all = append(all, ast.Span{Start: start + comment.Start, End: LineEnd(tree.Text, start+comment.Start)})
		}
	})
	slices.SortFunc(all, func(a, b ast.Span) int { return cmp.Compare(a.Start, b.Start) })
	return slices.Compact(all)
}
