package check_test

import (
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func expectNoun(t *testing.T, what string, got, want noun.Noun) {
	t.Helper()
	if !noun.Equal(got, want) {
		t.Errorf("%s\n got %v\nwant %v", what, got, want)
	}
}

func constant(n uint64) noun.Noun { return nock.Quote(noun.Uint(n)) }

// deferred forms a core's type and compiles none of its arms.
func (f fixture) deferred(text string) (core *types.Type, jobs []check.ArmJob) {
	f.OnArm = func(job check.ArmJob) { jobs = append(jobs, job) }
	f.Emit = false
	core = f.typeOf(text)
	f.OnArm = nil
	return core, jobs
}

func armOf(core *types.Type, battery noun.Noun, name string) noun.Noun {
	index, _ := core.Def().Find(name)
	axis, _ := core.Def().Axis(index).Uint64()
	formula, _ := noun.Cons(battery, noun.Uint(0)).Slot(axis)
	return formula
}

func TestArmsAreHandedOut(t *testing.T) {
	f := newFixture(t, types.Checking)
	_, jobs := f.deferred(":-  |%  ++  dry  +([1 2])  --  |@  ++  wet  +([1 2])  --")
	expectList(t, "before the jobs", f.codes())
	if len(jobs) != 2 {
		t.Fatalf("got %d jobs", len(jobs))
	}
	for _, job := range jobs {
		f.CheckArm(job)
	}
	expectList(t, "after them", f.codes(), "nest-fail")
}

func TestBrokenArmBecomesACrash(t *testing.T) {
	f := newFixture(t, types.Compiling)
	core, formula := f.compileIn(types.NounType, "|%  ++  bad  |.(+([1 2]))  ++  good  7  ++  worse  [missing missing]  --")
	battery := formula.Head().Tail()
	expectNoun(t, "bad", armOf(core, battery, "bad"), brokenBy("nest-fail"))
	expectNoun(t, "good", armOf(core, battery, "good"), constant(7))
	expectNoun(t, "worse", armOf(core, battery, "worse"), brokenBy("find"))
	if f.Uncontained() {
		t.Error("the faults are all in arms")
	}
	if _, ok := f.world.KnownBattery(core); ok {
		t.Error("a broken battery was kept")
	}
	f.typeOf("|.(missing)")
	if !f.Uncontained() {
		t.Error("a trap is no written arm, and cannot contain a fault")
	}
}

func TestInnermostWrittenArmContainsAFault(t *testing.T) {
	f := newFixture(t, types.Compiling)
	_, formula := f.compileIn(types.NounType, "|%  ++  first  missing  --")
	expectNoun(t, "first", formula.Head().Tail(), brokenBy("find"))
	_, formula = f.compileIn(types.NounType, "|%  ++  outer  |%  ++  inner  missing  --  --")
	expectNoun(t, "outer", formula.Head().Tail(), nock.Cons(nock.Quote(brokenBy("find")), nock.Subject))
	if f.Uncontained() {
		t.Error("the faults are all in arms")
	}
}

func TestBrokenCodeCrashesWithItsFault(t *testing.T) {
	for text, code := range map[string]string{"missing": "find", "?:(1": "syntax"} {
		f := newFixture(t, types.Compiling)
		f.typeOf("+([1 2])")
		_, formula := f.compileIn(types.NounType, text)
		expectNoun(t, text, formula, brokenBy(code))
	}
	_, formula := newFixture(t, types.Compiling).compileIn(types.UnknownType, "imported")
	expectNoun(t, "a name in the unknown", formula, brokenBy("import"))
}

func TestBatteryIsCompiledOnDemand(t *testing.T) {
	const text = "|%  ++  one  1  ++  two  ^~(+(one))  ++  self  ^~(self)  --"
	whole := newFixture(t, types.Compiling)
	core, formula := whole.compileIn(types.NounType, text)
	want := formula.Head().Tail()
	expectNoun(t, "two", armOf(core, want, "two"), constant(2))

	f := newFixture(t, types.Compiling)
	core, _ = f.deferred(text)
	if _, ok := f.world.KnownBattery(core); ok {
		t.Error("the battery is known before it is compiled")
	}
	got, ok := f.Battery(core)
	if !ok || f.Emit {
		t.Fatalf("compiled %v, left emitting %v", ok, f.Emit)
	}
	expectNoun(t, "battery", got, want)
	got, ok = f.world.KnownBattery(core)
	if !ok {
		t.Fatal("the battery was not kept")
	}
	expectNoun(t, "kept battery", got, want)

	for _, text := range []string{"|%  ++  a  missing  ++  b  1  --", "|%  ++  a  1  ++  b  missing  --"} {
		broken, _ := f.deferred(text)
		if _, ok := f.Battery(broken); ok || len(f.Faults) > 0 {
			t.Errorf("%s: compiled %v, with faults %v", text, ok, f.codes())
		}
	}
}

func TestBatteriesAreRememberedFromAValue(t *testing.T) {
	f := newFixture(t, types.Compiling)
	made, _ := f.deferred("=>  |%  ++  a  1  --  :+  0  ^=  core  |%  ++  b  2  --  ^+  |.(3)  |.(4)")
	outer := made.Tail.Head.Tail
	inner, cast := outer.Head, made.Tail.Tail
	innerValue := noun.Cons(constant(10), noun.Uint(0))
	f.world.Remember(made, noun.Tuple(noun.Uint(0), noun.Cons(constant(20), innerValue), constant(30), innerValue))

	for core, want := range map[*types.Type]noun.Noun{inner: constant(10), outer: constant(20)} {
		got, _ := f.world.KnownBattery(core)
		expectNoun(t, "battery", got, want)
	}
	if _, ok := f.world.KnownBattery(cast); ok {
		t.Error("any code may stand behind a cast, so its battery is not that of its type")
	}
}

func TestReusedArmsAreNotCheckedAgain(t *testing.T) {
	const text = "|%  ++  a  +([1 2])  --"
	for reuses, want := range map[bool]int{true: 0, false: 1} {
		f := newFixture(t, types.Compiling)
		f.Strict = false
		f.typeOf(text)
		f.Strict = true
		f.ReusesArms = reuses
		f.typeOf(text)
		if len(f.Faults) != want {
			t.Errorf("reusing %v: got %v", reuses, f.codes())
		}
	}
}

func TestOnlyAnEmittingCheckerMakesFormulas(t *testing.T) {
	for _, text := range []string{"[1 2]", "+(1)", "=>(1 2)", "~>(%a.1 2)", "=/(a 1 a)", "|.(1)", "!,(1 2)", "!;(1 2)", "missing", "^~(1)"} {
		f := newFixture(t, types.Checking)
		_, formula := f.compileIn(types.NounType, text)
		if formula.IsCell() {
			t.Errorf("%s: made %v", text, formula)
		}
	}
}

func TestEndlessFoldIsLeftToRunTime(t *testing.T) {
	for _, subject := range []string{"~", "a=1"} {
		f := newFixture(t, types.Compiling)
		within := f.typeOf(subject)
		_, got := f.compileIn(within, "^~(|-(^-(@ $)))")
		_, want := f.compileIn(within, "|-(^-(@ $))")
		expectNoun(t, subject, got, want)
	}
}
