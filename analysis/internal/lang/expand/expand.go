// Package expand rewrites every rune and spec into the few primitive forms that the checker knows.
//
// One table serves the checker and the hover, so what a user is shown is what is checked. An expansion shares the
// user's own subexpressions; the nodes that it adds are Implied and borrow the span of what they come from.
package expand

import (
	"cmp"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// A rule gives one step of expansion for the node that the builder stands at.
type rule func(b builder, n *ast.Node) *ast.Node

// rules has an entry for every expression that is not primitive.
var rules [ast.OpCount]rule

func define(family map[ast.Op]rule) {
	for op, r := range family {
		rules[op] = r
	}
}

func init() {
	for _, family := range []map[ast.Op]rule{
		cellRules, callRules, castRules, coreRules, subjectRules, testRules, hintRules, macroRules, sailRules,
	} {
		define(family)
	}
}

// IsPrimitive reports whether the checker handles the op itself.
func IsPrimitive(op ast.Op) bool { return rules[op] == nil }

// Step returns one step of n's expansion (+open in Hoon), or nil if n is primitive. A node must always be
// expanded in the same dialect, because the result is kept on it.
func Step(d dialect.Dialect, n *ast.Node) *ast.Node {
	r := rules[n.Op]
	if r == nil {
		return nil
	}
	if next := n.Expansion.Load(); next != nil {
		return next
	}
	return keep(n, r(builder{d, n.Owner, n.Span}, n))
}

// keep gives n an expansion, and returns it or the one that another goroutine gave first.
func keep(n, expansion *ast.Node) *ast.Node {
	n.Expansion.CompareAndSwap(nil, expansion)
	return cmp.Or(n.Expansion.Load(), expansion)
}

// Shed lets go of the expansions in an arm's own code, which take several times the memory of the code itself. Step
// makes them again if they are needed. Those that form cores stay, since digests are kept on them.
func Shed(arm *ast.Arm) {
	ast.Inspect(arm.Body, func(n *ast.Node) bool {
		if n.Core == nil && n.Expansion.Load() != nil {
			n.Expansion.Store(nil)
		}
		return true
	})
}

// Primitive expands n until it is primitive.
func Primitive(d dialect.Dialect, n *ast.Node) *ast.Node {
	for !IsPrimitive(n.Op) {
		n = Step(d, n)
	}
	return n
}

// AsWing returns the wing that n merely refers to (+reek), if that is all it does.
func AsWing(n *ast.Node) (*ast.Node, bool) {
	switch n.Op {
	case ast.Wing, ast.Name:
		return n, true
	case ast.Axis:
		return builder{owner: n.Owner, span: n.Span}.wingOf(byAxis(n.Value)), true
	case ast.CenTis:
		return n.Kids[0], len(n.Kids) == 1
	case ast.ZapCol, ast.ZapDot:
		return AsWing(n.Kids[0])
	}
	return nil, false
}
