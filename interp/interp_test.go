package interp

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// tuple writes a noun from ints, strings and nouns.
func tuple(parts ...any) noun.Noun {
	items := make([]noun.Noun, len(parts))
	for i, part := range parts {
		switch part := part.(type) {
		case int:
			items[i] = noun.Uint(uint64(part))
		case string:
			items[i] = noun.Cord(part)
		default:
			items[i] = part.(noun.Noun)
		}
	}
	return noun.Tuple(items...)
}

func spot(n int, f noun.Noun) noun.Noun { return tuple(11, tuple("spot", 1, n), f) }

func gateOf(body noun.Noun) noun.Noun { return tuple(8, tuple(1, 0), tuple(1, body), 0, 1) }

func hinted(name string, core noun.Noun) noun.Noun {
	return tuple(7, core, 11, tuple("fast", 1, name, tuple(0, 7), 0), 0, 1)
}

func slam(gate, sample noun.Noun) noun.Noun {
	return tuple(8, gate, 9, 2, 10, tuple(6, 7, tuple(0, 3), sample), 0, 2)
}

// notJetted is the product of every arm of the test library when run as Nock.
const notJetted = "nock"

// stub returns the formula of a gate that shows whether its jet ran.
func stub(name string) noun.Noun { return hinted(name, gateOf(tuple(7, tuple(1, name), 1, notJetted))) }

var libraryArms = []string{"add", "bex", "reap", "mink", "mole", "mule", "turn", "dec", "sub", "lth", "pow", "need", "muk"}

// library returns a Runtime that trusts a core of stubs, and that core.
func library() (*Runtime, noun.Noun) {
	battery := tuple(0, 0)
	for i := len(libraryArms) - 1; i >= 0; i-- {
		battery = noun.Cons(stub(libraryArms[i]), battery)
	}
	rt, core := NewRuntime(), tuple(battery, 0)
	rt.Trust(core)
	return rt, core
}

// call applies an arm of the library, which is at the given axis of the subject.
func call(axis int, name string, sample ...any) noun.Noun {
	arm := 2
	for i := 0; libraryArms[i] != name; i++ {
		arm = 2*arm + 1
	}
	return slam(tuple(9, 2*arm, 0, axis), tuple(sample...))
}

func show(product noun.Noun, err error) string {
	if crash, ok := errors.AsType[*Crash](err); ok {
		return "crash " + crash.Trace.String()
	}
	if err != nil {
		return err.Error()
	}
	return product.String()
}

// countTo loops n times under a %spot hint, and then runs last.
func countTo(n int, last noun.Noun) noun.Noun {
	again := spot(1, tuple(9, 2, 10, tuple(6, 4, 0, 6), 0, 1))
	return slam(gateOf(tuple(6, tuple(5, tuple(1, n), 0, 6), last, again)), tuple(1, 0))
}

