package explain

import (
	"cmp"
	"slices"
	"sort"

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
	stands := standsAfter(before, inOrder(edits))
	isLeft = make([]bool, len(before))
	for _, d := range after {
		isOld := false
		// The stands do not overlap, unless they are the same or meet at an end, so their ends are in order too.
		first := sort.Search(len(stands), func(i int) bool { return stands[i].span.End >= d.Span.Start })
		for _, old := range stands[first:] {
			if old.span.Start > d.Span.Start {
				break
			}
			if before[old.diagnostic].Code == d.Code {
				isLeft[old.diagnostic] = true
				isOld = true
			}
		}
		if !isOld {
			return nil, false
		}
	}
	return isLeft, true
}

// stand is where some edits leave the start of a diagnostic, or of one that is folded into it.
type stand struct {
	span       ast.Span
	diagnostic int
}

// standsAfter lists the stands of some diagnostics. Both they and the edits are in order.
func standsAfter(found []Diagnostic, edits []Edit) []stand {
	var stands []stand
	for i, d := range found {
		stands = append(stands, stand{moved(d.Span.Start, edits), i})
		for _, place := range d.Related {
			if place.isFolded() && place.Path == d.path {
				stands = append(stands, stand{moved(place.Span.Start, edits), i})
			}
		}
	}
	slices.SortFunc(stands, func(a, b stand) int {
		return cmp.Or(cmp.Compare(a.span.Start, b.span.Start), cmp.Compare(a.span.End, b.span.End))
	})
	return stands
}

// moved returns where an offset is after some edits, given in order: anywhere in the new text, if one of them touches it.
func moved(offset int32, edits []Edit) ast.Span {
	shift := int32(0)
	for _, edit := range edits {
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
