package check_test

import (
	"context"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func TestFaultsSayWhereAndHow(t *testing.T) {
	for _, c := range []struct {
		text, at, root string
		via            types.Via
	}{
		{"[1 +([2 3])]", "[2 3]", "[2 3]", types.Directly},
		{"=/(g |*(a=* +(a)) (g [1 2]))", "(g [1 2])", "a", types.ViaWetCall},
		{"=*(a [1 missing] [2 a])", "a", "missing", types.ViaAlias},
		{"=*(a missing [2 a])", "a", "missing", types.ViaAlias},
		{"^-(@ ^+(|-(missing) !!))", "^+(|-(missing) !!)", "missing", types.ViaProduct},
	} {
		f := newFixture(t, types.Checking)
		f.typeOf(c.text)
		if len(f.Faults) == 0 {
			t.Fatalf("%s: no fault", c.text)
		}
		fault := f.Faults[0]
		expectList(t, c.text, []string{textAt(c.text, fault.Written.Span), textAt(c.text, fault.Root().Node.Span)}, c.at, c.root)
		if fault.Via != c.via {
			t.Errorf("%s: reached by way %d, want %d", c.text, fault.Via, c.via)
		}
	}
}

// The explainer folds faults at one place, and so would hide a second one from the language cases.
func TestOneMistakeRaisesOneFault(t *testing.T) {
	for _, text := range []string{
		"^-(@ |.(1))",
		"^-([@ *] |.(1))",
		"^+  |?(1)  |%  ++  a  1  --",
		"?=([$-(@ @) $-(@ @)] .)",
		"=/(t |.(1) ?=(?(_t [_t _t]) .))",
		"(|*(a=* [+(a) +(a)]) [1 2])",
		"(|*(a=* (|*(b=* +(b)) a)) [1 2])",
		"=*(a [b=1 c=2] a(b 1, c 2))",
		"=/(g ^?(|=(a=@ a)) (g 1))",
		"^-(@t ^-(@ud ^-(@ud 1)))",
		"=>([1 2] +0)",
	} {
		for _, purpose := range []types.Purpose{types.Checking, types.Compiling} {
			f := newFixture(t, purpose)
			f.typeOf(text)
			if len(f.Faults) != 1 {
				t.Errorf("%s: got %v", text, f.codes())
			}
		}
	}
}

// A wet arm is not blamed for what an unknown argument might have made right.
func TestUnknownArgumentsPassWetArms(t *testing.T) {
	for body, want := range map[string][]string{
		"?@(a 1 2)":       nil,
		"?-(a %x 1)":      nil,
		"?=(_a b)":        nil,
		"[a ^-(^ b)]":     {"nest-fail"},
		"[^-(^ b) a]":     {"nest-fail"},
		"?@(b 1 ^-(^ 2))": nil,
	} {
		f := newFixture(t, types.Checking)
		f.compileIn(f.Face("broken", types.UnknownType, nil), "(|*([a=@ b=*] "+body+") broken 1)")
		expectList(t, body, f.codes(), want...)
	}
}

// What excuses a fault in one piece of code must not excuse one in the code that it leads to, or comes back to.
func TestExcusesDoNotSpread(t *testing.T) {
	const split = "u=?:(& [v=1 2] [1 v=2])"
	for text, want := range map[string][]string{
		"=>  " + split + "  =*  a  v.u  ?:(missing a 1)":            {"find", "find-fork"},
		"=>  " + split + "  ?:(missing v.u 1)":                      {"find"},
		"=/  g  |*(b=* =+(b 1))  (|*([a=* c=*] [(g) ^-(^ c)]) 1 2)": {"nest-fail"},
		"=/  g  |*(b=* =+(broken 1))  (|*(c=* [(g 1) ^-(^ c)]) 2)":  {"nest-fail"},
		"=/  g  |*(b=* 1)  (|*(c=* [broken (g 1) ^-(^ c)]) 2)":      {"nest-fail"},
		"=/  g  |*(b=* +(b))  (|*(c=* [^-(^ c) broken]) 2)":         {"nest-fail"},
	} {
		f := newFixture(t, types.Checking)
		f.compileIn(f.Face("broken", types.UnknownType, nil), text)
		expectList(t, text, f.codes(), want...)
	}
}

func TestSearchesAreRememberedAtIntervals(t *testing.T) {
	f := newFixture(t, types.Checking)
	deep := f.typeOf("[" + strings.Repeat("0 ", 200) + "last=1]")
	before := f.world.Size()
	f.Lookup(deep, ast.Limb{Name: "last"})
	if added := f.world.Size() - before; added != 200/32 {
		t.Errorf("the search left %d entries", added)
	}
}

func TestSkippedNameHidesNoError(t *testing.T) {
	f := newFixture(t, types.Checking)
	f.Fail("earlier", nil)
	f.Fail("earlier", nil)
	for want, raised := range map[string][]string{"find": {"no-kernel", "find", "tack"}, "no-kernel": {"no-kernel"}} {
		fault := f.Aside(func() {
			for _, code := range raised {
				f.Fail(code, nil)
			}
		})
		if fault.Code != want || len(f.Faults) != 2 {
			t.Errorf("%v: got %s, and %v are left", raised, fault.Code, f.codes())
		}
	}
}

// A fault in a rune's own code is placed at the part of the rune that the code comes from.
func TestFaultsInImpliedCode(t *testing.T) {
	for text, want := range map[string]string{
		"=/(a 1 [2 (a 3)])":       "a",
		"=>(~ [1 <2>])":           "<2>",
		"[1 &(& 5)]":              "5",
		"=/(a 1 [2 =.(a 'x' 3)])": "=.(a 'x' 3)",
	} {
		f := newFixture(t, types.Checking)
		f.typeOf(text)
		if got := textAt(text, f.Faults[0].Node.Span); got != want {
			t.Errorf("%s: the fault is at %s, want %s", text, got, want)
		}
	}
}

func TestDeadCodeNamesItsCause(t *testing.T) {
	for text, want := range map[string]string{
		"=/(a 1 ?:(?=(^ a) 2 3))": "never ?=(^ a)",
		"=/(a 1 ?:(?=(@ a) 2 3))": "always ?=(@ a)",
		"=>([1 !!] 2)":            "after [1 !!]",
	} {
		f := newFixture(t, types.Checking)
		f.typeOf(text)
		dead := f.Faults[0].Detail.(*check.Dead)
		got := "after "
		switch {
		case dead.Test == nil:
			got += textAt(text, dead.After.Span)
		case dead.Holds:
			got = "never " + textAt(text, dead.Test.Span)
		default:
			got = "always " + textAt(text, dead.Test.Span)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestMissingNameKnowsItsSurroundings(t *testing.T) {
	f := newFixture(t, types.Checking)
	outer := f.typeOf("z=1")
	f.compileIn(outer, "=>(a=b=1 [=>(~ 1) ^+(=>(~ 1) 1) |.(1) c.a])")
	want := check.Missing{Subject: f.typeOf("a=b=1"), Within: f.typeOf("b=1"), Outer: outer}
	got := f.Faults[0].Detail.(check.Missing)
	if got.Subject != want.Subject || got.Within != want.Within || got.Outer != want.Outer || got.Wing[got.Limb].Name != "c" {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// A result that met a fault may be remembered only with that fault.
func TestNoFaultIsLostToACache(t *testing.T) {
	const large = "|%  ++  a  1  ++  b  2  ++  c  3  ++  d  4  ++  e  5  --"
	for subject, uses := range map[string][]string{
		"a=|-(missing)":                   {"^-(@ a)", "-.a", "?=(_a .)", "?>(?=(@ a) 1)", "(|*(b=[c=* d=*] 1) a)"},
		"=>  [|-(missing) z=1]  " + large: {"z"},
		"=*(a [missing 1] .)":             {"a"},
		"=*(a +([1 2]) .)":                {"^+(a a)"},
		"g=|*(a=* +(a))":                  {"(g [1 2])"},
	} {
		for _, use := range uses {
			f := newFixture(t, types.Checking)
			within := f.Infer(types.NounType, parse(subject))
			for attempt := range 3 {
				f.Faults = nil
				f.compileIn(within, use)
				if len(f.Faults) == 0 {
					t.Errorf("%s in %s: no fault at attempt %d", use, subject, attempt)
				}
			}
		}
	}
}

// Whichever arm of a cycle is asked for first, each has the type that it has when asked for alone.
func TestCyclesDoNotDependOnOrder(t *testing.T) {
	const core = "=>  ~  |%  ++  a  [1 -:b]  ++  b  ['x' -:c]  ++  c  [0x1 -:a]  ++  d  [~ -:b]  --"
	arms := []string{"a", "b", "c", "d"}
	shape := func(f fixture, subject *types.Type, arm string) string {
		f.Faults = nil
		product, _ := f.compileIn(subject, arm)
		tail := f.Bare(f.Peek(product, types.Free, noun.Uint(3)))
		return tail.Name + " " + f.Faults[0].Root().Detail.(types.Looping).Hold.Name
	}
	for _, second := range arms {
		alone := newFixture(t, types.Checking)
		want := shape(alone, alone.Infer(types.NounType, parse(core)), second)
		for _, first := range arms {
			f := newFixture(t, types.Checking)
			subject := f.Infer(types.NounType, parse(core))
			shape(f, subject, first)
			if got := shape(f, subject, second); got != want {
				t.Errorf("%s after %s: got %q, want %q", second, first, got, want)
			}
		}
	}
}

// A wet call that was taken to be sound for the sake of another is not, once that other fails.
func TestFailedWetCallTakesItsAssumptionsWithIt(t *testing.T) {
	f := newFixture(t, types.Checking)
	core := f.typeOf("=|  a=*  |@  ++  bad  [good +(a)]  ++  good  [bad 1]  --")
	f.compileIn(core, "bad(a [1 2])")
	f.compileIn(core, "good(a [1 2])")
	f.compileIn(core, "[good(a 1) bad(a 1)]")
	expectList(t, "faults", f.codes(), "nest-fail", "nest-fail")
}

// In proving that lists of pairs nest, it is assumed that the lists do. That must not outlast the proof's failure.
func TestFailedProofTakesItsAssumptionsWithIt(t *testing.T) {
	f := newFixture(t, types.Checking)
	core := f.typeOf("|%  +$  texts  $@(~ [more @t])  +$  more  [texts ~]  +$  counts  $@(~ [rest @ud])  +$  rest  [counts ~]  --")
	f.compileIn(core, "^+(?:(& [*texts **] [** *more]) [*counts *rest])")
	f.compileIn(core, "^-(more *rest)")
	expectList(t, "faults", f.codes(), "nest-fail", "nest-fail")
}

func TestWorkIsNotRepeated(t *testing.T) {
	// Each level uses the one below twice, so without memory the last takes 2^40 steps.
	for name, text := range map[string]string{
		"nesting":   "=/  a  1  =/  b  *@  " + strings.Repeat("=/  a  [a a 0 0 0 0 0 0 0]  =/  b  [b b 0 0 0 0 0 0 0]  ", 40) + "^+(b a)",
		"wet calls": "=/  g  |*(a=* a)  " + strings.Repeat("=/  g  |*(a=* =+((g a) (g a)))  ", 40) + "(g 1)",
		"aliases":   "=/  a  1  " + strings.Repeat("=*  a  =(^a ^a)  ", 40) + "a",
	} {
		f := newFixture(t, types.Checking)
		f.typeOf(text)
		expectList(t, name, f.codes())
	}
}

func TestLimitIsBlamedOnTheCodeThatLedToIt(t *testing.T) {
	f := newFixture(t, types.Checking)
	caller := &ast.Node{}
	levels := 0
	var descend func()
	descend = func() {
		levels++
		f.Fail("inner", nil)
		f.Site = &ast.Node{}
		f.Aside(descend)
	}
	f.Guard(&ast.Node{}, func() {
		f.Site = caller
		f.Aside(descend)
	})
	expectList(t, "faults", f.codes(), "limit")
	if f.Faults[0].Node != caller || levels != types.MaxNesting || f.IsAside() {
		t.Errorf("got %+v after %d levels", f.Faults[0], levels)
	}
}

func TestBudgets(t *testing.T) {
	const slack = 2048
	n := &ast.Node{}
	step := func(f fixture, count int) {
		for range count {
			f.Enter()
			f.Leave()
		}
	}
	f := newFixture(t, types.Checking)
	isFinished := f.Guard(n, func() {
		step(f, types.MaxSteps-slack)
		f.Refill()
		step(f, 2*slack)
	})
	if !isFinished || f.Guard(n, func() { step(f, types.MaxSteps) }) || f.Faults[0].Detail != (types.Exhausted{What: "steps"}) {
		t.Errorf("steps: got %v", f.Faults)
	}

	f = newFixture(t, types.Checking)
	isFinished = f.Guard(n, func() {
		for range types.MaxDepth + slack {
			f.Enter()
		}
	})
	if isFinished || f.Faults[0].Detail != (types.Exhausted{What: "depth"}) {
		t.Errorf("depth: got %v", f.Faults)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f.Checker = f.world.NewChecker(ctx)
	if f.Guard(n, func() { step(f, slack) }) || len(f.Faults) > 0 {
		t.Errorf("cancelled: got %v", f.Faults)
	}
}

func TestPanicIsAnInternalFault(t *testing.T) {
	f := newFixture(t, types.Checking)
	var reported []string
	defer bugs.Watch(func(bug bugs.Bug) { reported = append(reported, bug.Cause) })()
	f.Observer = &check.Observer{Fit: func(_, _ *types.Type) { panic("on purpose") }}
	f.typeOf("^-(@ 1)")
	expectList(t, "bugs", reported, "on purpose")
	expectList(t, "faults", f.codes(), "internal")
}
