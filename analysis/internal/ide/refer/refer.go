// Package refer finds every place where a name is meant, and renames it.
package refer

import (
	"context"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/importers"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Search is about the name at one position. It serves one request.
type Search struct {
	// Name is empty for $, and Span is where it stands at that position.
	Name string
	Span ast.Span

	ctx    context.Context
	engine *ford.Engine
	view   *project.View
	origin *browse.File
	isTag  bool
	// targets holds the definitions that are meant: more than one where the cases of a union share a name.
	targets map[browse.Key]*browse.Definition
	// sheets holds the files that have been read, the origin first.
	sheets    []*sheet
	realPaths sync.Map
}

// Start returns the search for the name at an offset, or nil if no name there is bound. The name in =name is taken
// for the face.
func Start(ctx context.Context, engine *ford.Engine, view *project.View, f *browse.File, offset int32) *Search {
	s := &Search{ctx: ctx, engine: engine, view: view, origin: f, targets: map[browse.Key]*browse.Definition{}}
	var found []*browse.Definition
	switch spot := f.At(offset); {
	case spot.Binder != nil:
		found = append(found, spot.Binder.Definition)
	case spot.Use != nil:
		found, s.Span = f.Definitions(spot.Use.Limb.Name, spot.Use.Binding), spot.Use.Span
	case spot.Arm != nil:
		found = append(found, spot.Arm)
	case spot.Import != nil && spot.Import.Face != "" && spot.Import.FaceSpan.Contains(offset):
		found = append(found, f.DefineImport(spot.Import.Import))
	default:
		if term := f.TermAt(spot.Survey, spot.Path); term != nil {
			found, s.Span = term.Tags, term.Span
			s.isTag = true
		}
	}
	if len(found) == 0 {
		return nil
	}
	s.Name = found[0].Name
	if s.Span == (ast.Span{}) {
		s.Span = found[0].Span
	}
	s.aim(found)
	s.sheets = []*sheet{s.read(f, s.Name)}
	return s
}

// realPath makes one file of all the links to it, as desks often share their libraries that way.
func (s *Search) realPath(path string) string {
	known, ok := s.realPaths.Load(path)
	if !ok {
		known = path
		if real, err := filepath.EvalSymlinks(path); err == nil && filepath.IsAbs(path) {
			known = real
		}
		s.realPaths.Store(path, known)
	}
	return known.(string)
}

func (s *Search) key(d *browse.Definition) browse.Key {
	key := d.Key()
	key.Path = s.realPath(key.Path)
	return key
}

// aim adds targets, and reports whether any is new.
func (s *Search) aim(definitions []*browse.Definition) (isNew bool) {
	for _, d := range definitions {
		if key := s.key(d); s.targets[key] == nil {
			s.targets[key], isNew = d, true
		}
	}
	return isNew
}

func (s *Search) hits(definitions []*browse.Definition) bool {
	return slices.ContainsFunc(definitions, func(d *browse.Definition) bool { return s.targets[s.key(d)] != nil })
}

// files lists those of the workspace, and those of the origin's own desk, which the workspace may hold only a part of.
func (s *Search) files() (workspace, beyond []string) {
	workspace = s.view.HoonFiles()
	if desk := s.origin.Plan.Context.Desk; desk != "" {
		beyond = slices.DeleteFunc(s.view.HoonFilesUnder(desk), func(path string) bool {
			_, isListed := slices.BinarySearch(workspace, path)
			return isListed
		})
	}
	return workspace, beyond
}

// plans returns the plans of the searched files that are wanted and that can see any of some files.
func (s *Search) plans(homes []string, wants func(*project.Source) bool) ([]*ford.Plan, error) {
	isHome := map[string]bool{}
	for _, path := range homes {
		isHome[s.realPath(path)] = true
	}
	paths, beyond := s.files()
	// What lies outside the workspace may be reached through files whose headers are not looked at.
	isOutside := func(path string) bool { return s.isKernel(path) || !slices.Contains(paths, path) }
	if len(beyond) == 0 && !slices.ContainsFunc(homes, isOutside) {
		isImporter := map[string]bool{}
		for _, source := range importers.Of(s.view, homes...) {
			isImporter[source.Path] = true
		}
		paths = slices.DeleteFunc(paths, func(path string) bool {
			isNamesake := func(home string) bool { return filepath.Base(home) == filepath.Base(path) }
			return !isImporter[path] && !(slices.ContainsFunc(homes, isNamesake) && isHome[s.realPath(path)])
		})
	}
	paths = append(paths, beyond...)
	plans := make([]*ford.Plan, len(paths))
	err := s.each(len(paths), func(i int) error {
		if source, err := s.view.Read(paths[i]); err != nil || !wants(source) {
			return nil
		}
		// A file whose kernel cannot be read has no names to find.
		plan, err := s.engine.Plan(s.ctx, s.view, paths[i])
		if err == nil && slices.ContainsFunc(append(plan.Paths(), paths[i]), func(path string) bool { return isHome[s.realPath(path)] }) {
			plans[i] = plan
		}
		return nil
	})
	return slices.DeleteFunc(plans, func(plan *ford.Plan) bool { return plan == nil }), err
}

func (s *Search) isKernel(path string) bool {
	return strings.HasPrefix(path, ford.BuiltinPrefix) || s.view.Context(path).Role != project.RoleDeskFile ||
		slices.Contains(s.origin.Plan.Context.Kernel.Files, path)
}

// each runs jobs on every core. A panic is raised again here, where the server can catch it.
func (s *Search) each(count int, job func(i int) error) error {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	failures := make([]error, count)
	panics := make([]any, count)
	for i := 0; i < count && s.ctx.Err() == nil; i++ {
		group.Go(func() error {
			defer func() { panics[i] = recover() }()
			failures[i] = job(i)
			return nil
		})
	}
	group.Wait()
	for i := range count {
		if panics[i] != nil {
			panic(panics[i])
		}
		if failures[i] != nil && s.ctx.Err() == nil {
			return failures[i]
		}
	}
	return s.ctx.Err()
}

// widen reads every other file that may mention a target.
func (s *Search) widen() error {
	var homes []string
	for _, d := range s.targets {
		homes = append(homes, d.Source.Path)
	}
	isRead := map[string]bool{}
	for _, read := range s.sheets {
		isRead[read.Source.Path] = true
	}
	plans, err := s.plans(homes, func(source *project.Source) bool {
		return !isRead[source.Path] && len(placesOf(source.Text, s.Name)) > 0
	})
	if err != nil {
		return err
	}
	sheets := make([]*sheet, len(plans))
	if err := s.each(len(plans), func(i int) error {
		sheets[i] = s.read(browse.Open(s.ctx, plans[i]), s.Name)
		return nil
	}); err != nil {
		return err
	}
	s.sheets = append(s.sheets, sheets...)
	return nil
}

// Reference is one place where the name is meant.
type Reference struct {
	Path string
	Span ast.Span
	// IsWrite marks a place that binds the name or gives it a new value.
	IsDefinition, IsWrite bool
}

// InFile returns the references in the file where the search began, in order.
func (s *Search) InFile() []Reference { return s.references(s.sheets[:1]) }

// Everywhere returns the references in all of the workspace and the origin's desk, and the definitions wherever they are.
func (s *Search) Everywhere() ([]Reference, error) {
	if err := s.widen(); err != nil {
		return nil, err
	}
	found := s.references(s.sheets)
	var outside []Reference
	for key, d := range s.targets {
		isListed := func(r Reference) bool { return r.Span.Start == key.Start && s.realPath(r.Path) == key.Path }
		if !slices.ContainsFunc(found, isListed) {
			outside = append(outside, Reference{d.Source.Path, d.Span, true, true})
		}
	}
	slices.SortFunc(outside, func(a, b Reference) int { return int(a.Span.Start - b.Span.Start) })
	return append(outside, found...), nil
}

func (s *Search) references(sheets []*sheet) []Reference {
	var found []Reference
	isListed := map[browse.Key]bool{}
	for _, file := range sheets {
		for _, m := range file.mentions {
			key := browse.Key{Path: s.realPath(file.Source.Path), Start: m.span.Start}
			if isTarget := s.hits(m.means); (isTarget || s.hits(m.fills)) && !isListed[key] {
				isListed[key] = true
				isWrite := m.isDefinition() || isAssigned(file.Tree, m.span)
				found = append(found, Reference{file.Source.Path, m.span, isTarget && m.isDefinition(), isWrite})
			}
		}
	}
	return found
}
