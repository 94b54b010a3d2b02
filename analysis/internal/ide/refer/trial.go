package refer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// trial compares files before and after a rename.
type trial struct {
	*Search
	changes changeSet
	newName string
}

// try checks every file that can see a changed one and has either name in it.
func (s *Search) try(changes changeSet, newName string) error {
	texts := map[string]string{}
	var changed []string
	for path, c := range changes {
		texts[path], changed = c.apply(), append(changed, c.source.Path)
	}
	drafts := &ford.Drafts{Text: func(path string) (string, bool) {
		text, ok := texts[s.realPath(path)]
		return text, ok
	}}
	plans, err := s.plans(changed, func(source *project.Source) bool {
		return source.Path != s.origin.Source.Path && len(placesOf(source.Text, s.Name))+len(placesOf(source.Text, newName)) > 0
	})
	if err != nil {
		return err
	}
	// The search's own plan may be one that cannot be checked.
	origin, err := s.engine.Plan(s.ctx, s.view, s.origin.Source.Path)
	if err != nil {
		return err
	}
	plans = slices.Insert(plans, 0, origin)
	t := trial{s, changes, newName}
	return s.each(len(plans), func(i int) error {
		after := plans[i].With(drafts)
		if err := t.compareNames(plans[i], after); err != nil {
			return err
		}
		return t.compareFaults(plans[i], after)
	})
}

// place is an offset in a real file, as it is after the rename.
type place struct {
	path   string
	offset int32
}

func (t trial) place(path string, offset int32, isBefore bool) place {
	at := place{t.realPath(path), offset}
	if isBefore {
		at.offset = t.changes[at.path].moved(offset)
	}
	return at
}

// meanings maps each limb that has either name to the binders that it refers to.
func (t trial) meanings(plan *ford.Plan, isBefore bool) map[place]map[place]*browse.Definition {
	f := browse.Open(t.ctx, plan)
	all := map[place]map[place]*browse.Definition{}
	for _, name := range []string{t.Name, t.newName} {
		for _, m := range t.read(f, name).mentions {
			if m.isDefinition() {
				continue
			}
			binders := map[place]*browse.Definition{}
			for _, d := range m.means {
				binders[t.place(d.Source.Path, d.Whole.Start, isBefore)] = d
			}
			all[t.place(f.Source.Path, m.span.End, isBefore)] = binders
		}
	}
	return all
}

func (t trial) compareNames(before, after *ford.Plan) error {
	old, now := t.meanings(before, true), t.meanings(after, false)
	var limbs []place
	for limb := range old {
		limbs = append(limbs, limb)
	}
	slices.SortFunc(limbs, func(a, b place) int { return int(a.offset - b.offset) })
	for _, limb := range limbs {
		at := where(after.Root.Source, limb.offset)
		for binder, d := range now[limb] {
			if old[limb][binder] == nil {
				return fmt.Errorf("renaming `%s` to `%s` would make the `%s` at %s mean the one at %s, which captures it",
					t.Name, t.newName, d.Name, at, where(d.Source, d.Span.Start))
			}
		}
		if len(now[limb]) < len(old[limb]) {
			return fmt.Errorf("renaming `%s` to `%s` would leave the name at %s with nothing to refer to", t.Name, t.newName, at)
		}
	}
	return nil
}

// compareFaults catches what does not show in names: a core that must have certain arms, a wet gate that relies on
// a face, two arms of one name.
func (t trial) compareFaults(before, after *ford.Plan) error {
	type fault struct {
		code string
		line int
	}
	faultAt := func(plan *ford.Plan, code string, span ast.Span) fault {
		return fault{code, strings.Count(plan.Root.Source.Text[:min(int(span.Start), len(plan.Root.Source.Text))], "\n")}
	}
	if err := before.Check(); err != nil {
		return err
	}
	known := map[fault]int{}
	for _, d := range explain.Plan(before) {
		known[faultAt(before, d.Code, d.Span)]++
	}
	if err := after.Check(); err != nil {
		return err
	}
	for _, d := range explain.Plan(after) {
		key := faultAt(after, d.Code, d.Span)
		known[key]--
		if known[key] < 0 {
			return fmt.Errorf("renaming `%s` to `%s` would break %s: %s: %s", t.Name, t.newName, where(after.Root.Source, d.Span.Start), d.Code, d.Message)
		}
	}
	for gone, count := range known {
		if count > 0 {
			return fmt.Errorf("renaming `%s` to `%s` would change what line %d of %s means: it has a %s now, and would not",
				t.Name, t.newName, gone.line+1, before.Name(before.Root.Path), gone.code)
		}
	}
	return nil
}
