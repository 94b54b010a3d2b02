package assist

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// pattern is a place in the pattern of a type test.
type pattern struct {
	test, tested *ast.Node
	// inside leads from the whole pattern down to the cursor.
	inside []*ast.Node
}

func patternAt(path []*ast.Node) (pattern, bool) {
	for i := len(path) - 1; i > 0; i-- {
		n, child := path[i-1], slices.Index(path[i-1].Kids, path[i])
		switch {
		case n.Op == ast.WutHep && child%2 == 1, n.Op == ast.WutLus && child >= 2 && child%2 == 0:
			return pattern{n, n.Kids[0], path[i:]}, true
		case n.Op == ast.WutTis && child == 0:
			return pattern{n, n.Kids[1], path[i:]}, true
		case n.Op == ast.DotTis && path[i].Op == ast.Rock:
			return pattern{n, n.Kids[1-child], path[i:]}, true
		case n.Op != ast.BucCol && n.Op != ast.BucWut && n.Op != ast.BucTis && n.Op != ast.SpecLike:
			return pattern{}, false
		}
	}
	return pattern{}, false
}

// tags offers the constants that the tested value may have at the cursor's place in a pattern, those that no case
// covers first. It reports whether there are any.
func (c *completer) tags(f *browse.File, spot *browse.Spot) bool {
	p, ok := patternAt(spot.Path)
	typed, isTyped := spot.Survey.Types[p.test]
	if !ok || !isTyped {
		return false
	}
	if p.tested.Op == ast.Tiki {
		p.tested = p.tested.Kids[0]
	}
	f.Solve(func(k *check.Checker) {
		whole := k.Infer(typed.Subject, p.tested)
		for _, t := range []*types.Type{p.uncovered(k, typed.Subject, whole), whole} {
			from := len(c.Items)
			for _, option := range k.Alternatives(p.part(k, t)) {
				c.offerTag(k, option)
			}
			slices.SortFunc(c.Items[from:], func(a, b Item) int { return strings.Compare(a.Label, b.Label) })
		}
	})
	return len(c.Items) > 0
}

// uncovered returns what the other cases of a ?- or a ?+ leave.
func (p pattern) uncovered(k *check.Checker, subject, t *types.Type) *types.Type {
	first := map[ast.Op]int{ast.WutHep: 1, ast.WutLus: 2}[p.test.Op]
	for i := first; first > 0 && i < len(p.test.Kids); i += 2 {
		if other := p.test.Kids[i]; other != p.inside[0] {
			if covered := k.Infer(subject, expand.SpecExample(other)); !covered.IsTainted {
				t = k.Subtract(t, covered)
			}
		}
	}
	return t
}

// part returns the part of the tested type that stands where the cursor does.
func (p pattern) part(k *check.Checker, t *types.Type) *types.Type {
	for i, n := range p.inside[:len(p.inside)-1] {
		if n.Op != ast.BucCol {
			continue
		}
		child := slices.Index(n.Kids, p.inside[i+1])
		for _, before := range n.Kids[:child] {
			if before.Op == ast.SpecLeaf {
				t = k.Intersect(t, k.Cell(k.ConstantAtom(before.Name, before.Value), types.NounType))
			}
			t = k.Peek(t, types.Read, noun.Uint(3))
		}
		if child < len(n.Kids)-1 {
			t = k.Peek(t, types.Read, noun.Uint(2))
		}
	}
	return t
}

// offerTag offers a constant, or the pattern for a cell that starts with one.
func (c *completer) offerTag(k *check.Checker, t *types.Type) {
	heads := []*types.Type{t}
	if t.Kind == types.Cell {
		heads = k.Alternatives(t.Head)
	}
	for _, head := range heads {
		if _, isConstant := head.Constant(); !isConstant {
			continue
		}
		item := Item{Label: show.Atom(head, k.Dialect.Kelvin), Kind: Tag}
		if head.Name == "f" {
			item.Label = map[string]string{"%.y": "%&", "%.n": "%|"}[item.Label]
		}
		if t.Kind == types.Cell {
			item.Text, item.Detail = "["+item.Label+" *]", show.Type(k.Solver, t, detailWidth)
		}
		if c.matches(item.Label) && !slices.ContainsFunc(c.Items, func(other Item) bool { return other.Label == item.Label }) {
			c.Items = append(c.Items, item)
		}
	}
}
