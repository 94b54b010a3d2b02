package browse

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
)

// DefineType returns the molds by which a type is known. For (list task) that is task, for a gate the mold of its
// product, and for any other core the place where it is written.
func (f *File) DefineType(t *types.Type) (found []*Definition) {
	f.Solve(func(c *check.Checker) { found = f.defineType(c, t, 0) })
	return found
}

func (f *File) defineType(c *check.Checker, t *types.Type, depth int) (found []*Definition) {
	const deepest = 16
	add := func(more ...*Definition) {
		for _, d := range more {
			if d != nil && !slices.Contains(found, d) {
				found = append(found, d)
			}
		}
	}
	depth++
	if depth > deepest {
		return nil
	}
	switch t.Kind {
	case types.Face:
		return f.defineType(c, t.Tail, depth)
	case types.Hint:
		if t.Index != 0 || t.Origin() == nil {
			return f.defineType(c, t.Tail, depth)
		}
		add(f.DefineWritten(t.Origin().Owner))
	case types.Hold:
		owner := t.Head.Def().Node.Owner
		if name, arguments := show.BuilderCall(c.Solver, t); name != "" {
			for _, argument := range arguments {
				add(f.defineType(c, argument, depth)...)
			}
			if len(found) == 0 {
				add(f.DefineWritten(owner))
			}
		} else if owner.Name != "" && !owner.IsMold && ShapeOf(owner) == Mold && t.Arm().Name == "" {
			add(f.DefineWritten(owner))
		} else {
			return f.defineType(c, c.Open(t), depth)
		}
	case types.Fork:
		for _, member := range t.Members() {
			add(f.defineType(c, member, depth)...)
		}
	case types.Core:
		def := t.Def()
		if i, ok := def.Find(""); ok && def.Len() == 1 {
			return f.defineType(c, c.Hold(c.Pristine(t), i), depth)
		}
		add(f.defineCore(def))
	}
	return found
}
