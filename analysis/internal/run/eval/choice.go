package eval

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Choice is the code that a cursor or a selection stands for.
type Choice struct {
	Span ast.Span
	// Code is nil if the span is no part of the tree, so that its text must be parsed alone.
	Code *ast.Node
	// site is the expression whose subject the code has.
	site *ast.Node
}

// Choose works out what the user means by a span. An empty one is a cursor, and one that is no expression grows to
// the nearest that is. The choice is empty if there is no code there.
func Choose(syntax *ford.Syntax, span ast.Span) Choice {
	text := syntax.Source.Text
	if span.Start == span.End {
		return chooseAtCursor(syntax, span.Start)
	}
	exact := chooseExactly(syntax, span)
	if exact.Code != nil || exact.Span.Start == exact.Span.End {
		return exact
	}
	alone := parser.ParseExpression(expressionName, text[exact.Span.Start:exact.Span.End], syntax.Options)
	if len(alone.Errors()) == 0 && !isInWord(text, exact.Span.Start) && !isInWord(text, exact.Span.End) {
		return exact
	}
	if grown, ok := grow(syntax.Tree, exact.Span); ok {
		return grown
	}
	return exact
}

func chooseExactly(syntax *ford.Syntax, span ast.Span) Choice {
	span = trim(syntax.Source.Text, span)
	n, isWhole := nodeAt(syntax.Tree, span)
	if isWhole {
		return Choice{Span: span, Code: n, site: n}
	}
	return Choice{Span: span, site: n}
}

// chooseAtCursor takes the innermost expression that says something by itself. Outside a line's code, it takes the line.
func chooseAtCursor(syntax *ford.Syntax, cursor int32) Choice {
	text := syntax.Source.Text
	cursor = max(0, min(cursor, int32(len(text))))
	line := trim(text, lineAround(text, cursor))
	if line.Start == line.End {
		return Choice{}
	}
	if cursor < line.Start || cursor >= line.End {
		choice, _ := grow(syntax.Tree, line)
		return choice
	}
	path, start := expressionsAround(syntax.Tree, ast.Span{Start: cursor, End: cursor + 1})
	if len(path) == 0 {
		return Choice{}
	}
	n := path[len(path)-1]
	for _, parent := range slices.Backward(path[:len(path)-1]) {
		if isBound(parent, n) {
			return chooseBinding(parent, start)
		}
		if !standsFor(parent, n) {
			break
		}
		n = parent
	}
	if isBinding(n) && line.End <= start+n.Last().Span.Start {
		return chooseBinding(n, start)
	}
	return chooseWhole(n, start)
}

// standsFor reports whether a cursor on a part means the whole, as the name in a call does.
func standsFor(whole, part *ast.Node) bool {
	isCall := slices.Contains([]ast.Op{ast.CenCol, ast.CenHep, ast.CenLus, ast.CenKet, ast.CenSig, ast.CenTis, ast.CenCab, ast.MicCol}, whole.Op)
	isQualifiedName := whole.Op == ast.TisGal && whole.Form == ast.Irregular
	isDoor := whole.Op == ast.CenSig && part == whole.Kids[1]
	isLiteral := part.Op == ast.Sand || part.Op == ast.Rock || part.Op == ast.Bust
	return isCall && part == whole.Kids[0] || isQualifiedName || isDoor || isLiteral && whole.Form != ast.Tall
}

// grow takes the smallest expression that holds a span. If the span stops short of a binding's body, it is that binding.
func grow(tree *ast.File, span ast.Span) (Choice, bool) {
	path, start := expressionsAround(tree, span)
	if len(path) == 0 {
		return Choice{}, false
	}
	smallest := path[len(path)-1]
	for n := smallest; isBinding(n); n = n.Last() {
		if span.End <= start+n.Last().Span.Start {
			return chooseBinding(n, start), true
		}
	}
	return chooseWhole(smallest, start), true
}

func chooseWhole(n *ast.Node, start int32) Choice {
	return Choice{Span: n.Span.Shift(start), Code: n, site: n}
}

// expressionsAround lists the written expressions that hold a span, outermost first, within the innermost arm that
// does. It also gives that arm's start. The head of an arm stands for its body.
func expressionsAround(tree *ast.File, span ast.Span) (path []*ast.Node, start int32) {
	arm, start := ArmAround(tree, span)
	span = span.Shift(-start)
	isNamed := arm != tree.Root
	if isNamed && span.Start < arm.Body.Span.Start {
		return []*ast.Node{arm.Body}, start
	}
	ast.Inspect(arm.Body, func(n *ast.Node) bool {
		isWritten := n.Form != ast.Implied && n.Op.IsExpression()
		if isWritten && n.Span.Start <= span.Start && span.End <= n.Span.End {
			path = append(path, n)
		}
		return true
	})
	isAcrossLinks := len(arm.Body.Kids) > 0 && span.End > arm.Body.Kids[0].Span.Start && span.Start < arm.Body.Last().Span.End
	if len(path) == 0 && (isNamed || isAcrossLinks) {
		path = []*ast.Node{arm.Body}
	}
	return path, start
}

// ArmAround returns the innermost arm that holds a span, and its start.
func ArmAround(tree *ast.File, span ast.Span) (arm *ast.Arm, start int32) {
	arm = tree.Root
	tree.Arms(func(candidate *ast.Arm, from int32) {
		if from <= span.Start && span.End <= from+candidate.Length {
			arm, start = candidate, from
		}
	})
	return arm, start
}

func lineAround(text string, offset int32) ast.Span {
	rest, _, _ := strings.Cut(text[offset:], "\n")
	return ast.Span{Start: int32(strings.LastIndexByte(text[:offset], '\n') + 1), End: offset + int32(len(rest))}
}

func isInWord(text string, offset int32) bool {
	isLetter := func(char byte) bool { return 'a' <= char && char <= 'z' || '0' <= char && char <= '9' || char == '-' }
	return offset > 0 && int(offset) < len(text) && isLetter(text[offset-1]) && isLetter(text[offset])
}
