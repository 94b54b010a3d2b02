package ford

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// keptPlan is a plan whose imports later plans may share. An agent may have hundreds of them, and finding and
// assembling them takes longer than checking an edit.
type keptPlan struct {
	// plan holds only what outlasts a request, and is immutable.
	plan    Plan
	nockApp bool
	// assembled holds the imports as they are in some world of each purpose.
	assembled [3]atomic.Pointer[assembly]
}

// Plan finds and parses all that a file needs. For "" it gives the plan of a lone expression.
func (e *Engine) Plan(ctx context.Context, view *project.View, path string) (*Plan, error) {
	library, err := e.libraryFor(view, view.Context(path))
	if err != nil {
		return nil, err
	}
	if r := library.checking.Load(); r != nil {
		if kept, ok := r.plans.Load(path); ok {
			if p := kept.(*keptPlan).renewed(ctx, view, r); p != nil {
				return p, ctx.Err()
			}
		}
	}
	p, err := e.newPlan(ctx, view, library, path)
	if err != nil || p.Root == nil {
		return p, err
	}
	p.kept = &keptPlan{
		plan:    Plan{Library: library, Root: p.Root, Files: p.Files, engine: e, byPath: p.byPath, parts: p.parts, lookups: p.lookups},
		nockApp: p.Context.NockApp,
	}
	p.realm.plans.Store(path, p.kept)
	return p, nil
}

// Keep lets later plans with the same imports start from what the assembler has made, which must all be sound.
func (a *Assembler) Keep() {
	if kept := a.plan.kept; kept != nil && a.earlier.universe == nil && a.plan.ctx.Err() == nil {
		a.earlier = a.clone()
		kept.assembled[a.universe.Purpose].Store(new(a.earlier))
	}
}

// earlierAssembly returns what Keep has kept for a universe, which may be nothing.
func (p *Plan) earlierAssembly(universe *types.Universe) assembly {
	if p.kept == nil {
		return assembly{}
	}
	slot := &p.kept.assembled[universe.Purpose]
	earlier := slot.Load()
	if earlier != nil && earlier.universe == universe {
		return *earlier
	}
	// The old universe must not stay in memory while its successor fills.
	slot.CompareAndSwap(earlier, nil)
	return assembly{}
}

// renewed returns the plan of the same file in another view, or nil if more than its code has changed.
func (k *keptPlan) renewed(ctx context.Context, view *project.View, r *realm) *Plan {
	p := k.plan
	p.ctx = ctx
	p.view = view
	p.Context = view.Context(p.Root.Path)
	p.kept = k
	if p.Context.NockApp != k.nockApp || !p.importsHold() {
		return nil
	}
	p.realm = r
	p.checking = p.typeAssembler(p.realm)
	source, _ := p.Context.Read(p.Root.Path) // it has just been read
	return p.withRoot(p.engine.parse(source, p.rootOptions(source.Path)))
}

// importsHold reports whether every import still leads to the same file, with the same text.
func (p *Plan) importsHold() bool {
	// This many take longer to look at than an edit does to check, and are worth a second core.
	const many = 32
	var isChanged bool
	readFiles := func() {
		isChanged = slices.ContainsFunc(p.Files, func(file *File) bool {
			now, err := p.Context.Read(file.Path)
			return err != nil || now != file.Source && file != p.Root
		})
	}
	var reader sync.WaitGroup
	if len(p.Files) > many {
		reader.Go(readFiles)
	} else {
		readFiles()
	}
	isMoved := slices.ContainsFunc(p.lookups, func(holds func(*Plan) bool) bool { return !holds(p) })
	reader.Wait()
	return !isChanged && !isMoved
}

// withRoot returns a plan that shares p's imports, or nil if the new root has another header.
func (p *Plan) withRoot(syntax *Syntax) *Plan {
	end := p.Root.Tree.Root.Body.Span.Start
	if syntax.Tree.Root.Body.Span.Start != end || !strings.HasPrefix(syntax.Source.Text, p.Root.Source.Text[:end]) {
		return nil
	}
	q := *p
	q.outcomes = nil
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

// lookUpAll is lookUp for a question with several answers.
func (p *Plan) lookUpAll(find func(*Plan) []string) []string {
	found := find(p)
	p.lookups = append(p.lookups, func(later *Plan) bool { return slices.Equal(find(later), found) })
	return found
}

// neverReuse marks a plan that rests on something which lookUp does not record.
func (p *Plan) neverReuse() { p.lookups = append(p.lookups, func(*Plan) bool { return false }) }
