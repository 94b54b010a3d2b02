package build

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/project"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/types"
)

// keptPlan is a plan whose imports later plans may share, with their types for browsing. It is immutable.
type keptPlan struct {
	plan     Plan
	nockApp  bool
	browsing *realm
	products map[*File]Built
	parts    map[*Part]Built
}

// PlanToBrowse is like Plan, but the result must not be checked. It takes over the imports of the file's last such
// plan if they are all unchanged, since an agent may have hundreds, and finding them takes longer than an answer.
func (e *Engine) PlanToBrowse(ctx context.Context, view *project.View, path string) (*Plan, error) {
	if library, err := e.libraryFor(view, view.Context(path)); err == nil && library.browsing.Load() != nil {
		if kept, ok := library.browsingRealm().plans.Load(path); ok {
			if p := kept.(*keptPlan).renewed(ctx, view); p != nil {
				return p, ctx.Err()
			}
		}
	}
	p, err := e.Plan(ctx, view, path)
	if err != nil || p.Root == nil {
		return p, err
	}
	r := p.Library.browsingRealm()
	a := p.typeAssembler(r)
	a.Subject(p.Root)
	// Only what outlasts the request is kept.
	p.kept = &keptPlan{
		Plan{Library: p.Library, Root: p.Root, Files: p.Files, engine: e, byPath: p.byPath, parts: p.parts, lookups: p.lookups},
		p.Context.NockApp, r, a.products, a.parts,
	}
	if ctx.Err() == nil {
		r.plans.Store(path, p.kept)
	}
	return p, ctx.Err()
}

// renewed returns the plan of the same file in another view, or nil if more than its code has changed.
func (k *keptPlan) renewed(ctx context.Context, view *project.View) *Plan {
	p := k.plan
	p.ctx, p.view, p.Context, p.kept = ctx, view, view.Context(p.Root.Path), k
	isChanged := func(file *File) bool {
		now, err := view.Read(file.Path)
		return err != nil || now != file.Source && file != p.Root
	}
	if p.Context.NockApp != k.nockApp || slices.ContainsFunc(p.Files, isChanged) ||
		slices.ContainsFunc(p.lookups, func(holds func(*Plan) bool) bool { return !holds(&p) }) {
		return nil
	}
	p.realm = p.Library.realm(&p.Library.checking, types.Checking)
	p.checking = p.typeAssembler(p.realm)
	source, _ := view.Read(p.Root.Path) // it has just been read
	return p.withRoot(p.engine.parse(source, p.rootOptions(source.Path)))
}

// withRoot returns a plan that shares p's imports, or nil if the new root has another header.
func (p *Plan) withRoot(syntax *Syntax) *Plan {
	end := p.Root.Tree.Root.Body.Span.Start
	if syntax.Tree.Root.Body.Span.Start != end || !strings.HasPrefix(syntax.Source.Text, p.Root.Source.Text[:end]) {
		return nil
	}
	q := *p
	q.Root, q.byPath = &File{Path: p.Root.Path, Syntax: syntax, Imports: p.Root.Imports, isPlanned: true}, maps.Clone(p.byPath)
	q.byPath[q.Root.Path], q.Files = q.Root, append(slices.Clone(p.Files[:len(p.Files)-1]), q.Root)
	return &q
}

// lookUp asks where something is, and keeps the question so that it can be asked again of another view.
func (p *Plan) lookUp(find func(*Plan) string) string {
	found := find(p)
	p.lookups = append(p.lookups, func(later *Plan) bool { return find(later) == found })
	return found
}

// neverReuse marks a plan that rests on something which lookUp does not record.
func (p *Plan) neverReuse() { p.lookups = append(p.lookups, func(*Plan) bool { return false }) }
