package analysis

import (
	"context"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// Inputs stands for all that a file is built from, other than its own text: its kernel and its imports.
type Inputs struct {
	sources []*project.Source
	// given holds the imports that hoon.toml gives.
	given []string
}

// Inputs returns what a file is built from. It checks nothing, so it is cheap.
func (s *Snapshot) Inputs(ctx context.Context, path string) (*Inputs, error) {
	inputs := &Inputs{}
	if IsProjectFile(path) || IsManifest(path) {
		return inputs, nil
	}
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	inputs.sources = slices.Clone(plan.Library.Sources)
	for _, file := range plan.Files {
		if file != plan.Root {
			inputs.sources = append(inputs.sources, file.Source)
		}
		inputs.given = append(inputs.given, s.view.GivenImports(file.Path)...)
	}
	return inputs, nil
}

// Equal reports whether the same text would mean the same under both.
func (a *Inputs) Equal(b *Inputs) bool {
	return slices.Equal(a.given, b.given) && slices.EqualFunc(a.sources, b.sources, func(a, b *project.Source) bool {
		return a == b || a.Path == b.Path && a.Text == b.Text
	})
}
