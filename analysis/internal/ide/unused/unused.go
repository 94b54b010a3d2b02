// Package unused finds the imports and the =/ faces that nothing refers to.
//
// It works from what the checker found each arm to reach. Whatever the checker could not resolve counts as a use.
package unused

import (
	"context"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/usage"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Finding is one thing that is not used.
type Finding struct {
	Span    ast.Span
	Message string
	// Removal, if it is not empty, is the text to delete.
	Removal ast.Span
}

// candidate is something that its own file does not use.
type candidate struct {
	Finding
	// names are those by which other files could reach it, if they can.
	names []string
	// isExposed marks an import with *, whose names are bound in another file.
	isExposed bool
}

// placedArm is a summary, and where its arm starts.
type placedArm struct {
	*usage.Summary
	start int32
}

type finder struct {
	ctx    context.Context
	engine *ford.Engine
	view   *project.View
	plan   *ford.Plan
	tree   *ast.File
	// arms has each arm at least once, in written order.
	arms []placedArm
	// exposed is what the product shows other files, once that is needed. AnyPosition stands for everything.
	exposed []usage.Key
}

// Find returns what is unused in the root of a plan, which must have been checked.
func Find(ctx context.Context, engine *ford.Engine, view *project.View, plan *ford.Plan) []Finding {
	f := &finder{ctx: ctx, engine: engine, view: view, plan: plan, tree: plan.Root.Tree}
	f.placeArms()
	var found []Finding
	for _, c := range f.dropUsedElsewhere(append(f.imports(), f.faces()...)) {
		found = append(found, c.Finding)
	}
	return found
}

func (f *finder) placeArms() {
	checked := f.plan.Usage()
	first, others := make(map[*ast.Arm]*usage.Summary, len(checked)), map[*ast.Arm][]*usage.Summary{}
	for _, s := range checked {
		if first[s.Arm] == nil {
			first[s.Arm] = s
		} else {
			others[s.Arm] = append(others[s.Arm], s)
		}
	}
	f.arms = make([]placedArm, 0, len(checked))
	f.tree.Arms(func(arm *ast.Arm, start int32) {
		s := first[arm]
		if s == nil {
			s = usage.Unchecked(arm)
		}
		if s.IsBroken {
			s = f.withWords(s, start)
		}
		f.arms = append(f.arms, placedArm{s, start})
		for _, s := range others[arm] {
			f.arms = append(f.arms, placedArm{s, start})
		}
	})
}

// withWords adds every word of a broken arm, since any of them could be a name once the arm parses.
func (f *finder) withWords(s *usage.Summary, start int32) *usage.Summary {
	keys, from := slices.Clone(s.Keys), start
	if s.Arm == f.tree.Root && len(f.tree.Imports) > 0 {
		from = f.tree.Imports[len(f.tree.Imports)-1].Span.End
	}
	addUpTo := func(end int32) {
		for word := range strings.FieldsFuncSeq(f.tree.Text[min(from, end):end], func(r rune) bool { return r > 'z' || !literal.IsNameByte(byte(r)) }) {
			keys = append(keys, usage.NameKey(strings.TrimLeft(word, "-")))
		}
	}
	for _, member := range s.Arm.Nested {
		addUpTo(start + member.Offset)
		from = start + member.Offset + member.Arm.Length
	}
	addUpTo(start + s.Arm.Length)
	slices.Sort(keys)
	return &usage.Summary{Arm: s.Arm, Keys: keys, IsBroken: true}
}
