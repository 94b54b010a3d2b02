package analysis

import (
	"context"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/outline"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
)

// Symbol is an arm or a chapter.
type Symbol struct {
	Location
	Name string
	Kind Kind
	// Detail is a gate's or a door's sample. In the result of a search, it names the arms around this one instead.
	Detail    string
	NameRange Range
	Children  []Symbol
}

func (s *Snapshot) syntax(ctx context.Context, path string) (*ford.Syntax, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	return plan.Root.Syntax, nil
}

func newSymbol(path string, found outline.Symbol) Symbol {
	symbol := Symbol{Location{path, rangeOf(found.Span)}, found.Name, shapeKinds[found.Shape], found.Detail, rangeOf(found.NameSpan), nil}
	if found.IsChapter {
		symbol.Kind = KindChapter
	}
	return symbol
}

func newSymbols(path string, found []outline.Symbol) []Symbol {
	symbols := make([]Symbol, len(found))
	for i, symbol := range found {
		symbols[i] = newSymbol(path, symbol)
		symbols[i].Children = newSymbols(path, symbol.Children)
	}
	return symbols
}

// Symbols returns a file's chapters and arms, each with those inside it.
func (s *Snapshot) Symbols(ctx context.Context, path string) ([]Symbol, error) {
	file, err := s.syntax(ctx, path)
	if err != nil {
		return nil, err
	}
	return newSymbols(path, outline.Symbols(file.Tree)), nil
}

// SearchSymbols returns the chapters and arms in the workspace whose names best match a query, without children.
func (s *Snapshot) SearchSymbols(ctx context.Context, query string) ([]Symbol, error) {
	found, err := outline.Search(ctx, s.view, query)
	symbols := make([]Symbol, len(found))
	for i, match := range found {
		symbols[i] = newSymbol(match.Path, match.Symbol)
		symbols[i].Detail = match.Container
	}
	return symbols, err
}

// TestArms returns the arms of a file that Test would run, going by its text.
func (s *Snapshot) TestArms(ctx context.Context, path string) ([]Symbol, error) {
	file, err := s.syntax(ctx, path)
	if err != nil {
		return nil, err
	}
	return newSymbols(path, outline.Tests(file.Tree)), nil
}

// Fold is a run of lines of which all but the first can be hidden.
type Fold struct {
	Range
	// Kind is comment, imports or empty.
	Kind string
}

// Folds returns a file's folds in order.
func (s *Snapshot) Folds(ctx context.Context, path string) ([]Fold, error) {
	file, err := s.syntax(ctx, path)
	if err != nil {
		return nil, err
	}
	var folds []Fold
	for _, fold := range outline.Folds(file.Tree) {
		folds = append(folds, Fold{rangeOf(fold.Span), fold.Kind})
	}
	return folds, nil
}

// Enclosing returns ever larger ranges of syntax around an offset. The last is the whole file.
func (s *Snapshot) Enclosing(ctx context.Context, path string, offset int) ([]Range, error) {
	file, err := s.syntax(ctx, path)
	if err != nil {
		return nil, err
	}
	var ranges []Range
	for _, span := range outline.Selections(file.Tree, within(file, offset)) {
		ranges = append(ranges, rangeOf(span))
	}
	return ranges, nil
}
