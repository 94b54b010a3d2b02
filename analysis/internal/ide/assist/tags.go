package assist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// terms offers what may follow a %: the tags that the expected type allows, marks where one is due, and failing both
// the terms that the file has elsewhere. It reports whether types had anything to say.
func (c *completer) terms(f *browse.File, spot *browse.Spot) (isTyped bool) {
	isMark := browse.IsBeforeVase(spot.Path)
	var expected browse.Options
	f.Solve(func(k *check.Checker) {
		expected = c.expectation(k, spot, spot.Path).Options().Bare(k)
		isMark = isMark || slices.ContainsFunc(expected, browse.Option.IsMark)
		if browse.IsInPattern(spot.Path) {
			c.patterns(k, spot, expected)
		} else {
			c.values(k, spot, expected, isMark)
		}
	})
	if isMark {
		c.marks()
	}
	if len(c.Items) > 0 {
		return true
	}
	if c.prefix != "" {
		c.usedTerms()
	}
	return false
}

// values offers the constants that a value may be, or may start with: its brackets may not have been typed yet.
func (c *completer) values(k *check.Checker, spot *browse.Spot, expected browse.Options, isMark bool) {
	const deepest = 3
	isOpen := len(expected) == 0 && !isMark
	for depth := 0; depth < deepest && len(c.Items) == 0; depth++ {
		c.offerTags(k, expected, depth == 0)
		expected = expected.Heads(k).Bare(k)
	}
	if n := len(spot.Path); isOpen && n > 1 && spot.Path[n-2].Op == ast.ColTar && spot.Path[n-2].Kids[0] == spot.Path[n-1] {
		c.offerTags(k, browse.Options{{Type: cardOf(k, spot.Subject)}}.Heads(k).Bare(k), false)
		if len(c.Items) > 0 && c.prefix != "" {
			c.usedTerms()
		}
	}
	c.sortByUse(c.Items)
}

func (c *completer) sortByUse(items []Item) {
	score := func(item Item) float64 {
		return c.spellingScore(strings.TrimPrefix(item.Label, "%")) + c.used.score(item.Label)
	}
	slices.SortStableFunc(items, func(a, b Item) int {
		return cmp.Or(cmp.Compare(score(b), score(a)), strings.Compare(a.Label, b.Label))
	})
}

// offerTags offers the terms among some options and, if withFlags, their other constants.
func (c *completer) offerTags(k *check.Checker, options browse.Options, withFlags bool) {
	for _, o := range options {
		if o.Name == "tas" || withFlags && o.Name != "n" {
			c.offerTag(k, o, false)
		}
	}
}

// offerTag offers an option that is a constant, or the pattern for the whole cell that it heads.
func (c *completer) offerTag(k *check.Checker, o browse.Option, isWhole bool) {
	if _, isConstant := o.Constant(); !isConstant {
		return
	}
	item := Item{Label: show.Atom(o.Type, k.Dialect.Kelvin), Kind: Tag}
	if o.Name == "f" {
		item.Label = map[string]string{"%.y": "%&", "%.n": "%|"}[item.Label]
	}
	if !c.matches(item.Label) || c.isOffered(item.Label) {
		return
	}
	if cell := o.Cell(); cell != nil {
		item.Detail = show.Type(k.Solver, cell, detailWidth)
	}
	if isWhole {
		item.Text = "[" + item.Label + " *]"
	}
	c.Items = append(c.Items, item)
}

func (c *completer) isOffered(label string) bool {
	return slices.ContainsFunc(c.Items, func(item Item) bool { return item.Label == label })
}

// patterns offers the constants that the tested value may have at the cursor, those that no other case covers first.
func (c *completer) patterns(k *check.Checker, spot *browse.Spot, expected browse.Options) {
	for _, o := range expected {
		c.offerTag(k, o, false)
	}
	for _, o := range expected.Heads(k).Bare(k) {
		c.offerTag(k, o, true)
	}
	isCovered := coveredTags(k, spot)
	order := func(item Item) int {
		switch {
		case item.Label == "%"+c.prefix:
			return 0
		case isCovered[item.Label]:
			return 2
		}
		return 1
	}
	slices.SortFunc(c.Items, func(a, b Item) int { return cmp.Or(order(a)-order(b), strings.Compare(a.Label, b.Label)) })
}

// coveredTags lists the constants that the other cases of a ?- or a ?+ are, or start with, if a case starts at a spot.
func coveredTags(k *check.Checker, spot *browse.Spot) map[string]bool {
	i := len(spot.Path) - 1
	for i > 0 && spot.Path[i-1].Op.IsSpec() && (spot.Path[i-1].Op != ast.BucCol || spot.Path[i-1].Kids[0] == spot.Path[i]) {
		i--
	}
	isCovered := map[string]bool{}
	if i == 0 {
		return isCovered
	}
	test := spot.Path[i-1]
	for child, other := range test.Kids {
		if other == spot.Path[i] || !other.Op.IsSpec() || browse.TestedBy(test, child) == nil {
			continue
		}
		covered := browse.Options{{Type: k.Infer(spot.Subject, expand.SpecExample(other))}}
		for _, o := range append(covered.Heads(k), covered...).Bare(k) {
			if o.Kind == types.Atom {
				isCovered[show.Atom(o.Type, k.Dialect.Kelvin)] = true
			}
		}
	}
	return isCovered
}

// marks offers those in the desks that are searched: first the ones that the file uses, and then its own desk's.
func (c *completer) marks() {
	var own, others []Item
	for _, name := range c.plan.Context.ImportNames("mar") {
		if !c.matches(name) || c.isOffered("%"+name) {
			continue
		}
		path, _ := c.plan.Context.FindNamed("mar", name)
		item := Item{Label: "%" + name, Kind: File, Detail: c.plan.Name(path)}
		if desk := c.plan.Context.Desk; desk != "" && strings.HasPrefix(path, desk) || c.used.counts[item.Label] > 0 {
			own = append(own, item)
		} else {
			others = append(others, item)
		}
	}
	from := len(c.Items)
	c.Items = append(c.Items, own...)
	c.usedTerms()
	c.sortByUse(c.Items[from:])
	c.Items = append(c.Items, others...)
}

func (c *completer) usedTerms() {
	from := len(c.Items)
	for _, word := range c.used.words {
		if word[0] == '%' && c.prefix != "" && !strings.ContainsAny(word, ".:") && !c.isOffered(word) {
			c.Items = append(c.Items, Item{Label: word, Kind: Tag})
		}
	}
	c.sortByUse(c.Items[from:])
}
