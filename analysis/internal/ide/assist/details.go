package assist

import (
	"context"
	"slices"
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

// candidate is a name or a wing whose details are still to be worked out.
type candidate struct {
	Item
	place   check.Place
	binding check.Binding

	reach      reach
	extraLimbs int
	score      float64
}

// offer adds candidates to the list. Details go first to those that start with the prefix, which editors put on top.
func (c *completer) offer(f *browse.File, candidates []candidate) {
	c.IsPartial = c.IsPartial || len(candidates) > mostDetailed
	for i := range candidates {
		candidates[i].IsDeferred = true
	}
	detailed := 0
	for _, wantsPrefixed := range []bool{true, false} {
		for i := 0; i < len(candidates) && detailed < mostDetailed; i++ {
			if strings.HasPrefix(candidates[i].Label, c.prefix) == wantsPrefixed {
				candidates[i].detail(f)
				detailed++
			}
		}
	}
	c.Items = slices.Grow(c.Items, len(candidates))
	for _, found := range candidates {
		c.Items = append(c.Items, found.Item)
	}
}

func (found *candidate) detail(f *browse.File) {
	found.IsDeferred = false
	f.Solve(func(k *check.Checker) { found.Detail = describe(k, k.Product(found.place), found.Kind) })
	name := found.Label[:strings.IndexAny(found.Label+".", ".:")]
	if d := f.Define(strings.TrimPrefix(name, "$"), found.binding); d != nil {
		found.Markdown = markdown.Text(d.Doc())
	}
}

// Describe returns an item with its details, given where the word that it completes starts. The word itself may have
// changed since the item was offered. If the item is not there any more, it comes back as it is.
func Describe(ctx context.Context, plan *ford.Plan, start int, item Item) Item {
	c := &completer{ctx: ctx, plan: plan, text: plan.Root.Source.Text, start: start}
	f, spot := c.browse()
	var found candidate
	f.Solve(func(k *check.Checker) {
		switch {
		case item.Origin != "":
			found = resolve(k, spot.Subject, item.Label+":"+item.Origin)
		case spot.Use == nil:
			found = resolve(k, spot.Subject, item.Label)
		case spot.Use.Limb.Skip == 0:
			found = resolve(k, spot.Use.Within, item.Label)
		default:
			name := strings.TrimPrefix(item.Label, "$")
			found.place, found.binding = k.Lookup(spot.Use.Within, ast.Limb{Name: name, Skip: spot.Use.Limb.Skip})
			found.Kind = kindOf(name, found.binding)
		}
	})
	if found.place.Kind == check.Absent {
		return item
	}
	item.Kind = found.Kind
	found.Item = item
	found.detail(f)
	return found.Item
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
