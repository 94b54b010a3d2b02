package actions

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// maxTrials bounds how often one Fixer checks its file again.
const maxTrials = 48

// Fixer finds the quick fixes for the diagnostics of a file, and tries each before it gives it out.
type Fixer struct {
	file
	view       *project.View
	trial      *explain.Trial
	trialsLeft int
}

// NewFixer takes a plan that has been checked, and all the diagnostics of its root.
func NewFixer(plan *ford.Plan, view *project.View, found []explain.Diagnostic) *Fixer {
	return &Fixer{rootOf(plan), view, explain.NewTrial(plan, found), maxTrials}
}

// Fixes returns the edits that remove a diagnostic and add no error.
func (f *Fixer) Fixes(d explain.Diagnostic) []Action {
	var working []Action
	for _, action := range f.candidates(d) {
		isRepeat := slices.ContainsFunc(working, func(other Action) bool { return slices.Equal(other.Edits, action.Edits) })
		if !isRepeat && (f.isAboutSaving(d) || f.accepts(&d, action.Edits)) {
			working = append(working, action)
		}
	}
	return working
}

// IsHarmless reports whether some edits add no error.
func (f *Fixer) IsHarmless(edits []Edit) bool { return f.accepts(nil, edits) }

func (f *Fixer) accepts(target *explain.Diagnostic, edits []Edit) bool {
	f.trialsLeft--
	return f.trialsLeft >= 0 && f.trial.Accepts(target, edits)
}

// isAboutSaving recognises a fault in a file's line ends or encoding. Its fix changes no code, and a draft, which
// is only text, could not show that it works.
func (f *Fixer) isAboutSaving(d explain.Diagnostic) bool {
	return slices.ContainsFunc(f.Source.Problems, func(p project.Problem) bool { return p.Message == d.Message })
}

func (f *Fixer) candidates(d explain.Diagnostic) []Action {
	var found []Action
	for _, fix := range d.Fixes {
		found = append(found, replace(fix.Title, fix.Span.Start, fix.Span.End, fix.Text)...)
	}
	for _, advice := range d.Advice {
		found = append(found, Action{Title: advice.Title, Edits: advice.Edits})
	}
	return append(found, f.costly(d)...)
}

// costly returns the fixes that take too long to work out at every keystroke.
func (f *Fixer) costly(d explain.Diagnostic) []Action {
	if d.Fault == nil {
		return nil
	}
	place, ok := f.plan.Locate(d.Fault.Node.Owner, d.Fault.Node.Span)
	if !ok || place.Tree != f.Tree {
		return nil
	}
	switch detail := d.Fault.Detail.(type) {
	case check.Uncovered:
		return f.addCases(place.Span, d.Cases)
	case *check.Dead:
		if detail != nil && detail.Test != nil {
			return f.removeDead(place.Span, detail)
		}
	case check.WrongArms:
		return f.addArms(place.Span)
	case check.Missing:
		limb := detail.Wing[detail.Limb]
		if d.Code == codes.Find && len(d.Uses()) > 0 && f.text[d.Span.Start:d.Span.End] == limb.Name {
			return f.addImports(f.view, d.Uses())
		}
	}
	return nil
}
