// Package warn finds what compiles but fails on a ship: cages, marks, saved state, scries, generators and tags.
//
// It works in three steps, of which an edit repeats as little as it can. The syntax of each arm gives the sites that
// a warning could be about. The checker is then watched on just the arms that have some, to learn their types. Last,
// those types are held against the marks and against each other. An unknown type or mark is never a fault.
package warn

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Warning is a diagnostic about code that compiles.
type Warning struct {
	explain.Diagnostic
	// NewFile, if not nil, would remove the warning.
	NewFile *NewFile
}

// NewFile is a file that does not exist yet.
type NewFile struct{ Path, Text string }

// Report is what there is to say about one file.
type Report struct {
	Warnings []*Warning
	// Given names the marks of the file's facts and scry results, of those that have files.
	Given []string
}

// finder makes the report of one version of a file.
type finder struct {
	*check.Checker
	plan   *ford.Plan
	marks  *ford.MarkSet
	memory *memory
	// folder is the one at the top of the desk that the file is in, such as app.
	folder string
	// arms has every arm of the file, in written order. byName is made from it when first needed.
	arms   []placedArm
	byName map[string][]placedArm
	// comparisons takes the place of the memory's, so that only those in use are kept.
	comparisons map[[2]*types.Type]comparison
	report      Report
}

// placedArm is what is known of an arm, and where it starts.
type placedArm struct {
	*knownArm
	start int32
}

// Find returns the warnings of the root of a plan, in order, but for those that a comment turns off.
func Find(ctx context.Context, plan *ford.Plan) Report {
	if plan.Context.Role != project.RoleDeskFile || plan.Root.Source.Unusable {
		return Report{}
	}
	m := memoryOf(plan)
	m.mu.Lock()
	defer m.mu.Unlock()
	f := &finder{Checker: plan.NewChecker(), plan: plan, marks: plan.Marks(m.marks), memory: m, comparisons: map[[2]*types.Type]comparison{}}
	if path := plan.Context.ClayPath(plan.Root.Path); len(path) > 2 {
		f.folder = path[0]
	}
	f.arms = m.update(ctx, plan)
	f.Guard(plan.Root.Tree.Root.Body, f.checkAll)
	m.marks, m.comparisons = f.marks, f.comparisons
	if ctx.Err() != nil {
		// Work that was cut short gives unknown types, which must not be taken for the real ones later.
		m.marks, m.comparisons = nil, nil
		for _, arm := range f.arms {
			arm.hidden = nil
		}
		return Report{}
	}
	f.report.Warnings = tidy(plan.Root.Source.Text, f.report.Warnings)
	return f.report
}

func (f *finder) checkAll() {
	// A vane answers scries and gives gifts too, but through no mark's file.
	isUrbit := !f.plan.Context.NockApp && f.folder != "sys"
	for _, arm := range f.arms {
		f.Refill()
		f.checkUnions(arm)
		if isUrbit {
			f.checkCages(arm)
			f.checkUnpackings(arm)
			f.checkScries(arm)
			f.checkAgents(arm)
		}
	}
	if isUrbit && f.folder == "gen" {
		f.checkGenerator()
	}
}

// warn adds a warning on the first line of a node, and returns it for the caller to add to.
func (f *finder) warn(arm placedArm, n *ast.Node, code, format string, arguments ...any) *Warning {
	w := &Warning{Diagnostic: explain.Diagnostic{Span: f.spanOf(arm, n), Code: code, Message: fmt.Sprintf(format, arguments...)}}
	f.report.Warnings = append(f.report.Warnings, w)
	return w
}

func (f *finder) spanOf(arm placedArm, n *ast.Node) ast.Span {
	span := n.Span.Shift(arm.start)
	if line, _, isCut := strings.Cut(f.plan.Root.Source.Text[span.Start:span.End], "\n"); isCut {
		line, _, _ = strings.Cut(line, "  ::")
		span.End = span.Start + int32(len(strings.TrimRight(line, " ")))
	}
	return span
}

func (f *finder) related(arm placedArm, n *ast.Node, message string) []explain.Related {
	return []explain.Related{{Path: f.plan.Root.Path, Span: f.spanOf(arm, n), Message: message}}
}

func (f *finder) armsNamed(name string) []placedArm {
	if f.byName == nil {
		f.byName = make(map[string][]placedArm, len(f.arms))
		for _, arm := range f.arms {
			f.byName[arm.arm.Name] = append(f.byName[arm.arm.Name], arm)
		}
	}
	return f.byName[name]
}

// tidy sorts warnings, and drops repeats and those that are turned off.
func tidy(text string, warnings []*Warning) []*Warning {
	slices.SortStableFunc(warnings, func(a, b *Warning) int { return int(a.Span.Start - b.Span.Start) })
	warnings = slices.CompactFunc(warnings, func(a, b *Warning) bool { return a.Span == b.Span && a.Code == b.Code })
	return slices.DeleteFunc(warnings, func(w *Warning) bool { return IsTurnedOff(text, w.Diagnostic) })
}

// IsTurnedOff reports whether a warning's line has a comment such as `:: hoon-lsp: ignore scry-path, mark-missing`.
func IsTurnedOff(text string, d explain.Diagnostic) bool {
	line, _, _ := strings.Cut(text[min(int(d.Span.Start), len(text)):], "\n")
	_, comment, _ := strings.Cut(line, "::")
	_, names, isDirective := strings.Cut(comment, "hoon-lsp: ignore")
	named := strings.FieldsFunc(names, func(r rune) bool { return r == ' ' || r == ',' })
	return isDirective && (len(named) == 0 || slices.Contains(named, d.Code))
}
