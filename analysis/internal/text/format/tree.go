package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// parse reads a text in the dialect that accepts the most of it, since the formatter knows no kernel.
func parse(text string) (*ast.File, parser.Options) {
	var options parser.Options
	tree := parser.ParseFile("", text, options)
	if !isSound(text, tree.Root, 0) {
		nockApp := parser.Options{NockApp: true}
		if other := parser.ParseFile("", text, nockApp); isSound(text, other.Root, 0) {
			return other, nockApp
		}
	}
	return tree, options
}

// isSound reports whether an arm parses, leaving aside the arms within it. A tab is no obstacle: it reads as a space.
func isSound(text string, arm *ast.Arm, start int32) bool {
	return !slices.ContainsFunc(arm.Errors, func(e ast.Error) bool {
		return !e.Once || !strings.HasPrefix(text[start+e.Span.Start:], "\t")
	})
}

// settledTokens lists, in order, what only the tree can tell is one token: an arm that does not parse or is to be
// left alone, markdown, and words that look like runes.
func settledTokens(tree *ast.File, isLeftAlone map[*ast.Arm]bool) []given {
	var settled []given
	tree.Arms(func(arm *ast.Arm, start int32) {
		if arm != tree.Root && (isLeftAlone[arm] || !isSound(tree.Text, arm, start)) {
			settled = append(settled, given{ast.Span{Start: start, End: start + arm.Length}, brokenArm})
			return
		}
		ast.Inspect(arm.Body, func(n *ast.Node) bool {
			span := n.Span.Shift(start)
			if !isOneToken(n, tree.Text[span.Start:span.End]) {
				return true
			}
			// Markdown takes in the white space after it.
			span.End = span.Start + int32(len(strings.TrimRight(tree.Text[span.Start:span.End], " \n")))
			settled = append(settled, given{span, sealed})
			return false
		})
	})
	slices.SortStableFunc(settled, func(a, b given) int { return cmp.Compare(a.Start, b.Start) })
	return settled
}

func isOneToken(n *ast.Node, text string) bool {
	switch n.Op {
	case ast.Xray, ast.MicTis:
		return hasMarkdown(n)
	case ast.List:
		isTallParameters := len(n.Kids) > 0 && n.Kids[0].Op == ast.Term && n.Kids[0].Span.Start == n.Span.Start
		return isTallParameters && strings.HasSuffix(text, "==")
	}
	return len(n.Kids) == 0 && n.Form == ast.Irregular && (text == "%~" || text == "$~")
}

// hasMarkdown reports whether some Sail has markdown directly among its tags. Only markdown implies a named tag.
func hasMarkdown(sail *ast.Node) (found bool) {
	ast.Inspect(sail, func(n *ast.Node) bool {
		found = found || n.Op == ast.Element && n.Form == ast.Implied && !noun.Equal(n.Value, noun.Cord(""))
		return !found && n.Op != ast.Splice
	})
	return found
}

// changedArms lists the innermost arms of before whose trees differ in after, positions aside.
func changedArms(before, after *ast.Arm) []*ast.Arm {
	if len(before.Nested) != len(after.Nested) || len(before.Errors) < len(after.Errors) ||
		before.Name != after.Name || len(before.Comments) != len(after.Comments) || !isSame(before.Body, after.Body) {
		return []*ast.Arm{before}
	}
	var changed []*ast.Arm
	for i, member := range before.Nested {
		changed = append(changed, changedArms(member.Arm, after.Nested[i].Arm)...)
	}
	return changed
}

func isSame(a, b *ast.Node) bool {
	return a.Op == b.Op && a.Form == b.Form && a.Num == b.Num && a.Name == b.Name && noun.Equal(a.Value, b.Value) &&
		slices.EqualFunc(a.Wing, b.Wing, isSameLimb) && isSameCore(a.Core, b.Core) && slices.EqualFunc(a.Kids, b.Kids, isSame)
}

func isSameLimb(a, b ast.Limb) bool {
	return a.Kind == b.Kind && a.Skip == b.Skip && a.Name == b.Name && noun.Equal(a.Axis, b.Axis)
}

func isSameCore(a, b *ast.Core) bool {
	if a == nil || b == nil {
		return a == b
	}
	return slices.EqualFunc(a.Arms, b.Arms, func(a, b ast.Member) bool { return a.Chapter == b.Chapter })
}
