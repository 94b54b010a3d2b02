package explain

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Trial tells which edits mend the root of a plan, by checking the file as they would leave it.
type Trial struct {
	plan   *ford.Plan
	before []Diagnostic
}

// NewTrial takes a plan that has been checked, and its diagnostics.
func NewTrial(plan *ford.Plan, found []Diagnostic) *Trial { return &Trial{plan, found} }

// Accepts reports whether some edits remove a diagnostic and add none. If that is nil, they need only add none.
func (t *Trial) Accepts(target *Diagnostic, edits []Edit) bool {
	draft := t.plan.WithText(Apply(t.plan.Root.Source.Text, edits))
	if draft.Check() != nil {
		return false
	}
	after := slices.DeleteFunc(Advise(draft, Plan(draft)), isNotice)
	isLeft, ok := survivors(t.before, after, edits)
	if !ok || len(after) > len(slices.DeleteFunc(slices.Clone(t.before), isNotice)) {
		return false
	}
	for i, d := range t.before {
		if target != nil && isLeft[i] && d.Span == target.Span && d.Code == target.Code {
			return false
		}
	}
	return true
}

func isNotice(d Diagnostic) bool { return d.IsNotice || d.Code == codes.NoKernel }

// survivors tells which diagnostics are still there after some edits. It reports false if there is a new one.
func survivors(before, after []Diagnostic, edits []Edit) (isLeft []bool, ok bool) {
	isLeft = make([]bool, len(before))
	for _, d := range after {
		isOld := false
		for i, old := range before {
			if old.Code == d.Code && stoodAt(old, d.Span.Start, edits) {
				isLeft[i] = true
				isOld = true
			}
		}
		if !isOld {
			return nil, false
		}
	}
	return isLeft, true
}

// stoodAt reports whether a diagnostic, or one folded into it, starts where some edits leave an offset.
func stoodAt(d Diagnostic, offset int32, edits []Edit) bool {
	isThere := func(place Related) bool {
		return place.isFolded() && place.Path == d.path && moved(place.Span.Start, edits).Contains(offset)
	}
	return moved(d.Span.Start, edits).Contains(offset) || slices.ContainsFunc(d.Related, isThere)
}

// moved returns where an offset is after some edits: anywhere in the new text, if one of them touches it.
func moved(offset int32, edits []Edit) ast.Span {
	shift := int32(0)
	for _, edit := range inOrder(edits) {
		length := int32(len(edit.Text))
		if edit.Span.Contains(offset) {
			return ast.Span{Start: edit.Span.Start, End: edit.Span.Start + length}.Shift(shift)
		}
		if edit.Span.End < offset {
			shift += length - (edit.Span.End - edit.Span.Start)
		}
	}
	return ast.Span{Start: offset, End: offset}.Shift(shift)
}
