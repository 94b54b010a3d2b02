package check_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
)

// checkApart checks each arm as a job of its own, and lists those that compared editable cores.
func (f fixture) checkApart(text string) (comparers []string) {
	f.world.IsEditable = func(string) bool { return true }
	var queue []check.ArmJob
	f.OnArm = func(job check.ArmJob) { queue = append(queue, job) }
	for f.typeOf(text); len(queue) > 0; queue = queue[1:] {
		job, mark := queue[0], f.Mark()
		f.Guard(job.Arm.Body, func() { f.CheckArm(job) })
		if f.ComparedSince(mark) {
			comparers = append(comparers, job.Arm.Path)
		}
	}
	return comparers
}

func (f fixture) readers(name string) string {
	var all []string
	for _, reader := range f.world.Readers(name, map[string]bool{"test": true}) {
		all = append(all, fmt.Sprintf("%s/%v", reader.Path, reader.IsForOthers))
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func TestReadersOfAName(t *testing.T) {
	f := newFixture(t, types.Checking)
	f.checkApart("=/  outer  1  |%  ++  a  1  ++  b  [a a]  ++  c  -:b  ++  d  =/(a 2 a)  ++  e  outer  ++  f  outer  ++  g  =>(|=(a=@ 1) a)  --")
	for name, want := range map[string]string{"a": "b/false b/true", "b": "c/false", "outer": "e/false f/false", "c": "", check.AnyName: ""} {
		if got := f.readers(name); got != want {
			t.Errorf("%s is read by %q, want %q", name, got, want)
		}
	}
}

func TestComparingCoresIsNotedEachTime(t *testing.T) {
	const cores = "|%  ++  one  ^?  |%  ++  x  1  --  ++  two  |%  ++  x  2  --  ++  fit  |*(a=* ?@(a ~ ^+(one a)))  "
	for arms, want := range map[string][]string{
		"++  a  ^+(one two)  ++  b  ^+(one two)": {"a", "b"},
		"++  a  (fit two)  ++  b  (fit two)":     {"a", "b"},
		"++  a  ^+(two two)  ++  b  (fit 1)":     nil,
		"++  a  ^+  one  |%  ++  x  3  --":       {"a"},
	} {
		f := newFixture(t, types.Checking)
		expectList(t, arms, f.checkApart(cores+arms+"  --"), want...)
	}
}

func TestDependingOnWhereArmsLieIsNoted(t *testing.T) {
	const cores = "|%  ++  one  |%  ++  x  1  --  ++  two  |%  ++  x  2  --  "
	for arm, want := range map[string]string{
		"x:?:(& one two)":           "a/true",
		"x:?:(& one one(+ 1))":      "",
		"^+  one  |%  ++  x  3  --": "a/true",
	} {
		f := newFixture(t, types.Checking)
		f.checkApart(cores + "++  a  " + arm + "  --")
		if got := f.readers(check.AnyName); got != want {
			t.Errorf("%s: got %q, want %q", arm, got, want)
		}
	}
}
