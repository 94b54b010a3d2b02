package warn

import (
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
)

// comparison says whether a value of one type cannot be what another needs.
type comparison struct {
	isConflict bool
	// detail is a remark in parentheses, after a space, on the part that differs. It may be "".
	detail string
}

// compare finds no conflict where one type is merely vaguer than the other, since a value that comes over the
// network gets its type anew from its mark.
func (f *finder) compare(need, have *types.Type) comparison {
	pair := [2]*types.Type{need, have}
	found, ok := f.comparisons[pair]
	if !ok {
		found, ok = f.memory.comparisons[pair]
	}
	if !ok && !f.Nests(need, have) && !f.Nests(have, need) {
		mismatch := f.FindMismatch(need, have)
		found = comparison{isConflict: !f.isHarmless(mismatch), detail: f.detail(mismatch)}
	}
	f.comparisons[pair] = found
	return found
}

// isHarmless holds for a part that may be anything, and for ~ as a way to write the empty atom.
func (f *finder) isHarmless(m types.Mismatch) bool {
	need, have := f.Bare(m.Need), f.Bare(m.Have)
	_, isConstant := need.Constant()
	return have == types.NounType || show.IsNull(have) && need.Kind == types.Atom && !isConstant
}

func (f *finder) detail(m types.Mismatch) string {
	have := m.Have
	if m.Stray != nil {
		have = m.Stray
	}
	if len(m.Steps) == 0 && m.Stray == nil {
		return ""
	}
	field := ""
	for _, step := range slices.Backward(m.Steps) {
		// The links of lists and trees would say nothing to the reader.
		if len(step.Name) > 1 && field == "" {
			field = fmt.Sprintf("in `%s`, ", step.Name)
		}
	}
	return fmt.Sprintf(" (%s%s is not %s)", field, f.describe(have), f.describe(m.Need))
}

func (f *finder) describe(t *types.Type) string {
	const width = 60
	for t.Kind == types.Face {
		t = t.Tail
	}
	return "`" + show.Type(f.Solver, t, width) + "`"
}
