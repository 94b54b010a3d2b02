package analysis

import (
	"cmp"
	"context"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/actions"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/unused"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Diagnostics returns everything that there is to say about a file, in order. It fails only if it is cancelled, or
// if the file or its kernel cannot be read. It is quick enough for every keystroke, so its fixes have been tried at
// most on their own arms; Remedies and Review try them on the whole file.
func (s *Snapshot) Diagnostics(ctx context.Context, path string) ([]Diagnostic, error) {
	return s.diagnostics(ctx, path, extras{hints: true})
}

// Verdict is Review without the hints, which may need other files to be checked.
func (s *Snapshot) Verdict(ctx context.Context, path string) ([]Diagnostic, error) {
	return s.diagnostics(ctx, path, extras{remedies: true})
}

// Review is Diagnostics for a reader who will not ask for more: each comes with the fixes that Remedies would give.
func (s *Snapshot) Review(ctx context.Context, path string) ([]Diagnostic, error) {
	return s.diagnostics(ctx, path, extras{hints: true, remedies: true})
}

// extras says which of the costlier parts of an answer are wanted.
type extras struct{ hints, remedies bool }

func (s *Snapshot) diagnostics(ctx context.Context, path string, wanted extras) ([]Diagnostic, error) {
	if IsManifest(path) {
		return s.manifestDiagnostics(ctx, path)
	}
	if diagnostics, ok := s.unchecked(path); ok {
		return diagnostics, nil
	}
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	report := startWarnings(ctx, plan)
	found, err := errorsIn(ctx, plan)
	if err != nil {
		return nil, err
	}
	diagnostics := make([]Diagnostic, len(found))
	fixer := actions.NewFixer(plan, s.view, found)
	for i, d := range found {
		diagnostics[i] = newDiagnostic(path, d)
		if wanted.remedies {
			diagnostics[i].setFixes(path, d, fixer.Fixes(d))
		}
	}
	diagnostics = append(diagnostics, s.warnings(plan, report(), found)...)
	if wanted.hints {
		diagnostics = append(diagnostics, s.hints(ctx, plan)...)
	}
	slices.SortStableFunc(diagnostics, func(a, b Diagnostic) int { return cmp.Compare(a.Start, b.Start) })
	return s.withoutIgnored(path, diagnostics), ctx.Err()
}

func (s *Snapshot) diagnose(ctx context.Context, path string) (*ford.Plan, []explain.Diagnostic, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, nil, err
	}
	found, err := errorsIn(ctx, plan)
	return plan, found, err
}

func errorsIn(ctx context.Context, plan *ford.Plan) ([]explain.Diagnostic, error) {
	if err := plan.Check(); err != nil {
		return nil, err
	}
	found := explain.Advise(plan, explain.Plan(plan))
	return found, ctx.Err()
}

// hints returns the diagnostics that only fade what is not used.
func (s *Snapshot) hints(ctx context.Context, plan *ford.Plan) []Diagnostic {
	var hints []Diagnostic
	for _, found := range unused.Find(ctx, s.engine, s.view, plan) {
		hint := Diagnostic{Range: rangeOf(found.Span), Severity: SeverityHint, Code: codes.Unused, Message: found.Message, Unused: true}
		if found.Removal.End > 0 {
			hint.Fixes = []Fix{{"Remove the import", []Edit{{Location: Location{plan.Root.Path, rangeOf(found.Removal)}}}}}
		}
		hints = append(hints, hint)
	}
	return hints
}

// setFixes gives a diagnostic the fixes that work on the whole file, and the help that goes with just those.
func (d *Diagnostic) setFixes(path string, found explain.Diagnostic, fixes []actions.Action) {
	d.Fixes = newFixes(path, fixes)
	d.Help = found.HelpAmong(func(advice explain.Advice) bool {
		return slices.ContainsFunc(fixes, func(fix actions.Action) bool { return fix.Title == advice.Title })
	})
	if len(fixes) > 0 && fixes[0].Help != "" {
		d.Help = fixes[0].Help
	}
}

func rangeOf(span ast.Span) Range { return Range{int(span.Start), int(span.End)} }

func newDiagnostic(path string, d explain.Diagnostic) Diagnostic {
	diagnostic := Diagnostic{Range: rangeOf(d.Span), Severity: SeverityError, Code: d.Code, Message: d.Message, Help: d.Help}
	if d.IsNotice {
		diagnostic.Severity = SeverityInformation
	}
	for _, related := range d.Related {
		diagnostic.Related = append(diagnostic.Related, Related{Location{related.Path, rangeOf(related.Span)}, related.Message})
	}
	for _, fix := range d.Fixes {
		diagnostic.Fixes = append(diagnostic.Fixes, Fix{fix.Title, []Edit{{Location{path, rangeOf(fix.Span)}, fix.Text}}})
	}
	for _, advice := range d.Advice {
		if advice.IsTried {
			diagnostic.Fixes = append(diagnostic.Fixes, newFixes(path, []actions.Action{{Title: advice.Title, Edits: advice.Edits}})...)
		}
	}
	return diagnostic
}
