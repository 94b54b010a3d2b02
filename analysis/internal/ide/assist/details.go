package assist

import (
	"context"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/markdown"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const (
	// mostDetailed bounds the items that get a type and a comment at once, since a type may take a whole arm to work out.
	mostDetailed = 100
	detailWidth  = 70
)

// candidate is an item whose details are still to be worked out.
type candidate struct {
	index   int
	place   check.Place
	binding check.Binding
}

// addDetails serves first the names that start with the prefix, which editors put on top.
func (c *completer) addDetails(f *browse.File, candidates []candidate) {
	var chosen []candidate
	for _, wantsPrefixed := range []bool{true, false} {
		for _, found := range candidates {
			if len(chosen) < mostDetailed && strings.HasPrefix(c.Items[found.index].Label, c.prefix) == wantsPrefixed {
				chosen = append(chosen, found)
			}
		}
	}
	c.IsPartial = c.IsPartial || len(candidates) > mostDetailed
	for _, found := range candidates {
		c.Items[found.index].IsDeferred = true
	}
	for _, found := range chosen {
		found.detail(f, &c.Items[found.index])
	}
}

func (found candidate) detail(f *browse.File, item *Item) {
	item.IsDeferred = false
	f.Solve(func(k *check.Checker) { item.Detail = describe(k, k.Product(found.place), item.Kind) })
	if d := f.Define(strings.TrimPrefix(item.Label, "$"), found.binding); d != nil {
		item.Markdown = markdown.Text(d.Doc())
	}
}

// Describe returns an item with its details, given where the word that it completes starts. The word itself may have
// changed since the item was offered. If the item is not there any more, it comes back as it is.
func Describe(ctx context.Context, plan *ford.Plan, start int, item Item) Item {
	c := &completer{ctx: ctx, plan: plan, text: plan.Root.Source.Text, start: start}
	f, spot := c.browse()
	within, limb := spot.Subject, ast.Limb{Name: strings.TrimPrefix(item.Label, "$")}
	if spot.Use != nil && item.Origin == "" {
		within, limb.Skip = spot.Use.Within, spot.Use.Limb.Skip
	}
	var found candidate
	f.Solve(func(k *check.Checker) {
		if item.Origin != "" {
			door, _ := k.Lookup(within, ast.Limb{Name: item.Origin})
			within = k.Product(door)
		}
		found.place, found.binding = k.Lookup(within, limb)
	})
	if found.place.Kind != check.Absent {
		item.Kind = kindOf(limb.Name, found.binding)
		found.detail(f, &item)
	}
	return item
}

// describe shows a mold by what it stands for, since its type as a gate says nothing.
func describe(k *check.Checker, t *types.Type, kind Kind) string {
	if gate := k.Bare(t); kind == Mold && gate.Kind == types.Core && !gate.Def().IsWet() {
		if i, ok := gate.Def().Find(""); ok {
			return show.Structure(k.Solver, k.Hold(k.Pristine(gate), i), detailWidth)
		}
	}
	return show.Type(k.Solver, t, detailWidth)
}
