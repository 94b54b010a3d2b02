package analysis

import (
	"context"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/commit"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/warn"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
)

// startWarnings works beside a file's first check. After an edit there is too little to do to be worth waking a core.
func startWarnings(ctx context.Context, plan *ford.Plan) (await func() warn.Report) {
	if !plan.Root.IsFirst {
		return func() warn.Report { return warn.Find(ctx, plan) }
	}
	twin := plan.Twin()
	return beside(func() warn.Report { return warn.Find(ctx, twin) })
}

// warnings returns what compiles in the root of a plan but fails on a ship, given the errors that the root has.
func (s *Snapshot) warnings(plan *ford.Plan, report warn.Report, errors []explain.Diagnostic) []Diagnostic {
	var found []explain.Diagnostic
	for _, w := range report.Warnings {
		found = append(found, w.Diagnostic)
	}
	if plan.Context.IsMounted() {
		found = append(found, commit.NotInDesk(s.view, plan, plan.Context.Desk)...)
	}
	if !slices.ContainsFunc(errors, func(d explain.Diagnostic) bool { return !d.IsNotice }) {
		if d := commit.BadMark(plan); d != nil {
			found = append(found, *d)
		}
	}
	return s.asWarnings(plan.Root.Path, plan.Root.Source.Text, found)
}

// asWarnings leaves out those that a comment or hoon.toml turns off.
func (s *Snapshot) asWarnings(path, text string, found []explain.Diagnostic) (warnings []Diagnostic) {
	for _, d := range found {
		if !warn.IsTurnedOff(text, d) {
			warning := newDiagnostic(path, d)
			warning.Severity = SeverityWarning
			warnings = append(warnings, warning)
		}
	}
	return s.withoutIgnored(path, warnings)
}

// NewFile is a file that does not exist, and whose lack is the cause of a warning.
type NewFile struct {
	Diagnostic        Diagnostic
	Title, Path, Text string
}

// NewFiles returns the files that would remove the warnings that touch a range.
func (s *Snapshot) NewFiles(ctx context.Context, path string, r Range) ([]NewFile, error) {
	if _, isUnchecked := s.unchecked(path); isUnchecked {
		return nil, nil
	}
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	var files []NewFile
	for _, w := range warn.Find(ctx, plan).Warnings {
		if at := rangeOf(w.Span); w.NewFile == nil || at.End < r.Start || at.Start > r.End {
			continue
		}
		for _, d := range s.asWarnings(path, plan.Root.Source.Text, []explain.Diagnostic{w.Diagnostic}) {
			files = append(files, NewFile{d, "Create " + plan.Name(w.NewFile.Path), w.NewFile.Path, w.NewFile.Text})
		}
	}
	return files, ctx.Err()
}
