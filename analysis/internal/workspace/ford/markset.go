package ford

import (
	"context"
	"slices"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// MarkSet builds the marks that a file names but does not import, as its desk has them. Its types are for use with
// the NewChecker of the plan that it came from. It belongs to one goroutine at a time.
type MarkSet struct {
	// plan has no root. It gathers the marks' files, which would otherwise be checked with the file that names them.
	plan  *Plan
	marks map[string]Mark
}

// Mark is a mark's file, and the type of its values.
type Mark struct {
	// File is nil if no desk has one.
	File *File
	// Sample is unknown if the file is missing or broken.
	Sample *types.Type
}

// PlanNear returns a plan with no root, which has the kernel and the desks of a file that need not be Hoon.
func (e *Engine) PlanNear(ctx context.Context, view *project.View, path string) (*Plan, error) {
	library, err := e.libraryFor(view, view.Context(path))
	if err != nil {
		return nil, err
	}
	p, err := e.newPlan(ctx, view, library, "")
	if err != nil {
		return nil, err
	}
	p.Context = view.Context(path)
	return p, nil
}

// Marks returns the marks of the plan's desk. It takes over an earlier set, which may be nil, if that still holds.
func (p *Plan) Marks(earlier *MarkSet) *MarkSet {
	q := &Plan{
		Context: p.Context, Library: p.Library, ctx: p.ctx, engine: p.engine, view: p.view, realm: p.realm,
		byPath: map[string]*File{}, parts: map[string]*Part{},
	}
	q.checking = q.typeAssembler(q.realm)
	if earlier == nil || !earlier.holdsFor(q) {
		return &MarkSet{q, map[string]Mark{}}
	}
	q.Files, q.byPath = earlier.plan.Files, earlier.plan.byPath
	q.parts, q.lookups = earlier.plan.parts, earlier.plan.lookups
	return &MarkSet{q, earlier.marks}
}

func (s *MarkSet) holdsFor(later *Plan) bool {
	isChanged := func(file *File) bool {
		now, err := later.Context.Read(file.Path)
		return err != nil || now != file.Source
	}
	isMoved := func(holds func(*Plan) bool) bool { return !holds(later) }
	return s.plan.realm == later.realm && !slices.ContainsFunc(s.plan.Files, isChanged) && !slices.ContainsFunc(s.plan.lookups, isMoved)
}

// Find returns the mark of a name.
func (s *MarkSet) Find(name string) Mark {
	mark, ok := s.marks[name]
	if ok {
		return mark
	}
	mark.Sample = types.UnknownType
	if part, trouble := s.plan.markFile(name); trouble == nil {
		mark.File = part.File
		isDoor := s.plan.checking.Product(part.File).Type.Kind == types.Core
		if sample := s.plan.look(part, "+<"); isDoor && sample != nil && len(part.File.Errors) == 0 {
			mark.Sample = sample
		}
	}
	s.marks[name] = mark
	return mark
}

// Has reports whether a chain of names, such as noun:grab, means something in a mark's file.
func (s *MarkSet) Has(file *File, names string) bool {
	return s.plan.look(&Part{File: file}, names) != nil
}

// Core returns what Clay builds in order to handle a mark (a dais). Fault says whether that compiles.
func (s *MarkSet) Core(name string) (*Part, *Problem) { return s.plan.markCore(name) }

// Converter returns the gate from one mark to another (a tube).
func (s *MarkSet) Converter(from, to string) (*Part, *Problem) { return s.plan.converter(from, to) }

// Fault returns the reason why a core or a converter does not compile, or nil.
func (s *MarkSet) Fault(part *Part) *types.Fault { return s.plan.PartFault(part) }

// Locator returns the plan that knows the places in the marks' files.
func (s *MarkSet) Locator() *Plan { return s.plan }

// typedNotesKey is the one key among a realm's plans that is no path.
type typedNotesKey struct{}

// TypedNotes is Engine.Notes for what holds types from NewChecker. It is dropped with them, and so keeps none alive.
func (p *Plan) TypedNotes() *sync.Map {
	notes, _ := p.realm.plans.LoadOrStore(typedNotesKey{}, &sync.Map{})
	return notes.(*sync.Map)
}

// Sources calls visit on each file, Hoon or data, that the part is directly made from.
func (part *Part) Sources(visit func(path string)) {
	switch {
	case part == nil:
		return
	case part.File != nil:
		visit(part.File.Path)
	case part.Data != nil:
		visit(part.Data.Path)
	}
	for _, input := range part.Inputs {
		input.Part.Sources(visit)
	}
}
