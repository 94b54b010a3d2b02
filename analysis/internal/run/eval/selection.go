package eval

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// trim narrows a span past the white space and comments at its ends.
func trim(text string, span ast.Span) ast.Span {
	span.End = max(0, min(span.End, int32(len(text))))
	span.Start = max(0, min(span.Start, span.End))
	trimmed := ast.Span{Start: span.End, End: span.End}
	var quote byte
	for i := span.Start; i < span.End; i++ {
		switch char := text[i]; {
		case quote == 0 && strings.HasPrefix(text[i:], "::"):
			for i < span.End && text[i] != '\n' {
				i++
			}
			continue
		case char == '\n':
			quote = 0
			continue
		case char == ' ' || char == '\t':
			continue
		case quote != 0 && char == '\\':
			i++
		case char == quote:
			quote = 0
		case quote == 0 && (char == '\'' || char == '"'):
			quote = char
		}
		trimmed = ast.Span{Start: min(trimmed.Start, i), End: min(i+1, span.End)}
	}
	return trimmed
}

// nodeAt returns the expression or spec that fills a span exactly, taking an arm or its name to mean its body.
// Failing that, it reports false and returns the expression whose subject is in force where the span starts.
func nodeAt(tree *ast.File, span ast.Span) (n *ast.Node, isWhole bool) {
	arm := tree.Root
	for i := 0; i < len(arm.Nested); i++ {
		member := arm.Nested[i]
		inner := span.Shift(-member.Offset)
		if inner == (ast.Span{End: member.Arm.Length}) || inner == member.Arm.NameSpan {
			return member.Arm.Body, true
		}
		if inner.Start >= 0 && inner.Start < member.Arm.Length {
			arm = member.Arm
			span = inner
			i = -1
		}
	}
	n = arm.Body
	ast.Inspect(arm.Body, func(candidate *ast.Node) bool {
		isCode := candidate.Form != ast.Implied && (candidate.Op.IsExpression() || candidate.Op.IsSpec()) || candidate.Op == ast.Hole
		switch {
		case isWhole || !isCode:
		case candidate.Span == span && candidate.Op != ast.Hole:
			n, isWhole = candidate, true
		case candidate.Span.Start <= span.Start && span.Start < candidate.Span.End && (n.Span.Start < span.Start || n.Form == ast.Implied):
			n = candidate
		}
		return !isWhole
	})
	return n, isWhole
}
