package analysis

import (
	"slices"
	"strings"
	"testing"
)

func TestExpandSteps(t *testing.T) {
	b := newHoverBench(t, false)
	const file = "|=  a=@\n:_(a +(a))  ::  swapped\n"
	b.SetBuffer(hoveredPath, file)
	for _, c := range []struct {
		selection  Selection
		steps      []string
		nock, code string
	}{
		{Selection{Expression: ":_(1 2)"}, []string{":_(1 2)", ":-(2 1)"}, "[1 2 1]", ""},
		{Selection{Expression: "=/(a 1 a)"}, []string{"=/(a 1 a)", "=+(a=1 a)", "=>([a=1 .] a)"}, "[8 [1 1] 0 2]", ""},
		{Selection{Expression: "+(1)"}, []string{"+(1)"}, "[4 1 1]", ""},
		{Selection{Expression: ":_(1 nowhere)"}, []string{":_(1 nowhere)", ":-(nowhere 1)"}, "", "find"},
		{Selection{Expression: ":_(1"}, nil, "", "syntax"},
		{Selection{Path: hoveredPath, Range: Range{7, len(file)}}, []string{":_(a +(a))", ":-(+(a) a)"}, "[[4 0 6] 0 6]", ""},
	} {
		got, err := b.Snapshot().Expand(t.Context(), c.selection)
		if err != nil {
			t.Fatal(err)
		}
		code := ""
		if got.Error != nil {
			code = got.Error.Code
		}
		if !slices.Equal(got.Steps, c.steps) || got.Nock != c.nock || code != c.code {
			t.Errorf("%+v: got %q, the Nock %s and the error %q", c.selection, got.Steps, got.Nock, code)
		}
	}
}

func TestExpandKeepsNarrowing(t *testing.T) {
	b := newHoverBench(t, false)
	got, err := b.Snapshot().Expand(t.Context(), Selection{Expression: "=/(a `(unit @)``1 ?:(&(?=(^ a) &) u.a 0))"})
	if err != nil {
		t.Fatal(err)
	}
	if value := b.value(got.Steps[len(got.Steps)-1]); value != "1" {
		t.Errorf("the last step is %s", value)
	}
}

func TestExpandIsBounded(t *testing.T) {
	// Each ^. repeats its second child.
	expression := strings.Repeat("^.(dec ", 20) + "1" + strings.Repeat(")", 20)
	got, err := newHoverBench(t, false).Snapshot().Expand(t.Context(), Selection{Expression: expression})
	if err != nil {
		t.Fatal(err)
	}
	if size := len(strings.Join(got.Steps, "")); got.Error == nil || got.Error.Code != "limit" || size == 0 || size > maxStepBytes {
		t.Errorf("got %d bytes of steps and the error %+v", size, got.Error)
	}
}
