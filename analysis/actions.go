package analysis

import (
	"context"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/actions"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/warn"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Remedy is the fixes for one fault.
type Remedy struct {
	// Diagnostic is nil for a name that went unreported for want of a kernel.
	Diagnostic *Diagnostic
	Fixes      []Fix
}

// Remedies returns the fixes for the faults on the lines of a range. The file has been checked as each would leave
// it: the fault is gone, and no error is new.
func (s *Snapshot) Remedies(ctx context.Context, path string, r Range) ([]Remedy, error) {
	plan, found, err := s.diagnose(ctx, path)
	if err != nil {
		return nil, err
	}
	span, text := spanOf(rangeWithin(plan.Root.Syntax, r)), plan.Root.Source.Text
	first, last := int(browse.LineStart(text, span.Start)), int(browse.LineEnd(text, span.End))
	isAsked := func(r Range) bool { return r.End >= first && r.Start <= last }
	fixer := actions.NewFixer(plan, s.view, found)
	var remedies []Remedy
	for _, d := range found {
		isUseAsked := slices.ContainsFunc(d.Uses(), func(use ast.Span) bool { return isAsked(rangeOf(use)) })
		if diagnostic := newDiagnostic(path, d); isAsked(diagnostic.Range) || isUseAsked {
			remedies = append(remedies, Remedy{&diagnostic, newFixes(path, fixer.Fixes(d))})
		}
	}
	for _, d := range slices.Concat(s.warnings(plan, warn.Find(ctx, plan), found), s.hints(ctx, plan)) {
		if isAsked(d.Range) {
			remedies = append(remedies, Remedy{&d, harmless(fixer, d.Fixes)})
		}
	}
	if slices.ContainsFunc(found, func(d explain.Diagnostic) bool { return d.Code == codes.NoKernel }) &&
		!slices.ContainsFunc(found, func(d explain.Diagnostic) bool { return d.Code == codes.Find && d.Span.Contains(span.Start) }) {
		imports := newFixes(path, actions.ImportsFor(browse.Open(ctx, plan), s.view, span.Start))
		remedies = append(remedies, Remedy{Fixes: harmless(fixer, imports)})
	}
	return slices.DeleteFunc(remedies, func(remedy Remedy) bool { return len(remedy.Fixes) == 0 }), ctx.Err()
}

// harmless returns the fixes that add no error.
func harmless(fixer *actions.Fixer, fixes []Fix) []Fix {
	return slices.DeleteFunc(slices.Clone(fixes), func(fix Fix) bool {
		var edits []actions.Edit
		for _, edit := range fix.Edits {
			edits = append(edits, actions.Edit{Span: spanOf(edit.Range), Text: edit.Text})
		}
		return !fixer.IsHarmless(edits)
	})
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
