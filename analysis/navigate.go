package analysis

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/refer"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
)

func (s *Snapshot) browse(ctx context.Context, path string) (*browse.File, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	return browse.Open(ctx, plan), nil
}

// within keeps an offset inside a file, which may have changed on disk since the offset was worked out.
func within(file *ford.Syntax, offset int) int32 {
	return int32(min(max(offset, 0), len(file.Source.Text)))
}

func rangeWithin(file *ford.Syntax, r Range) Range {
	return Range{int(within(file, r.Start)), int(within(file, max(r.Start, r.End)))}
}

// Definition returns where the name at an offset is bound or the tag there is declared, or the files that an import or
// a mark there leads to. A name that the cases of a union share has several definitions. A file of the built-in library
// is first written to the cache.
func (s *Snapshot) Definition(ctx context.Context, path string, offset int) ([]Location, error) {
	f, err := s.browse(ctx, path)
	if err != nil {
		return nil, err
	}
	var found []*browse.Definition
	switch spot := f.At(within(f.Syntax, offset)); {
	case spot.Use != nil:
		found = f.Definitions(spot.Use.Limb.Name, spot.Use.Binding)
	case spot.Import != nil:
		return importedFiles(spot.Import.Part), ctx.Err()
	case spot.Binder != nil:
		found = append(found, spot.Binder.Definition)
	case spot.Arm != nil:
		found = append(found, spot.Arm)
	default:
		term := f.TermAt(spot.Survey, spot.Path)
		if mark, ok := f.MarkFile(term); ok {
			return []Location{{Path: mark}}, ctx.Err()
		}
		if term != nil {
			found = term.Tags
		}
	}
	return locationsOf(ctx, found)
}

func importedFiles(part *ford.Part) (files []Location) {
	switch {
	case part == nil:
	case part.File != nil:
		files = append(files, Location{Path: part.File.Path})
	case part.Data != nil:
		files = append(files, Location{Path: part.Data.Path})
	default:
		for _, input := range part.Inputs {
			for _, file := range importedFiles(input.Part) {
				if !slices.Contains(files, file) {
					files = append(files, file)
				}
			}
		}
	}
	return files
}

// TypeDefinition returns the molds by which the type of the name or expression at an offset is known.
func (s *Snapshot) TypeDefinition(ctx context.Context, path string, offset int) ([]Location, error) {
	f, err := s.browse(ctx, path)
	if err != nil {
		return nil, err
	}
	spot := f.At(within(f.Syntax, offset))
	d, t := f.Named(spot)
	switch {
	case d != nil && d.Arm != nil && browse.ShapeOf(d.Arm) == browse.Mold:
		return locationsOf(ctx, []*browse.Definition{d})
	case d == nil && spot.Use != nil:
		t = f.TypeOf(spot.Use)
	case d == nil && spot.Expression == nil:
		return nil, ctx.Err()
	case d == nil:
		t = spot.Product
	}
	return locationsOf(ctx, f.DefineType(t))
}

func locationsOf(ctx context.Context, definitions []*browse.Definition) ([]Location, error) {
	var locations []Location
	for _, d := range definitions {
		path, err := openablePath(d.Source.Path)
		if err != nil {
			return nil, err
		}
		locations = append(locations, Location{path, rangeOf(d.Span)})
	}
	return locations, ctx.Err()
}

// Reference is one place where a name is meant.
type Reference struct {
	Location
	// IsWrite marks a place that binds the name or gives it a new value.
	IsDefinition, IsWrite bool
}

// search returns nil if no name is bound at the offset.
func (s *Snapshot) search(ctx context.Context, path string, offset int) (*refer.Search, error) {
	f, err := s.browse(ctx, path)
	if err != nil {
		return nil, err
	}
	return refer.Start(ctx, s.engine, s.view, f, within(f.Syntax, offset)), ctx.Err()
}

// References returns every place in the workspace that means the name at an offset, and its definition.
func (s *Snapshot) References(ctx context.Context, path string, offset int) ([]Reference, error) {
	search, err := s.search(ctx, path, offset)
	if search == nil || err != nil {
		return nil, err
	}
	found, err := search.Everywhere()
	return newReferences(found), err
}

// Highlights is like References, but keeps to one file.
func (s *Snapshot) Highlights(ctx context.Context, path string, offset int) ([]Reference, error) {
	search, err := s.search(ctx, path, offset)
	if search == nil || err != nil {
		return nil, err
	}
	return newReferences(search.InFile()), nil
}

func newReferences(found []refer.Reference) []Reference {
	var references []Reference
	for _, r := range found {
		// With no cache to write the built-in library to, the references elsewhere are still of use.
		if path, err := openablePath(r.Path); err == nil {
			references = append(references, Reference{Location{path, rangeOf(r.Span)}, r.IsDefinition, r.IsWrite})
		}
	}
	return references
}

var errNoName = errors.New("there is no name here whose definition is known")

// PrepareRename returns the name at an offset and where it stands, or the reason why it cannot be renamed.
func (s *Snapshot) PrepareRename(ctx context.Context, path string, offset int) (string, Range, error) {
	search, err := s.search(ctx, path, offset)
	if search == nil || err != nil {
		return "", Range{}, cmp.Or(err, errNoName)
	}
	return search.Name, rangeOf(search.Span), search.CanRename()
}

// Rename returns the edits that give the name at an offset a new one, in every file of the workspace. The error
// says why not, if the change would alter what any name means or what any file's diagnostics are.
func (s *Snapshot) Rename(ctx context.Context, path string, offset int, name string) ([]Edit, error) {
	search, err := s.search(ctx, path, offset)
	if search == nil || err != nil {
		return nil, cmp.Or(err, errNoName)
	}
	found, err := search.Rename(name)
	var edits []Edit
	for _, edit := range found {
		edits = append(edits, Edit{Location{edit.Path, rangeOf(edit.Span)}, edit.Text})
	}
	return edits, err
}