func TestRun(t *testing.T) {
	rt, core := library()
	quote := func(n ...any) noun.Noun { return tuple(1, tuple(n...)) }
	trap := func(body noun.Noun) noun.Noun { return tuple(tuple(1, body), 0, 1) }
	mink := func(formula, answer noun.Noun) noun.Noun {
		return call(1, "mink", tuple(tuple(0, 1), 1, formula), gateOf(answer))
	}
	scry := tuple(12, quote(1), quote(2))
	crash := tuple(0, 0)
	forever := tuple(8, quote(9, 2, 0, 1), 9, 2, 0, 1)
	memoScry := tuple(11, tuple("memo", 1, 0), scry)
	const steps, memory, depth = "evaluation passed its limit on steps", "evaluation passed its limit on memory", "evaluation passed its limit on depth"
	for _, c := range []struct {
		name    string
		formula noun.Noun
		want    any
	}{
		{"jet", call(1, "add", quote(2), quote(3)), 5},
		{"jet declines", call(1, "add", quote(2)), notJetted},
		{"jet crashes", spot(7, call(1, "dec", quote(0))), "crash " + noun.List(tuple("mean", "decrement-underflow"), tuple("spot", 7)).String()},
		{"user's own hint", slam(hinted("add", gateOf(quote(9))), quote(2, 3)), 9},
		{"context replaced", slam(tuple(10, tuple(7, quote(quote(1), 0)), 9, 4, 0, 1), quote(2, 3)), notJetted},
		{"jet calls back", call(1, "turn", quote(1, 2, 0), gateOf(tuple(4, 0, 6))), tuple(2, 3, 0)},
		{"trace through a jet", spot(1, call(1, "turn", quote(1, 0), gateOf(spot(2, crash)))), "crash " + noun.List(tuple("spot", 2), tuple("spot", 1)).String()},
		{"trace of tail calls", countTo(2, crash), "crash " + noun.List(tuple("spot", 1), tuple("spot", 1)).String()},
		{"increment past a word", tuple(4, 1, noun.Uint(1<<64-1)), "18446744073709551616"},

		{"mink succeeds", mink(quote(4), crash), tuple(0, 4)},
		{"mink crashes", spot(1, mink(spot(2, crash), crash)), tuple(2, tuple("spot", 2), 0)},
		{"%hand is not traced", mink(tuple(11, tuple("hand", 1, 5), crash), crash), tuple(2, 0)},
		{"+need is left to explain itself", call(1, "need", quote(0)), notJetted},
		{"+need is silent under mink", mink(call(1, "need", quote(0)), crash), tuple(2, 0)},
		{"scry answered", mink(scry, tuple(quote(0), quote(0), 0, 6)), tuple(0, 1, 2)},
		{"scry blocks", mink(scry, quote(0)), tuple(1, 2)},
		{"scry refused", mink(scry, quote(0, 0)), tuple(2, tuple("hunk", 1, 2), 0)},
		{"handler crashes outside", mink(scry, crash), "crash 0"},
		{"handler blocks outside", mink(mink(scry, tuple(12, quote(0), quote(8))), quote(0)), tuple(1, 8)},
		{"mole forwards a scry", mink(call(1, "mole", trap(scry)), quote(0, 0, 5)), tuple(0, 0, 5)},
		{"mole catches", call(1, "mole", trap(crash)), 0},
		{"scries are not memoised", tuple(mink(memoScry, quote(0, 0, 5)), mink(memoScry, quote(0, 0, 6))), tuple(tuple(0, 5), 0, 6)},
		{"no ship", call(1, "mole", trap(scry)), "a scry needs a running ship"},

		{"endless loop", forever, steps},
		{"mole cannot catch a limit", call(1, "mole", trap(forever)), steps},
		{"endless recursion", tuple(8, quote(4, 9, 2, 0, 1), 9, 2, 0, 1), depth},
		{"huge atom", call(1, "bex", quote(1<<40)), memory},
		{"huge list", call(1, "reap", quote(1<<40), quote(0)), memory},
		{"growing list", slam(gateOf(tuple(9, 2, 10, tuple(6, tuple(0, 1), tuple(0, 1), 0, 1), 0, 1)), quote(0)), memory},
	} {
		t.Run(c.name, func(t *testing.T) {
			want, ok := c.want.(string)
			if !ok || want == notJetted {
				want = tuple(c.want).String()
			}
			if got := show(rt.Run(t.Context(), core, c.formula, Options{MaxSteps: 3_000_000, MaxMemory: 16 << 20})); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestLoopUnderHintsTakesConstantSpace(t *testing.T) {
	again := func(n int) noun.Noun {
		return spot(n, tuple(9, 2, 10, tuple(6, tuple(5, tuple(1, 1), 0, 12), 4, 0, 13), 0, 1))
	}
	body := tuple(6, tuple(5, tuple(1, 200_000), 0, 13), tuple(0, 0), 6, tuple(0, 12), again(1), again(2))
	_, err := NewRuntime().Run(t.Context(), tuple(0), slam(gateOf(body), tuple(1, 0, 0)), Options{MaxMemory: 32 << 20})
	crash, ok := errors.AsType[*Crash](err)
	if !ok {
		t.Fatal(err)
	}
	frames, _ := crash.Trace.Items()
	total := 0
	for _, frame := range frames {
		count := 1
		if frame.Head() == tagLose {
			if _, err := fmt.Sscanf(frame.Tail().Text(), "[skipped %d frames]", &count); err != nil {
				t.Fatal(err)
			}
		}
		total += count
	}
	if total != 200_000 || len(frames) > 10_000 {
		t.Errorf("%d frames stand for %d", len(frames), total)
	}
}

func TestDeepAndSharedFormulas(t *testing.T) {
	deep, shared := tuple(0, 1), tuple(4, 0, 1)
	for range 300_000 {
		deep = tuple(4, deep)
	}
	for range 80 {
		shared = tuple(6, tuple(3, 0, 1), shared, shared)
	}
	if got := show(NewRuntime().Run(t.Context(), tuple(1), tuple(deep, shared), Options{})); got != "[300001 2]" {
		t.Error(got)
	}
}

func TestRecursionThroughJetsLeavesTheGoStack(t *testing.T) {
	rt, core := library()
	endless := slam(gateOf(call(7, "turn", tuple(1, 1, 0), tuple(0, 1))), tuple(1, 0))
	got, err := rt.Run(t.Context(), core, endless, Options{})
	for got.IsCell() {
		got = got.Head()
	}
	if err != nil || got != noun.Cord(notJetted) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestMemoAndSlog(t *testing.T) {
	noisy := tuple(11, tuple("memo", 1, 0), 11, tuple("slog", 1, 2, "hi"), 4, 0, 1)
	var output []string
	got := show(NewRuntime().Run(t.Context(), tuple(1), tuple(noisy, noisy, tuple(7, tuple(1, 5), noisy)), Options{
		Slog: func(priority uint64, tank noun.Noun) { output = append(output, fmt.Sprint(priority, tank.Text())) },
	}))
	if got != "[2 2 6]" || strings.Join(output, " ") != "2hi 2hi" {
		t.Errorf("got %s, printing %q", got, output)
	}
}

func TestTrust(t *testing.T) {
	trusting, core := library()
	sum := call(1, "add", tuple(1, 2, 3))
	check := func(what string, rt *Runtime, core noun.Noun, options Options, want any) {
		t.Helper()
		if got := show(rt.Run(t.Context(), core, sum, options)); got != tuple(want).String() {
			t.Errorf("%s: got %s", what, got)
		}
	}
	copied, _ := noun.Cue(noun.Jam(core))
	check("an equal copy", trusting, copied, Options{}, 5)
	check("no jets", trusting, core, Options{NoJets: true}, notJetted)
	late := NewRuntime()
	check("before trust", late, core, Options{}, notJetted)
	late.Trust(core)
	check("after trust", late, core, Options{}, 5)

	_, err := trusting.Run(t.Context(), core, sum, Options{VerifyJets: true})
	if mismatch, ok := errors.AsType[*JetMismatch](err); !ok || mismatch.Name != "add" || mismatch.Jet != "5" {
		t.Errorf("verifying a stub gave %v", err)
	}
}

func TestVerifyingAllowsDeliberateDifferences(t *testing.T) {
	rt, core := library()
	if got := show(rt.Run(t.Context(), core, call(1, "muk", tuple(1, 0, 1, "long")), Options{VerifyJets: true})); got != "crash 0" {
		t.Error(got)
	}
}

func TestOnlyACopyOfTheLibraryEarnsJets(t *testing.T) {
	for _, c := range []struct {
		root noun.Noun
		want any
	}{{tuple("a", 50), 5}, {tuple("k", 138), 5}, {tuple("k", 151), notJetted}, {tuple("mine", 50), notJetted}} {
		core := tuple(7, tuple(tuple(1, stub("add"), 0, 0), 1, 0), 11, tuple("fast", 1, c.root, tuple(1, 0), 0), 0, 1)
		got := show(NewRuntime().Run(t.Context(), tuple(0), tuple(7, core, call(1, "add", tuple(1, 2, 3))), Options{}))
		if got != tuple(c.want).String() {
			t.Errorf("under %v: got %s", c.root, got)
		}
	}
}

func TestMemoCanOutliveARun(t *testing.T) {
	noisy, runs := tuple(11, tuple("memo", 1, 0), 11, tuple("slog", 1, 0, "hi"), 4, 0, 1), 0
	options := Options{Memo: new(Memo), Slog: func(uint64, noun.Noun) { runs++ }}
	for range 2 {
		if got := show(NewRuntime().Run(t.Context(), tuple(1), noisy, options)); got != "2" || runs != 1 {
			t.Errorf("got %s in %d runs", got, runs)
		}
	}
}

func TestCancellation(t *testing.T) {
	rt, core := library()
	for _, formula := range []noun.Noun{countTo(1<<60, tuple(1, 0)), call(1, "pow", tuple(1, 3, 10_000_000))} {
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
		if _, err := rt.Run(ctx, core, formula, Options{}); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v", err)
		}
		cancel()
	}
}

// fibonacci calls a jet four times for each call of itself.
func fibonacci(n int) noun.Noun {
	recur := func(sample noun.Noun) noun.Noun { return tuple(9, 2, 10, tuple(6, sample), 0, 1) }
	sum := call(7, "add", recur(call(7, "dec", 0, 6)), recur(call(7, "sub", tuple(0, 6), 1, 2)))
	return slam(gateOf(spot(1, tuple(6, spot(2, call(7, "lth", tuple(0, 6), 1, 2)), tuple(0, 6), spot(3, sum)))), tuple(1, n))
}

func TestConcurrentRunsShareCode(t *testing.T) {
	rt, core := library()
	formula := fibonacci(15)
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			rt.Trust(core)
			if got := show(rt.Run(t.Context(), core, formula, Options{})); got != "610" {
				t.Error(got)
			}
		})
	}
	wg.Wait()
}

func BenchmarkRun(b *testing.B) {
	rt, core := library()
	for _, c := range []struct {
		name    string
		formula noun.Noun
	}{
		{"start", tuple(4, 1, 1)},
		{"count to a million", countTo(1_000_000, tuple(0, 6))},
		{"fibonacci 25", fibonacci(25)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := rt.Run(b.Context(), core, c.formula, Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
