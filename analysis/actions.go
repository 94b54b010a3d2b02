package analysis

import (
	"context"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/actions"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
)

// Remedy is the fixes for one fault.
type Remedy struct {
	// Diagnostic is nil for a name that went unreported for want of a kernel.
	Diagnostic *Diagnostic
	Fixes      []Fix
}

// Remedies returns the fixes for the faults on the lines of a range: those that the diagnostics carry, and those that
// are too costly to work out unasked.
func (s *Snapshot) Remedies(ctx context.Context, path string, r Range) ([]Remedy, error) {
	plan, found, err := s.diagnose(ctx, path)
	if err != nil {
		return nil, err
	}
	span, text := spanOf(rangeWithin(plan.Root.Syntax, r)), plan.Root.Source.Text
	first, last := int(browse.LineStart(text, span.Start)), int(browse.LineEnd(text, span.End))
	var remedies []Remedy
	add := func(d Diagnostic, more func() []actions.Action) {
		if d.End >= first && d.Start <= last {
			others := slices.DeleteFunc(newFixes(path, more()), func(fix Fix) bool {
				return slices.ContainsFunc(d.Fixes, func(own Fix) bool { return slices.Equal(own.Edits, fix.Edits) })
			})
			remedies = append(remedies, Remedy{&d, slices.Concat(d.Fixes, others)})
		}
	}
	for _, d := range found {
		add(newDiagnostic(path, d), func() []actions.Action { return actions.Fixes(plan, s.view, d) })
	}
	for _, d := range s.hints(ctx, plan) {
		add(d, func() []actions.Action { return nil })
	}
	if slices.ContainsFunc(found, func(d explain.Diagnostic) bool { return d.Code == codes.NoKernel }) &&
		!slices.ContainsFunc(found, func(d explain.Diagnostic) bool { return d.Code == codes.Find && d.Span.Contains(span.Start) }) {
		remedies = append(remedies, Remedy{Fixes: newFixes(path, actions.ImportsFor(browse.Open(ctx, plan), s.view, span.Start))})
	}
	return slices.DeleteFunc(remedies, func(remedy Remedy) bool { return len(remedy.Fixes) == 0 }), ctx.Err()
}

// Rewrites returns other ways to write the innermost rune around a range: as its expansion, and in its other form.
func (s *Snapshot) Rewrites(ctx context.Context, path string, r Range) ([]Fix, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	return newFixes(path, actions.Rewrites(plan, spanOf(rangeWithin(plan.Root.Syntax, r)))), ctx.Err()
}

func newFixes(path string, found []actions.Action) []Fix {
	fixes := make([]Fix, len(found))
	for i, action := range found {
		fixes[i].Title = action.Title
		for _, edit := range action.Edits {
			fixes[i].Edits = append(fixes[i].Edits, Edit{Location{path, rangeOf(edit.Span)}, edit.Text})
		}
	}
	return fixes
}
