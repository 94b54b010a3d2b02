package check_test

import (
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
)

func describe(m types.Mismatch) string {
	var words []string
	for _, step := range m.Steps {
		words = append(words, strings.TrimSuffix([]string{"head", "tail", "sample", "arm"}[step.Kind]+"="+step.Name, "="))
	}
	return strings.Join(words, " ")
}

func TestMismatchIsNarrowedToOnePart(t *testing.T) {
	const molds = "|%  +$  count  @ud  +$  shape  $%([%dot ~] [%line size=count])  --"
	for _, c := range []struct{ need, have, steps, needAura, haveAura string }{
		{"[a=1 b=2 c=3]", "['x' 2 3]", "head=a", "ud", "t"},
		{"[a=1 b=2 c=3]", "[1 2 0x3]", "tail tail=c", "ud", "ux"},
		{"*shape", "[%line 'x']", "tail=size", "ud", "t"},
		{"*shape", "[%ring 1]", "", "", ""},
		{"*$@(~ [~ u=@t])", "[~ 1]", "tail=u", "t", "ud"},
		{"*$@(~ [%a @t])", "[%b 1]", "head", "tas", "tas"},
		{"[?:(& a=1 a=0x1) 1]", "['x' 1]", "head=a", "", "t"},
		{"[?:(& a=1 b=0x1) 1]", "['x' 1]", "head", "", "t"},
		{"[*$+(label a=@ud) 1]", "['x' 1]", "head=a", "ud", "t"},
		{"|~(@t 1)", "|=(@ux 1)", "sample", "ux", "t"},
		{"|~(@t 1)", "|=(@t 0x1)", "arm", "ud", "ux"},
		{"|~(@t 1)", "^?(|=(@t 1))", "", "", ""},
		{"|=(@t 1)", "|=(@ux 2)", "", "", ""},
		{"|~(@t 1)", "|*(@ux 'x')", "", "", ""},
		{"|?(1)", "|%  ++  other  'x'  --", "", "", ""},
		{"|?(1)", "|%  ++  $  'x'  ++  other  1  --", "", "", ""},
		{"=>(1 |.(0))", "=<  .(+ 'x')  =>(1 |.(0))", "tail", "ud", "t"},
		{"^?  |%  ++  a  1  ++  b  2  --", "|%  ++  b  'x'  ++  a  1  --", "arm=b", "ud", "t"},
		{"^?  |%  ++  next  ^?(..next)  ++  peek  1  --", "|%  ++  next  ..next  ++  peek  'x'  --", "arm=next arm=peek", "ud", "t"},
	} {
		f := newFixture(t, types.Checking)
		subject := f.typeOf(molds)
		need, _ := f.compileIn(subject, c.need)
		have, _ := f.compileIn(subject, c.have)
		m := f.FindMismatch(need, have)
		got := []string{describe(m), f.Bare(m.Need).Name, f.Bare(m.Have).Name}
		expectList(t, c.need+" from "+c.have, got, c.steps, c.needAura, c.haveAura)
		if m.IsInArm() != strings.Contains(c.steps, "arm") {
			t.Errorf("%s: in an arm: %v", c.steps, m.IsInArm())
		}
		wantLast := -1
		if strings.Contains(c.steps, "arm=") {
			wantLast = len(m.Steps) - 1
		}
		if m.LastArm() != wantLast {
			t.Errorf("%s: the last arm is step %d", c.steps, m.LastArm())
		}
	}
}

func TestMismatchNamesTheStrayCaseAndTheMold(t *testing.T) {
	f := newFixture(t, types.Checking)
	subject := f.typeOf("|%  +$  count  @ud  +$  total  count  +$  pair  [a=total b=$+(label @t)]  --")
	need, _ := f.compileIn(subject, "*pair")
	for have, want := range map[string]string{
		"[?:(& 1 0x1) 'x']":     "count ux",
		"[?:(& 'y' 0x1) 'x']":   "count",
		"[1 1]":                 "pair",
		"?:(& [1 'x'] [1 1])":   "pair",
		"?:(& [1 'x'] ~sampel)": "pair p",
	} {
		m := f.FindMismatch(need, f.typeOf(have))
		got := m.Named.Name
		if m.Stray != nil {
			got += " " + m.Stray.Name
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", have, got, want)
		}
	}
}

// Nests stops at the first case that fits, so only OpenAlong is sure to meet a broken one.
func TestOpenAlongMeetsFaultsInCasesThatApply(t *testing.T) {
	for have, isMet := range map[string]bool{"x=[%a 1]": true, "[%b 1]": false, "[[1 2] 3]": true, "1": false} {
		f := newFixture(t, types.Checking)
		need := f.Infer(types.NounType, parse("?:(& [%a |-(missing)] ?:(& [[1 |-(missing)] 1] [%b 1]))"))
		f.OpenAlong(need, f.typeOf(have))
		if isMet != (len(f.Faults) > 0) {
			t.Errorf("%s: got %v", have, f.codes())
		}
	}
}

func TestAlternatives(t *testing.T) {
	f := newFixture(t, types.Checking)
	for text, count := range map[string]int{"?:(& a=?:(& 1 'x') ?:(& b=1 0x1))": 3, "|-(?:(& 1 $))": 1, "|-($)": 0} {
		if got := f.Alternatives(f.typeOf(text)); len(got) != count {
			t.Errorf("%s has %d alternatives, want %d", text, len(got), count)
		}
	}
}
